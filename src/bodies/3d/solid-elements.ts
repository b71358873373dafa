// Quadratic tetrahedra, with the stress τ = s + p I of `SolidLaw`. They resist with the force
//
//   f = ∫ (F S + p F⁻ᵀ) ∇N,      S = F⁻¹ s F⁻ᵀ.
//
// The stresses at each point are the six of S, and then p. That is kept apart, since it can be so large
// that the least turn of it would swamp the rest.

import type { Matrix } from '../../geometry/3d/matrix.js';
import {
  addBlockPair,
  invert,
  keepPositivePart,
  matrices,
  multiply,
  pack,
  squaredNorm,
  transform,
  unpack,
} from '../../geometry/3d/matrix.js';
import {
  EDGES,
  EIGHTHS,
  MASS_POINTS,
  measureAt,
  STIFFNESS_POINTS,
  shapeValues,
} from '../../geometry/3d/quadratic-tetrahedron.js';
import type { Point } from '../../geometry/points.js';
import type { Pattern } from '../../linalg/sparse.js';
import type { Stencil } from '../../mesh/sampling.js';
import { type Elements, groupsOf, patternOf, slotsOf, vonMisesOf } from '../elastic/elements.js';
import { SolidLaw } from '../elastic/solid-law.js';
import type { Structure } from '../elastic/structure.js';
import { Hypoelastic } from './hypoelastic.js';
import { stencilInTetrahedra } from './material-point.js';

const NODES = 10;
const POINTS = 4;
const STRESSES = 7;

/** For each point and node, the weight that carries values at the points out to that node, linearly. */
const OUTWARD = STIFFNESS_POINTS.map((L) => {
  const [other, own] = [Math.min(...L), Math.max(...L)];
  const corners = L.map((l) => (Number(l === own) - other) / (own - other));
  return [...corners, ...EDGES.map(([a, b]) => (corners[a] + corners[b]) / 2)];
});

const [F, inverse, S, P, rate] = matrices(5);

export class TetrahedralElements implements Elements {
  readonly pattern: Pattern;
  readonly mass: Float64Array;
  readonly stressCount: number;
  readonly drawing: Elements['drawing'];
  readonly history: Float64Array | undefined;
  private readonly drawn: Float64Array;
  private readonly cells: Int32Array;
  /** The 100 slots of each element. */
  private readonly slots: Int32Array;
  /** For each point: its volume as drawn, and the gradient there of each node's N. */
  private readonly volume: Float64Array;
  private readonly dN: Float64Array;
  private readonly law: SolidLaw;
  private readonly hypoelastic: Hypoelastic | undefined;
  /** Of one element: the gradients as they are now at each point, their mean, and the moduli times the volume at each point. */
  private readonly gradients = new Float64Array(3 * NODES * (POINTS + 1));
  private readonly μ = new Float64Array(POINTS + 1);
  private readonly λ = new Float64Array(POINTS + 1);

  constructor(structure: Structure) {
    const { nodes, cells, density } = structure;
    const groups = groupsOf(cells, NODES);
    this.law = new SolidLaw(structure);
    this.drawn = nodes;
    this.cells = cells;
    this.drawing = { corners: 4, cells: Int32Array.from(groups.flatMap((own) => EIGHTHS.map((node) => own[node]))) };
    this.pattern = patternOf(nodes.length / 3, groups);
    this.slots = slotsOf(this.pattern, groups);
    this.stressCount = STRESSES * POINTS * groups.length;
    this.mass = new Float64Array(this.pattern.slots);
    this.volume = new Float64Array(POINTS * groups.length);
    this.dN = new Float64Array(3 * NODES * this.volume.length);
    for (const point of this.volume.keys()) {
      const gradients = this.dN.subarray(3 * NODES * point);
      this.volume[point] =
        measureAt(STIFFNESS_POINTS[point % POINTS], nodes, groups[(point / POINTS) | 0], gradients) / POINTS;
    }
    for (const { L, weight } of MASS_POINTS) {
      const N = shapeValues(L);
      groups.forEach((own, e) => {
        const mass = density * weight * measureAt(L, nodes, own);
        for (let pair = 0; pair < NODES ** 2; pair++)
          this.mass[this.slots[NODES ** 2 * e + pair]] += mass * N[(pair / NODES) | 0] * N[pair % NODES];
      });
    }
    this.hypoelastic = structure.hypoelastic ? new Hypoelastic(this.volume.length, this.law.μ) : undefined;
    this.history = this.hypoelastic?.history;
  }

  stress(x: Float64Array, out: Float64Array): number {
    const { volume, law, hypoelastic } = this;
    const { μ } = law;
    let energy = 0;
    for (let first = 0; first < volume.length; first += POINTS) {
      let θ = 0;
      let total = 0;
      for (let point = first; point < first + POINTS && law.λ2 > 0; point++) {
        θ += volume[point] * Math.log(this.deform(x, point));
        total += volume[point];
      }
      if (law.λ2 > 0) θ /= total;
      for (let point = first; point < first + POINTS; point++) {
        const J = this.deform(x, point);
        const lnJ = Math.log(J);
        if (hypoelastic) hypoelastic.stress(point, F, S);
        else neoHookean(μ, S);
        const shearEnergy = hypoelastic ? squaredNorm(S) / (4 * μ) : (S[0] + S[4] + S[8]) / 2 - μ * lnJ;
        energy += volume[point] * (shearEnergy + law.isotropicEnergy(J, lnJ, θ));
        pack(transform(S, inverse, S), out, STRESSES * point);
        out[STRESSES * point + 6] = law.isotropicStress(J, lnJ, θ);
      }
    }
    return energy;
  }

  commit(): void {
    this.hypoelastic?.commit();
  }

  subtractForce(x: Float64Array, stress: Float64Array, out: Float64Array): void {
    const { volume, dN, cells } = this;
    for (let point = 0; point < volume.length; point++) {
      this.deform(x, point);
      multiply(P, F, unpack(S, stress, STRESSES * point));
      for (let axis = 0; axis < 3; axis++) {
        const p = stress[STRESSES * point + 6];
        const alongX = volume[point] * (P[3 * axis] + p * inverse[axis]);
        const alongY = volume[point] * (P[3 * axis + 1] + p * inverse[axis + 3]);
        const alongZ = volume[point] * (P[3 * axis + 2] + p * inverse[axis + 6]);
        for (let a = 0, k = 3 * NODES * point, first = NODES * ((point / POINTS) | 0); a < NODES; a++, k += 3)
          out[3 * cells[first + a] + axis] -= alongX * dN[k] + alongY * dN[k + 1] + alongZ * dN[k + 2];
      }
    }
  }

  /** That of linear elasticity in the present shape. The term of θ is like that of one more point, with the mean gradients. */
  addStiffness(x: Float64Array, stress: Float64Array, blocks: Float64Array, tension: Float64Array): void {
    const { gradients: g, slots, μ, λ } = this;
    const points = this.law.λ2 > 0 ? POINTS + 1 : POINTS;
    for (let e = 0; POINTS * e < this.volume.length; e++) {
      this.linearise(x, stress, e);
      for (let a = 0; a < NODES; a++) {
        for (let b = a; b < NODES; b++) {
          for (let k = 0; k < 9; k++) P[k] = 0;
          for (let q = 0, i = 3 * a, j = 3 * b; q < points; q++, i += 3 * NODES, j += 3 * NODES) {
            const shear = μ[q] * (g[i] * g[j] + g[i + 1] * g[j + 1] + g[i + 2] * g[j + 2]);
            for (let row = 0; row < 3; row++) {
              const own = λ[q] * g[i + row];
              const other = μ[q] * g[j + row];
              P[3 * row] += own * g[j] + other * g[i];
              P[3 * row + 1] += own * g[j + 1] + other * g[i + 1];
              P[3 * row + 2] += own * g[j + 2] + other * g[i + 2];
              P[4 * row] += shear;
            }
          }
          addBlockPair(P, blocks, slots[NODES * (NODES * e + a) + b], slots[NODES * (NODES * e + b) + a]);
        }
      }
      this.addTension(e, stress, tension);
    }
  }

  /** Each element's four values are carried out to its nodes, and those of a node's elements averaged. */
  vonMises(x: Float64Array, stress: Float64Array): Float64Array {
    const sums = new Float64Array(7 * this.pattern.size);
    for (let point = 0; point < this.volume.length; point++) {
      const J = this.deform(x, point);
      pack(transform(S, F, unpack(S, stress, STRESSES * point)), P, 0);
      P[6] = J;
      for (let a = 0, first = NODES * ((point / POINTS) | 0); a < NODES; a++) {
        const weight = OUTWARD[point % POINTS][a] / J;
        for (let c = 0; c < 7; c++) sums[7 * this.cells[first + a] + c] += weight * P[c];
      }
    }
    return new Float64Array(this.pattern.size).map((_, i) => {
      const k = 7 * i;
      return vonMisesOf(sums[k], sums[k + 1], sums[k + 2], sums[k + 3], sums[k + 4], sums[k + 5]) / sums[k + 6];
    });
  }

  deformationRate(x: Float64Array, v: Float64Array): number {
    let squared = 0;
    for (let point = 0; point < this.volume.length; point++) {
      this.deform(x, point);
      squared = Math.max(squared, squaredNorm(multiply(P, this.gradient(v, point, rate), inverse)) / 2);
    }
    return Math.sqrt(squared);
  }

  stencilAt(point: Point): Stencil {
    return stencilInTetrahedra(this.drawn, this.cells, point);
  }

  /** Sets F and its inverse at a point, and returns its determinant J. */
  private deform(x: Float64Array, point: number): number {
    return invert(inverse, this.gradient(x, point, F));
  }

  private gradient(x: Float64Array, point: number, out: Matrix): Matrix {
    const { dN, cells } = this;
    const first = NODES * ((point / POINTS) | 0);
    for (let axis = 0; axis < 3; axis++) {
      const origin = x[3 * cells[first] + axis];
      let alongX = 0;
      let alongY = 0;
      let alongZ = 0;
      for (let a = 1, k = 3 * NODES * point + 3; a < NODES; a++, k += 3) {
        const value = x[3 * cells[first + a] + axis] - origin;
        alongX += value * dN[k];
        alongY += value * dN[k + 1];
        alongZ += value * dN[k + 2];
      }
      out[3 * axis] = alongX;
      out[3 * axis + 1] = alongY;
      out[3 * axis + 2] = alongZ;
    }
    return out;
  }

  /** Sets `gradients`, μ and λ for an element. */
  private linearise(x: Float64Array, stress: Float64Array, e: number): void {
    const { gradients: g, volume, dN, law, μ, λ } = this;
    const mean = 3 * NODES * POINTS;
    let total = 0;
    g.fill(0, mean);
    for (let q = 0, point = POINTS * e; q < POINTS; q++, point++) {
      const V = volume[point];
      λ[q] = V * law.tangentλ(this.deform(x, point));
      // This is the mean of the two largest squared stretches if the third is 1, and more if that is more.
      μ[q] = V * law.tangentμ((squaredNorm(F) - 1) / 2, stress[STRESSES * point + 6]);
      total += V;
      for (let k = 0, from = 3 * NODES * point; k < 3 * NODES; k += 3, from += 3) {
        for (let axis = 0; axis < 3; axis++) {
          const slope = dN[from] * inverse[axis] + dN[from + 1] * inverse[axis + 3] + dN[from + 2] * inverse[axis + 6];
          g[3 * NODES * q + k + axis] = slope;
          g[mean + k + axis] += V * slope;
        }
      }
    }
    λ[POINTS] = law.λ2 / total;
  }

  /** ∫ ∇N · S⁺ ∇N, with S⁺ the part of the element's mean stress that pulls. */
  private addTension(e: number, stress: Float64Array, tension: Float64Array): void {
    const { dN, volume, slots } = this;
    S.fill(0);
    for (let point = POINTS * e; point < POINTS * (e + 1); point++) {
      unpack(P, stress, STRESSES * point);
      for (let k = 0; k < 9; k++) S[k] += (P[k] + (k % 4 === 0 ? stress[STRESSES * point + 6] : 0)) / POINTS;
    }
    keepPositivePart(S);
    for (let point = POINTS * e; point < POINTS * (e + 1); point++) {
      for (let a = 0, i = 3 * NODES * point; a < NODES; a++, i += 3) {
        const alongX = volume[point] * (S[0] * dN[i] + S[1] * dN[i + 1] + S[2] * dN[i + 2]);
        const alongY = volume[point] * (S[3] * dN[i] + S[4] * dN[i + 1] + S[5] * dN[i + 2]);
        const alongZ = volume[point] * (S[6] * dN[i] + S[7] * dN[i + 1] + S[8] * dN[i + 2]);
        for (let b = 0, j = 3 * NODES * point; b < NODES; b++, j += 3)
          tension[slots[NODES * (NODES * e + a) + b]] += alongX * dN[j] + alongY * dN[j + 1] + alongZ * dN[j + 2];
      }
    }
  }
}

/** s = μ (F Fᵀ − I) */
function neoHookean(μ: number, s: Matrix): void {
  for (let i = 0; i < 9; i += 3) {
    for (let j = 0; j < 9; j += 3)
      s[i + j / 3] = μ * (F[i] * F[j] + F[i + 1] * F[j + 1] + F[i + 2] * F[j + 2] - Number(i === j));
  }
}
