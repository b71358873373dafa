// Moves points among walls that move too. Seen from any one frame, its own walls stand still, so a
// point glides there as it would among fixed walls, and is then carried to where the frame ends up.

import { WALL } from '../../thresholds.js';
import { NO_FACET, NO_FRAME, STILL } from '../barrier.js';
import type { Facets } from './facets.js';
import { Glider } from './glider.js';

/** A corner between two frames passes far fewer facets than this in one step. */
const MOST_LEGS = 1024;

export class Sweep {
  /** The result of `carry` or `carryBack`. */
  x = 0;
  y = 0;
  /** Where the last move ended. */
  readonly end: Glider;
  /** Whether two walls closed on the point in the last move, and left it no place. */
  crushed = false;
  /** The furthest that any facet moves. */
  reach = 0;
  /** The facet that was still there when `meet` found that the other had gone. */
  private remaining = NO_FACET;

  /** The same facets before and after the move: one object if none of them moves. */
  constructor(
    readonly now: Facets,
    readonly ahead: Facets,
  ) {
    this.end = new Glider(now);
  }

  /** Must follow every change of `ahead`. */
  measureReach(): void {
    const [from, to] = [this.now.origin, this.ahead.origin];
    let reach = 0;
    for (let k = 0; k < from.length; k++) reach = Math.max(reach, Math.abs(to[k] - from[k]));
    this.reach = reach;
  }

  /** Finds where a point ends up that keeps its place beside facet f. */
  carry(f: number, x: number, y: number): void {
    this.transfer(this.now, this.ahead, f, x, y);
  }

  carryBack(f: number, x: number, y: number): void {
    this.transfer(this.ahead, this.now, f, x, y);
  }

  /** The first facet, outside a given frame, that a point meets on its way from (x0, y0) now to (x1, y1) ahead. */
  firstHit(x0: number, y0: number, x1: number, y1: number, skip = NO_FRAME): number {
    const { now } = this;
    const count = now.search(x0, y0, x1, y1, 2 * this.reach);
    let hit = NO_FACET;
    let earliest = Infinity;
    for (let k = 0; k < count; k++) {
      const f = now.found[k];
      if (now.frame[f] === skip) continue;
      const fraction = this.entry(f, x0, y0, x1, y1);
      if (fraction >= earliest) continue;
      hit = f;
      earliest = fraction;
    }
    return hit;
  }

  /** How much of that way lies before it enters facet f. Infinite if it never does. */
  entry(f: number, x0: number, y0: number, x1: number, y1: number): number {
    const { now, ahead } = this;
    this.carryBack(f, x1, y1);
    if (!now.deforms[f]) return now.entry(f, x0, y0, this.x, this.y);
    if (ahead.gap(f, x1, y1) >= -now.tolerance) return Infinity;
    // Each facet of an elastic body sees the path a little differently, so they must overlap to leave no chink.
    const length = Math.sqrt((this.x - x0) ** 2 + (this.y - y0) ** 2);
    const fraction = now.crossing(f, x0, y0, this.x, this.y, WALL.chink * length);
    if (fraction < Infinity)
      return ahead.grazes(f, (now.crossedAt * ahead.length[f]) / now.length[f], x1, y1) ? Infinity : fraction;
    // A point that skims the wall can be buried by a facet that it never was in front of, as the wall bends.
    const along = ahead.along(f, x1, y1);
    const buried = along >= 0 && along <= ahead.length[f] && ahead.gap(f, x1, y1) > -length;
    return buried && now.faces(f, x0, y0) ? 1 : Infinity;
  }

  /**
   * Moves a point that rests on `facet`, or on none, by (dx, dy), as `Glider.move` does. A corner
   * that catches it may take it as far as `limit` out of its way.
   */
  move(x: number, y: number, facet: number, dx: number, dy: number, limit: number): void {
    const { end, now } = this;
    this.crushed = false;
    const f = facet === NO_FACET ? this.firstHit(x, y, x + dx, y + dy) : facet;
    if (f === NO_FACET) {
      end.put(x + dx, y + dy, NO_FACET, NO_FACET, false);
      return;
    }
    this.carryBack(f, x + dx, y + dy);
    end.move(x, y, facet, this.x - x, this.y - y, now.frame[f]);
    this.ride(x, y, end.facet === NO_FACET ? f : end.facet, limit);
  }

  /** Moves a point that is in the corner of f and g. If that corner opens, it goes by (dx, dy) along what is left. */
  follow(x: number, y: number, f: number, g: number, anchored: boolean, dx: number, dy: number, limit: number): void {
    const { frame } = this.now;
    this.crushed = false;
    if (frame[f] === frame[g]) {
      this.end.put(x, y, f, g, anchored);
      this.ride(x, y, f, limit);
    } else if (this.meet(f, g, x + dx, y + dy, limit)) {
      this.crushed = this.isCutOff(x, y);
    } else {
      this.move(x, y, this.remaining, dx, dy, limit);
    }
  }

  /** Takes `end`, which a point has reached from (x, y) in the frame of facet f, along with that frame. */
  ride(x: number, y: number, f: number, limit: number): void {
    this.crushed = false;
    if (this.now === this.ahead) return;
    const { end } = this;
    const { frame } = this.now;
    this.carry(this.now.deforms[f] && end.facet === NO_FACET ? this.nearestFacing(f, limit) : f, end.x, end.y);
    end.x = this.x;
    end.y = this.y;
    const g = this.firstHit(x, y, end.x, end.y, frame[f]);
    if (g === NO_FACET) return;
    const { second } = end;
    const cornered =
      this.meet(f, g, end.x, end.y, limit) || (second !== NO_FACET && this.meet(second, g, end.x, end.y, limit));
    this.crushed = !cornered || this.isCutOff(x, y);
  }

  /** The facet of the same body as f that `end` is nearest to the front of. */
  private nearestFacing(f: number, reach: number): number {
    const { now, end } = this;
    return (
      now
        .near(end.x, end.y, reach)
        .find((g) => now.body[g] === now.body[f] && now.gap(g, end.x, end.y) > -now.tolerance) ?? f
    );
  }

  /** Whether a third body stands between (x, y) and the corner at `end`. */
  private isCutOff(x: number, y: number): boolean {
    const { now, end } = this;
    for (let k = now.search(x, y, end.x, end.y, 2 * this.reach) - 1; k >= 0; k--) {
      const f = now.found[k];
      if (now.body[f] === now.body[end.facet] || now.body[f] === now.body[end.second]) continue;
      if (this.entry(f, x, y, end.x, end.y) < Infinity) return true;
    }
    return false;
  }

  /** Puts `end` where the walls of two facets cross after the move, if they do so within `limit` of (x, y). */
  private meet(first: number, other: number, x: number, y: number, limit: number): boolean {
    const { ahead } = this;
    const { origin, normal: n } = ahead;
    let [f, g] = [first, other];
    this.remaining = first;
    for (let leg = 0; leg < MOST_LEGS; leg++) {
      const approach = n[2 * f + 1] * n[2 * g] - n[2 * f] * n[2 * g + 1];
      const along = -ahead.gap(g, origin[2 * f], origin[2 * f + 1]) / approach;
      if (!Number.isFinite(along)) return false;
      const cx = origin[2 * f] + along * n[2 * f + 1];
      const cy = origin[2 * f + 1] - along * n[2 * f];
      const nextF = this.towards(f, along);
      const nextG = nextF === f ? this.towards(g, ahead.along(g, cx, cy)) : g;
      if (nextF === NO_FACET) this.remaining = other;
      if (nextF === NO_FACET || nextG === NO_FACET) return false;
      if (nextF === f && nextG === g) {
        if ((cx - x) ** 2 + (cy - y) ** 2 > limit ** 2) return false;
        const shallow = n[2 * f] * n[2 * g] + n[2 * f + 1] * n[2 * g + 1] > Math.cos(WALL.hollowCorner);
        this.end.put(cx, cy, approach < 0 ? f : g, approach < 0 ? g : f, shallow);
        return true;
      }
      [f, g] = [nextF, nextG];
    }
    return false;
  }

  /** The facet f if it reaches as far as `along`; or else its neighbour that way, if the wall goes on smoothly. */
  private towards(f: number, along: number): number {
    const { ahead } = this;
    if (along > ahead.length[f] + ahead.tolerance) return ahead.endsSmoothly(f) ? ahead.next[f] : NO_FACET;
    if (along >= -ahead.tolerance) return f;
    return ahead.endsSmoothly(ahead.previous[f]) ? ahead.previous[f] : NO_FACET;
  }

  private transfer(from: Facets, to: Facets, f: number, x: number, y: number): void {
    if (from.frame[f] === STILL) {
      this.x = x;
      this.y = y;
      return;
    }
    const along = (from.along(f, x, y) * to.length[f]) / from.length[f];
    const gap = from.gap(f, x, y);
    const { origin, normal } = to;
    this.x = origin[2 * f] + along * normal[2 * f + 1] + gap * normal[2 * f];
    this.y = origin[2 * f + 1] - along * normal[2 * f] + gap * normal[2 * f + 1];
  }
}
