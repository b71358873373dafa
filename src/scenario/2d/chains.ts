// Joins loose curves end to end, in whatever order and direction they were drawn.
import { boundsOf, distance, longestSide, type Point } from '../../geometry/points.js';

/** Ends meet within these shares of the drawing's size. The closest are joined first, so that short curves survive. */
const GAPS = [1e-9, 1e-6, 1e-4];
/** More ends than this in one spot are a tangle, which is left as it is. */
const MOST_IN_CELL = 16;

export interface Chain {
  /** A closed one does not repeat its first. */
  readonly points: readonly Point[];
  readonly closed: boolean;
  /** Of its first curve. */
  readonly layer: string;
}

export const sizeOf = (points: readonly Point[]): number => longestSide(boundsOf(points));

/** Where three or more ends meet, none are joined. */
export function chained(curves: readonly Chain[]): Chain[] {
  const size = sizeOf(curves.flatMap(({ points }) => points));
  const real = curves.filter(({ points }) => sizeOf(points) > GAPS[0] * size);
  const chains = GAPS.reduce((all, gap) => joined(all, gap * size), withoutCopies(real, GAPS[1] * size));
  // What is left of this size is a slip of the hand.
  return chains.filter(({ points }) => sizeOf(points) > GAPS[1] * size);
}

/** A curve that was drawn twice, either way round, counts once. */
function withoutCopies(curves: readonly Chain[], grain: number): Chain[] {
  const keyOf = ({ points }: Chain): string =>
    points
      .map((point) => point.map((value) => Math.round(value / grain)).join())
      .sort()
      .join(' ');
  return [...new Map(curves.map((curve) => [keyOf(curve), curve])).values()];
}

/** For each end, the only other within a gap of it, if that has no other either. Chain k has the ends 2k and 2k + 1. */
function partnersOf(ends: readonly Point[], gap: number): (number | undefined)[] {
  const cells = new Map<string, number[]>();
  const keyOf = ([x, y]: Point, i = 0, j = 0): string => `${Math.floor(x / gap) + i} ${Math.floor(y / gap) + j}`;
  ends.forEach((end, k) => {
    const cell = cells.get(keyOf(end)) ?? [];
    if (cell.length < MOST_IN_CELL) cells.set(keyOf(end), [...cell, k]);
  });
  const only = ends.map((end, k) => {
    const around = [-1, 0, 1].flatMap((i) => [-1, 0, 1].flatMap((j) => cells.get(keyOf(end, i, j)) ?? []));
    const near = around.filter((other) => other !== k && distance(end, ends[other]) <= gap);
    return near.length === 1 ? near[0] : undefined;
  });
  return only.map((other, k) => (other !== undefined && only[other] === k ? other : undefined));
}

function joined(all: readonly Chain[], gap: number): Chain[] {
  const closes = ({ points }: Chain): boolean =>
    points.length > 3 && distance(points[0], points[points.length - 1]) <= Math.min(gap, GAPS[2] * sizeOf(points));
  const done = all.flatMap((chain) => {
    if (chain.closed) return [chain];
    return closes(chain) ? [{ ...chain, points: chain.points.slice(0, -1), closed: true }] : [];
  });
  const open = all.filter((chain) => !chain.closed && !closes(chain));
  const partners = partnersOf(
    open.flatMap(({ points }) => [points[0], points[points.length - 1]]),
    gap,
  );
  const used = new Set<number>();
  const follow = (first: number): void => {
    if (used.has(first >> 1)) return;
    const points: Point[] = [];
    let end: number | undefined = first;
    for (; end !== undefined && !used.has(end >> 1); end = partners[end ^ 1]) {
      used.add(end >> 1);
      const own = open[end >> 1].points;
      points.pop();
      for (const point of end & 1 ? own.toReversed() : own) points.push(point);
    }
    const closed = end === first;
    done.push({ points: closed ? points.slice(0, -1) : points, closed, layer: open[first >> 1].layer });
  };
  // From the free ends first. What is left after those are loops.
  for (const [end, partner] of partners.entries()) if (partner === undefined) follow(end);
  for (const end of partners.keys()) follow(end);
  return done;
}
