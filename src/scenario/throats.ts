// Finds the narrowest places between walls. A throat is where the largest ball that fits is smaller than on either side. From
// points all over the walls a ball is grown until it touches another, and then moved to where it is smaller. In a corner, or
// where bodies touch, it shrinks to nothing, so those are no throats. Nor is the inside of a thin plate, which is never entered.

import { NO_EDGE, twinsOf } from '../geometry/3d/surface.js';
import type { Point } from '../geometry/points.js';
import type { Vector } from '../geometry/vector.js';
import {
  asPoint,
  combine,
  cross,
  inner,
  norm,
  normalise,
  read,
  scaled,
  squaredSpan,
  subtract,
  vector,
  vectors,
} from '../geometry/vector.js';
import type { WallMap } from './wall-map.js';

/** Cosines of the angle between the two walls, seen from the ball: enough to follow, and enough for a throat. */
const FACING = { start: -0.2, throat: -0.9 };
/** Facets that meet more sharply than this cosine make an edge, from which a ball is grown too. */
const SHARP = 0.5;
/** A ball fits if no wall is inside this share of its radius. */
const FIT = 0.999;
/** A long facet or edge is tried at up to this many points each way. */
const MOST_SAMPLES = 8;
const MOST_ROUNDS = 60;

export interface Throat {
  readonly middle: Point;
  readonly width: number;
  /** The unit vector across it. */
  readonly across: Point;
  /** As the map numbers them. */
  readonly bodies: readonly [number, number];
}

interface Ball {
  readonly centre: Vector;
  readonly radius: number;
  /** From the centre to where it touches, as unit vectors, and the facets there. */
  readonly ways: readonly [Vector, Vector];
  readonly facets: readonly [number, number];
}

const [a, b, c, normal, point, outward, other] = vectors(7);
const [centre, foot, chord] = vectors(3);

/** Those between two widths. Balls are grown on both sides of a body unless it `isSolid`. */
export function findThroats(map: WallMap, isSolid: readonly boolean[], narrowest: number, widest: number): Throat[] {
  const throats: Throat[] = [];
  const tried = new Set<number>();
  const isNew = (at: Vector, way: Vector, kind: number): boolean => {
    const key = keyOf(at, way, widest / 2) + kind;
    return !tried.has(key) && tried.add(key).size > 0;
  };
  const tryFrom = (kind: number) => (at: Vector, way: Vector, facet: number) => {
    if (!isNew(at, way, kind)) return;
    const ball = narrowed(map, grown(map, at, way, facet, widest / 2), narrowest / 2);
    if (!ball) return;
    const [first, second] = ball.ways;
    throats.push({
      middle: asPoint(ball.centre, map.dimension),
      width: ball.radius * norm(subtract(chord, first, second)),
      across: asPoint(normalise(chord), map.dimension),
      bodies: [map.body[ball.facets[0]], map.body[ball.facets[1]]],
    });
  };
  forEachFacePoint(map, isSolid, widest, tryFrom(0));
  forEachEdgePoint(map, widest, tryFrom(0.5));
  return throats;
}

type Visitor = (at: Vector, way: Vector, facet: number) => void;

/** The same for points in one cell of a grid that look about the same way. */
function keyOf(at: Vector, way: Vector, cell: number): number {
  let key = 0;
  for (let axis = 0; axis < 3; axis++)
    key = 3 * (key * 16384 + (Math.floor(at[axis] / cell) & 16383)) + 1 + Math.round(way[axis]);
  return key;
}

function normalOf({ points: x, facets, dimension: d }: WallMap, f: number, out: Vector): Vector {
  read(a, x, facets[d * f], d);
  subtract(b, read(b, x, facets[d * f + 1], d), a);
  if (d === 3) subtract(c, read(c, x, facets[3 * f + 2], 3), a);
  else c.fill(0)[2] = 1;
  return normalise(cross(out, b, c));
}

function forEachFacePoint(map: WallMap, isSolid: readonly boolean[], apart: number, visit: Visitor): void {
  const { dimension: d, body } = map;
  for (let f = 0; f < body.length; f++) {
    normalOf(map, f, normal);
    const count = Math.min(MOST_SAMPLES, Math.ceil(Math.max(norm(b), d === 3 ? norm(c) : 0) / apart));
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < (d === 3 ? count - i : 1); j++) {
        combine(point, a, (i + 1 / d) / count, b);
        if (d === 3) combine(point, point, (j + 1 / 3) / count, c);
        visit(point, normal, f);
        if (!isSolid[body[f]]) visit(point, scaled(outward, -1, normal), f);
      }
    }
  }
}

/** Along the rims of sheets and the sharp edges, looking out between their facets. In the plane those are points. */
function forEachEdgePoint(map: WallMap, apart: number, visit: Visitor): void {
  const { points: x, facets, dimension: d } = map;
  const twin = d === 3 ? twinsOf(facets) : twinsOfEnds(facets);
  const cornerAfter = (e: number, by: number): number => facets[e - (e % d) + ((e + by) % d)];
  /** Away from the facet of edge e, in its plane. It leaves the edge's start in a, and the edge in b. */
  const wayOut = (e: number, out: Vector): Vector => {
    read(a, x, facets[e], d);
    subtract(b, read(b, x, cornerAfter(e, d - 2), d), a);
    subtract(out, a, read(out, x, cornerAfter(e, d - 1), d));
    return normalise(d === 3 ? combine(out, out, -inner(out, b) / inner(b, b), b) : out);
  };
  for (let e = 0; e < facets.length; e++) {
    if (twin[e] > e) wayOut(twin[e], other);
    else if (twin[e] === NO_EDGE) other.fill(0);
    else continue;
    if (!(inner(wayOut(e, outward), other) > -SHARP)) continue;
    normalise(combine(outward, outward, 1, other));
    const count = Math.max(1, Math.min(MOST_SAMPLES, Math.ceil(norm(b) / apart)));
    for (let k = 0; k < count; k++) visit(combine(point, a, (k + 0.5) / count, b), outward, Math.floor(e / d));
  }
}

/** For each end of each segment, the other end that is at the same point. */
function twinsOfEnds(ends: Int32Array): Int32Array {
  const twin = new Int32Array(ends.length).fill(NO_EDGE);
  const first = new Int32Array(ends.length + 1).fill(NO_EDGE);
  ends.forEach((point, e) => {
    if (first[point] === NO_EDGE) first[point] = e;
    else [twin[e], twin[first[point]]] = [first[point], e];
  });
  return twin;
}

/** The largest ball that touches a wall at a point, on the side of a unit vector, unless one of the radius `largest` fits. */
function grown(map: WallMap, at: Vector, way: Vector, facet: number, largest: number): Ball | undefined {
  let [radius, touched] = [largest, -1];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const f = map.nearest(combine(centre, at, radius, way), FIT * radius, foot);
    if (f < 0) break;
    touched = f;
    subtract(chord, foot, at);
    radius = inner(chord, chord) / (2 * inner(chord, way));
    if (!(radius > (1 - FIT) * largest)) return undefined;
  }
  if (touched < 0) return undefined;
  const second = combine(vector(), chord, -radius, way);
  return {
    centre: vector(centre),
    radius,
    ways: [scaled(vector(), -1, way), normalise(second)],
    facets: [facet, touched],
  };
}

/** Where a ball gets to as it moves between its walls to where they are nearer, unless they close to under the radius `least`. */
function narrowed(map: WallMap, start: Ball | undefined, least: number): Ball | undefined {
  if (!start || inner(...start.ways) > FACING.start) return undefined;
  let ball = start;
  for (let round = 0, share = 0.5; round < MOST_ROUNDS && ball.radius > least; round++) {
    // Flat walls would meet at radius / |slope| along the slope.
    const slope = scaled(vector(), 0.5, combine(vector(), ball.ways[0], 1, ball.ways[1]));
    const stride = (share * ball.radius) / norm(slope);
    if (norm(slope) < 1 - FIT || stride < ball.radius / 20)
      return inner(...ball.ways) < FACING.throat ? ball : undefined;
    const next = ballAt(map, combine(slope, ball.centre, stride / norm(slope), slope), ball.radius);
    if (next && inner(next.ways[0], next.ways[1]) < FACING.start && isAlike(ball, next)) ball = next;
    else share /= 2;
  }
  return undefined;
}

/** Whether two balls are in a passage of the same direction. */
function isAlike(first: Ball, second: Ball): boolean {
  return Math.abs(inner(first.ways[0], second.ways[0])) > SHARP;
}

/** The ball through a point, if it is smaller than `largest`. */
function ballAt(map: WallMap, within: Vector, largest: number): Ball | undefined {
  const at = vector();
  const facet = map.nearest(within, largest, at);
  if (facet < 0 || squaredSpan(within, at) === 0) return undefined;
  return grown(map, at, normalise(subtract(vector(), within, at)), facet, largest);
}
