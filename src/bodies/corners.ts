// What contact between bodies needs to know of their shapes.

import type { Moment } from '../geometry/barrier.js';
import type { Vector } from '../geometry/vector.js';

/** A point with which a body may touch another. */
export interface Corner {
  /** One that it lies on. */
  readonly facet: number;
  /** Its node, if the body is elastic. */
  readonly node: number;
}

/** A corner, or a whole ball. */
export interface Tip {
  readonly body: number;
  readonly corner?: Corner | undefined;
  readonly radius: number;
  /** Its centre, now and after the move. */
  readonly now: Vector;
  readonly ahead: Vector;
}

export interface Corners {
  /** In the order of their facets. */
  readonly list: readonly Corner[];
  locate(corner: Corner, when: Moment, out: Vector): void;
  /** At least those within reach that are not of `body`. */
  facetsNear(point: Vector, reach: number, body: number): number[];
  nodesOf(facet: number): number[];
  /** Whether the foot of a point is on a facet, or within `slop` of it. */
  isOver(facet: number, point: Vector, slop: number): boolean;
  /** Whether a tip that reaches a facet's line or plane after a `share` of the move strikes the facet itself. */
  lands(tip: Tip, facet: number, share: number, slop: number): boolean;
}
