// Which bodies a move may bring together, and which of their facets. Bodies that are apart cost one pass over their vertices.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { TriangleTree } from '../../geometry/3d/triangle-tree.js';
import type { Vector } from '../../geometry/vector.js';
import { type Body, moves } from '../body.js';
import { Envelopes } from '../envelopes.js';

export class Neighbours {
  readonly envelopes: Envelopes;
  /** Each is made when it is first needed, from the body as drawn, so that a resumed run has the same. */
  private readonly trees: (TriangleTree | undefined)[] = [];
  private readonly fitted: Uint8Array;
  /** The corners of the facets as the trees have them. */
  private readonly points: Float64Array;

  constructor(
    private readonly barrier: SolidBarrier,
    private readonly bodies: readonly Body[],
    slop: number,
  ) {
    this.envelopes = new Envelopes(bodies, 3, slop);
    this.points = barrier.lining.drawn.slice();
    this.fitted = new Uint8Array(bodies.length);
    for (const body of bodies.keys()) this.enclose(body);
  }

  survey(): void {
    const { bodies, envelopes } = this;
    for (let body = 0; body < bodies.length; body++) if (moves(bodies[body])) this.enclose(body);
    const reaches = (body: number, other: number): boolean =>
      bodies[other].ball !== undefined ||
      this.search(other, envelopes.of[body].low, envelopes.of[body].high, 0).length > 0;
    envelopes.pair((a, b) =>
      bodies[a].outline.length < bodies[b].outline.length
        ? reaches(b, a) && reaches(a, b)
        : reaches(a, b) && reaches(b, a),
    );
  }

  /** The facets of a body, counted from its first, that may come within `margin` of the box with two given corners. */
  search(body: number, from: Vector, to: Vector, margin: number): Int32Array {
    if (!this.envelopes.overlaps(body, from, to, margin)) return NONE;
    const tree = (this.fitted[body] && this.trees[body]) || this.fit(body);
    const count = tree.search(from, to, margin + this.envelopes.of[body].reach);
    return count > 0 ? tree.found.subarray(0, count) : NONE;
  }

  private fit(body: number): TriangleTree {
    const { lining, facets } = this.barrier;
    const { triangles, firstFacet, firstCorner } = lining;
    const tree =
      this.trees[body] ??
      new TriangleTree().build(this.points, triangles.subarray(3 * firstFacet[body], 3 * firstFacet[body + 1]));
    this.points.set(facets.points.subarray(3 * firstCorner[body], 3 * firstCorner[body + 1]), 3 * firstCorner[body]);
    tree.refit();
    this.trees[body] = tree;
    this.fitted[body] = 1;
    return tree;
  }

  private enclose(body: number): void {
    const { moments, lining } = this.barrier;
    const { points } = moments.now;
    const [first, end] = [lining.firstCorner[body], lining.firstCorner[body + 1]];
    this.envelopes.enclose(body, points, moments.ahead.points, first, end);
    for (let k = 3 * first; k < 3 * end && this.fitted[body]; k++)
      if (points[k] !== this.points[k]) this.fitted[body] = 0;
  }
}

const NONE = new Int32Array(0);
