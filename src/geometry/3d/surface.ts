// Surfaces of triangles: how they hang together, and how they are tidied, parted and closed.

import { DisjointSets } from '../../linalg/disjoint-sets.js';
import type { Point, Shape } from '../points.js';
import { boundsOf, longestSide, meanOf } from '../points.js';
import { enclosedVolume, squaredDistance } from '../space.js';
import { combine, norm, normalise, vector } from '../vector.js';
import { PointGrid } from './point-grid.js';
import { firstOfEachEdge, firstOfEachTriangle } from './repeats.js';
import { areaOf, nextCorner, previousCorner } from './triangle.js';
import { TriangleTree } from './triangle-tree.js';

export interface Surface extends Shape {
  readonly triangles: Int32Array;
}

export const NO_EDGE = -1;
/** In place of a twin, on an edge that more than two triangles share. */
export const CROWDED = -2;

/** Corners nearer to each other than this share of the shape's size are one. Files hold about seven digits. */
export const WELD = 2e-6;

export function coordinatesOf({ outline }: Shape): Float64Array {
  const x = new Float64Array(3 * outline.length);
  for (let i = 0; i < outline.length; i++) for (let k = 0; k < outline[i].length; k++) x[3 * i + k] = outline[i][k];
  return x;
}

/** For each edge, the other one between the same corners, whichever way that runs. */
export function twinsOf(triangles: Int32Array): Int32Array {
  const twin = new Int32Array(triangles.length).fill(NO_EDGE);
  const first = firstOfEachEdge(triangles);
  for (let e = 0; e < triangles.length; e++) {
    const other = first[e];
    if (other === e) continue;
    if (twin[other] === NO_EDGE) twin[other] = e;
    twin[e] = twin[other] === e ? other : CROWDED;
  }
  return twin;
}

export function flipped(triangles: Int32Array): Int32Array {
  return triangles.map((_, e) => triangles[e - (e % 3) + ((3 - (e % 3)) % 3)]);
}

export function sizeOf({ outline }: Shape): number {
  return longestSide(boundsOf(outline));
}

/** Negative if it faces inwards. */
export function volumeOf(surface: Surface): number {
  return enclosedVolume(coordinatesOf(surface), surface.triangles, surface.triangles.length / 3);
}

/** The area of each triangle. */
export function areasOf(surface: Surface): Float64Array {
  const [x, area] = [coordinatesOf(surface), vector()];
  return new Float64Array(surface.triangles.length / 3).map((_, t) => norm(areaOf(area, x, surface.triangles, t)));
}

export function totalAreaOf(surface: Surface): number {
  return areasOf(surface).reduce((sum, area) => sum + area, 0);
}

export function middleOf({ outline, triangles }: Surface, t: number): Point {
  return meanOf([0, 1, 2].map((k) => outline[triangles[3 * t + k]]));
}

/** Some of the triangles, with only the points that they use. */
export function partOf({ outline, triangles }: Surface, chosen: readonly number[]): Surface {
  const numbers = new Map<number, number>();
  const own = new Int32Array(3 * chosen.length).map((_, k) => {
    const corner = triangles[3 * chosen[(k / 3) | 0] + (k % 3)];
    if (!numbers.has(corner)) numbers.set(corner, numbers.size);
    return numbers.get(corner) as number;
  });
  return { outline: Array.from(numbers.keys(), (corner) => outline[corner]), triangles: own };
}

export function keeping(surface: Surface, isKept: (triangle: number) => boolean): Surface {
  const { outline, triangles } = surface;
  const kept = new Int32Array(triangles.length);
  let count = 0;
  for (let t = 0; 3 * t < triangles.length; t++) {
    if (isKept(t)) for (let k = 3 * t; k < 3 * t + 3; k++) kept[count++] = triangles[k];
  }
  return { outline, triangles: kept.slice(0, count) };
}

export function combined(surfaces: readonly Surface[]): Surface {
  const triangles = new Int32Array(surfaces.reduce((sum, own) => sum + own.triangles.length, 0));
  let [first, k] = [0, 0];
  for (const own of surfaces) {
    for (const corner of own.triangles) triangles[k++] = first + corner;
    first += own.outline.length;
  }
  return { outline: surfaces.flatMap(({ outline }) => outline), triangles };
}

/** With each corner once, and with no triangle that has lost its area by that, or that is there twice. */
export function welded(surface: Surface): Surface {
  return withoutRepeats(withCornersJoined(surface));
}

/** With each corner once, and with no triangle that has lost its area by that. */
export function withCornersJoined({ outline, triangles }: Surface, reach?: number): Surface {
  reach ??= WELD * longestSide(boundsOf(outline));
  const grid = new PointGrid(8 * reach || 1);
  const points: Point[] = [];
  const merged = new Int32Array(outline.length).fill(-1);
  const joined = triangles.map((corner) => {
    if (merged[corner] < 0) merged[corner] = grid.find(outline[corner], reach);
    if (merged[corner] < 0) {
      merged[corner] = grid.add(outline[corner]);
      points.push(outline[corner]);
    }
    return merged[corner];
  });
  return withoutCollapsed({ outline: points, triangles: joined });
}

/** Without the triangles that have one point at two corners. */
export function withoutCollapsed(surface: Surface): Surface {
  const { triangles: c } = surface;
  return keeping(
    surface,
    (t) => c[3 * t] !== c[3 * t + 1] && c[3 * t] !== c[3 * t + 2] && c[3 * t + 1] !== c[3 * t + 2],
  );
}

/** The last drawing of each triangle takes the place of the first. */
export function withoutRepeats({ outline, triangles }: Surface): Surface {
  const first = firstOfEachTriangle(triangles);
  const latest = triangles.slice();
  for (let k = 0; k < triangles.length; k++) latest[3 * first[(k / 3) | 0] + (k % 3)] = triangles[k];
  return keeping({ outline, triangles: latest }, (t) => first[t] === t);
}

/** Turns triangles so that all of one piece face the same way. Returns those of each piece, or nothing if one has a single side. */
export function alignPieces(triangles: Int32Array): number[][] | undefined {
  const twin = twinsOf(triangles);
  const turn = new Int8Array(triangles.length / 3);
  const pieces: number[][] = [];
  for (let start = 0; start < turn.length; start++) {
    if (turn[start] !== 0) continue;
    turn[start] = 1;
    const piece = [start];
    for (const t of piece) {
      for (let e = 3 * t; e < 3 * t + 3; e++) {
        if (twin[e] < 0) continue;
        const other = (twin[e] / 3) | 0;
        const wanted = triangles[e] === triangles[twin[e]] ? -turn[t] : turn[t];
        if (turn[other] === -wanted) return undefined;
        if (turn[other] === 0) piece.push(other);
        turn[other] = wanted;
      }
    }
    pieces.push(piece);
  }
  for (const [t, sign] of turn.entries()) if (sign < 0) triangles.subarray(3 * t + 1, 3 * t + 3).reverse();
  return pieces;
}

/** A triangle whose corners are in line has no normal. Flipping its longest edge splits its neighbour in its place. */
export function flipNeedles(surface: Surface): void {
  const { triangles } = surface;
  const x = coordinatesOf(surface);
  const twin = twinsOf(triangles);
  const thinnest = (WELD / 2) * longestSide(boundsOf(surface.outline));
  const area = vector();
  const length = (e: number): number => Math.sqrt(squaredDistance(x, triangles[e], triangles[nextCorner(e)], 3));
  const link = (e: number, other: number): void => {
    twin[e] = other;
    if (other >= 0) twin[other] = e;
  };
  const waiting = Array.from({ length: triangles.length / 3 }, (_, t) => triangles.length / 3 - 1 - t);
  // A row of needles passes its corners on, one flip at a time. The bound ends a row that goes round.
  for (let flips = 0, next = 0; next < waiting.length && flips < triangles.length; ) {
    const t = waiting[next++];
    const e = [3 * t + 1, 3 * t + 2].reduce((longest, own) => (length(own) > length(longest) ? own : longest), 3 * t);
    const other = twin[e];
    if (other < 0 || 2 * norm(areaOf(area, x, triangles, t)) > thinnest * length(e)) continue;
    const [before, otherBefore] = [previousCorner(e), previousCorner(other)];
    const [outer, otherOuter] = [twin[before], twin[otherBefore]];
    triangles[e] = triangles[otherBefore];
    triangles[other] = triangles[before];
    link(e, otherOuter);
    link(other, outer);
    link(before, otherBefore);
    waiting.push((other / 3) | 0, t);
    flips++;
  }
}

/** Closes each opening with a fan of triangles, which are its lid. */
export function capped({ outline, triangles }: Surface): Surface {
  const twin = twinsOf(triangles);
  const rim = [...twin.keys()].filter((e) => twin[e] === NO_EDGE).map((e) => [triangles[nextCorner(e)], triangles[e]]);
  const openings = new DisjointSets().reset(outline.length);
  for (const [a, b] of rim) openings.join(a, b);
  const roots = [...new Set(rim.map(([a]) => openings.rootOf(a)))];
  const middles = roots.map((root) =>
    meanOf(rim.filter(([a]) => openings.rootOf(a) === root).map(([a]) => outline[a])),
  );
  const lid = rim.flatMap(([a, b]) => [a, b, outline.length + roots.indexOf(openings.rootOf(a))]);
  return { outline: [...outline, ...middles], triangles: Int32Array.from([...triangles, ...lid]), lid: rim.length };
}

/** With its lid last: the level triangles at its very top or, if it has none, all those that are seen from above. */
export function withLid(surface: Surface): Surface {
  const { outline, triangles } = surface;
  const x = coordinatesOf(surface);
  const bounds = boundsOf(outline);
  const roundOff = WELD * longestSide(bounds);
  const all = Array.from({ length: triangles.length / 3 }, (_, t) => t);
  const cornersOf = (t: number): number[] => [...triangles.subarray(3 * t, 3 * t + 3)];
  const isLevelTop = (t: number): boolean => cornersOf(t).every((i) => x[3 * i + 2] >= bounds.max[2] - roundOff);
  const tree = new TriangleTree().build(x, triangles);
  const isSeen = (t: number): boolean => {
    const above = combine(vector(), vector(meanOf(cornersOf(t).map((i) => outline[i]))), roundOff, vector([0, 0, 1]));
    return normalise(areaOf(vector(), x, triangles, t))[2] > Math.sqrt(WELD) && tree.pierce(above, 2) === 0;
  };
  const lid = new Set(all.filter(all.some(isLevelTop) ? isLevelTop : isSeen));
  return {
    outline,
    triangles: Int32Array.from([...all.filter((t) => !lid.has(t)), ...lid].flatMap(cornersOf)),
    lid: lid.size,
  };
}

/** The triangles of a shape, without its lid. */
export function wallsOf({ triangles = new Int32Array(0), lid = 0 }: Shape): Int32Array {
  return triangles.subarray(0, triangles.length - 3 * lid);
}
