// Which closed pieces cut themselves, which meet, and which lie in which.

import { Solid } from '../../../geometry/3d/solid.js';
import type { Surface } from '../../../geometry/3d/surface.js';
import { areasOf, combined, coordinatesOf, middleOf, sizeOf } from '../../../geometry/3d/surface.js';
import type { Point } from '../../../geometry/points.js';
import { vector } from '../../../geometry/vector.js';
import { cutsIn, randomFrom, shaken } from './cuts.js';
import { offset } from './openings.js';
import { SHAKE, SWELL } from './union.js';

/** Pieces touch if they are within this many swellings. */
export const TOUCHING = 3;
/** A piece stands in a space if this share of its surface does, and it has less than this share of the volume. */
const STANDS_IN = { area: 0.6, volume: 0.9 };

/** A point near where a piece passes through itself, if it does. */
export function selfCutOf(piece: Surface): Point | undefined {
  const x = shaken(coordinatesOf(piece), SHAKE * sizeOf(piece), randomFrom(0));
  const [cut] = cutsIn(x, piece.triangles, false);
  if (!cut) return undefined;
  const areas = areasOf(piece);
  return middleOf(piece, cut.triangles[Number(areas[cut.triangles[1]] < areas[cut.triangles[0]])]);
}

export interface Nesting {
  /** For each piece, how many it lies in, and whether it touches or cuts another. */
  readonly depths: readonly number[];
  readonly meets: readonly boolean[];
}

/**
 * Of pieces that face outwards. One lies in another if it is wholly inside. If that other is a space, which is a hollow or
 * the inside of a container, it may also touch the wall, or be sunk in it.
 */
export function nestingOf(pieces: readonly Surface[], isContainer: boolean): Nesting {
  if (pieces.length === 1) return { depths: [0], meets: [false] };
  const swell = SWELL * sizeOf(combined(pieces));
  const swollen = combined(pieces.map((piece) => offset(piece, swell)));
  const owner = pieces.flatMap(({ triangles }, k) => Array<number>(triangles.length / 3).fill(k));
  const met = pieces.map(() => new Set<number>());
  const meet = (a: number, b: number): void => {
    met[a].add(b);
    met[b].add(a);
  };
  const x = shaken(coordinatesOf(swollen), (SHAKE / SWELL) * swell, randomFrom(0));
  for (const {
    triangles: [s, t],
  } of cutsIn(x, swollen.triangles, false))
    if (owner[s] !== owner[t]) meet(owner[s], owner[t]);

  const solids = pieces.map((piece) => new Solid(piece));
  const order = [...pieces.keys()].sort((a, b) => solids[b].volume - solids[a].volume);
  const depths = pieces.map(() => 0);
  const reach = TOUCHING * swell;
  const liesIn = (inner: number, outer: number): boolean => {
    const [{ bounds, volume }, around] = [solids[inner], solids[outer]];
    if (bounds.min.some((low, axis) => low > around.bounds.max[axis] || bounds.max[axis] < around.bounds.min[axis]))
      return false;
    const { outline } = pieces[inner];
    if (outline.some((point) => around.tree.distance(vector(point), reach) < reach)) meet(inner, outer);
    if (!met[inner].has(outer)) return around.holds(outline[0]);
    const isSpace = (depths[outer] % 2 === 0) === isContainer;
    return (
      isSpace &&
      volume < STANDS_IN.volume * around.volume &&
      shareIn(offset(pieces[inner], -reach), around) > STANDS_IN.area
    );
  };
  order.forEach((inner, rank) => {
    for (const outer of order.slice(0, rank))
      if (liesIn(inner, outer)) depths[inner] = Math.max(depths[inner], depths[outer] + 1);
  });
  return { depths, meets: met.map((others) => others.size > 0) };
}

function shareIn(surface: Surface, solid: Solid): number {
  const areas = areasOf(surface);
  const inside = areas.reduce((sum, area, t) => sum + (solid.holds(middleOf(surface, t)) ? area : 0), 0);
  return inside / areas.reduce((sum, area) => sum + area, 0);
}
