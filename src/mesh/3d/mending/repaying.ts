// Gives a thinned surface the volume that its chords have cut off, where they cut it off, by moving its corners out.

import type { Surface } from '../../../geometry/3d/surface.js';
import { coordinatesOf } from '../../../geometry/3d/surface.js';
import { areaOf } from '../../../geometry/3d/triangle.js';
import { pointsIn } from '../../../geometry/points.js';
import { addTo, cross, inner, norm, normalise, read, vectors } from '../../../geometry/vector.js';

/** Holds a corner in the directions that its triangles leave free, as it is moved out. */
const STIFFNESS = 1e-3;
/** A triangle that owes less than this height, as a share of the tolerance, is flat, and counts so much more. */
const FLAT = { height: 1e-3, weight: 1e4 };
/** A triangle that would turn by more than this cosine keeps its corners where they were. That is tried so many times. */
const TURN = { most: Math.cos(0.05), rounds: 8 };

const [normal, turned, sides, product] = vectors(4);

/** `owed` is a volume for each triangle. The corners that are `pinned` stay. */
export function repaid(surface: Surface, owed: readonly number[], pinned: Uint8Array, tolerance: number): Surface {
  const { triangles } = surface;
  const x = coordinatesOf(surface);
  // The normal equations of area × n · shift = owed, by rows with their right-hand sides.
  const [sums, areas] = [new Float64Array(4 * x.length), new Float64Array(pinned.length)];
  owed.forEach((volume, t) => {
    const area = norm(areaOf(normal, x, triangles, t));
    const weight = Math.abs(volume) < FLAT.height * tolerance * area ? FLAT.weight : 1;
    normalise(normal);
    for (const corner of triangles.subarray(3 * t, 3 * t + 3)) {
      areas[corner] += area;
      for (let row = 0; row < 4; row++)
        addTo(normal, row < 3 ? weight * area * normal[row] : volume, sums, 4 * corner + row, 3);
    }
  });
  const moved = x.slice();
  const rows = vectors(3);
  areas.forEach((area, i) => {
    if (pinned[i] || area === 0) return;
    for (let row = 0; row < 3; row++) read(rows[row], sums, 4 * i + row, 3)[row] += STIFFNESS * area;
    const determinant = inner(rows[0], cross(product, rows[1], rows[2]));
    read(sides, sums, 4 * i + 3, 3);
    for (let row = 0; row < 3; row++)
      moved[3 * i + row] += inner(sides, cross(product, rows[(row + 1) % 3], rows[(row + 2) % 3])) / determinant;
  });
  for (let round = 0; round < TURN.rounds; round++) {
    for (let t = 0; t < owed.length; t++) {
      if (inner(normalise(areaOf(normal, x, triangles, t)), normalise(areaOf(turned, moved, triangles, t))) > TURN.most)
        continue;
      for (const i of triangles.subarray(3 * t, 3 * t + 3)) moved.set(x.subarray(3 * i, 3 * i + 3), 3 * i);
    }
  }
  return { outline: pointsIn(moved, 3), triangles };
}
