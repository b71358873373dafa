import { WALL } from '../thresholds.js';
import { corner, distance, type Point, type Ring, turnAt } from './polygon.js';
import { SegmentGrid } from './segment-grid.js';

export const NO_FACET = -1;

/** One closed face of a body, with open space on its left. */
export interface Loop {
  readonly ring: Ring;
  readonly body: number;
}

/**
 * The straight pieces of all walls, and what a moving point meets among them. A facet is one-sided:
 * it stops what comes from its left, where its normal points.
 */
export class Facets {
  readonly count: number;
  /** Where each facet begins, and its unit normal, as x, y. Its tangent is (ny, −nx). */
  readonly origin: Float64Array;
  readonly normal: Float64Array;
  readonly length: Float64Array;
  readonly body: Int32Array;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  /** The turn at the facet's end, in radians: positive in a hollow, negative where the wall juts out. */
  readonly turn: Float64Array;
  /** Distances under this are round-off. */
  readonly tolerance: number;
  /** How much of its path the point had covered at the last `firstHit`. */
  hitFraction = 0;

  /** A run is a stretch of wall between two hollow corners. `arc` measures along it to each origin. */
  private readonly run: Int32Array;
  private readonly arc: Float64Array;
  /** The length of a run that closes on itself, at each of its facets; otherwise infinite. */
  private readonly period: Float64Array;
  private readonly grid: SegmentGrid;

  constructor(loops: readonly Loop[], spacing: number) {
    const count = loops.reduce((sum, { ring }) => sum + ring.length, 0);
    this.count = count;
    this.tolerance = WALL.roundOff * spacing;
    this.origin = new Float64Array(2 * count);
    this.normal = new Float64Array(2 * count);
    this.length = new Float64Array(count);
    this.turn = new Float64Array(count);
    this.arc = new Float64Array(count);
    this.period = new Float64Array(count).fill(Infinity);
    this.body = new Int32Array(count);
    this.next = new Int32Array(count);
    this.previous = new Int32Array(count);
    this.run = new Int32Array(count);

    const segments: [Point, Point][] = [];
    for (const { ring, body } of loops) {
      const first = segments.length;
      ring.forEach((a, k) => {
        const f = first + k;
        const b = corner(ring, k + 1);
        const following = (k + 1) % ring.length;
        segments.push([a, b]);
        this.length[f] = distance(a, b);
        this.origin.set(a, 2 * f);
        this.normal.set([(a[1] - b[1]) / this.length[f], (b[0] - a[0]) / this.length[f]], 2 * f);
        this.turn[f] = turnAt(ring, following);
        this.body[f] = body;
        this.next[f] = first + following;
        this.previous[first + following] = f;
      });
      this.measureRuns(first, segments.length);
    }
    this.grid = new SegmentGrid(segments, spacing);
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

  /** The first facet that the straight path from (x0, y0) to (x1, y1) enters from the front. */
  firstHit(x0: number, y0: number, x1: number, y1: number): number {
    const { grid, tolerance } = this;
    const count = grid.search(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1));
    // Points that ended a move up to `tolerance` behind a facet must still count as in front of it.
    const slack = 4 * tolerance;
    let hit = NO_FACET;
    let earliest = Infinity;
    for (let k = 0; k < count; k++) {
      const f = grid.found[k];
      const after = this.gap(f, x1, y1);
      if (after >= -tolerance) continue;
      const before = this.gap(f, x0, y0);
      if (before < -slack || before <= after) continue;
      const fraction = before > 0 ? before / (before - after) : 0;
      if (fraction >= earliest) continue;
      // Where it sinks past the tolerance. For a grazing path that can be far from where it meets the line.
      const sunk = Math.max(0, (before + tolerance) / (before - after));
      const along = this.along(f, x0 + sunk * (x1 - x0), y0 + sunk * (y1 - y0));
      if (along < -slack || along > this.length[f] + slack) continue;
      // A path through a jutting corner enters the body only if it ends behind both of its facets.
      const previous = this.previous[f];
      if (along < slack && this.turn[previous] < 0 && this.gap(previous, x1, y1) >= -tolerance) continue;
      if (along > this.length[f] - slack && this.turn[f] < 0 && this.gap(this.next[f], x1, y1) >= -tolerance) continue;
      hit = f;
      earliest = fraction;
    }
    this.hitFraction = earliest;
    return hit;
  }

  /** The facets within `reach` of a point, nearest first. Not for hot loops. */
  near(x: number, y: number, reach: number): number[] {
    const count = this.grid.search(x - reach, y - reach, x + reach, y + reach);
    return Array.from(this.grid.found.subarray(0, count))
      .filter((f) => this.distance(f, x, y) <= reach)
      .sort((f, g) => this.distance(f, x, y) - this.distance(g, x, y));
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
    if (!afterHollow(start)) this.period.fill(arc, first, end);
  }
}
