// A body that deforms. Its items of velocity are an x and a y for each node. A clamped node moves with
// the body that the clamp is on, and so shares that body's unknowns.

import type { Facets } from '../../geometry/facets.js';
import type { Point } from '../../geometry/polygon.js';
import { posed } from '../../geometry/pose.js';
import type { Space } from '../../geometry/space.js';
import type { Archive } from '../../linalg/archive.js';
import type { Entries } from '../../linalg/entries.js';
import { ELASTIC, STEP } from '../../thresholds.js';
import { type Body, cornersOfFaces, facesOf, linesOf } from '../body.js';
import { KNOWN, type Mover, type UnknownVisitor } from '../mover.js';
import type { RigidBody } from '../rigid-body.js';
import { Elastodynamics } from './elastodynamics.js';
import { longestPeriod } from './lowest-mode.js';
import { type Stencil, stencilAt } from './material-point.js';
import { MembraneElements } from './membrane-elements.js';
import { SolidElements } from './solid-elements.js';
import type { Structure } from './structure.js';

export class ElasticBody implements Mover {
  readonly position: Float64Array;
  readonly before: Float64Array;
  readonly velocity: Float64Array;
  readonly unknown: Int32Array;
  readonly load: Float64Array;
  readonly lateLoad: Float64Array;
  /** Its centre of mass. */
  readonly centre = [0, 0];
  radius = 0;
  readonly struckMass: number;
  /** The nodes of each line of its outline. */
  readonly lines: readonly (readonly number[])[];
  private readonly dynamics: Elastodynamics;
  private readonly mass: number;
  private readonly period: number;
  private readonly nodeOf: ReadonlyMap<Point, number>;
  /** The node at the origin of each of its facets. */
  private readonly facetNode: Int32Array;
  private readonly firstFacet: number;
  private readonly stencils = new Map<Point, Stencil>();
  private gravity: Point = [0, 0];

  constructor(
    readonly body: Body,
    readonly structure: Structure,
    readonly index: number,
    private readonly host: RigidBody | undefined,
    private readonly facets: Facets,
    private readonly space: Space,
    private readonly spacing: number,
  ) {
    const { nodes, thickness, start, held, damping, density, wetDensity } = structure;
    this.position = nodes.map((_, k) => posed(start, [nodes[k & ~1], nodes[k | 1]])[k & 1]);
    [this.before, this.velocity, this.load, this.lateLoad] = [0, 1, 2, 3].map(() => new Float64Array(nodes.length));
    this.unknown = new Int32Array(nodes.length).fill(KNOWN);
    this.nodeOf = new Map(body.outline.map((point, node) => [point, node]));
    const numbered = (points: readonly Point[]): number[] => points.map((point) => this.nodeOf.get(point) ?? 0);
    this.lines = linesOf(body).map(numbered);
    this.facetNode = Int32Array.from(numbered(cornersOfFaces(body).flat()));
    this.firstFacet = facets.body.indexOf(index);

    const elements = thickness
      ? new MembraneElements(structure, thickness, this.lines, space)
      : new SolidElements(structure, space);
    this.dynamics = new Elastodynamics(elements, this.position, this.before, damping);
    this.mass = this.dynamics.nodeMass.reduce((sum, mass) => sum + mass);
    this.struckMass = thickness ? this.mass / held.length : this.mass;
    const rings = !thickness && held.includes(1);
    this.period = rings
      ? longestPeriod(elements, nodes, (item) => this.isFree(item)) * Math.sqrt(wetDensity / density)
      : Infinity;
    this.measureExtent();
  }

  isFree(item: number): boolean {
    const { held, nodes } = this.structure;
    return !held[item >> 1] && !(this.space.axisymmetric && item % 2 === 0 && nodes[item] <= 0);
  }

  /** Whether the node at the origin of a facet is clamped. */
  isHeldAt(facet: number): boolean {
    return this.structure.held[this.facetNode[facet - this.firstFacet]] === 1;
  }

  locate(item: number): Point {
    return [this.position[item & ~1], this.position[item | 1]];
  }

  launch(): void {
    const { host, before, structure } = this;
    for (let k = 0; k < before.length; k++) {
      const [x, y] = this.locate(k);
      const carried =
        host?.leverage(x, y, 1 - (k & 1), k & 1).reduce((sum, arm, c) => sum + arm * host.before[c], 0) ?? 0;
      before[k] = carried + (this.isFree(k) ? structure.velocity[k & 1] : 0);
    }
  }

  plan(_: number | undefined, dt: number): void {
    const { host, position, velocity } = this;
    const { held, nodes } = this.structure;
    if (!host) return;
    const pose = host.poseAfter(dt);
    for (let node = 0; node < held.length; node++) {
      if (!held[node]) continue;
      const target = posed(pose, [nodes[2 * node], nodes[2 * node + 1]]);
      for (let axis = 0; axis < 2; axis++) velocity[2 * node + axis] = (target[axis] - position[2 * node + axis]) / dt;
    }
  }

  placeFacets(facets: Facets, after: number): void {
    const { position: x, velocity: v } = this;
    const moved = (point: Point): Point => {
      const k = 2 * (this.nodeOf.get(point) ?? 0);
      return [x[k] + after * v[k], x[k + 1] + after * v[k + 1]];
    };
    facets.reshape(this.firstFacet, facesOf(this.body, this.spacing, moved));
  }

  advance(dt: number): void {
    this.dynamics.advance(this.velocity, dt);
    this.measureExtent();
  }

  persist(archive: Archive): void {
    archive.array('position', this.position);
    this.dynamics.persist(archive);
    this.measureExtent();
  }

  follow(point: Point): Point {
    const stencil = this.stencils.get(point) ?? stencilAt(this.structure, this.lines, point);
    this.stencils.set(point, stencil);
    const { nodes } = this.structure;
    return point.map((start, axis) =>
      stencil.reduce(
        (sum, [node, weight]) => sum + weight * (this.position[2 * node + axis] - nodes[2 * node + axis]),
        start,
      ),
    );
  }

  forEachUnknown(facet: number, x: number, y: number, visit: UnknownVisitor): void {
    this.forEachEnd(facet, x, y, (node, weight) =>
      this.forEachUnknownOf(node, (unknown, ux, uy, value) => visit(unknown, weight * ux, weight * uy, value)),
    );
  }

  spread(facet: number, x: number, y: number, fx: number, fy: number, out: Float64Array): void {
    this.forEachEnd(facet, x, y, (node, weight) => {
      out[2 * node] += weight * fx;
      out[2 * node + 1] += weight * fy;
    });
  }

  assemble(kick: number, dt: number, gravity: Point, matrix: Entries): void {
    const { unknown, dynamics } = this;
    const { size, start, column } = dynamics.elements.pattern;
    const { held } = this.structure;
    const A = dynamics.matrix;
    this.gravity = gravity;
    dynamics.assemble(kick, dt);
    for (let i = 0; i < size; i++) {
      for (let s = start[i]; s < start[i + 1]; s++) {
        const j = column[s];
        if (held[i] || held[j]) {
          this.forEachUnknownOf(i, (row, ax, ay) =>
            this.forEachUnknownOf(j, (other, bx, by) =>
              matrix.add(
                row,
                other,
                ax * (A[4 * s] * bx + A[4 * s + 1] * by) + ay * (A[4 * s + 2] * bx + A[4 * s + 3] * by),
              ),
            ),
          );
          continue;
        }
        for (let k = 0; k < 4; k++) {
          const row = unknown[2 * i + (k >> 1)];
          const other = unknown[2 * j + (k & 1)];
          if (row !== KNOWN && other !== KNOWN) matrix.add(row, other, A[4 * s + k]);
        }
      }
    }
  }

  /** The force that is left over when the unknowns are zero. */
  addLoad(out: Float64Array): void {
    const { dynamics, velocity, lateLoad } = this;
    const nodes = velocity.length / 2;
    dynamics.linearise(velocity, this.gravity);
    for (let k = 0; k < velocity.length; k++) dynamics.imbalance[k] += lateLoad[k];
    this.addInnerPressure(dynamics.imbalance);
    const known = velocity.slice();
    for (let node = 0; node < nodes; node++) {
      this.forEachUnknownOf(node, (_, ux, uy, value) => {
        known[2 * node] -= ux * value;
        known[2 * node + 1] -= uy * value;
      });
    }
    for (let node = 0; node < nodes; node++) {
      const [fx, fy] = [dynamics.imbalanceAt(2 * node, known), dynamics.imbalanceAt(2 * node + 1, known)];
      this.forEachUnknownOf(node, (unknown, ux, uy) => {
        out[unknown] += ux * fx + uy * fy;
      });
    }
  }

  /** The strain that the linearisation misses is about that of the move times that of the guess's error. */
  isSettled(dt: number): boolean {
    const { velocity, dynamics } = this;
    const { young, poisson, density, wetDensity, thickness } = this.structure;
    const missed =
      dt *
      dt *
      this.deformationRate(velocity) *
      this.deformationRate(velocity.map((value, k) => value - dynamics.guess[k]));
    const stiffest = thickness ? young : young / (1 - 2 * poisson);
    const mechanical = wetDensity * (Math.hypot(...this.gravity) * this.radius + this.topSpeed(velocity) ** 2);
    return stiffest * missed ** 2 <= ELASTIC.missedEnergy * (mechanical + (density * dynamics.energy) / this.mass);
  }

  accept(): void {
    this.dynamics.accept(this.velocity);
  }

  topSpeed(v: Float64Array): number {
    let squared = 0;
    for (let k = 0; k < v.length; k += 2) squared = Math.max(squared, v[k] ** 2 + v[k + 1] ** 2);
    return Math.sqrt(squared);
  }

  deformationRate(velocity: Float64Array): number {
    return this.dynamics.elements.deformationRate(this.position, velocity);
  }

  /** A body so stiff that following its vibration would cost too much just yields to its load. */
  longestStep(flowStep: number): number {
    const longest = this.period / STEP.stepsPerBodyPeriod;
    // Where it costs little, steps half as long keep the second mode too.
    const ringing = Math.max(longest / 2, Math.min(longest, flowStep / 2));
    const straining = ELASTIC.strainInStep / this.deformationRate(this.before);
    return Math.min(straining, ringing * ELASTIC.dearestRinging >= flowStep ? ringing : Infinity);
  }

  energy(gravity: Point, share: number): number {
    const { dynamics, before, velocity, structure, position, space } = this;
    const { mass, pattern } = dynamics.elements;
    const at = (k: number): number => before[k] + share * (velocity[k] - before[k]);
    let twiceKinetic = 0;
    for (let i = 0; i < pattern.size; i++) {
      for (let s = pattern.start[i]; s < pattern.start[i + 1]; s++)
        twiceKinetic +=
          mass[s] * (at(2 * i) * at(2 * pattern.column[s]) + at(2 * i + 1) * at(2 * pattern.column[s] + 1));
    }
    const inside = (x: Float64Array): number =>
      space.volumeOf([this.lines[0].map((node) => [x[2 * node], x[2 * node + 1]])]);
    const inflation = structure.pressure && structure.pressure * (inside(position) - inside(structure.nodes));
    return (
      twiceKinetic / 2 +
      dynamics.energy -
      inflation -
      this.mass * (gravity[0] * this.centre[0] + gravity[1] * this.centre[1])
    );
  }

  /** The place, velocity and acceleration of its centre of mass, its highest stress, and the load that its clamps put on it. */
  readings(share: number, kick: number): number[] {
    const [before, after] = [this.meanOf(this.before), this.meanOf(this.velocity)];
    return [
      ...this.centre,
      ...before.map((value, axis) => value + share * (after[axis] - value)),
      ...before.map((value, axis) => (after[axis] - value) / kick),
      this.vonMises().reduce((most, stress) => Math.max(most, stress)),
      ...(this.structure.held.includes(1) ? this.reaction() : []),
    ];
  }

  vonMises(): Float64Array {
    return this.dynamics.elements.vonMises(this.position, this.dynamics.stress);
  }

  /** The moment is about the mean place of the clamped nodes. */
  private reaction(): number[] {
    const { dynamics, velocity, load, position: x } = this;
    const held = [...this.structure.held.keys()].filter((node) => this.structure.held[node]);
    const sum = (value: (k: number) => number): number => held.reduce((total, node) => total + value(2 * node), 0);
    const force = (k: number): number => -dynamics.imbalanceAt(k, velocity) - load[k];
    const [fx, fy] = [sum(force), sum((k) => force(k + 1))];
    if (this.space.axisymmetric) return [0, fy, 0];
    const [cx, cy] = [sum((k) => x[k]) / held.length, sum((k) => x[k + 1]) / held.length];
    return [fx, fy, sum((k) => (x[k] - cx) * force(k + 1) - (x[k + 1] - cy) * force(k))];
  }

  private forEachEnd(facet: number, x: number, y: number, visit: (node: number, weight: number) => void): void {
    const { facets, facetNode, firstFacet } = this;
    const share = Math.max(0, Math.min(1, facets.along(facet, x, y) / facets.length[facet]));
    visit(facetNode[facet - firstFacet], 1 - share);
    visit(facetNode[facets.next[facet] - firstFacet], share);
  }

  private forEachUnknownOf(node: number, visit: UnknownVisitor): void {
    const { unknown, velocity, position } = this;
    if (this.structure.held[node]) this.host?.forEachUnknown(0, position[2 * node], position[2 * node + 1], visit);
    if (unknown[2 * node] !== KNOWN) visit(unknown[2 * node], 1, 0, velocity[2 * node]);
    if (unknown[2 * node + 1] !== KNOWN) visit(unknown[2 * node + 1], 0, 1, velocity[2 * node + 1]);
  }

  private addInnerPressure(out: Float64Array): void {
    const { position: x, space } = this;
    const { pressure } = this.structure;
    const [ring] = this.lines;
    for (let k = 1; k < ring.length && pressure !== 0; k++) {
      const [a, b] = [ring[k - 1], ring[k]];
      for (const node of [a, b]) {
        const share = (pressure * space.depthAt((x[2 * node] + x[2 * a] + x[2 * b]) / 3)) / 2;
        out[2 * node] += share * (x[2 * b + 1] - x[2 * a + 1]);
        out[2 * node + 1] += share * (x[2 * a] - x[2 * b]);
      }
    }
  }

  /** Weighted by mass. Round an axis its x is 0. */
  private meanOf(vectors: Float64Array): number[] {
    const mean = (axis: number): number =>
      this.dynamics.nodeMass.reduce((sum, mass, node) => sum + mass * vectors[2 * node + axis], 0) / this.mass;
    return [this.space.axisymmetric ? 0 : mean(0), mean(1)];
  }

  private measureExtent(): void {
    const { position: x, centre } = this;
    [centre[0], centre[1]] = this.meanOf(x);
    this.radius = Math.sqrt(
      this.body.outline.reduce(
        (most, _, node) => Math.max(most, (x[2 * node] - centre[0]) ** 2 + (x[2 * node + 1] - centre[1]) ** 2),
        0,
      ),
    );
  }
}
