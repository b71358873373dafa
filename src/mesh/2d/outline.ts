import type { Glider } from '../../geometry/2d/glider.js';
import { NO_FACET } from '../../geometry/barrier.js';
import { squaredDistance, triangleArea } from '../../geometry/space.js';
import { read, scaled, vector } from '../../geometry/vector.js';
import { grown } from '../../linalg/buffers.js';
import { REFINE } from '../../thresholds.js';
import { type Mesh, ON_SURFACE } from '../mesh.js';
import type { Particles } from '../particles.js';

const shift = vector();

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
  /** For each particle, its role in the last mesh. A new one is ON_SURFACE unless it is put between two that are not. */
  role = new Uint8Array(0);
  /** For each particle on the outline, the gradient of the enclosed volume along the ways that it can move. */
  private gradient = new Float64Array(0);
  private tracked = 0;

  constructor(
    readonly particles: Particles,
    readonly glider: Glider,
  ) {
    particles.arena.adopt(this);
  }

  get volume(): number {
    return this.particles.enclosedVolume(this.ends, this.edgeCount);
  }

  /** Starts from the faces of a mesh, where its particles are now. */
  trace(mesh: Mesh): void {
    this.edgeCount = mesh.faceCount;
    this.ends = grown(this.ends, 2 * mesh.faceCount);
    this.ends.set(mesh.faces.subarray(0, 2 * mesh.faceCount));
    this.tracked = 0;
    this.trackNewParticles();
    this.role.set(mesh.role.subarray(0, mesh.pattern.size));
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
    this.removed = grown(this.removed, count).fill(0, this.tracked, count);
    this.role = grown(this.role, count).fill(ON_SURFACE, this.tracked, count);
    this.tracked = count;
  }

  /** Puts a new particle into edge e, where the glider ended, with the values at `fraction` of the edge. */
  split(e: number, fraction: number): void {
    const b = this.ends[2 * e + 1];
    const middle = this.particles.addBetween(this.ends[2 * e], b, fraction, this.glider.end);
    this.ends[2 * e + 1] = middle;
    this.addEdge(middle, b);
    this.trackNewParticles();
    if (this.particles.isOnWall(middle)) this.role[middle] = this.role[this.ends[2 * e]] | this.role[b];
  }

  /** Removes a particle that has no edges, and hands its air to another. */
  remove(victim: number, heir: number): void {
    this.removed[victim] = 1;
    this.particles.bequeath(victim, heir);
  }

  /** Removes a particle, and hands its edges to another. The edge between them stays, with no length, until `mend`. */
  join(victim: number, survivor: number): void {
    for (const k of this.endsAt(victim)) this.ends[k] = survivor;
    this.role[survivor] |= this.role[victim];
    this.remove(victim, survivor);
  }

  /** Drops the edges that have nothing left to join. */
  mend(): void {
    const { ends } = this;
    let kept = 0;
    for (let e = 0; e < this.edgeCount; e++) {
      const a = ends[2 * e];
      const b = ends[2 * e + 1];
      if (a === b || this.removed[a] || this.removed[b]) continue;
      ends[2 * kept] = a;
      ends[2 * kept++ + 1] = b;
    }
    this.edgeCount = kept;
  }

  /** Keeps only the particles that `order` lists, in that order. This ends the editing. */
  rearrange(order: Int32Array): void {
    const { arena, count } = this.particles;
    const { ends } = this;
    const renumbered = arena.borrow(count);
    arena.kernels.invertOrder(order.length, order, renumbered);
    for (let k = 0; k < 2 * this.edgeCount; k++) ends[k] = renumbered[ends[k]];
    this.particles.rearrange(order, [this.role]);
  }

  /** Where a particle is among the `ends`. */
  private endsAt(i: number): number[] {
    const { arena } = this.particles;
    const count = 2 * this.edgeCount;
    return Array.from(arena.list(count, (list) => arena.kernels.findEqual(count, this.ends, i, list)));
  }

  private measureGradient(movers: readonly number[]): void {
    const { ends, particles } = this;
    const { position: x, facet, space } = particles;
    const { normal } = this.glider.facets;
    this.gradient = grown(this.gradient, 2 * particles.count);
    const { gradient } = this;
    for (const i of movers) gradient[2 * i] = gradient[2 * i + 1] = 0;
    for (const k of movers.flatMap((i) => this.endsAt(i))) {
      const i = ends[k];
      if (particles.isInCorner(i)) continue;
      const a = ends[k & ~1];
      const b = ends[k | 1];
      const share = space.depthAt((x[2 * i] + x[2 * a] + x[2 * b]) / 3) / 2;
      const nx = share * (x[2 * b + 1] - x[2 * a + 1]);
      const ny = share * (x[2 * a] - x[2 * b]);
      const f = facet[2 * i];
      const across = f === NO_FACET ? 0 : nx * normal[2 * f] + ny * normal[2 * f + 1];
      gradient[2 * i] += f === NO_FACET ? nx : nx - across * normal[2 * f];
      gradient[2 * i + 1] += f === NO_FACET ? ny : ny - across * normal[2 * f + 1];
    }
  }

  /** The curvature of the free surface at particle i, positive where the fluid bulges. It is 0 on a wall, or where surfaces meet. */
  curvature(i: number): number {
    const { ends, particles } = this;
    const x = particles.position;
    let [before, after, edges] = [i, i, 0];
    for (const k of this.endsAt(i)) {
      edges++;
      if (k % 2) before = ends[k - 1];
      else after = ends[k + 1];
    }
    if (edges !== 2 || particles.isOnWall(i)) return 0;
    const sides = squaredDistance(x, before, i) * squaredDistance(x, i, after) * squaredDistance(x, after, before);
    return (4 * triangleArea(x, before, i, after)) / Math.sqrt(sides);
  }

  /** The volume gained for each unit of distance that particle i moves along its gradient. */
  private swellRate(i: number): number {
    return Math.sqrt(this.gradient[2 * i] ** 2 + this.gradient[2 * i + 1] ** 2);
  }

  /** Moves particle i and its neighbours on the outline as little as will make the enclosed volume `target`. */
  swell(i: number, target: number): void {
    const { particles, ends } = this;
    const h = particles.size[i];
    const unit = particles.unitVolume(i);
    const movers = [...new Set([i, ...this.endsAt(i).map((k) => ends[k ^ 1])])];
    for (let pass = 0; pass < REFINE.swellPasses; pass++) {
      const missing = target - this.volume;
      if (Math.abs(missing) < REFINE.negligibleVolume * unit) return;
      this.measureGradient(movers);
      const rates = Array.from(movers, (j) => this.swellRate(j));
      const fastest = Math.max(...rates);
      if (fastest * h < REFINE.leastSwellRate * unit) return;
      const limit = (REFINE.largestSwell * h) / fastest;
      const scale = Math.max(-limit, Math.min(limit, missing / Math.hypot(...rates) ** 2));
      for (const j of movers) particles.glide(j, scaled(shift, scale, read(shift, this.gradient, j, 2)));
    }
  }
}
