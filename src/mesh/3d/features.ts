// The creases of the place where the fluid starts: those of each wall and of each fluid's shape, and the lines along which two cross.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { JUTTING, SMOOTH } from '../../geometry/3d/lining.js';
import { nextCorner } from '../../geometry/3d/triangle.js';
import { SLACK } from '../../geometry/barrier.js';
import type { Vector } from '../../geometry/vector.js';
import { combine, cross, inner, normalise, read, scaled, subtract, vector, vectors } from '../../geometry/vector.js';
import { SEED } from '../../thresholds.js';

/** Surfaces that face the fluid. The bodies' walls hold particles, and the fluids' own shapes do not. */
export interface Sheet {
  readonly barrier: SolidBarrier;
  readonly isWall: boolean;
}

/** A point at which an edge of one wall meets another wall. */
export interface Pin {
  readonly point: Vector;
  readonly inward: Vector;
  /** The two facets of the edge, and then the other wall's. */
  readonly walls: readonly number[];
  readonly juts: boolean;
}

/** A straight piece of a crease. */
export interface Crease {
  readonly from: Vector;
  readonly to: Vector;
  /** A step this way from it is a step in front of both its surfaces. */
  readonly inward: Vector;
  /** The facets of walls that it lies on. */
  readonly walls: readonly number[];
  readonly juts: boolean;
  /** Whether its start and its end are corners of its surface. */
  readonly corners: readonly [boolean, boolean];
  readonly pins: readonly Pin[];
}

/** Surfaces that cross more shallowly than this cosine are two drawings of one. */
const GLANCING = Math.cos(SEED.gentleCorner);

const [low, high] = vectors(2);

export function* creasesOf(sheets: readonly Sheet[]): Generator<Crease> {
  for (const sheet of sheets) yield* ownCreases(sheet);
  for (const [k, sheet] of sheets.entries()) for (const other of sheets.slice(k)) yield* crossings(sheet, other);
}

function normalOf({ facets }: SolidBarrier, f: number): Vector {
  return read(vector(), facets.normal, f, 3);
}

function cornerOf({ facets, lining }: SolidBarrier, k: number): Vector {
  return read(vector(), facets.points, lining.triangles[k], 3);
}

function inFrontOf(first: Vector, second: Vector): Vector {
  return scaled(vector(), 1 / Math.min(1, 1 + inner(first, second)), combine(vector(), first, 1, second));
}

/** The way from a crease into open space. */
function inwardOf(barrier: SolidBarrier, e: number): Vector {
  const { facets, lining } = barrier;
  return lining.kind[e] === JUTTING
    ? normalise(combine(vector(), facets.outward(e, vector()), 1, facets.outward(lining.twin[e], vector())))
    : inFrontOf(normalOf(barrier, (e / 3) | 0), normalOf(barrier, facets.beyond(e)));
}

/** If a point of facet g is on a crease of facet f. */
function pinsAt(barrier: SolidBarrier, point: Vector, f: number, g: number): Pin[] {
  const { facets, lining } = barrier;
  const edges = [3 * f, 3 * f + 1, 3 * f + 2].filter(
    (e) =>
      lining.kind[e] !== SMOOTH &&
      Math.abs(inner(facets.along(e, vector()), normalOf(barrier, g))) > Math.sin(SEED.gentleCorner) &&
      facets.distanceToEdge(e, point) < SLACK * facets.tolerance,
  );
  return edges.map((e) => {
    const [inward, along, normal] = [inwardOf(barrier, e), facets.along(e, vector()), normalOf(barrier, g)];
    return {
      point,
      inward: combine(inward, inward, (1 - inner(inward, normal)) / inner(along, normal), along),
      walls: [f, facets.beyond(e), g],
      juts: lining.kind[e] === JUTTING,
    };
  });
}

function* ownCreases({ barrier, isWall }: Sheet): Generator<Crease> {
  const { facets, lining, glider } = barrier;
  const bends = (e: number): boolean => {
    const next = glider.creaseAfter(e);
    return (
      lining.kind[next] !== lining.kind[e] ||
      inner(facets.along(e, vector()), facets.along(next, vector())) < Math.cos(SEED.sharpCorner)
    );
  };
  for (let e = 0; e < lining.kind.length; e++) {
    if (lining.kind[e] === SMOOTH || lining.twin[e] < e) continue;
    const own = [(e / 3) | 0, facets.beyond(e)];
    const juts = lining.kind[e] === JUTTING;
    yield {
      from: cornerOf(barrier, e),
      to: cornerOf(barrier, nextCorner(e)),
      inward: inwardOf(barrier, e),
      walls: isWall ? own : [],
      juts: juts && isWall,
      corners: [bends(lining.twin[e]), bends(e)],
      pins: [],
    };
  }
}

function* crossings(first: Sheet, second: Sheet): Generator<Crease> {
  const [a, b] = [first.barrier, second.barrier];
  // The pieces of one body may touch or cross too.
  const { shell } = a.lining;
  const lastShell = shell.reduce((most, lowest) => Math.max(most, lowest), 0);
  for (let f = 0; f < a.facets.count; f++) {
    if (a === b && shell[f] === lastShell) continue;
    for (const g of facetsNear(a, f, b)) {
      if (a === b && shell[g] <= shell[f]) continue;
      const own = cutByPlane(a, f, b, g);
      const other = own && cutByPlane(b, g, a, f);
      if (!own || !other || Math.abs(inner(normalOf(a, f), normalOf(b, g))) > GLANCING) continue;
      const along = cross(vector(), normalOf(a, f), normalOf(b, g));
      const inOrder = (p: Vector, q: Vector): number => inner(p, along) - inner(q, along);
      const [, from] = [own.sort(inOrder)[0], other.sort(inOrder)[0]].sort(inOrder);
      const [to] = [own[1], other[1]].sort(inOrder);
      if (inOrder(from, to) >= 0) continue;
      const walls = [...(first.isWall ? [f] : []), ...(second.isWall ? [g] : [])];
      yield {
        from,
        to,
        inward: inFrontOf(normalOf(a, f), normalOf(b, g)),
        walls,
        juts: false,
        corners: [false, false],
        pins: walls.length === 2 ? [from, to].flatMap((end) => [...pinsAt(a, end, f, g), ...pinsAt(a, end, g, f)]) : [],
      };
    }
  }
}

/** Those of another barrier whose boxes meet that of facet f. */
function facetsNear(
  { facets: { points }, lining: { triangles } }: SolidBarrier,
  f: number,
  { tree }: SolidBarrier,
): number[] {
  for (let axis = 0; axis < 3; axis++) {
    const along = (k: number): number => points[3 * triangles[3 * f + k] + axis];
    low[axis] = Math.min(along(0), along(1), along(2));
    high[axis] = Math.max(along(0), along(1), along(2));
  }
  return Array.from({ length: tree.search(low, high, 0) }, (_, k) => tree.found[k]);
}

/** The ends of the line along which the plane of facet g cuts facet f, if it does. */
function cutByPlane(own: SolidBarrier, f: number, other: SolidBarrier, g: number): Vector[] | undefined {
  const corners = [0, 1, 2].map((k) => cornerOf(own, 3 * f + k));
  const gaps = corners.map((corner) => other.facets.gap(g, corner));
  const ends = corners.flatMap((from, k) => {
    const next = (k + 1) % 3;
    return gaps[k] > 0 === gaps[next] > 0
      ? []
      : [combine(vector(), from, gaps[k] / (gaps[k] - gaps[next]), subtract(vector(), corners[next], from))];
  });
  return ends.length === 2 ? ends : undefined;
}
