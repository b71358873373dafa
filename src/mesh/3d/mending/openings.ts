// The openings of a piece whose triangles all face one way, and two ways to close it.

import earcut from 'earcut';
import { Lining } from '../../../geometry/3d/lining.js';
import { addToGroup } from '../../../geometry/3d/repeats.js';
import type { Surface } from '../../../geometry/3d/surface.js';
import { coordinatesOf, flipped, NO_EDGE, twinsOf } from '../../../geometry/3d/surface.js';
import { nextCorner } from '../../../geometry/3d/triangle.js';
import { STILL } from '../../../geometry/barrier.js';
import type { Point } from '../../../geometry/points.js';
import { boundsOf, distance, longestSide, meanOf, pointsIn } from '../../../geometry/points.js';
import type { Vector } from '../../../geometry/vector.js';
import { combine, cross, inner, norm, normalise, perpendicular, subtract, vector } from '../../../geometry/vector.js';

export interface Opening {
  /** In the order of a face that would close it. */
  readonly corners: readonly number[];
  readonly middle: Point;
  /** As it is seen from where it looks largest. */
  readonly area: number;
  readonly perimeter: number;
  readonly size: number;
  /** How far its rim is from a plane, as a share of its size. */
  readonly warp: number;
}

/** The largest is first. */
export function openingsOf({ outline, triangles }: Surface): Opening[] {
  const onward = new Map<number, number[]>();
  twinsOf(triangles).forEach((twin, e) => {
    if (twin === NO_EDGE) addToGroup(onward, triangles[nextCorner(e)], triangles[e]);
  });
  const openings: Opening[] = [];
  for (const [start, ways] of onward) {
    const path = [start];
    const places = new Map([[start, 0]]);
    for (let at = ways.pop(); at !== undefined; at = onward.get(at)?.pop()) {
      // Where two openings touch, the rim comes back to a corner that it has passed.
      const place = places.get(at);
      if (place !== undefined) {
        const corners = path.splice(place);
        for (const corner of corners) places.delete(corner);
        openings.push(openingRound(corners, outline));
      }
      places.set(at, path.push(at) - 1);
    }
  }
  return openings.sort((a, b) => b.area - a.area);
}

function openingRound(corners: readonly number[], outline: readonly Point[]): Opening {
  const ring = corners.map((corner) => outline[corner]);
  const [middle, size, normal] = [meanOf(ring), longestSide(boundsOf(ring)), areaWithin(ring)];
  const area = norm(normal);
  const heightOf = (point: Point): number => inner(normal, subtract(vector(), vector(point), vector(middle))) / area;
  return {
    corners,
    middle,
    area,
    size,
    perimeter: ring.reduce((sum, point, k) => sum + distance(point, ring[(k + 1) % ring.length]), 0),
    warp: ring.reduce((most, point) => Math.max(most, Math.abs(heightOf(point) || 0)), 0) / size,
  };
}

/** The normal of a ring, times its area. */
function areaWithin(ring: readonly Point[]): Vector {
  const arms = ring.map((point) => subtract(vector(), vector(point), vector(ring[0])));
  return arms.reduce(
    (sum, arm, k) => combine(sum, sum, 0.5, cross(vector(), arm, arms[(k + 1) % arms.length])),
    vector(),
  );
}

/** A polygon may be concave, so it is cut up in its own plane. The triangles face as it does. */
export function triangulated(corners: readonly number[], pointOf: (corner: number) => Point): number[] {
  if (corners.length === 3) return [...corners];
  const ring = corners.map(pointOf);
  const normal = normalise(areaWithin(ring));
  const first = perpendicular(vector(), normal);
  const second = cross(vector(), normal, first);
  const flat = ring.flatMap((point) => [inner(vector(point), first), inner(vector(point), second)]);
  const cut = flat.every(Number.isFinite) ? earcut(flat) : [];
  const used = [...new Set(cut)].sort((a, b) => a - b);
  if (cut.length !== 3 * (used.length - 2))
    return corners.slice(2).flatMap((corner, k) => [corners[0], corners[k + 1], corner]);
  // Corners that are in line may be left out. Triangles of no area keep a gap from opening beside them.
  used.forEach((from, k) => {
    const to = used[k + 1] ?? used[0] + corners.length;
    for (let left = from + 1; left < to; left++) cut.push(from, left % corners.length, (left + 1) % corners.length);
  });
  return cut.map((k) => corners[k]);
}

/** The new triangles come last. */
export function filled({ outline, triangles }: Surface, openings: readonly Opening[]): Surface {
  if (openings.length === 0) return { outline, triangles };
  const patches = openings.flatMap(({ corners }) => triangulated(corners, (corner) => outline[corner]));
  const whole = Int32Array.from([...triangles, ...patches]);
  const isSound = (twin: number, e: number): boolean =>
    twin === NO_EDGE ? e < triangles.length : twin >= 0 && whole[twin] !== whole[e];
  if (twinsOf(whole).every(isSound)) return { outline, triangles: whole };
  // A patch has folded over, or run along an edge that is there already. A fan from a new point does neither.
  const fans = openings.flatMap(({ corners }, hub) =>
    corners.flatMap((corner, k) => [corner, corners[(k + 1) % corners.length], outline.length + hub]),
  );
  return {
    outline: [...outline, ...openings.map(({ middle }) => middle)],
    triangles: Int32Array.from([...triangles, ...fans]),
  };
}

/** With each triangle moved forwards by a length. */
export function offset(surface: Surface, by: number): Surface {
  const wall = { points: coordinatesOf(surface), triangles: surface.triangles, thin: false };
  const { drawn } = new Lining([{ ...wall, frame: STILL, deforms: false }], by);
  return { outline: pointsIn(drawn, 3), triangles: surface.triangles };
}

/** The closed plate that has a sheet in its middle. */
export function thickened(sheet: Surface, thickness: number): Surface {
  const { triangles, outline } = sheet;
  const n = outline.length;
  const rim = openingsOf(sheet).flatMap(({ corners }) =>
    corners.flatMap((a, k) => {
      const b = corners[(k + 1) % corners.length];
      return [a, b, n + b, a, n + b, n + a];
    }),
  );
  return {
    outline: [...offset(sheet, thickness / 2).outline, ...offset(sheet, -thickness / 2).outline],
    triangles: Int32Array.from([...triangles, ...flipped(triangles).map((corner) => n + corner), ...rim]),
  };
}
