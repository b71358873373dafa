// A body that moves without changing shape. It takes the same staggered steps as the fluid: a kick of
// length k changes its velocity from U⁻ to U, which then carries it for Δt.
//
//   M (U − U⁻)/k = gravity + springs + contact + the fluid's force
//
// holds for each free coordinate. The others follow the prescribed motion, or keep their velocity.
import type { Point } from '../geometry/polygon.js';
import { type Pose, posed } from '../geometry/pose.js';
import type { Entries } from '../linalg/entries.js';
import { STEP } from '../thresholds.js';
import { type Body, type Coordinates, poseAt, type Spring } from './body.js';

export const COORDINATES = 3;
export const ANGLE = 2;
/** In place of the index of an unknown. */
export const KNOWN = -1;

export class RigidBody {
  /** Where it is now. */
  readonly place: Float64Array;
  /** The velocity with which it came here. */
  readonly before = new Float64Array(COORDINATES);
  /** The velocity of the move to come, as last solved. */
  readonly velocity = new Float64Array(COORDINATES);
  /** For each coordinate, the index of its velocity among the solids' unknowns, or KNOWN. */
  readonly unknown = new Int32Array(COORDINATES).fill(KNOWN);
  /** The load of droplets and seepage, which acts one kick late. */
  readonly lateLoad = new Float64Array(COORDINATES);
  /** How far its outline reaches from its pivot. */
  readonly radius: number;
  /** The mass, or the inertia about the pivot, for each coordinate. */
  private readonly masses: Coordinates;

  constructor(
    readonly body: Body,
    /** Its index among all bodies. */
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

  /** The highest speed of any of its points, at the given rates. */
  topSpeed([vx, vy, spin]: Float64Array): number {
    return Math.hypot(vx, vy) + Math.abs(spin) * this.radius;
  }

  /** Gives it its velocity at time 0. That of a prescribed motion is found from samples `interval` apart. */
  launch(interval: number): void {
    const { motion, dynamics } = this.body;
    if (dynamics) this.before.set(dynamics.velocity);
    if (!motion) return;
    const [first, second, third] = [0, 1, 2].map((k) => motion.at(k * interval));
    this.before.set(first.map((start, c) => (4 * second[c] - 3 * start - third[c]) / (2 * interval)));
  }

  /** Sets the velocities that are known for a move from `time`, and guesses that the rest stay as they are. */
  plan(time: number, dt: number): void {
    this.velocity.set(this.before);
    if (!this.body.motion) return;
    const { to, angle } = poseAt(this.body, time + dt);
    this.velocity.set([...to, angle].map((target, c) => (target - this.place[c]) / dt));
  }

  advance(dt: number): void {
    for (let c = 0; c < COORDINATES; c++) this.place[c] += dt * this.velocity[c];
    this.before.set(this.velocity);
  }

  /** Adds its rows of the momentum equation, but for the fluid and contact. */
  assemble(kick: number, gravity: Point, matrix: Entries, load: Float64Array): void {
    const { unknown, masses, before, lateLoad } = this;
    const { dynamics } = this.body;
    if (!dynamics) return;
    const [x, y] = posed(this.poseAfter(0), dynamics.centre);
    const weight = this.leverage(x, y, dynamics.mass * gravity[0], dynamics.mass * gravity[1]);
    unknown.forEach((row, c) => {
      if (row === KNOWN) return;
      matrix.add(row, row, masses[c] / kick);
      load[row] += (masses[c] * before[c]) / kick + weight[c] + lateLoad[c];
    });
    for (const spring of dynamics.springs) this.addSpring(spring, matrix, load);
  }

  /** Kinetic, gravitational and in its springs, at a `share` of the way from its last velocity to its next. */
  energy(gravity: Point, share: number): number {
    const { dynamics } = this.body;
    if (!dynamics) return 0;
    const [x, y] = posed(this.poseAfter(0), dynamics.centre);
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
  private addSpring(spring: Spring, matrix: Entries, load: Float64Array): void {
    const { unknown, before, velocity } = this;
    const { stretch, rate } = this.stretchOf(spring);
    const halfDamping = spring.slack && stretch === 0 ? 0 : spring.damping / 2;
    const knownRate = rate.reduce((sum, r, c) => sum + r * (before[c] + (unknown[c] === KNOWN ? velocity[c] : 0)), 0);
    unknown.forEach((row, c) => {
      if (row === KNOWN) return;
      load[row] -= rate[c] * (spring.stiffness * stretch + halfDamping * knownRate);
      unknown.forEach((column, d) => {
        if (column !== KNOWN) matrix.add(row, column, halfDamping * rate[c] * rate[d]);
      });
    });
  }

  /** A spring's stretch now, and the rate at which each coordinate adds to it. */
  private stretchOf({ at, to, length, slack }: Spring): { stretch: number; rate: Coordinates } {
    const [x, y] = posed(this.poseAfter(0), at);
    const span = Math.hypot(x - to[0], y - to[1]);
    const rate = span > 0 ? this.leverage(x, y, (x - to[0]) / span, (y - to[1]) / span) : [0, 0, 0];
    return { stretch: slack ? Math.max(0, span - length) : span - length, rate };
  }
}
