// A contact line that the fluid pulls on retreats over the wall at the speed of the flow there, |u|. Where the fluid
// draws back, as under a body that leaves the water, it just moves with the flow, and the suction holds
// (Korobkin, J. Fluid Mech. 737, 2013). Where the fluid runs on, as in a jet round a blunt body, it passes
// through the particles at
//
//   c = |u| + u·m,
//
// with m the way along the wall to the dry side. The line lies between particles: one is let go as soon as the line
// leaves it, and the next holds until the line has come that far. The free face between them carries the suction to
// about where the line is.

import { combine, inner, norm, normalise, read, subtract, vectors } from '../geometry/vector.js';
import { filled } from '../linalg/buffers.js';
import type { Domain } from '../mesh/domain.js';
import { ON_SURFACE, ON_WALL } from '../mesh/mesh.js';
import type { Walls } from './walls.js';

const [normal, way, outward, point, u] = vectors(5);

export class Peeling {
  /** `Particles.margin` as the move to come will leave it. It is negative at a particle that the line has passed. */
  private margin = new Float64Array(0);
  /** The particles that have become the last to touch a wall, each with a facet of that wall. */
  private readonly exposed = new Map<number, number>();
  /** Those of them that have been let go in turn, and so count as ON_SURFACE. */
  private readonly surfaced: number[] = [];

  constructor(
    private readonly domain: Domain,
    private readonly walls: Walls,
  ) {}

  /** Starts a step, or another attempt at it. */
  begin(): void {
    const { particles, mesh } = this.domain;
    for (const i of this.surfaced.splice(0)) mesh.role[i] &= ~ON_SURFACE;
    this.exposed.clear();
    this.margin = filled(this.margin, particles.count);
    for (const i of particles.onWalls()) if (mesh.role[i] & ON_SURFACE) this.margin[i] = particles.margin[i];
  }

  /** Moves the contact line at particle i, which pulls on a facet. Returns whether that frees the particle. */
  retreat(i: number, facet: number): boolean {
    const { walls, margin } = this;
    const { position, velocity, dimension: d } = this.domain.particles;
    const next = this.lookInwards(i, facet);
    // A patch with no particle inside its contact line is too small to hold a suction.
    if (next === Infinity) return true;
    walls.velocityAt(facet, read(point, position, i, d), false, u);
    subtract(u, read(way, velocity, i, d), u);
    combine(u, u, -inner(u, normal), normal);
    margin[i] -= walls.dt * (norm(u) + inner(u, outward));
    if (margin[i] > 0) return false;
    this.handOn(i, facet, next);
    return true;
  }

  /** A fast line passes several particles in a step. Lets go of those, as far as their `pressure` is a suction. */
  followThrough(pressure: Float64Array, letGo: (particle: number, normal: Float64Array) => void): void {
    const { particles, mesh } = this.domain;
    for (const [i, facet] of this.exposed) {
      if (this.margin[i] > 0 || pressure[i] >= 0 || particles.anchored[i]) continue;
      mesh.role[i] |= ON_SURFACE;
      this.surfaced.push(i);
      this.handOn(i, facet, this.lookInwards(i, facet));
      letGo(i, normal);
    }
  }

  /** Takes note that the move has been made. */
  commit(): void {
    const { particles } = this.domain;
    for (const i of this.exposed.keys()) this.margin[i] = Math.max(0, this.margin[i]);
    particles.margin.set(this.margin.subarray(0, particles.count));
    this.surfaced.length = 0;
  }

  /** Frees the particles that have peeled off, as `touching` has it, without waiting for the move. Returns whether there were any. */
  takeEffect(touching: Int32Array): boolean {
    const { particles, mesh } = this.domain;
    if (this.exposed.size === 0) return false;
    particles.facet.set(touching.subarray(0, particles.dimension * particles.count));
    for (const i of this.exposed.keys()) mesh.role[i] |= ON_SURFACE;
    this.commit();
    return true;
  }

  /** The distance from particle i to the next one on the wall of a facet. Sets `normal`, and `outward` to m. */
  private lookInwards(i: number, facet: number): number {
    const { particles, mesh } = this.domain;
    const { start, column } = mesh.pattern;
    read(normal, this.walls.facets.normal, facet, particles.dimension);
    let nearest = Infinity;
    outward.fill(0);
    for (let s = start[i] + 1; s < start[i + 1]; s++) {
      if (!this.isWetted(column[s])) continue;
      const distance = norm(particles.offset(column[s], i, way));
      nearest = Math.min(nearest, distance);
      combine(outward, outward, 1 / distance, way);
    }
    normalise(outward);
    return nearest;
  }

  /** Hands the line from particle i to its neighbours on the wall, which are a `distance` further in. */
  private handOn(i: number, facet: number, distance: number): void {
    const { start, column } = this.domain.mesh.pattern;
    const { margin, exposed } = this;
    for (let s = start[i] + 1; s < start[i + 1]; s++) {
      const j = column[s];
      if (!this.isWetted(j)) continue;
      margin[j] = Math.max(exposed.has(j) ? margin[j] : -Infinity, margin[i] + distance);
      exposed.set(j, facet);
    }
    margin[i] = 0;
  }

  /** Whether particle j is inside the contact line, on a wall that faces about the same way as `normal`. */
  private isWetted(j: number): boolean {
    const { particles, mesh } = this.domain;
    return mesh.role[j] === ON_WALL && this.walls.sideLike(particles.facet, j, normal) >= 0;
  }
}
