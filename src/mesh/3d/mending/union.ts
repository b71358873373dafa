// The surface of all that some closed pieces wind round. Each is first swollen and shaken a little, so that what touched now
// overlaps, and no two triangles lie in one plane. What is left of them is then put back where it was drawn.

import { countsOf, firstOfEachEdge, groupedBy } from '../../../geometry/3d/repeats.js';
import type { Surface } from '../../../geometry/3d/surface.js';
import {
  areasOf,
  combined,
  coordinatesOf,
  flipped,
  keeping,
  middleOf,
  NO_EDGE,
  sizeOf,
  totalAreaOf,
  twinsOf,
  volumeOf,
  WELD,
  withCornersJoined,
} from '../../../geometry/3d/surface.js';
import { areaOf, nextCorner } from '../../../geometry/3d/triangle.js';
import { TriangleTree } from '../../../geometry/3d/triangle-tree.js';
import { distance } from '../../../geometry/points.js';
import { vector } from '../../../geometry/vector.js';
import { Arrangement } from './arrangement.js';
import { cutsIn, randomFrom, shaken } from './cuts.js';
import { offset } from './openings.js';
import { patchesOf, piecesOf } from './pieces.js';
import { stitched } from './seams.js';

/** As shares of the size of the whole: how far a piece swells, and how far its points are shaken. */
export const SWELL = 2 * WELD;
export const SHAKE = SWELL / 50;
/** In swellings: how far a cut may move as it is put back, and the widths under which slivers are dropped, tried in turn. */
const STRAY = 100;
const SLIVERS = [4, 0.5, 16, 0.01];
const TRIES = 6;

/** A closed piece that faces outwards, and how many others it lies in. At an odd depth it takes away. */
export interface Operand {
  readonly surface: Surface;
  readonly depth: number;
}

export interface Union {
  readonly surface: Surface;
  /** The volume that was wound round the wrong way, and is left out. */
  readonly inverted: number;
}

export function facingAsNested({ surface, depth }: Operand): Surface {
  return depth % 2 === 0 ? surface : { outline: surface.outline, triangles: flipped(surface.triangles) };
}

/** Or nothing, if no try gave a closed surface of the right volume. */
export function united(operands: readonly Operand[]): Union | undefined {
  const whole = combined(operands.map(facingAsNested));
  const size = sizeOf(whole);
  for (let seed = 0; seed < TRIES; seed++) {
    const random = randomFrom(seed);
    // What lies in another swells more, so that it breaks through a wall that it touches.
    const swollen = operands.map(({ surface, depth }) => offset(surface, SWELL * size * (1 + depth + random() / 2)));
    const x = shaken(coordinatesOf(combined(swollen)), SHAKE * size, random);
    const parts = new Arrangement(whole, coordinatesOf(whole), x, STRAY * SWELL * size);
    if (!parts.split(cutsIn(x, whole.triangles, true))) continue;

    const moved = { outline: parts.moved, triangles: Int32Array.from(parts.corners) };
    const winding = windingsInFront(moved, parts.parent, x, whole.triangles);
    const outer = keeping(moved, (t) => winding[t] === 0);
    if (!isClosed(outer)) continue;
    const drawn = { outline: parts.drawn, triangles: outer.triangles };
    const inverted = Math.abs(volumeOf(keeping(moved, (t) => winding[t] === -1)) || 0);
    const [volume, area] = [volumeOf(outer) || 0, totalAreaOf(outer)];
    for (const sliver of SLIVERS) {
      const surface = withoutSlivers(drawn, sliver * SWELL * size);
      if (isClosed(surface) && Math.abs((volumeOf(surface) || 0) - volume) <= STRAY * SWELL * size * area)
        return { surface, inverted };
    }
  }
  return undefined;
}

function isClosed({ triangles }: Surface): boolean {
  return twinsOf(triangles).every((twin, e) => twin >= 0 && triangles[twin] !== triangles[e]);
}

/** How often the whole winds round the space in front of each part. That changes only across a cut. */
function windingsInFront(parts: Surface, parent: readonly number[], x: Float64Array, whole: Int32Array): Int32Array {
  const sharing = countsOf(firstOfEachEdge(parts.triangles));
  const patches = patchesOf(twinsOf(parts.triangles).map((twin, e) => (sharing[e] === 2 ? twin : NO_EDGE)));
  const [tree, areas] = [new TriangleTree().build(x, whole), areasOf(parts)];
  const windings = new Int32Array(parent.length);
  for (const patch of groupedBy(parent.keys(), (t) => patches.rootOf(t)).values()) {
    const largest = patch.reduce((best, t) => (areas[t] > areas[best] ? t : best));
    const normal = areaOf(vector(), x, whole, parent[largest]);
    const axis = [1, 2].reduce((best, k) => (Math.abs(normal[k]) > Math.abs(normal[best]) ? k : best), 0);
    let winding = normal[axis] > 0 ? 0 : -1;
    for (let k = tree.pierce(vector(middleOf(parts, largest)), axis) - 1; k >= 0; k--)
      if (tree.found[k] !== parent[largest]) winding += tree.facing[k];
    for (const t of patch) windings[t] = winding;
  }
  return windings;
}

/** The ledges and cracks that the swelling made have no width once they are put back. */
function withoutSlivers(given: Surface, width: number): Surface {
  const joined = withCornersJoined(given, width);
  const { outline, triangles } = joined;
  const lengthOf = (e: number): number => distance(outline[triangles[e]], outline[triangles[nextCorner(e)]]);
  const areas = areasOf(joined);
  const broad = keeping(joined, (t) => 4 * areas[t] > width * Math.max(...[0, 1, 2].map((k) => lengthOf(3 * t + k))));
  const pieces = piecesOf(stitched(broad, width, width).surface);
  return combined(pieces.filter((piece) => !isClosed(piece) || Math.abs(volumeOf(piece)) > width * totalAreaOf(piece)));
}
