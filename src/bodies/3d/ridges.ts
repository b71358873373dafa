// Edges of bodies, as they meet other edges and balls. Between two edges with directions a and b, through p and q,
//
//   gap = n · (p − q),      n = ± a × b / |a × b|,
//
// with the sign that makes n point out of the second body and into the first.

import type { TriangleFacets } from '../../geometry/3d/facets.js';
import { nextCorner, wayBetween } from '../../geometry/3d/triangle.js';
import type { Vector } from '../../geometry/vector.js';
import {
  combine,
  cross,
  inner,
  norm,
  normalise,
  read,
  scaled,
  subtract,
  vector,
  vectors,
} from '../../geometry/vector.js';
import { CONTACT } from '../../thresholds.js';

const [a, b, apart, across] = vectors(4);

/** How far the body's surface goes back from an edge along a direction: the sum over its two facets. */
function facing(facets: TriangleFacets, e: number, direction: Vector): number {
  let sum = 0;
  for (let side = 0, own = e; side < 2; side++, own = facets.lining.twin[e])
    sum +=
      inner(facets.outward(own, across), direction) + inner(read(across, facets.normal, (own / 3) | 0, 3), direction);
  return sum;
}

/** Whether an edge is about the furthest that its two facets reach in a direction. */
function leads(facets: TriangleFacets, e: number, sign: number, direction: Vector): boolean {
  return (
    sign * facing(facets, e, direction) > 0 &&
    sign * inner(facets.outward(e, across), direction) > -CONTACT.lean &&
    sign * inner(facets.outward(facets.lining.twin[e], across), direction) > -CONTACT.lean
  );
}

/** Where the lines of two edges come nearest to each other. */
export class Crossing {
  gap = 0;
  /** Of the angle between them. */
  sine = 0;
  readonly normal = vector();
  /** On the first. */
  readonly point = vector();
  /** How far along each edge it is, and how long each is. */
  readonly along = new Float64Array(2);
  readonly length = new Float64Array(2);

  measure(facets: TriangleFacets, first: number, second: number): this {
    const { points: x, lining } = facets;
    const { triangles } = lining;
    const { normal, along, length } = this;
    length[0] = norm(wayBetween(a, x, triangles[first], triangles[nextCorner(first)]));
    length[1] = norm(wayBetween(b, x, triangles[second], triangles[nextCorner(second)]));
    this.sine = norm(cross(normal, normalise(a), normalise(b)));
    normalise(normal);
    wayBetween(apart, x, triangles[second], triangles[first]);
    const sine = Math.max(this.sine, CONTACT.roundOff);
    along[0] = inner(cross(across, b, apart), normal) / sine;
    along[1] = inner(cross(across, a, apart), normal) / sine;
    combine(this.point, read(this.point, x, triangles[first], 3), along[0], a);
    if (facing(facets, second, normal) < facing(facets, first, normal)) scaled(normal, -1, normal);
    this.gap = inner(normal, apart);
    return this;
  }

  /** Whether the edges last measured are askew, and are the first of their bodies to meet. */
  isSound(facets: TriangleFacets, first: number, second: number): boolean {
    return (
      this.sine > CONTACT.parallel && leads(facets, first, -1, this.normal) && leads(facets, second, 1, this.normal)
    );
  }
}

/** out = the way to a point from the nearest point of an edge. */
export function wayFromEdge(out: Vector, { points: x, lining }: TriangleFacets, e: number, point: Vector): Vector {
  const from = lining.triangles[e];
  wayBetween(a, x, from, lining.triangles[nextCorner(e)]);
  subtract(out, point, read(out, x, from, 3));
  return combine(out, out, -Math.max(0, Math.min(1, inner(out, a) / inner(a, a))), a);
}
