// A body that moves without changing shape. Over a kick of length k, from the velocity U⁻ to U,
//
//   (M U − M⁻U⁻)/k = gravity + springs + contact + the fluid's force
//
// holds for each free coordinate. The others follow the prescribed motion, or keep their velocity. M has the
// inertia of the body as it lies half way through the move, so its angular momentum is kept exactly.

import type { Barrier, Moment } from '../geometry/barrier.js';
import type { Point } from '../geometry/points.js';
import { between, distance } from '../geometry/points.js';
import type { Pose } from '../geometry/pose.js';
import { posed } from '../geometry/pose.js';
import type { Rotation } from '../geometry/rotation.js';
import { anglesOf, DEGREES, spinBetween, spun, swing, turnedTensor } from '../geometry/rotation.js';
import type { Vector } from '../geometry/vector.js';
import { inner, norm, normalise, subtract, vector } from '../geometry/vector.js';
import type { Archive } from '../linalg/archive.js';
import { DenseSystem } from '../linalg/dense-system.js';
import type { Entries } from '../linalg/entries.js';
import { STEP } from '../thresholds.js';
import type { Body, Dynamics, Spring } from './body.js';
import { poseAt } from './body.js';
import type { Mover, UnknownVisitor } from './mover.js';
import { KNOWN } from './mover.js';

/** Each of these rounds takes the guess at that pose closer by about the angle of one step. */
const SPIN_ROUNDS = 4;

type Matrix = readonly Point[];

const times = (matrix: Matrix, v: ArrayLike<number>): number[] =>
  matrix.map((row) => row.reduce((sum, entry, k) => sum + entry * v[k], 0));

export class RigidBody implements Mover {
  readonly before: Float64Array;
  readonly velocity: Float64Array;
  readonly unknown: Int32Array;
  readonly load: Float64Array;
  readonly lateLoad: Float64Array;
  readonly radius: number;
  /** Its pivot, now. */
  readonly centre: Float64Array;
  /** That, and then its rotation. */
  private readonly place: Float64Array;
  private rotation: Rotation;
  private readonly dimension: number;
  /** The right-hand side of each coordinate's equation. */
  private readonly force: Float64Array;
  /** About the pivot, as drawn. */
  private readonly drawnInertia: Matrix;
  /** Those of M⁻ and of M. */
  private lastInertia: Matrix;
  private inertia: Matrix;
  private readonly spinSystem = new DenseSystem();
  private readonly perUnit = vector();

  constructor(
    readonly body: Body,
    readonly index: number,
  ) {
    const { to, rotation } = poseAt(body, 0);
    const { pivot, outline, dynamics } = body;
    const d = pivot.length;
    const coordinates = d === 2 ? 3 : 6;
    this.dimension = d;
    [this.before, this.velocity, this.load, this.lateLoad, this.force] = Array.from(
      { length: 5 },
      () => new Float64Array(coordinates),
    );
    this.unknown = new Int32Array(coordinates).fill(KNOWN);
    this.place = Float64Array.of(...to, ...rotation);
    this.rotation = rotation;
    this.centre = this.place.subarray(0, d);
    this.radius = outline.reduce((radius, point) => Math.max(radius, distance(point, pivot)), 0);
    this.drawnInertia = dynamics ? inertiaAbout(pivot, dynamics) : [];
    this.lastInertia = this.inertia = turnedTensor(rotation, this.drawnInertia);
  }

  get struckMass(): number {
    return this.body.dynamics?.mass ?? Infinity;
  }

  isFree(coordinate: number): boolean {
    return this.body.dynamics?.free[coordinate] === true;
  }

  locate(): Point {
    return Array.from(this.centre);
  }

  placeFacets(barrier: Barrier, when: Moment, after: number): void {
    barrier.pose(this.index, this.poseAfter(after), when);
  }

  follow(point: Point): Point {
    return posed(this.poseAfter(0), point);
  }

  forEachUnknown(_: number, point: Vector, visit: UnknownVisitor): void {
    const { unknown, velocity } = this;
    for (let c = 0; c < unknown.length; c++) {
      if (unknown[c] !== KNOWN) visit(unknown[c], this.velocityPerUnit(c, point), velocity[c]);
    }
  }

  spread(_: number, point: Vector, force: Vector, out: Float64Array): void {
    for (let c = 0; c < out.length; c++) out[c] += inner(this.velocityPerUnit(c, point), force);
  }

  /** The velocity of a point for a unit rate of one coordinate. The vector is reused. */
  velocityPerUnit(coordinate: number, point: Vector): Vector {
    const { perUnit, centre, dimension: d } = this;
    perUnit[0] = perUnit[1] = perUnit[2] = 0;
    if (coordinate < d) {
      perUnit[coordinate] = 1;
      return perUnit;
    }
    // A turn about one axis takes the next towards the one after.
    const next = d === 2 ? 0 : (coordinate + 1) % 3;
    const last = (next + 1) % 3;
    perUnit[next] = centre[last] - point[last];
    perUnit[last] = point[next] - centre[next];
    return perUnit;
  }

  /** Where the move to come has taken it after a time. */
  poseAfter(time: number): Pose {
    const { centre, velocity } = this;
    const to = this.body.pivot.map((_, axis) => centre[axis] + time * velocity[axis]);
    return { from: this.body.pivot, to, rotation: spun(this.rotation, this.spinIn(velocity), time) };
  }

  topSpeed(velocity: Float64Array): number {
    return Math.hypot(...velocity.subarray(0, this.dimension)) + Math.hypot(...this.spinIn(velocity)) * this.radius;
  }

  launch(interval: number): void {
    const { motion, dynamics } = this.body;
    if (dynamics) this.before.set(dynamics.velocity);
    if (!motion) return;
    const [first, second] = [interval, 2 * interval].map((time) => this.velocityTo(poseAt(this.body, time), time));
    this.before.set(first.map((mean, c) => 2 * mean - second[c]));
  }

  plan(time: number | undefined, dt: number): void {
    if (this.body.motion && time !== undefined) this.velocity.set(this.velocityTo(poseAt(this.body, time + dt), dt));
  }

  advance(dt: number): void {
    const { to, rotation } = this.poseAfter(dt);
    this.place.set([...to, ...rotation]);
    this.rotation = rotation;
    this.before.set(this.velocity);
    this.lastInertia = this.inertia;
  }

  persist(archive: Archive): void {
    archive.array('place', this.place);
    this.rotation = Array.from(this.place.subarray(this.dimension));
    if (this.dimension === 3) this.lastInertia = archive.rows('inertia', 3, this.lastInertia);
  }

  powerOfWeight(gravity: Point, velocity: Float64Array): number {
    const { dynamics } = this.body;
    if (!dynamics) return 0;
    const weight = new Float64Array(velocity.length);
    this.spread(0, vector(this.follow(dynamics.centre)), vector(gravity.map((g) => dynamics.mass * g)), weight);
    return weight.reduce((sum, force, item) => sum + force * velocity[item], 0);
  }

  assemble(kick: number, dt: number, gravity: Point, matrix: Entries): void {
    const { unknown, before, velocity, lateLoad, force, dimension: d } = this;
    const { dynamics } = this.body;
    if (!dynamics) return;
    const angularMomentum = times(this.lastInertia, this.spinIn(before));
    for (let round = 0, spin = this.spinIn(before); round < SPIN_ROUNDS && d === 3; round++) {
      this.inertia = overTurn(turnedTensor(spun(this.rotation, spin, dt / 2), this.drawnInertia), spin, dt);
      spin = this.spinFor(angularMomentum, this.inertia, this.spinIn(before));
    }
    force.set(
      [...before.subarray(0, d).map((v) => dynamics.mass * v), ...angularMomentum].map(
        (p, c) => p / kick + lateLoad[c],
      ),
    );
    this.spread(0, vector(this.follow(dynamics.centre)), vector(gravity.map((g) => dynamics.mass * g)), force);
    unknown.forEach((row, c) => {
      if (row === KNOWN) return;
      if (c < d) matrix.add(row, row, dynamics.mass / kick);
      for (const [k, entry] of this.inertia[c - d]?.entries() ?? []) {
        if (unknown[d + k] === KNOWN) force[c] -= (entry * velocity[d + k]) / kick;
        else matrix.add(row, unknown[d + k], entry / kick);
      }
    });
    for (const spring of dynamics.springs) this.addSpring(spring, matrix);
  }

  addLoad(out: Float64Array): void {
    for (const [c, row] of this.unknown.entries()) if (row !== KNOWN) out[row] += this.force[c];
  }

  isSettled(): boolean {
    return true;
  }

  accept(): void {}

  holdingForce(c: number, kick: number): number {
    const { body, velocity, dimension: d } = this;
    if (!body.dynamics) return -this.load[c] - this.lateLoad[c];
    const momentum = c < d ? body.dynamics.mass * velocity[c] : times(this.inertia, this.spinIn(velocity))[c - d];
    return momentum / kick - this.force[c] - this.load[c];
  }

  deformationRate(): number {
    return 0;
  }

  /** The place, velocity and acceleration of a free body's centre of mass, or of the pivot of a prescribed motion. */
  readings(share: number, kick: number): number[] {
    const { body, centre, before, velocity: after } = this;
    const place = this.follow(body.dynamics?.centre ?? body.pivot);
    const arm = place.map((value, axis) => value - centre[axis]);
    const acceleration = before.map((value, c) => (after[c] - value) / kick);
    const [ω, α] = [this.spinNow(share), this.spinIn(acceleration)];
    const [swinging, speeding, inward] = [swing(ω, arm), swing(α, arm), swing(ω, swing(ω, arm))];
    const inDegrees = (angles: ArrayLike<number>): number[] => Array.from(angles, (angle) => DEGREES * angle);
    return [
      ...[...place, ...inDegrees(anglesOf(this.rotation))],
      ...[...swinging.map((v, axis) => before[axis] + share * (after[axis] - before[axis]) + v), ...inDegrees(ω)],
      ...[...speeding.map((a, axis) => acceleration[axis] + a + inward[axis]), ...inDegrees(α)],
    ];
  }

  energy(gravity: Point, share: number): number {
    const { before, velocity } = this;
    const { dynamics } = this.body;
    if (!dynamics) return 0;
    const { mass, centre, springs } = dynamics;
    const ω = this.spinNow(share);
    const twiceEnergies = [
      ...this.follow(centre).map(
        (x, axis) => mass * ((before[axis] + share * (velocity[axis] - before[axis])) ** 2 - 2 * gravity[axis] * x),
      ),
      ...times(turnedTensor(this.rotation, this.drawnInertia), ω).map((momentum, k) => momentum * ω[k]),
      ...springs.map((spring) => spring.stiffness * this.stretchOf(spring).stretch ** 2),
    ];
    return twiceEnergies.reduce((sum, part) => sum + part / 2, 0);
  }

  /** The longest step that follows its prescribed motion, its swing on its springs when dry, or its tumbling. */
  longestStep(_: number, time: number): number {
    const { motion, dynamics, pivot } = this.body;
    const d = this.dimension;
    let squaredFrequency = d === 3 ? Math.hypot(...this.spinIn(this.before)) ** 2 : 0;
    const slides = dynamics?.free.slice(0, d).includes(true);
    const leastInertia = Math.min(...this.drawnInertia.map((row, k) => (this.isFree(d + k) ? row[k] : Infinity)));
    for (const { at, stiffness } of dynamics?.springs ?? [])
      squaredFrequency += stiffness * ((slides ? 1 / this.struckMass : 0) + distance(at, pivot) ** 2 / leastInertia);
    const swinging = (2 * Math.PI) / Math.sqrt(squaredFrequency) / STEP.stepsPerBodyPeriod;
    return motion ? motion.longestStep(time, swinging) : swinging;
  }

  private spinIn(velocity: Float64Array): Float64Array {
    return velocity.subarray(this.dimension);
  }

  /** The steady velocity that takes it to a pose in some time. */
  private velocityTo({ to, rotation }: Pose, time: number): number[] {
    return [
      ...to.map((target, axis) => (target - this.centre[axis]) / time),
      ...spinBetween(this.rotation, rotation, time),
    ];
  }

  /** That which gives it the angular momentum of the moment. */
  private spinNow(share: number): Float64Array {
    const [before, after] = [this.spinIn(this.before), this.spinIn(this.velocity)];
    const mean = before.map((rate, k) => rate + share * (after[k] - rate));
    if (this.dimension === 2 || !this.body.dynamics) return mean;
    const momentum = between(times(this.lastInertia, before), times(this.inertia, after), share);
    return this.spinFor(momentum, turnedTensor(this.rotation, this.drawnInertia), mean);
  }

  /** The spin that has some angular momentum about the axes that are free, and is as `held` about the rest. */
  private spinFor(momentum: Point, inertia: Matrix, held: Float64Array): Float64Array {
    const free = (k: number): boolean => this.isFree(this.dimension + k);
    const missing = times(inertia, held).map((own, k) => (free(k) ? momentum[k] - own : 0));
    const change = Float64Array.from(missing);
    this.spinSystem.factor(3, (i, j) => (free(i) && free(j) ? inertia[i][j] : 0));
    this.spinSystem.solve(change);
    return held.map((rate, k) => rate + change[k]);
  }

  /** The stiffness acts at the present place, and the damping on the mean of the two velocities. */
  private addSpring(spring: Spring, matrix: Entries): void {
    const { unknown, before, velocity } = this;
    const { stretch, rate } = this.stretchOf(spring);
    const halfDamping = spring.slack && stretch === 0 ? 0 : spring.damping / 2;
    const knownRate = rate.reduce((sum, r, c) => sum + r * (before[c] + (unknown[c] === KNOWN ? velocity[c] : 0)), 0);
    unknown.forEach((row, c) => {
      this.force[c] -= rate[c] * (spring.stiffness * stretch + halfDamping * knownRate);
      if (row === KNOWN) return;
      unknown.forEach((column, d) => {
        if (column !== KNOWN) matrix.add(row, column, halfDamping * rate[c] * rate[d]);
      });
    });
  }

  /** A spring's stretch now, and the rate at which each coordinate adds to it. */
  private stretchOf({ at, to, length, slack }: Spring): { stretch: number; rate: Float64Array } {
    const end = vector(this.follow(at));
    const way = subtract(vector(), end, vector(to));
    const span = norm(way);
    const rate = new Float64Array(this.velocity.length);
    this.spread(0, end, normalise(way), rate);
    return { stretch: slack ? Math.max(0, span - length) : span - length, rate };
  }
}

/**
 * Seen from the body, its angular momentum turns by θ in a move, and the mean of its two ends is shorter across the spin
 * by cos(θ/2). A spin that answers to that mean keeps the energy, on which the time between a tumbling body's flips hangs.
 */
function overTurn(inertia: Matrix, spin: Float64Array, dt: number): Matrix {
  const rate = Math.hypot(...spin);
  if (rate === 0) return inertia;
  const excess = 1 / Math.cos(Math.min(1, (rate * dt) / 2)) - 1;
  const stretch = inertia.map((row, i) =>
    row.map((_, j) => Number(i === j) * (1 + excess) - excess * (spin[i] / rate) * (spin[j] / rate)),
  );
  return stretch.map((row) => times(stretch, times(inertia, row)));
}

/** By the theorem of parallel axes. */
function inertiaAbout(pivot: Point, { inertia, mass, centre }: Dynamics): Matrix {
  const arm = centre.map((value, axis) => value - pivot[axis]);
  const across = (i: number, j: number): number => (arm.length === 3 ? arm[i] * arm[j] : 0);
  return inertia.map((row, i) =>
    row.map((entry, j) => entry + mass * (Number(i === j) * distance(centre, pivot) ** 2 - across(i, j))),
  );
}
