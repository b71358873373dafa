// The viscous force −∫ ∇N_i · σ, with the stress
//
//   σ = 2 (μ + μ_t) ε + 2 μ_n (ε − ε̄),
//
// where ε is the strain rate and μ the fluid's own viscosity. The sub-grid viscosity
// μ_t = ρ (c h)² |∇ × v| calms broken water, and vanishes in irrotational flow. The last term, with
// μ_n = c ρ h |v| and ε̄ the strain rate projected onto the particles, damps the noise that an
// irregular mesh stirs up, and vanishes for a linear velocity.
// Round an axis there is also the hoop strain v_x / x. A sliver counts with the weight that it has in the Laplacian.

import { grown } from '../linalg/buffers.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Particles } from '../mesh/particles.js';
import { FLOW, SPATIAL } from '../thresholds.js';
import type { Properties } from './material.js';

export class Viscosity {
  /** For each cell: μ + μ_t, and μ_n. */
  private inCell = new Float32Array(0);
  /** For each particle: the mean of 2 ε over its cells, weighted by μ_n V, and the sum of those weights. */
  private meanStrain = new Float64Array(0);
  private readonly limits: Float64Array;

  constructor(
    private readonly particles: Particles,
    private readonly mesh: Mesh,
    private readonly properties: Properties,
    mixingLength: number,
  ) {
    const limits = [
      mixingLength,
      FLOW.explicitViscosityCap,
      FLOW.noiseViscosity,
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
    const { position: x, velocity, size, count, dimension: d, space, arena } = this.particles;
    const { cells, cellCount, volume } = this.mesh;
    const { density, viscosity } = this.properties;
    const { kernels } = arena;
    this.inCell = grown(this.inCell, 2 * cellCount);
    const means = ((d * (d + 1)) / 2 + 1) * count;
    this.meanStrain = grown(this.meanStrain, means);
    kernels.clearVector(means, this.meanStrain);
    const { inCell, meanStrain, limits } = this;
    kernels.addStrainForce(
      this.mesh.tasks,
      d,
      space.slope,
      x,
      cells,
      velocity,
      size,
      density,
      viscosity,
      volume,
      kick,
      Number(implicit),
      limits,

      inCell,
      meanStrain,
      out,
    );
    kernels.finishMeans(count, d, meanStrain);
    kernels.addMeanStrainForce(this.mesh.tasks, d, space.slope, x, cells, inCell, meanStrain, out);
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
}
