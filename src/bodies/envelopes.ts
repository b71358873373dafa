// Which bodies a move may bring together. Each has a box round it, and a sweep along one axis finds those that overlap.

import type { Vector } from '../geometry/vector.js';
import { squaredSpan, vector } from '../geometry/vector.js';
import { CONTACT } from '../thresholds.js';
import { type Body, isFree } from './body.js';

export interface Envelope {
  /** A box round the body, now and after the move. */
  readonly low: Vector;
  readonly high: Vector;
  /** The furthest that its true surface gets from where its facets are now, along an axis. */
  reach: number;
}

export class Envelopes {
  readonly of: readonly Envelope[];
  /** For each body, the others that it may meet, in their order. */
  readonly neighbours: readonly number[][];
  private readonly order: number[];

  constructor(
    private readonly bodies: readonly Body[],
    private readonly dimension: number,
    private readonly slop: number,
  ) {
    this.of = bodies.map(() => ({ low: vector(), high: vector(), reach: 0 }));
    this.neighbours = bodies.map(() => []);
    this.order = [...bodies.keys()];
  }

  /** The corners of the body's facets are those from `first` up to `end`. */
  enclose(body: number, now: Float64Array, ahead: Float64Array, first: number, end: number): void {
    const { dimension: d } = this;
    const envelope = this.of[body];
    const { low, high } = envelope;
    let moved = 0;
    for (let axis = 0; axis < d; axis++) {
      let least = Infinity;
      let most = -Infinity;
      for (let k = d * first + axis; k < d * end; k += d) {
        least = Math.min(least, now[k], ahead[k]);
        most = Math.max(most, now[k], ahead[k]);
        moved = Math.max(moved, Math.abs(ahead[k] - now[k]));
      }
      low[axis] = least;
      high[axis] = most;
    }
    const { ball, rims } = this.bodies[body];
    const margin = this.slop + (ball || rims ? CONTACT.bulge * Math.sqrt(squaredSpan(low, high)) : 0);
    envelope.reach = moved + margin;
    for (let axis = 0; axis < d; axis++) {
      low[axis] -= margin;
      high[axis] += margin;
    }
  }

  /** Finds the `neighbours`: pairs of which one is free, whose boxes overlap, and that pass a closer look. */
  pair(mayMeet?: (a: number, b: number) => boolean): void {
    const { of, order, neighbours, bodies } = this;
    const axis = this.longestAxis();
    order.sort((a, b) => of[a].low[axis] - of[b].low[axis]);
    for (const others of neighbours) others.length = 0;
    for (let k = 0; k < order.length; k++) {
      const a = order[k];
      const { low, high } = of[a];
      for (let next = k + 1; next < order.length && of[order[next]].low[axis] <= high[axis]; next++) {
        const b = order[next];
        if (!this.overlaps(b, low, high, 0) || !(isFree(bodies[a]) || isFree(bodies[b]))) continue;
        if (mayMeet && !mayMeet(Math.max(a, b), Math.min(a, b))) continue;
        neighbours[a].push(b);
        neighbours[b].push(a);
      }
    }
    for (const others of neighbours) if (others.length > 1) others.sort((a, b) => a - b);
  }

  /** Whether a body's box comes within `margin` of the one with two given corners. */
  overlaps(body: number, from: Vector, to: Vector, margin: number): boolean {
    const { low, high } = this.of[body];
    for (let axis = 0; axis < this.dimension; axis++) {
      if (!(Math.min(from[axis], to[axis]) - margin <= high[axis])) return false;
      if (!(Math.max(from[axis], to[axis]) + margin >= low[axis])) return false;
    }
    return true;
  }

  /** That along which the bodies are most spread out. */
  private longestAxis(): number {
    const { of } = this;
    let [longest, widest] = [0, 0];
    for (let axis = 0; axis < this.dimension; axis++) {
      let [sum, squares] = [0, 0];
      for (const { low } of of) {
        sum += low[axis];
        squares += low[axis] ** 2;
      }
      const spread = squares - (sum * sum) / of.length;
      if (spread > widest) [longest, widest] = [axis, spread];
    }
    return longest;
  }
}
