// The walls, as geometry. This is all that the step knows of them, in the plane or in space. They are made of
// facets, which are one-sided: each stops what comes from where its normal points.
import { WALL } from '../thresholds.js';
import type { Pose } from './pose.js';
import { copy, type Vector, vector } from './vector.js';

export const NO_FACET = -1;
/** Walls that move as one are a frame. This is the frame of all that stand still. */
export const STILL = 0;
export const NO_FRAME = -1;

/** A point that ended a move just behind a facet must still count as in front of it: by this many tolerances. */
export const SLACK = 4;

/** The walls where they are, or where the move to come will leave them. */
export type Moment = 'now' | 'ahead';

/** A point, and the walls that it touches. */
export class Place {
  readonly point = vector();
  /** One facet on a face, two on an edge, and one for each dimension in a corner. The rest are NO_FACET. */
  readonly facets = new Int32Array(3).fill(NO_FACET);
  /** Whether it is on an edge that fluid flows past, rather than in a hollow where it comes to rest. */
  anchored = false;

  copy({ point, facets, anchored }: Place): this {
    copy(this.point, point);
    for (let k = 0; k < 3; k++) this.facets[k] = facets[k];
    this.anchored = anchored;
    return this;
  }

  /** Puts it on one facet, and takes it off all others. */
  on(facet: number): this {
    this.free().facets[0] = facet;
    return this;
  }

  /** Takes it off one of its walls. */
  leave(side: number): void {
    this.facets.copyWithin(side, side + 1)[2] = NO_FACET;
    this.anchored = false;
  }

  /** Takes it off all walls. */
  free(): this {
    this.facets[0] = this.facets[1] = this.facets[2] = NO_FACET;
    this.anchored = false;
    return this;
  }
}

export interface FacetTable {
  readonly count: number;
  /** Unit vectors. */
  readonly normal: Float64Array;
  readonly body: Int32Array;
  readonly frame: Int32Array;
  /** 1 on an elastic body. */
  readonly deforms: Uint8Array;
  /** Distances under this are round-off. */
  readonly tolerance: number;
}

/** Something that refinement is measured from. */
export interface Landmark {
  /** About the distance to it, or `limit` if that is less. */
  distance(point: Vector, limit: number): number;
  /** Must follow every move of it. */
  refit(): void;
}

export interface Barrier {
  /** As they are now. */
  readonly facets: FacetTable;
  /** The furthest that any facet moves along an axis. */
  readonly reach: number;
  /** How much of its path the point had covered at the last `firstHit` or `firstMet`. */
  readonly hitFraction: number;

  /** Puts a rigid body somewhere, or the nodes of an elastic one. Nothing else is right until `settle`. */
  pose(body: number, pose: Pose, when: Moment): void;
  bend(body: number, nodes: Float64Array, when: Moment): void;
  settle(when: Moment): void;

  /** How far a point is in front of a facet's line or plane. */
  gap(facet: number, point: Vector, when: Moment): number;
  /** The facets within `reach` of a point, nearest first. Not for hot loops. */
  near(point: Vector, reach: number): number[];
  landmark(body: number): Landmark;
  /** The nodes of an elastic body at the corners of a facet, and their weights at a point. */
  weigh(facet: number, point: Vector, nodes: Int32Array, weights: Vector): void;
  /** The direction in which an anchor may slide, or zero. */
  slideway(anchor: Place, out: Vector): Vector;
  /**
   * A facet that face f of a mesh lies on, or NO_FACET if it is free surface. Its corners are particles at `x`,
   * which touch the facets in `contact`. h is the spacing.
   */
  wallUnder(x: Float64Array, contact: Int32Array, faces: Int32Array, f: number, h: number): number;

  /** The first facet that a straight path enters from the front, in one frame or in any, with the walls held still. */
  firstHit(from: Vector, to: Vector, frame?: number): number;
  /** Moves a place as far as those walls allow. It flies until it meets one, slides, and stops in a corner. */
  glide(place: Place, by: Vector): void;

  /** Where a point ends up that keeps its place beside a facet, and where one came from. */
  carry(facet: number, point: Vector, out: Vector): Vector;
  carryBack(facet: number, point: Vector, out: Vector): Vector;
  /** True only if no facet comes into a box during the move. */
  isClear(low: Vector, high: Vector): boolean;
  /** The first facet that a point meets on its way from `from`, now, to `to`, ahead. */
  firstMet(from: Vector, to: Vector): number;
  /**
   * `glide`, while the walls make their move. A corner that catches the place may take it as far as `limit`
   * out of its way. Returns false if two walls closed on it, and left it no room.
   */
  sweep(place: Place, by: Vector, limit: number): boolean;
  /** Takes a free place, which a point has reached from `from` in the frame of a facet, along with that frame. Returns the same. */
  ride(from: Vector, place: Place, facet: number, limit: number): boolean;
}

/** How far the facets stand off their walls. */
export function skinOf({ tolerance }: FacetTable): number {
  return (WALL.skin / WALL.roundOff) * tolerance;
}
