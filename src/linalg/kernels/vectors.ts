// AssemblyScript. Whole vectors.
import { Doubles } from './arrays';

export function dotProduct(from: i32, to: i32, a: Doubles, b: Doubles): f64 {
  let sums = f64x2.splat(0);
  let i = from;
  for (; i + 1 < to; i += 2) sums = f64x2.add(sums, f64x2.mul(a.pair(i), b.pair(i)));
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1) + (i < to ? a[i] * b[i] : 0);
}

export function sumVector(from: i32, to: i32, a: Doubles): f64 {
  let sum = 0.0;
  for (let i = from; i < to; i++) sum += a[i];
  return sum;
}

export function clearVector(from: i32, to: i32, out: Doubles): void {
  out.from(from).clear(to - from);
}

export function copyVector(from: i32, to: i32, out: Doubles, a: Doubles): void {
  memory.copy(changetype<usize>(out.from(from)), changetype<usize>(a.from(from)), usize(to - from) << 3);
}

/** out = α a + β b */
export function combineVectors(from: i32, to: i32, out: Doubles, α: f64, a: Doubles, β: f64, b: Doubles): void {
  let i = from;
  for (; i + 1 < to; i += 2)
    out.setPair(i, f64x2.add(f64x2.mul(f64x2.splat(α), a.pair(i)), f64x2.mul(f64x2.splat(β), b.pair(i))));
  if (i < to) out[i] = α * a[i] + β * b[i];
}

/** out += a b, item by item. */
export function addProducts(from: i32, to: i32, a: Doubles, b: Doubles, out: Doubles): void {
  for (let i = from; i < to; i++) out[i] += a[i] * b[i];
}

/** Divides each vector of d components by its own divisor. */
export function divideVectors(from: i32, to: i32, d: i32, v: Doubles, divisor: Doubles): void {
  for (let i = from; i < to; i++) {
    const inverse = 1 / divisor[i];
    v.setPair(d * i, f64x2.mul(v.pair(d * i), f64x2.splat(inverse)));
    if (d === 3) v[3 * i + 2] *= inverse;
  }
}
