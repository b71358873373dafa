import { grown } from '../linalg/buffers.js';
import type { Droplet } from '../mesh/droplets.js';
import type { Stepper } from './stepper.js';

/** Velocities belong to half steps. This interpolates them to the time of the positions. */
export class State {
  velocity = new Float64Array(0);
  droplets: Droplet[] = [];
  /** How far now is from the middle of the last move to that of the next. */
  share = 0;

  constructor(readonly stepper: Stepper) {}

  update(): void {
    const { domain, flow, lastDt, nextDroplets } = this.stepper;
    const { velocity: before, count, dimension } = domain.particles;
    const after = flow.velocity;
    const share = lastDt / (lastDt + flow.step.dt);
    this.share = share;
    this.velocity = grown(this.velocity, dimension * count);
    const { velocity } = this;
    for (let k = 0; k < dimension * count; k++) velocity[k] = before[k] + share * (after[k] - before[k]);
    this.droplets = domain.droplets.list.map((droplet, k) => ({
      ...droplet,
      vx: droplet.vx + share * (nextDroplets[k].vx - droplet.vx),
      vy: droplet.vy + share * (nextDroplets[k].vy - droplet.vy),
    }));
  }

  /**
   * Kinetic, gravitational from height 0, and elastic, of the fluid and the free bodies. The kinetic part is interpolated itself: the
   * mean of the velocities before and after an impact has less energy than either.
   */
  energy(): number {
    const { domain, flow, model, nextDroplets, walls } = this.stepper;
    const { position: x, velocity: before, compression, air, count } = domain.particles;
    const { volume } = domain.mesh;
    const { velocity: after, properties } = flow;
    const { density, bulkModulus } = properties;
    const [gx, gy] = model.gravity;
    const { share } = this;
    let energy = walls.moving.reduce((sum, mover) => sum + mover.energy(model.gravity, share), 0);
    for (let i = 0; i < count; i++) {
      const squaredSpeed =
        (1 - share) * (before[2 * i] ** 2 + before[2 * i + 1] ** 2) +
        share * (after[2 * i] ** 2 + after[2 * i + 1] ** 2);
      const perMass = squaredSpeed / 2 - gx * x[2 * i] - gy * x[2 * i + 1];
      energy += (volume[i] - air[i]) * (density[i] * perMass + (bulkModulus[i] * compression[i] ** 2) / 2);
    }
    domain.droplets.list.forEach((droplet, k) => {
      const next = nextDroplets[k];
      const squaredSpeed = (1 - share) * (droplet.vx ** 2 + droplet.vy ** 2) + share * (next.vx ** 2 + next.vy ** 2);
      energy +=
        model.fluids[droplet.material].density * droplet.volume * (squaredSpeed / 2 - gx * droplet.x - gy * droplet.y);
    });
    return energy;
  }

  maxSpeed(): number {
    const v = this.velocity;
    let squared = 0;
    for (let i = 0, n = this.stepper.domain.particles.count; i < n; i++)
      squared = Math.max(squared, v[2 * i] ** 2 + v[2 * i + 1] ** 2);
    for (const { vx, vy } of this.droplets) squared = Math.max(squared, vx ** 2 + vy ** 2);
    return Math.sqrt(squared);
  }
}
