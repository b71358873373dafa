// Sums over the fluid and the free bodies, at the time of the positions.

import type { Stepper } from '../stepper.js';

export interface Totals {
  /**
   * Kinetic, gravitational from height 0, and elastic. The kinetic part is interpolated itself: the mean of the velocities
   * before and after an impact has less energy than either.
   */
  readonly energy: number;
  /** The part of it that is in motion, or in the strain of bodies. */
  readonly active: number;
  /** Its kinetic part is this much above m v⁻·v / 2, which is what leapfrog keeps. Between the two, the steps cannot tell. */
  readonly blur: number;
  /** What `energy` leaves out: the potential of the mass that compression has packed in, and a structure's dip at an impact. */
  readonly omitted: number;
  /** Of the fluid. The volume is that which it would have uncompressed. */
  readonly mass: number;
  readonly volume: number;
}

export const NO_TOTALS: Totals = { energy: NaN, active: NaN, blur: NaN, omitted: NaN, mass: NaN, volume: NaN };

export function totalsOf({ domain, flow, model, nextDroplets, walls, share }: Stepper): Totals {
  const { position: x, velocity: before, compression, air, count, dimension: d, arena } = domain.particles;
  const { density, bulkModulus } = flow.properties;
  const { gravity } = model;
  const [gx, gy, gz = 0] = gravity;
  let energy = arena.kernels.sumEnergy(
    count,
    d,
    x,
    before,
    flow.velocity,
    share,
    domain.mesh.volume,
    air,
    density,
    bulkModulus,
    compression,
    gx,
    gy,
    gz,
  );
  const { team } = arena;
  let [active, jolt, mass, omitted, volume] = [team.sum(1), team.sum(2), team.sum(3), team.sum(4), team.sum(5)];

  const { list } = domain.droplets;
  for (let k = 0; k < list.length; k++) {
    const { position, velocity, material } = list[k];
    const next = nextDroplets[k].velocity;
    const own = model.fluids[material].density * list[k].volume;
    for (let axis = 0; axis < d; axis++) {
      const kinetic = (own * ((1 - share) * velocity[axis] ** 2 + share * next[axis] ** 2)) / 2;
      energy += kinetic - own * gravity[axis] * position[axis];
      active += kinetic;
      jolt += own * (next[axis] - velocity[axis]) ** 2;
    }
    mass += own;
    volume += list[k].volume;
  }

  const weightless = gravity.map(() => 0);
  for (const mover of walls.moving) {
    const own = mover.energy(weightless, share);
    energy += mover.energy(gravity, share);
    active += Math.abs(own);
    if (!mover.body.structure) continue;
    // A structure interpolates its velocities, not their energy, and it can bounce within a step.
    const dip = (1 - share) * mover.energy(weightless, 0) + share * mover.energy(weightless, 1) - own;
    omitted += dip;
    jolt += 8 * dip;
  }
  return { energy, active, blur: jolt / 4, omitted, mass, volume };
}
