// Meshes an elastic body: a solid with six-node triangles, and a membrane with a line of nodes. Nodes are
// put where the clamps end, so that a clamp holds just what it covers.

import Delaunator from 'delaunator';
import { Clipper } from '../../geometry/2d/clipping.js';
import { Facets } from '../../geometry/2d/facets.js';
import { corner, orientation, perimeter, type Ring, turnAt } from '../../geometry/2d/polygon.js';
import { resampledPath } from '../../geometry/2d/resampling.js';
import { boxRing } from '../../geometry/2d/shapes.js';
import { WindingIndex } from '../../geometry/2d/winding.js';
import type { Point } from '../../geometry/points.js';
import { between, boundsOf, distance } from '../../geometry/points.js';
import { ELASTIC, SEED, WALL } from '../../thresholds.js';
import { SizeField } from '../size-field.js';
import { Constraints } from './constraints.js';
import { forEachLatticePoint } from './lattice.js';

type Path = readonly Point[];

/**
 * Nodes about `size` apart along a path, in a multiple of `multiple` pieces from each corner to the next.
 * A stretch for which `isWhole` holds stays in one piece. A closed path ends on the point where it starts.
 */
export function nodesAlong(
  path: Path,
  size: number,
  clamps: readonly Ring[],
  multiple = 1,
  isWhole = (_a: Point, _b: Point): boolean => false,
): Point[] {
  const isSharp = (k: number): boolean => {
    const turn = Math.abs(turnAt(path, k));
    const hasRoom =
      Math.min(distance(path[k - 1], path[k]), distance(path[k], path[k + 1])) > ELASTIC.shortestPiece * size;
    return (
      turn > SEED.sharpCorner ||
      (turn > SEED.gentleCorner && hasRoom) ||
      isWhole(path[k - 1], path[k]) ||
      isWhole(path[k], path[k + 1])
    );
  };
  const stops = new Set(path.filter((_, k) => k === 0 || k === path.length - 1 || isSharp(k)));
  const cut = path.flatMap((a, k) => {
    if (k === path.length - 1 || isWhole(a, path[k + 1])) return [a];
    const ends = crossings(a, path[k + 1], clamps).filter((point) => {
      const apart = [...stops].every((stop) => distance(stop, point) > ELASTIC.shortestPiece * size);
      return apart && stops.add(point);
    });
    return [a, ...ends];
  });
  const closed = path[0] === path.at(-1);
  const fewest = closed && stops.size < 3 ? 3 : 1;
  return resampledPath(
    cut,
    (k) => stops.has(cut[k]),
    (length, a, b) => (isWhole(a, b) ? 1 : multiple * Math.max(fewest, Math.round(length / size))),
  );
}

/** Where the edge from a to b crosses some rings, in order. */
function crossings(a: Point, b: Point, rings: readonly Ring[]): Point[] {
  const shares = rings.flatMap((ring) =>
    ring.flatMap((p, k) => {
      const q = corner(ring, k + 1);
      const [before, after] = [orientation(p, q, a), orientation(p, q, b)];
      return before * after <= 0 && before !== after && orientation(a, b, p) * orientation(a, b, q) <= 0
        ? [before / (before - after)]
        : [];
    }),
  );
  return shares.sort((p, q) => p - q).map((share) => between(a, b, share));
}

/** The first nodes are those of `outline`, which is the given one in pieces of half an element. */
export function meshSolid(
  drawn: Ring,
  size: number,
  clamps: readonly Ring[],
): { outline: Ring; nodes: Point[]; triangles: number[] } {
  const first = drawn.reduce(
    (best, _, k) => (Math.abs(turnAt(drawn, k)) > Math.abs(turnAt(drawn, best)) ? k : best),
    0,
  );
  const outline = nodesAlong([...drawn.slice(first), ...drawn.slice(0, first + 1)], size, clamps, 2).slice(0, -1);
  const rim = outline.filter((_, k) => k % 2 === 0);
  const inner = innerPoints(rim, size, clamps);
  const nodes = [...outline, ...inner];
  const nodeOf = (point: number): number => (point < rim.length ? 2 * point : rim.length + point);

  const middles = new Map(rim.map((_, k) => [`${2 * ((k + 1) % rim.length)} ${2 * k}`, 2 * k + 1]));
  const middleOf = (a: number, b: number): number => {
    const node = middles.get(`${b} ${a}`) ?? nodes.push(between(nodes[a], nodes[b], 0.5)) - 1;
    middles.set(`${a} ${b}`, node);
    return node;
  };
  const triangles = triangulated(rim, inner).flatMap((points) => {
    const corners = points.map(nodeOf);
    return [...corners, ...corners.map((a, c) => middleOf(a, corners[(c + 1) % 3]))];
  });
  return { outline, nodes, triangles };
}

/** Points along the clamps' edges, and on a lattice everywhere else. */
function innerPoints(rim: Ring, size: number, clamps: readonly Ring[]): Point[] {
  const inside = WindingIndex.of([rim]);
  const [edges, clampEdges] = [[rim], clamps].map((rings) => Facets.around(rings, size));
  const fits = ([x, y]: Point): boolean =>
    inside.encloses(x, y) && edges.near(x, y, SEED.clearance * size).length === 0;
  const points: Point[] = [];
  for (const clamp of clamps.flatMap((ring) => partNear(ring, rim, size))) {
    for (const point of nodesAlong([...clamp, clamp[0]], size, [rim]).filter(fits)) {
      if (points.every((other) => distance(point, other) > SEED.clearance * size)) points.push(point);
    }
  }
  const clamped = points.length > 0;
  forEachLatticePoint(boundsOf(rim), SizeField.uniform(size), (x, y) => {
    if (fits([x, y]) && !(clamped && clampEdges.near(x, y, SEED.clearance * size).length > 0)) points.push([x, y]);
  });
  return points;
}

/** A clamp may be vastly larger than the body, and most of it then needs no points. */
function partNear(clamp: Ring, rim: Ring, size: number): readonly Ring[] {
  const { min, max } = boundsOf(rim);
  const reach = distance(min, max);
  if (perimeter(clamp) < 100 * reach) return [clamp];
  const box = boxRing({ min: min.map((low) => low - reach), max: max.map((high) => high + reach) });
  return new Clipper(WALL.skin * size).intersection([clamp], [box]);
}

/** Anticlockwise triangles that fill the rim. Its corners are numbered first. */
function triangulated(rim: Ring, inner: readonly Point[]): number[][] {
  const { min, max } = boundsOf(rim);
  const reach = distance(min, max);
  // Far corners keep the slivers of the convex hull away from straight sides.
  const frame = [min[0] - reach, max[0] + reach].flatMap((x) => [min[1] - reach, max[1] + reach].map((y) => [x, y]));
  const points = [...rim, ...inner, ...frame];
  const delaunay = new Delaunator(Float64Array.from(points.flat()));
  const constraints = new Constraints(delaunay);
  for (const k of rim.keys()) constraints.constrainOne(k, (k + 1) % rim.length);
  const inside = WindingIndex.of([rim]);
  return Array.from({ length: delaunay.triangles.length / 3 }, (_, t) =>
    Array.from(delaunay.triangles.subarray(3 * t, 3 * t + 3)).reverse(),
  ).filter((corners) => {
    const [x, y] = [0, 1].map((axis) => corners.reduce((sum, point) => sum + points[point][axis], 0) / 3);
    return inside.encloses(x, y);
  });
}
