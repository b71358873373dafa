// AssemblyScript. The terms of the two equations that each particle has to itself. See momentum.ts and pressure-system.ts.
import { Doubles, Ints } from '../../linalg/kernels/arrays';
import { greater, lesser } from '../../linalg/kernels/numbers';
import { tally } from '../../linalg/kernels/thread';

/** `table` has the three properties of each material. */
export function lookUpMaterials(
  from: i32,
  to: i32,
  material: Ints,
  table: Doubles,
  ρ: Doubles,
  μ: Doubles,
  κ: Doubles,
): void {
  for (let i = from; i < to; i++) {
    const own = table.from(3 * material[i]);
    ρ[i] = own[0];
    μ[i] = own[1];
    κ[i] = own[2];
  }
}

/** inertia = diagonal = M/k, and load = M v/k + M g. Returns the largest ν k / h². */
export function assembleInertia(
  from: i32,
  to: i32,
  d: i32,
  kick: f64,
  gx: f64,
  gy: f64,
  gz: f64,
  ρ: Doubles,
  μ: Doubles,
  V: Doubles,
  h: Doubles,
  v: Doubles,
  inertia: Doubles,
  diagonal: Doubles,
  load: Doubles,
): f64 {
  let most = 0.0;
  for (let i = from, k = d * from; i < to; i++, k += d) {
    const own = (ρ[i] * V[i]) / kick;
    inertia[i] = own;
    diagonal[i] = own;
    load[k] = own * (v[k] + kick * gx);
    load[k + 1] = own * (v[k + 1] + kick * gy);
    if (d === 3) load[k + 2] = own * (v[k + 2] + kick * gz);
    most = greater(most, (μ[i] * kick) / (ρ[i] * h[i] * h[i]));
  }
  return most;
}

/** out = force + load − inertia v */
export function findImbalance(
  from: i32,
  to: i32,
  d: i32,
  force: Doubles,
  load: Doubles,
  inertia: Doubles,
  v: Doubles,
  out: Doubles,
): void {
  for (let i = from; i < to; i++)
    for (let k = d * i; k < d * (i + 1); k++) out[k] = force[k] + (load[k] - inertia[i] * v[k]);
}

/** Writes τ, the mobility k/ρ, and τ over the projected volume. Returns the most mobility / τ, and tallies minus the least. */
export function findStabilisation(
  from: i32,
  to: i32,
  kick: f64,
  ρ: Doubles,
  μ: Doubles,
  h: Doubles,
  projectedVolume: Doubles,
  τ: Doubles,
  mobility: Doubles,
  projection: Doubles,
): f64 {
  let least = Infinity;
  let most = 0.0;
  for (let i = from; i < to; i++) {
    mobility[i] = kick / ρ[i];
    const ratio = 2 + (8 * μ[i] * mobility[i]) / (h[i] * h[i]);
    τ[i] = mobility[i] / ratio;
    projection[i] = τ[i] / projectedVolume[i];
    least = lesser(least, ratio);
    most = greater(most, ratio);
  }
  tally()[1] = -least;
  return most;
}

/** The compliance, and the source: the air that is lost in the move, less the compression so far and the pool's swelling. */
export function findCompliance(
  from: i32,
  to: i32,
  dt: f64,
  lead: f64,
  V: Doubles,
  κ: Doubles,
  p: Doubles,
  compression: Doubles,
  air: Doubles,
  airRate: Doubles,
  pool: Ints,
  swelling: Doubles,
  compliance: Doubles,
  source: Doubles,
): void {
  const rate = 1 / dt;
  for (let i = from; i < to; i++) {
    const softness = 1 / κ[i];
    compliance[i] = V[i] * (1 + lead) * softness * rate;
    source[i] =
      (lesser(air[i], airRate[i] * dt) - V[i] * (swelling[pool[i]] + compression[i] + lead * p[i] * softness)) * rate;
  }
}

/** out = [p + lead (p − before)] / κ */
export function findCompression(
  from: i32,
  to: i32,
  lead: f64,
  p: Doubles,
  before: Doubles,
  κ: Doubles,
  out: Doubles,
): void {
  for (let i = from; i < to; i++) out[i] = (p[i] + lead * (p[i] - before[i])) / κ[i];
}

/** p · (2 stabilised + compliance p) */
export function sumImpulse(from: i32, to: i32, p: Doubles, stabilised: Doubles, compliance: Doubles): f64 {
  let sum = 0.0;
  for (let i = from; i < to; i++) sum += p[i] * (2 * stabilised[i] + compliance[i] * p[i]);
  return sum;
}

export function addToDiagonal(from: i32, to: i32, start: Ints, values: Doubles, A: Doubles): void {
  for (let i = from; i < to; i++) A[start[i]] += values[i];
}
