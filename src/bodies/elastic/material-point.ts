import { nearestFraction, type Point } from '../../geometry/polygon.js';
import { shapeValues } from './quadratic-triangle.js';
import type { Structure } from './structure.js';

export type Stencil = readonly (readonly [node: number, weight: number])[];

/** The nodes and weights that interpolate at a point of the drawing: in the element that holds it, or the nearest. */
export function stencilAt(
  { nodes: x, triangles }: Structure,
  lines: readonly (readonly number[])[],
  [px, py]: Point,
): Stencil {
  let best: Stencil = [];
  let least = Infinity;
  for (let e = 0; e < triangles.length; e += 6) {
    const own = Array.from(triangles.subarray(e, e + 6));
    const areas = [0, 1, 2].map((c) => {
      const [a, b] = [2 * own[(c + 1) % 3], 2 * own[(c + 2) % 3]];
      return (x[a] - px) * (x[b + 1] - py) - (x[a + 1] - py) * (x[b] - px);
    });
    const L = areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
    if (-Math.min(...L) >= least) continue;
    least = -Math.min(...L);
    best = shapeValues(L).map((weight, a) => [own[a], weight]);
  }
  for (const line of triangles.length > 0 ? [] : lines) {
    line.slice(1).forEach((b, k) => {
      const a = line[k];
      const share = nearestFraction(px, py, x[2 * a], x[2 * a + 1], x[2 * b], x[2 * b + 1]);
      const away = Math.hypot(
        x[2 * a] + share * (x[2 * b] - x[2 * a]) - px,
        x[2 * a + 1] + share * (x[2 * b + 1] - x[2 * a + 1]) - py,
      );
      if (away >= least) return;
      least = away;
      best = [
        [a, 1 - share],
        [b, share],
      ];
    });
  }
  return best;
}
