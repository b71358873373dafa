import { grown } from '../linalg/buffers.js';
import type { Droplet } from '../mesh/droplets.js';
import type { Stepper } from './stepper.js';

/** Velocities belong to half steps. This interpolates them to the time of the positions. */
export class State {
  velocity = new Float64Array(0);
  droplets: Droplet[] = [];

  constructor(readonly stepper: Stepper) {}

  update(): void {
    const { domain, flow, lastDt, nextDroplets } = this.stepper;
    const { velocity: before, count, dimension } = domain.particles;
    const after = flow.velocity;
    const share = lastDt / (lastDt + flow.step.dt);
    this.velocity = grown(this.velocity, dimension * count);
    const { velocity } = this;
    for (let k = 0; k < dimension * count; k++) velocity[k] = before[k] + share * (after[k] - before[k]);
    this.droplets = domain.droplets.list.map((droplet, k) => ({
      ...droplet,
      vx: droplet.vx + share * (nextDroplets[k].vx - droplet.vx),
      vy: droplet.vy + share * (nextDroplets[k].vy - droplet.vy),
    }));
  }

  /** Kinetic, gravitational from height 0, and elastic. */
  energy(): number {
    const { domain, flow, model } = this.stepper;
    const { position: x, compression, air, count } = domain.particles;
    const { volume } = domain.mesh;
    const { density, bulkModulus } = flow.properties;
    const [gx, gy] = model.gravity;
    const v = this.velocity;
    let energy = 0;
    for (let i = 0; i < count; i++) {
      const perMass = (v[2 * i] ** 2 + v[2 * i + 1] ** 2) / 2 - gx * x[2 * i] - gy * x[2 * i + 1];
      energy += (volume[i] - air[i]) * (density[i] * perMass + (bulkModulus[i] * compression[i] ** 2) / 2);
    }
    for (const d of this.droplets) {
      energy += model.fluids[d.material].density * d.volume * ((d.vx ** 2 + d.vy ** 2) / 2 - gx * d.x - gy * d.y);
    }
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
