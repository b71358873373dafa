// Walls in space. Seen from any one frame its own walls stand still, so a point glides there as it would among fixed
// walls, and is then carried to where the frame ends up.

import { SPATIAL, WALL } from '../../thresholds.js';
import type { Barrier, Landmark, Moment } from '../barrier.js';
import { NO_FACET, NO_FRAME, Place, SLACK, STILL } from '../barrier.js';
import type { Pose } from '../pose.js';
import type { Vector } from '../vector.js';
import { combine, copy, inner, norm, normalise, read, scaled, squaredSpan, subtract, vectors } from '../vector.js';
import { TriangleFacets } from './facets.js';
import { isOwnWallOrBack, SurfaceGlider } from './glider.js';
import { Junction } from './junction.js';
import type { SolidWall } from './lining.js';
import { Lining } from './lining.js';
import { NO_EDGE } from './surface.js';
import { areaOf, squaredDistanceTo, weighCorners } from './triangle.js';
import { TriangleTree } from './triangle-tree.js';

/** A face lies on a wall only if their normals are within this cosine of being opposed. */
const FACING = Math.cos(WALL.facing);

const [origin, goal, seen, area, normal, corner] = vectors(6);
const trial = new Place();

export class SolidBarrier implements Barrier {
  readonly lining: Lining;
  readonly facets: TriangleFacets;
  readonly moments: Readonly<Record<Moment, TriangleFacets>>;
  /** Of the facets as they are now. */
  readonly tree: TriangleTree;
  readonly glider: SurfaceGlider;
  reach = 0;
  hitFraction = Infinity;
  /** Among the walls where the move will leave them, and where they are. */
  private readonly junction: Junction;
  private readonly creases: Junction;
  /** The facet that each corner of a face has towards it. */
  private readonly opposed = new Int32Array(3);

  constructor(walls: readonly SolidWall[], spacing: number) {
    this.lining = new Lining(walls, WALL.skin * spacing);
    this.facets = new TriangleFacets(this.lining, spacing);
    const moving = walls.some(({ frame }) => frame !== STILL);
    this.moments = { now: this.facets, ahead: moving ? new TriangleFacets(this.lining, spacing) : this.facets };
    this.tree = new TriangleTree().build(this.facets.points, this.lining.triangles);
    this.glider = new SurfaceGlider(this.facets, this.tree);
    this.junction = new Junction(this.moments.ahead);
    this.creases = new Junction(this.facets);
  }

  pose(body: number, pose: Pose, when: Moment): void {
    this.moments[when].place(body, pose);
  }

  bend(body: number, nodes: Float64Array, when: Moment): void {
    this.moments[when].reshape(body, nodes);
  }

  settle(when: Moment): void {
    if (when === 'now') {
      this.tree.refit();
      return;
    }
    const [from, to] = [this.facets.points, this.moments.ahead.points];
    let reach = 0;
    for (let k = 0; k < from.length; k++) reach = Math.max(reach, Math.abs(to[k] - from[k]));
    this.reach = reach;
  }

  gap(facet: number, point: Vector, when: Moment): number {
    return this.moments[when].gap(facet, point);
  }

  near(point: Vector, reach: number): number[] {
    const { tree, facets, lining } = this;
    return Array.from(tree.found.subarray(0, tree.search(point, point, reach)))
      .map((f) => [f, squaredDistanceTo(facets.points, lining.triangles, f, point)])
      .filter(([, squared]) => squared <= reach * reach)
      .sort(([f, toF], [g, toG]) => toF - toG || f - g)
      .map(([f]) => f);
  }

  landmark(body: number): Landmark {
    const { triangles, firstFacet } = this.lining;
    return new TriangleTree().build(
      this.facets.points,
      triangles.subarray(3 * firstFacet[body], 3 * firstFacet[body + 1]),
    );
  }

  weigh(facet: number, point: Vector, nodes: Int32Array, weights: Vector): void {
    const { triangles, node } = this.lining;
    weighCorners(weights, this.facets.points, triangles, facet, point);
    for (let k = 0; k < 3; k++) {
      nodes[k] = node[triangles[3 * facet + k]];
      weights[k] = Math.max(0, weights[k]);
    }
    scaled(weights, 1 / (weights[0] + weights[1] + weights[2]), weights);
  }

  slideway(anchor: Place, out: Vector): Vector {
    return anchor.facets[2] === NO_FACET ? this.facets.along(this.glider.edgeOf(anchor), out) : out.fill(0);
  }

  /** Its corners are all on walls that face it, and it spans no hollow between them. It may cut a jutting edge. */
  wallUnder(x: Float64Array, contact: Int32Array, faces: Int32Array, f: number, h: number): number {
    const { facets, opposed } = this;
    if (
      contact[3 * faces[3 * f]] === NO_FACET ||
      contact[3 * faces[3 * f + 1]] === NO_FACET ||
      contact[3 * faces[3 * f + 2]] === NO_FACET
    )
      return NO_FACET;
    normalise(areaOf(area, x, faces, f));
    let best = NO_FACET;
    let squarest = 0;
    let surest = -Infinity;
    for (let k = 0; k < 3; k++) {
      let most = -Infinity;
      const first = 3 * faces[3 * f + k];
      for (let own = first; own < first + 3 && contact[own] !== NO_FACET; own++) {
        const facing = -inner(area, read(normal, facets.normal, contact[own], 3));
        if (facing <= most) continue;
        most = facing;
        opposed[k] = contact[own];
      }
      squarest = Math.max(squarest, most);
      // A corner that touches one wall alone is a better witness than one in a crease.
      const sureness = most + Number(most >= FACING && contact[first + 1] === NO_FACET);
      if (most <= 0 || sureness <= surest) continue;
      surest = sureness;
      best = opposed[k];
    }
    if (squarest < FACING) return this.closesSeam(x, faces, f, h) ? best : NO_FACET;
    for (let k = 0; k < 3; k++) {
      const next = (k + 1) % 3;
      if (facets.areAlike(opposed[k], opposed[next]) || facets.areOnePatch(opposed[k], opposed[next])) continue;
      const clear = Math.min(
        facets.gap(opposed[k], read(corner, x, faces[3 * f + next], 3)),
        facets.gap(opposed[next], read(corner, x, faces[3 * f + k], 3)),
      );
      if (2 * clear > WALL.deepestCut * h) return NO_FACET;
    }
    return best;
  }

  /** Whether a face, whose normal is `area`, looks into a narrowing gap between two walls that is too thin for the mesh. */
  private closesSeam(x: Float64Array, faces: Int32Array, f: number, h: number): boolean {
    const { facets, opposed } = this;
    let spans = false;
    for (let k = 0; k < 3; k++) {
      const next = (k + 1) % 3;
      if (facets.areAlike(opposed[k], opposed[next])) continue;
      const width = facets.gap(opposed[k], read(corner, x, faces[3 * f + next], 3));
      combine(normal, read(normal, facets.normal, opposed[k], 3), 1, read(corner, facets.normal, opposed[next], 3));
      if (norm(normal) > 1 || inner(normal, area) >= 0 || width > SPATIAL.narrowestGap * h) return false;
      spans = true;
    }
    return spans;
  }

  firstHit(from: Vector, to: Vector, frame = NO_FRAME): number {
    const facet = this.glider.firstHit(from, to, frame);
    this.hitFraction = this.glider.hitFraction;
    return facet;
  }

  glide(place: Place, by: Vector): void {
    this.glider.move(place, by);
  }

  /** Moves a place to where its facets meet. Returns whether they do so within reach. */
  settleInCrease(place: Place, reach: number): boolean {
    copy(seen, place.point);
    return this.creases.settle(place) < 0 && squaredSpan(place.point, seen) < reach * reach;
  }

  /** The facet under a point, among those that join `start` smoothly. */
  facetUnder(start: number, point: Vector): number {
    return this.creases.follow(start, point);
  }

  carry(facet: number, point: Vector, out: Vector): Vector {
    return this.facets.transfer(facet, point, this.moments.ahead, out);
  }

  carryBack(facet: number, point: Vector, out: Vector): Vector {
    return this.moments.ahead.transfer(facet, point, this.facets, out);
  }

  isClear(low: Vector, high: Vector): boolean {
    return this.tree.search(low, high, 2 * this.reach + 2 * SLACK * this.facets.tolerance) === 0;
  }

  /** But for the frames, or else the walls, that `on` touches. */
  firstMet(from: Vector, to: Vector, on?: Place, wholeFrames = false): number {
    const { facets, tree } = this;
    const { ahead } = this.moments;
    let hit = NO_FACET;
    let earliest = Infinity;
    for (let k = tree.search(from, to, 2 * this.reach + 2 * SLACK * facets.tolerance) - 1; k >= 0; k--) {
      const f = tree.found[k];
      if (ahead.gap(f, to) >= -facets.tolerance) continue;
      if (on && (wholeFrames ? facets.frame[f] === facets.frame[on.facets[0]] : isOwnWallOrBack(facets, on, f)))
        continue;
      this.carryBack(f, to, seen);
      if (on && facets.deforms[f]) this.keepOverStillWall(on.facets[0], to, seen);
      // Each facet of an elastic body sees the path a little differently, so they must overlap to leave no chink.
      const fraction = facets.entry(
        f,
        from,
        seen,
        facets.deforms[f] ? WALL.chink * Math.sqrt(squaredSpan(from, seen)) : 0,
      );
      if (fraction >= earliest) continue;
      hit = f;
      earliest = fraction;
    }
    this.hitFraction = earliest;
    return hit;
  }

  sweep(place: Place, by: Vector, limit: number): boolean {
    const { frame } = this.facets;
    const { point, facets: own } = place;
    if (this.moments.ahead === this.facets) {
      this.glider.move(place, by);
      return true;
    }
    combine(goal, copy(origin, point), 1, by);
    if (
      own[1] !== NO_FACET &&
      (frame[own[1]] !== frame[own[0]] || (own[2] !== NO_FACET && frame[own[2]] !== frame[own[0]]))
    ) {
      if (this.followCorner(place, limit)) return this.meetOthers(place, limit, false);
    }
    const f = own[0] === NO_FACET ? this.firstMet(origin, goal) : own[0];
    if (f === NO_FACET) {
      copy(point, goal);
      return true;
    }
    if (own[0] === NO_FACET && this.facets.deforms[f]) own[0] = f;
    this.glider.move(place, subtract(goal, this.carryBack(f, goal, goal), origin), frame[f]);
    return this.ride(origin, place, own[0] === NO_FACET ? f : own[0], limit);
  }

  ride(from: Vector, place: Place, facet: number, limit: number): boolean {
    if (this.moments.ahead === this.facets) return true;
    const { point, facets: own } = place;
    const free = own[0] === NO_FACET;
    copy(origin, from);
    const nearest = free && this.facets.deforms[facet] ? this.nearestFacing(facet, point, limit) : facet;
    this.carry(nearest, point, point);
    if (free) own[0] = nearest;
    const hasRoom = this.meetOthers(place, limit, true);
    if (free && own[1] === NO_FACET) place.free();
    return hasRoom;
  }

  /** As a wall that bends sees it, a path along the floor may dip under its foot. This lifts its `end` back. */
  private keepOverStillWall(floor: number, to: Vector, end: Vector): void {
    const { facets } = this;
    if (floor === NO_FACET || facets.frame[floor] !== STILL) return;
    const dip = facets.gap(floor, to) - facets.gap(floor, end);
    if (dip > 0) combine(end, end, dip, read(corner, facets.normal, floor, 3));
  }

  private nearestFacing(f: number, point: Vector, reach: number): number {
    const { facets } = this;
    return (
      this.near(point, reach).find(
        (g) => facets.body[g] === facets.body[f] && facets.gap(g, point) > -facets.tolerance,
      ) ?? f
    );
  }

  /** Keeps a place between walls of different frames, as near to `goal` as they allow. If they have parted, it is left on one, unmoved. */
  private followCorner(place: Place, limit: number): boolean {
    // An anchor is aimed just past its edge, so that the corner pins it again if that edge still meets the other wall.
    if (place.anchored && place.facets[2] !== NO_FACET) {
      const edge = this.glider.edgeOf(place);
      if (edge !== NO_EDGE)
        combine(
          goal,
          this.carry(place.facets[0], origin, goal),
          SPATIAL.lift * limit,
          this.moments.ahead.outward(edge, normal),
        );
    }
    if (place.anchored) place.leave(1);
    while (place.facets[1] !== NO_FACET) {
      copy(trial.copy(place).point, goal);
      const gone = this.junction.settle(trial);
      if (gone < 0 && squaredSpan(trial.point, goal) <= limit ** 2) {
        place.copy(trial);
        return true;
      }
      place.leave(gone >= 0 ? gone : place.facets[2] === NO_FACET ? 1 : 2);
    }
    return false;
  }

  /** Takes a place that has come from `origin` into the corner with any other wall that it has met. Returns whether there is room for it. */
  private meetOthers(place: Place, limit: number, ofOtherFrames: boolean): boolean {
    const { point, facets: own } = place;
    for (
      let met = this.firstMet(origin, point, place, ofOtherFrames);
      met !== NO_FACET;
      met = this.firstMet(origin, point, place)
    ) {
      if (place.anchored) place.leave(1);
      const side = own.indexOf(NO_FACET);
      if (side < 0) return false;
      trial.copy(place).facets[side] = met;
      if (this.junction.settle(trial) >= 0 || squaredSpan(trial.point, point) > limit ** 2) return false;
      if (place.copy(trial).anchored) break;
    }
    return true;
  }
}
