import type { Box, Extent, Point, Shape } from '../points.js';
import { boundsOf } from '../points.js';
import { enclosedVolume } from '../space.js';
import { vector } from '../vector.js';
import { tensorsOf } from './moments.js';
import { coordinatesOf } from './surface.js';
import { TriangleTree } from './triangle-tree.js';

const place = vector();

/** What a closed surface encloses. */
export class Solid implements Extent {
  readonly points: Float64Array;
  readonly triangles: Int32Array;
  readonly tree: TriangleTree;
  readonly volume: number;
  readonly content: number;
  readonly boundary: number;
  readonly bounds: Box;

  constructor(readonly shape: Shape) {
    this.points = coordinatesOf(shape);
    this.triangles = shape.triangles ?? new Int32Array(0);
    this.tree = new TriangleTree().build(this.points, this.triangles);
    this.volume = this.content = enclosedVolume(this.points, this.triangles, this.triangles.length / 3);
    this.boundary = tensorsOf(this.points, this.triangles, false).content;
    this.bounds = boundsOf(shape.outline);
  }

  holds(point: Point, margin = 0): boolean {
    place.set(point);
    return this.tree.encloses(place) || (margin > 0 && this.tree.distance(place, margin) < margin);
  }

  /** Whether a point is inside, or straight above its lid. */
  holdsOrCovers(point: Point): boolean {
    if (this.holds(point)) return true;
    if (!this.shape.lid) return false;
    const { tree } = this;
    const firstOfLid = this.triangles.length / 3 - this.shape.lid;
    place[2] = -Infinity;
    return tree.found
      .subarray(0, tree.pierce(place, 2))
      .some((t, k) => t >= firstOfLid && tree.crossedAt[k] <= point[2]);
  }
}
