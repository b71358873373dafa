import { turnOver } from '../../../geometry/3d/lining.js';
import { coordinatesOf, type Surface, twinsOf } from '../../../geometry/3d/surface.js';
import { areaOf, nextCorner, pointOn, weighCorners } from '../../../geometry/3d/triangle.js';
import { TriangleTree } from '../../../geometry/3d/triangle-tree.js';
import type { Point } from '../../../geometry/points.js';
import { between, distance } from '../../../geometry/points.js';
import type { Vector } from '../../../geometry/vector.js';
import { asPoint, normalise, vector } from '../../../geometry/vector.js';
import { WALL } from '../../../thresholds.js';

/** A surface as it was drawn, onto which the points of a new mesh are put. */
export class Template {
  /** The two ends of each sharp edge, and of each edge of an opening. */
  readonly creases: readonly (readonly number[])[];
  private readonly x: Float64Array;
  private readonly faces: { triangles: Int32Array; tree: TriangleTree };
  /** The creases, as triangles with no width. */
  private readonly lines: { triangles: Int32Array; tree: TriangleTree };

  constructor(readonly surface: Surface) {
    const { triangles } = surface;
    const x = coordinatesOf(surface);
    const twin = twinsOf(triangles);
    const isSharp = (e: number): boolean =>
      e < twin[e] && Math.abs(turnOver(x, triangles, e, twin[e])) > WALL.juttingCorner;
    this.x = x;
    this.creases = [...twin.keys()]
      .filter((e) => twin[e] < 0 || isSharp(e))
      .map((e) => [triangles[e], triangles[nextCorner(e)]]);
    [this.faces, this.lines] = [triangles, Int32Array.from(this.creases.flatMap(([a, b]) => [a, b, b]))].map((own) => ({
      triangles: own,
      tree: new TriangleTree().build(x, own),
    }));
  }

  normalNear(point: Point): Vector {
    const { triangles, tree } = this.faces;
    tree.distance(vector(point), Infinity);
    return normalise(areaOf(vector(), this.x, triangles, tree.nearest));
  }

  nearest(point: Point, onCrease: boolean): Point {
    const { triangles, tree } = onCrease ? this.lines : this.faces;
    tree.distance(vector(point), Infinity);
    const weights = weighCorners(vector(), this.x, triangles, tree.nearest, vector(point));
    if (weights.every((weight) => weight >= 0))
      return asPoint(pointOn(vector(), this.x, triangles, tree.nearest, weights), 3);
    const corners = [0, 1, 2].map((k) => this.surface.outline[triangles[3 * tree.nearest + k]]);
    return corners
      .map((corner, k) => nearestBetween(corner, corners[(k + 1) % 3], point))
      .reduce((best, foot) => (distance(foot, point) < distance(best, point) ? foot : best));
  }
}

function nearestBetween(a: Point, b: Point, point: Point): Point {
  const along = a.reduce((sum, start, axis) => sum + (b[axis] - start) * (point[axis] - start), 0);
  return along > 0 ? between(a, b, Math.min(1, along / distance(a, b) ** 2)) : a;
}
