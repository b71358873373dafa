// The mass properties of surfaces, and of what they enclose, at unit density.

import type { Point } from '../points.js';
import type { Vector } from '../vector.js';
import { combine, inner, norm, scaled, vectors } from '../vector.js';
import { areaOf, wayBetween } from './triangle.js';

export interface Tensors {
  /** A volume, or an area. */
  readonly content: number;
  readonly centre: Point;
  /** The inertia about that centre for a unit mass, by rows. */
  readonly gyration: readonly Point[];
}

/** Over a simplex of n corners, the mean of x xᵀ is (Σ x_k x_kᵀ + s sᵀ) / (n (n + 1)), with s = Σ x_k. */
export function tensorsOf(x: Float64Array, triangles: Int32Array, solid: boolean): Tensors {
  const apex = triangles[0];
  const n = solid ? 4 : 3;
  const [first, sum, arm, area] = vectors(4);
  const second = vectors(3);
  let content = 0;
  const addSquare = (v: Vector, weight: number): void => {
    for (const [axis, row] of second.entries()) combine(row, row, (weight * v[axis]) / (n * (n + 1)), v);
  };
  for (let t = 0; 3 * t < triangles.length; t++) {
    areaOf(area, x, triangles, t);
    const own = solid ? inner(area, wayBetween(arm, x, apex, triangles[3 * t])) / 3 : norm(area);
    sum.fill(0);
    for (let k = 3 * t; k < 3 * t + 3; k++) {
      addSquare(wayBetween(arm, x, apex, triangles[k]), own);
      combine(sum, sum, 1, arm);
    }
    addSquare(sum, own);
    combine(first, first, own / n, sum);
    content += own;
  }
  scaled(first, 1 / content, first);
  const spread = second.map((row, i) => Array.from(row, (entry, j) => entry / content - first[i] * first[j]));
  const trace = spread[0][0] + spread[1][1] + spread[2][2];
  return {
    content,
    centre: Array.from(first, (value, axis) => value + x[3 * apex + axis]),
    gyration: spread.map((row, i) => row.map((entry, j) => (i === j ? trace - entry : -(entry + spread[j][i]) / 2))),
  };
}
