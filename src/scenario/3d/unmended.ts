// A surface whose pieces are neither united nor stitched. Runs of format 1 had such walls, and their checkpoints know the
// triangles by number.

import { Solid } from '../../geometry/3d/solid.js';
import type { Surface } from '../../geometry/3d/surface.js';
import {
  alignPieces,
  CROWDED,
  capped,
  flipNeedles,
  flipped,
  NO_EDGE,
  partOf,
  twinsOf,
  volumeOf,
  welded,
} from '../../geometry/3d/surface.js';
import { Fault, type Path } from '../errors.js';
import type { Use } from './mending.js';

export function unmended(given: Surface, use: Use, path: Path): Surface {
  const surface = welded(given);
  const twin = twinsOf(surface.triangles);
  const isOpen = twin.includes(NO_EDGE);
  const mayBeOpen = use === 'open' || use === 'membrane';
  if (twin.length === 0 || twin.includes(CROWDED) || (isOpen && !mayBeOpen) || !alignPieces(surface.triangles))
    throw new Fault([...path, 'surface', 'mend'], 'is false, and the surface needs mending. Remove it.');
  flipNeedles(surface);
  if (isOpen && use === 'membrane') return surface;
  const closed = isOpen ? capped(surface) : surface;
  faceOutwards(closed);
  return closed;
}

/** Out of the material: inwards, if a piece is the wall of a hollow in another. Pieces that only overlap are both material. */
function faceOutwards(surface: Surface): void {
  const pieces = (alignPieces(surface.triangles) ?? []).map((own) => {
    const { outline, triangles } = partOf(surface, own);
    const isOutward = volumeOf({ outline, triangles }) > 0;
    return {
      own,
      outline,
      isOutward,
      solid: new Solid({ outline, triangles: isOutward ? triangles : flipped(triangles) }),
    };
  });
  for (const { own, outline, isOutward } of pieces) {
    const around = pieces.filter((other) => other.own !== own && outline.every((point) => other.solid.holds(point)));
    if (isOutward === (around.length % 2 === 0)) continue;
    for (const t of own) surface.triangles.subarray(3 * t + 1, 3 * t + 3).reverse();
  }
}
