// AssemblyScript. The part of the change of volume that is not linear in a move.
import { Bytes, Doubles, Ints } from '../../linalg/kernels/arrays';
import { greater } from '../../linalg/kernels/numbers';
import { scratch } from '../../linalg/kernels/thread';
import { contentOf, dot, measure, shareOf, spread } from '../../mesh/kernels/cell';
import { NO_FACET } from '../../mesh/kernels/flags';

/** out += the part of the change of each particle's volume, per unit time, that is not linear in a move of Δt v. */
export function addDilation(
  from: i32,
  to: i32,
  d: i32,
  slope: f64,
  x: Doubles,
  cells: Ints,
  v: Doubles,
  dt: f64,
  out: Doubles,
): void {
  const g = scratch();
  for (let cell = from; cell < to && d === 3; cell++) {
    // The volume is linear in each corner, so its terms of second order are those of first order with x and v exchanged.
    const corners = cells.from(4 * cell);
    const cubic = measure(3, v, corners, g);
    const origin = x.from(3 * corners[0]);
    let square = 0.0;
    for (let k = 1; k < 4; k++) {
      const own = x.from(3 * corners[k]);
      square +=
        g[3 * k] * (own[0] - origin[0]) + g[3 * k + 1] * (own[1] - origin[1]) + g[3 * k + 2] * (own[2] - origin[2]);
    }
    spread(corners, (dt * (square + dt * cubic)) / 4, out);
  }
  for (let cell = from; cell < to && d === 2; cell++) {
    const corners = cells.from(3 * cell);
    const square = dt * contentOf(2, v, corners);
    for (let k = 0; k < 3; k++) out[corners[k]] += square * shareOf(2, slope, x, corners, k);
    if (slope === 0) continue;
    // A ring's volume is 2π (x + Δt v_x) times its area, so its stretch also multiplies the change of that area.
    measure(2, x, corners, g);
    let change = square;
    for (let k = 0; k < 3; k++) change += dot(2, v.from(2 * corners[k]), g.from(2 * k));
    for (let k = 0; k < 3; k++) out[corners[k]] += dt * change * shareOf(2, slope, v, corners, k);
  }
}

/**
 * Summed over the cells, that is what the faces sweep beyond their flux. But a face sweeps nothing as it slides on a wall,
 * so this takes it out again. `u` is the velocity of the wall at each end of each face.
 */
export function subtractSliding(
  from: i32,
  to: i32,
  d: i32,
  slope: f64,
  x: Doubles,
  faces: Ints,
  faceWall: Ints,
  anchored: Bytes,
  u: Doubles,
  v: Doubles,
  dt: f64,
  out: Doubles,
): void {
  const r = scratch();
  for (let f = from; f < to; f++) {
    const ends = faces.from(d * f);
    if (faceWall[f] === NO_FACET && !(anchored[ends[0]] | anchored[ends[1]] | anchored[ends[d - 1]])) continue;
    const wall = u.from(d * d * f);
    for (let k = 0; k < d; k++)
      for (let axis = 0; axis < d; axis++) r[d * k + axis] = v[d * ends[k] + axis] - wall[d * k + axis];
    const swept = d === 2 ? sweptByEdge(slope, x, ends, wall, r, dt) : sweptByTriangle(x, ends, wall, r, dt);
    for (let k = 0; k < d; k++) out[ends[k]] -= swept / f64(d);
  }
}

/** residual −= the change from `last` to `next`. Returns the largest, over the volume that a particle should have. */
export function replaceDilation(
  from: i32,
  to: i32,
  d: i32,
  slope: f64,
  x: Doubles,
  size: Doubles,
  last: Doubles,
  next: Doubles,
  residual: Doubles,
): f64 {
  let most = 0.0;
  for (let i = from; i < to; i++) {
    const h = size[i];
    residual[i] -= next[i] - last[i];
    most = greater(most, abs(next[i] - last[i]) / (h * h * (d === 3 ? h : slope > 0 ? slope * (x[2 * i] + h / 2) : 1)));
  }
  return most;
}

/** The volume that an edge sweeps in a unit of time beyond its flux, as its ends move at r over a wall that moves at u. */
function sweptByEdge(slope: f64, x: Doubles, ends: Ints, u: Doubles, r: Doubles, dt: f64): f64 {
  const a = x.from(2 * ends[0]);
  const b = x.from(2 * ends[1]);
  const atA = r[0] * (b[1] - a[1]) + r[1] * (a[0] - b[0]);
  const atB = r[2] * (b[1] - a[1]) + r[3] * (a[0] - b[0]);
  const hoop = (slope * (r[0] * (2 * atA + atB) + r[2] * (atA + 2 * atB))) / 6;
  const depth = slope > 0 ? slope * ((a[0] + b[0]) / 2 + (dt * (r[0] + r[2])) / 3) : 1;
  // Nor does it matter that it slides to where the wall moves differently: the flux has all of the wall's motion.
  const shear = (u[2] - u[0]) * (r[1] + r[3]) - (u[3] - u[1]) * (r[0] + r[2]);
  return (dt / 2) * ((r[0] * r[3] - r[1] * r[2] - shear) * depth + hoop);
}

/** With A(t) = A₀ + t A₁ + t² A₂ the area of a triangle on its way, it sweeps r̄ · [Δt (A₁(r) + 2 A₁(u)) / 2 + Δt² A₂(r) / 3]. */
function sweptByTriangle(x: Doubles, ends: Ints, u: Doubles, r: Doubles, dt: f64): f64 {
  const mean = r.from(9);
  const edges = r.from(12);
  const stretch = r.from(18);
  const rates = r.from(24);
  for (let axis = 0; axis < 3; axis++) {
    mean[axis] = (r[axis] + r[3 + axis] + r[6 + axis]) / 3;
    for (let k = 0; k < 2; k++) {
      const at = 3 * k + axis;
      edges[at] = x[3 * ends[k + 1] + axis] - x[3 * ends[0] + axis];
      stretch[at] = r[at + 3] - r[axis];
      rates[at] = stretch[at] + 2 * (u[at + 3] - u[axis]);
    }
  }
  return (
    (dt / 4) * (triple(mean, rates, edges.from(3)) + triple(mean, edges, rates.from(3))) +
    ((dt * dt) / 6) * triple(mean, stretch, stretch.from(3))
  );
}

/** a · (b × c) */
// @inline
function triple(a: Doubles, b: Doubles, c: Doubles): f64 {
  return a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
}
