// AssemblyScript. Exact signs. Floating point decides where its error cannot reach the sign, and linalg/predicates.ts the rest.
import { Doubles } from '../../linalg/kernels/arrays';

declare namespace exact {
  function isOnRight(x: Doubles, a: i32, b: i32, p: i32): bool;
  function isInCircle(x: Doubles, a: i32, b: i32, c: i32, p: i32): bool;
  function isInFront(x: Doubles, a: i32, b: i32, c: i32, p: i32): bool;
  function isInSphere(x: Doubles, a: i32, b: i32, c: i32, d: i32, p: i32): bool;
}

/**
 * The squares of bounds on the error, over products of squared lengths. They follow from Shewchuk's (Discrete Comput.
 * Geom. 18, 1997), since the permanent of three rows is at most 3√3 times the product of their lengths.
 */
const ORIENTATION_ERROR = 1e-28;
const SPHERE_ERROR = 1e-27;

/** Whether point p is strictly on the side from which a, b and c run anticlockwise. */
// @inline
export function isInFront(x: Doubles, a: i32, b: i32, c: i32, p: i32): bool {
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
  return det * det > ORIENTATION_ERROR * scale ? det < 0 : exact.isInFront(x, a, b, c, p);
}

/** Whether point p is strictly inside the sphere through a, b, c and d, whose tetrahedron has a positive volume. */
// @inline
export function isInSphere(x: Doubles, a: i32, b: i32, c: i32, d: i32, p: i32): bool {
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
  return det * det > SPHERE_ERROR * scale ? det < 0 : exact.isInSphere(x, a, b, c, d, p);
}

// @inline
export function isOnRight(x: Doubles, a: i32, b: i32, p: i32): bool {
  const left = (x[2 * a] - x[2 * p]) * (x[2 * b + 1] - x[2 * p + 1]);
  const right = (x[2 * a + 1] - x[2 * p + 1]) * (x[2 * b] - x[2 * p]);
  const det = left - right;
  return det * det > ORIENTATION_ERROR * (left * left + right * right) ? det < 0 : exact.isOnRight(x, a, b, p);
}

// @inline
export function isInCircle(x: Doubles, a: i32, b: i32, c: i32, p: i32): bool {
  const ax = x[2 * a] - x[2 * p];
  const ay = x[2 * a + 1] - x[2 * p + 1];
  const bx = x[2 * b] - x[2 * p];
  const by = x[2 * b + 1] - x[2 * p + 1];
  const cx = x[2 * c] - x[2 * p];
  const cy = x[2 * c + 1] - x[2 * p + 1];
  const liftA = ax * ax + ay * ay;
  const liftB = bx * bx + by * by;
  const liftC = cx * cx + cy * cy;
  const det = liftA * (bx * cy - cx * by) + liftB * (cx * ay - ax * cy) + liftC * (ax * by - bx * ay);
  return det * det > SPHERE_ERROR * liftA * liftB * liftC * (liftA + liftB + liftC)
    ? det > 0
    : exact.isInCircle(x, a, b, c, p);
}
