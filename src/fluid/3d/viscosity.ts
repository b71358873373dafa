// Viscosity in tetrahedra. A sliver counts with the weight that it has in the Laplacian.

import { filled, grown } from '../../linalg/buffers.js';
import type { TetrahedronMesh } from '../../mesh/3d/mesh.js';
import type { Particles } from '../../mesh/particles.js';
import { FLOW } from '../../thresholds.js';
import type { Viscosity } from '../kernels.js';
import type { Properties } from '../material.js';
import type { TetrahedronOperators } from './operators.js';
import { findGradient, measureCell } from './tetrahedron.js';

const g = new Float64Array(12);
/** V ∇v, by rows. */
const L = new Float64Array(9);
/** xx, yy, zz, yz, zx and xy. */
const σ = new Float64Array(6);

export class TetrahedronViscosity implements Viscosity {
  /** In each cell: μ + μ_t, and μ_n. */
  private inCell = new Float64Array(0);
  private noise = new Float64Array(0);
  /** For each particle: the mean of 2 ε over its cells, weighted by μ_n V, and the sum of those weights. */
  private meanStrain = new Float64Array(0);

  constructor(
    private readonly particles: Particles,
    private readonly mesh: TetrahedronMesh,
    private readonly operators: TetrahedronOperators,
    private readonly properties: Properties,
  ) {}

  addExplicitForce(kick: number, implicit: boolean, out: Float64Array): void {
    this.measureStrain(kick, implicit);
    const { cells, cellCount } = this.mesh;
    const { position: x, velocity: v } = this.particles;
    const { meanStrain: mean, inCell, noise } = this;
    for (let cell = 0, k = 0; cell < cellCount; cell++, k += 4) {
      const V = measureCell(x, cells, k, g);
      if (!(V > 0)) continue;
      findGradient(v, cells, k, g, L);
      setStress((noise[cell] + (implicit ? 0 : inCell[cell])) / V);
      for (let c = 0; c < 6; c++)
        σ[c] -=
          (noise[cell] / 4) *
          (mean[7 * cells[k] + c] +
            mean[7 * cells[k + 1] + c] +
            mean[7 * cells[k + 2] + c] +
            mean[7 * cells[k + 3] + c]);
      addStressForce(cells, k, out);
    }
  }

  addImplicitForce(v: Float64Array, out: Float64Array): void {
    const { cells, cellCount } = this.mesh;
    for (let cell = 0, k = 0; cell < cellCount; cell++, k += 4) {
      measureCell(this.particles.position, cells, k, g);
      findGradient(v, cells, k, g, L);
      setStress(this.inCell[cell] * this.operators.stiffness[cell]);
      addStressForce(cells, k, out);
    }
  }

  addMatrix(blocks: Float64Array): void {
    const { cells, cellCount, offsets, pattern } = this.mesh;
    for (let cell = 0, k = 0; cell < cellCount; cell++, k += 4) {
      measureCell(this.particles.position, cells, k, g);
      const scale = this.inCell[cell] * this.operators.stiffness[cell];
      for (let a = 0, at = 3 * k; a < 12; a += 3) {
        for (let b = 0; b < 12; b += 3) {
          const block = 9 * (pattern.start[cells[k + a / 3]] + (a === b ? 0 : offsets[at++]));
          const product = g[a] * g[b] + g[a + 1] * g[b + 1] + g[a + 2] * g[b + 2];
          for (let i = 0; i < 3; i++) {
            for (let j = 0; j < 3; j++)
              blocks[block + 3 * i + j] += scale * (g[a + j] * g[b + i] + (i === j ? product : 0));
          }
        }
      }
    }
  }

  private measureStrain(kick: number, implicit: boolean): void {
    const { cells, cellCount } = this.mesh;
    const { position: x, velocity: v, size, count } = this.particles;
    const { density, viscosity } = this.properties;
    this.inCell = grown(this.inCell, cellCount);
    this.noise = grown(this.noise, cellCount);
    this.meanStrain = filled(this.meanStrain, 7 * count);
    const { inCell, noise, meanStrain: mean } = this;
    for (let cell = 0, k = 0; cell < cellCount; cell++, k += 4) {
      const V = Math.max(0, measureCell(x, cells, k, g));
      findGradient(v, cells, k, g, L);
      let steepest = 0;
      let molecular = 0;
      let sumU = 0;
      let sumV = 0;
      let sumW = 0;
      for (let c = 0; c < 4; c++) {
        const i = cells[k + c];
        steepest = Math.max(steepest, g[3 * c] * g[3 * c] + g[3 * c + 1] * g[3 * c + 1] + g[3 * c + 2] * g[3 * c + 2]);
        molecular += viscosity[i];
        sumU += v[3 * i];
        sumV += v[3 * i + 1];
        sumW += v[3 * i + 2];
      }
      const ρ = density[cells[k]];
      const h = size[cells[k]];
      // The limit of stability goes as one over the square of the number of corners.
      const stable = ((9 / 16) * ρ * V * V) / (kick * steepest);
      const vorticity =
        Math.sqrt((L[7] - L[5]) ** 2 + (L[2] - L[6]) ** 2 + (L[3] - L[1]) ** 2) * this.operators.stiffness[cell];
      const μ = molecular / 4 + ρ * (FLOW.mixingLength * h) ** 2 * vorticity;
      inCell[cell] = implicit ? μ : Math.min(μ, FLOW.explicitViscosityCap * stable);
      const speed = Math.sqrt(sumU * sumU + sumV * sumV + sumW * sumW) / 4;
      noise[cell] = Math.min(FLOW.noiseViscosity * ρ * h * speed, FLOW.noiseViscosityCap * stable);
      setStress(noise[cell]);
      for (let c = k; c < k + 4; c++) {
        const at = 7 * cells[c];
        for (let component = 0; component < 6; component++) mean[at + component] += σ[component];
        mean[at + 6] += noise[cell] * V;
      }
    }
    for (let at = 0; at < 7 * count; at += 7) {
      const inverse = mean[at + 6] > 0 ? 1 / mean[at + 6] : 0;
      for (let component = 0; component < 6; component++) mean[at + component] *= inverse;
    }
  }
}

/** σ = scale (L + Lᵀ) */
function setStress(scale: number): void {
  σ[0] = 2 * scale * L[0];
  σ[1] = 2 * scale * L[4];
  σ[2] = 2 * scale * L[8];
  σ[3] = scale * (L[5] + L[7]);
  σ[4] = scale * (L[2] + L[6]);
  σ[5] = scale * (L[1] + L[3]);
}

function addStressForce(cells: Int32Array, first: number, out: Float64Array): void {
  for (let c = 0; c < 4; c++) {
    const i = 3 * cells[first + c];
    out[i] -= σ[0] * g[3 * c] + σ[5] * g[3 * c + 1] + σ[4] * g[3 * c + 2];
    out[i + 1] -= σ[5] * g[3 * c] + σ[1] * g[3 * c + 1] + σ[3] * g[3 * c + 2];
    out[i + 2] -= σ[4] * g[3 * c] + σ[3] * g[3 * c + 1] + σ[2] * g[3 * c + 2];
  }
}
