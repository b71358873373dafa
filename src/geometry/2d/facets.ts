import { WALL } from '../../thresholds.js';
import type { FacetTable } from '../barrier.js';
import { NO_FACET, NO_FRAME, SLACK, STILL } from '../barrier.js';
import { distance } from '../points.js';
import type { Pose } from '../pose.js';
import { squaredDistance } from '../space.js';
import { corner, type Ring, turnAt } from './polygon.js';
import { SegmentTree } from './segment-tree.js';

/** One closed face of a body, with open space on its left. */
export interface Loop {
  readonly ring: Ring;
  readonly body: number;
  readonly frame: number;
  readonly deforms?: boolean;
}

/**
 * The straight pieces of all walls, and what a moving point meets among them. A facet is one-sided:
 * it stops what comes from its left, where its normal points.
 */
export class Facets implements FacetTable {
  readonly count: number;
  /** Where each facet begins, and its unit normal, as x, y. Its tangent is (ny, −nx). */
  readonly origin: Float64Array;
  readonly normal: Float64Array;
  readonly length: Float64Array;
  readonly body: Int32Array;
  readonly frame: Int32Array;
  /** 1 on an elastic body. */
  readonly deforms: Uint8Array;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  /** The turn at the facet's end, in radians: positive in a hollow, negative where the wall juts out. */
  readonly turn: Float64Array;
  /** Distances under this are round-off. */
  readonly tolerance: number;
  /** How much of its path the point had covered at the last `firstHit`. */
  hitFraction = Infinity;
  /** How far along the facet the last `crossing` was. */
  crossedAt = Number.NaN;

  /** A run is a stretch of wall between two hollow corners. `arc` measures along it to each origin. */
  private readonly run: Int32Array;
  private readonly arc: Float64Array;
  /** The length of a run that closes on itself, at each of its facets; otherwise infinite. */
  private readonly period: Float64Array;
  private readonly drawn: { readonly origin: Float64Array; readonly normal: Float64Array };
  private readonly tree: SegmentTree;
  /** Of each body. */
  private readonly firstFacet: number[] = [];

  /** The outline of a region, as walls that stand still. */
  static around(region: readonly Ring[], spacing: number): Facets {
    return new Facets(
      region.map((ring) => ({ ring, body: 0, frame: STILL })),
      spacing,
    );
  }

  constructor(loops: readonly Loop[], spacing: number) {
    const count = loops.reduce((sum, { ring }) => sum + ring.length, 0);
    this.count = count;
    this.tolerance = WALL.roundOff * spacing;
    this.origin = new Float64Array(2 * count);
    this.normal = new Float64Array(2 * count);
    this.length = new Float64Array(count);
    this.turn = new Float64Array(count);
    this.arc = new Float64Array(count);
    this.period = new Float64Array(count);
    this.body = new Int32Array(count);
    this.frame = new Int32Array(count);
    this.deforms = new Uint8Array(count);
    this.next = new Int32Array(count);
    this.previous = new Int32Array(count);
    this.run = new Int32Array(count);

    let first = 0;
    for (const { ring, body, frame, deforms = false } of loops) {
      this.firstFacet[body] ??= first;
      for (let k = 0; k < ring.length; k++) {
        const [f, following] = [first + k, first + ((k + 1) % ring.length)];
        this.body[f] = body;
        this.frame[f] = frame;
        this.deforms[f] = Number(deforms);
        this.next[f] = following;
        this.previous[following] = f;
      }
      this.reshape(first, [ring]);
      first += ring.length;
    }
    this.drawn = { origin: this.origin.slice(), normal: this.normal.slice() };
    this.tree = this.treeOf(() => true);
  }

  /** The result of the last `search`. */
  get found(): Int32Array {
    return this.tree.found;
  }

  /** A tree of the chosen facets. */
  treeOf(chosen: (facet: number) => boolean): SegmentTree {
    const ends = Array.from(this.next).flatMap((next, f) => (chosen(f) ? [f, next] : []));
    return new SegmentTree().build(this.origin, Int32Array.from(ends), ends.length / 2);
  }

  /** Moves the facets of a body from where they were drawn. No search is right until `refit`. */
  place(body: number, { from, to, rotation: [angle] }: Pose): void {
    const { origin, normal, drawn } = this;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    for (let f = this.firstFacet[body]; this.body[f] === body; f++) {
      const x = drawn.origin[2 * f] - from[0];
      const y = drawn.origin[2 * f + 1] - from[1];
      origin[2 * f] = to[0] + cos * x - sin * y;
      origin[2 * f + 1] = to[1] + sin * x + cos * y;
      normal[2 * f] = cos * drawn.normal[2 * f] - sin * drawn.normal[2 * f + 1];
      normal[2 * f + 1] = sin * drawn.normal[2 * f] + cos * drawn.normal[2 * f + 1];
    }
  }

  /** Gives new corners to the loops that follow each other from facet `start`. No search is right until `refit`. */
  reshape(start: number, rings: readonly Ring[]): void {
    const { origin, normal, length } = this;
    let first = start;
    for (const ring of rings) {
      for (let k = 0, f = first; k < ring.length; k++, f++) {
        const [a, b] = [ring[k], corner(ring, k + 1)];
        length[f] = distance(a, b);
        origin[2 * f] = a[0];
        origin[2 * f + 1] = a[1];
        normal[2 * f] = (a[1] - b[1]) / length[f];
        normal[2 * f + 1] = (b[0] - a[0]) / length[f];
        this.turn[f] = turnAt(ring, (k + 1) % ring.length);
      }
      this.measureRuns(first, first + ring.length);
      first += ring.length;
    }
  }

  refit(): void {
    this.tree.refit();
  }

  /** Lists in `found` the facets that may come within `margin` of a path, and returns their number. */
  search(x0: number, y0: number, x1: number, y1: number, margin: number): number {
    return this.tree.search(x0, y0, x1, y1, margin + 2 * SLACK * this.tolerance);
  }

  /** How far the point is in front of the facet's line. */
  gap(f: number, x: number, y: number): number {
    return (x - this.origin[2 * f]) * this.normal[2 * f] + (y - this.origin[2 * f + 1]) * this.normal[2 * f + 1];
  }

  /** How far the point is along the facet, from its origin. */
  along(f: number, x: number, y: number): number {
    return (x - this.origin[2 * f]) * this.normal[2 * f + 1] - (y - this.origin[2 * f + 1]) * this.normal[2 * f];
  }

  /** The distance from the point to the nearest point of the facet. */
  distance(f: number, x: number, y: number): number {
    const along = this.along(f, x, y);
    return Math.sqrt(this.gap(f, x, y) ** 2 + Math.max(0, -along, along - this.length[f]) ** 2);
  }

  /** Whether a sliding point carries on from this facet to the next. */
  endsSmoothly(f: number): boolean {
    return this.turn[f] < WALL.hollowCorner && !this.endsInEdge(f);
  }

  /** Whether the facet ends in a sharp edge that juts into open space. */
  endsInEdge(f: number): boolean {
    return this.turn[f] < -WALL.juttingCorner;
  }

  /**
   * The signed distance along the wall from a point on facet f to a point on facet g, or NaN if a
   * hollow corner or open space lies between them.
   */
  arcBetween(f: number, fx: number, fy: number, g: number, gx: number, gy: number): number {
    if (this.run[f] !== this.run[g]) return NaN;
    const arc = this.arc[g] + this.along(g, gx, gy) - this.arc[f] - this.along(f, fx, fy);
    const period = this.period[f];
    return Math.abs(arc) > period / 2 ? arc - Math.sign(arc) * period : arc;
  }

  /**
   * The facet from which the edge a → b of a mesh follows a wall, or NO_FACET if it is free surface. The
   * points are at `x`, `contact` holds two facets for each, and h is the spacing.
   */
  under(x: Float64Array, contact: Int32Array, a: number, b: number, h: number): number {
    const from = contact[2 * a + 1] === NO_FACET ? contact[2 * a] : contact[2 * a + 1];
    const to = contact[2 * b];
    if (from === NO_FACET || to === NO_FACET) return NO_FACET;
    const arc = this.arcBetween(from, x[2 * a], x[2 * a + 1], to, x[2 * b], x[2 * b + 1]);
    return arc > 0 && arc < WALL.detourRatio * Math.sqrt(squaredDistance(x, a, b)) + WALL.detourSlack * h
      ? from
      : NO_FACET;
  }

  /** The first facet that the straight path from (x0, y0) to (x1, y1) enters from the front, in one frame or in any. */
  firstHit(x0: number, y0: number, x1: number, y1: number, frame = NO_FRAME, except = NO_FACET): number {
    const count = this.search(x0, y0, x1, y1, 0);
    let hit = NO_FACET;
    let earliest = Infinity;
    for (let k = 0; k < count; k++) {
      const f = this.found[k];
      if (f === except || (frame !== NO_FRAME && this.frame[f] !== frame)) continue;
      const fraction = this.entry(f, x0, y0, x1, y1);
      if (fraction >= earliest) continue;
      hit = f;
      earliest = fraction;
    }
    this.hitFraction = earliest;
    return hit;
  }

  /** How much of a path lies before it enters facet f from the front. Infinite if it never does. */
  entry(f: number, x0: number, y0: number, x1: number, y1: number): number {
    const fraction = this.crossing(f, x0, y0, x1, y1, 0);
    return fraction < Infinity && this.grazes(f, this.crossedAt, x1, y1) ? Infinity : fraction;
  }

  /** Whether a path that crosses facet f at a jutting corner, and ends at (x, y), misses the body. To enter, it must end behind both facets. */
  grazes(f: number, along: number, x: number, y: number): boolean {
    const slack = SLACK * this.tolerance;
    const neighbour = along < slack ? this.previous[f] : along > this.length[f] - slack ? this.next[f] : NO_FACET;
    return (
      neighbour !== NO_FACET &&
      this.turn[along < slack ? neighbour : f] < 0 &&
      this.gap(neighbour, x, y) >= -this.tolerance
    );
  }

  /** Whether a point is in front of the wall that facet f is part of, where that wall passes it. */
  faces(f: number, x: number, y: number): boolean {
    const forward = this.along(f, x, y) > 0;
    let g = f;
    while (forward ? this.along(g, x, y) > this.length[g] : this.along(g, x, y) < 0) {
      if (!this.endsSmoothly(forward ? g : this.previous[g])) return false;
      g = forward ? this.next[g] : this.previous[g];
      if (g === f) return false;
    }
    return this.gap(g, x, y) >= -SLACK * this.tolerance;
  }

  /** `entry`, with the facet `extra` longer at each end, and no regard to its neighbours. Also sets `crossedAt`. */
  crossing(f: number, x0: number, y0: number, x1: number, y1: number, extra: number): number {
    const { tolerance } = this;
    const slack = SLACK * tolerance;
    const after = this.gap(f, x1, y1);
    if (after >= -tolerance) return Infinity;
    const before = this.gap(f, x0, y0);
    if (before < -slack || before <= after) return Infinity;
    // Where it sinks past the tolerance. For a grazing path that can be far from where it meets the line.
    const sunk = Math.max(0, (before + tolerance) / (before - after));
    const along = this.along(f, x0 + sunk * (x1 - x0), y0 + sunk * (y1 - y0));
    if (along < -slack - extra || along > this.length[f] + slack + extra) return Infinity;
    this.crossedAt = along;
    return before > 0 ? before / (before - after) : 0;
  }

  /** The facets within `reach` of a point, nearest first. Not for hot loops. */
  near(x: number, y: number, reach: number): number[] {
    const count = this.search(x, y, x, y, reach);
    return Array.from(this.found.subarray(0, count))
      .filter((f) => this.distance(f, x, y) <= reach)
      .sort((f, g) => this.distance(f, x, y) - this.distance(g, x, y) || f - g);
  }

  private measureRuns(first: number, end: number): void {
    const afterHollow = (f: number): boolean => this.turn[this.previous[f]] >= WALL.hollowCorner;
    let start = first;
    while (start < end - 1 && !afterHollow(start)) start++;
    let arc = 0;
    let run = start;
    let f = start;
    do {
      if (afterHollow(f)) [run, arc] = [f, 0];
      this.run[f] = run;
      this.arc[f] = arc;
      arc += this.length[f];
      f = this.next[f];
    } while (f !== start);
    this.period.fill(afterHollow(start) ? Infinity : arc, first, end);
  }
}
