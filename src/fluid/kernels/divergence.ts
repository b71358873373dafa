// AssemblyScript. The loop of backlog.ts.
import { Doubles, Ints } from '../../linalg/kernels/arrays';
import { scratch } from '../../linalg/kernels/thread';
import { dot, measure, shareOf } from '../../mesh/kernels/cell';

/** out += scale ∫ N ∇·v */
export function addDivergence(
  from: i32,
  to: i32,
  d: i32,
  slope: f64,
  x: Doubles,
  cells: Ints,
  v: Doubles,
  scale: f64,
  out: Doubles,
): void {
  if (d === 2) for (let cell = from; cell < to; cell++) addCell(2, slope, x, cells.from(3 * cell), v, scale, out);
  else for (let cell = from; cell < to; cell++) addCell(3, slope, x, cells.from(4 * cell), v, scale, out);
}

// @inline
function addCell(d: i32, slope: f64, x: Doubles, corners: Ints, v: Doubles, scale: f64, out: Doubles): void {
  const g = scratch();
  const content = measure(d, x, corners, g);
  let rate = 0.0;
  for (let k = 0; k <= d; k++) rate += dot(d, v.from(d * corners[k]), g.from(d * k));
  for (let k = 0; k <= d; k++) {
    const hoop = d === 2 && slope > 0 ? content * shareOf(2, slope, v, corners, k) : 0;
    out[corners[k]] += scale * (rate * shareOf(d, slope, x, corners, k) + hoop);
  }
}
