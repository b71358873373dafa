// The walls of some bodies at time 0, for questions of distance while a scenario is read.

import { linesOf } from '../bodies/2d/outlines.js';
import { atStart, type Body } from '../bodies/body.js';
import { SegmentTree } from '../geometry/2d/segment-tree.js';
import { rightOfAxis } from '../geometry/2d/shapes.js';
import { wallsOf } from '../geometry/3d/surface.js';
import { weighCorners } from '../geometry/3d/triangle.js';
import { TriangleTree } from '../geometry/3d/triangle-tree.js';
import type { Point } from '../geometry/points.js';
import type { Space } from '../geometry/space.js';
import type { Vector } from '../geometry/vector.js';
import { combine, copy, inner, read, squaredSpan, subtract, vectors } from '../geometry/vector.js';

const [weights, corner, edge, candidate, foot] = vectors(5);

/** Segments in the plane and triangles in space, with no regard to their sides. Round an axis each has its mirror image too. */
export class WallMap {
  readonly dimension: number;
  readonly points: Float64Array;
  /** The corners of each facet, and the index of its body among those given. */
  readonly facets: Int32Array;
  readonly body: Int32Array;
  private readonly tree: SegmentTree | TriangleTree;

  constructor(bodies: readonly Body[], space: Space) {
    const d = space.dimension;
    const pieces = bodies.flatMap((body, index) => piecesOf(body, space).map((piece) => ({ ...piece, index })));
    this.dimension = d;
    this.points = new Float64Array(d * pieces.reduce((sum, { points }) => sum + points.length, 0));
    this.facets = new Int32Array(pieces.reduce((sum, { facets }) => sum + facets.length, 0));
    this.body = new Int32Array(this.facets.length / d);
    let [first, k] = [0, 0];
    for (const { points, facets, index } of pieces) {
      this.body.fill(index, k / d, (k + facets.length) / d);
      for (const own of facets) this.facets[k++] = first + own;
      for (const point of points) this.points.set(point, d * first++);
    }
    this.tree = (d === 2 ? new SegmentTree() : new TriangleTree()).build(this.points, this.facets, this.body.length);
  }

  /** Or `limit`, if that is less. */
  distance(point: Vector, limit: number): number {
    return this.tree.distance(point, limit);
  }

  /** Writes the nearest point of the walls, and returns its facet, or −1 if none is within `limit`. */
  nearest(point: Vector, limit: number, out: Vector): number {
    const { tree } = this;
    const reach = tree.distance(point, limit);
    if (!(reach < limit)) return -1;
    if (tree instanceof TriangleTree) {
      this.footOn(tree.nearest, point, out);
      return tree.nearest;
    }
    let [found, least] = [-1, Infinity];
    for (let k = tree.search(point[0], point[1], point[0], point[1], 1.001 * reach) - 1; k >= 0; k--) {
      const squared = squaredSpan(point, this.footOn(tree.found[k], point, foot));
      if (!(squared < least)) continue;
      [found, least] = [tree.found[k], squared];
      copy(out, foot);
    }
    return found;
  }

  private footOn(f: number, point: Vector, out: Vector): Vector {
    const { points: x, facets, dimension: d } = this;
    if (d === 3 && Math.min(...weighCorners(weights, x, facets, f, point)) >= 0) {
      out.fill(0);
      for (let k = 0; k < 3; k++) combine(out, out, weights[k], read(corner, x, facets[3 * f + k], 3));
      return out;
    }
    for (let k = 0, least = Infinity; k < (d === 3 ? 3 : 1); k++) {
      read(corner, x, facets[d * f + k], d);
      subtract(edge, read(edge, x, facets[d * f + ((k + 1) % d)], d), corner);
      const share = inner(subtract(candidate, point, corner), edge) / inner(edge, edge);
      combine(candidate, corner, share > 0 ? Math.min(1, share) : 0, edge);
      if (!(squaredSpan(point, candidate) < least)) continue;
      least = squaredSpan(point, candidate);
      copy(out, candidate);
    }
    return out;
  }
}

function piecesOf(
  body: Body,
  space: Space,
): { points: readonly Point[]; facets: ArrayLike<number> & Iterable<number> }[] {
  if (space.dimension === 3) return [{ points: atStart(body, body.outline), facets: wallsOf(body) }];
  const lines = linesOf(body).map((line) => atStart(body, line));
  const mirrored = (line: readonly Point[]): Point[][] => [[...line], line.map(([x, y]) => [-x, y]).reverse()];
  return (space.axisymmetric ? lines.flatMap(rightOfAxis).flatMap(mirrored) : lines).map((points) => {
    const last = points.length - 1;
    const closes = String(points[0]) === String(points[last]);
    const facets = new Int32Array(2 * last).map((_, k) => (k + 1) >> 1);
    if (closes) facets[2 * last - 1] = 0;
    return { points, facets };
  });
}
