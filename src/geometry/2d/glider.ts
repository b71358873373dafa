import { WALL } from '../../thresholds.js';
import { NO_FACET, NO_FRAME, Place } from '../barrier.js';
import type { Facets } from './facets.js';

/** Ends a slide that round-off would keep going. Real ones cross far fewer facets. */
const MOST_LEGS = 4096;

/** Moves a point among walls: it flies until it meets one, slides along it, and stops in a corner. */
export class Glider {
  /** Where the last move ended. */
  x = 0;
  y = 0;
  /** The facet on which it ended, if any. In a corner, the one that ends there. */
  facet = NO_FACET;
  /** In a corner, the facet that begins there. */
  second = NO_FACET;
  /** Whether that corner is one that fluid flows past, rather than a hollow where it comes to rest. */
  anchored = false;
  private readonly place = new Place();

  constructor(readonly facets: Facets) {}

  put(x: number, y: number, facet: number, second: number, anchored: boolean): void {
    this.x = x;
    this.y = y;
    this.facet = facet;
    this.second = second;
    this.anchored = anchored;
  }

  copyTo(place: Place): Place {
    place.point[0] = this.x;
    place.point[1] = this.y;
    place.point[2] = 0;
    place.facets[0] = this.facet;
    place.facets[1] = this.second;
    place.facets[2] = NO_FACET;
    place.anchored = this.anchored;
    return place;
  }

  /** Where the last move ended. It is reused. */
  get end(): Place {
    return this.copyTo(this.place);
  }

  /** Moves a point that rests on `facet`, or on none, by (dx, dy), among the walls of one frame or of all. */
  move(x: number, y: number, facet: number, dx: number, dy: number, frame = NO_FRAME): void {
    const { facets } = this;
    this.put(x, y, facet, NO_FACET, false);
    let remaining = 1;
    if (facet === NO_FACET) {
      this.facet = facets.firstHit(x, y, x + dx, y + dy, frame);
      const flown = Math.min(1, facets.hitFraction);
      this.x += flown * dx;
      this.y += flown * dy;
      if (this.facet === NO_FACET) return;
      remaining -= flown;
    }
    this.slide(remaining * (dx * facets.normal[2 * this.facet + 1] - dy * facets.normal[2 * this.facet]), frame);
  }

  /** Slides a point that rests on `facet` by a signed distance along the wall. */
  moveAlong(x: number, y: number, facet: number, distance: number): void {
    const { normal } = this.facets;
    this.move(x, y, facet, distance * normal[2 * facet + 1], -distance * normal[2 * facet]);
  }

  /** Puts the point on the corner at the end of `facet`, as an anchor. */
  anchorAfter(facet: number): void {
    const { next, origin } = this.facets;
    this.put(origin[2 * next[facet]], origin[2 * next[facet] + 1], facet, next[facet], true);
  }

  private slide(distance: number, frame: number): void {
    const { facets } = this;
    const { origin, normal, length } = facets;
    const forward = distance > 0;
    let left = distance;
    for (let leg = 0; leg < MOST_LEGS; leg++) {
      const f = this.facet;
      const from = facets.along(f, this.x, this.y);
      const to = Math.max(0, Math.min(length[f], from + left));
      const x = origin[2 * f] + to * normal[2 * f + 1];
      const y = origin[2 * f + 1] - to * normal[2 * f];
      // A slide away from a sharp tip starts on the facet behind it, and would seem to enter that.
      const behind = forward ? facets.previous[f] : facets.next[f];
      const crossing = facets.firstHit(this.x, this.y, x, y, frame, behind);
      if (crossing !== NO_FACET) {
        this.x += facets.hitFraction * (x - this.x);
        this.y += facets.hitFraction * (y - this.y);
        this.stopAt(crossing, forward);
        const alignment = normal[2 * f] * normal[2 * crossing] + normal[2 * f + 1] * normal[2 * crossing + 1];
        this.anchored = alignment > Math.cos(WALL.hollowCorner);
        return;
      }
      this.x = x;
      this.y = y;
      const beyond = from + left - to;
      if (forward ? beyond <= 0 : beyond >= 0 || left === 0) return;

      const neighbour = forward ? facets.next[f] : facets.previous[f];
      const ending = forward ? f : neighbour;
      if (!facets.endsSmoothly(ending)) {
        this.stopAt(neighbour, forward);
        this.anchored = facets.endsInEdge(ending);
        return;
      }
      this.facet = neighbour;
      left = beyond;
    }
  }

  private stopAt(other: number, forward: boolean): void {
    this.second = forward ? other : this.facet;
    if (!forward) this.facet = other;
  }
}
