// Closes the cracks between patches that were cut into triangles each on its own.

import { addToGroup, countsOf, firstOfEachEdge } from '../../../geometry/3d/repeats.js';
import type { Surface } from '../../../geometry/3d/surface.js';
import { coordinatesOf, withoutCollapsed } from '../../../geometry/3d/surface.js';
import { nextCorner, previousCorner, wayBetween, weighCorners } from '../../../geometry/3d/triangle.js';
import { TriangleTree } from '../../../geometry/3d/triangle-tree.js';
import { distance } from '../../../geometry/points.js';
import { combine, inner, norm, read, subtract, vectors } from '../../../geometry/vector.js';
import { MOST, TooTangled } from './bounds.js';

/** Narrow cracks are closed first, so that each side finds its own partner. These are shares of the widest. */
const ROUNDS = [1e-3, 3e-2, 1, 1];
/** A crack is narrow beside its triangles: by this share of their width, and of the length of an edge along it. */
const NARROW = { across: 0.3, along: 0.15 };

const [point, along, away, weights] = vectors(4);

export interface Stitched {
  readonly surface: Surface;
  /** The widest crack that was closed, if any was. */
  readonly widest: number | undefined;
}

/** Closes cracks of up to `reach`. Under `roundOff` they need not be narrow beside their triangles. */
export function stitched(given: Surface, reach: number, roundOff: number): Stitched {
  let surface = given;
  let widest: number | undefined;
  let loose = looseEdgesOf(surface);
  for (const close of [joinCorners, splitAtCorners]) {
    for (const share of ROUNDS) {
      const closed = loose.length > 0 && close(surface, loose, Math.max(share * reach, roundOff), roundOff);
      if (!closed || closed.widest === undefined) continue;
      [surface, widest] = [closed.surface, Math.max(widest ?? 0, closed.widest)];
      loose = looseEdgesOf(surface);
    }
  }
  return { surface, widest };
}

/** Those with an odd number of triangles, so that one has no partner. */
function looseEdgesOf({ triangles }: Surface): number[] {
  const counts = countsOf(firstOfEachEdge(triangles));
  const loose: number[] = [];
  for (let e = 0; e < counts.length; e++) if (counts[e] % 2 === 1) loose.push(e);
  return loose;
}

function endsOf({ triangles }: Surface, edges: readonly number[]): Set<number> {
  return new Set(edges.flatMap((e) => [triangles[e], triangles[nextCorner(e)]]));
}

/** Counts what the searches round some corners find, and hands each count back. */
function budgetFor(corners: number): (found: number) => number {
  let left = MOST.nearCorner * Math.max(corners, 10_000);
  return (found) => {
    left -= found;
    if (left < 0) throw new TooTangled('too many of its loose edges lie across each other');
    return found;
  };
}

function joinCorners(surface: Surface, loose: readonly number[], reach: number): Stitched {
  const { outline, triangles } = surface;
  const shortest = new Float64Array(outline.length).fill(Infinity);
  for (let e = 0; e < triangles.length; e++) {
    const [a, b] = [triangles[e], triangles[nextCorner(e)]];
    const length = distance(outline[a], outline[b]);
    shortest[a] = Math.min(shortest[a], length);
    shortest[b] = Math.min(shortest[b], length);
  }
  const ends = [...endsOf(surface, loose)];
  const reachOf = (corner: number): number => Math.min(reach, NARROW.across * shortest[corner]);
  const x = coordinatesOf(surface);
  const tree = new TriangleTree().build(
    x,
    new Int32Array(3 * ends.length).map((_, k) => ends[(k / 3) | 0]),
  );
  const joined = Int32Array.from(outline.keys());
  const spend = budgetFor(ends.length);
  let widest: number | undefined;
  ends.forEach((corner, index) => {
    read(point, x, corner, 3);
    let least = reachOf(corner);
    for (const k of tree.found.subarray(0, spend(tree.search(point, point, least)))) {
      const gap = distance(outline[corner], outline[ends[k]]);
      if (k >= index || joined[ends[k]] !== ends[k] || gap > Math.min(least, reachOf(ends[k]))) continue;
      [joined[corner], least] = [ends[k], gap];
    }
    if (joined[corner] !== corner) widest = Math.max(widest ?? 0, least);
  });
  return { surface: withoutCollapsed({ outline, triangles: triangles.map((corner) => joined[corner]) }), widest };
}

/** A corner beside an edge, some share of the way along it. */
interface Stop {
  readonly edge: number;
  readonly corner: number;
  readonly share: number;
  readonly gap: number;
}

/** Leads each loose edge through the corners that lie beside it, and that have no nearer one. */
function splitAtCorners(surface: Surface, loose: readonly number[], reach: number, roundOff: number): Stitched {
  const { triangles } = surface;
  const x = coordinatesOf(surface);
  const first = firstOfEachEdge(triangles);
  const edges = loose.filter((e) => first[e] === e);
  const lines = Int32Array.from(edges.flatMap((e) => [triangles[e], triangles[e], triangles[nextCorner(e)]]));
  const tree = new TriangleTree().build(x, lines);
  const spend = budgetFor(edges.length);
  const stops = new Map<number, Stop[]>();
  let widest: number | undefined;
  for (const corner of endsOf(surface, edges)) {
    read(point, x, corner, 3);
    const beside: Stop[] = [];
    for (let k = spend(tree.search(point, point, reach)) - 1; k >= 0; k--) {
      const edge = edges[tree.found[k]];
      const [a, b] = [triangles[edge], triangles[nextCorner(edge)]];
      if (corner === a || corner === b || corner === triangles[previousCorner(edge)]) continue;
      wayBetween(along, x, a, b);
      const share = inner(subtract(away, point, read(away, x, a, 3)), along) / inner(along, along);
      const gap = norm(combine(away, away, -share, along));
      if (!(share > 0 && share < 1 && gap <= reach)) continue;
      const depth = weighCorners(weights, x, triangles, (edge / 3) | 0, point)[previousCorner(edge) % 3];
      if (gap <= roundOff || (gap <= NARROW.along * norm(along) && depth < NARROW.across))
        beside.push({ edge, corner, share, gap });
    }
    const least = beside.reduce((nearest, { gap }) => Math.min(nearest, gap), Infinity);
    for (const stop of beside) if (stop.gap <= Math.max(least, roundOff)) addToGroup(stops, stop.edge, stop);
    if (beside.length > 0) widest = Math.max(widest ?? 0, least);
  }
  const cornersOn = (e: number): number[] => {
    const corners = (stops.get(first[e]) ?? []).sort((a, b) => a.share - b.share).map(({ corner }) => corner);
    return triangles[e] === triangles[first[e]] ? corners : corners.reverse();
  };
  return { surface: widest === undefined ? surface : withoutCollapsed(withEdgesSplit(surface, cornersOn)), widest };
}

/** With each edge led through some points, which are listed from its start. */
export function withEdgesSplit({ outline, triangles }: Surface, pointsOn: (edge: number) => number[]): Surface {
  const made: number[] = [];
  const split = (a: number, b: number, c: number, ab: number[], bc: number[], ca: number[]): void => {
    const half = ab.length >> 1;
    if (ab.length > 0) {
      split(a, ab[half], c, ab.slice(0, half), [], ca);
      split(ab[half], b, c, ab.slice(half + 1), bc, []);
    } else if (bc.length + ca.length > 0) split(b, c, a, bc, ca, ab);
    else made.push(a, b, c);
  };
  for (let e = 0; e < triangles.length; e += 3)
    split(triangles[e], triangles[e + 1], triangles[e + 2], pointsOn(e), pointsOn(e + 1), pointsOn(e + 2));
  return { outline, triangles: Int32Array.from(made) };
}
