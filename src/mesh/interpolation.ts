// The velocity between two particles, to second order. A straight line between them would flatten every peak a little
// at each split and merge, which acts as a viscosity of the order of h² |∇v|. At the fraction t of the chord c from a to b,
// and a distance s aside from it,
//
//   v = (1 − t) v_a + t v_b + (1 − t) ∇v_a · (s + t c/2) + t ∇v_b · (s − (1 − t) c/2).
//
// Each gradient is a least-squares fit to the particle's neighbours. The last two terms fade out as a fit fails, so that
// broken water gets no new peaks.
import { invert, matrices, multiply } from '../geometry/3d/matrix.js';
import type { Vector } from '../geometry/vector.js';
import { combine, read, scaled, subtract, vectors } from '../geometry/vector.js';
import type { Pattern } from '../linalg/sparse.js';
import { FLOW } from '../thresholds.js';

/** Particles, and which of them were neighbours in the last mesh. */
interface Cloud {
  readonly dimension: number;
  readonly position: Float64Array;
  readonly velocity: Float64Array;
  readonly neighbours: Pattern;
}

const [spread, inverse, moment, gradient] = matrices(4);
const [chord, aside, lever] = vectors(3);

/** out = the velocity at a point, less that at the fraction t of the straight line from a's to b's. */
export function findExcess(cloud: Cloud, a: number, b: number, t: number, point: Vector, out: Vector): Vector {
  const { position: x, dimension: d } = cloud;
  subtract(chord, read(chord, x, b, d), read(lever, x, a, d));
  combine(aside, subtract(aside, point, lever), -t, chord);
  out[0] = out[1] = out[2] = 0;
  const atA = addChange(cloud, a, scaled(lever, 1 - t, combine(lever, aside, t / 2, chord)), out);
  const atB = atA > 0 ? addChange(cloud, b, scaled(lever, t, combine(lever, aside, (t - 1) / 2, chord)), out) : 0;
  return scaled(out, Math.min(atA, atB), out);
}

/** out += ∇v · way, at particle i. Returns how far that is to be trusted, from 0 to 1. */
function addChange(cloud: Cloud, i: number, way: Vector, out: Vector): number {
  const { position: x, velocity: v, neighbours, dimension: d } = cloud;
  if (i >= neighbours.size) return 0;
  const { start, column } = neighbours;
  for (let k = 0; k < 9; k++) spread[k] = moment[k] = 0;
  if (d === 2) spread[8] = 1;
  let variation = 0;
  for (let s = start[i] + 1; s < start[i + 1]; s++) {
    const j = column[s];
    for (let r = 0; r < d; r++) {
      const dx = x[d * j + r] - x[d * i + r];
      const dv = v[d * j + r] - v[d * i + r];
      variation += dv * dv;
      for (let c = 0; c < d; c++) {
        const along = x[d * j + c] - x[d * i + c];
        spread[3 * r + c] += dx * along;
        moment[3 * r + c] += dv * along;
      }
    }
  }
  // Neighbours that are nearly in line, or in one plane, say nothing of the gradient across it.
  const meanSpread = (spread[0] + spread[4] + (d === 3 ? spread[8] : 0)) / d;
  if (!(invert(inverse, spread) > FLOW.flatFit * meanSpread ** d && variation > 0)) return 0;
  multiply(gradient, moment, inverse);
  let missed = variation;
  for (let k = 0; k < 9; k++) {
    missed -= gradient[k] * moment[k];
    out[(k / 3) | 0] += gradient[k] * way[k % 3];
  }
  return Math.max(0, 1 - missed / (FLOW.roughFit * variation));
}
