// The block of ground under a surface: upright sides from its edge down to a level base.

import { alignPieces, CROWDED, NO_EDGE, twinsOf } from '../../geometry/3d/surface.js';
import { nextCorner } from '../../geometry/3d/triangle.js';
import type { Point } from '../../geometry/points.js';
import { meanOf, pointsIn } from '../../geometry/points.js';
import type { Relief } from './height-grid.js';

type Top = Pick<Relief, 'points' | 'triangles'>;

/** Twice the area that three points span on the map, which is positive anticlockwise. */
function planArea(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** Its triangles, facing up, and the points round its edge, anticlockwise. Nothing unless it has one edge, all in sight of its middle. */
export function withEdge({ points, triangles: given }: Top): { triangles: Point[]; edge: number[] } | undefined {
  const corners = Int32Array.from(given.flat());
  if (twinsOf(corners).includes(CROWDED) || !alignPieces(corners)) return undefined;
  const area = pointsIn(corners, 3).reduce((sum, [a, b, c]) => sum + planArea(points[a], points[b], points[c]), 0);
  if (area < 0) corners.reverse();
  const loose = [...twinsOf(corners).entries()].filter(([, twin]) => twin === NO_EDGE);
  const after = new Map(loose.map(([e]) => [corners[e], corners[nextCorner(e)]]));
  if (after.size === 0 || area === 0) return undefined;
  const edge = [corners[loose[0][0]]];
  for (let i = after.get(edge[0]) as number; i !== edge[0] && edge.length <= loose.length; i = after.get(i) as number)
    edge.push(i);
  const middle = meanOf(edge.map((i) => points[i]));
  const inSight = edge.every((i) => planArea(middle, points[i], points[after.get(i) as number]) >= 0);
  return edge.length === loose.length && inSight ? { triangles: pointsIn(corners, 3), edge } : undefined;
}

/** The surface must have such an edge. */
export function blockUnder(top: Top, base: number): Top {
  const { triangles, edge } = withEdge(top) as NonNullable<ReturnType<typeof withEdge>>;
  const feet = edge.map((i) => top.points[i].with(2, base));
  const [firstFoot, middle] = [top.points.length, top.points.length + feet.length];
  const sides = edge.flatMap((from, k) => {
    const next = (k + 1) % edge.length;
    return [
      [from, firstFoot + k, firstFoot + next],
      [from, firstFoot + next, edge[next]],
      [middle, firstFoot + next, firstFoot + k],
    ];
  });
  return { points: [...top.points, ...feet, [...meanOf(feet)]], triangles: [...(triangles as number[][]), ...sides] };
}
