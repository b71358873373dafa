import type { Barrier, Moment } from '../geometry/barrier.js';
import type { Point } from '../geometry/points.js';
import type { Vector } from '../geometry/vector.js';
import type { Archive } from '../linalg/archive.js';
import type { Entries } from '../linalg/entries.js';
import type { Body } from './body.js';

/** In place of the index of an unknown. */
export const KNOWN = -1;

/** Takes an unknown, the velocity that a unit of it gives some point, and its present value. The vector is reused. */
export type UnknownVisitor = (unknown: number, perUnit: Vector, value: number) => void;

/**
 * A body that moves, as the step sees it. It takes the same staggered steps as the fluid: a kick changes
 * its velocity from `before` to `velocity`, which then carries it through the move.
 */
export interface Mover {
  readonly body: Body;
  /** Its index among all bodies. */
  readonly index: number;
  /** It lies within `radius` of this point, about which its moment is taken. */
  readonly centre: ArrayLike<number>;
  readonly radius: number;
  /** The mass that a droplet meets when it strikes. */
  readonly struckMass: number;
  readonly before: Float64Array;
  readonly velocity: Float64Array;
  /** For each item of `velocity`, its index among the bodies' unknowns, or KNOWN. */
  readonly unknown: Int32Array;
  /** For each, the force that the solve knew of, and that of droplets and seepage, which acts one kick late. */
  readonly load: Float64Array;
  readonly lateLoad: Float64Array;

  isFree(item: number): boolean;
  /** Where an item of `velocity` belongs. */
  locate(item: number): Point;
  /** Gives it its velocity at time 0. That of a prescribed motion is found from samples `interval` apart. */
  launch(interval: number): void;
  /** Sets the velocities that are known for a move from `time`, once the rest are guessed or solved. With no time, a prescribed motion goes on as it is. */
  plan(time: number | undefined, dt: number): void;
  /** Puts its facets where they are after some time on the move to come. */
  placeFacets(barrier: Barrier, when: Moment, after: number): void;
  advance(dt: number): void;
  /** Where a point of its drawing is now. */
  follow(point: Point): Point;

  forEachUnknown(facet: number, point: Vector, visit: UnknownVisitor): void;
  /** Adds to `out` what a force at a point of a facet does to each item of `velocity`. */
  spread(facet: number, point: Vector, force: Vector, out: Float64Array): void;
  /** Adds its rows of the momentum equation's matrix, but for the fluid and contact. */
  assemble(kick: number, dt: number, gravity: Point, matrix: Entries): void;
  /** Adds their right-hand side, for which its present `velocity` is the best guess. */
  addLoad(out: Float64Array): void;
  /** Whether its velocity has come out so near to that guess, in a move of length dt, that the equation holds. */
  isSettled(dt: number): boolean;
  /** It may ask what mass the fluid adds to a `mode`, which has a value for each item of `velocity`. */
  weighFluid?(addedTo: (mode: Float64Array) => number): void;
  /** Takes note that the last solve stands. */
  accept(): void;
  /** The force that has given an item its known velocity in that solve, but for its share of contact. */
  holdingForce(item: number, kick: number): number;

  /** Its place, and what it remembers of earlier moves. */
  persist(archive: Archive): void;

  /** The highest speed of any of its points. */
  topSpeed(velocity: Float64Array): number;
  /** The highest rate at which any part of it turns or strains, if it is elastic. */
  deformationRate(velocity: Float64Array): number;
  /** The longest step from a time that follows its own movements, given the longest that the flow allows. */
  longestStep(flowStep: number, time: number): number;
  /** Kinetic, gravitational and elastic, at a `share` of the way from its last velocity to its next. */
  energy(gravity: Point, share: number): number;
  /** The rate at which a gravity would work on it, at a velocity. */
  powerOfWeight(gravity: Point, velocity: Float64Array): number;
  /** The values of its columns in the series. */
  readings(share: number, kick: number): number[];
}
