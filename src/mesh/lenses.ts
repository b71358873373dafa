// The mesh follows a curved wall by chords. Between each and the wall lies a lens: solid that the mesh has taken for fluid
// where the wall bulges, or fluid that it has missed in a hollow, which counts as negative. The particles at the ends of
// the chord hold that much less, so that a body displaces its true volume.

import { type FacetTable, NO_FACET } from '../geometry/barrier.js';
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
  /**
   * In space, the sides that lenses have on the walls of other bodies, as at the foot of a pier. Each has the ends of its chord,
   * a facet of its own wall and one of the other, and its area.
   */
  footings: number[][] = [];
  /** For each particle, 1 more than the number of its lens, or 0. */
  private slot = new Int32Array(0);

  constructor(private readonly facets: FacetTable) {}

  clear(particles: number): void {
    if (this.count > 0 || this.slot.length < particles)
      this.slot = filled(this.slot, Math.max(particles, this.slot.length));
    this.count = 0;
    this.footings = [];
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

  /** Takes them out of the lumped volumes of the cells. What a particle in a film has no room for goes to the rest of its body. */
  subtractFrom(lumped: Float64Array): void {
    const { particle, volume, facet } = this;
    const { body } = this.facets;
    const excess = new Map<number, { volume: number; room: number }>();
    const roomAt = (k: number): number => Math.max(0, WALL.largestLens * lumped[particle[k]]) - volume[k];
    for (let k = 0; k < this.count; k++) {
      if (roomAt(k) >= 0) continue;
      excess.set(body[facet[k]], { volume: (excess.get(body[facet[k]])?.volume ?? 0) - roomAt(k), room: 0 });
      volume[k] += roomAt(k);
    }
    for (let k = 0; k < this.count && excess.size > 0; k++) {
      const own = excess.get(body[facet[k]]);
      if (own) own.room += roomAt(k);
    }
    this.total = 0;
    for (let k = 0; k < this.count; k++) {
      const own = excess.size > 0 ? excess.get(body[facet[k]]) : undefined;
      if (own && own.room > 0) volume[k] += roomAt(k) * Math.min(1, own.volume / own.room);
      volume[k] = Math.max(volume[k], -Math.abs(lumped[particle[k]]));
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
    this.footings = archive.rows('footings', 5, this.footings);
  }
}
