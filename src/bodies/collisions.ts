// Finds where bodies touch. A contact is a tip, which is a corner of one body or a whole disc, against
// a facet or a disc of another. It is taken up once the move as last solved would close it.
import type { Facets } from '../geometry/facets.js';
import type { Point } from '../geometry/polygon.js';
import { posed } from '../geometry/pose.js';
import { CONTACT, WALL } from '../thresholds.js';
import type { Walls } from './walls.js';

interface Tip {
  readonly body: number;
  /** The facet that begins at the corner, if it is one. */
  readonly corner?: number;
  readonly radius: number;
}

export interface Collision {
  readonly key: string;
  readonly tip: Tip;
  /** What it touches: a facet, or a disc. */
  readonly against: number | Tip;
  readonly bodies: readonly [number, number];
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
  private readonly tips: Tip[] = [];
  private readonly discs: Tip[] = [];
  private readonly skin: number;
  private readonly slop: number;
  private readonly roundOff: number;

  constructor(private readonly walls: Walls) {
    const { facets, bodies, spacing } = walls;
    this.skin = WALL.skin * spacing;
    this.slop = CONTACT.slop * spacing;
    this.roundOff = CONTACT.roundOff * spacing;
    if (!bodies.some(({ dynamics }) => dynamics)) return;
    for (let f = 0; f < facets.count; f++) {
      const body = facets.body[f];
      if (facets.turn[facets.previous[f]] < 0 && !bodies[body].disc && !walls.isAxis(f))
        this.tips.push({ body, corner: f, radius: 0 });
    }
    bodies.forEach(({ disc }, body) => {
      if (disc) this.discs.push({ body, radius: disc.radius + this.skin });
    });
    this.tips.push(...this.discs);
  }

  /** Keeps, of the last step's contacts, those that bore a load and whose tips have not slid off. */
  prune(): void {
    const { facets } = this.walls;
    this.list = this.list.filter(({ tip, against, force }) => {
      if (!(force[0] > 0) || typeof against !== 'number') return force[0] > 0;
      const along = facets.along(against, ...this.centreOf(tip, facets));
      return along >= -this.slop && along <= facets.length[against] + this.slop;
    });
  }

  /** Adds the contacts that the move would close. Returns whether there were any. */
  detect(): boolean {
    const { facets, sweep, bodies } = this.walls;
    const known = new Set(this.list.map(({ key }) => key));
    const before = this.list.length;
    this.tips.forEach((tip, t) => {
      const consider = (against: number | Tip, body: number, key: string): void => {
        if (body === tip.body || !(bodies[body].dynamics || bodies[tip.body].dynamics) || known.has(key)) return;
        if (!this.closes(tip, against)) return;
        const given = [body, tip.body].flatMap((b) => bodies[b].contactFriction ?? []);
        const friction = given.length > 0 ? Math.min(...given) : CONTACT.friction;
        this.list.push({ key, tip, against, bodies: [tip.body, body], friction, force: [0, 0] });
      };
      const count = facets.search(
        ...this.centreOf(tip, facets),
        ...this.centreOf(tip, sweep.ahead),
        tip.radius + 2 * sweep.reach + this.slop,
      );
      for (const f of facets.found.subarray(0, count)) {
        if (!bodies[facets.body[f]].disc && !this.isOnAxis(f)) consider(f, facets.body[f], `${t} ${f}`);
      }
      for (const disc of this.discs) {
        if (tip.corner !== undefined || tip.body < disc.body) consider(disc, disc.body, `${t} disc ${disc.body}`);
      }
    });
    return this.list.length > before;
  }

  touchOf({ tip, against }: Collision): Touch {
    const { facets } = this.walls;
    const [x, y] = this.centreOf(tip, facets);
    let normal: Point;
    if (typeof against === 'number') {
      normal = [facets.normal[2 * against], facets.normal[2 * against + 1]];
    } else {
      const [cx, cy] = this.centreOf(against, facets);
      const span = Math.hypot(x - cx, y - cy);
      normal = [(x - cx) / span, (y - cy) / span];
    }
    const arm = tip.radius - this.skin;
    return { point: [x - arm * normal[0], y - arm * normal[1]], normal };
  }

  /** How much room the move leaves. An overlap is not pushed apart unless it is deep, and then only by degrees. */
  clearance({ tip, against }: Pick<Collision, 'tip' | 'against'>): number {
    const { now, ahead } = this.walls.sweep;
    const overlap = Math.max(0, -this.gap(tip, against, now));
    return this.gap(tip, against, ahead) + overlap - CONTACT.recovery * Math.max(0, overlap - this.slop / 2);
  }

  /** The mean velocity over the move of a body's surface at a point. On a disc that point stays under the centre as it spins. */
  surfaceVelocity(body: number, point: Point): Point {
    const { dt, bodies } = this.walls;
    const mover = this.walls.mover(body);
    if (!mover) return [0, 0];
    const { disc } = bodies[body];
    const [now, ahead] = [mover.poseAfter(0), mover.poseAfter(dt)];
    const from = disc ? posed(now, disc.centre) : point;
    const to = posed({ from: now.to, to: ahead.to, angle: ahead.angle - now.angle }, from);
    const spin = mover.velocity[2];
    return [(to[0] - from[0]) / dt - spin * (point[1] - from[1]), (to[1] - from[1]) / dt + spin * (point[0] - from[0])];
  }

  /** Between the true outlines, which lie a skin behind the facets. */
  private gap(tip: Tip, against: number | Tip, facets: Facets): number {
    const [x, y] = this.centreOf(tip, facets);
    const room = 2 * this.skin - tip.radius;
    if (typeof against === 'number') return facets.gap(against, x, y) + room;
    const [cx, cy] = this.centreOf(against, facets);
    return Math.hypot(x - cx, y - cy) - against.radius + room;
  }

  private centreOf({ body, corner }: Tip, facets: Facets): [number, number] {
    if (corner !== undefined) return [facets.origin[2 * corner], facets.origin[2 * corner + 1]];
    const { walls } = this;
    const [x, y] = posed(
      walls.poseOf(body, facets === walls.facets ? 0 : walls.dt),
      walls.bodies[body].disc?.centre ?? [],
    );
    return [x, y];
  }

  private closes(tip: Tip, against: number | Tip): boolean {
    if (this.clearance({ tip, against }) >= -this.roundOff) return false;
    if (typeof against !== 'number') return true;
    const { now, ahead } = this.walls.sweep;
    const [gap, gapAhead] = [this.gap(tip, against, now), this.gap(tip, against, ahead)];
    if (gap < -this.slop) return false;
    const [along, alongAhead] = [now, ahead].map((facets) => facets.along(against, ...this.centreOf(tip, facets)));
    const lands = along + (gap > 0 ? (gap / (gap - gapAhead)) * (alongAhead - along) : 0);
    const length = now.length[against];
    if (tip.corner === undefined) return Math.max(lands, alongAhead) >= 0 && Math.min(lands, alongAhead) <= length;
    return lands >= -this.slop && lands <= length + this.slop && this.leadsWith(tip.corner, against, lands);
  }

  /** Whether a corner is the part of its body that a facet meets first, and does not just graze the facet's end. */
  private leadsWith(corner: number, f: number, along: number): boolean {
    const { normal: n, previous, turn, length } = this.walls.facets;
    const sides = [previous[corner], corner].map((side, k) => {
      const sign = k === 0 ? -1 : 1;
      return {
        facing: n[2 * side] * n[2 * f] + n[2 * side + 1] * n[2 * f + 1],
        rise: sign * (n[2 * side + 1] * n[2 * f] - n[2 * side] * n[2 * f + 1]),
        run: sign * (n[2 * side] * n[2 * f] + n[2 * side + 1] * n[2 * f + 1]),
      };
    });
    if (sides[0].facing + sides[1].facing >= 0 || sides.some(({ rise }) => rise < -CONTACT.lean)) return false;
    if (along < this.slop && turn[previous[f]] < 0 && !sides.some(({ run }) => run > CONTACT.lean / 2)) return false;
    return !(along > length[f] - this.slop && turn[f] < 0 && !sides.some(({ run }) => run < -CONTACT.lean / 2));
  }

  private isOnAxis(f: number): boolean {
    const { origin, next } = this.walls.facets;
    return this.walls.space.axisymmetric && Math.max(origin[2 * f], origin[2 * next[f]]) < 2 * this.skin;
  }
}
