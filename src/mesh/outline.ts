import { NO_FACET } from '../geometry/facets.js';
import type { Glider } from '../geometry/glider.js';
import { filled, grown } from '../linalg/buffers.js';
import { REFINE } from '../thresholds.js';
import type { Mesh } from './mesh.js';
import type { Particles } from './particles.js';

/**
 * The fluid's boundary between two meshes: the memory of the alpha shape. Particles are added and
 * removed through it, so that it stays closed.
 */
export class Outline {
  edgeCount = 0;
  /** Two particles for each edge, with the fluid on its left. */
  ends = new Int32Array(0);
  /** For each particle, 1 once it is to be removed. */
  removed = new Uint8Array(0);
  /** For each particle, the gradient of the enclosed volume with respect to its position. */
  gradient = new Float64Array(0);
  /** For each particle, the one that it was merged into, or itself. */
  private heir = new Int32Array(0);
  private tracked = 0;

  constructor(
    readonly particles: Particles,
    readonly glider: Glider,
  ) {}

  /** Starts from the faces of a mesh, where its particles are now. */
  trace(mesh: Mesh): void {
    this.edgeCount = 0;
    this.tracked = 0;
    for (let f = 0; f < mesh.faceCount; f++) this.addEdge(mesh.faces[2 * f], mesh.faces[2 * f + 1]);
    this.trackNewParticles();
  }

  addEdge(a: number, b: number): void {
    const e = this.edgeCount++;
    this.ends = grown(this.ends, 2 * e + 2);
    this.ends[2 * e] = a;
    this.ends[2 * e + 1] = b;
  }

  /** Must follow the addition of particles. */
  trackNewParticles(): void {
    const { count } = this.particles;
    this.removed = grown(this.removed, count);
    this.heir = grown(this.heir, count);
    for (let i = this.tracked; i < count; i++) {
      this.removed[i] = 0;
      this.heir[i] = i;
    }
    this.tracked = count;
  }

  /** Puts a new particle into edge e, where the glider ended, with the values at `fraction` of the edge. */
  split(e: number, fraction: number): void {
    const b = this.ends[2 * e + 1];
    const middle = this.particles.addBetween(this.ends[2 * e], b, fraction, this.glider);
    this.ends[2 * e + 1] = middle;
    this.addEdge(middle, b);
    this.trackNewParticles();
  }

  /** Removes a particle, and hands its edges and its air to another. */
  mergeInto(victim: number, survivor: number): void {
    this.removed[victim] = 1;
    this.heir[victim] = survivor;
    this.particles.air[survivor] += this.particles.air[victim];
  }

  /** The particle that stands for i after the merges so far. */
  survivorOf(i: number): number {
    let survivor = i;
    while (this.heir[survivor] !== survivor) survivor = this.heir[survivor];
    return survivor;
  }

  /** Joins the edges to the survivors of merges, and drops those with nothing left to join. */
  mend(): void {
    const { ends } = this;
    let kept = 0;
    for (let e = 0; e < this.edgeCount; e++) {
      const a = this.survivorOf(ends[2 * e]);
      const b = this.survivorOf(ends[2 * e + 1]);
      if (a === b || this.removed[a] || this.removed[b]) continue;
      ends[2 * kept] = a;
      ends[2 * kept++ + 1] = b;
    }
    this.edgeCount = kept;
  }

  /** Takes the removed particles out of storage. This ends the editing. */
  compact(): void {
    this.mend();
    const renumbered = this.heir;
    this.particles.remove(this.removed, renumbered);
    for (let k = 0; k < 2 * this.edgeCount; k++) this.ends[k] = renumbered[this.ends[k]];
  }

  measureGradient(): void {
    this.gradient = filled(this.gradient, 2 * this.particles.count);
    const { ends, gradient } = this;
    const x = this.particles.position;
    for (let e = 0; e < this.edgeCount; e++) {
      const a = ends[2 * e];
      const b = ends[2 * e + 1];
      const nx = (x[2 * b + 1] - x[2 * a + 1]) / 2;
      const ny = (x[2 * a] - x[2 * b]) / 2;
      gradient[2 * a] += nx;
      gradient[2 * b] += nx;
      gradient[2 * a + 1] += ny;
      gradient[2 * b + 1] += ny;
    }
  }

  /** The volume gained for each unit of distance that particle i can move outwards. */
  swellRate(i: number): number {
    const { gradient, particles } = this;
    if (particles.isInCorner(i)) return 0;
    const f = particles.facet[2 * i];
    if (f === NO_FACET) return Math.sqrt(gradient[2 * i] ** 2 + gradient[2 * i + 1] ** 2);
    const { normal } = this.glider.facets;
    return Math.abs(gradient[2 * i] * normal[2 * f + 1] - gradient[2 * i + 1] * normal[2 * f]);
  }

  /** Moves particle i outwards, or along its wall, so that the outline gains `volume`, within limits. */
  swell(i: number, volume: number): void {
    const { gradient, particles } = this;
    const rate = this.swellRate(i);
    if (rate < REFINE.coincident * particles.size[i]) return;
    const furthest = REFINE.largestSwell * particles.size[i];
    const scale = Math.max(-furthest, Math.min(furthest, volume / rate)) / rate;
    particles.glide(i, scale * gradient[2 * i], scale * gradient[2 * i + 1], this.glider);
  }
}
