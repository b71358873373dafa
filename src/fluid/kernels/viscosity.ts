// AssemblyScript. The loops of viscosity.ts. `g` is room for one cell's gradients, and then for a tensor by rows.
import { Doubles, Floats, Ints, Shorts } from '../../linalg/kernels/arrays';
import { greater, lesser } from '../../linalg/kernels/numbers';
import { scratch } from '../../linalg/kernels/thread';
import { depthOf, dot, measure, sumOver } from '../../mesh/kernels/cell';
import { stiffnessOf } from './operators';

/** The items of `limits`, which are those of FLOW and SPATIAL. */
const MIXING_LENGTH = 0;
const EXPLICIT_CAP = 1;
const NOISE = 2;
const NOISE_CAP = 3;
const SLIVER = 4;

/** A symmetric tensor has xx, yy and xy, and in space then zz, yz and zx. A mean of them is followed by the sum of its weights. */
// @inline
function components(d: i32): i32 {
  return d === 2 ? 3 : 6;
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

/** Writes the content times 2 ε, and returns the content times |∇ × v|. */
// @inline
function findStrain(d: i32, v: Doubles, corners: Ints, g: Doubles, ε: Doubles): f64 {
  const xy = gradient(d, 0, 1, v, corners, g);
  const yx = gradient(d, 1, 0, v, corners, g);
  ε[0] = 2 * gradient(d, 0, 0, v, corners, g);
  ε[1] = 2 * gradient(d, 1, 1, v, corners, g);
  ε[2] = xy + yx;
  if (d === 2) return abs(yx - xy);
  const yz = gradient(d, 1, 2, v, corners, g);
  const zy = gradient(d, 2, 1, v, corners, g);
  const zx = gradient(d, 2, 0, v, corners, g);
  const xz = gradient(d, 0, 2, v, corners, g);
  ε[3] = 2 * gradient(d, 2, 2, v, corners, g);
  ε[4] = yz + zy;
  ε[5] = zx + xz;
  return sqrt((yx - xy) * (yx - xy) + (zy - yz) * (zy - yz) + (xz - zx) * (xz - zx));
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

/** out = kept × out + scale × tensor, two components at a time. In the plane the item after them goes too. */
// @inline
function blend(d: i32, out: Doubles, kept: bool, scale: f64, tensor: Doubles): void {
  blendPair(0, out, kept, scale, tensor);
  blendPair(2, out, kept, scale, tensor);
  if (d === 3) blendPair(4, out, kept, scale, tensor);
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

/**
 * Writes μ + μ_t and μ_n for each cell to `found`, and adds 2 ε to each particle's `mean`, weighted by μ_n V.
 * Adds the force of the stress 2 μ_n ε to `out`, and that of 2 (μ + μ_t) ε unless it is `implicit`.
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
  kick: f64,
  implicit: i32,
  limits: Doubles,
  found: Floats,
  mean: Doubles,
  out: Doubles,
): void {
  if (d === 2)
    strainCells(
      from,
      to,
      2,
      slope,
      x,
      cells,
      v,
      size,
      density,
      viscosity,
      lumped,
      kick,
      implicit,
      limits,
      found,
      mean,
      out,
    );
  else
    strainCells(
      from,
      to,
      3,
      slope,
      x,
      cells,
      v,
      size,
      density,
      viscosity,
      lumped,
      kick,
      implicit,
      limits,
      found,
      mean,
      out,
    );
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
  kick: f64,
  implicit: i32,
  limits: Doubles,
  found: Floats,
  mean: Doubles,
  out: Doubles,
): void {
  const g = scratch();
  const ε = g.from(12);
  const perCorner = 1.0 / f64(d + 1);
  for (let cell = from; cell < to; cell++) {
    const corners = cells.from((d + 1) * cell);
    const content = greater(0, measure(d, x, corners, g));
    const stiffness = content > 0 ? stiffnessOf(d, content, corners, lumped, limits[SLIVER]) : 0;
    const vorticity = findStrain(d, v, corners, g, ε) * stiffness;
    const steepest = greater(
      greater(squared(d, g), squared(d, g.from(d))),
      greater(squared(d, g.from(2 * d)), squared(d, g.from(d * d))),
    );
    const sumU = sumOver(d, corners, v, d);
    const sumV = sumOver(d, corners, v.from(1), d);
    const sumW = d === 3 ? sumOver(d, corners, v.from(2), d) : 0;
    const squaredSpeed = sumU * sumU + sumV * sumV + sumW * sumW;
    const ρ = density[corners[0]];
    const h = size[corners[0]];
    // The limit of stability goes as one over the square of the number of corners.
    const stable = (9 * perCorner * perCorner * ρ * content * content) / (kick * steepest);
    const whole =
      perCorner * sumOver(d, corners, viscosity, 1) +
      ρ * limits[MIXING_LENGTH] * limits[MIXING_LENGTH] * h * h * vorticity;
    found[2 * cell] = implicit ? whole : lesser(whole, limits[EXPLICIT_CAP] * stable);
    found[2 * cell + 1] = lesser(limits[NOISE] * ρ * h * perCorner * sqrt(squaredSpeed), limits[NOISE_CAP] * stable);
    if (content === 0) continue;

    const μ = implicit ? 0 : found[2 * cell];
    const depth = depthOf(d, slope, x, corners);
    const noise = depth * found[2 * cell + 1];
    ε[components(d)] = content;
    for (let k = 0; k <= d; k++) {
      const own = mean.from((components(d) + 1) * corners[k]);
      blend(d, own, true, noise, ε);
      if (d === 3) own[6] += noise * content;
    }
    blend(d, ε, false, (noise + depth * μ) / content, ε);
    addStressForce(d, ε, corners, g, out);
    if (d === 2 && slope > 0) addHoopForce(slope, μ, content, x, corners, v, out);
  }
}

/** Divides each particle's `mean` by its weight. */
export function finishMeans(from: i32, to: i32, d: i32, mean: Doubles): void {
  for (let i = from; i < to; i++) {
    const own = mean.from((components(d) + 1) * i);
    const inverse = own[components(d)] > 0 ? 1 / own[components(d)] : 0;
    for (let c = 0; c < components(d); c++) own[c] *= inverse;
  }
}

/** Adds the force of the stress −2 μ_n ε̄. */
export function addMeanStrainForce(
  from: i32,
  to: i32,
  d: i32,
  slope: f64,
  x: Doubles,
  cells: Ints,
  found: Floats,
  mean: Doubles,
  out: Doubles,
): void {
  if (d === 2) relieveCells(from, to, 2, slope, x, cells, found, mean, out);
  else relieveCells(from, to, 3, slope, x, cells, found, mean, out);
}

// @inline
function relieveCells(
  from: i32,
  to: i32,
  d: i32,
  slope: f64,
  x: Doubles,
  cells: Ints,
  found: Floats,
  mean: Doubles,
  out: Doubles,
): void {
  const g = scratch();
  const σ = g.from(12);
  for (let cell = from; cell < to; cell++) {
    const corners = cells.from((d + 1) * cell);
    const scale = -found[2 * cell + 1] * depthOf(d, slope, x, corners) * (1.0 / f64(d + 1));
    measure(d, x, corners, g);
    blend(d, σ, false, scale, mean.from((components(d) + 1) * corners[0]));
    for (let k = 1; k <= d; k++) blend(d, σ, true, scale, mean.from((components(d) + 1) * corners[k]));
    addStressForce(d, σ, corners, g, out);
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
    findStrain(d, v, corners, g, σ);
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
