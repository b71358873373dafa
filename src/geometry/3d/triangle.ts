// One triangle among points that are interleaved. Edge e of a list of triangles runs from corner e to the next of its triangle.

import type { Vector } from '../vector.js';
import { combine, cross, inner, read, scaled, squaredSpan, subtract, vectors } from '../vector.js';

const [ab, ac, ap] = vectors(3);

export function nextCorner(e: number): number {
  return e % 3 === 2 ? e - 2 : e + 1;
}

export function previousCorner(e: number): number {
  return e % 3 === 0 ? e + 2 : e - 1;
}

/** out = the way from point a to point b. */
export function wayBetween(out: Vector, x: Float64Array, a: number, b: number): Vector {
  out[0] = x[3 * b] - x[3 * a];
  out[1] = x[3 * b + 1] - x[3 * a + 1];
  out[2] = x[3 * b + 2] - x[3 * a + 2];
  return out;
}

/** out = the normal of triangle t, times its area. */
export function areaOf(out: Vector, x: Float64Array, triangles: Int32Array, t: number): Vector {
  const a = triangles[3 * t];
  cross(out, wayBetween(ab, x, a, triangles[3 * t + 1]), wayBetween(ac, x, a, triangles[3 * t + 2]));
  return scaled(out, 0.5, out);
}

/** Writes the weights of the corners at the foot of a point in the triangle's plane. */
export function weighCorners(out: Vector, x: Float64Array, triangles: Int32Array, t: number, point: Vector): Vector {
  const a = triangles[3 * t];
  wayBetween(ab, x, a, triangles[3 * t + 1]);
  wayBetween(ac, x, a, triangles[3 * t + 2]);
  subtract(ap, point, read(ap, x, a, 3));
  cross(out, ab, ac);
  const scale = 1 / inner(out, out);
  const second = scale * inner(cross(ac, ap, ac), out);
  const third = scale * inner(cross(ab, ab, ap), out);
  out[0] = 1 - second - third;
  out[1] = second;
  out[2] = third;
  return out;
}

/** out = the point that has those weights. The two must differ. */
export function pointOn(out: Vector, x: Float64Array, triangles: Int32Array, t: number, weights: Vector): Vector {
  const a = triangles[3 * t];
  combine(out, read(out, x, a, 3), weights[1], wayBetween(ab, x, a, triangles[3 * t + 1]));
  return combine(out, out, weights[2], wayBetween(ac, x, a, triangles[3 * t + 2]));
}

const [weights, foot] = vectors(2);

export function squaredDistanceTo(x: Float64Array, triangles: Int32Array, t: number, point: Vector): number {
  weighCorners(weights, x, triangles, t, point);
  if (weights[0] >= 0 && weights[1] >= 0 && weights[2] >= 0)
    return squaredSpan(point, pointOn(foot, x, triangles, t, weights));
  let least = Infinity;
  for (let k = 0; k < 3; k++) {
    if (weights[(k + 2) % 3] >= 0) continue;
    const a = triangles[3 * t + k];
    wayBetween(ab, x, a, triangles[3 * t + ((k + 1) % 3)]);
    subtract(ap, point, read(ap, x, a, 3));
    const share = inner(ap, ab) / inner(ab, ab);
    combine(ap, ap, share > 0 ? -Math.min(1, share) : 0, ab);
    least = Math.min(least, inner(ap, ap));
  }
  return least;
}
