// AssemblyScript. The loop of subscales.ts.
import { Doubles, Ints } from '../../linalg/kernels/arrays';
import { scratch } from '../../linalg/kernels/thread';
import { add, dot, measure, shareOf, sumOver } from '../../mesh/kernels/cell';
import { stiffnessOf } from './operators';

/** out += ∫ τ ∇N · (∇p − π), where π is minus the `force` over the `projected` volume. τ is 0 at most particles. */
export function addSubscaleFlux(
  from: i32,
  to: i32,
  d: i32,
  slope: f64,
  x: Doubles,
  cells: Ints,
  lumped: Doubles,
  sliver: f64,
  τ: Doubles,
  p: Doubles,
  force: Doubles,
  projected: Doubles,
  out: Doubles,
): void {
  const g = scratch();
  const flux = g.from(12);
  for (let cell = from; cell < to; cell++) {
    const corners = cells.from((d + 1) * cell);
    if (sumOver(d, corners, τ, 1) === 0) continue;
    const content = measure(d, x, corners, g);
    const stiffness = stiffnessOf(d, content, corners, lumped, sliver);
    let mean = 0.0;
    flux.clear(3);
    for (let k = 0; k <= d; k++) {
      const i = corners[k];
      const share = τ[i] * shareOf(d, slope, x, corners, k) * stiffness;
      mean += share;
      add(d, flux, (share * content) / projected[i], force.from(d * i));
    }
    for (let k = 1; k <= d; k++) add(d, flux, mean * (p[corners[k]] - p[corners[0]]), g.from(d * k));
    for (let k = 0; k <= d; k++) out[corners[k]] += dot(d, g.from(d * k), flux);
  }
}
