// The potential energy is that of the gravity at time 0. What it has gained since, g − g₀, does work like any drive.

import type { Stepper } from '../stepper.js';

/** Its power on the velocities of the last move, and on those of the next. */
export function powersOfGravity({ model, domain, flow, walls, nextDroplets }: Stepper): [number, number] {
  const extra = flow.gravity.map((g, axis) => g - model.gravity[axis]);
  const { velocity, air, count, dimension: d } = domain.particles;
  const onFluid = (v: Float64Array): number => {
    let power = 0;
    for (let i = 0; i < count; i++) {
      const mass = flow.properties.density[i] * (domain.mesh.volume[i] - air[i]);
      for (let axis = 0; axis < d; axis++) power += mass * extra[axis] * v[d * i + axis];
    }
    return power;
  };
  const onDroplets = (droplets: typeof nextDroplets): number =>
    droplets.reduce(
      (sum, { material, volume, velocity: v }) =>
        sum + model.fluids[material].density * volume * extra.reduce((own, g, axis) => own + g * v[axis], 0),
      0,
    );
  const onBodies = (which: 'before' | 'velocity'): number =>
    walls.moving.reduce((sum, mover) => sum + mover.powerOfWeight(extra, mover[which]), 0);
  return [
    onFluid(velocity) + onDroplets(domain.droplets.list) + onBodies('before'),
    onFluid(flow.velocity) + onDroplets(nextDroplets) + onBodies('velocity'),
  ];
}
