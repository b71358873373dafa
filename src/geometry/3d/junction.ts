// Puts a point where two or three walls meet: on the line or the point that their planes share, following each wall from facet to facet.

import { NO_FACET, type Place, SLACK } from '../barrier.js';
import type { Vector } from '../vector.js';
import { combine, copy, cross, inner, normalise, read, scaled, subtract, vectors } from '../vector.js';
import type { TriangleFacets } from './facets.js';
import { JUTTING, SMOOTH } from './lining.js';
import { NO_EDGE } from './surface.js';
import { nextCorner } from './triangle.js';

/** Planes and facets are found in turn, and agree within a few rounds unless the walls hardly cross. */
const ROUNDS = 8;
/** Ends a search that goes round in circles. Real ones cross far fewer facets. */
const MOST_LEGS = 512;
/** The sine of an angle under which two directions are taken to be one. */
const PARALLEL = 1e-4;

const [first, second, third, line, corner] = vectors(5);

export class Junction {
  /** The edge at which the last `follow` found its wall to end, or NO_EDGE. */
  private ending = NO_EDGE;

  constructor(private readonly facets: TriangleFacets) {}

  /**
   * Moves a place that has two facets or three to where they meet, as near to where it is as may be. Where their line ends
   * it stops, in a corner or as an anchor. Returns the index of a facet that does not reach there, or −1 if all do.
   */
  settle(place: Place): number {
    const { point, facets: own } = place;
    const walls = own[2] === NO_FACET ? 2 : 3;
    for (let round = 0, moved = true; moved && round < ROUNDS; round++) {
      if (!this.ontoPlanes(place)) return walls - 1;
      moved = false;
      for (let k = 0; k < walls; k++) {
        const f = this.follow(own[k], point);
        moved ||= f !== own[k];
        own[k] = f;
      }
    }
    for (let k = 0; k < walls; k++) {
      this.follow(own[k], point);
      if (this.ending === NO_EDGE) continue;
      if (walls === 3 || !this.stopAtEnd(place, k)) return k;
      break;
    }
    return -1;
  }

  private ontoPlanes({ point, facets: [f, g, h] }: Place): boolean {
    const { facets } = this;
    cross(line, read(first, facets.normal, f, 3), read(second, facets.normal, g, 3));
    if (h === NO_FACET) normalise(copy(third, line));
    else read(third, facets.normal, h, 3);
    const volume = inner(line, third);
    if (!(Math.abs(volume) > PARALLEL)) return false;
    scaled(line, h === NO_FACET ? 0 : facets.gap(h, point), line);
    combine(line, line, facets.gap(f, point), cross(corner, second, third));
    combine(line, line, facets.gap(g, point), cross(corner, third, first));
    combine(point, point, -1 / volume, line);
    return true;
  }

  /** The facet under a point, among those that join `start` smoothly. */
  follow(start: number, point: Vector): number {
    const { facets } = this;
    const { kind, twin } = facets.lining;
    const slack = SLACK * facets.tolerance;
    let f = start;
    for (let leg = 0, entered = NO_EDGE; leg < MOST_LEGS; leg++) {
      let exit = NO_EDGE;
      this.ending = NO_EDGE;
      for (let e = 3 * f, furthest = slack, furthestEnd = slack; e < 3 * f + 3; e++) {
        const past = e === entered ? 0 : facets.past(e, point);
        if (kind[e] === SMOOTH && past > furthest) {
          exit = e;
          furthest = past;
        } else if (kind[e] !== SMOOTH && past > furthestEnd) {
          this.ending = e;
          furthestEnd = past;
        }
      }
      // A wall may end before the facet that the way leads to begins.
      if (exit === NO_EDGE || (this.ending !== NO_EDGE && this.isAbreast(this.ending, point))) break;
      entered = twin[exit];
      f = (entered / 3) | 0;
    }
    return f;
  }

  private isAbreast(e: number, point: Vector): boolean {
    const { points, lining, tolerance } = this.facets;
    this.facets.along(e, line);
    const from = inner(line, subtract(corner, point, read(corner, points, lining.triangles[e], 3)));
    const to = inner(line, subtract(corner, point, read(corner, points, lining.triangles[nextCorner(e)], 3)));
    return from >= -SLACK * tolerance && to <= SLACK * tolerance;
  }

  /** Wall k of two ends at an edge. The place goes to where that edge passes through the other wall, if it does. */
  private stopAtEnd(place: Place, k: number): boolean {
    const { facets, ending: e } = this;
    const { point, facets: own } = place;
    let other = own[1 - k];
    facets.along(e, third);
    read(second, facets.points, facets.lining.triangles[e], 3);
    for (let round = 0, last = NO_FACET; other !== last && round < ROUNDS; round++) {
      const rise = inner(third, read(first, facets.normal, other, 3));
      if (!(Math.abs(rise) > PARALLEL)) return facets.areAlike(facets.beyond(e), other);
      combine(point, second, -facets.gap(other, second) / rise, third);
      last = other;
      other = this.follow(other, point);
    }
    own[0] = own[k];
    own[1] = facets.beyond(e);
    own[2] = other;
    place.anchored = facets.lining.kind[e] === JUTTING;
    return true;
  }
}
