// The viscous force −∫ ∇N_i · σ, with the stress
//
//   σ = 2 (μ + μ_t) ε + 2 μ_n (ε − ε̄),
//
// where ε is the strain rate, μ the fluid's own viscosity, and a bar the projection onto the particles. The two sub-grid
// viscosities see only what varies from cell to cell, so both vanish for a linear velocity, and neither depends on the frame.
//
//   μ_t = ρ (c h)² |∇ × v| min(1, |∇v − ∇v̄| / |a ∇v|)⁴      calms broken water, and vanishes in irrotational flow too
//   μ_n = b ρ (c h)² |∇v|                                   damps the noise that an irregular mesh stirs up
//
// Neither acts round a contact line that peels back or lies on a sharp edge: the gradient is singular there, but the
// flow is not broken.
// Round an axis there is also the hoop strain v_x / x. A sliver counts with the weight that it has in the Laplacian.

import { grown } from '../linalg/buffers.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Particles } from '../mesh/particles.js';
import { FLOW, SPATIAL } from '../thresholds.js';
import type { Properties } from './material.js';

/** Beside the flags of a particle's role: it is at a contact line that peels back or lies on a sharp edge, or next to one. */
const SINGULAR = 4;
/** It is on a no-slip wall, whose shear is no ripple of the surface. */
const CLINGING = 8;

export class Viscosity {
  /** For each cell: μ + μ_t, and μ_n. */
  private inCell = new Float32Array(0);
  /** For each particle: the mean of the velocity's gradient over its cells, weighted by μ_n V, and the sum of those weights. */
  private means = new Float64Array(0);
  private role = new Uint8Array(0);
  private readonly limits: Float64Array;

  constructor(
    private readonly particles: Particles,
    private readonly mesh: Mesh,
    private readonly properties: Properties,
    /** For each facet, 1 if nothing slides on it. */
    private readonly sticky: Uint8Array,
    mixingLength: number,
  ) {
    const limits = [
      mixingLength ** 2,
      FLOW.brokenGradient ** -2,
      FLOW.explicitViscosityCap,
      FLOW.noiseViscosity * mixingLength ** 2,
      FLOW.surfaceNoiseViscosity * mixingLength ** 2,
      FLOW.noiseViscosityCap,
      SPATIAL.sliver,
    ];
    particles.arena.adopt(this);
    this.limits = particles.arena.allocate(Float64Array, limits.length);
    this.limits.set(limits);
  }

  /**
   * out += the force that acts over a kick on the velocity that the particles have. If `implicit`, that
   * is the noise term alone, and the rest is left to `addMatrix` and `addImplicitForce`.
   */
  addExplicitForce(kick: number, implicit: boolean, out: Float64Array): void {
    const { position: x, velocity: v, size, count, dimension: d, space, arena } = this.particles;
    const { cells, cellCount, tasks, volume } = this.mesh;
    const role = this.flagRoles();
    const { density, viscosity } = this.properties;
    const { kernels } = arena;
    this.inCell = grown(this.inCell, 2 * cellCount);
    this.means = grown(this.means, (d * d + 1) * count);
    const { inCell, means, limits } = this;
    const { slope } = space;
    kernels.clearVector((d * d + 1) * count, means);
    kernels.sumGradients(tasks, d, slope, x, cells, v, size, density, volume, role, kick, limits, inCell, means);
    kernels.finishMeans(count, d, means);
    kernels.addStrainForce(
      tasks,
      d,
      slope,
      x,
      cells,
      v,
      size,
      density,
      viscosity,
      volume,
      Number(implicit),
      limits,
      inCell,
      means,
      out,
    );
  }

  /** out += −K v */
  addImplicitForce(v: Float64Array, out: Float64Array): void {
    const { position: x, dimension: d, space, arena } = this.particles;
    const { cells, volume } = this.mesh;
    arena.kernels.addViscousForce(
      this.mesh.tasks,
      d,
      space.slope,
      x,
      cells,
      v,
      volume,
      SPATIAL.sliver,

      this.inCell,
      out,
    );
  }

  /** Adds the matrix K to `blocks`, which has one, by rows, for each slot of the pattern. */
  addMatrix(blocks: Float64Array): void {
    const { position: x, dimension: d, space, arena } = this.particles;
    const { cells, offsets, pattern, volume } = this.mesh;
    arena.kernels.assembleViscosity(
      this.mesh.tasks,
      d,
      space.slope,
      x,
      cells,
      offsets,
      pattern.start,
      volume,
      SPATIAL.sliver,

      this.inCell,
      blocks,
    );
  }

  private flagRoles(): Uint8Array {
    const { margin, anchored, facet, count, dimension: d } = this.particles;
    const { start, column } = this.mesh.pattern;
    this.role = grown(this.role, count);
    this.role.set(this.mesh.role.subarray(0, count));
    for (const i of this.mesh.surface)
      for (let s = start[i]; (margin[i] > 0 || anchored[i]) && s < start[i + 1]; s++) this.role[column[s]] |= SINGULAR;
    if (this.sticky.includes(1))
      for (const i of this.particles.onWalls()) if (this.sticky[facet[d * i]]) this.role[i] |= CLINGING;
    return this.role;
  }
}
