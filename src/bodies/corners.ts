// What contact between bodies needs to know of their shapes.

import type { Moment } from '../geometry/barrier.js';
import type { Point } from '../geometry/points.js';
import type { Vector } from '../geometry/vector.js';
import type { Envelopes } from './envelopes.js';

/** A point with which a body may touch another. In space it may also be an edge, or a round rim. */
export interface Corner {
  /** One that it lies on. */
  readonly facet: number;
  /** Whether it is on an elastic body, and wholly clamped. */
  readonly held: boolean;
  /** Of an edge or a rim: it lies within this distance of its centre. */
  readonly span?: number;
  /** Of a rim: the centre, as drawn, about which it rolls. */
  readonly hub?: Point;
}

/** A corner, or a whole ball. */
export interface Tip<C extends Corner = Corner> {
  readonly body: number;
  readonly corner?: C | undefined;
  readonly radius: number;
  /** Its centre, now and after the move. */
  readonly now: Vector;
  readonly ahead: Vector;
}

/** Tips meet parts. Those are the facets, and in space the edges too, which are numbered after them. */
export interface Corners<C extends Corner = Corner> {
  /** Checkpoints name them by their place in this. */
  readonly list: readonly C[];
  locate(corner: C, when: Moment, out: Vector): void;

  /** Finds which bodies the move as it stands may bring together. Must come before `partsNear`. */
  survey(): Envelopes;
  /** At least those of other bodies that a tip may meet, but for balls. The list is reused. */
  partsNear(tip: Tip<C>): readonly number[];
  facetOf(part: number): number;
  /** Whether it is on an elastic body, and wholly clamped. */
  isHeld(part: number): boolean;

  /** How far a corner, or the centre of a ball, is in front of a part. */
  gap(tip: Tip<C>, part: number, when: Moment): number;
  /** Writes the point from which that is measured now, and the normal, which points to the tip. */
  meet(tip: Tip<C>, part: number, point: Vector, normal: Vector): void;
  /** Whether a tip is still over a part, or within `slop` of that. */
  isOver(tip: Tip<C>, part: number, slop: number): boolean;
  /** Whether a tip whose gap closes after a `share` of the move strikes the part itself. */
  lands(tip: Tip<C>, part: number, share: number, slop: number): boolean;
}
