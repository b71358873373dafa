// Finds where bodies touch. A contact is a tip, which is a corner of one body or a whole ball, against
// a part or a ball of another. It is taken up once the move as last solved would close it.

import type { Moment } from '../geometry/barrier.js';
import { skinOf } from '../geometry/barrier.js';
import { posed } from '../geometry/pose.js';
import { swing } from '../geometry/rotation.js';
import type { Vector } from '../geometry/vector.js';
import { combine, cross, normalise, perpendicular, squaredSpan, subtract, vector } from '../geometry/vector.js';
import type { Archive } from '../linalg/archive.js';
import { CONTACT } from '../thresholds.js';
import { isFree } from './body.js';
import type { Corner, Corners, Tip } from './corners.js';
import type { Walls } from './walls.js';

/** A part, or a ball. */
type Obstacle = number | Tip;

export interface Collision {
  readonly tip: Tip;
  readonly against: Obstacle;
  /** A facet of each of the two bodies, at the contact unless the body is a ball. */
  readonly facets: readonly [number, number];
  /** Coulomb's coefficient. */
  readonly friction: number;
  /** The force on the tip, along each axis of its `Touch`. */
  readonly force: number[];
}

/** Where a contact is now. */
export interface Touch {
  readonly point: Vector;
  /** The normal, which points to the tip, and then the tangents. */
  readonly axes: readonly Vector[];
}

export class Collisions {
  list: Collision[] = [];
  /** Whether the search for the forces has been given up, because it drove the bodies ever faster. */
  runaway = false;
  /** Those that bore a load in the last move, or that it left in touch. */
  private lasting: readonly Collision[] = [];
  private readonly tips: Tip[] = [];
  private readonly balls: Tip[] = [];
  /** For each body, its tip if it is a ball, and its first facet. */
  private readonly ballOf: (Tip | undefined)[] = [];
  private readonly firstFacet: number[] = [];
  /** What each tip of the list is against. */
  private readonly taken = new Map<Tip, Obstacle[]>();
  private readonly skin: number;
  private readonly slop: number;

  constructor(
    private readonly walls: Walls,
    private readonly corners: Corners,
  ) {
    const { facets, bodies, spacing } = walls;
    this.skin = skinOf(walls.facets);
    this.slop = CONTACT.slop * spacing;
    if (!bodies.some(isFree)) return;
    const tip = (body: number, radius: number, corner?: Corner): Tip => ({
      body,
      radius,
      corner,
      now: vector(),
      ahead: vector(),
    });
    for (const corner of corners.list) {
      if (!walls.bodyOf(corner.facet).ball && !corner.held && !walls.isAxis(corner.facet))
        this.tips.push(tip(facets.body[corner.facet], 0, corner));
    }
    this.balls = bodies.flatMap(({ ball }, body) => (ball ? [tip(body, ball.radius + this.skin)] : []));
    for (const ball of this.balls) this.ballOf[ball.body] = ball;
    for (let f = facets.count; f-- > 0; ) this.firstFacet[facets.body[f]] = f;
    this.tips.push(...this.balls);
  }

  /** Whether the move has turned a contact so far that its force has missed. In space the normal of two edges can swing that fast. */
  get overrun(): boolean {
    const { dimension, spacing } = this.walls;
    const deepest = CONTACT.deepestOverlap * spacing;
    if (this.runaway) return true;
    return dimension === 3 && this.list.some(({ tip, against }) => this.clearance(tip, against) < -deepest);
  }

  /** The names of two bodies that cannot yield, and that the move presses ever deeper into each other. In space the steps would dwindle. */
  get jammed(): string[] | undefined {
    const { walls } = this;
    if (walls.dimension < 3 || !walls.bodies.some(({ motion }) => motion)) return undefined;
    for (const { tip, against, facets } of this.list) {
      const pair = facets.map((facet) => walls.bodyOf(facet));
      const isDeep = this.gap(tip, against, 'now') < -CONTACT.jam * walls.spacing;
      if (isDeep && this.clearance(tip, against) < -this.slop && !pair.some(({ structure }) => structure))
        return pair.map(({ name }) => name);
    }
    return undefined;
  }

  /** Remembers the contacts of the move that is being made. */
  commit(): void {
    this.lasting = this.list.filter(
      ({ force, tip, against }) =>
        force[0] > 0 || this.gap(tip, against, 'ahead') < (this.mayRest(tip) ? this.slop : -this.slop),
    );
  }

  /** Each contact is its tip, what that is against (a ball counts down from −1), its facets, its friction and its force. */
  persist(archive: Archive): void {
    const { tips } = this;
    const places = new Map(this.lasting.length > 0 ? tips.map((tip, k) => [tip, k]) : []);
    const placeOf = (tip: Tip): number => places.get(tip) ?? 0;
    const rows = this.lasting.map(({ tip, against, facets, friction, force }) => [
      placeOf(tip),
      typeof against === 'number' ? against : -1 - placeOf(against),
      ...facets,
      friction,
      ...force,
    ]);
    this.lasting = archive
      .rows('contacts', 5 + this.walls.dimension, rows)
      .map(([tip, against, own, other, friction, ...force]) => ({
        tip: tips[tip],
        against: against < 0 ? tips[-1 - against] : against,
        facets: [own, other],
        friction,
        force,
      }));
  }

  /** Starts a solve from those whose tips have not slid off. */
  begin(): void {
    for (const ball of this.balls) this.locate(ball);
    for (const { tip } of this.lasting) this.locate(tip);
    this.list = [];
    this.runaway = false;
    this.taken.clear();
    for (const collision of this.lasting) {
      const { tip, against, force } = collision;
      if (typeof against !== 'number' || this.corners.isOver(tip, against, this.slop))
        this.add({ ...collision, force: [...force] });
    }
  }

  /** Must follow every change of the walls' move. Tips that touch nothing are located when they are looked at. */
  locateTips(): void {
    for (const ball of this.balls) this.locate(ball);
    for (const tip of this.taken.keys()) if (tip.corner) this.locate(tip);
  }

  /**
   * Adds, for each pair of bodies, the first new contact that the move would close by more than `slack`. Returns whether
   * there were any. If so, and if `hasty`, it also adds all that are in touch already.
   */
  detect(slack: number, hasty: boolean): boolean {
    const { facets, bodies } = this.walls;
    const { corners } = this;
    const first = new Map<number | Tip, { time: number; tip: Tip; against: Obstacle; body: number }>();
    const touching: [Tip, Obstacle, number][] = [];
    const consider = (tip: Tip, against: Obstacle, body: number): void => {
      if (this.taken.get(tip)?.includes(against)) return;
      const time = this.closingTime(tip, against, slack);
      // An elastic body yields, so one contact does not keep its other corners off.
      const yields = bodies[body].structure || bodies[tip.body].structure;
      if (time === Infinity) {
        if (hasty && !yields && this.touches(tip, against)) touching.push([tip, against, body]);
        return;
      }
      const pair = yields ? tip : bodies.length * Math.min(body, tip.body) + Math.max(body, tip.body);
      if (time < (first.get(pair)?.time ?? Infinity)) first.set(pair, { time, tip, against, body });
    };
    const envelopes = corners.survey();
    for (const tip of this.tips) {
      const others = envelopes.neighbours[tip.body];
      if (others.length === 0) continue;
      if (tip.corner) this.locate(tip);
      for (const part of corners.partsNear(tip))
        if (!corners.isHeld(part)) consider(tip, part, facets.body[corners.facetOf(part)]);
      if (tip.corner?.span !== undefined) continue;
      for (const other of others) {
        const ball = this.ballOf[other];
        if (ball && (tip.corner || tip.body < other) && envelopes.overlaps(other, tip.now, tip.ahead, tip.radius))
          consider(tip, ball, other);
      }
    }
    for (const { tip, against, body } of first.values()) this.takeUp(tip, against, body);
    if (first.size > 0) for (const contact of touching) this.takeUp(...contact);
    return first.size > 0;
  }

  touchOf({ tip, against }: Collision): Touch {
    const [point, normal] = [vector(tip.now), vector()];
    if (typeof against === 'number') this.corners.meet(tip, against, point, normal);
    else normalise(subtract(normal, tip.now, against.now));
    combine(point, point, this.skin - tip.radius, normal);
    const tangent = perpendicular(vector(), normal);
    return { point, axes: [normal, tangent, cross(vector(), normal, tangent)].slice(0, this.walls.dimension) };
  }

  /** How much room the move leaves. An overlap is not pushed apart unless it is deep, and then only by degrees. */
  clearance(tip: Tip, against: Obstacle): number {
    const overlap = Math.max(0, -this.gap(tip, against, 'now'));
    return this.gap(tip, against, 'ahead') + overlap - CONTACT.recovery * Math.max(0, overlap - this.slop / 2);
  }

  /** The mean velocity over the move of the tip's surface at a point, against that of the other body. */
  slipAt({ facets, tip }: Collision, point: Vector): Vector {
    const own = this.surfaceVelocity(facets[0], point, tip.corner?.hub);
    return subtract(own, own, this.surfaceVelocity(facets[1], point));
  }

  private takeUp(tip: Tip, against: Obstacle, body: number): void {
    const { bodies, dimension } = this.walls;
    const facetOf = (part: Obstacle): number =>
      typeof part === 'number' ? this.corners.facetOf(part) : (part.corner?.facet ?? this.firstFacet[part.body]);
    const given = [body, tip.body].flatMap((b) => bodies[b].contactFriction ?? []);
    const friction = given.length > 0 ? Math.min(...given) : CONTACT.friction;
    this.add({ tip, against, facets: [facetOf(tip), facetOf(against)], friction, force: new Array(dimension).fill(0) });
  }

  private add(collision: Collision): void {
    const { tip, against } = collision;
    this.list.push(collision);
    this.taken.set(tip, [...(this.taken.get(tip) ?? []), against]);
  }

  private locate(tip: Tip): void {
    const { walls } = this;
    const { ball } = walls.bodies[tip.body];
    if (tip.corner) {
      this.corners.locate(tip.corner, 'now', tip.now);
      this.corners.locate(tip.corner, 'ahead', tip.ahead);
    } else if (ball) {
      tip.now.set(posed(walls.poseOf(tip.body), ball.centre));
      tip.ahead.set(posed(walls.poseOf(tip.body, walls.dt), ball.centre));
    }
  }

  /** On a ball or a rim the point stays under the centre as it spins. */
  private surfaceVelocity(facet: number, point: Vector, hub = this.walls.bodyOf(facet).ball?.centre): Vector {
    const { walls } = this;
    const body = walls.facets.body[facet];
    const mover = walls.mover(body);
    if (!hub || !mover) return walls.velocityAt(facet, point, false, vector());
    const centre = posed(walls.poseOf(body), hub);
    const rolling = swing(
      mover.velocity.subarray(centre.length),
      centre.map((value, axis) => point[axis] - value),
    );
    return combine(vector(), walls.velocityAt(facet, vector(centre), false, vector()), 1, vector(rolling));
  }

  /** Between the true outlines, which lie a skin behind the facets. */
  private gap(tip: Tip, against: Obstacle, when: Moment): number {
    const room = 2 * this.skin - tip.radius;
    if (typeof against === 'number') return this.corners.gap(tip, against, when) + room;
    return Math.sqrt(squaredSpan(tip[when], against[when])) - against.radius + room;
  }

  /** Whether it is worth keeping in touch with no load. The vertices on a rim would take that from it, and bump as it rolls. */
  private mayRest({ body }: Tip): boolean {
    return !this.walls.bodies[body].rims?.length;
  }

  private touches(tip: Tip, against: Obstacle): boolean {
    const { slop } = this;
    return (
      this.mayRest(tip) &&
      Math.abs(this.gap(tip, against, 'now')) < slop &&
      (typeof against !== 'number' || this.corners.lands(tip, against, 0, slop))
    );
  }

  /** The share of the move after which a contact closes, or Infinity. Of those that touch already, the hardest pressed comes first. */
  private closingTime(tip: Tip, against: Obstacle, slack: number): number {
    const { spacing } = this.walls;
    if (this.gap(tip, against, 'ahead') >= -slack) return Infinity;
    const clearance = this.clearance(tip, against);
    if (!(clearance < -slack)) return Infinity;
    const gap = this.gap(tip, against, 'now');
    const share = Math.max(0, gap) / (Math.max(0, gap) - clearance);
    const time = gap > this.slop ? share : clearance / spacing;
    if (typeof against !== 'number') return time;
    if (gap < -Math.max(tip.radius / 2, CONTACT.deepestOverlap * spacing)) return Infinity;
    return this.corners.lands(tip, against, share, this.slop) ? time : Infinity;
  }
}
