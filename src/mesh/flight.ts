// Most particles are nowhere near a wall. They are neighbours in memory as in space, so one look clears a batch of them.

import type { Barrier } from '../geometry/barrier.js';
import { read, vectors } from '../geometry/vector.js';
import { filled, grown } from '../linalg/buffers.js';
import type { Particles } from './particles.js';

const BATCH = 16;

const [low, high] = vectors(2);

export class Flight {
  private boxes = new Float64Array(0);
  private clear = new Uint8Array(0);

  constructor(
    private readonly particles: Particles,
    private readonly barrier: Barrier,
  ) {
    particles.arena.adopt(this);
  }

  /** Moves by Δt v those that can meet no wall, and squeezes the air of all. Returns the others, in a borrowed array. */
  move(v: Float64Array, dt: number): Int32Array {
    const { position: x, facet, air, airRate, count, dimension: d, arena } = this.particles;
    const batches = Math.floor(count / BATCH);
    this.boxes = grown(this.boxes, 6 * batches);
    this.clear = filled(this.clear, batches + 1);
    const { boxes, clear } = this;
    arena.kernels.boundPaths(BATCH * batches, d, BATCH, x, v, dt, facet, boxes);
    for (let k = 0; k < batches; k++)
      clear[k] = Number(this.barrier.isClear(read(low, boxes, 2 * k, 3), read(high, boxes, 2 * k + 1, 3)));
    return arena.list(count, (list) =>
      arena.kernels.moveFreely(count, d, BATCH, clear, x, v, dt, facet, air, airRate, list),
    );
  }
}
