import type { Point } from '../points.js';
import { between, boundsOf, distance } from '../points.js';
import type { Space } from '../space.js';

/** A closed outline. The last corner joins the first, and the inside is on the left. */
export type Ring = readonly Point[];

/** The corner at `index`, counted round and round the ring. */
export function corner(ring: Ring, index: number): Point {
  return ring[(index + ring.length) % ring.length];
}

/** Twice the area of the triangle abc: positive when it runs anticlockwise. */
export function orientation(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** The angle by which the ring turns left at a corner, in radians. */
export function turnAt(ring: Ring, index: number): number {
  const [a, b, c] = [corner(ring, index - 1), ring[index], corner(ring, index + 1)];
  return Math.atan2(orientation(a, b, c), (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]));
}

/** Positive for an anticlockwise ring, negative for a hole. */
export function signedArea(ring: Ring): number {
  return ring.reduce((sum, point, k) => sum + orientation(ring[0], point, corner(ring, k + 1)), 0) / 2;
}

export function totalArea(rings: readonly Ring[]): number {
  return rings.reduce((sum, ring) => sum + signedArea(ring), 0);
}

export function perimeter(ring: Ring): number {
  return ring.reduce((sum, point, k) => sum + distance(point, corner(ring, k + 1)), 0);
}

export function centroid(ring: Ring): Point {
  const [origin] = ring;
  const area = signedArea(ring);
  return origin.map((start, axis) => {
    const moment = ring.reduce((sum, a, k) => {
      const b = corner(ring, k + 1);
      return sum + orientation(origin, a, b) * (a[axis] + b[axis] - 2 * start);
    }, 0);
    return start + moment / (6 * area);
  });
}

/** The ring without repeated corners, running anticlockwise. */
export function normalised(points: readonly Point[]): Ring {
  const ring = points.filter((point, k) => distance(point, corner(points, k + 1)) > 0);
  return signedArea(ring) < 0 ? ring.reverse() : ring;
}

/** Where along the segment from a to b the point nearest to (x, y) lies, from 0 to 1. */
export function nearestFraction(x: number, y: number, ax: number, ay: number, bx: number, by: number): number {
  const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
  return along > 0 ? Math.min(1, along) : 0;
}

/** A point at which a ring, or a line that is not `closed`, crosses or touches itself. */
export function selfCrossing(ring: Ring, closed = true): Point | undefined {
  const n = closed ? ring.length : ring.length - 1;
  const doubledBack = ring.find((_, k) => (closed || (k > 0 && k < n)) && Math.abs(turnAt(ring, k)) === Math.PI);
  if (doubledBack) return doubledBack;
  const edges = ring
    .slice(0, n)
    .map((a, index) => ({ index, a, b: corner(ring, index + 1), box: boundsOf([a, corner(ring, index + 1)]) }))
    .sort((p, q) => p.box.min[0] - q.box.min[0]);
  for (let i = 0; i < n; i++) {
    const p = edges[i];
    for (let j = i + 1; j < n && edges[j].box.min[0] <= p.box.max[0]; j++) {
      const q = edges[j];
      const apart = Math.abs(p.index - q.index);
      if (apart === 1 || (closed && apart === n - 1) || q.box.min[1] > p.box.max[1] || q.box.max[1] < p.box.min[1])
        continue;
      const [before, after] = [orientation(p.a, p.b, q.a), orientation(p.a, p.b, q.b)];
      if (before * after <= 0 && orientation(q.a, q.b, p.a) * orientation(q.a, q.b, p.b) <= 0) {
        return between(q.a, q.b, before === after ? 0 : before / (before - after));
      }
    }
  }
  return undefined;
}

function leftNormal(a: Point, b: Point): Point {
  const length = distance(a, b);
  return [(a[1] - b[1]) / length, (b[0] - a[0]) / length];
}

/** The corner b of the path abc, moved so that both of its edges shift left by `shift`. */
function mitre(a: Point, b: Point, c: Point, shift: number): Point {
  const [m, n] = [leftNormal(a, b), leftNormal(b, c)];
  const scale = shift / (1 + m[0] * n[0] + m[1] * n[1]);
  return [b[0] + scale * (m[0] + n[0]), b[1] + scale * (m[1] + n[1])];
}

/** The ring with every edge shifted to its left, by a distance far smaller than any edge. */
export function shiftedLeft(ring: Ring, shift: number): Ring {
  return ring.map((point, k) => mitre(corner(ring, k - 1), point, corner(ring, k + 1), shift));
}

/** A clockwise ring that wraps an open line at a small distance, with square ends. */
export function wrapped(line: readonly Point[], shift: number): Ring {
  const leftSide = (path: readonly Point[]): Point[] => {
    const last = path.length - 1;
    const [m, n] = [leftNormal(path[0], path[1]), leftNormal(path[last - 1], path[last])];
    return [
      [path[0][0] + shift * (m[0] - m[1]), path[0][1] + shift * (m[1] + m[0])],
      ...path.slice(1, -1).map((point, k) => mitre(path[k], point, path[k + 2], shift)),
      [path[last][0] + shift * (n[0] + n[1]), path[last][1] + shift * (n[1] - n[0])],
    ];
  };
  return [...leftSide(line), ...leftSide(line.toReversed())];
}

/** The volume that some rings enclose, holes apart. */
export function volumeOf(rings: readonly Ring[], space: Space): number {
  return rings.reduce((sum, ring) => sum + signedArea(ring) * space.depthAt(centroid(ring)[0]), 0);
}
