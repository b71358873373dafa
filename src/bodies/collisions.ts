// Finds where bodies touch. A contact is a tip, which is a corner of one body or a whole disc, against
// a facet or a disc of another. It is taken up once the move as last solved would close it.

import type { Facets } from '../geometry/facets.js';
import type { Point } from '../geometry/polygon.js';
import { posed } from '../geometry/pose.js';
import type { Archive } from '../linalg/archive.js';
import { CONTACT, WALL } from '../thresholds.js';
import { isFree } from './body.js';
import { ElasticBody } from './elastic/elastic-body.js';
import type { Walls } from './walls.js';

interface Tip {
  readonly body: number;
  /** The facet that begins at the corner, if it is one. */
  readonly corner?: number;
  readonly radius: number;
  /** Its centre, now and after the move. */
  readonly now: Float64Array;
  readonly ahead: Float64Array;
}

/** A facet, or a disc. */
type Obstacle = number | Tip;

export interface Collision {
  readonly tip: Tip;
  readonly against: Obstacle;
  /** A facet of each of the two bodies, at the contact unless the body is a disc. */
  readonly facets: readonly [number, number];
  /** Coulomb's coefficient. */
  readonly friction: number;
  /** The force on the tip, along the normal and along the tangent (ny, −nx). */
  readonly force: [number, number];
}

/** Where a contact is now. The normal points to the tip. */
export interface Touch {
  readonly point: Point;
  readonly normal: Point;
}

export class Collisions {
  list: Collision[] = [];
  /** Those that bore a load in the last move, or that it left overlapping. */
  private lasting: readonly Collision[] = [];
  private readonly tips: Tip[] = [];
  private readonly discs: Tip[] = [];
  private readonly skin: number;
  private readonly slop: number;

  constructor(private readonly walls: Walls) {
    const { facets, bodies, spacing } = walls;
    this.skin = WALL.skin * spacing;
    this.slop = CONTACT.slop * spacing;
    if (!bodies.some(isFree)) return;
    const tip = (body: number, radius: number): Tip => ({
      body,
      radius,
      now: new Float64Array(2),
      ahead: new Float64Array(2),
    });
    for (let f = 0; f < facets.count; f++) {
      const body = facets.body[f];
      if (
        (facets.deforms[f] ? !this.isHeld(f) : facets.turn[facets.previous[f]] < 0) &&
        !bodies[body].disc &&
        !walls.isAxis(f)
      )
        this.tips.push({ ...tip(body, 0), corner: f });
    }
    this.discs = bodies.flatMap(({ disc }, body) => (disc ? [tip(body, disc.radius + this.skin)] : []));
    this.tips.push(...this.discs);
  }

  /** Remembers the contacts of the move that is being made. */
  commit(): void {
    this.lasting = this.list.filter(
      ({ force, tip, against }) => force[0] > 0 || this.gap(tip, against, 'ahead') < -this.slop,
    );
  }

  /** Each contact is its tip, what that is against (a disc counts down from −1), its facets, its friction and its force. */
  persist(archive: Archive): void {
    const { tips } = this;
    const rows = this.lasting.map(({ tip, against, facets, friction, force }) => [
      tips.indexOf(tip),
      typeof against === 'number' ? against : -1 - tips.indexOf(against),
      ...facets,
      friction,
      ...force,
    ]);
    this.lasting = archive.rows('contacts', 7, rows).map(([tip, against, own, other, friction, normal, tangent]) => ({
      tip: tips[tip],
      against: against < 0 ? tips[-1 - against] : against,
      facets: [own, other],
      friction,
      force: [normal, tangent],
    }));
  }

  /** Starts a solve from those whose tips have not slid off. */
  begin(): void {
    const { facets } = this.walls;
    this.locateTips();
    this.list = this.lasting
      .filter(({ tip, against }) => {
        if (typeof against !== 'number') return true;
        const along = facets.along(against, tip.now[0], tip.now[1]);
        return along >= -this.slop && along <= facets.length[against] + this.slop;
      })
      .map((collision) => ({ ...collision, force: [...collision.force] }));
  }

  /** Must follow every change of the walls' move. */
  locateTips(): void {
    const { walls } = this;
    const { now, ahead } = walls.sweep;
    for (const tip of this.tips) {
      const centre = walls.bodies[tip.body].disc?.centre;
      for (let axis = 0; axis < 2 && tip.corner !== undefined; axis++) {
        tip.now[axis] = now.origin[2 * tip.corner + axis];
        tip.ahead[axis] = ahead.origin[2 * tip.corner + axis];
      }
      if (!centre) continue;
      tip.now.set(posed(walls.poseOf(tip.body), centre));
      tip.ahead.set(posed(walls.poseOf(tip.body, walls.dt), centre));
    }
  }

  /** Adds, for each pair of bodies, the first new contact that the move would close. Returns whether there were any. */
  detect(): boolean {
    const { facets, sweep, bodies, moving } = this.walls;
    const margin = 4 * sweep.reach + this.slop;
    const first = new Map<number | Tip, { time: number; tip: Tip; against: Obstacle; body: number }>();
    const consider = (tip: Tip, against: Obstacle, body: number): void => {
      if (body === tip.body || !(isFree(bodies[body]) || isFree(bodies[tip.body]))) return;
      const time = this.closingTime(tip, against);
      // An elastic body yields, so one contact does not keep its other corners off.
      const yields = bodies[body].structure || bodies[tip.body].structure;
      const pair = yields ? tip : bodies.length * Math.min(body, tip.body) + Math.max(body, tip.body);
      if (time >= (first.get(pair)?.time ?? Infinity)) return;
      if (!this.list.some((known) => known.tip === tip && known.against === against))
        first.set(pair, { time, tip, against, body });
    };
    for (const tip of this.tips) {
      const [x, y] = tip.now;
      const within = (centre: ArrayLike<number>, radius: number): boolean =>
        (x - centre[0]) ** 2 + (y - centre[1]) ** 2 < (radius + tip.radius + margin) ** 2;
      if (!moving.some(({ body, centre, radius }) => isFree(body) && within(centre, radius))) continue;
      for (let k = facets.search(x, y, x, y, tip.radius + margin) - 1; k >= 0; k--) {
        const f = facets.found[k];
        if (!bodies[facets.body[f]].disc && !this.isOnAxis(f) && !(this.isHeld(f) && this.isHeld(facets.next[f])))
          consider(tip, f, facets.body[f]);
      }
      for (const disc of this.discs) {
        if ((tip.corner !== undefined || tip.body < disc.body) && within(disc.now, disc.radius))
          consider(tip, disc, disc.body);
      }
    }
    const facetOf = (part: Obstacle): number =>
      typeof part === 'number' ? part : (part.corner ?? facets.body.indexOf(part.body));
    for (const { tip, against, body } of first.values()) {
      const given = [body, tip.body].flatMap((b) => bodies[b].contactFriction ?? []);
      const friction = given.length > 0 ? Math.min(...given) : CONTACT.friction;
      this.list.push({ tip, against, facets: [facetOf(tip), facetOf(against)], friction, force: [0, 0] });
    }
    return first.size > 0;
  }

  touchOf({ tip, against }: Collision): Touch {
    const [x, y] = tip.now;
    let normal: Point;
    if (typeof against === 'number') {
      normal = Array.from(this.walls.facets.normal.subarray(2 * against, 2 * against + 2));
    } else {
      const span = Math.hypot(x - against.now[0], y - against.now[1]);
      normal = [(x - against.now[0]) / span, (y - against.now[1]) / span];
    }
    const arm = tip.radius - this.skin;
    return { point: [x - arm * normal[0], y - arm * normal[1]], normal };
  }

  /** How much room the move leaves. An overlap is not pushed apart unless it is deep, and then only by degrees. */
  clearance(tip: Tip, against: Obstacle): number {
    const overlap = Math.max(0, -this.gap(tip, against, 'now'));
    return this.gap(tip, against, 'ahead') + overlap - CONTACT.recovery * Math.max(0, overlap - this.slop / 2);
  }

  /** The mean velocity over the move of a body's surface at a point. On a disc that point stays under the centre as it spins. */
  surfaceVelocity(facet: number, point: Point): Point {
    const { walls } = this;
    const body = walls.facets.body[facet];
    const { disc } = walls.bodies[body];
    const from = disc ? posed(walls.poseOf(body), disc.centre) : point;
    const spin = disc ? (walls.mover(body)?.velocity[2] ?? 0) : 0;
    walls.findVelocity(facet, from[0], from[1], false);
    return [walls.ux - spin * (point[1] - from[1]), walls.uy + spin * (point[0] - from[0])];
  }

  /** Between the true outlines, which lie a skin behind the facets. */
  private gap(tip: Tip, against: Obstacle, when: 'now' | 'ahead'): number {
    const centre = tip[when];
    const room = 2 * this.skin - tip.radius;
    if (typeof against === 'number') return this.walls.sweep[when].gap(against, centre[0], centre[1]) + room;
    return Math.hypot(centre[0] - against[when][0], centre[1] - against[when][1]) - against.radius + room;
  }

  /** The share of the move after which a contact closes, or Infinity. Of those that touch already, the hardest pressed comes first. */
  private closingTime(tip: Tip, against: Obstacle): number {
    const { sweep, spacing } = this.walls;
    const clearance = this.clearance(tip, against);
    if (!(clearance < -CONTACT.roundOff * spacing)) return Infinity;
    const gap = this.gap(tip, against, 'now');
    const share = Math.max(0, gap) / (Math.max(0, gap) - clearance);
    const time = gap > this.slop ? share : clearance / spacing;
    if (typeof against !== 'number') return time;
    if (gap < -Math.max(tip.radius / 2, CONTACT.deepestOverlap * spacing)) return Infinity;
    const along = sweep.now.along(against, tip.now[0], tip.now[1]);
    const alongAhead = sweep.ahead.along(against, tip.ahead[0], tip.ahead[1]);
    const lands = along + share * (alongAhead - along);
    const length = sweep.now.length[against];
    const hits =
      tip.corner === undefined
        ? Math.max(lands, alongAhead) >= 0 && Math.min(lands, alongAhead) <= length
        : lands >= -this.slop &&
          lands <= length + this.slop &&
          leadsWith(sweep.now, tip.corner, against, lands, this.slop);
    return hits ? time : Infinity;
  }

  private isHeld(f: number): boolean {
    const mover = this.walls.mover(this.walls.facets.body[f]);
    return mover instanceof ElasticBody && mover.isHeldAt(f);
  }

  private isOnAxis(f: number): boolean {
    const { origin, next } = this.walls.facets;
    return this.walls.space.axisymmetric && Math.max(origin[2 * f], origin[2 * next[f]]) < 2 * this.skin;
  }
}

/** Whether a corner is the part of its body that facet f meets first, and does not just graze the facet's end. */
function leadsWith(
  { normal: n, previous, turn, length }: Facets,
  corner: number,
  f: number,
  along: number,
  slop: number,
): boolean {
  // Each side of the corner, going away from it: how steeply it rises from the facet, and how it runs along it.
  const sides = [previous[corner], corner].map((side, k) => {
    const facing = n[2 * side] * n[2 * f] + n[2 * side + 1] * n[2 * f + 1];
    const sign = k === 0 ? -1 : 1;
    return { facing, run: sign * facing, rise: sign * (n[2 * side + 1] * n[2 * f] - n[2 * side] * n[2 * f + 1]) };
  });
  if (sides[0].facing + sides[1].facing >= 0 || sides.some(({ rise }) => rise < -CONTACT.lean)) return false;
  if (along < slop && turn[previous[f]] < 0 && !sides.some(({ run }) => run > CONTACT.lean / 2)) return false;
  return !(along > length[f] - slop && turn[f] < 0 && !sides.some(({ run }) => run < -CONTACT.lean / 2));
}
