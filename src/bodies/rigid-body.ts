// A body that moves without changing shape. Over a kick of length k, from the velocity U⁻ to U,
//
//   M (U − U⁻)/k = gravity + springs + contact + the fluid's force
//
// holds for each free coordinate. The others follow the prescribed motion, or keep their velocity.

import type { Facets } from '../geometry/facets.js';
import type { Point } from '../geometry/polygon.js';
import { type Pose, posed } from '../geometry/pose.js';
import type { Archive } from '../linalg/archive.js';
import type { Entries } from '../linalg/entries.js';
import { STEP } from '../thresholds.js';
import { type Body, type Coordinates, poseAt, type Spring } from './body.js';
import { KNOWN, type Mover, type UnknownVisitor } from './mover.js';

export const COORDINATES = 3;
const ANGLE = 2;
const DEGREES = 180 / Math.PI;

export class RigidBody implements Mover {
  /** Where it is now. */
  readonly place: Float64Array;
  readonly before = new Float64Array(COORDINATES);
  readonly velocity = new Float64Array(COORDINATES);
  readonly unknown = new Int32Array(COORDINATES).fill(KNOWN);
  readonly load = new Float64Array(COORDINATES);
  readonly lateLoad = new Float64Array(COORDINATES);
  readonly radius: number;
  /** The right-hand side of each coordinate's equation. */
  private readonly force = new Float64Array(COORDINATES);
  /** The mass, or the inertia about the pivot, for each coordinate. */
  private readonly masses: Coordinates;

  constructor(
    readonly body: Body,
    readonly index: number,
  ) {
    const { to, angle } = poseAt(body, 0);
    const { pivot, outline, dynamics } = body;
    const fromPivot = ([x, y]: Point): number => Math.hypot(x - pivot[0], y - pivot[1]);
    this.place = Float64Array.of(to[0], to[1], angle);
    this.radius = outline.reduce((radius, point) => Math.max(radius, fromPivot(point)), 0);
    this.masses = dynamics
      ? [dynamics.mass, dynamics.mass, dynamics.inertia + dynamics.mass * fromPivot(dynamics.centre) ** 2]
      : [Infinity, Infinity, Infinity];
  }

  get centre(): Float64Array {
    return this.place;
  }

  get struckMass(): number {
    return this.masses[0];
  }

  isFree(coordinate: number): boolean {
    return this.body.dynamics?.free[coordinate] === true;
  }

  locate(): Point {
    return [this.place[0], this.place[1]];
  }

  placeFacets(facets: Facets, after: number): void {
    facets.place(this.index, this.poseAfter(after));
  }

  follow(point: Point): Point {
    return posed(this.poseAfter(0), point);
  }

  forEachUnknown(_: number, x: number, y: number, visit: UnknownVisitor): void {
    const { unknown, velocity, place } = this;
    if (unknown[0] !== KNOWN) visit(unknown[0], 1, 0, velocity[0]);
    if (unknown[1] !== KNOWN) visit(unknown[1], 0, 1, velocity[1]);
    if (unknown[ANGLE] !== KNOWN) visit(unknown[ANGLE], place[1] - y, x - place[0], velocity[ANGLE]);
  }

  spread(_: number, x: number, y: number, fx: number, fy: number, out: Float64Array): void {
    for (const [c, part] of this.leverage(x, y, fx, fy).entries()) out[c] += part;
  }

  /** Where the move to come has taken it after a time. */
  poseAfter(time: number): Pose {
    const { place, velocity } = this;
    const to = [place[0] + time * velocity[0], place[1] + time * velocity[1]];
    return { from: this.body.pivot, to, angle: place[ANGLE] + time * velocity[ANGLE] };
  }

  /** The velocity of the point (x, y) for a unit rate of each coordinate, along a direction. */
  leverage(x: number, y: number, alongX: number, alongY: number): Coordinates {
    return [alongX, alongY, (x - this.place[0]) * alongY - (y - this.place[1]) * alongX];
  }

  topSpeed([vx, vy, spin]: Float64Array): number {
    return Math.hypot(vx, vy) + Math.abs(spin) * this.radius;
  }

  launch(interval: number): void {
    const { motion, dynamics } = this.body;
    if (dynamics) this.before.set(dynamics.velocity);
    if (!motion) return;
    const [first, second, third] = [0, 1, 2].map((k) => motion.at(k * interval));
    this.before.set(first.map((start, c) => (4 * second[c] - 3 * start - third[c]) / (2 * interval)));
  }

  plan(time: number | undefined, dt: number): void {
    if (!this.body.motion || time === undefined) return;
    const { to, angle } = poseAt(this.body, time + dt);
    this.velocity.set([...to, angle].map((target, c) => (target - this.place[c]) / dt));
  }

  advance(dt: number): void {
    for (let c = 0; c < COORDINATES; c++) this.place[c] += dt * this.velocity[c];
    this.before.set(this.velocity);
  }

  persist(archive: Archive): void {
    archive.array('place', this.place);
  }

  assemble(kick: number, _: number, gravity: Point, matrix: Entries): void {
    const { unknown, masses, before, lateLoad, force } = this;
    const { dynamics } = this.body;
    if (!dynamics) return;
    const [x, y] = this.follow(dynamics.centre);
    const weight = this.leverage(x, y, dynamics.mass * gravity[0], dynamics.mass * gravity[1]);
    unknown.forEach((row, c) => {
      force[c] = (masses[c] * before[c]) / kick + weight[c] + lateLoad[c];
      if (row !== KNOWN) matrix.add(row, row, masses[c] / kick);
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

  deformationRate(): number {
    return 0;
  }

  /** The place, velocity and acceleration of a free body's centre of mass, or of the pivot of a prescribed motion. */
  readings(share: number, kick: number): number[] {
    const { body, place, before, velocity: after } = this;
    const [x, y] = this.follow(body.dynamics?.centre ?? body.pivot);
    const [armX, armY] = [x - place[0], y - place[1]];
    const [vx, vy, ω] = before.map((value, c) => value + share * (after[c] - value));
    const [ax, ay, α] = before.map((value, c) => (after[c] - value) / kick);
    return [
      [x, y, DEGREES * place[ANGLE]],
      [vx - ω * armY, vy + ω * armX, DEGREES * ω],
      [ax - α * armY - ω * ω * armX, ay + α * armX - ω * ω * armY, DEGREES * α],
    ].flat();
  }

  energy(gravity: Point, share: number): number {
    const { dynamics } = this.body;
    if (!dynamics) return 0;
    const [x, y] = this.follow(dynamics.centre);
    const twiceKinetic = this.masses.map(
      (mass, c) => mass * (this.before[c] + share * (this.velocity[c] - this.before[c])) ** 2,
    );
    const twiceElastic = dynamics.springs.map((spring) => spring.stiffness * this.stretchOf(spring).stretch ** 2);
    return [...twiceKinetic, ...twiceElastic].reduce(
      (sum, part) => sum + part / 2,
      -dynamics.mass * (gravity[0] * x + gravity[1] * y),
    );
  }

  /** The longest step that follows its prescribed motion, or its swing on its springs when dry. */
  longestStep(): number {
    const { motion, dynamics, pivot } = this.body;
    let squaredFrequency = 0;
    for (const { at, stiffness } of dynamics?.springs ?? []) {
      const squaredArm = (at[0] - pivot[0]) ** 2 + (at[1] - pivot[1]) ** 2;
      const [slides, turns] = [dynamics?.free[0] || dynamics?.free[1], dynamics?.free[ANGLE]];
      squaredFrequency +=
        stiffness * ((slides ? 1 / this.masses[0] : 0) + (turns ? squaredArm / this.masses[ANGLE] : 0));
    }
    return (motion?.period ?? (2 * Math.PI) / Math.sqrt(squaredFrequency)) / STEP.stepsPerBodyPeriod;
  }

  /** The stiffness acts at the present place, and the damping on the mean of the two velocities. */
  private addSpring(spring: Spring, matrix: Entries): void {
    const { unknown, before, velocity } = this;
    const { stretch, rate } = this.stretchOf(spring);
    const halfDamping = spring.slack && stretch === 0 ? 0 : spring.damping / 2;
    const knownRate = rate.reduce((sum, r, c) => sum + r * (before[c] + (unknown[c] === KNOWN ? velocity[c] : 0)), 0);
    unknown.forEach((row, c) => {
      if (row === KNOWN) return;
      this.force[c] -= rate[c] * (spring.stiffness * stretch + halfDamping * knownRate);
      unknown.forEach((column, d) => {
        if (column !== KNOWN) matrix.add(row, column, halfDamping * rate[c] * rate[d]);
      });
    });
  }

  /** A spring's stretch now, and the rate at which each coordinate adds to it. */
  private stretchOf({ at, to, length, slack }: Spring): { stretch: number; rate: Coordinates } {
    const [x, y] = this.follow(at);
    const span = Math.hypot(x - to[0], y - to[1]);
    const rate = span > 0 ? this.leverage(x, y, (x - to[0]) / span, (y - to[1]) / span) : [0, 0, 0];
    return { stretch: slack ? Math.max(0, span - length) : span - length, rate };
  }
}
