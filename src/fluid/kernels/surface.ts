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
    if (d === 2) addFlux(2, faces.from(2 * free[k]), faceMass.from(4 * free[k]), normal.from(4 * k), v, out);
    else addFlux(3, faces.from(3 * free[k]), faceMass.from(6 * free[k]), normal.from(9 * k), v, out);
  }
}

// @inline
function addFlux(d: i32, ends: Ints, mass: Doubles, normal: Doubles, v: Doubles, out: Doubles): void {
  const a = dot(d, v.from(d * ends[0]), normal);
  const b = dot(d, v.from(d * ends[1]), normal.from(d));
  const c = d === 3 ? dot(3, v.from(3 * ends[2]), normal.from(6)) : 0;
  const shared = mass[1] * a + mass[3] * b + (d === 3 ? mass[5] * c : 0);
  out[ends[0]] += (mass[0] - mass[1]) * a + shared;
  out[ends[1]] += (mass[2] - mass[3]) * b + shared;
  if (d === 3) out[ends[2]] += (mass[4] - mass[5]) * c + shared;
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
    if (d === 2) addForce(2, faces.from(2 * free[k]), faceMass.from(4 * free[k]), normal.from(4 * k), p, out);
    else addForce(3, faces.from(3 * free[k]), faceMass.from(6 * free[k]), normal.from(9 * k), p, out);
  }
}

// @inline
function addForce(d: i32, ends: Ints, mass: Doubles, normal: Doubles, p: Doubles, out: Doubles): void {
  const a = p[ends[0]];
  const b = p[ends[1]];
  const c = d === 3 ? p[ends[2]] : 0;
  add(d, out.from(d * ends[0]), mass[0] * a + mass[1] * (b + c), normal);
  add(d, out.from(d * ends[1]), mass[2] * b + mass[3] * (a + c), normal.from(d));
  if (d === 3) add(3, out.from(3 * ends[2]), mass[4] * c + mass[5] * (a + b), normal.from(6));
}
