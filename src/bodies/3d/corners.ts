// In space a vertex meets a facet, an edge meets an edge, and a ball meets either. The round rims of a
// body meet facets as the circles that they stand for, so that a cylinder rolls smoothly.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { SMOOTH } from '../../geometry/3d/lining.js';
import { nextCorner } from '../../geometry/3d/triangle.js';
import type { Moment } from '../../geometry/barrier.js';
import { SLACK, skinOf } from '../../geometry/barrier.js';
import type { Pose } from '../../geometry/pose.js';
import { posed } from '../../geometry/pose.js';
import { turned } from '../../geometry/rotation.js';
import { squaredDistance } from '../../geometry/space.js';
import type { Vector } from '../../geometry/vector.js';
import { combine, copy, inner, norm, normalise, read, scaled, vector, vectors } from '../../geometry/vector.js';
import { CONTACT } from '../../thresholds.js';
import type { Body, Rim } from '../body.js';
import { isFree } from '../body.js';
import type { Corner, Corners, Tip } from '../corners.js';
import type { Envelopes } from '../envelopes.js';
import type { Walls } from '../walls.js';
import { Landing } from './landing.js';
import { Neighbours } from './neighbours.js';
import { Relief } from './relief.js';
import { Crossing, wayFromEdge } from './ridges.js';

/** It has one of these. */
interface SolidCorner extends Corner {
  readonly vertex?: number;
  readonly edge?: number;
  readonly rim?: Rim;
}
type SolidTip = Tip<SolidCorner>;

const [low, high, way, axis, now, ahead] = vectors(6);
const crossing = new Crossing();

export class SolidCorners implements Corners<SolidCorner> {
  readonly list: readonly SolidCorner[];
  private readonly relief: Relief;
  private readonly landing: Landing;
  private readonly neighbours: Neighbours;
  private readonly firstEdge: number;
  private readonly parts: number[] = [];

  constructor(
    private readonly barrier: SolidBarrier,
    private readonly walls: Walls,
  ) {
    const { bodies, spacing } = walls;
    const { triangles, firstFacet, drawn } = barrier.lining;
    this.firstEdge = barrier.facets.count;
    this.relief = new Relief(barrier.lining);
    this.landing = new Landing(barrier, this.relief);
    this.neighbours = new Neighbours(barrier, bodies, CONTACT.slop * spacing);
    const { peaks, leaving, isRidge } = this.relief;
    const facetOf = (e: number): number => (e / 3) | 0;
    const vertices = peaks.map((vertex) => ({
      vertex,
      facet: facetOf(leaving[vertex][0]),
      held: this.holds(leaving[vertex][0]),
    }));
    const edges = [...isRidge.keys()]
      .filter((edge) => isRidge[edge])
      .map((edge) => ({
        edge,
        facet: facetOf(edge),
        held: this.isHeld(this.firstEdge + edge),
        span: Math.sqrt(squaredDistance(drawn, triangles[edge], triangles[nextCorner(edge)], 3)),
      }));
    const rims = bodies.flatMap(({ rims = [] }, body) =>
      rims.map((rim) => ({ rim, facet: firstFacet[body], held: false, span: rim.radius, hub: rim.centre })),
    );
    // Rims come first, so that they win a tie with the vertices that lie on them.
    this.list = [...rims, ...vertices, ...edges];
  }

  locate({ vertex, edge, hub, facet }: SolidCorner, when: Moment, out: Vector): void {
    const { points, lining, body } = this.barrier.moments[when];
    if (vertex !== undefined) read(out, points, vertex, 3);
    else if (hub) out.set(posed(this.poseOf(body[facet], when), hub));
    else if (edge !== undefined) {
      read(out, points, lining.triangles[edge], 3);
      scaled(out, 0.5, combine(out, out, 1, read(way, points, lining.triangles[nextCorner(edge)], 3)));
    }
  }

  survey(): Envelopes {
    this.neighbours.survey();
    return this.neighbours.envelopes;
  }

  partsNear(tip: SolidTip): readonly number[] {
    const { parts, neighbours, firstEdge } = this;
    const { firstFacet, kind, deforms } = this.barrier.lining;
    const edge = tip.corner?.edge;
    // Two smooth skins are kept apart well enough by their vertices.
    const isSkin = (e: number): boolean => kind[e] === SMOOTH && deforms[(e / 3) | 0] === 1;
    parts.length = 0;
    this.encloseMove(tip);
    for (const other of neighbours.envelopes.neighbours[tip.body]) {
      if (this.walls.bodies[other].ball || (edge !== undefined && other > tip.body)) continue;
      for (const own of neighbours.search(other, low, high, tip.corner?.rim?.radius ?? tip.radius)) {
        const f = firstFacet[other] + own;
        if (edge === undefined) parts.push(f);
        if (edge === undefined && tip.corner) continue;
        for (let e = 3 * f; e < 3 * f + 3; e++)
          if (this.relief.isRidge[e] && !(edge !== undefined && isSkin(edge) && isSkin(e))) parts.push(firstEdge + e);
      }
    }
    return parts;
  }

  facetOf(part: number): number {
    return part < this.firstEdge ? part : ((part - this.firstEdge) / 3) | 0;
  }

  isHeld(part: number): boolean {
    const e = part < this.firstEdge ? 3 * part : part - this.firstEdge;
    return this.holds(e) && this.holds(nextCorner(e)) && (part >= this.firstEdge || this.holds(e + 2));
  }

  gap(tip: SolidTip, part: number, when: Moment): number {
    const facets = this.barrier.moments[when];
    const e = part - this.firstEdge;
    if (e < 0) return facets.gap(part, this.lowest(tip, part, when, way));
    const edge = tip.corner?.edge;
    return edge === undefined ? norm(wayFromEdge(way, facets, e, tip[when])) : crossing.measure(facets, edge, e).gap;
  }

  meet(tip: SolidTip, part: number, point: Vector, normal: Vector): void {
    const { facets } = this.barrier;
    const e = part - this.firstEdge;
    const edge = tip.corner?.edge;
    if (e < 0) {
      this.lowest(tip, part, 'now', point);
      read(normal, facets.normal, part, 3);
    } else if (edge === undefined) {
      normalise(wayFromEdge(normal, facets, e, copy(point, tip.now)));
    } else {
      copy(point, crossing.measure(facets, edge, e).point);
      copy(normal, crossing.normal);
    }
  }

  isOver(tip: SolidTip, part: number, slop: number): boolean {
    const e = part - this.firstEdge;
    if (e < 0) return this.rolls(tip, part) && this.landing.outside(part, this.lowest(tip, part, 'now', now)) <= slop;
    const edge = tip.corner?.edge;
    return edge === undefined || this.landing.ofEdge(edge, e, 0, slop);
  }

  lands(tip: SolidTip, part: number, share: number, slop: number): boolean {
    const { landing, walls } = this;
    const { vertex, edge } = tip.corner ?? {};
    const e = part - this.firstEdge;
    if (vertex === undefined && edge === undefined) {
      if (e >= 0) return true;
      this.lowest(tip, part, 'now', now);
      this.lowest(tip, part, 'ahead', ahead);
      return (
        this.rolls(tip, part) &&
        [share, 1].some((at) => landing.outside(part, landing.spot(part, now, ahead, at)) <= slop)
      );
    }
    const [own, other] = [walls.bodies[tip.body], walls.bodyOf(this.facetOf(part))];
    // The skin of an elastic body shifts as it bends, which is no approach.
    if ((own.structure || other.structure) && this.gap(tip, part, 'ahead') > -2 * SLACK * skinOf(walls.facets))
      return false;
    if (edge !== undefined) return landing.ofEdge(edge, e, share, slop);
    if (isThin(own) && isThin(other) && this.gap(tip, part, 'now') < slop && !this.isOnItsSide(tip.body, part, slop))
      return false;
    return landing.ofVertex(vertex ?? 0, tip.now, tip.ahead, part, share, slop);
  }

  /** Where two walls of no thickness touch, only their centres tell which is on which side. Failing those, the free one is on top. */
  private isOnItsSide(body: number, f: number, slop: number): boolean {
    const { walls, barrier } = this;
    const ahead = (own: number): number =>
      barrier.facets.gap(f, vector(walls.mover(own)?.centre ?? walls.bodies[own].pivot));
    const free = isFree(walls.bodies[body]);
    const lead = free ? ahead(body) : -ahead(barrier.facets.body[f]);
    return Math.abs(lead) > slop ? lead > 0 : (free ? 1 : -1) * barrier.facets.normal[3 * f + 2] > -CONTACT.flat;
  }

  /** Whether the start of an edge is clamped. */
  private holds(e: number): boolean {
    const { node, triangles } = this.barrier.lining;
    return this.walls.bodyOf((e / 3) | 0).structure?.held[node[triangles[e]]] === 1;
  }

  private poseOf(body: number, when: Moment): Pose {
    return this.walls.poseOf(body, when === 'now' ? 0 : this.walls.dt);
  }

  /** out = the part of the normal of facet f that lies in the plane of a rim. */
  private upIn(rim: Rim, body: number, f: number, when: Moment, out: Vector): Vector {
    axis.set(turned(this.poseOf(body, when).rotation, rim.axis));
    read(out, this.barrier.moments[when].normal, f, 3);
    return combine(out, out, -inner(out, axis), axis);
  }

  /** A rim that lies nearly flat has no steady lowest point, and rests on its vertices. */
  private rolls({ corner, body }: SolidTip, f: number): boolean {
    return !corner?.rim || norm(this.upIn(corner.rim, body, f, 'now', way)) > CONTACT.lean;
  }

  /** out = a tip's centre or, on a rim, the point that is nearest to the plane of facet f, a skin further out like a vertex. */
  private lowest(tip: SolidTip, f: number, when: Moment, out: Vector): Vector {
    const rim = tip.corner?.rim;
    if (!rim) return copy(out, tip[when]);
    combine(out, tip[when], -rim.radius, normalise(this.upIn(rim, tip.body, f, when, out)));
    return combine(out, out, -skinOf(this.walls.facets), read(axis, this.barrier.moments[when].normal, f, 3));
  }

  /** Sets `low` and `high` to a box round an edge, or round the centre of any other tip. */
  private encloseMove(tip: SolidTip): void {
    const { moments, lining } = this.barrier;
    const edge = tip.corner?.edge;
    copy(low, tip.now);
    copy(high, tip.ahead);
    if (edge === undefined) return;
    const [from, to] = [moments.now.points, moments.ahead.points];
    for (let k = 0, a = 3 * lining.triangles[edge], b = 3 * lining.triangles[nextCorner(edge)]; k < 3; k++, a++, b++) {
      low[k] = Math.min(from[a], from[b], to[a], to[b]);
      high[k] = Math.max(from[a], from[b], to[a], to[b]);
    }
  }
}

function isThin({ form }: Body): boolean {
  return form !== 'solid';
}
