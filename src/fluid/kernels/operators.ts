// AssemblyScript. The loops of operators.ts. Each takes a range of cells or of rows. `g` is room for one cell's gradients.
import { Bytes, Doubles, Ints, Shorts } from '../../linalg/kernels/arrays';
import { greater } from '../../linalg/kernels/numbers';
import { scratch } from '../../linalg/kernels/thread';
import { add, depthOf, dot, leastOver, measure, shareOf, sumOver } from '../../mesh/kernels/cell';

import { ON_SURFACE } from '../../mesh/kernels/flags';

/** The flag that `Operators` adds to a particle's role. */
const IN_SHEET = 4;

/** w / V: one over the cell's content, unless that is under a `sliver` of its particles' lumped volumes. */
// @inline
export function stiffnessOf(d: i32, content: f64, corners: Ints, lumped: Doubles, sliver: f64): f64 {
  return d === 2 ? 1 / content : 1 / greater(abs(content), sliver * leastOver(d, corners, lumped));
}

/** G += ∫ N_i ∇N_j. Lists the slivers. */
export function assembleGradient(
  from: i32,
  to: i32,
  d: i32,
  slope: f64,
  x: Doubles,
  cells: Ints,
  offsets: Shorts,
  start: Ints,
  G: Doubles,
  lumped: Doubles,
  sliver: f64,
  slivers: Ints,
): i32 {
  const g = scratch();
  let found = from;
  if (d === 2) for (let cell = from; cell < to; cell++) addGradient(2, cell, slope, x, cells, offsets, start, G, g);
  else {
    for (let cell = from; cell < to; cell++) {
      if (
        addGradient(3, cell, slope, x, cells, offsets, start, G, g) >=
        sliver * leastOver(3, cells.from(4 * cell), lumped)
      )
        continue;
      slivers[found++] = cell;
    }
  }
  return found - from;
}

// @inline
function addGradient(
  d: i32,
  cell: i32,
  slope: f64,
  x: Doubles,
  cells: Ints,
  offsets: Shorts,
  start: Ints,
  G: Doubles,
  g: Doubles,
): f64 {
  const corners = cells.from((d + 1) * cell);
  const content = measure(d, x, corners, g);
  addRow(d, 0, cell, slope, x, corners, offsets, start, G, g);
  addRow(d, 1, cell, slope, x, corners, offsets, start, G, g);
  addRow(d, 2, cell, slope, x, corners, offsets, start, G, g);
  if (d === 3) addRow(d, 3, cell, slope, x, corners, offsets, start, G, g);
  return content;
}

// @inline
function addRow(
  d: i32,
  a: i32,
  cell: i32,
  slope: f64,
  x: Doubles,
  corners: Ints,
  offsets: Shorts,
  start: Ints,
  G: Doubles,
  g: Doubles,
): void {
  const row = G.from(d * start[corners[a]]);
  const share = shareOf(d, slope, x, corners, a);
  const first = d * ((d + 1) * cell + a);
  add(d, row, share, g.from(d * a));
  add(d, row.from(d * offsets[first]), share, g.from(a < 1 ? d : 0));
  add(d, row.from(d * offsets[first + 1]), share, g.from(a < 2 ? 2 * d : d));
  if (d === 3) add(d, row.from(d * offsets[first + 2]), share, g.from(a < 3 ? 9 : 6));
}

/** A += ∫ w ∇N_i · ∇N_j off the diagonal, where w is the cell's mean of `weight`, and of `inSheet` too if it spans a sheet. */
export function assembleLaplacian(
  from: i32,
  to: i32,
  d: i32,
  slope: f64,
  x: Doubles,
  cells: Ints,
  offsets: Shorts,
  start: Ints,
  A: Doubles,
  lumped: Doubles,
  sliver: f64,
  role: Bytes,
  weight: Doubles,
  inSheet: Doubles,
): void {
  if (d === 2) addLaplacians(from, to, 2, slope, x, cells, offsets, start, A, lumped, sliver, role, weight, inSheet);
  else addLaplacians(from, to, 3, slope, x, cells, offsets, start, A, lumped, sliver, role, weight, inSheet);
}

// @inline
function addLaplacians(
  from: i32,
  to: i32,
  d: i32,
  slope: f64,
  x: Doubles,
  cells: Ints,
  offsets: Shorts,
  start: Ints,
  A: Doubles,
  lumped: Doubles,
  sliver: f64,
  role: Bytes,
  weight: Doubles,
  inSheet: Doubles,
): void {
  const g = scratch();
  for (let cell = from; cell < to; cell++) {
    const corners = cells.from((d + 1) * cell);
    const all = role[corners[0]] & role[corners[1]] & role[corners[2]] & role[corners[d]];
    const spansSheet =
      all & ON_SURFACE && (role[corners[0]] | role[corners[1]] | role[corners[2]] | role[corners[d]]) & IN_SHEET;
    const sum = sumOver(d, corners, weight, 1) + (spansSheet ? sumOver(d, corners, inSheet, 1) : 0);
    const scale =
      sum *
      (1.0 / f64(d + 1)) *
      depthOf(d, slope, x, corners) *
      stiffnessOf(d, measure(d, x, corners, g), corners, lumped, sliver);
    const first = (d + 1) * cell;
    addEntry(d, 0, 1, scale, g, corners, offsets, first, start, A);
    addEntry(d, 0, 2, scale, g, corners, offsets, first, start, A);
    addEntry(d, 1, 2, scale, g, corners, offsets, first, start, A);
    if (d === 2) continue;
    addEntry(d, 0, 3, scale, g, corners, offsets, first, start, A);
    addEntry(d, 1, 3, scale, g, corners, offsets, first, start, A);
    addEntry(d, 2, 3, scale, g, corners, offsets, first, start, A);
  }
}

// @inline
function addEntry(
  d: i32,
  a: i32,
  b: i32,
  scale: f64,
  g: Doubles,
  corners: Ints,
  offsets: Shorts,
  first: i32,
  start: Ints,
  A: Doubles,
): void {
  const entry = scale * dot(d, g.from(d * a), g.from(d * b));
  const forward = A.from(start[corners[a]] + offsets[d * (first + a) + b - 1]);
  const backward = A.from(start[corners[b]] + offsets[d * (first + b) + a]);
  forward[0] += entry;
  backward[0] += entry;
}

/** Sets the diagonal so that each row sums to zero. */
export function balanceRows(from: i32, to: i32, start: Ints, A: Doubles): void {
  for (let i = from; i < to; i++) {
    let diagonal = 0.0;
    for (let s = start[i] + 1, end = start[i + 1]; s < end; s++) diagonal -= A[s];
    A[start[i]] = diagonal;
  }
}

/** force = −G p and product = A p. The rows of both sum to zero, so only differences count. */
export function forceAndProduct(
  from: i32,
  to: i32,
  d: i32,
  start: Ints,
  column: Ints,
  G: Doubles,
  A: Doubles,
  p: Doubles,
  force: Doubles,
  product: Doubles,
): void {
  if (d === 2) gatherPressure(from, to, 2, start, column, G, A, p, force, product);
  else gatherPressure(from, to, 3, start, column, G, A, p, force, product);
}

// @inline
function gatherPressure(
  from: i32,
  to: i32,
  d: i32,
  start: Ints,
  column: Ints,
  G: Doubles,
  A: Doubles,
  p: Doubles,
  force: Doubles,
  product: Doubles,
): void {
  for (let i = from; i < to; i++) {
    const own = p[i];
    let inPlane = f64x2.splat(0);
    let upwards = 0.0;
    let sum = 0.0;
    for (let s = start[i] + 1, end = start[i + 1]; s < end; s++) {
      const rise = p[column[s]] - own;
      inPlane = f64x2.sub(inPlane, f64x2.mul(G.pair(d * s), f64x2.splat(rise)));
      if (d === 3) upwards -= G[3 * s + 2] * rise;
      sum += A[s] * rise;
    }
    force.setPair(d * i, inPlane);
    if (d === 3) force[3 * i + 2] = upwards;
    product[i] = sum;
  }
}

/** out −= Gᵀ(v − w f), with one weight w for each particle. */
export function subtractFlux(
  from: i32,
  to: i32,
  d: i32,
  start: Ints,
  column: Ints,
  G: Doubles,
  v: Doubles,
  w: Doubles,
  f: Doubles,
  out: Doubles,
): void {
  if (d === 2) scatterFlux(from, to, 2, start, column, G, v, w, f, out);
  else scatterFlux(from, to, 3, start, column, G, v, w, f, out);
}

// @inline
function scatterFlux(
  from: i32,
  to: i32,
  d: i32,
  start: Ints,
  column: Ints,
  G: Doubles,
  v: Doubles,
  w: Doubles,
  f: Doubles,
  out: Doubles,
): void {
  for (let i = from; i < to; i++) {
    const ux = v[d * i] - w[i] * f[d * i];
    const uy = v[d * i + 1] - w[i] * f[d * i + 1];
    const uz = d === 3 ? v[3 * i + 2] - w[i] * f[3 * i + 2] : 0;
    for (let s = start[i], end = start[i + 1]; s < end; s++) {
      const entry = G.from(d * s);
      const target = out.from(column[s]);
      target[0] -= d === 2 ? entry[0] * ux + entry[1] * uy : entry[0] * ux + entry[1] * uy + entry[2] * uz;
    }
  }
}

/**
 * Writes (1 − w) V ∇N / 4 for each corner of each sliver, and takes (1 − w) V / 4 from each corner's `weighted` volume.
 * `list` has the number of each, and `slivers` gets its four particles.
 */
export function weighSlivers(
  from: i32,
  to: i32,
  list: Ints,
  slivers: Ints,
  x: Doubles,
  cells: Ints,
  lumped: Doubles,
  sliver: f64,
  excess: Doubles,
  weighted: Doubles,
): void {
  for (let k = from; k < to; k++) {
    const corners = cells.from(4 * list[k]);
    const g = excess.from(12 * k);
    const V = measure(3, x, corners, g);
    const rest = (1 - V * stiffnessOf(3, V, corners, lumped, sliver)) / 4;
    for (let c = 0; c < 12; c++) g[c] *= rest;
    for (let c = 0; c < 4; c++) {
      slivers[4 * k + c] = corners[c];
      weighted[corners[c]] -= rest * V;
    }
  }
}

/** Takes the slivers' excess out of force = −G p. */
export function projectSlivers(from: i32, to: i32, slivers: Ints, excess: Doubles, p: Doubles, force: Doubles): void {
  for (let k = 4 * from; k < 4 * to; k += 4) {
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0.0;
      for (let c = k + 1; c < k + 4; c++) sum += (p[slivers[c]] - p[slivers[k]]) * excess[3 * c + axis];
      for (let c = k; c < k + 4; c++) force[3 * slivers[c] + axis] += sum;
    }
  }
}

/** Takes it out of the part of `subtractFlux` that is Gᵀ w f. */
export function subtractSliverFlux(
  from: i32,
  to: i32,
  slivers: Ints,
  excess: Doubles,
  w: Doubles,
  f: Doubles,
  out: Doubles,
): void {
  for (let k = 4 * from; k < 4 * to; k += 4) {
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0.0;
      for (let c = k; c < k + 4; c++) sum += w[slivers[c]] * f[3 * slivers[c] + axis];
      for (let c = k; c < k + 4; c++) out[slivers[c]] -= sum * excess[3 * c + axis];
    }
  }
}
