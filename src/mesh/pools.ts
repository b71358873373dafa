import type { Archive } from '../linalg/archive.js';
import { filled, grown } from '../linalg/buffers.js';
import { CORRECTION, DROPLET } from '../thresholds.js';
import type { Mesh } from './mesh.js';
import type { Particles } from './particles.js';

/**
 * The connected bodies of fluid, and the volume that each should have. The account follows pools as
 * they join and divide, so that no correction moves fluid from one to another.
 */
export class Pools {
  count = 0;
  /** The uncompressed volume that each pool should have. */
  owed = new Float64Array(0);
  /** The uncompressed volume that each pool has, as of the last `measure`. */
  held = new Float64Array(0);
  /** The volume that each takes up. */
  private volume = new Float64Array(0);
  private debt = new Float64Array(0);

  constructor(
    private readonly particles: Particles,
    private readonly mesh: Mesh,
  ) {
    particles.arena.adopt(this);
  }

  /** Opens an account for a new pool, and returns its number. */
  open(volume: number): number {
    this.owed = grown(this.owed, this.count + 1);
    this.owed[this.count] = volume;
    return this.count++;
  }

  /** Sums each pool's volume from the mesh's lumped volumes. */
  measure(): void {
    this.held = filled(this.held, this.count);
    this.volume = filled(this.volume, this.count);
    const { pool, compression, air, count, arena } = this.particles;
    arena.kernels.sumPools(count, pool, this.mesh.volume, compression, air, this.held, this.volume);
  }

  /** The small pools whose volume the last move has changed past belief. A few cells that strike a wall cannot follow that. */
  findBurst(): Set<number> {
    const { particles } = this;
    const { pool, dimension: d, arena } = particles;
    const { faces, faceCount } = this.mesh;
    const small = new Map<number, number[]>();
    for (let k = 0; k < d * faceCount && this.count > 1; k += d) {
      const p = pool[faces[k]];
      if (this.held[p] >= CORRECTION.smallPool * particles.unitVolume(faces[k])) continue;
      if (!small.has(p)) small.set(p, []);
      for (let end = k; end < k + d; end++) small.get(p)?.push(faces[end]);
    }
    const burst = new Set<number>();
    for (const [p, ends] of small) {
      const own = arena.borrow(ends.length);
      own.set(ends);
      if (Math.abs(particles.enclosedVolume(own, ends.length / d) / this.volume[p] - 1) > DROPLET.burst) burst.add(p);
    }
    return burst;
  }

  /** Accepts what each pool holds as what it should hold. */
  settle(): void {
    this.owed.set(this.held.subarray(0, this.count));
  }

  /** The pool with the most fluid, or −1 if there is none. */
  largest(): number {
    let largest = -1;
    for (let pool = 0; pool < this.count; pool++) {
      if (largest < 0 || this.held[pool] > this.held[largest]) largest = pool;
    }
    return largest;
  }

  /** Finds the pools of a new mesh. What each old pool was owed goes with its particles, by volume. */
  relabel(): void {
    const { pool, count, arena } = this.particles;
    const { volume, pattern } = this.mesh;
    this.measure();
    this.debt = grown(this.debt, this.count);
    for (let p = 0; p < this.count; p++) this.debt[p] = (this.owed[p] - this.held[p]) / this.volume[p];

    const next = arena.borrow(2 * count + 1);
    this.count = arena.kernels.findComponents(count, pattern.start, pattern.column, next, next.subarray(count));
    this.owed = filled(this.owed, this.count);
    arena.kernels.handOnDebts(count, pool, next, volume, this.debt, this.owed);
    this.measure();
    for (let p = 0; p < this.count; p++) this.owed[p] += this.held[p];
  }

  persist(archive: Archive): void {
    this.count = archive.number('count', this.count);
    for (const key of ['owed', 'held'] as const) this[key] = archive.array(key, this[key], this.count);
    if (archive.restoring) this.measure();
  }
}
