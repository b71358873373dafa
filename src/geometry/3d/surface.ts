// Surfaces of triangles: how they hang together, and the mending of those that come from files.

import { DisjointSets } from '../../linalg/disjoint-sets.js';
import type { Point, Shape } from '../points.js';
import { boundsOf, longestSide, meanOf } from '../points.js';
import { enclosedVolume, squaredDistance } from '../space.js';
import { combine, norm, normalise, read, vector } from '../vector.js';
import { PointGrid } from './point-grid.js';
import { areaOf, nextCorner, previousCorner } from './triangle.js';
import { TriangleTree } from './triangle-tree.js';

export interface Surface extends Shape {
  readonly triangles: Int32Array;
}

export const NO_EDGE = -1;
/** In place of a twin, on an edge that more than two triangles share. */
export const CROWDED = -2;

/** Corners nearer to each other than this share of the shape's size are one. Files hold about seven digits. */
const WELD = 2e-6;

export function coordinatesOf({ outline }: Shape): Float64Array {
  const x = new Float64Array(3 * outline.length);
  for (const [i, point] of outline.entries()) x.set(point, 3 * i);
  return x;
}

/** For each edge, the other one between the same corners, whichever way that runs. */
export function twinsOf(triangles: Int32Array): Int32Array {
  const twin = new Int32Array(triangles.length).fill(NO_EDGE);
  const span = triangles.reduce((most, corner) => Math.max(most, corner), 0) + 1;
  const first = new Map<number, number>();
  triangles.forEach((a, e) => {
    const b = triangles[nextCorner(e)];
    const key = span * Math.min(a, b) + Math.max(a, b);
    const other = first.get(key);
    if (other === undefined) first.set(key, e);
    else if (twin[other] === NO_EDGE) [twin[e], twin[other]] = [other, e];
    else twin[e] = CROWDED;
  });
  return twin;
}

export function flipped(triangles: Int32Array): Int32Array {
  return triangles.map((_, e) => triangles[e - (e % 3) + ((3 - (e % 3)) % 3)]);
}

/** With each corner once, and with no triangle that has lost its area by that, or that is there twice. */
export function welded({ outline, triangles }: Surface): Surface {
  const reach = WELD * longestSide(boundsOf(outline));
  const grid = new PointGrid(8 * reach);
  const points: Point[] = [];
  const merged = new Int32Array(outline.length).fill(-1);
  const indexOf = (corner: number): number => {
    if (merged[corner] < 0) merged[corner] = grid.find(outline[corner], reach);
    if (merged[corner] < 0) {
      merged[corner] = grid.add(outline[corner]);
      points.push(outline[corner]);
    }
    return merged[corner];
  };
  const kept = new Map<string, number[]>();
  for (let e = 0; e < triangles.length; e += 3) {
    const corners = [indexOf(triangles[e]), indexOf(triangles[e + 1]), indexOf(triangles[e + 2])];
    if (new Set(corners).size === 3) kept.set(corners.toSorted().join(), corners);
  }
  return { outline: points, triangles: Int32Array.from([...kept.values()].flat()) };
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

/** Turns closed pieces to face out of the material: inwards, if they are the wall of a hollow in another. */
export function faceOutwards(surface: Surface, pieces: readonly (readonly number[])[]): void {
  const { triangles } = surface;
  const x = coordinatesOf(surface);
  const own = pieces.map((piece) => {
    const faces = Int32Array.from(piece.flatMap((t) => [...triangles.subarray(3 * t, 3 * t + 3)]));
    const sign = Math.sign(enclosedVolume(x, faces, piece.length));
    return {
      faces,
      sign,
      tree: pieces.length > 1 ? new TriangleTree().build(x, sign > 0 ? faces : flipped(faces)) : undefined,
    };
  });
  const point = vector();
  own.forEach(({ faces, sign }, k) => {
    // Pieces that only overlap are both material.
    const around = own.filter(
      ({ tree }, other) => other !== k && faces.every((corner) => tree?.encloses(read(point, x, corner, 3))),
    );
    if (sign > 0 === (around.length % 2 === 0)) return;
    for (const t of pieces[k]) triangles.subarray(3 * t + 1, 3 * t + 3).reverse();
  });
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
  const waiting = Array.from({ length: triangles.length / 3 }, (_, t) => t);
  // A row of needles passes its corners on, one flip at a time. The bound ends a row that goes round.
  for (let flips = 0; waiting.length > 0 && flips < triangles.length; ) {
    const t = waiting.pop() as number;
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
    waiting.unshift(t, (other / 3) | 0);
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
