// Exact signs, for points that are interleaved in x (Shewchuk, Discrete Comput. Geom. 18, 1997).
import { incircle, insphere, orient2d, orient3d } from 'robust-predicates';

/** Whether point p is strictly on the right of the way from a to b. */
export function isOnRight(x: Float64Array, a: number, b: number, p: number): boolean {
  return orient2d(x[2 * a], x[2 * a + 1], x[2 * b], x[2 * b + 1], x[2 * p], x[2 * p + 1]) > 0;
}

/** Whether point p is strictly inside the circle through a, b and c, which run anticlockwise. */
export function isInCircle(x: Float64Array, a: number, b: number, c: number, p: number): boolean {
  return incircle(x[2 * a], x[2 * a + 1], x[2 * b], x[2 * b + 1], x[2 * c], x[2 * c + 1], x[2 * p], x[2 * p + 1]) > 0;
}

/** Whether point p is strictly on the side from which a, b and c run anticlockwise. */
export function isInFront(x: Float64Array, a: number, b: number, c: number, p: number): boolean {
  // biome-ignore format: one point to a line
  return orient3d(
    x[3 * a], x[3 * a + 1], x[3 * a + 2],
    x[3 * b], x[3 * b + 1], x[3 * b + 2],
    x[3 * c], x[3 * c + 1], x[3 * c + 2],
    x[3 * p], x[3 * p + 1], x[3 * p + 2],
  ) < 0;
}

/** Whether point p is strictly inside the sphere through a, b, c and d, whose tetrahedron has a positive volume. */
export function isInSphere(x: Float64Array, a: number, b: number, c: number, d: number, p: number): boolean {
  // biome-ignore format: one point to a line
  return insphere(
    x[3 * a], x[3 * a + 1], x[3 * a + 2],
    x[3 * b], x[3 * b + 1], x[3 * b + 2],
    x[3 * c], x[3 * c + 1], x[3 * c + 2],
    x[3 * d], x[3 * d + 1], x[3 * d + 2],
    x[3 * p], x[3 * p + 1], x[3 * p + 2],
  ) > 0;
}
