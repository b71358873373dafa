// A line of straight elements with a thickness t. Each has the logarithmic strains e₁ along it and,
// round an axis, e₂ along the hoop, and is in plane stress:
//
//   τ₁ = E (e₁ + ν e₂) / (1 − ν²),      τ₂ = E (e₂ + ν e₁) / (1 − ν²).
//
// Each joint resists a change of its angle with the bending stiffness E t³ / 12 (1 − ν²).
// The stresses are τ₁ and τ₂ for each element, and then the moment at each joint.

import { volumeOf } from '../../geometry/2d/polygon.js';
import type { Point } from '../../geometry/points.js';
import { pointAt } from '../../geometry/points.js';
import type { Space } from '../../geometry/space.js';
import { squaredDistance } from '../../geometry/space.js';
import type { Pattern } from '../../linalg/sparse.js';
import type { Stencil } from '../../mesh/sampling.js';
import { type Elements, patternOf, vonMisesOf } from '../elastic/elements.js';
import type { Structure } from '../elastic/structure.js';
import { stencilOnSegments } from './material-point.js';

export class MembraneElements implements Elements {
  readonly pattern: Pattern;
  readonly mass: Float64Array;
  readonly stressCount: number;
  readonly drawing: Elements['drawing'];
  /** Two nodes for each element, and three for each joint. */
  private readonly elements: readonly (readonly number[])[];
  private readonly joints: readonly (readonly number[])[];
  private readonly drawn: Float64Array;
  private readonly volume: Float64Array;
  private readonly restAngle: Float64Array;
  /** The moment at each joint for a unit change of its angle, and the stress at its faces for a unit moment. */
  private readonly bending: Float64Array;
  private readonly faceStress: Float64Array;
  private readonly modulus: number;
  private readonly poisson: number;
  /** The results of `stretch`, ∂e₁/∂x and ∂e₂/∂x, and of `bend`, ∂angle/∂x. */
  private readonly along = new Float64Array(4);
  private readonly hoop = new Float64Array(4);
  private readonly turning = new Float64Array(6);

  /** `lines` list nodes. A closed one ends on the node where it starts. */
  constructor(
    { nodes, density, young, poisson }: Structure,
    thickness: number,
    private readonly lines: readonly (readonly number[])[],
    private readonly space: Space,
  ) {
    const depthOf = (own: readonly number[]): number =>
      space.depthAt(own.reduce((sum, node) => sum + nodes[2 * node], 0) / own.length);
    this.elements = segmentsOf(lines, nodes, space);
    const leaving = new Map(this.elements.map(([a, b]) => [a, b]));
    this.joints = this.elements.flatMap(([a, b]) => (leaving.has(b) ? [[a, b, leaving.get(b) ?? b]] : []));
    this.drawn = nodes;
    this.drawing = { corners: 2, cells: Int32Array.from(this.elements.flat()) };
    this.poisson = poisson;
    this.modulus = young / (1 - poisson ** 2);
    this.pattern = patternOf(nodes.length / 2, [...this.elements, ...this.joints]);
    this.stressCount = 2 * this.elements.length + this.joints.length;
    this.volume = Float64Array.from(this.elements, (own) => thickness * lengthOf(nodes, own[0], own[1]) * depthOf(own));
    this.restAngle = Float64Array.from(this.joints, (own) => this.bend(nodes, own));
    this.faceStress = Float64Array.from(this.joints, (own) => 6 / (thickness ** 2 * depthOf(own)));
    this.bending = Float64Array.from(
      this.joints,
      ([a, b, c], k) =>
        (this.modulus * thickness) / (this.faceStress[k] * (lengthOf(nodes, a, b) + lengthOf(nodes, b, c))),
    );
    this.mass = new Float64Array(this.pattern.slots);
    this.elements.forEach((own, e) => {
      for (const node of own)
        this.mass[this.pattern.start[node]] +=
          (density * this.volume[e] * depthOf([...own, node])) / (2 * depthOf(own));
    });
  }

  stress(x: Float64Array, out: Float64Array): number {
    const { drawn, modulus, poisson, elements } = this;
    let energy = 0;
    elements.forEach(([a, b], e) => {
      const along = Math.log(lengthOf(x, a, b) / lengthOf(drawn, a, b));
      const hoop = this.space.axisymmetric ? Math.log((x[2 * a] + x[2 * b]) / (drawn[2 * a] + drawn[2 * b])) : 0;
      out[2 * e] = modulus * (along + poisson * hoop);
      out[2 * e + 1] = modulus * (hoop + poisson * along);
      energy += (this.volume[e] * (out[2 * e] * along + out[2 * e + 1] * hoop)) / 2;
    });
    this.joints.forEach((own, k) => {
      const change = this.bend(x, own) - this.restAngle[k];
      const angle = change - 2 * Math.PI * Math.round(change / (2 * Math.PI));
      out[2 * elements.length + k] = this.bending[k] * angle;
      energy += (this.bending[k] * angle * angle) / 2;
    });
    return energy;
  }

  commit(): void {}

  subtractForce(x: Float64Array, stress: Float64Array, out: Float64Array): void {
    const { along, hoop, turning, elements } = this;
    elements.forEach((own, e) => {
      this.stretch(x, own);
      for (let k = 0; k < 4; k++)
        out[2 * own[k >> 1] + (k & 1)] -= this.volume[e] * (stress[2 * e] * along[k] + stress[2 * e + 1] * hoop[k]);
    });
    this.joints.forEach((own, joint) => {
      this.bend(x, own);
      for (let k = 0; k < 6; k++) out[2 * own[k >> 1] + (k & 1)] -= stress[2 * elements.length + joint] * turning[k];
    });
  }

  addStiffness(x: Float64Array, stress: Float64Array, blocks: Float64Array, tension: Float64Array): void {
    const { along, hoop, turning, pattern, poisson } = this;
    const add = (own: readonly number[], entry: (i: number, j: number) => number): void => {
      for (let i = 0; i < 2 * own.length; i++) {
        for (let j = 0; j < 2 * own.length; j++)
          blocks[4 * pattern.slot(own[i >> 1], own[j >> 1]) + 2 * (i & 1) + (j & 1)] += entry(i, j);
      }
    };
    this.elements.forEach((own, e) => {
      this.stretch(x, own);
      add(
        own,
        (i, j) =>
          this.volume[e] *
          this.modulus *
          (along[i] * (along[j] + poisson * hoop[j]) + hoop[i] * (hoop[j] + poisson * along[j])),
      );
      const taut = (this.volume[e] * Math.abs(stress[2 * e])) / lengthOf(x, own[0], own[1]) ** 2;
      for (const a of own) for (const b of own) tension[pattern.slot(a, b)] += a === b ? taut : -taut;
    });
    this.joints.forEach((own, joint) => {
      this.bend(x, own);
      add(own, (i, j) => this.bending[joint] * turning[i] * turning[j]);
    });
  }

  /** At the face where bending adds to the stretch. */
  vonMises(_: Float64Array, stress: Float64Array): Float64Array {
    const { elements, joints, poisson } = this;
    const sums = new Float64Array(4 * this.pattern.size);
    elements.forEach((own, e) => {
      for (const node of own)
        for (const [c, value] of [stress[2 * e], stress[2 * e + 1], 1].entries()) sums[4 * node + c] += value;
    });
    for (const [k, own] of joints.entries())
      sums[4 * own[1] + 3] = this.faceStress[k] * stress[2 * elements.length + k];
    return new Float64Array(this.pattern.size).map((_, node) => {
      const [along, hoop, count, bent] = sums.subarray(4 * node, 4 * node + 4);
      const atFace = (side: number): number =>
        vonMisesOf(along / count + side * bent, hoop / count + side * poisson * bent, 0, 0);
      return count > 0 ? Math.max(atFace(1), atFace(-1)) : 0;
    });
  }

  deformationRate(x: Float64Array, v: Float64Array): number {
    return this.elements.reduce((most, [a, b]) => Math.max(most, lengthOf(v, a, b) / lengthOf(x, a, b)), 0);
  }

  stencilAt(point: Point): Stencil {
    return stencilOnSegments(this.drawn, this.elements, point);
  }

  enclose(x: Float64Array, scale = 0, out?: Float64Array): number {
    const [ring] = this.lines;
    for (let k = 1; k < ring.length && out; k++) {
      const [a, b] = [ring[k - 1], ring[k]];
      for (const node of [a, b]) {
        const share = (scale * this.space.depthAt((x[2 * node] + x[2 * a] + x[2 * b]) / 3)) / 2;
        out[2 * node] += share * (x[2 * b + 1] - x[2 * a + 1]);
        out[2 * node + 1] += share * (x[2 * a] - x[2 * b]);
      }
    }
    return volumeOf([ring.map((node) => pointAt(x, node, 2))], this.space);
  }

  private stretch(x: Float64Array, [a, b]: readonly number[]): void {
    const { along, hoop } = this;
    const squaredLength = lengthOf(x, a, b) ** 2;
    along[2] = (x[2 * b] - x[2 * a]) / squaredLength;
    along[3] = (x[2 * b + 1] - x[2 * a + 1]) / squaredLength;
    along[0] = -along[2];
    along[1] = -along[3];
    hoop[0] = hoop[2] = this.space.axisymmetric ? 1 / (x[2 * a] + x[2 * b]) : 0;
  }

  /** Returns the angle by which the line turns left at a joint. */
  private bend(x: Float64Array, [a, b, c]: readonly number[]): number {
    const { turning } = this;
    const [ux, uy, wx, wy] = [
      x[2 * b] - x[2 * a],
      x[2 * b + 1] - x[2 * a + 1],
      x[2 * c] - x[2 * b],
      x[2 * c + 1] - x[2 * b + 1],
    ];
    turning[0] = -uy / (ux * ux + uy * uy);
    turning[1] = ux / (ux * ux + uy * uy);
    turning[4] = -wy / (wx * wx + wy * wy);
    turning[5] = wx / (wx * wx + wy * wy);
    turning[2] = -turning[0] - turning[4];
    turning[3] = -turning[1] - turning[5];
    return Math.atan2(ux * wy - uy * wx, ux * wx + uy * wy);
  }
}

/** The two nodes of each element along some lines. What lies on the axis is no element. */
function segmentsOf(lines: readonly (readonly number[])[], nodes: Float64Array, space: Space): number[][] {
  return lines
    .flatMap((line) => line.slice(1).map((node, k) => [line[k], node]))
    .filter(([a, b]) => space.depthAt(Math.max(nodes[2 * a], nodes[2 * b])) > 0);
}

function lengthOf(x: Float64Array, a: number, b: number): number {
  return Math.sqrt(squaredDistance(x, a, b));
}
