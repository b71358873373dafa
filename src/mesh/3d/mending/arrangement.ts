// Splits triangles along the lines where others cut them, so that they meet only at edges.

import Delaunator from 'delaunator';
import { orient2d } from 'robust-predicates';
import { addToGroup } from '../../../geometry/3d/repeats.js';
import type { Surface } from '../../../geometry/3d/surface.js';
import { areaOf, nextCorner, pointOn, wayBetween, weighCorners } from '../../../geometry/3d/triangle.js';
import type { Point } from '../../../geometry/points.js';
import { between, distance, pointAt, pointsIn } from '../../../geometry/points.js';
import type { Vector } from '../../../geometry/vector.js';
import { asPoint, combine, cross, inner, normalise, read, subtract, vector } from '../../../geometry/vector.js';
import { Constraints } from '../../2d/constraints.js';
import { MOST, TooTangled } from './bounds.js';
import type { Cut, Piercing } from './cuts.js';

/** Part of a cut, in one of its two triangles. */
interface Line {
  readonly ends: readonly number[];
  readonly other: number;
}

/** It is worked out among points that were moved apart. Each new point has a place among those that were drawn too. */
export class Arrangement {
  readonly moved: Point[];
  readonly drawn: Point[];
  readonly corners: number[] = [];
  /** The triangle that each is a part of. */
  readonly parent: number[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly onEdge = new Map<string, number[]>();
  private readonly triangles: Int32Array;

  /** A point may stray from where it was found by `reach`, to lie on all its triangles as they were drawn. */
  constructor(
    surface: Surface,
    private readonly original: Float64Array,
    private readonly x: Float64Array,
    private readonly reach: number,
  ) {
    this.triangles = surface.triangles;
    this.moved = pointsIn(x, 3);
    this.drawn = [...surface.outline];
  }

  /** Returns false if round-off spoilt it, which another shake will mend. */
  split(cuts: readonly Cut[]): boolean {
    const lines = new Map<number, Line[]>();
    for (const { triangles, ends: given } of cuts) {
      if (given.length !== 2) return false;
      const ends = given.map((end) => (typeof end === 'number' ? end : this.pierced(end)));
      for (const k of [0, 1]) addToGroup(lines, triangles[k], { ends, other: triangles[1 - k] });
    }
    for (let t = 0; 3 * t < this.triangles.length; t++) {
      const own = lines.get(t);
      const parts = own ? this.partsOf(t, own) : this.triangles.subarray(3 * t, 3 * t + 3);
      if (!parts) return false;
      for (const corner of parts) if (this.corners.push(corner) % 3 === 0) this.parent.push(t);
    }
    return true;
  }

  private add(key: string, moved: Point, drawn: Point): number {
    this.numbers.set(key, this.moved.length);
    this.drawn.push(drawn);
    return this.moved.push(moved) - 1;
  }

  private heightOver(x: Float64Array, t: number, point: Point): number {
    const from = read(vector(), x, this.triangles[3 * t], 3);
    return inner(this.normalOf(x, t), subtract(from, vector(point), from));
  }

  private normalOf(x: Float64Array, t: number): Vector {
    return normalise(areaOf(vector(), x, this.triangles, t));
  }

  private pierced([low, high, t]: Piercing): number {
    const key = `${low} ${high} through ${t}`;
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    const [found, exact] = [this.x, this.original].map((x) => {
      const [before, after] = [low, high].map((end) => this.heightOver(x, t, pointAt(x, end, 3)));
      return Math.max(0, Math.min(1, before / (before - after)));
    });
    const [from, to] = [this.drawn[low], this.drawn[high]];
    const share = Math.abs(exact - found) * distance(from, to) < this.reach ? exact : found;
    const point = this.add(key, between(this.moved[low], this.moved[high], found), between(from, to, share));
    addToGroup(this.onEdge, `${low} ${high}`, point);
    return point;
  }

  /** The point where three triangles meet, which has been found in the first. */
  private met(three: readonly number[], moved: Point): number {
    const key = three.toSorted((a, b) => a - b).join();
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    const weights = weighCorners(vector(), this.x, this.triangles, three[0], vector(moved));
    const found = asPoint(pointOn(vector(), this.original, this.triangles, three[0], weights), 3);
    const normals = three.map((t) => this.normalOf(this.original, t));
    const exact = three.reduce((point, t, k) => {
      const way = cross(vector(), normals[(k + 1) % 3], normals[(k + 2) % 3]);
      return combine(point, point, -this.heightOver(this.original, t, found) / inner(way, normals[k]), way);
    }, vector(found));
    return this.add(key, moved, distance(asPoint(exact, 3), found) < this.reach ? asPoint(exact, 3) : found);
  }

  private inOrderFrom(start: number, points: readonly number[]): number[] {
    const away = (point: number): number => distance(this.moved[start], this.moved[point]);
    return [start, ...points.toSorted((a, b) => away(a) - away(b))];
  }

  private partsOf(t: number, lines: readonly Line[]): number[] | undefined {
    if (lines.length > MOST.cutsInOne) throw new TooTangled(`over ${MOST.cutsInOne} triangles cut one`);
    const { triangles, x, moved } = this;
    const origin = read(vector(), x, triangles[3 * t], 3);
    const u = normalise(wayBetween(vector(), x, triangles[3 * t], triangles[3 * t + 1]));
    const v = cross(vector(), this.normalOf(x, t), u);
    const flat = (point: number): Point => {
      const arm = subtract(vector(), vector(moved[point]), origin);
      return [inner(arm, u), inner(arm, v)];
    };
    const rim = [3 * t, 3 * t + 1, 3 * t + 2].flatMap((e) => {
      const [a, b] = [triangles[e], triangles[nextCorner(e)]];
      return this.inOrderFrom(a, this.onEdge.get(`${Math.min(a, b)} ${Math.max(a, b)}`) ?? []);
    });
    const spans = lines.map(({ ends }) => ends.map(flat));
    const stops = lines.map(({ ends }) => [ends[1]]);
    lines.forEach(({ ends, other }, i) => {
      for (let j = 0; j < i; j++) {
        const share = crossingShare(spans[i], spans[j]);
        if (share === undefined || lines[j].ends.some((end) => ends.includes(end))) continue;
        const point = this.met([t, other, lines[j].other], between(moved[ends[0]], moved[ends[1]], share));
        if (this.numbers.size > 2 * MOST.cuts)
          throw new TooTangled(`its triangles cross at over ${2 * MOST.cuts} points`);
        for (const k of [i, j]) stops[k].push(point);
      }
    });
    return triangulatedWithin(
      rim,
      lines.map(({ ends }, k) => this.inOrderFrom(ends[0], stops[k])),
      flat,
    );
  }
}

/** How far along the first of two segments they cross, if they do. */
function crossingShare([a, b]: readonly Point[], [c, d]: readonly Point[]): number | undefined {
  const turn = (p: Point, q: Point, r: Point): number => orient2d(p[0], p[1], q[0], q[1], r[0], r[1]);
  const [before, after] = [turn(c, d, a), turn(c, d, b)];
  return before * after < 0 && turn(a, b, c) * turn(a, b, d) < 0 ? before / (before - after) : undefined;
}

/** The triangles inside an anticlockwise rim, with some chains of points among their edges. */
function triangulatedWithin(rim: number[], chains: number[][], flat: (point: number) => Point): number[] | undefined {
  const points = [...new Set([...rim, ...chains.flat()])];
  const local = new Map(points.map((point, k) => [point, k]));
  const places = points.flatMap(flat);
  // A frame keeps the rim, whose points are almost in line, off the hull.
  const far = 4 * places.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const mesh = new Delaunator(Float64Array.from([...places, -far, -far, far, -far, far, far, -far, far]));
  const edges = [[...rim, rim[0]], ...chains].flatMap((chain) =>
    chain.slice(1).map((point, k) => [local.get(chain[k]), local.get(point)] as [number, number]),
  );
  if (new Set(mesh.triangles).size < points.length + 4) return undefined;
  try {
    const constraints = new Constraints(mesh);
    for (const [a, b] of edges) constraints.constrainOne(a, b);
  } catch {
    return undefined;
  }
  // Its triangles are clockwise, so those inside run against the rim.
  const { triangles, halfedges } = mesh;
  const isOnRim = (e: number): boolean =>
    triangles[e] < rim.length &&
    triangles[e] === (triangles[nextCorner(e)] + 1) % rim.length &&
    triangles[nextCorner(e)] < rim.length;
  const within = new Set([...triangles.keys()].filter(isOnRim).map((e) => (e / 3) | 0));
  for (const t of within) {
    for (let e = 3 * t; e < 3 * t + 3; e++) {
      if (triangles[e] >= points.length) return undefined;
      if (!isOnRim(e)) within.add((halfedges[e] / 3) | 0);
    }
  }
  return [...within].flatMap((t) => [2, 1, 0].map((k) => points[triangles[3 * t + k]]));
}
