import { grown } from '../linalg/buffers.js';
import type { Particles } from './particles.js';

/** The kernel's counts of digits. */
const DIGITS = 1025;

/** Orders particles along a Z-shaped curve, so that those which are near in space are near in memory. */
export class SpatialOrder {
  private work = new Int32Array(0);

  constructor(private readonly particles: Particles) {
    particles.arena.adopt(this);
  }

  /** Those that are not `removed`, in order. The array is reused. */
  without(removed: Uint8Array): Int32Array {
    const { count, dimension, position, arena } = this.particles;
    this.work = grown(this.work, 3 * count + DIGITS);
    return this.work.subarray(0, arena.kernels.sortAlongCurve(count, dimension, position, removed, this.work));
  }
}
