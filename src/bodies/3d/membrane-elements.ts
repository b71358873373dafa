// A surface of flat triangles with a thickness. Each has the logarithmic strain e = ln U, where F = R U, and is in plane stress:
//
//   τ = E ((1 − ν) e + ν tr e I) / (1 − ν²).
//
// It resists with the force V R τ U⁻¹ ∇N, and bends at its `Hinges`. The stresses are τ as xx, yy and xy for
// each triangle, in axes that turn with it, and then those of the hinges.

import { addBlockPair, invert, matrices } from '../../geometry/3d/matrix.js';
import { areaOf, wayBetween } from '../../geometry/3d/triangle.js';
import type { Point } from '../../geometry/points.js';
import { enclosedVolume } from '../../geometry/space.js';
import { addTo, combine, inner, norm, read, scaled, vectors } from '../../geometry/vector.js';
import type { Pattern } from '../../linalg/sparse.js';
import type { Stencil } from '../../mesh/sampling.js';
import { type Elements, patternOf, slotsOf, vonMisesOf } from '../elastic/elements.js';
import type { Structure } from '../elastic/structure.js';
import { Hinges } from './hinges.js';
import { stencilOnTriangles } from './material-point.js';

/** The columns of F, and of R. */
const [alongX, alongY, axisX, axisY] = vectors(4);
const [first, second, area] = vectors(3);
const [block, across] = matrices(2);

export class TriangleElements implements Elements {
  readonly pattern: Pattern;
  readonly mass: Float64Array;
  readonly stressCount: number;
  readonly drawing: Elements['drawing'];
  private readonly drawn: Float64Array;
  private readonly hinges: Hinges;
  /** The 36 slots of each triangle's patch. */
  private readonly slots: Int32Array;
  /** For each triangle: its volume, and the gradient of each corner's N in its own plane, as drawn. */
  private readonly volume: Float64Array;
  private readonly dN: Float64Array;
  private readonly modulus: number;
  private readonly poisson: number;
  /** The results of `stretch`: U as xx, yy and xy, and the gradients as they are now, along the columns of R. */
  private readonly U = new Float64Array(3);
  private readonly gradients = new Float64Array(6);

  constructor(
    structure: Structure,
    private readonly thickness: number,
    private readonly triangles: Int32Array,
  ) {
    const { nodes, density, young, poisson } = structure;
    this.drawn = nodes;
    this.drawing = { corners: 3, cells: triangles };
    this.poisson = poisson;
    this.modulus = young / (1 - poisson ** 2);
    this.hinges = new Hinges(structure, thickness, triangles);
    this.pattern = patternOf(nodes.length / 3, this.hinges.patches);
    this.slots = slotsOf(this.pattern, this.hinges.patches);
    this.stressCount = 2 * triangles.length;
    this.mass = new Float64Array(this.pattern.slots);
    this.volume = new Float64Array(triangles.length / 3);
    this.dN = new Float64Array(2 * triangles.length);
    this.hinges.patches.forEach(([a, b, c], t) => {
      // Its x axis lies along its first edge.
      const base = norm(wayBetween(first, nodes, a, b));
      const foot = inner(first, wayBetween(second, nodes, a, c)) / base ** 2;
      const height = (2 * norm(areaOf(area, nodes, triangles, t))) / base;
      this.dN.set([-1 / base, (foot - 1) / height, 1 / base, -foot / height, 0, 1 / height], 6 * t);
      this.volume[t] = thickness * norm(area);
      for (const node of [a, b, c]) this.mass[this.pattern.start[node]] += (density * this.volume[t]) / 3;
    });
  }

  stress(x: Float64Array, out: Float64Array): number {
    const { U, volume, modulus, poisson } = this;
    let energy = this.hinges.stress(x, out, this.triangles.length);
    for (let t = 0; t < volume.length; t++) {
      this.stretch(x, t);
      // The principal stretches are mean ± radius.
      const mean = (U[0] + U[1]) / 2;
      const half = (U[0] - U[1]) / 2;
      const radius = Math.sqrt(half * half + U[2] * U[2]);
      const swelling = Math.log(mean * mean - radius * radius) / 2;
      const shear = Math.atanh(radius / mean);
      const perStretch = radius > 0 ? (modulus * (1 - poisson) * shear) / radius : 0;
      out[3 * t] = modulus * (1 + poisson) * swelling + perStretch * half;
      out[3 * t + 1] = modulus * (1 + poisson) * swelling - perStretch * half;
      out[3 * t + 2] = perStretch * U[2];
      energy += volume[t] * modulus * ((1 + poisson) * swelling ** 2 + (1 - poisson) * shear ** 2);
    }
    return energy;
  }

  commit(): void {}

  subtractForce(x: Float64Array, τ: Float64Array, out: Float64Array): void {
    const { gradients: g, volume, triangles } = this;
    for (let t = 0; t < volume.length; t++) {
      this.stretch(x, t);
      for (let a = 0, k = 3 * t; a < 3; a++) {
        addTo(axisX, -volume[t] * (τ[k] * g[2 * a] + τ[k + 2] * g[2 * a + 1]), out, triangles[k + a], 3);
        addTo(axisY, -volume[t] * (τ[k + 2] * g[2 * a] + τ[k + 1] * g[2 * a + 1]), out, triangles[k + a], 3);
      }
    }
    this.hinges.subtractForce(x, τ, triangles.length, out);
  }

  /** Compression counts as tension of the same size, which keeps a slack skin from flapping faster than the steps. */
  addStiffness(x: Float64Array, τ: Float64Array, blocks: Float64Array, tension: Float64Array): void {
    const { gradients: g, volume, slots, poisson } = this;
    for (let t = 0; t < volume.length; t++) {
      this.stretch(x, t);
      const λ = volume[t] * this.modulus * poisson;
      const μ = (volume[t] * this.modulus * (1 - poisson)) / 2;
      const middle = (τ[3 * t] + τ[3 * t + 1]) / 2;
      const half = (τ[3 * t] - τ[3 * t + 1]) / 2;
      const radius = Math.sqrt(half * half + τ[3 * t + 2] ** 2);
      const level = Math.max(Math.abs(middle), radius);
      const share = level > 0 ? middle / level : 0;
      for (let a = 0; a < 3; a++) {
        combine(first, scaled(first, g[2 * a], axisX), g[2 * a + 1], axisY);
        for (let b = a; b < 3; b++) {
          combine(second, scaled(second, g[2 * b], axisX), g[2 * b + 1], axisY);
          const aligned = inner(first, second);
          for (let i = 0; i < 3; i++) {
            for (let j = 0; j < 3; j++)
              block[3 * i + j] =
                λ * first[i] * second[j] +
                μ * (second[i] * first[j] + aligned * (axisX[i] * axisX[j] + axisY[i] * axisY[j]));
          }
          const slot = slots[36 * t + 6 * a + b];
          const mirrored = slots[36 * t + 6 * b + a];
          addBlockPair(block, blocks, slot, mirrored);
          const sheared =
            half * (g[2 * a] * g[2 * b] - g[2 * a + 1] * g[2 * b + 1]) +
            τ[3 * t + 2] * (g[2 * a] * g[2 * b + 1] + g[2 * a + 1] * g[2 * b]);
          const taut = volume[t] * (level * aligned + share * sheared);
          tension[slot] += taut;
          if (a !== b) tension[mirrored] += taut;
        }
      }
    }
    this.hinges.addStiffness(x, slots, blocks);
  }

  /** That of each triangle, at the face where bending adds to the stretch, is averaged at the nodes. */
  vonMises(_: Float64Array, τ: Float64Array): Float64Array {
    const { triangles, volume, dN: g } = this;
    const [sum, total] = [new Float64Array(this.pattern.size), new Float64Array(this.pattern.size)];
    for (let t = 0; t < volume.length; t++) {
      // The moments about the three edges make up the tensor. The gradient of a corner's N lies across the edge that faces it.
      for (let k = 0; k < 3; k++) {
        const far = 6 * t + 2 * ((k + 2) % 3);
        const squared = g[far] ** 2 + g[far + 1] ** 2;
        across[3 * k] = g[far] ** 2 / squared;
        across[3 * k + 1] = g[far + 1] ** 2 / squared;
        across[3 * k + 2] = (2 * g[far] * g[far + 1]) / squared;
        first[k] = (6 * this.hinges.momentAbout(3 * t + k, τ, triangles.length)) / this.thickness ** 2;
      }
      invert(block, across);
      for (let k = 0; k < 3; k++) second[k] = inner(read(area, block, k, 3), first);
      let most = 0;
      for (let side = -1; side <= 1; side += 2) {
        combine(first, read(first, τ, t, 3), side, second);
        most = Math.max(most, vonMisesOf(first[0], first[1], 0, first[2]));
      }
      for (let k = 3 * t; k < 3 * t + 3; k++) {
        sum[triangles[k]] += volume[t] * most;
        total[triangles[k]] += volume[t];
      }
    }
    return sum.map((value, node) => value / total[node]);
  }

  deformationRate(x: Float64Array, v: Float64Array): number {
    const { triangles, gradients: g } = this;
    let squared = 0;
    for (let t = 0; t < this.volume.length; t++) {
      this.stretch(x, t);
      wayBetween(first, v, triangles[3 * t], triangles[3 * t + 1]);
      wayBetween(second, v, triangles[3 * t], triangles[3 * t + 2]);
      combine(alongX, scaled(alongX, g[2], first), g[4], second);
      combine(alongY, scaled(alongY, g[3], first), g[5], second);
      squared = Math.max(squared, inner(alongX, alongX) + inner(alongY, alongY));
    }
    return Math.sqrt(squared);
  }

  stencilAt(point: Point): Stencil {
    return stencilOnTriangles(this.drawn, this.triangles, point);
  }

  enclose(x: Float64Array, scale = 0, out?: Float64Array): number {
    const { triangles, volume } = this;
    for (let t = 0; t < volume.length && out; t++) {
      areaOf(area, x, triangles, t);
      for (let k = 3 * t; k < 3 * t + 3; k++) addTo(area, scale / 3, out, triangles[k], 3);
    }
    return enclosedVolume(x, triangles, volume.length);
  }

  /** Sets U, R and `gradients`. In the plane the root of C = FᵀF is (C + J I) / √(tr C + 2 J). */
  private stretch(x: Float64Array, t: number): void {
    const { triangles, dN, U, gradients } = this;
    wayBetween(first, x, triangles[3 * t], triangles[3 * t + 1]);
    wayBetween(second, x, triangles[3 * t], triangles[3 * t + 2]);
    scaled(alongX, dN[6 * t + 2], first);
    combine(alongY, scaled(alongY, dN[6 * t + 3], first), dN[6 * t + 5], second);
    const xx = inner(alongX, alongX);
    const yy = inner(alongY, alongY);
    const xy = inner(alongX, alongY);
    const J = Math.sqrt(xx * yy - xy * xy);
    const trace = Math.sqrt(xx + yy + 2 * J);
    U[0] = (xx + J) / trace;
    U[1] = (yy + J) / trace;
    U[2] = xy / trace;
    combine(axisX, scaled(axisX, U[1] / J, alongX), -U[2] / J, alongY);
    combine(axisY, scaled(axisY, U[0] / J, alongY), -U[2] / J, alongX);
    for (let k = 0; k < 6; k += 2) {
      gradients[k] = (U[1] * dN[6 * t + k] - U[2] * dN[6 * t + k + 1]) / J;
      gradients[k + 1] = (U[0] * dN[6 * t + k + 1] - U[2] * dN[6 * t + k]) / J;
    }
  }
}
