// AssemblyScript. One triangle or tetrahedron. The dimension d is a constant wherever these are inlined.
import { Doubles, Ints } from '../../linalg/kernels/arrays';
import { lesser } from '../../linalg/kernels/numbers';

/** Corner k of a side, as in `SIDES`. For a tetrahedron the table is packed two bits to a corner. */
// @inline
export function cornerOfSide(d: i32, side: i32, k: i32): i32 {
  return d === 2 ? (side + k === 3 ? 0 : side + k) : (0b011000_110100_101100_111001 >> (6 * side + 2 * k)) & 3;
}

/** Its signed area or volume. */
// @inline
export function contentOf(d: i32, x: Doubles, corners: Ints): f64 {
  const a = x.from(d * corners[0]);
  const b = x.from(d * corners[1]);
  const c = x.from(d * corners[2]);
  const flat = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  if (d === 2) return flat / 2;
  const top = x.from(3 * corners[3]);
  return (
    (flat * (top[2] - a[2]) +
      ((b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1])) * (top[0] - a[0]) +
      ((b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2])) * (top[1] - a[1])) *
    (1.0 / 6)
  );
}

/** Returns that, and writes it times ∇N for each corner, which stays bounded however flat the cell is. */
// @inline
export function measure(d: i32, x: Doubles, corners: Ints, g: Doubles): f64 {
  const a = x.from(d * corners[0]);
  const b = x.from(d * corners[1]);
  const c = x.from(d * corners[2]);
  const bx = b[0] - a[0];
  const by = b[1] - a[1];
  const cx = c[0] - a[0];
  const cy = c[1] - a[1];
  if (d === 2) {
    g[0] = (by - cy) / 2;
    g[1] = (cx - bx) / 2;
    g[2] = cy / 2;
    g[3] = -cx / 2;
    g[4] = -by / 2;
    g[5] = bx / 2;
    return (bx * cy - by * cx) / 2;
  }
  const top = x.from(3 * corners[3]);
  const bz = b[2] - a[2];
  const cz = c[2] - a[2];
  const dx = top[0] - a[0];
  const dy = top[1] - a[1];
  const dz = top[2] - a[2];
  g[3] = (cy * dz - cz * dy) * (1.0 / 6);
  g[4] = (cz * dx - cx * dz) * (1.0 / 6);
  g[5] = (cx * dy - cy * dx) * (1.0 / 6);
  g[6] = (dy * bz - dz * by) * (1.0 / 6);
  g[7] = (dz * bx - dx * bz) * (1.0 / 6);
  g[8] = (dx * by - dy * bx) * (1.0 / 6);
  g[9] = (by * cz - bz * cy) * (1.0 / 6);
  g[10] = (bz * cx - bx * cz) * (1.0 / 6);
  g[11] = (bx * cy - by * cx) * (1.0 / 6);
  g[0] = -(g[3] + g[6] + g[9]);
  g[1] = -(g[4] + g[7] + g[10]);
  g[2] = -(g[5] + g[8] + g[11]);
  return bx * g[3] + by * g[4] + bz * g[5];
}

/** The sum over its corners of a field that has `stride` values for each particle. */
// @inline
export function sumOver(d: i32, corners: Ints, field: Doubles, stride: i32): f64 {
  const sum = field[stride * corners[0]] + field[stride * corners[1]] + field[stride * corners[2]];
  return d === 2 ? sum : sum + field[stride * corners[3]];
}

// @inline
export function leastOver(d: i32, corners: Ints, field: Doubles): f64 {
  const least = lesser(lesser(field[corners[0]], field[corners[1]]), field[corners[2]]);
  return d === 2 ? least : lesser(least, field[corners[3]]);
}

/** Adds a value at each corner of a tetrahedron. */
// @inline
export function spread(corners: Ints, value: f64, out: Doubles): void {
  out[corners[0]] += value;
  out[corners[1]] += value;
  out[corners[2]] += value;
  out[corners[3]] += value;
}

/** The mean depth of a cell: 1, or round an axis `slope` times x. */
// @inline
export function depthOf(d: i32, slope: f64, x: Doubles, corners: Ints): f64 {
  return d === 2 && slope > 0 ? slope * sumOver(2, corners, x, 2) * (1.0 / 3) : 1;
}

/** The mean over a cell of that depth times N of corner k. */
// @inline
export function shareOf(d: i32, slope: f64, x: Doubles, corners: Ints, k: i32): f64 {
  return d === 2 && slope > 0 ? slope * (sumOver(2, corners, x, 2) + x[2 * corners[k]]) * (1.0 / 12) : 1.0 / f64(d + 1);
}

// @inline
export function dot(d: i32, a: Doubles, b: Doubles): f64 {
  return d === 2 ? a[0] * b[0] + a[1] * b[1] : a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** out += scale v */
// @inline
export function add(d: i32, out: Doubles, scale: f64, v: Doubles): void {
  out.setPair(0, f64x2.add(out.pair(0), f64x2.mul(f64x2.splat(scale), v.pair(0))));
  if (d === 3) out[2] += scale * v[2];
}

// @inline
export function squaredDistance(d: i32, a: Doubles, b: Doubles): f64 {
  const inPlane = (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]);
  return d === 2 ? inPlane : inPlane + (a[2] - b[2]) * (a[2] - b[2]);
}
