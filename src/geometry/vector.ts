// Vectors that are written in place, for loops that may not allocate. Each has three components, and in the plane z is 0.
import type { Point } from './points.js';

export type Vector = Float64Array;

export function vector(point: ArrayLike<number> = []): Vector {
  const out = new Float64Array(3);
  out.set(point);
  return out;
}

export function vectors(count: number): Vector[] {
  return Array.from({ length: count }, () => vector());
}

export function asPoint(v: Vector, dimension: number): Point {
  return dimension === 2 ? [v[0], v[1]] : [v[0], v[1], v[2]];
}

/** out = item i of some vectors that are interleaved. */
export function read(out: Vector, from: Float64Array, i: number, dimension: number): Vector {
  const k = dimension * i;
  out[0] = from[k];
  out[1] = from[k + 1];
  out[2] = dimension === 3 ? from[k + 2] : 0;
  return out;
}

export function write(v: Vector, to: Float64Array, i: number, dimension: number): void {
  const k = dimension * i;
  to[k] = v[0];
  to[k + 1] = v[1];
  if (dimension === 3) to[k + 2] = v[2];
}

/** Item i += scale v */
export function addTo(v: Vector, scale: number, to: Float64Array, i: number, dimension: number): void {
  const k = dimension * i;
  to[k] += scale * v[0];
  to[k + 1] += scale * v[1];
  if (dimension === 3) to[k + 2] += scale * v[2];
}

export function copy(out: Vector, v: Vector): Vector {
  out[0] = v[0];
  out[1] = v[1];
  out[2] = v[2];
  return out;
}

/** out = a + scale b */
export function combine(out: Vector, a: Vector, scale: number, b: Vector): Vector {
  out[0] = a[0] + scale * b[0];
  out[1] = a[1] + scale * b[1];
  out[2] = a[2] + scale * b[2];
  return out;
}

/** out = a − b */
export function subtract(out: Vector, a: Vector, b: Vector): Vector {
  out[0] = a[0] - b[0];
  out[1] = a[1] - b[1];
  out[2] = a[2] - b[2];
  return out;
}

export function scaled(out: Vector, scale: number, v: Vector): Vector {
  out[0] = scale * v[0];
  out[1] = scale * v[1];
  out[2] = scale * v[2];
  return out;
}

export function inner(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(out: Vector, a: Vector, b: Vector): Vector {
  const x = a[1] * b[2] - a[2] * b[1];
  const y = a[2] * b[0] - a[0] * b[2];
  out[2] = a[0] * b[1] - a[1] * b[0];
  out[0] = x;
  out[1] = y;
  return out;
}

export function norm(v: Vector): number {
  return Math.sqrt(inner(v, v));
}

/** A zero vector stays zero. */
export function normalise(v: Vector): Vector {
  const length = norm(v);
  return length > 0 ? scaled(v, 1 / length, v) : v;
}

export function squaredSpan(a: Vector, b: Vector): number {
  return (b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2 + (b[2] - a[2]) ** 2;
}

/** A unit vector at right angles to the unit vector n. */
export function perpendicular(out: Vector, n: Vector): Vector {
  const upright = Math.abs(n[2]) > Math.SQRT1_2;
  out[0] = upright ? n[2] : n[1];
  out[1] = upright ? 0 : -n[0];
  out[2] = upright ? -n[0] : 0;
  return normalise(out);
}
