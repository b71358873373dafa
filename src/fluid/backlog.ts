// A new mesh gives the same velocities a little divergence, and the pressure takes it out with an impulse that does not
// shrink with the step. Within one very short step that would be a spike of load. So where the scenario holds the step
// well under the one that the flow allows, T, this divergence is entered in a backlog b, and taken out over the time T:
//
//   b += ∫ N ∇·v on the new mesh − that on the old,      D v + … = (1 − Δt/T) b.
//
// The impulse is the same, and so is the volume that is misplaced in the meantime, as with a step of T.

import type { Walls } from '../bodies/walls.js';
import { NO_FACET } from '../geometry/barrier.js';
import { addTo, inner, read, subtract, vectors } from '../geometry/vector.js';
import { grown } from '../linalg/buffers.js';
import type { Domain } from '../mesh/domain.js';
import { SOLVER } from '../thresholds.js';

const [point, normal, u, v] = vectors(4);

export class Backlog {
  /** The share of it that the move to come leaves. */
  private kept = 0;
  private velocity = new Float64Array(0);

  constructor(
    private readonly domain: Domain,
    private readonly walls: Walls,
  ) {
    domain.particles.arena.adopt(this);
  }

  /** For a move that lasts a `share` of T. */
  plan(share: number): void {
    this.kept = 1 - share;
  }

  /** Adds its term to minus the left side of the mass equation. */
  addTo(residual: Float64Array): void {
    const { backlog, count, arena } = this.domain.particles;
    if (this.kept > 0) arena.kernels.combineVectors(count, residual, 1, residual, this.kept, backlog);
  }

  /** Must follow the move, and precede the remeshing. */
  open(): void {
    const { backlog, count, arena } = this.domain.particles;
    arena.kernels.combineVectors(count, backlog, this.kept, backlog, 0, backlog);
    if (this.kept === 0) return;
    this.walls.plan(undefined, this.walls.dt);
    this.addDivergence(-1);
  }

  /** Must follow the remeshing. Round an anchor, which fluid flows past, ∫ N ∇·v is not what the solve takes out, so none is kept. */
  close(): void {
    if (this.kept === 0) return;
    this.addDivergence(1);
    const { particles, mesh } = this.domain;
    const { start, column } = mesh.pattern;
    const { backlog, count } = particles;
    const rate = (SOLVER.largestBacklog * (1 - this.kept)) / this.walls.dt;
    for (let i = 0; i < count; i++) {
      const most = rate * Math.max(0, mesh.volume[i]);
      backlog[i] = Math.max(-most, Math.min(most, backlog[i]));
    }
    for (const i of particles.flagged(particles.anchored))
      for (let s = start[i]; s < start[i + 1]; s++) backlog[column[s]] = 0;
  }

  /** Across its walls a particle counts with their velocity, which the solve will give it. */
  private addDivergence(sign: number): void {
    const { particles, mesh } = this.domain;
    const { position, facet, anchored, backlog, count, dimension: d, space, arena } = particles;
    this.velocity = grown(this.velocity, d * count);
    const { velocity, walls } = this;
    velocity.set(particles.velocity.subarray(0, d * count));
    for (const i of particles.onWalls()) {
      for (let k = d * i; k < d * (i + 1) && facet[k] !== NO_FACET && !anchored[i]; k++) {
        subtract(u, walls.velocityAt(facet[k], read(point, position, i, d), false, u), read(v, velocity, i, d));
        addTo(read(normal, walls.facets.normal, facet[k], d), inner(u, normal), velocity, i, d);
      }
    }
    arena.kernels.addDivergence(mesh.tasks, d, space.slope, position, mesh.cells, velocity, sign, backlog);
  }
}
