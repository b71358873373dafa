// Round a sharp edge the velocity is singular, and much of it varies within the cells of one particle. The stabilisation's
// flux s = ∫ τ ∇N · (∇p − π) stands for that part, but is forgotten after each step, so it acts as a resistance: the edge
// looks a third of a spacing larger, and damps any vibration. Near an edge the flux is therefore kept, which gives it
// inertia (Codina's dynamic subscales). With τ = k/2ρ,
//
//   s = θ s⁻ + ∫ τ ∇N · (∇p − π),       θ = 1 − Δt |v − u| / h.
//
// It fades as the particles that carry it move past the edge, which has the velocity u.

import type { Walls } from '../bodies/walls.js';
import { norm, read, subtract, vectors } from '../geometry/vector.js';
import { filled } from '../linalg/buffers.js';
import type { Domain } from '../mesh/domain.js';
import { ON_SURFACE } from '../mesh/mesh.js';
import { FLOW, SPATIAL } from '../thresholds.js';

const [point, wall, past] = vectors(3);

export class Subscales {
  /** τ at the particles whose part of the stabilisation is kept, and 0 elsewhere. */
  private weight = new Float64Array(0);
  /** 1 − θ at the particles that this reaches, and −1 elsewhere. */
  private fading = new Float64Array(0);

  constructor(private readonly domain: Domain) {
    domain.particles.arena.adopt(this);
  }

  /** The anchors that are under water. */
  findEdges(): Int32Array {
    const { particles, mesh } = this.domain;
    return particles.flagged(particles.anchored).filter((i) => !(mesh.role[i] & ON_SURFACE));
  }

  /** out += θ s⁻. Fading and remeshing leave it a small sum in each pool, which is taken out, as it would make volume. */
  addTo(out: Float64Array): void {
    const { subscale, pool, count } = this.domain.particles;
    if (this.findEdges().length === 0) {
      subscale.fill(0, 0, count);
      return;
    }
    const sums = new Float64Array(2 * this.domain.pools.count);
    for (let i = 0; i < count; i++) {
      if (subscale[i] === 0) continue;
      sums[2 * pool[i]] += subscale[i];
      sums[2 * pool[i] + 1] += Math.abs(subscale[i]);
    }
    for (let i = 0; i < count; i++) {
      if (subscale[i] === 0) continue;
      subscale[i] -= (Math.abs(subscale[i]) * sums[2 * pool[i]]) / sums[2 * pool[i] + 1];
      out[i] += subscale[i];
    }
  }

  /**
   * Hands on the flux of the solution p and v, over a move of length dt. `force` is −π times the `projectedVolume`.
   */
  keep(
    walls: Walls,
    p: Float64Array,
    v: Float64Array,
    τ: Float64Array,
    force: Float64Array,
    projectedVolume: Float64Array,
  ): void {
    const { particles, mesh } = this.domain;
    const { position: x, subscale, facet, size, count, dimension: d, space, arena } = particles;
    const { start, column } = mesh.pattern;
    this.weight = filled(this.weight, count);
    this.fading = filled(this.fading, count).fill(-1, 0, count);
    const { weight, fading } = this;
    for (const i of this.findEdges()) {
      walls.velocityAt(facet[d * i], read(point, x, i, d), false, wall);
      let speed = 0;
      for (let s = start[i]; s < start[i + 1]; s++)
        speed = Math.max(speed, norm(subtract(past, read(past, v, column[s], d), wall)));
      const lost = Math.min(1, (walls.dt * speed) / (FLOW.subscaleTravel * size[i]));
      for (let s = start[i]; s < start[i + 1]; s++) {
        const j = column[s];
        if (mesh.role[j] & ON_SURFACE) continue;
        weight[j] = τ[j];
        for (let t = start[j]; t < start[j + 1]; t++) fading[column[t]] = Math.max(fading[column[t]], lost);
      }
    }
    arena.kernels.addSubscaleFlux(
      mesh.tasks,
      d,
      space.slope,
      x,
      mesh.cells,
      mesh.volume,
      SPATIAL.sliver,
      weight,
      p,
      force,
      projectedVolume,
      subscale,
    );
    for (let i = 0; i < count; i++) subscale[i] = fading[i] < 0 ? 0 : (1 - fading[i]) * subscale[i];
  }
}
