// The mesh follows a curved wall by chords. Between each and the wall lies a lens: solid that the mesh has taken for fluid
// where the wall bulges, or fluid that it has missed in a hollow, which counts as negative. The particles at the ends of
// the chord hold that much less, so that a body displaces its true volume.

import { NO_FACET } from '../geometry/barrier.js';
import type { Archive } from '../linalg/archive.js';
import { filled, grown } from '../linalg/buffers.js';
import { WALL } from '../thresholds.js';

export class Lenses {
  count = 0;
  /** For each: its particle, a facet of its wall there, and its volume. */
  particle = new Int32Array(0);
  facet = new Int32Array(0);
  volume = new Float64Array(0);
  /** The sum of those volumes. */
  total = 0;
  /** For each particle, 1 more than the number of its lens, or 0. */
  private slot = new Int32Array(0);

  clear(particles: number): void {
    if (this.count > 0 || this.slot.length < particles)
      this.slot = filled(this.slot, Math.max(particles, this.slot.length));
    this.count = 0;
  }

  add(particle: number, facet: number, volume: number): void {
    if (volume === 0 || facet === NO_FACET) return;
    if (this.slot[particle] === 0) {
      const k = this.count++;
      this.slot[particle] = this.count;
      this.particle = grown(this.particle, this.count);
      this.facet = grown(this.facet, this.count);
      this.volume = grown(this.volume, this.count);
      this.particle[k] = particle;
      this.facet[k] = facet;
      this.volume[k] = 0;
    }
    this.volume[this.slot[particle] - 1] += volume;
  }

  /** Takes them out of the lumped volumes of the cells. */
  subtractFrom(lumped: Float64Array): void {
    const { particle, volume } = this;
    this.total = 0;
    for (let k = 0; k < this.count; k++) {
      const most = WALL.largestLens * Math.max(0, lumped[particle[k]]);
      volume[k] = Math.max(-most, Math.min(most, volume[k]));
      lumped[particle[k]] -= volume[k];
      this.total += volume[k];
    }
  }

  addTo(lumped: Float64Array): void {
    for (let k = 0; k < this.count; k++) lumped[this.particle[k]] += this.volume[k];
  }

  persist(archive: Archive): void {
    if (!archive.has('count')) return;
    this.count = archive.number('count', this.count);
    this.total = archive.number('total', this.total);
    this.particle = archive.array('particle', this.particle, this.count);
    this.facet = archive.array('facet', this.facet, this.count);
    this.volume = archive.array('volume', this.volume, this.count);
  }
}
