import { NO_FACET } from '../geometry/facets.js';
import type { Glider } from '../geometry/glider.js';
import type { Space } from '../geometry/space.js';
import type { Archive } from '../linalg/archive.js';
import { grown } from '../linalg/buffers.js';

/** The particles that the mesh joins, with all that they carry. Vectors are stored as x, y, x, y, … */
export class Particles {
  readonly dimension = 2;
  count = 0;

  position = new Float64Array(0);
  /** The velocity with which each particle came here, half a step behind its position. */
  velocity = new Float64Array(0);
  pressure = new Float64Array(0);
  /** The volumetric strain, positive in compression: pressure over bulk modulus. */
  compression = new Float64Array(0);
  /** The spacing that the mesh should have here. */
  size = new Float64Array(0);
  /** Empty volume, caught where two surfaces were joined, that is still to be squeezed out. */
  air = new Float64Array(0);
  /** The rate at which that volume was closing when it was caught. Any faster would pull the surfaces together. */
  airRate = new Float64Array(0);
  /** The lumped volume that each had in the last mesh. It is infinite for a new particle, which has gained nothing. */
  formerVolume = new Float64Array(0);
  /** An index into the model's fluids. */
  material = new Int32Array(0);
  /** The connected body of fluid to which the particle belongs. */
  pool = new Int32Array(0);
  /** Two for each particle: the facet that it touches and, in a corner, the one that begins there. */
  facet = new Int32Array(0);
  /** 1 where a particle stays on a corner while fluid flows past, so that the mesh keeps that corner. */
  anchored = new Uint8Array(0);

  constructor(readonly space: Space) {}

  /** Appends a particle at rest, and returns its index. */
  add(x: number, y: number, size: number, material: number, pool: number): number {
    const i = this.append();
    this.position[2 * i] = x;
    this.position[2 * i + 1] = y;
    this.velocity[2 * i] = this.velocity[2 * i + 1] = 0;
    this.pressure[i] = this.compression[i] = this.air[i] = this.airRate[i] = this.anchored[i] = 0;
    this.facet[2 * i] = this.facet[2 * i + 1] = NO_FACET;
    this.formerVolume[i] = Infinity;
    this.size[i] = size;
    this.material[i] = material;
    this.pool[i] = pool;
    return i;
  }

  /** Appends a particle where `glider` ended, with values at `fraction` of the way from a to b. */
  addBetween(a: number, b: number, fraction: number, glider: Glider): number {
    const i = this.append();
    this.copy(a, i);
    this.air[i] = this.airRate[i] = 0;
    // Halving the two triangles on an edge takes about a sixth of the volume of each of its ends.
    const { formerVolume } = this;
    formerVolume[i] = (formerVolume[a] + formerVolume[b]) / 6;
    formerVolume[a] *= 5 / 6;
    formerVolume[b] *= 5 / 6;
    this.blend(i, b, fraction);
    this.place(i, glider);
    return i;
  }

  /** Moves the values that i carries `fraction` of the way to those of j. */
  blend(i: number, j: number, fraction: number): void {
    const { pressure, compression, size } = this;
    this.mixVelocity(i, j, fraction);
    pressure[i] += fraction * (pressure[j] - pressure[i]);
    compression[i] += fraction * (compression[j] - compression[i]);
    size[i] += fraction * (size[j] - size[i]);
  }

  mixVelocity(i: number, j: number, fraction: number): void {
    const { velocity } = this;
    velocity[2 * i] += fraction * (velocity[2 * j] - velocity[2 * i]);
    velocity[2 * i + 1] += fraction * (velocity[2 * j + 1] - velocity[2 * i + 1]);
  }

  /** Moves a particle as far as the walls allow. One in a corner stays there. */
  glide(i: number, dx: number, dy: number, glider: Glider): void {
    if (this.isInCorner(i)) return;
    glider.move(this.position[2 * i], this.position[2 * i + 1], this.facet[2 * i], dx, dy);
    this.place(i, glider);
  }

  /** Puts a particle where `glider` ended. */
  place(i: number, glider: Glider): void {
    this.position[2 * i] = glider.x;
    this.position[2 * i + 1] = glider.y;
    this.facet[2 * i] = glider.facet;
    this.facet[2 * i + 1] = glider.second;
    this.anchored[i] = glider.anchored ? 1 : 0;
  }

  /** The air that particle i is rid of within a time. */
  airLost(i: number, time: number): number {
    return Math.min(this.air[i], this.airRate[i] * time);
  }

  /** Gives up on the air, which the next remeshing then counts as fluid. Returns whether there was any. */
  stopSqueezing(): boolean {
    const any = this.airRate.subarray(0, this.count).some((rate) => rate > 0);
    this.airRate.fill(0);
    return any;
  }

  /** About the volume that a particle should have there. */
  unitVolume(i: number): number {
    return this.space.unitVolume(this.position[2 * i], this.size[i]);
  }

  isOnWall(i: number): boolean {
    return this.facet[2 * i] !== NO_FACET;
  }

  isInCorner(i: number): boolean {
    return this.facet[2 * i + 1] !== NO_FACET;
  }

  /** The distance between two particles, in their mean spacing. */
  separation(a: number, b: number): number {
    const { position: x, size } = this;
    return (2 * Math.sqrt((x[2 * b] - x[2 * a]) ** 2 + (x[2 * b + 1] - x[2 * a + 1]) ** 2)) / (size[a] + size[b]);
  }

  /** Removes the particles flagged in `removed`, and writes each survivor's new index to `renumbered`. */
  remove(removed: Uint8Array, renumbered: Int32Array): void {
    let count = this.count;
    for (let i = 0; i < count; i++) {
      renumbered[i] = i;
      if (!removed[i]) continue;
      do count--;
      while (count > i && removed[count]);
      if (count === i) break;
      this.copy(count, i);
      renumbered[count] = i;
    }
    this.count = count;
  }

  persist(archive: Archive): void {
    const count = archive.number('count', this.count);
    this.count = count;
    for (const key of ['position', 'velocity'] as const) this[key] = archive.array(key, this[key], 2 * count);
    for (const key of ['pressure', 'compression', 'size', 'air', 'airRate', 'formerVolume'] as const)
      this[key] = archive.array(key, this[key], count);
    for (const key of ['material', 'pool'] as const) this[key] = archive.array(key, this[key], count);
    this.facet = archive.array('facet', this.facet, 2 * count);
    this.anchored = archive.array('anchored', this.anchored, count);
  }

  private copy(from: number, to: number): void {
    for (let k = 0; k < 2; k++) {
      this.position[2 * to + k] = this.position[2 * from + k];
      this.velocity[2 * to + k] = this.velocity[2 * from + k];
      this.facet[2 * to + k] = this.facet[2 * from + k];
    }
    this.pressure[to] = this.pressure[from];
    this.compression[to] = this.compression[from];
    this.size[to] = this.size[from];
    this.formerVolume[to] = this.formerVolume[from];
    this.air[to] = this.air[from];
    this.airRate[to] = this.airRate[from];
    this.material[to] = this.material[from];
    this.pool[to] = this.pool[from];
    this.anchored[to] = this.anchored[from];
  }

  private append(): number {
    const count = ++this.count;
    this.position = grown(this.position, 2 * count);
    this.velocity = grown(this.velocity, 2 * count);
    this.facet = grown(this.facet, 2 * count);
    this.pressure = grown(this.pressure, count);
    this.compression = grown(this.compression, count);
    this.size = grown(this.size, count);
    this.formerVolume = grown(this.formerVolume, count);
    this.air = grown(this.air, count);
    this.airRate = grown(this.airRate, count);
    this.material = grown(this.material, count);
    this.pool = grown(this.pool, count);
    this.anchored = grown(this.anchored, count);
    return count - 1;
  }
}
