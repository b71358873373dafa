// Quadratic triangles in plane strain, or round an axis, with the stress τ = s + p I of `SolidLaw`.
//
// The stresses at each point are S = F⁻¹ s F⁻ᵀ, as xx, yy, xy and out of the plane, and then p.
// That is kept apart, since it can be so large that the least turn of it would swamp the rest.

import type { Point } from '../../geometry/points.js';
import type { Space } from '../../geometry/space.js';
import type { Pattern } from '../../linalg/sparse.js';
import type { Stencil } from '../../mesh/sampling.js';
import { type Elements, groupsOf, patternOf, slotsOf, vonMisesOf } from '../elastic/elements.js';
import { SolidLaw } from '../elastic/solid-law.js';
import type { Structure } from '../elastic/structure.js';
import { stencilInTriangles } from './material-point.js';
import { MASS_POINTS, QUARTERS, STIFFNESS_POINTS, shapeGradients, shapeValues } from './quadratic-triangle.js';

const POINTS = 3;
const STRESSES = 5;

export class SolidElements implements Elements {
  readonly pattern: Pattern;
  readonly mass: Float64Array;
  readonly stressCount: number;
  readonly drawing: Elements['drawing'];
  private readonly drawn: Float64Array;
  private readonly triangles: Int32Array;
  /** The 36 slots of each element. */
  private readonly slots: Int32Array;
  /** For each point: its volume as drawn, and for each node ∂N/∂X, ∂N/∂Y and the hoop's N/X. */
  private readonly volume: Float64Array;
  private readonly dN: Float64Array;
  private readonly law: SolidLaw;
  /** For a hypoelastic solid, F and then s at each point: as committed, and as last tried. */
  readonly history: Float64Array | undefined;
  private readonly trial: Float64Array;
  /** The result of `deform`: xx, xy, yx, yy and out of the plane, and then the gradients as they are now. */
  private readonly F = new Float64Array(5);
  private readonly gradients = new Float64Array(18);
  private readonly rate = new Float64Array(5);
  private readonly meanDivergence = new Float64Array(12);

  constructor(
    structure: Structure,
    private readonly space: Space,
  ) {
    const { nodes, cells: triangles, density, hypoelastic } = structure;
    const groups = groupsOf(triangles, 6);
    this.law = new SolidLaw(structure);
    this.drawn = nodes;
    this.triangles = triangles;
    this.drawing = { corners: 3, cells: Int32Array.from(groups.flatMap((own) => QUARTERS.map((node) => own[node]))) };
    this.pattern = patternOf(nodes.length / 2, groups);
    this.slots = slotsOf(this.pattern, groups);
    this.stressCount = STRESSES * POINTS * groups.length;
    this.mass = new Float64Array(this.pattern.slots);
    this.volume = new Float64Array(POINTS * groups.length);
    this.dN = new Float64Array(18 * this.volume.length);
    groups.forEach((own, e) => {
      const radiusAt = (N: number[]): number => N.reduce((sum, value, a) => sum + value * nodes[2 * own[a]], 0);
      STIFFNESS_POINTS.forEach((L, q) => {
        const [N, { gradients, area }] = [shapeValues(L), shapeGradients(L, nodes, own)];
        this.volume[POINTS * e + q] = (area / POINTS) * space.depthAt(radiusAt(N));
        const triples = N.flatMap((value, a) => [
          gradients[2 * a],
          gradients[2 * a + 1],
          space.axisymmetric ? value / radiusAt(N) : 0,
        ]);
        this.dN.set(triples, 18 * (POINTS * e + q));
      });
      for (const { L, weight } of MASS_POINTS) {
        const N = shapeValues(L);
        const mass = density * weight * shapeGradients(L, nodes, own).area * space.depthAt(radiusAt(N));
        for (let pair = 0; pair < 36; pair++)
          this.mass[this.slots[36 * e + pair]] += mass * N[(pair / 6) | 0] * N[pair % 6];
      }
    });
    this.trial = new Float64Array(8 * this.volume.length).map((_, k) => Number(k % 8 === 0 || k % 8 === 3));
    this.history = hypoelastic ? this.trial.slice() : undefined;
  }

  stress(x: Float64Array, out: Float64Array): number {
    const { F, volume, trial, law } = this;
    const { μ, λ2 } = law;
    let energy = 0;
    for (let first = 0; first < volume.length; first += POINTS) {
      let [θ, total] = [0, 0];
      for (let point = first; point < first + POINTS && λ2 > 0; point++) {
        θ += volume[point] * Math.log(this.deform(x, point));
        total += volume[point];
      }
      if (λ2 > 0) θ /= total;
      for (let point = first; point < first + POINTS; point++) {
        const J = this.deform(x, point);
        const lnJ = Math.log(J);
        const shearEnergy = this.history ? this.turnAndStrain(point, this.history) : this.neoHookean(point) - μ * lnJ;
        energy += volume[point] * (shearEnergy + law.isotropicEnergy(J, lnJ, θ));
        out[STRESSES * point + 4] = law.isotropicStress(J, lnJ, θ);
        const τxx = trial[8 * point + 4];
        const τyy = trial[8 * point + 5];
        const τxy = trial[8 * point + 6];
        const scale = (F[4] / J) ** 2;
        out[STRESSES * point] = scale * (F[3] * F[3] * τxx - 2 * F[3] * F[1] * τxy + F[1] * F[1] * τyy);
        out[STRESSES * point + 1] = scale * (F[2] * F[2] * τxx - 2 * F[2] * F[0] * τxy + F[0] * F[0] * τyy);
        out[STRESSES * point + 2] = scale * ((F[3] * F[0] + F[1] * F[2]) * τxy - F[3] * F[2] * τxx - F[1] * F[0] * τyy);
        out[STRESSES * point + 3] = trial[8 * point + 7] / (F[4] * F[4]);
      }
    }
    return energy;
  }

  commit(): void {
    this.history?.set(this.trial);
  }

  /** ∫ τ F⁻ᵀ ∇N */
  subtractForce(x: Float64Array, S: Float64Array, out: Float64Array): void {
    const { F, volume, dN, triangles } = this;
    for (let point = 0; point < volume.length; point++) {
      const J = this.deform(x, point);
      const V = volume[point];
      const s = STRESSES * point;
      const isotropic = (S[s + 4] * F[4]) / J;
      const Pxx = V * (F[0] * S[s] + F[1] * S[s + 2] + isotropic * F[3]);
      const Pxy = V * (F[0] * S[s + 2] + F[1] * S[s + 1] - isotropic * F[2]);
      const Pyx = V * (F[2] * S[s] + F[3] * S[s + 2] - isotropic * F[1]);
      const Pyy = V * (F[2] * S[s + 2] + F[3] * S[s + 1] + isotropic * F[0]);
      const hoop = V * (F[4] * S[s + 3] + S[s + 4] / F[4]);
      for (let a = 0, k = 18 * point, first = 6 * ((point / POINTS) | 0); a < 6; a++, k += 3) {
        const node = triangles[first + a];
        out[2 * node] -= Pxx * dN[k] + Pxy * dN[k + 1] + hoop * dN[k + 2];
        out[2 * node + 1] -= Pyx * dN[k] + Pyy * dN[k + 1];
      }
    }
  }

  /** That of linear elasticity in the present shape. */
  addStiffness(x: Float64Array, S: Float64Array, blocks: Float64Array, tension: Float64Array): void {
    const { volume, gradients: g, meanDivergence: div, slots, F, law } = this;
    for (let e = 0; POINTS * e < volume.length; e++) {
      let total = 0;
      div.fill(0);
      for (let point = POINTS * e; point < POINTS * (e + 1); point++) {
        const J = this.deformGradients(x, point);
        const V = volume[point];
        const squaredStretch = F[0] * F[0] + F[1] * F[1] + F[2] * F[2] + F[3] * F[3];
        const μ = V * law.tangentμ(Math.max(squaredStretch / 2, F[4] * F[4]), S[STRESSES * point + 4]);
        const λ = V * law.tangentλ(J);
        total += V;
        for (let a = 0; a < 6; a++) {
          const [ax, ay, hoop] = [g[3 * a], g[3 * a + 1], g[3 * a + 2]];
          div[2 * a] += V * (ax + hoop);
          div[2 * a + 1] += V * ay;
          for (let b = 0; b < 6; b++) {
            const block = 4 * slots[36 * e + 6 * a + b];
            const bx = g[3 * b];
            const by = g[3 * b + 1];
            blocks[block] +=
              λ * (ax + hoop) * (bx + g[3 * b + 2]) + μ * (2 * ax * bx + ay * by + 2 * hoop * g[3 * b + 2]);
            blocks[block + 1] += λ * (ax + hoop) * by + μ * ay * bx;
            blocks[block + 2] += λ * ay * (bx + g[3 * b + 2]) + μ * ax * by;
            blocks[block + 3] += λ * ay * by + μ * (ax * bx + 2 * ay * by);
          }
        }
      }
      for (let k = 0; k < 144 && law.λ2 > 0; k++) {
        const pair = k >> 2;
        blocks[4 * slots[36 * e + pair] + (k & 3)] +=
          (law.λ2 / total) * div[2 * ((pair / 6) | 0) + ((k >> 1) & 1)] * div[2 * (pair % 6) + (k & 1)];
      }
      this.addTension(e, S, tension);
    }
  }

  /** Each element's three values are carried out to its nodes along their plane, and those of a node's elements averaged. */
  vonMises(x: Float64Array, S: Float64Array): Float64Array {
    const { F, triangles } = this;
    const sums = new Float64Array(5 * this.pattern.size);
    for (let point = 0; point < this.volume.length; point++) {
      const J = this.deform(x, point);
      const [Sxx, Syy, Sxy, Szz] = S.subarray(STRESSES * point, STRESSES * (point + 1));
      const pushed = (i: number, j: number): number =>
        F[i] * F[j] * Sxx + (F[i] * F[j + 1] + F[i + 1] * F[j]) * Sxy + F[i + 1] * F[j + 1] * Syy;
      const σ = [pushed(0, 0) / J, pushed(2, 2) / J, (F[4] * F[4] * Szz) / J, pushed(0, 2) / J, 1];
      for (let a = 0, q = point % POINTS; a < 6; a++) {
        const L = a < 3 ? Number(a === q) : Number(a - 3 === q || (a - 2) % 3 === q) / 2;
        const node = triangles[2 * (point - q) + a];
        for (let c = 0; c < 5; c++) sums[5 * node + c] += (2 * L - 1 / 3) * σ[c];
      }
    }
    return new Float64Array(this.pattern.size).map(
      (_, i) => vonMisesOf(sums[5 * i], sums[5 * i + 1], sums[5 * i + 2], sums[5 * i + 3]) / sums[5 * i + 4],
    );
  }

  deformationRate(x: Float64Array, v: Float64Array): number {
    const { F, rate } = this;
    let squared = 0;
    for (let point = 0; point < this.volume.length; point++) {
      this.deform(v, point);
      rate.set(F);
      this.deform(x, point);
      // The gradient of v in the present shape is Ḟ F⁻¹.
      const alongX = (rate[0] * F[3] - rate[1] * F[2]) ** 2 + (rate[2] * F[3] - rate[3] * F[2]) ** 2;
      const alongY = (rate[1] * F[0] - rate[0] * F[1]) ** 2 + (rate[3] * F[0] - rate[2] * F[1]) ** 2;
      squared = Math.max(squared, (alongX + alongY) / (2 * (F[0] * F[3] - F[1] * F[2]) ** 2));
    }
    return Math.sqrt(squared);
  }

  stencilAt(point: Point): Stencil {
    return stencilInTriangles(this.drawn, this.triangles, point);
  }

  /** Sets F at a point, and returns its determinant J. */
  private deform(x: Float64Array, point: number): number {
    const { F, dN, triangles } = this;
    const first = 6 * ((point / POINTS) | 0);
    const origin = 2 * triangles[first];
    F[0] = F[1] = F[2] = F[3] = 0;
    F[4] = this.space.base;
    for (let a = 0, k = 18 * point; a < 6; a++, k += 3) {
      const node = 2 * triangles[first + a];
      F[0] += (x[node] - x[origin]) * dN[k];
      F[1] += (x[node] - x[origin]) * dN[k + 1];
      F[2] += (x[node + 1] - x[origin + 1]) * dN[k];
      F[3] += (x[node + 1] - x[origin + 1]) * dN[k + 1];
      F[4] += x[node] * dN[k + 2];
    }
    return (F[0] * F[3] - F[1] * F[2]) * F[4];
  }

  private deformGradients(x: Float64Array, point: number): number {
    const { F, dN, gradients } = this;
    const J = this.deform(x, point);
    for (let k = 0, from = 18 * point; k < 18; k += 3, from += 3) {
      gradients[k] = (F[4] / J) * (F[3] * dN[from] - F[2] * dN[from + 1]);
      gradients[k + 1] = (F[4] / J) * (F[0] * dN[from + 1] - F[1] * dN[from]);
      gradients[k + 2] = dN[from + 2] / F[4];
    }
    return J;
  }

  /** Sets s for the present F, and returns μ (tr F Fᵀ − 3) / 2. */
  private neoHookean(point: number): number {
    const { F, trial } = this;
    const { μ } = this.law;
    const s = 8 * point + 4;
    trial[s] = μ * (F[0] * F[0] + F[1] * F[1] - 1);
    trial[s + 1] = μ * (F[2] * F[2] + F[3] * F[3] - 1);
    trial[s + 2] = μ * (F[0] * F[2] + F[1] * F[3]);
    trial[s + 3] = μ * (F[4] * F[4] - 1);
    return (trial[s] + trial[s + 1] + trial[s + 3]) / 2;
  }

  /** Sets s by the midpoint rule of Hughes and Winget, which is exact for a rigid turn, and returns s : s / 4μ. */
  private turnAndStrain(point: number, old: Float64Array): number {
    const { F, trial } = this;
    const { μ } = this.law;
    const k = 8 * point;
    // The gradient of the move in the shape half way through it is 2 (F − F₀)(F + F₀)⁻¹.
    const [a, b, c, d] = [F[0] + old[k], F[1] + old[k + 1], F[2] + old[k + 2], F[3] + old[k + 3]];
    const [da, db, dc, dd] = [F[0] - old[k], F[1] - old[k + 1], F[2] - old[k + 2], F[3] - old[k + 3]];
    const scale = 2 / (a * d - b * c);
    const [gxx, gxy, gyx, gyy] = [
      scale * (da * d - db * c),
      scale * (db * a - da * b),
      scale * (dc * d - dd * c),
      scale * (dd * a - dc * b),
    ];
    const turn = 2 * Math.atan((gyx - gxy) / 4);
    // The deviator in the plane turns by twice the angle; half the strain comes before the turn, and half after.
    const [cos, sin] = [Math.cos(2 * turn), Math.sin(2 * turn)];
    const [stretch, shear] = [(μ * (gxx - gyy)) / 2, (μ * (gxy + gyx)) / 2];
    const [p, q] = [(old[k + 4] - old[k + 5]) / 2 + stretch, old[k + 6] + shear];
    const mean = (old[k + 4] + old[k + 5]) / 2 + μ * (gxx + gyy);
    for (let i = 0; i < 4; i++) trial[k + i] = F[i];
    trial[k + 4] = mean + (cos * p - sin * q + stretch);
    trial[k + 5] = mean - (cos * p - sin * q + stretch);
    trial[k + 6] = sin * p + cos * q + shear;
    trial[k + 7] = 2 * μ * Math.log(F[4]);
    return (trial[k + 4] ** 2 + trial[k + 5] ** 2 + 2 * trial[k + 6] ** 2 + trial[k + 7] ** 2) / (4 * μ);
  }

  /** ∫ ∇N · S⁺ ∇N, with S⁺ the part of the element's mean stress that pulls. */
  private addTension(e: number, S: Float64Array, tension: Float64Array): void {
    const { dN, volume, slots } = this;
    const first = STRESSES * POINTS * e;
    const mean = (c: number): number => (S[first + c] + S[first + STRESSES + c] + S[first + 2 * STRESSES + c]) / POINTS;
    const [middle, half, shear] = [(mean(0) + mean(1)) / 2 + mean(4), (mean(0) - mean(1)) / 2, mean(2)];
    const radius = Math.sqrt(half * half + shear * shear);
    if (middle + radius <= 0) return;
    const level = Math.max(middle, (middle + radius) / 2);
    const share = middle >= radius ? 1 : level / radius;
    const [Sxx, Syy, Sxy] = [level + share * half, level - share * half, share * shear];
    for (let point = POINTS * e; point < POINTS * (e + 1); point++) {
      for (let a = 0, i = 18 * point; a < 6; a++, i += 3) {
        const alongX = volume[point] * (Sxx * dN[i] + Sxy * dN[i + 1]);
        const alongY = volume[point] * (Sxy * dN[i] + Syy * dN[i + 1]);
        for (let b = 0, j = 18 * point; b < 6; b++, j += 3)
          tension[slots[36 * e + 6 * a + b]] += alongX * dN[j] + alongY * dN[j + 1];
      }
    }
  }
}
