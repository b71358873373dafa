// AssemblyScript. Sums and limits over the particles.
import { Doubles, Ints } from '../../linalg/kernels/arrays';
import { greater } from '../../linalg/kernels/numbers';
import { tally, task } from '../../linalg/kernels/thread';
import { add, dot, squaredDistance } from '../../mesh/kernels/cell';

/** Returns Σ m |v|², and tallies Σ m v and then Σ m. */
export function sumMotion(from: i32, to: i32, d: i32, density: Doubles, volume: Doubles, v: Doubles): f64 {
  const sums = tally().from(1);
  let twiceEnergy = 0.0;
  sums.clear(4);
  for (let i = from; i < to; i++) {
    const mass = density[i] * volume[i];
    add(d, sums, mass, v.from(d * i));
    sums[3] += mass;
    twiceEnergy += mass * dot(d, v.from(d * i), v.from(d * i));
  }
  return twiceEnergy;
}

/** The most spacings that a particle covers in a second. It is NaN if any velocity is. */
export function topRate(from: i32, to: i32, d: i32, v: Doubles, size: Doubles): f64 {
  let squared = 0.0;
  let sum = 0.0;
  for (let i = from; i < to; i++) {
    const own = dot(d, v.from(d * i), v.from(d * i)) / (size[i] * size[i]);
    squared = greater(squared, own);
    sum += own;
  }
  return sum >= 0 ? sqrt(squared) : sum;
}

/**
 * Returns the kinetic energy that a kick from v⁻ to v gives beyond the work of gravity. That gives the velocity (gx, gy, gz).
 * Forces work on the velocity a `share` of the way between the two. Tallies the flow's kinetic energy, Σ m h, and the elastic energy.
 */
export function energyGained(
  from: i32,
  to: i32,
  d: i32,
  density: Doubles,
  volume: Doubles,
  before: Doubles,
  v: Doubles,
  share: f64,
  size: Doubles,
  bulkModulus: Doubles,
  compression: Doubles,
  gx: f64,
  gy: f64,
  gz: f64,
): f64 {
  let gain = 0.0;
  let kinetic = 0.0;
  let spacing = 0.0;
  let elastic = 0.0;
  for (let i = from; i < to; i++) {
    const mass = density[i] * volume[i];
    for (let axis = 0, k = d * i; axis < d; axis++, k++) {
      const mean = before[k] + share * (v[k] - before[k]);
      gain += mass * mean * (v[k] - before[k] - (axis === 0 ? gx : axis === 1 ? gy : gz));
      kinetic += mass * mean * mean;
    }
    spacing += mass * size[i];
    elastic += volume[i] * bulkModulus[i] * compression[i] * compression[i];
  }
  const sums = tally().from(1);
  sums[0] = kinetic / 2;
  sums[1] = spacing;
  sums[2] = elastic / 2;
  return gain;
}

/** The most spacings in a second by which an edge grows, at the particles that cover more than `least`. */
export function topStretch(
  from: i32,
  to: i32,
  d: i32,
  x: Doubles,
  v: Doubles,
  size: Doubles,
  least: f64,
  start: Ints,
  column: Ints,
): f64 {
  let top = 0.0;
  for (let i = from; i < to; i++) {
    if (dot(d, v.from(d * i), v.from(d * i)) <= least * least * size[i] * size[i]) continue;
    for (let s = start[i] + 1, end = start[i + 1]; s < end; s++) {
      const j = column[s];
      let growth = 0.0;
      for (let axis = 0; axis < d; axis++)
        growth += (v[d * j + axis] - v[d * i + axis]) * (x[d * j + axis] - x[d * i + axis]);
      if (growth > 0)
        top = greater(top, (growth * growth) / (squaredDistance(d, x.from(d * i), x.from(d * j)) * size[i] * size[i]));
    }
  }
  return sqrt(top);
}

/** Counts the particles that cover more than `least` spacings in a second, in `bins` steps down from `top`. Each task has a row. */
export function countRates(
  from: i32,
  to: i32,
  d: i32,
  v: Doubles,
  size: Doubles,
  least: f64,
  top: f64,
  bins: i32,
  rows: Ints,
): void {
  const counts = rows.from((bins + 1) * task());
  for (let i = from; i < to; i++) {
    const squared = dot(d, v.from(d * i), v.from(d * i)) / (size[i] * size[i]);
    if (squared > least * least) counts[max(0, i32((bins * (top - sqrt(squared))) / (top - least)))]++;
  }
}

/**
 * Returns the energy: kinetic, potential under the gravity (gx, gy, gz), and elastic. The kinetic part is a `share` of the way from
 * before to after. Tallies that part, Σ m |after − before|², the mass, the potential of the mass that compression has packed in, and
 * the uncompressed volume.
 */
export function sumEnergy(
  from: i32,
  to: i32,
  d: i32,
  x: Doubles,
  before: Doubles,
  after: Doubles,
  share: f64,
  volume: Doubles,
  air: Doubles,
  density: Doubles,
  bulkModulus: Doubles,
  compression: Doubles,
  gx: f64,
  gy: f64,
  gz: f64,
): f64 {
  let stored = 0.0;
  let kinetic = 0.0;
  let jolt = 0.0;
  let wholeMass = 0.0;
  let packed = 0.0;
  let uncompressed = 0.0;
  for (let i = from, k = d * from; i < to; i++, k += d) {
    const own = volume[i] - air[i];
    const mass = density[i] * own;
    const strain = compression[i];
    const potential = -mass * (gx * x[k] + gy * x[k + 1] + (d === 3 ? gz * x[k + 2] : 0));
    kinetic +=
      mass * ((1 - share) * dot(d, before.from(k), before.from(k)) + share * dot(d, after.from(k), after.from(k)));
    jolt += mass * squaredDistance(d, before.from(k), after.from(k));
    stored += potential + (own * bulkModulus[i] * strain * strain) / 2;
    wholeMass += mass * (1 + strain);
    packed += potential * strain;
    uncompressed += own * (1 + strain);
  }
  const sums = tally().from(1);
  sums[0] = kinetic / 2;
  sums[1] = jolt;
  sums[2] = wholeMass;
  sums[3] = packed;
  sums[4] = uncompressed;
  return stored + kinetic / 2;
}

export function topSpeed(from: i32, to: i32, d: i32, v: Doubles): f64 {
  let squared = 0.0;
  for (let i = from; i < to; i++) squared = greater(squared, dot(d, v.from(d * i), v.from(d * i)));
  return sqrt(squared);
}
