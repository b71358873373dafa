// Walls in the plane: closed loops of straight facets.

import type { Barrier, Landmark, Moment } from '../barrier.js';
import { NO_FACET, NO_FRAME, type Place, STILL } from '../barrier.js';
import type { Pose } from '../pose.js';
import type { Vector } from '../vector.js';
import { Facets } from './facets.js';
import { Glider } from './glider.js';
import type { Ring } from './polygon.js';
import { Sweep } from './sweep.js';

/** One body. */
export interface PlaneWall {
  readonly frame: number;
  /** Its faces, as drawn or with its nodes moved. */
  faces(nodes?: Float64Array): Ring[];
  /** If it is elastic, the node at each corner of those faces. */
  readonly nodes?: readonly number[] | undefined;
}

export class PlaneBarrier implements Barrier {
  readonly facets: Facets;
  readonly moves: Sweep;
  hitFraction = Infinity;
  /** The node at the origin of each facet of an elastic body. */
  readonly nodeAt: Int32Array;
  private readonly glider: Glider;

  constructor(
    private readonly walls: readonly PlaneWall[],
    spacing: number,
  ) {
    const loops = walls.flatMap(({ faces, frame, nodes }, body) =>
      faces().map((ring) => ({ ring, body, frame, deforms: nodes !== undefined })),
    );
    this.facets = new Facets(loops, spacing);
    const moving = walls.some(({ frame }) => frame !== STILL);
    this.moves = new Sweep(this.facets, moving ? new Facets(loops, spacing) : this.facets);
    this.glider = new Glider(this.facets);
    this.nodeAt = new Int32Array(this.facets.count);
    for (const [body, { nodes }] of walls.entries()) if (nodes) this.nodeAt.set(nodes, this.facets.body.indexOf(body));
  }

  get reach(): number {
    return this.moves.reach;
  }

  pose(body: number, pose: Pose, when: Moment): void {
    this.moves[when].place(body, pose);
  }

  bend(body: number, nodes: Float64Array, when: Moment): void {
    this.moves[when].reshape(this.facets.body.indexOf(body), this.walls[body].faces(nodes));
  }

  settle(when: Moment): void {
    if (when === 'now') this.facets.refit();
    else this.moves.measureReach();
  }

  gap(facet: number, point: Vector, when: Moment): number {
    return this.moves[when].gap(facet, point[0], point[1]);
  }

  near(point: Vector, reach: number): number[] {
    return this.facets.near(point[0], point[1], reach);
  }

  landmark(body: number): Landmark {
    return this.facets.treeOf((f) => this.facets.body[f] === body);
  }

  weigh(facet: number, point: Vector, nodes: Int32Array, weights: Vector): void {
    const { facets, nodeAt } = this;
    weights[1] = Math.max(0, Math.min(1, facets.along(facet, point[0], point[1]) / facets.length[facet]));
    weights[0] = 1 - weights[1];
    nodes[0] = nodeAt[facet];
    nodes[1] = nodeAt[facets.next[facet]];
  }

  slideway(_: Place, out: Vector): Vector {
    return out.fill(0);
  }

  wallUnder(x: Float64Array, contact: Int32Array, faces: Int32Array, f: number, h: number): number {
    return this.facets.under(x, contact, faces[2 * f], faces[2 * f + 1], h);
  }

  firstHit(from: Vector, to: Vector, frame = NO_FRAME): number {
    const facet = this.facets.firstHit(from[0], from[1], to[0], to[1], frame);
    this.hitFraction = this.facets.hitFraction;
    return facet;
  }

  glide(place: Place, by: Vector): void {
    const { point, facets } = place;
    if (facets[1] !== NO_FACET) return;
    this.glider.move(point[0], point[1], facets[0], by[0], by[1]);
    this.glider.copyTo(place);
  }

  carry(facet: number, point: Vector, out: Vector): Vector {
    this.moves.carry(facet, point[0], point[1]);
    return this.carried(out);
  }

  carryBack(facet: number, point: Vector, out: Vector): Vector {
    this.moves.carryBack(facet, point[0], point[1]);
    return this.carried(out);
  }

  isClear(low: Vector, high: Vector): boolean {
    return this.facets.search(low[0], low[1], high[0], high[1], 2 * this.reach) === 0;
  }

  firstMet(from: Vector, to: Vector): number {
    const facet = this.moves.firstHit(from[0], from[1], to[0], to[1]);
    if (facet !== NO_FACET) this.hitFraction = this.moves.entry(facet, from[0], from[1], to[0], to[1]);
    return facet;
  }

  sweep(place: Place, by: Vector, limit: number): boolean {
    const { moves } = this;
    const { point, facets, anchored } = place;
    if (facets[1] === NO_FACET) moves.move(point[0], point[1], facets[0], by[0], by[1], limit);
    else moves.follow(point[0], point[1], facets[0], facets[1], anchored, by[0], by[1], limit);
    moves.end.copyTo(place);
    return !moves.crushed;
  }

  ride(from: Vector, place: Place, facet: number, limit: number): boolean {
    const { moves } = this;
    moves.end.put(place.point[0], place.point[1], NO_FACET, NO_FACET, false);
    moves.ride(from[0], from[1], facet, limit);
    moves.end.copyTo(place);
    return !moves.crushed;
  }

  private carried(out: Vector): Vector {
    out[0] = this.moves.x;
    out[1] = this.moves.y;
    out[2] = 0;
    return out;
  }
}
