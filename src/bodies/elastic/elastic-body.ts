// A body that deforms. It has an item of velocity for each node and axis. A clamped node moves with
// the body that the clamp is on, and so shares that body's unknowns.

import { wallsOf } from '../../geometry/3d/surface.js';
import type { Barrier, Moment } from '../../geometry/barrier.js';
import type { Point } from '../../geometry/points.js';
import { distance, meanOf, pointAt } from '../../geometry/points.js';
import { AS_DRAWN, poseAll, posed } from '../../geometry/pose.js';
import type { Space } from '../../geometry/space.js';
import { squaredLength } from '../../geometry/space.js';
import type { Vector } from '../../geometry/vector.js';
import { addTo, combine, cross, inner, read, scaled, subtract, vector, vectors } from '../../geometry/vector.js';
import type { Archive } from '../../linalg/archive.js';
import type { Entries } from '../../linalg/entries.js';
import type { Stencil } from '../../mesh/sampling.js';
import { ELASTIC, STEP } from '../../thresholds.js';
import { MembraneElements } from '../2d/membrane-elements.js';
import { nodeLinesOf } from '../2d/outlines.js';
import { SolidElements } from '../2d/solid-elements.js';
import { TriangleElements } from '../3d/membrane-elements.js';
import { TetrahedralElements } from '../3d/solid-elements.js';
import type { Body } from '../body.js';
import { KNOWN, type Mover, type UnknownVisitor } from '../mover.js';
import type { RigidBody } from '../rigid-body.js';
import { Elastodynamics } from './elastodynamics.js';
import type { Elements } from './elements.js';
import { lowestMode, type Mode } from './lowest-mode.js';
import type { Structure } from './structure.js';

const blockRow = vector();

function elementsOf(body: Body, structure: Structure, space: Space): Elements {
  const { thickness } = structure;
  if (space.dimension === 3)
    return thickness ? new TriangleElements(structure, thickness, wallsOf(body)) : new TetrahedralElements(structure);
  return thickness
    ? new MembraneElements(structure, thickness, nodeLinesOf(body), space)
    : new SolidElements(structure, space);
}

export class ElasticBody implements Mover {
  readonly position: Float64Array;
  readonly before: Float64Array;
  readonly velocity: Float64Array;
  readonly unknown: Int32Array;
  readonly load: Float64Array;
  readonly lateLoad: Float64Array;
  /** Its centre of mass. */
  readonly centre: Float64Array;
  radius = 0;
  readonly struckMass: number;
  readonly elements: Elements;
  private readonly dimension: number;
  private readonly dynamics: Elastodynamics;
  private readonly mass: number;
  /** Only a clamped solid has one. */
  private readonly mode: Mode | undefined;
  /** The mass that the fluid adds to that, over its own, and the moves until that is found again. */
  private addedMass = 0;
  private movesToWeighing = 0;
  private readonly stencils = new Map<Point, Stencil>();
  private gravity: Point = [];
  /** The nodes round a point of a facet, and their weights. */
  private readonly nodes = new Int32Array(3);
  private readonly weights = vector();
  private readonly perUnit = vector();
  /** Room for a vector at each node. */
  private readonly spare: Float64Array;

  constructor(
    readonly body: Body,
    readonly structure: Structure,
    readonly index: number,
    private readonly host: RigidBody | undefined,
    private readonly barrier: Barrier,
    private readonly space: Space,
  ) {
    const { nodes, thickness, start, held, damping } = structure;
    this.dimension = space.dimension;
    this.centre = new Float64Array(space.dimension);
    [this.position, this.before, this.velocity, this.load, this.lateLoad, this.spare] = Array.from(
      { length: 6 },
      () => new Float64Array(nodes.length),
    );
    poseAll(start, nodes, this.position, space.dimension);
    this.unknown = new Int32Array(nodes.length).fill(KNOWN);
    const elements = elementsOf(body, structure, space);
    this.elements = elements;
    this.dynamics = new Elastodynamics(elements, this.position, this.before, damping);
    this.mass = this.dynamics.nodeMass.reduce((sum, mass) => sum + mass);
    this.struckMass = thickness ? this.mass / held.length : this.mass;
    const rings = !thickness && held.includes(1);
    this.mode = rings ? lowestMode(elements, nodes, (item) => this.isFree(item)) : undefined;
    this.measureExtent();
  }

  /** Of its lowest vibration, as wet as it is now. Infinite unless it is a clamped solid. */
  get period(): number {
    return (this.mode?.period ?? Infinity) * Math.sqrt(1 + this.addedMass);
  }

  isFree(item: number): boolean {
    const { held, nodes, free } = this.structure;
    const axis = item % this.dimension;
    return (
      !held[(item - axis) / this.dimension] &&
      free[axis] &&
      !(this.space.axisymmetric && axis === 0 && nodes[item] <= 0)
    );
  }

  locate(item: number): Point {
    return pointAt(this.position, Math.floor(item / this.dimension), this.dimension);
  }

  launch(): void {
    const { host, before, structure, dimension: d } = this;
    for (let k = 0; k < before.length; k++) {
      const point = vector(this.locate(k));
      const carried = host?.before.reduce((sum, rate, c) => sum + rate * host.velocityPerUnit(c, point)[k % d], 0) ?? 0;
      before[k] = carried + (this.isFree(k) || !structure.free[k % d] ? structure.velocity[k % d] : 0);
    }
  }

  plan(_: number | undefined, dt: number): void {
    const { host, position, velocity, dimension: d } = this;
    const { held, nodes } = this.structure;
    if (!host) return;
    const pose = host.poseAfter(dt);
    for (let node = 0; node < held.length; node++) {
      if (!held[node]) continue;
      const target = posed(pose, pointAt(nodes, node, d));
      for (let axis = 0; axis < d; axis++) velocity[d * node + axis] = (target[axis] - position[d * node + axis]) / dt;
    }
  }

  placeFacets(barrier: Barrier, when: Moment, after: number): void {
    const { position, velocity, spare } = this;
    for (let k = 0; k < spare.length; k++) spare[k] = position[k] + after * velocity[k];
    barrier.bend(this.index, spare, when);
  }

  advance(dt: number): void {
    this.dynamics.advance(this.velocity, dt);
    this.movesToWeighing--;
    this.measureExtent();
  }

  persist(archive: Archive): void {
    archive.array('position', this.position);
    this.dynamics.persist(archive);
    if (archive.has('addedMass')) {
      this.addedMass = archive.number('addedMass', this.addedMass);
      this.movesToWeighing = archive.number('movesToWeighing', this.movesToWeighing);
    }
    this.measureExtent();
  }

  follow(point: Point): Point {
    const stencil = this.stencils.get(point) ?? this.elements.stencilAt(point);
    this.stencils.set(point, stencil);
    const { nodes } = this.structure;
    return point.map((start, axis) =>
      stencil.reduce(
        (sum, [node, weight]) =>
          sum + weight * (this.position[point.length * node + axis] - nodes[point.length * node + axis]),
        start,
      ),
    );
  }

  forEachUnknown(facet: number, point: Vector, visit: UnknownVisitor): void {
    const { nodes, weights } = this;
    this.barrier.weigh(facet, point, nodes, weights);
    for (let k = 0; k < this.dimension; k++)
      this.forEachUnknownOf(nodes[k], (unknown, perUnit, value) =>
        visit(unknown, scaled(perUnit, weights[k], perUnit), value),
      );
  }

  spread(facet: number, point: Vector, force: Vector, out: Float64Array): void {
    const { nodes, weights, dimension: d } = this;
    this.barrier.weigh(facet, point, nodes, weights);
    for (let k = 0; k < d; k++) addTo(force, weights[k], out, nodes[k], d);
  }

  assemble(kick: number, dt: number, gravity: Point, matrix: Entries): void {
    const { unknown, dynamics, dimension: d } = this;
    const { size, start, column } = this.elements.pattern;
    const { held } = this.structure;
    const A = dynamics.matrix;
    const force = vector();
    this.gravity = gravity;
    dynamics.assemble(kick, dt);
    for (let i = 0; i < size; i++) {
      for (let s = start[i]; s < start[i + 1]; s++) {
        const j = column[s];
        if (held[i] || held[j]) {
          this.forEachUnknownOf(j, (other, perUnit) => {
            for (let axis = 0; axis < d; axis++) force[axis] = inner(read(blockRow, A, d * s + axis, d), perUnit);
            this.forEachUnknownOf(i, (row, along) => matrix.add(row, other, inner(along, force)));
          });
          continue;
        }
        for (let a = 0, k = d * d * s; a < d; a++) {
          for (let b = 0; b < d; b++, k++) {
            if (unknown[d * i + a] !== KNOWN && unknown[d * j + b] !== KNOWN)
              matrix.add(unknown[d * i + a], unknown[d * j + b], A[k]);
          }
        }
      }
    }
  }

  /** The force that is left over when the unknowns are zero. */
  addLoad(out: Float64Array): void {
    const { dynamics, velocity, lateLoad, structure, dimension: d } = this;
    const nodes = structure.held.length;
    dynamics.linearise(velocity, this.gravity);
    for (let k = 0; k < velocity.length; k++) dynamics.imbalance[k] += lateLoad[k];
    if (structure.pressure) this.elements.enclose?.(this.position, structure.pressure, dynamics.imbalance);
    const known = this.spare;
    known.set(velocity);
    for (let node = 0; node < nodes; node++)
      this.forEachUnknownOf(node, (_, perUnit, value) => addTo(perUnit, -value, known, node, d));
    const force = vector();
    for (let node = 0; node < nodes; node++) {
      for (let axis = 0; axis < d; axis++) force[axis] = dynamics.imbalanceAt(d * node + axis, known);
      this.forEachUnknownOf(node, (unknown, perUnit) => {
        out[unknown] += inner(perUnit, force);
      });
    }
  }

  /** The strain that the linearisation misses is about that of the move times that of the guess's error. */
  isSettled(dt: number): boolean {
    const { velocity, dynamics, spare } = this;
    const { young, poisson, density, wetDensity, thickness } = this.structure;
    for (let k = 0; k < spare.length; k++) spare[k] = velocity[k] - dynamics.guess[k];
    const missed = dt * dt * this.deformationRate(velocity) * this.deformationRate(spare);
    const stiffest = thickness ? young : young / (1 - 2 * poisson);
    const mechanical = wetDensity * (Math.hypot(...this.gravity) * this.radius + this.topSpeed(velocity) ** 2);
    return stiffest * missed ** 2 <= ELASTIC.missedEnergy * (mechanical + (density * dynamics.energy) / this.mass);
  }

  weighFluid(addedTo: (mode: Float64Array) => number): void {
    if (!this.mode || this.movesToWeighing > 0) return;
    this.addedMass = addedTo(this.turnedShape(this.mode));
    this.movesToWeighing = ELASTIC.movesBetweenWeighings;
  }

  accept(): void {
    this.dynamics.accept(this.velocity);
  }

  holdingForce(item: number): number {
    return -this.dynamics.imbalanceAt(item, this.velocity) - this.load[item];
  }

  topSpeed(v: Float64Array): number {
    let squared = 0;
    for (let node = 0; this.dimension * node < v.length; node++)
      squared = Math.max(squared, squaredLength(v, node, this.dimension));
    return Math.sqrt(squared);
  }

  deformationRate(velocity: Float64Array): number {
    return this.elements.deformationRate(this.position, velocity);
  }

  /** A body so stiff that following its vibration would cost too much just yields to its load. */
  longestStep(flowStep: number): number {
    const longest = this.period / STEP.stepsPerBodyPeriod;
    // Where it costs little, steps half as long keep the second mode too.
    const ringing = Math.max(longest / 2, Math.min(longest, flowStep / 2));
    const strain = this.structure.thickness === undefined ? ELASTIC.strainInStep : ELASTIC.membraneStrainInStep;
    const straining = strain / this.deformationRate(this.before);
    const affordable = Math.max(ringing, flowStep / ELASTIC.dearestRinging);
    if (affordable * ELASTIC.fewestRingingSteps > this.period) return straining;
    return Math.min(straining, affordable, this.period / ELASTIC.coarsestRinging);
  }

  energy(gravity: Point, share: number): number {
    const { dynamics, before, velocity, structure, position, elements, dimension: d } = this;
    const { mass, pattern } = elements;
    const v = this.spare;
    for (let k = 0; k < v.length; k++) v[k] = before[k] + share * (velocity[k] - before[k]);
    let twiceKinetic = 0;
    for (let i = 0; i < pattern.size; i++) {
      for (let s = pattern.start[i]; s < pattern.start[i + 1]; s++)
        for (let axis = 0; axis < d; axis++)
          twiceKinetic += mass[s] * v[d * i + axis] * v[d * pattern.column[s] + axis];
    }
    const inside = (x: Float64Array): number => elements.enclose?.(x) ?? 0;
    const inflation = structure.pressure && structure.pressure * (inside(position) - inside(structure.nodes));
    const height = gravity.reduce((sum, g, axis) => sum - g * this.centre[axis], 0);
    return twiceKinetic / 2 + dynamics.energy - inflation + this.mass * height;
  }

  powerOfWeight(gravity: Point, velocity: Float64Array): number {
    return this.mass * this.massMean(velocity).reduce((sum, v, axis) => sum + gravity[axis] * v, 0);
  }

  /** The place, velocity and acceleration of its centre of mass, its highest stress, and the load that its clamps put on it. */
  readings(share: number, kick: number): number[] {
    const [before, after] = [this.massMean(this.before), this.massMean(this.velocity)];
    return [
      ...this.centre,
      ...before.map((value, axis) => value + share * (after[axis] - value)),
      ...before.map((value, axis) => (after[axis] - value) / kick),
      this.vonMises().reduce((most, stress) => Math.max(most, stress)),
      ...(this.structure.held.includes(1) ? this.reaction() : []),
    ];
  }

  vonMises(): Float64Array {
    return this.elements.vonMises(this.position, this.dynamics.stress);
  }

  /** The moment is about the mean place of the clamped nodes. */
  private reaction(): number[] {
    const { position: x, dimension: d } = this;
    const held = [...this.structure.held.keys()].filter((node) => this.structure.held[node]);
    const middle = vector(meanOf(held.map((node) => pointAt(x, node, d))));
    const [total, moment, force, arm] = vectors(4);
    for (const node of held) {
      for (let axis = 0, k = d * node; axis < d; axis++, k++) force[axis] = this.holdingForce(k);
      combine(total, total, 1, force);
      combine(moment, moment, 1, cross(arm, subtract(arm, read(arm, x, node, d), middle), force));
    }
    if (this.space.axisymmetric) return [0, total[1], 0];
    return d === 2 ? [total[0], total[1], moment[2]] : [...total, ...moment];
  }

  /** It is found as the body is drawn, and turns with the clamps. */
  private turnedShape({ shape }: Mode): Float64Array {
    if (!this.host) return shape;
    poseAll({ ...AS_DRAWN, rotation: this.host.poseAfter(0).rotation }, shape, this.spare, this.dimension);
    return this.spare;
  }

  private forEachUnknownOf(node: number, visit: UnknownVisitor): void {
    const { unknown, velocity, perUnit, dimension: d } = this;
    if (this.structure.held[node]) this.host?.forEachUnknown(0, read(vector(), this.position, node, d), visit);
    for (let axis = 0, k = d * node; axis < d; axis++, k++) {
      if (unknown[k] === KNOWN) continue;
      perUnit[0] = perUnit[1] = perUnit[2] = 0;
      perUnit[axis] = 1;
      visit(unknown[k], perUnit, velocity[k]);
    }
  }

  /** Weighted by mass. Round an axis its x is 0. */
  private massMean(vectors: Float64Array): number[] {
    const { dimension: d } = this;
    return Array.from({ length: d }, (_, axis) =>
      this.space.axisymmetric && axis === 0
        ? 0
        : this.dynamics.nodeMass.reduce((sum, mass, node) => sum + mass * vectors[d * node + axis], 0) / this.mass,
    );
  }

  private measureExtent(): void {
    const centre = this.massMean(this.position);
    this.centre.set(centre);
    this.radius = this.body.outline.reduce(
      (most, _, node) => Math.max(most, distance(pointAt(this.position, node, this.dimension), centre)),
      0,
    );
  }
}
