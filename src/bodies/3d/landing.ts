// Whether a tip that reaches the plane of a facet, or the line of an edge, strikes the body there.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { nextCorner, pointOn, previousCorner, wayBetween, weighCorners } from '../../geometry/3d/triangle.js';
import type { Vector } from '../../geometry/vector.js';
import { combine, inner, normalise, read, subtract, vector, vectors } from '../../geometry/vector.js';
import { CONTACT, WALL } from '../../thresholds.js';
import type { Relief } from './relief.js';
import { Crossing } from './ridges.js';

const THIRDS = vector([1 / 3, 1 / 3, 1 / 3]);

const [weights, later, spot, middle, normal, side] = vectors(6);
const [before, after] = [new Crossing(), new Crossing()];

export class Landing {
  constructor(
    private readonly barrier: SolidBarrier,
    private readonly relief: Relief,
  ) {}

  /** How far the foot of a point is outside facet f now. It is negative inside. */
  outside(f: number, point: Vector): number {
    const { facets } = this.barrier;
    return Math.max(facets.past(3 * f, point), facets.past(3 * f + 1, point), facets.past(3 * f + 2, point));
  }

  /** The point of facet f, as it lies now, that is under a moving point after a share of the move. The vector is reused. */
  spot(f: number, now: Vector, ahead: Vector, share: number): Vector {
    const { moments, lining } = this.barrier;
    weighCorners(weights, moments.now.points, lining.triangles, f, now);
    weighCorners(later, moments.ahead.points, lining.triangles, f, ahead);
    combine(weights, weights, share, subtract(later, later, weights));
    return pointOn(spot, moments.now.points, lining.triangles, f, weights);
  }

  ofVertex(vertex: number, now: Vector, ahead: Vector, f: number, share: number, slop: number): boolean {
    const { barrier } = this;
    const outside = this.outside(f, this.spot(f, now, ahead, share));
    if (outside > slop || !this.faces(vertex, f) || this.dip(vertex, f) > CONTACT.lean) return false;
    if (outside < -slop) return true;
    // At a jutting edge it only grazes, if its body stays in front of the facet beyond.
    const { facets, lining } = barrier;
    pointOn(middle, facets.points, lining.triangles, f, THIRDS);
    return !barrier
      .near(spot, 2 * slop)
      .some(
        (g) =>
          facets.body[g] === facets.body[f] &&
          Math.abs(facets.alignment(f, g)) < Math.cos(WALL.juttingCorner) &&
          facets.gap(g, middle) < 0 &&
          Math.min(facets.gap(g, now), barrier.gap(g, ahead, 'ahead')) > -slop &&
          this.faces(vertex, g) &&
          this.dip(vertex, g) < CONTACT.lean / 2,
      );
  }

  /** Two edges that cross at the very end of one only graze, unless another carries on from there. */
  ofEdge(first: number, second: number, share: number, slop: number): boolean {
    const { moments, lining } = this.barrier;
    if (!before.measure(moments.now, first, second).isSound(moments.now, first, second)) return false;
    after.measure(moments.ahead, first, second);
    return [first, second].every((e, k) => {
      const along = before.along[k] + share * (after.along[k] - before.along[k]);
      const inside = Math.min(along, before.length[k] - along);
      if (Math.abs(inside) > slop) return inside > 0;
      return inside > slop / 2 || this.relief.carriesOn(inside === along ? e : lining.twin[e]);
    });
  }

  /** Whether any facet at a vertex is turned towards facet f. The rim of a sheet has two vertices, one for each side. */
  private faces(vertex: number, f: number): boolean {
    const { facets } = this.barrier;
    return this.relief.leaving[vertex].some((e) => facets.alignment(f, (e / 3) | 0) < CONTACT.flat);
  }

  /** The sine of the steepest angle at which an edge goes from a vertex into the plane of facet f. */
  private dip(vertex: number, f: number): number {
    const { facets, lining } = this.barrier;
    read(normal, facets.normal, f, 3);
    const dipTo = (k: number): number =>
      -inner(normal, normalise(wayBetween(side, facets.points, vertex, lining.triangles[k])));
    let steepest = -1;
    for (const e of this.relief.leaving[vertex])
      steepest = Math.max(steepest, dipTo(nextCorner(e)), dipTo(previousCorner(e)));
    return steepest;
  }
}
