import { between } from '../geometry/points.js';
import { inner, vector } from '../geometry/vector.js';
import { grown } from '../linalg/buffers.js';
import type { Droplet } from '../mesh/droplets.js';
import type { Stepper } from './stepper.js';

/** Velocities belong to half steps. This interpolates them to the time of the positions. */
export class State {
  velocity = new Float64Array(0);
  droplets: Droplet[] = [];
  /** How far now is from the middle of the last move to that of the next. */
  share = 0;

  constructor(readonly stepper: Stepper) {
    stepper.domain.particles.arena.adopt(this);
  }

  update(): void {
    const { domain, flow, lastDt, nextDroplets } = this.stepper;
    const { velocity: before, count, dimension, arena } = domain.particles;
    const after = flow.velocity;
    const share = lastDt / (lastDt + flow.step.dt);
    this.share = share;
    this.velocity = grown(this.velocity, dimension * count);
    arena.kernels.combineVectors(dimension * count, this.velocity, 1 - share, before, share, after);
    this.droplets = domain.droplets.list.map((droplet, k) => ({
      ...droplet,
      velocity: between(droplet.velocity, nextDroplets[k].velocity, share),
    }));
  }

  /**
   * Kinetic, gravitational from height 0, and elastic, of the fluid and the free bodies. The kinetic part is interpolated itself: the
   * mean of the velocities before and after an impact has less energy than either.
   */
  energy(): number {
    const { domain, flow, model, nextDroplets, walls } = this.stepper;
    const { position: x, velocity: before, compression, air, count, dimension: d, arena } = domain.particles;
    const { volume } = domain.mesh;
    const { velocity: after, properties } = flow;
    const { density, bulkModulus } = properties;
    const gravity = vector(model.gravity);
    const [gx, gy, gz] = gravity;
    const { share } = this;
    let energy = walls.moving.reduce((sum, mover) => sum + mover.energy(model.gravity, share), 0);
    energy += arena.kernels.sumEnergy(
      count,
      d,
      x,
      before,
      after,
      share,
      volume,
      air,
      density,
      bulkModulus,
      compression,
      gx,
      gy,
      gz,
    );
    domain.droplets.list.forEach((droplet, k) => {
      const squaredSpeed =
        (1 - share) * Math.hypot(...droplet.velocity) ** 2 + share * Math.hypot(...nextDroplets[k].velocity) ** 2;
      energy +=
        model.fluids[droplet.material].density *
        droplet.volume *
        (squaredSpeed / 2 - inner(gravity, vector(droplet.position)));
    });
    return energy;
  }

  maxSpeed(): number {
    const { count, dimension, arena } = this.stepper.domain.particles;
    arena.kernels.topSpeed(count, dimension, this.velocity);
    return this.droplets.reduce((most, { velocity }) => Math.max(most, Math.hypot(...velocity)), arena.team.most());
  }
}
