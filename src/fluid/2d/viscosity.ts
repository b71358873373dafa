// Viscosity in triangles. Round an axis it also has the hoop strain v_x / x, taken at the middle of each cell.

import { filled, grown } from '../../linalg/buffers.js';
import type { Mesh } from '../../mesh/mesh.js';
import type { Particles } from '../../mesh/particles.js';
import { FLOW } from '../../thresholds.js';
import type { Viscosity } from '../kernels.js';
import type { Properties } from '../material.js';
import type { TriangleOperators } from './operators.js';

export class TriangleViscosity implements Viscosity {
  /** μ + μ_t in each cell. */
  private inCell = new Float64Array(0);
  /** For each cell: εxx, εyy, 2 εxy, and μ_n × its volume. */
  private strain = new Float64Array(0);
  /** For each particle: the means of those three over its cells, weighted by the fourth, and the sum of that. */
  private meanStrain = new Float64Array(0);

  constructor(
    private readonly particles: Particles,
    private readonly mesh: Mesh,
    private readonly operators: TriangleOperators,
    private readonly properties: Properties,
  ) {}

  addExplicitForce(kick: number, implicit: boolean, out: Float64Array): void {
    this.measureStrain(kick, implicit);
    const { cells, cellCount } = this.mesh;
    const { volume } = this.operators;
    const { strain: ε, meanStrain: mean, inCell } = this;
    for (let cell = 0; cell < cellCount; cell++) {
      const a = 4 * cells[3 * cell];
      const b = 4 * cells[3 * cell + 1];
      const c = 4 * cells[3 * cell + 2];
      const noise = ε[4 * cell + 3];
      const total = noise + (implicit ? 0 : inCell[cell] * volume[cell]);
      const third = noise * (1 / 3);
      const σxx = 2 * (total * ε[4 * cell] - third * (mean[a] + mean[b] + mean[c]));
      const σyy = 2 * (total * ε[4 * cell + 1] - third * (mean[a + 1] + mean[b + 1] + mean[c + 1]));
      const σxy = total * ε[4 * cell + 2] - third * (mean[a + 2] + mean[b + 2] + mean[c + 2]);
      this.addStressForce(cell, σxx, σyy, σxy, out);
    }
    if (!implicit) this.addHoopForce(this.particles.velocity, out);
  }

  addImplicitForce(v: Float64Array, out: Float64Array): void {
    const { cells, cellCount } = this.mesh;
    const { shapeGradient: dN, volume } = this.operators;
    for (let cell = 0; cell < cellCount; cell++) {
      let εxx = 0;
      let εyy = 0;
      let γxy = 0;
      for (let e = 3 * cell; e < 3 * cell + 3; e++) {
        const i = cells[e];
        εxx += v[2 * i] * dN[2 * e];
        εyy += v[2 * i + 1] * dN[2 * e + 1];
        γxy += v[2 * i] * dN[2 * e + 1] + v[2 * i + 1] * dN[2 * e];
      }
      const μV = this.inCell[cell] * volume[cell];
      this.addStressForce(cell, 2 * μV * εxx, 2 * μV * εyy, μV * γxy, out);
    }
    this.addHoopForce(v, out);
  }

  addMatrix(blocks: Float64Array): void {
    const { cells, cellCount } = this.mesh;
    const { shapeGradient: dN, volume, pattern } = this.operators;
    for (let cell = 0; cell < cellCount; cell++) {
      const μV = this.inCell[cell] * volume[cell];
      const hoop = this.particles.space.axisymmetric ? this.hoopStiffness(cell) : 0;
      for (let a = 3 * cell; a < 3 * cell + 3; a++) {
        for (let b = 3 * cell; b < 3 * cell + 3; b++) {
          const block = 4 * pattern.slot(cells[a], cells[b]);
          const xx = dN[2 * a] * dN[2 * b];
          const yy = dN[2 * a + 1] * dN[2 * b + 1];
          blocks[block] += μV * (2 * xx + yy) + hoop;
          blocks[block + 1] += μV * dN[2 * a + 1] * dN[2 * b];
          blocks[block + 2] += μV * dN[2 * a] * dN[2 * b + 1];
          blocks[block + 3] += μV * (xx + 2 * yy);
        }
      }
    }
  }

  /** The radial force on each corner of a cell for a unit radial velocity of any of them. */
  private hoopStiffness(cell: number): number {
    const { cells } = this.mesh;
    const x = this.particles.position;
    const sumX = x[2 * cells[3 * cell]] + x[2 * cells[3 * cell + 1]] + x[2 * cells[3 * cell + 2]];
    return (2 * this.inCell[cell] * this.operators.volume[cell]) / (sumX * sumX);
  }

  private addHoopForce(v: Float64Array, out: Float64Array): void {
    if (!this.particles.space.axisymmetric) return;
    const { cells, cellCount } = this.mesh;
    for (let cell = 0; cell < cellCount; cell++) {
      const e = 3 * cell;
      const force = this.hoopStiffness(cell) * (v[2 * cells[e]] + v[2 * cells[e + 1]] + v[2 * cells[e + 2]]);
      for (let k = e; k < e + 3; k++) out[2 * cells[k]] -= force;
    }
  }

  private measureStrain(kick: number, implicit: boolean): void {
    const { cells, cellCount } = this.mesh;
    const { velocity: v, size, count } = this.particles;
    const { density, viscosity } = this.properties;
    const { shapeGradient: dN, volume } = this.operators;
    this.inCell = grown(this.inCell, cellCount);
    this.strain = grown(this.strain, 4 * cellCount);
    this.meanStrain = filled(this.meanStrain, 4 * count);
    const { inCell, strain, meanStrain: mean } = this;
    for (let cell = 0; cell < cellCount; cell++) {
      let ux = 0;
      let uy = 0;
      let vx = 0;
      let vy = 0;
      let sumU = 0;
      let sumV = 0;
      let steepest = 0;
      let molecular = 0;
      for (let e = 3 * cell; e < 3 * cell + 3; e++) {
        const i = cells[e];
        const nx = dN[2 * e];
        const ny = dN[2 * e + 1];
        const u = v[2 * i];
        const w = v[2 * i + 1];
        ux += u * nx;
        uy += u * ny;
        vx += w * nx;
        vy += w * ny;
        sumU += u;
        sumV += w;
        steepest = Math.max(steepest, nx * nx + ny * ny);
        molecular += viscosity[i];
      }
      const ρ = density[cells[3 * cell]];
      const h = size[cells[3 * cell]];
      const stable = ρ / (kick * steepest);
      const μ = molecular / 3 + ρ * (FLOW.mixingLength * h) ** 2 * Math.abs(vx - uy);
      inCell[cell] = implicit ? μ : Math.min(μ, FLOW.explicitViscosityCap * stable);
      const speed = Math.sqrt(sumU * sumU + sumV * sumV) / 3;
      const noise = volume[cell] * Math.min(FLOW.noiseViscosity * ρ * h * speed, FLOW.noiseViscosityCap * stable);
      strain[4 * cell] = ux;
      strain[4 * cell + 1] = vy;
      strain[4 * cell + 2] = uy + vx;
      strain[4 * cell + 3] = noise;
      for (let e = 3 * cell; e < 3 * cell + 3; e++) {
        const k = 4 * cells[e];
        mean[k] += noise * ux;
        mean[k + 1] += noise * vy;
        mean[k + 2] += noise * (uy + vx);
        mean[k + 3] += noise;
      }
    }
    for (let k = 0; k < 4 * count; k += 4) {
      const inverse = mean[k + 3] > 0 ? 1 / mean[k + 3] : 0;
      mean[k] *= inverse;
      mean[k + 1] *= inverse;
      mean[k + 2] *= inverse;
    }
  }

  /** The stresses are multiplied by the cell's volume. */
  private addStressForce(cell: number, σxx: number, σyy: number, σxy: number, out: Float64Array): void {
    const { cells } = this.mesh;
    const dN = this.operators.shapeGradient;
    for (let e = 3 * cell; e < 3 * cell + 3; e++) {
      const i = cells[e];
      out[2 * i] -= σxx * dN[2 * e] + σxy * dN[2 * e + 1];
      out[2 * i + 1] -= σxy * dN[2 * e] + σyy * dN[2 * e + 1];
    }
  }
}
