// The surfaces of the basic shapes. The closed ones face outwards.

import earcut from 'earcut';
import type { Ring } from '../2d/polygon.js';
import { boxRing } from '../2d/shapes.js';
import type { Box, Point } from '../points.js';
import { between, boundsOf, distance, pointsIn } from '../points.js';
import { asPoint, cross, normalise, perpendicular, subtract, vector } from '../vector.js';
import type { Surface } from './surface.js';
import { flipped, twinsOf, welded } from './surface.js';
import { nextCorner, previousCorner } from './triangle.js';

/** With this many sides a cylinder has its volume within 0.04 %. */
const SIDES = { fewest: 128, most: 1024 };
/** Each level quarters the triangles of an icosahedron. At the fewest there are 5,120, which hold the volume within 0.25 %. */
const LEVELS = { fewest: 4, most: 6 };

function surfaceOf(outline: readonly Point[], triangles: readonly (readonly number[])[]): Surface {
  return { outline, triangles: Int32Array.from(triangles.flat()) };
}

/** The strips between two rows of corners, which may close on themselves. */
function strip(first: readonly number[], second: readonly number[], closed: boolean): number[][] {
  return first.slice(closed ? 0 : 1).flatMap((_, k) => {
    const next = (k + 1) % first.length;
    return [
      [first[k], first[next], second[next]],
      [first[k], second[next], second[k]],
    ].filter((corners) => new Set(corners).size === 3);
  });
}

/** The place in space of a point of an outline, which has the other two axes in their order. */
export function lifted(point: Point, axis: number, height: number): Point {
  return point.toSpliced(axis, 0, height);
}

/** A ring, or a line that is not `closed`, drawn out along an axis. */
export function extruded(ring: Ring, closed: boolean, axis: number, from: number, to: number): Surface {
  const [low, high] = [0, ring.length].map((first) => ring.map((_, k) => first + k));
  const cap = closed ? earcut(ring.flat()) : [];
  const caps = pointsIn(cap, 3).flatMap((corners) => [corners.toReversed(), corners.map((k) => high[k])]);
  const surface = surfaceOf(
    [from, to].flatMap((height) => ring.map((point) => lifted(point, axis, height))),
    [...strip(low, high, closed), ...caps],
  );
  // The axes x, z, y are left-handed.
  return axis === 1 ? { ...surface, triangles: flipped(surface.triangles) } : surface;
}

export function boxSurface({ min, max }: Box): Surface {
  return extruded(boxRing({ min: min.slice(0, 2), max: max.slice(0, 2) }), true, 2, min[2], max[2]);
}

/** A line in radius and z, turned about the z axis, with sides of at most `side`. */
export function revolved(line: readonly Point[], side: number): Surface {
  const wanted = 4 * Math.ceil((Math.PI * boundsOf(line).max[0]) / (2 * side));
  const sides = Math.min(SIDES.most, Math.max(SIDES.fewest, wanted));
  const points: Point[] = [];
  const circles = line.map(([radius, z]) => {
    const first = points.length;
    const angles = Array.from({ length: sides }, (_, k) => (2 * Math.PI * k) / sides);
    points.push(...(radius > 0 ? angles : [0]).map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle), z]));
    return angles.map((_, k) => (radius > 0 ? first + k : first));
  });
  return welded(
    surfaceOf(
      points,
      circles.slice(1).flatMap((circle, k) => strip(circles[k], circle, true)),
    ),
  );
}

export function cylinderSurface(from: Point, to: Point, radius: number, side: number): Surface {
  const length = distance(from, to);
  const { outline, triangles } = revolved(
    [
      [0, 0],
      [radius, 0],
      [radius, length],
      [0, length],
    ],
    side,
  );
  const axis = normalise(subtract(vector(), vector(to), vector(from)));
  const first = perpendicular(vector(), axis);
  const second = cross(vector(), axis, first);
  return {
    outline: outline.map(([x, y, z]) => from.map((start, k) => start + x * first[k] + y * second[k] + z * axis[k])),
    triangles,
  };
}

/** Each triangle in four, with the middle of each edge put where `place` says. */
export function quartered({ outline, triangles }: Surface, place: (middle: Point) => Point): Surface {
  const points = [...outline];
  const twin = twinsOf(triangles);
  const middle = new Int32Array(triangles.length);
  triangles.forEach((a, e) => {
    const known = twin[e] >= 0 && twin[e] < e;
    middle[e] = known
      ? middle[twin[e]]
      : points.push(place(between(outline[a], outline[triangles[nextCorner(e)]], 0.5))) - 1;
  });
  const corners = Array.from(triangles, (a, e) => [a, middle[e], middle[previousCorner(e)]]);
  return surfaceOf(points, [...corners, Array.from(middle)]);
}

/** An icosahedron with a corner at each pole, quartered `levels` times. */
export function geodesicSphere(centre: Point, radius: number, levels: number): Surface {
  const onSphere = (point: Point): Point => asPoint(normalise(vector(point)), 3);
  const belt = Array.from({ length: 10 }, (_, k) =>
    onSphere([Math.cos((Math.PI * k) / 5), Math.sin((Math.PI * k) / 5), k % 2 ? 0.5 : -0.5]),
  );
  const [low, high] = [0, 1].map((first) => [0, 2, 4, 6, 8].map((k) => first + k));
  const between = low.flatMap((a, k) => [
    [a, low[(k + 1) % 5], high[k]],
    [high[k], low[(k + 1) % 5], high[(k + 1) % 5]],
  ]);
  const poles = [
    ...strip(
      low.map(() => 10),
      low,
      true,
    ),
    ...strip(
      high,
      high.map(() => 11),
      true,
    ),
  ];
  let surface = surfaceOf([...belt, [0, 0, -1], [0, 0, 1]], [...between, ...poles]);
  for (let level = 0; level < levels; level++) surface = quartered(surface, onSphere);
  return {
    ...surface,
    outline: surface.outline.map((point) => centre.map((start, axis) => start + radius * point[axis])),
  };
}

export function sphereSurface(centre: Point, radius: number, side: number): Surface {
  return geodesicSphere(
    centre,
    radius,
    Math.min(LEVELS.most, Math.max(LEVELS.fewest, Math.ceil(Math.log2(radius / side)))),
  );
}

/** The surface z = height(x, y) over a box, which faces up, and the height of its flat triangles anywhere. */
export function heightField(
  { min, max }: Box,
  height: (position: Point) => number,
  step: number,
): Surface & { heightAt(position: Point): number } {
  const counts = [0, 1].map((axis) => Math.ceil((max[axis] - min[axis]) / step));
  const [xs, ys] = counts.map((count, axis) =>
    Array.from({ length: count + 1 }, (_, k) => min[axis] + ((max[axis] - min[axis]) * k) / count),
  );
  const rows = ys.map((_, row) => xs.map((_, k) => row * xs.length + k));
  const points = ys.flatMap((y) => xs.map((x) => [x, y, height([x, y])]));
  const heightAt = (position: Point): number => {
    const [u, v] = counts.map((count, axis) => (count * (position[axis] - min[axis])) / (max[axis] - min[axis]));
    const [column, row] = [u, v].map((value, axis) => Math.max(0, Math.min(counts[axis] - 1, Math.floor(value))));
    const at = (right: number, up: number): number => points[rows[row + up][column + right]][2];
    const [s, t] = [u - column, v - row];
    return s > t
      ? at(0, 0) + s * (at(1, 0) - at(0, 0)) + t * (at(1, 1) - at(1, 0))
      : at(0, 0) + t * (at(0, 1) - at(0, 0)) + s * (at(1, 1) - at(0, 1));
  };
  return {
    ...surfaceOf(
      points,
      rows.slice(1).flatMap((row, k) => strip(rows[k], row, false)),
    ),
    heightAt,
  };
}
