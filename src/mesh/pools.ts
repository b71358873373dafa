import type { Archive } from '../linalg/archive.js';
import { filled, grown } from '../linalg/buffers.js';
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
  /** The lowest particle of each one's pool, and room to find that. */
  private root = new Int32Array(0);
  private share = new Float64Array(0);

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
    const { held } = this;
    const { pool, count } = this.particles;
    for (let i = 0; i < count; i++) held[pool[i]] += this.contentOf(i);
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
    const { pool, count } = this.particles;
    const { volume } = this.mesh;
    this.measure();
    this.share = filled(this.share, this.count + count);
    const pooledVolume = this.share.subarray(count);
    const { share, owed, held } = this;
    for (let i = 0; i < count; i++) pooledVolume[pool[i]] += volume[i];
    for (let i = 0; i < count; i++) {
      const p = pool[i];
      share[i] = this.contentOf(i) + ((owed[p] - held[p]) * volume[i]) / pooledVolume[p];
    }

    this.connect();
    this.count = 0;
    for (let i = 0; i < count; i++) {
      const root = this.root[i];
      pool[i] = root === i ? this.open(0) : pool[root];
      this.owed[pool[i]] += share[i];
    }
    this.measure();
  }

  persist(archive: Archive): void {
    this.count = archive.number('count', this.count);
    for (const key of ['owed', 'held'] as const) this[key] = archive.array(key, this[key], this.count);
  }

  /** V exp(compression), to second order, less the air. */
  private contentOf(i: number): number {
    const strain = this.particles.compression[i];
    return this.mesh.volume[i] * (1 + strain * (1 + strain / 2)) - this.particles.air[i];
  }

  private connect(): void {
    const { count, arena } = this.particles;
    const { start, column } = this.mesh.pattern;
    this.root = grown(this.root, 2 * count + 1);
    arena.kernels.findComponents(count, start, column, this.root, this.root.subarray(count));
  }
}
