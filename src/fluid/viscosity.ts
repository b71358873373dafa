// The viscous force −∫ ∇N_i · 2μ ε(v), with ε the strain rate. μ is the fluid's own viscosity plus a
// sub-grid one, ρ (c h)² |∇ × v|, that calms broken water and vanishes in irrotational flow.
import { grown } from '../linalg/buffers.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Particles } from '../mesh/particles.js';
import { FLOW } from '../thresholds.js';
import type { Properties } from './material.js';
import type { Operators } from './operators.js';

export class Viscosity {
  /** μ in each cell. */
  private inCell = new Float64Array(0);

  constructor(
    private readonly particles: Particles,
    private readonly mesh: Mesh,
    private readonly operators: Operators,
    private readonly properties: Properties,
  ) {}

  /** Finds μ from the velocity that the particles have. If the force is explicit over `kick`, μ is capped for stability. */
  update(kick: number, explicit: boolean): void {
    const { cells, cellCount } = this.mesh;
    const { velocity: v, size } = this.particles;
    const { density, viscosity } = this.properties;
    const dN = this.operators.shapeGradient;
    this.inCell = grown(this.inCell, cellCount);
    for (let cell = 0; cell < cellCount; cell++) {
      let vorticity = 0;
      let steepest = 0;
      let molecular = 0;
      for (let e = 3 * cell; e < 3 * cell + 3; e++) {
        const i = cells[e];
        vorticity += v[2 * i + 1] * dN[2 * e] - v[2 * i] * dN[2 * e + 1];
        steepest = Math.max(steepest, dN[2 * e] ** 2 + dN[2 * e + 1] ** 2);
        molecular += viscosity[i];
      }
      const first = cells[3 * cell];
      const μ = molecular / 3 + density[first] * (FLOW.mixingLength * size[first]) ** 2 * Math.abs(vorticity);
      this.inCell[cell] = explicit ? Math.min(μ, (FLOW.explicitViscosityCap * density[first]) / (kick * steepest)) : μ;
    }
  }

  /** out += the viscous force of velocity v */
  addForce(v: Float64Array, out: Float64Array): void {
    const { cells, cellCount } = this.mesh;
    const { shapeGradient: dN, area } = this.operators;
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
      const μA = this.inCell[cell] * area[cell];
      for (let e = 3 * cell; e < 3 * cell + 3; e++) {
        const i = cells[e];
        out[2 * i] -= μA * (2 * εxx * dN[2 * e] + γxy * dN[2 * e + 1]);
        out[2 * i + 1] -= μA * (γxy * dN[2 * e] + 2 * εyy * dN[2 * e + 1]);
      }
    }
  }

  /** Adds the matrix K, for which the force is −K v, to `blocks`: xx, xy, yx, yy for each slot of the pattern. */
  addMatrix(blocks: Float64Array): void {
    const { cells, cellCount } = this.mesh;
    const { shapeGradient: dN, area, pattern } = this.operators;
    for (let cell = 0; cell < cellCount; cell++) {
      const μA = this.inCell[cell] * area[cell];
      for (let a = 3 * cell; a < 3 * cell + 3; a++) {
        for (let b = 3 * cell; b < 3 * cell + 3; b++) {
          const block = 4 * pattern.slot(cells[a], cells[b]);
          const xx = dN[2 * a] * dN[2 * b];
          const yy = dN[2 * a + 1] * dN[2 * b + 1];
          blocks[block] += μA * (2 * xx + yy);
          blocks[block + 1] += μA * dN[2 * a + 1] * dN[2 * b];
          blocks[block + 2] += μA * dN[2 * a] * dN[2 * b + 1];
          blocks[block + 3] += μA * (xx + 2 * yy);
        }
      }
    }
  }
}
