// Moves a point among walls that stand still: it flies until it meets one, slides over it, then along a crease, and stops in a corner.

import { WALL } from '../../thresholds.js';
import { NO_FACET, NO_FRAME, Place, SLACK } from '../barrier.js';
import type { Vector } from '../vector.js';
import { combine, copy, cross, inner, normalise, read, squaredSpan, subtract, vectors } from '../vector.js';
import type { TriangleFacets } from './facets.js';
import { Junction } from './junction.js';
import { JUTTING, SMOOTH } from './lining.js';
import { NO_EDGE } from './surface.js';
import { nextCorner } from './triangle.js';
import type { TriangleTree } from './triangle-tree.js';

/** Ends a slide that round-off would keep going. Real ones cross far fewer facets. */
const MOST_LEGS = 1024;
/** An anchor passes a bend in its edge that is gentler than this cosine. */
const GENTLE_BEND = Math.cos(WALL.juttingCorner);

const [left, goal, start, n, across, axis] = vectors(6);
const trial = new Place();

export class SurfaceGlider {
  /** How much of its path the point had covered at the last `firstHit`. */
  hitFraction = Infinity;
  private frame = NO_FRAME;
  private readonly junction: Junction;

  constructor(
    private readonly facets: TriangleFacets,
    private readonly tree: TriangleTree,
  ) {
    this.junction = new Junction(facets);
  }

  /** The first facet that a straight path enters from the front, in one frame or in any, but for the walls that `on` slides along. */
  firstHit(from: Vector, to: Vector, frame: number, on?: Place): number {
    const { facets, tree } = this;
    let hit = NO_FACET;
    let earliest = Infinity;
    for (let k = tree.search(from, to, 2 * SLACK * facets.tolerance) - 1; k >= 0; k--) {
      const f = tree.found[k];
      if ((frame !== NO_FRAME && facets.frame[f] !== frame) || (on && isOwnWallOrBack(facets, on, f))) continue;
      const fraction = facets.entry(f, from, to);
      if (fraction >= earliest) continue;
      hit = f;
      earliest = fraction;
    }
    this.hitFraction = earliest;
    return hit;
  }

  /** Among the walls of one frame, or of all. */
  move(place: Place, by: Vector, frame = NO_FRAME): void {
    const { facets: own } = place;
    this.frame = frame;
    copy(left, by);
    if (own[0] === NO_FACET) own[0] = this.advance(place, combine(goal, place.point, 1, left));
    if (own[0] !== NO_FACET && own[1] === NO_FACET) this.slide(place);
    if (own[1] === NO_FACET || own[2] !== NO_FACET) return;
    if (place.anchored) this.slideOnEdge(place);
    else this.slideInCrease(place);
  }

  /** The edge of an anchor's first facet that it is on. */
  edgeOf({ point, facets: own }: Place): number {
    const { facets } = this;
    let nearest = NO_EDGE;
    // At the corner of a thin wall, two edges of one facet have the same facet beyond them.
    for (let e = 3 * own[0]; e < 3 * own[0] + 3; e++) {
      if (facets.beyond(e) === own[1] && (nearest === NO_EDGE || facets.past(e, point) > facets.past(nearest, point)))
        nearest = e;
    }
    return nearest;
  }

  /** Goes straight towards `to`, and takes the way that it has gone from what is `left`. Returns the facet that stopped it, if any. */
  private advance(place: Place, to: Vector): number {
    const hit = this.firstHit(place.point, to, this.frame, place);
    const share = Math.min(1, this.hitFraction);
    subtract(start, to, place.point);
    combine(place.point, place.point, share, start);
    combine(left, left, -share, start);
    return hit;
  }

  /** Along a geodesic: at each edge the rest of the way is unfolded onto the next facet. */
  private slide(place: Place): void {
    const { facets } = this;
    const { kind, twin } = facets.lining;
    const { point, facets: own } = place;
    for (let leg = 0, entered = NO_EDGE, crossed = false; leg < MOST_LEGS; leg++) {
      const f = own[0];
      read(n, facets.normal, f, 3);
      const gap = facets.gap(f, point);
      // A point from a crease on a curved wall may be a little off its facet, and the other wall may be in the way.
      if (
        Math.abs(gap) <= facets.tolerance ||
        this.firstHit(point, combine(goal, point, -gap, n), this.frame, place) === NO_FACET
      )
        combine(point, point, -gap, read(n, facets.normal, f, 3));
      combine(left, left, -inner(left, n), n);
      combine(goal, point, 1, left);
      let exit = NO_EDGE;
      let share = 1;
      for (let e = 3 * f; e < 3 * f + 3; e++) {
        const after = e === entered ? 0 : facets.past(e, goal);
        if (after <= facets.tolerance) continue;
        const before = Math.min(0, facets.past(e, point));
        if (before / (before - after) >= share) continue;
        exit = e;
        share = before / (before - after);
      }
      const hit = this.advance(place, combine(goal, point, share, left));
      entered = NO_EDGE;
      // It passes onto a wall that crosses its own gently. If that sends it back, it is in a valley.
      if (hit !== NO_FACET && facets.areAlike(f, hit) && !crossed) {
        own[0] = hit;
        crossed = true;
      } else if (hit !== NO_FACET) {
        own[1] = hit;
        return;
      } else if (exit === NO_EDGE) {
        return;
      } else if (kind[exit] === SMOOTH) {
        const onward = inner(left, facets.outward(exit, across));
        combine(left, left, -onward, across);
        entered = twin[exit];
        combine(left, left, -onward, facets.outward(entered, across));
        own[0] = facets.beyond(exit);
      } else {
        own[1] = facets.beyond(exit);
        place.anchored = kind[exit] === JUTTING;
        return;
      }
    }
  }

  private slideInCrease(place: Place): void {
    const { facets, junction } = this;
    normalise(cross(axis, read(n, facets.normal, place.facets[0], 3), read(across, facets.normal, place.facets[1], 3)));
    combine(trial.copy(place).point, place.point, inner(left, axis), axis);
    if (junction.settle(trial) >= 0) return;
    const hit = this.firstHit(place.point, trial.point, this.frame, place);
    if (hit !== NO_FACET) {
      combine(goal, place.point, this.hitFraction, subtract(goal, trial.point, place.point));
      copy(trial.copy(place).point, goal);
      trial.facets[2] = hit;
      if (junction.settle(trial) >= 0) return;
    }
    if (squaredSpan(place.point, trial.point) <= 4 * inner(left, left) + (SLACK * facets.tolerance) ** 2)
      place.copy(trial);
  }

  /** Where its edge ends, or passes into another wall, it is pinned by a third facet. */
  private slideOnEdge(place: Place): void {
    const { facets } = this;
    const { triangles, twin } = facets.lining;
    const { point, facets: own } = place;
    let e = this.edgeOf(place);
    if (inner(left, facets.along(e, axis)) < 0) e = twin[e];
    let distance = inner(left, facets.along(e, axis));
    for (let leg = 0; leg < MOST_LEGS && distance > 0; leg++) {
      const end = read(across, facets.points, triangles[nextCorner(e)], 3);
      const room = inner(subtract(goal, end, point), facets.along(e, axis));
      own[2] = this.advance(place, combine(goal, point, Math.min(room, distance), axis));
      distance -= room;
      if (own[2] !== NO_FACET || distance <= 0) return;
      const next = this.edgeAfter(e);
      if (next === NO_EDGE) {
        own[2] = facets.beyond(this.creaseAfter(e));
        return;
      }
      e = next;
      own[0] = (e / 3) | 0;
      own[1] = facets.beyond(e);
    }
  }

  /** The jutting edge that carries on from the end of edge e, with no corner between them. */
  edgeAfter(e: number): number {
    const { facets } = this;
    const next = this.creaseAfter(e);
    const gentle =
      facets.lining.kind[next] === JUTTING && inner(facets.along(e, axis), facets.along(next, n)) > GENTLE_BEND;
    return gentle ? next : NO_EDGE;
  }

  /** The next edge that is not smooth, round the corner at the end of edge e. */
  creaseAfter(e: number): number {
    const { kind, twin } = this.facets.lining;
    let next = nextCorner(e);
    while (kind[next] === SMOOTH) next = nextCorner(twin[next]);
    return next;
  }
}

/** Whether facet f is more of a wall that a place is on. */
export function isOwnWall(facets: TriangleFacets, { facets: own }: Place, f: number): boolean {
  for (let k = 0; k < 3 && own[k] !== NO_FACET; k++) {
    if (facets.body[own[k]] === facets.body[f] && facets.areAlike(own[k], f)) return true;
  }
  return false;
}

/** Or its far side. A chord over a thin wall that bulges comes out there, and goes in again. */
export function isOwnWallOrBack(facets: TriangleFacets, place: Place, f: number): boolean {
  const { facets: own } = place;
  for (let k = 0; k < 3 && own[k] !== NO_FACET; k++) if (facets.isBackOf(f, own[k])) return true;
  return isOwnWall(facets, place, f);
}
