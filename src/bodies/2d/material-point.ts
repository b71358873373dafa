import { nearestFraction } from '../../geometry/2d/polygon.js';
import type { Point } from '../../geometry/points.js';
import { between, distance, pointAt } from '../../geometry/points.js';
import type { Stencil } from '../../mesh/sampling.js';
import { shapeValues } from './quadratic-triangle.js';

export function stencilInTriangles(x: Float64Array, triangles: Int32Array, [px, py]: Point): Stencil {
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
  return best;
}

export function stencilOnSegments(x: Float64Array, segments: readonly (readonly number[])[], [px, py]: Point): Stencil {
  let best: Stencil = [];
  let least = Infinity;
  for (const [a, b] of segments) {
    const share = nearestFraction(px, py, x[2 * a], x[2 * a + 1], x[2 * b], x[2 * b + 1]);
    const away = distance(between(pointAt(x, a, 2), pointAt(x, b, 2), share), [px, py]);
    if (away >= least) continue;
    least = away;
    best = [
      [a, 1 - share],
      [b, share],
    ];
  }
  return best;
}
