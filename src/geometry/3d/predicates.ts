// Exact signs. Floating point decides where its error cannot reach the sign, and exact arithmetic decides the rest.
import { insphere, orient3d } from 'robust-predicates';

/**
 * The squares of bounds on the error, over products of squared lengths. They follow from Shewchuk's (Discrete Comput.
 * Geom. 18, 1997), since the permanent of three rows is at most 3√3 times the product of their lengths.
 */
const ORIENTATION_ERROR = 1e-28;
const SPHERE_ERROR = 1e-27;

/** Whether point p is strictly on the side from which a, b and c run anticlockwise. */
export function isInFront(x: Float64Array, a: number, b: number, c: number, p: number): boolean {
  const px = x[3 * p];
  const py = x[3 * p + 1];
  const pz = x[3 * p + 2];
  const ax = x[3 * a] - px;
  const ay = x[3 * a + 1] - py;
  const az = x[3 * a + 2] - pz;
  const bx = x[3 * b] - px;
  const by = x[3 * b + 1] - py;
  const bz = x[3 * b + 2] - pz;
  const cx = x[3 * c] - px;
  const cy = x[3 * c + 1] - py;
  const cz = x[3 * c + 2] - pz;
  const det = az * (bx * cy - cx * by) + bz * (cx * ay - ax * cy) + cz * (ax * by - bx * ay);
  const scale = (ax * ax + ay * ay + az * az) * (bx * bx + by * by + bz * bz) * (cx * cx + cy * cy + cz * cz);
  return det * det > ORIENTATION_ERROR * scale ? det < 0 : isExactlyInFront(x, 3 * a, 3 * b, 3 * c, 3 * p);
}

function isExactlyInFront(x: Float64Array, a: number, b: number, c: number, p: number): boolean {
  return (
    orient3d(x[a], x[a + 1], x[a + 2], x[b], x[b + 1], x[b + 2], x[c], x[c + 1], x[c + 2], x[p], x[p + 1], x[p + 2]) < 0
  );
}

/** Whether point p is strictly inside the sphere through a, b, c and d, whose tetrahedron has a positive volume. */
export function isInSphere(x: Float64Array, a: number, b: number, c: number, d: number, p: number): boolean {
  const px = x[3 * p];
  const py = x[3 * p + 1];
  const pz = x[3 * p + 2];
  const ax = x[3 * a] - px;
  const ay = x[3 * a + 1] - py;
  const az = x[3 * a + 2] - pz;
  const bx = x[3 * b] - px;
  const by = x[3 * b + 1] - py;
  const bz = x[3 * b + 2] - pz;
  const cx = x[3 * c] - px;
  const cy = x[3 * c + 1] - py;
  const cz = x[3 * c + 2] - pz;
  const dx = x[3 * d] - px;
  const dy = x[3 * d + 1] - py;
  const dz = x[3 * d + 2] - pz;
  const ab = ax * by - bx * ay;
  const bc = bx * cy - cx * by;
  const cd = cx * dy - dx * cy;
  const da = dx * ay - ax * dy;
  const ac = ax * cy - cx * ay;
  const bd = bx * dy - dx * by;
  const liftA = ax * ax + ay * ay + az * az;
  const liftB = bx * bx + by * by + bz * bz;
  const liftC = cx * cx + cy * cy + cz * cz;
  const liftD = dx * dx + dy * dy + dz * dz;
  const det =
    liftD * (az * bc - bz * ac + cz * ab) -
    liftC * (dz * ab + az * bd + bz * da) +
    (liftB * (cz * da + dz * ac + az * cd) - liftA * (bz * cd - cz * bd + dz * bc));
  const scale = liftA * liftB * liftC * liftD * (liftA + liftB + liftC + liftD);
  return det * det > SPHERE_ERROR * scale ? det < 0 : isExactlyInSphere(x, 3 * a, 3 * b, 3 * c, 3 * d, 3 * p);
}

function isExactlyInSphere(x: Float64Array, a: number, b: number, c: number, d: number, p: number): boolean {
  // biome-ignore format: one point to a line
  return insphere(
    x[a], x[a + 1], x[a + 2],
    x[b], x[b + 1], x[b + 2],
    x[c], x[c + 1], x[c + 2],
    x[d], x[d + 1], x[d + 2],
    x[p], x[p + 1], x[p + 2],
  ) > 0;
}
