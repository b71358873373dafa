// AssemblyScript. The boundary's share of the operators.
import { Doubles, Ints } from '../../linalg/kernels/arrays';
import { add, dot } from '../../mesh/kernels/cell';

/** out += B v, over the `free` faces. `normal` has a vector for each of their ends. */
export function addSurfaceFlux(
  from: i32,
  to: i32,
  d: i32,
  free: Ints,
  normal: Doubles,
  faces: Ints,
  faceMass: Doubles,
  v: Doubles,
  out: Doubles,
): void {
  for (let k = from; k < to; k++) {
    const ends = faces.from(d * free[k]);
    const mass = faceMass.from(2 * d * free[k]);
    let shared = 0.0;
    for (let end = 0; end < d; end++) {
      const outward = dot(d, v.from(d * ends[end]), normal.from(d * (d * k + end)));
      out[ends[end]] += (mass[2 * end] - mass[2 * end + 1]) * outward;
      shared += mass[2 * end + 1] * outward;
    }
    for (let end = 0; end < d; end++) out[ends[end]] += shared;
  }
}

/** out += Bᵀp */
export function addSurfaceForce(
  from: i32,
  to: i32,
  d: i32,
  free: Ints,
  normal: Doubles,
  faces: Ints,
  faceMass: Doubles,
  p: Doubles,
  out: Doubles,
): void {
  for (let k = from; k < to; k++) {
    const ends = faces.from(d * free[k]);
    const mass = faceMass.from(2 * d * free[k]);
    const sum = p[ends[0]] + p[ends[1]] + (d === 3 ? p[ends[2]] : 0);
    for (let end = 0; end < d; end++) {
      const own = p[ends[end]];
      add(
        d,
        out.from(d * ends[end]),
        mass[2 * end] * own + mass[2 * end + 1] * (sum - own),
        normal.from(d * (d * k + end)),
      );
    }
  }
}
