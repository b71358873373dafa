// Whether shapes in space share any room: an edge of one passes through the other, or a corner of one lies inside the other.

import { atStart, type Body, isFree } from '../../bodies/body.js';
import { Lining } from '../../geometry/3d/lining.js';
import { Solid } from '../../geometry/3d/solid.js';
import { coordinatesOf, NO_EDGE, twinsOf, wallsOf } from '../../geometry/3d/surface.js';
import { areaOf, nextCorner, wayBetween, weighCorners } from '../../geometry/3d/triangle.js';
import { TriangleTree } from '../../geometry/3d/triangle-tree.js';
import { STILL } from '../../geometry/barrier.js';
import type { Box, Point, Shape } from '../../geometry/points.js';
import { boundsOf, distance, pointAt, pointsIn } from '../../geometry/points.js';
import {
  addTo,
  asPoint,
  combine,
  cross,
  inner,
  normalise,
  read,
  subtract,
  vector,
  vectors,
} from '../../geometry/vector.js';
import { CONTACT, WALL } from '../../thresholds.js';
import { overlapFault } from '../shapes.js';

const [from, to, way, normal, weights] = vectors(5);

/** The walls of a shape, and what is inside them if it is solid. */
class Material {
  readonly tree: TriangleTree;

  constructor(
    private readonly points: Float64Array,
    private readonly triangles: Int32Array,
    readonly solid: boolean,
  ) {
    this.tree = new TriangleTree().build(points, triangles);
  }

  /** Some points that both hold, if they share any room. Lengths under `roundOff` do not count. */
  sharedWith(other: Material, roundOff: number): Point[] {
    return [...this.entering(other, roundOff), ...other.entering(this, roundOff)];
  }

  private entering(other: Material, roundOff: number): Point[] {
    const { points: x, triangles } = this;
    const { tree } = other;
    const found = other.solid ? pointsIn(x, 3).filter((point) => tree.encloses(vector(point))) : [];
    for (let e = 0; e < triangles.length; e++) {
      read(from, x, triangles[e], 3);
      read(to, x, triangles[nextCorner(e)], 3);
      for (let k = tree.search(from, to, 0) - 1; k >= 0; k--) {
        const t = tree.found[k];
        normalise(areaOf(normal, other.points, other.triangles, t));
        const before = inner(normal, subtract(way, from, read(way, other.points, other.triangles[3 * t], 3)));
        const after = before + inner(normal, subtract(way, to, from));
        if (Math.max(before, after) < roundOff || Math.min(before, after) > -roundOff) continue;
        combine(way, from, before / (before - after), way);
        weighCorners(weights, other.points, other.triangles, t, way);
        if (weights.every((weight) => weight > -CONTACT.roundOff)) found.push(asPoint(way, 3));
      }
    }
    return found;
  }
}

/** With its surface moved inwards. A sheet is trimmed instead, so that it may end on a wall. */
function materialOf(shape: Shape, form: Body['form'], inset: number): Material {
  const points = coordinatesOf(shape);
  const { triangles = new Int32Array(0) } = shape;
  const moved =
    inset === 0
      ? points
      : form === 'line'
        ? trimmed(points, triangles, inset)
        : new Lining([{ points, triangles, thin: false, frame: STILL, deforms: false }], -inset).drawn;
  return new Material(moved, wallsOf(shape), form === 'solid');
}

function trimmed(points: Float64Array, triangles: Int32Array, by: number): Float64Array {
  const moved = points.slice();
  twinsOf(triangles).forEach((twin, e) => {
    if (twin !== NO_EDGE) return;
    const ends = [triangles[e], triangles[nextCorner(e)]];
    normalise(cross(way, areaOf(normal, points, triangles, (e / 3) | 0), wayBetween(way, points, ends[0], ends[1])));
    for (const end of ends) addTo(way, by / 2, moved, end, 3);
  });
  return moved;
}

function areApart(a: Box, b: Box): boolean {
  return a.min.some((low, axis) => low > b.max[axis] || a.max[axis] < b.min[axis]);
}

export function checkOverlapsInSpace(bodies: readonly Body[], spacing: number): void {
  const slop = (CONTACT.slop / 2) * spacing;
  const started = (body: Body, shape: Shape): Shape => ({ ...shape, outline: atStart(body, shape.outline) });
  const shapes = bodies.map((body) => started(body, body));
  const boxes = shapes.map(({ outline }) => boundsOf(outline));
  // A clamp may be sunk into whatever holds it.
  const clamps = bodies.flatMap((body) => body.clamps?.map((clamp) => new Solid(started(body, clamp))) ?? []);
  const [whole, shrunk] = [0, slop].map((inset) => {
    const made: Material[] = [];
    return (k: number): Material => (made[k] ??= materialOf(shapes[k], bodies[k].form, inset));
  });
  const shared = (a: number, b: number): Point[] =>
    shrunk(a)
      .sharedWith(whole(b), WALL.skin * spacing)
      .filter((point) => !clamps.some((clamp) => clamp.holds(point, 2 * slop)));
  bodies.forEach((body, index) => {
    bodies.forEach((other, k) => {
      if (!isFree(body) || k === index || (isFree(other) && k > index) || areApart(boxes[index], boxes[k])) return;
      // Shrinking one or the other parts two that only touch, whether it is inside the other or outside.
      const points = shared(index, k);
      if (points.length > 0 && shared(k, index).length > 0) throw overlapFault(index, body, other, points);
    });
  });
}

export function touchesInSpace(clamps: readonly Shape[], body: Body, spacing: number): boolean {
  const material = materialOf(body, body.form, 0);
  return clamps.some(
    (clamp) => materialOf(clamp, 'solid', -CONTACT.slop * spacing).sharedWith(material, WALL.skin * spacing).length > 0,
  );
}

export function isOnSolidBody(body: Body, point: Point): boolean {
  const [x, triangles] = [coordinatesOf(body), wallsOf(body)];
  const tree = new TriangleTree().build(x, triangles);
  if (body.structure?.thickness === undefined && tree.encloses(vector(point))) return true;
  const away = tree.distance(vector(point), Infinity);
  const corners = [0, 1, 2].map((k) => pointAt(x, triangles[3 * tree.nearest + k], 3));
  return corners.some((corner, k) => away <= distance(corner, corners[(k + 1) % 3]) / 2);
}
