// Cylinders and extrusions, as a section that is drawn out between two levels.

import type { Ring } from '../../geometry/2d/polygon.js';
import { boxRing } from '../../geometry/2d/shapes.js';
import { lifted } from '../../geometry/3d/shapes.js';
import type { Point, Shape } from '../../geometry/points.js';
import { boundsOf, distance } from '../../geometry/points.js';
import { RADIANS, reversed, rotationBy, turned } from '../../geometry/rotation.js';
import { cross, inner, normalise, perpendicular, subtract, vector } from '../../geometry/vector.js';
import { AXES } from '../../simulation/probes.js';
import type { Path } from '../errors.js';
import type { ShapeSpec } from '../schema.js';
import { placed, sectionOf } from './surfaces.js';

/** Its lengths are those in space, after any `scale`. */
export interface Extrusion {
  /** A ring, or a line. */
  readonly section: Ring;
  readonly from: number;
  readonly to: number;
  place(point: Point, level: number): Point;
}

export function extrusionOf(shape: ShapeSpec, spacing: number, path: Path): Extrusion | undefined {
  const { extrusion, cylinder, scale = 1 } = shape;
  const drawnOut = (outline: ShapeSpec, ends: number[], lift: Extrusion['place']): Extrusion => ({
    section: sectionOf(outline, spacing / scale, path).map((point) => point.map((value) => scale * value)),
    from: scale * Math.min(...ends),
    to: scale * Math.max(...ends),
    place: (point, level) => placed(lift([point[0] / scale, point[1] / scale], level / scale), shape),
  });
  if (extrusion) {
    const axis = AXES.indexOf(extrusion.along ?? 'y');
    return drawnOut(extrusion, [extrusion.from, extrusion.to], (point, level) => lifted(point, axis, level));
  }
  if (!cylinder) return undefined;
  const { from, to, radius } = cylinder;
  const along = normalise(subtract(vector(), vector(to), vector(from)));
  const first = perpendicular(vector(), along);
  const second = cross(vector(), along, first);
  return drawnOut({ circle: { centre: [0, 0], radius } }, [0, distance(from, to)], ([u, v], level) =>
    from.map((start, k) => start + u * first[k] + v * second[k] + level * along[k]),
  );
}

/** The point of a shape that `placed` takes to a point in space. */
export function unplaced(point: Point, { scale = 1, rotate = [0, 0, 0], translate = [0, 0, 0] }: ShapeSpec): Point {
  const back = reversed(rotationBy(rotate.map((angle) => RADIANS * angle)));
  return turned(
    back,
    point.map((value, axis) => (value - translate[axis]) / scale),
  );
}

/** Where the box round each clamp cuts an extrusion: as rings in its section, and as levels along it. */
export function tracesOf(clamps: readonly Shape[], { place }: Extrusion): { rings: Ring[]; stops: number[] } {
  const origin = vector(place([0, 0], 0));
  const axes = [place([1, 0], 0), place([0, 1], 0), place([0, 0], 1)].map((end) =>
    subtract(vector(), vector(end), origin),
  );
  const boxes = clamps.map(({ outline }) =>
    boundsOf(outline.map((point) => axes.map((axis) => inner(axis, subtract(vector(), vector(point), origin))))),
  );
  return {
    rings: boxes.map(({ min, max }) => boxRing({ min: min.slice(0, 2), max: max.slice(0, 2) })),
    stops: boxes.flatMap(({ min, max }) => [min[2], max[2]]),
  };
}
