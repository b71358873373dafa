// AssemblyScript. The loops of viscosity.ts. `g` is room for one cell's gradients, and then for those of the velocity.
import { Bytes, Doubles, Floats, Ints, Shorts } from '../../linalg/kernels/arrays';
import { greater, lesser } from '../../linalg/kernels/numbers';
import { scratch } from '../../linalg/kernels/thread';
import { depthOf, dot, measure, sumOver } from '../../mesh/kernels/cell';
import { ON_SURFACE } from '../../mesh/kernels/flags';
import { stiffnessOf } from './operators';

/** The flags that `Viscosity` adds to a particle's role. */
const SINGULAR = 4;
const CLINGING = 8;

/** The items of `limits`, which Viscosity gives. */
const EDDY = 0;
const UNRESOLVED = 1;
const EXPLICIT_CAP = 2;
const NOISE = 3;
const SURFACE_NOISE = 4;
const NOISE_CAP = 5;
const SLIVER = 6;

/**
 * A gradient is kept as 2 ε and then ∇ × v. The tensor has xx, yy and xy, and in space then zz, yz and zx.
 * A mean of gradients is followed by the sum of its weights.
 */
// @inline
function meanOf(d: i32, means: Doubles, i: i32): Doubles {
  return means.from((d * d + 1) * i);
}

// @inline
function squared(d: i32, v: Doubles): f64 {
  return dot(d, v, v);
}

/** Component (i, j) of the cell's content times ∇v. */
// @inline
function gradient(d: i32, i: i32, j: i32, v: Doubles, corners: Ints, g: Doubles): f64 {
  const own = v[d * corners[0] + i];
  const inPlane = (v[d * corners[1] + i] - own) * g[d + j] + (v[d * corners[2] + i] - own) * g[2 * d + j];
  return d === 2 ? inPlane : inPlane + (v[3 * corners[3] + i] - own) * g[9 + j];
}

/** Writes the content times the gradient, and in space the content after it. What is read in pairs is quicker written in pairs. */
// @inline
function findGradient(d: i32, v: Doubles, corners: Ints, g: Doubles, content: f64, out: Doubles): void {
  const xy = gradient(d, 0, 1, v, corners, g);
  const yx = gradient(d, 1, 0, v, corners, g);
  const normal = f64x2(2 * gradient(d, 0, 0, v, corners, g), 2 * gradient(d, 1, 1, v, corners, g));
  if (d === 2) {
    out.setPair(0, normal);
    out.setPair(2, f64x2(xy + yx, yx - xy));
    return;
  }
  const yz = gradient(d, 1, 2, v, corners, g);
  const zy = gradient(d, 2, 1, v, corners, g);
  const zx = gradient(d, 2, 0, v, corners, g);
  const xz = gradient(d, 0, 2, v, corners, g);
  out.setPair(2, f64x2(xy + yx, 2 * gradient(d, 2, 2, v, corners, g)));
  out.setPair(0, normal);
  out.setPair(4, f64x2(yz + zy, zx + xz));
  out.setPair(6, f64x2(yx - xy, zy - yz));
  out.setPair(8, f64x2(xz - zx, content));
}

/** out = A − share × the sum of the means at a cell's corners. */
// @inline
function subtractMeans(d: i32, A: Doubles, share: f64, means: Doubles, corners: Ints, out: Doubles): void {
  const a = meanOf(d, means, corners[0]);
  const b = meanOf(d, means, corners[1]);
  const c = meanOf(d, means, corners[2]);
  const last = meanOf(d, means, corners[d]);
  for (let k = 0; k < d * d; k += 2) {
    const three = f64x2.add(f64x2.add(a.pair(k), b.pair(k)), c.pair(k));
    const sum = d === 2 ? three : f64x2.add(three, last.pair(k));
    out.setPair(k, f64x2.sub(A.pair(k), f64x2.mul(f64x2.splat(share), sum)));
  }
}

// @inline
function squaredCurl(d: i32, A: Doubles): f64 {
  return d === 2 ? A[3] * A[3] : squared(3, A.from(6));
}

/** 2 ∇v : ∇v, which is 2 ε : ε + |∇ × v|². */
// @inline
function squaredRate(d: i32, A: Doubles): f64 {
  const inPlane = (A[0] * A[0] + A[1] * A[1]) / 2 + A[2] * A[2] + squaredCurl(d, A);
  return d === 2 ? inPlane : inPlane + (A[3] * A[3]) / 2 + A[4] * A[4] + A[5] * A[5];
}

/** The viscosity that a cap of 1 stands for. The limit of stability goes as one over the square of the number of corners. */
// @inline
function stableViscosity(d: i32, ρ: f64, content: f64, g: Doubles, kick: f64): f64 {
  const steepest = greater(
    greater(squared(d, g), squared(d, g.from(d))),
    greater(squared(d, g.from(2 * d)), squared(d, g.from(d * d))),
  );
  return ((9.0 / f64((d + 1) * (d + 1))) * ρ * content * content) / (kick * steepest);
}

/** out −= σ · g at each corner. */
// @inline
function addStressForce(d: i32, σ: Doubles, corners: Ints, g: Doubles, out: Doubles): void {
  addTraction(d, σ, g, out.from(d * corners[0]));
  addTraction(d, σ, g.from(d), out.from(d * corners[1]));
  addTraction(d, σ, g.from(2 * d), out.from(d * corners[2]));
  if (d === 3) addTraction(d, σ, g.from(9), out.from(3 * corners[3]));
}

// @inline
function addTraction(d: i32, σ: Doubles, n: Doubles, force: Doubles): void {
  const x = d === 2 ? σ[0] * n[0] + σ[2] * n[1] : σ[0] * n[0] + σ[2] * n[1] + σ[5] * n[2];
  const y = d === 2 ? σ[2] * n[0] + σ[1] * n[1] : σ[2] * n[0] + σ[1] * n[1] + σ[4] * n[2];
  if (d === 3) force[2] -= σ[5] * n[0] + σ[4] * n[1] + σ[3] * n[2];
  force[0] -= x;
  force[1] -= y;
}

/** out = kept × out + scale × gradient, two components at a time. In space the item after them goes too. */
// @inline
function blend(d: i32, out: Doubles, kept: bool, scale: f64, A: Doubles): void {
  blendPair(0, out, kept, scale, A);
  blendPair(2, out, kept, scale, A);
  if (d === 2) return;
  blendPair(4, out, kept, scale, A);
  blendPair(6, out, kept, scale, A);
  blendPair(8, out, kept, scale, A);
}

// @inline
function blendPair(k: i32, out: Doubles, kept: bool, scale: f64, tensor: Doubles): void {
  const scaled = f64x2.mul(f64x2.splat(scale), tensor.pair(k));
  out.setPair(k, kept ? f64x2.add(out.pair(k), scaled) : scaled);
}

/** Round an axis: the radial force on each corner for a unit radial velocity of any, from the hoop strain v_x / x at the middle. */
// @inline
function hoopStiffness(slope: f64, μ: f64, content: f64, x: Doubles, corners: Ints): f64 {
  return (2 * μ * content * slope) / (3 * sumOver(2, corners, x, 2));
}

// @inline
function addHoopForce(slope: f64, μ: f64, content: f64, x: Doubles, corners: Ints, v: Doubles, out: Doubles): void {
  const force = hoopStiffness(slope, μ, content, x, corners) * sumOver(2, corners, v, 2);
  for (let k = 0; k < 3; k++) out[2 * corners[k]] -= force;
}

/** Writes the cap of the explicit viscosity, and μ_n, for each cell to `found`. Adds its gradient to the `means`, weighted by μ_n V. */
export function sumGradients(
  from: i32,
  to: i32,
  d: i32,
  slope: f64,
  x: Doubles,
  cells: Ints,
  v: Doubles,
  size: Doubles,
  density: Doubles,
  lumped: Doubles,
  role: Bytes,
  kick: f64,
  limits: Doubles,
  found: Floats,
  means: Doubles,
): void {
  if (d === 2) sumCells(from, to, 2, slope, x, cells, v, size, density, lumped, role, kick, limits, found, means);
  else sumCells(from, to, 3, slope, x, cells, v, size, density, lumped, role, kick, limits, found, means);
}

// @inline
function sumCells(
  from: i32,
  to: i32,
  d: i32,
  slope: f64,
  x: Doubles,
  cells: Ints,
  v: Doubles,
  size: Doubles,
  density: Doubles,
  lumped: Doubles,
  role: Bytes,
  kick: f64,
  limits: Doubles,
  found: Floats,
  means: Doubles,
): void {
  const g = scratch();
  const A = g.from(12);
  for (let cell = from; cell < to; cell++) {
    const corners = cells.from((d + 1) * cell);
    const content = greater(0, measure(d, x, corners, g));
    findGradient(d, v, corners, g, content, A);
    const rate = content > 0 ? sqrt(squaredRate(d, A)) * stiffnessOf(d, content, corners, lumped, limits[SLIVER]) : 0;
    const ρ = density[corners[0]];
    const h = size[corners[0]];
    const stable = stableViscosity(d, ρ, content, g, kick);
    found[2 * cell] = limits[EXPLICIT_CAP] * stable;
    const roles = role[corners[0]] | role[corners[1]] | role[corners[2]] | role[corners[d]];
    const ripples = (roles & (ON_SURFACE | CLINGING)) === ON_SURFACE;
    const noise = roles & SINGULAR ? 0 : limits[ripples ? SURFACE_NOISE : NOISE];
    found[2 * cell + 1] = lesser(noise * ρ * h * h * rate, limits[NOISE_CAP] * stable);
    const weight = depthOf(d, slope, x, corners) * found[2 * cell + 1];
    for (let k = 0; k <= d; k++) {
      const mean = meanOf(d, means, corners[k]);
      blend(d, mean, true, weight, A);
      if (d === 2) mean[4] += weight * content;
    }
  }
}

/** Divides each of the `means` by its weight. */
export function finishMeans(from: i32, to: i32, d: i32, means: Doubles): void {
  for (let i = from; i < to; i++) {
    const mean = meanOf(d, means, i);
    blend(d, mean, false, mean[d * d] > 0 ? 1 / mean[d * d] : 0, mean);
  }
}

/**
 * Replaces the cap in `found` by μ + μ_t. Adds the force of the stress 2 μ_n (ε − ε̄) to `out`, and that of
 * 2 (μ + μ_t) ε unless it is `implicit`.
 */
export function addStrainForce(
  from: i32,
  to: i32,
  d: i32,
  slope: f64,
  x: Doubles,
  cells: Ints,
  v: Doubles,
  size: Doubles,
  density: Doubles,
  viscosity: Doubles,
  lumped: Doubles,
  implicit: i32,
  limits: Doubles,
  found: Floats,
  means: Doubles,
  out: Doubles,
): void {
  if (d === 2)
    strainCells(from, to, 2, slope, x, cells, v, size, density, viscosity, lumped, implicit, limits, found, means, out);
  else
    strainCells(from, to, 3, slope, x, cells, v, size, density, viscosity, lumped, implicit, limits, found, means, out);
}

// @inline
function strainCells(
  from: i32,
  to: i32,
  d: i32,
  slope: f64,
  x: Doubles,
  cells: Ints,
  v: Doubles,
  size: Doubles,
  density: Doubles,
  viscosity: Doubles,
  lumped: Doubles,
  implicit: i32,
  limits: Doubles,
  found: Floats,
  means: Doubles,
  out: Doubles,
): void {
  const g = scratch();
  const A = g.from(12);
  const rough = g.from(22);
  const perCorner = 1.0 / f64(d + 1);
  for (let cell = from; cell < to; cell++) {
    const corners = cells.from((d + 1) * cell);
    const content = greater(0, measure(d, x, corners, g));
    const stiffness = content > 0 ? stiffnessOf(d, content, corners, lumped, limits[SLIVER]) : 0;
    findGradient(d, v, corners, g, content, A);
    subtractMeans(d, A, perCorner * content, means, corners, rough);
    const unresolved = limits[UNRESOLVED] * squaredRate(d, rough);
    const rate = squaredRate(d, A);
    const broken = unresolved < rate ? unresolved / rate : 1;
    // Where there is no μ_n, there is no μ_t either.
    const vorticity = found[2 * cell + 1] === 0 ? 0 : sqrt(squaredCurl(d, A)) * stiffness * broken * broken;
    const h = size[corners[0]];
    const whole =
      perCorner * sumOver(d, corners, viscosity, 1) + limits[EDDY] * density[corners[0]] * h * h * vorticity;
    found[2 * cell] = implicit ? whole : lesser(whole, found[2 * cell]);
    if (content === 0) continue;

    const μ = implicit ? 0 : found[2 * cell];
    const scale = depthOf(d, slope, x, corners) * (d === 2 ? stiffness : 1 / content);
    blend(d, A, false, scale * μ, A);
    blend(d, A, true, scale * found[2 * cell + 1], rough);
    addStressForce(d, A, corners, g, out);
    if (d === 2 && slope > 0) addHoopForce(slope, μ, content, x, corners, v, out);
  }
}

/** out += −K v */
export function addViscousForce(
  from: i32,
  to: i32,
  d: i32,
  slope: f64,
  x: Doubles,
  cells: Ints,
  v: Doubles,
  lumped: Doubles,
  sliver: f64,
  found: Floats,
  out: Doubles,
): void {
  const g = scratch();
  const σ = g.from(12);
  for (let cell = from; cell < to; cell++) {
    const corners = cells.from((d + 1) * cell);
    const content = measure(d, x, corners, g);
    const scale = found[2 * cell] * depthOf(d, slope, x, corners) * stiffnessOf(d, content, corners, lumped, sliver);
    findGradient(d, v, corners, g, content, σ);
    blend(d, σ, false, scale, σ);
    addStressForce(d, σ, corners, g, out);
    if (slope > 0) addHoopForce(slope, found[2 * cell], content, x, corners, v, out);
  }
}

/** Adds K to `blocks`, which has one, by rows, for each slot. */
export function assembleViscosity(
  from: i32,
  to: i32,
  d: i32,
  slope: f64,
  x: Doubles,
  cells: Ints,
  offsets: Shorts,
  start: Ints,
  lumped: Doubles,
  sliver: f64,
  found: Floats,
  blocks: Doubles,
): void {
  const g = scratch();
  for (let cell = from; cell < to; cell++) {
    const corners = cells.from((d + 1) * cell);
    const content = measure(d, x, corners, g);
    const scale = found[2 * cell] * depthOf(d, slope, x, corners) * stiffnessOf(d, content, corners, lumped, sliver);
    const hoop = slope > 0 ? hoopStiffness(slope, found[2 * cell], content, x, corners) : 0;
    for (let a = 0, at = d * (d + 1) * cell; a <= d; a++) {
      for (let b = 0; b <= d; b++) {
        const block = blocks.from(d * d * (start[corners[a]] + (a === b ? 0 : offsets[at++])));
        const product = dot(d, g.from(d * a), g.from(d * b));
        block[0] += hoop;
        for (let i = 0; i < d; i++) {
          for (let j = 0; j < d; j++)
            block[d * i + j] += scale * (g[d * a + j] * g[d * b + i] + (i === j ? product : 0));
        }
      }
    }
  }
}
