import { between } from '../geometry/points.js';
import { grown } from '../linalg/buffers.js';
import type { Droplet } from '../mesh/droplets.js';
import type { Stepper } from './stepper.js';

/** Velocities belong to half steps. This interpolates them to the time of the positions. */
export class State {
  velocity = new Float64Array(0);
  droplets: Droplet[] = [];

  constructor(readonly stepper: Stepper) {
    stepper.domain.particles.arena.adopt(this);
  }

  update(): void {
    const { domain, flow, share, nextDroplets } = this.stepper;
    const { velocity: before, count, dimension, arena } = domain.particles;
    const after = flow.velocity;
    this.velocity = grown(this.velocity, dimension * count);
    arena.kernels.combineVectors(dimension * count, this.velocity, 1 - share, before, share, after);
    this.droplets = domain.droplets.list.map((droplet, k) => ({
      ...droplet,
      velocity: between(droplet.velocity, nextDroplets[k].velocity, share),
    }));
  }

  maxSpeed(): number {
    const { count, dimension, arena } = this.stepper.domain.particles;
    arena.kernels.topSpeed(count, dimension, this.velocity);
    return this.droplets.reduce((most, { velocity }) => Math.max(most, Math.hypot(...velocity)), arena.team.most());
  }
}
