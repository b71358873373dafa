// Which bodies a move may bring together, and which of their facets. Bodies that are apart cost one pass over their vertices.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { TriangleTree } from '../../geometry/3d/triangle-tree.js';
import type { Vector } from '../../geometry/vector.js';
import { squaredSpan, vector } from '../../geometry/vector.js';
import { CONTACT } from '../../thresholds.js';
import { type Body, isFree, moves } from '../body.js';

interface Envelope {
  /** A box round the body, now and after the move. */
  readonly low: Vector;
  readonly high: Vector;
  /** The furthest that its true surface gets from where its facets are now, along an axis. */
  reach: number;
  /** Made when it is first needed, from the body as drawn, so that a resumed run has the same. */
  tree?: TriangleTree;
  fitted: boolean;
}

export class Neighbours {
  /** For each body, the others that it may meet. */
  readonly of: number[][];
  private readonly envelopes: Envelope[];
  /** The corners of the facets as the trees have them. */
  private readonly points: Float64Array;

  constructor(
    private readonly barrier: SolidBarrier,
    private readonly bodies: readonly Body[],
    private readonly slop: number,
  ) {
    this.of = bodies.map(() => []);
    this.points = barrier.lining.drawn.slice();
    this.envelopes = bodies.map(() => ({ low: vector(), high: vector(), reach: 0, fitted: false }));
    for (const body of bodies.keys()) this.enclose(body);
  }

  survey(): void {
    const { bodies, envelopes, of } = this;
    for (const [index, body] of bodies.entries()) {
      of[index].length = 0;
      if (moves(body)) this.enclose(index);
    }
    const size = (body: number): number => bodies[body].outline.length;
    const reaches = (body: number, other: number): boolean =>
      this.search(other, envelopes[body].low, envelopes[body].high, 0).length > 0;
    for (let a = 0; a < bodies.length; a++) {
      for (let b = 0; b < a; b++) {
        if (!(isFree(bodies[a]) || isFree(bodies[b])) || !overlap(envelopes[a], envelopes[b])) continue;
        const [simpler, other] = size(a) < size(b) ? [a, b] : [b, a];
        if (!reaches(other, simpler) || !reaches(simpler, other)) continue;
        of[a].push(b);
        of[b].push(a);
      }
    }
  }

  /** The facets of a body, counted from its first, that may come within `margin` of the box with two given corners. */
  search(body: number, from: Vector, to: Vector, margin: number): Int32Array {
    const envelope = this.envelopes[body];
    const tree = envelope.fitted && envelope.tree ? envelope.tree : this.fit(body);
    const count = tree.search(from, to, margin + envelope.reach);
    return count > 0 ? tree.found.subarray(0, count) : NONE;
  }

  private fit(body: number): TriangleTree {
    const { lining, facets } = this.barrier;
    const { triangles, firstFacet, firstCorner } = lining;
    const envelope = this.envelopes[body];
    envelope.tree ??= new TriangleTree().build(
      this.points,
      triangles.subarray(3 * firstFacet[body], 3 * firstFacet[body + 1]),
    );
    this.points.set(facets.points.subarray(3 * firstCorner[body], 3 * firstCorner[body + 1]), 3 * firstCorner[body]);
    envelope.tree.refit();
    envelope.fitted = true;
    return envelope.tree;
  }

  private enclose(body: number): void {
    const { moments, lining } = this.barrier;
    const [now, ahead] = [moments.now.points, moments.ahead.points];
    const envelope = this.envelopes[body];
    const { low, high } = envelope;
    let moved = 0;
    for (let axis = 0; axis < 3; axis++) {
      let least = Infinity;
      let most = -Infinity;
      for (let k = 3 * lining.firstCorner[body] + axis, end = 3 * lining.firstCorner[body + 1]; k < end; k += 3) {
        least = Math.min(least, now[k], ahead[k]);
        most = Math.max(most, now[k], ahead[k]);
        moved = Math.max(moved, Math.abs(ahead[k] - now[k]));
        if (now[k] !== this.points[k]) envelope.fitted = false;
      }
      low[axis] = least;
      high[axis] = most;
    }
    const { ball, rims } = this.bodies[body];
    const margin = this.slop + (ball || rims ? CONTACT.bulge * Math.sqrt(squaredSpan(low, high)) : 0);
    envelope.reach = moved + margin;
    for (let axis = 0; axis < 3; axis++) {
      low[axis] -= margin;
      high[axis] += margin;
    }
  }
}

const NONE = new Int32Array(0);

function overlap(a: Envelope, b: Envelope): boolean {
  return a.low.every((low, axis) => low <= b.high[axis] && b.low[axis] <= a.high[axis]);
}
