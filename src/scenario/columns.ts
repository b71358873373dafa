// Measures a region by upright columns through it.

import type { Box, Extent, Point } from '../geometry/points.js';
import type { Drafting } from './drafting.js';

const GOLDEN = (Math.sqrt(5) - 1) / 2;

export interface Column {
  readonly position: Point;
  /** The heights at which it enters the region and leaves it, in turn. */
  readonly ends: readonly number[];
  /** The level area that it stands for. */
  readonly area: number;
}

/** Of `count` that are spread evenly over a box, those that meet the region. In space they are in no rows, so no wall lines up with them. */
export function columnsThrough(region: Extent, { min, max }: Box, count: number, drafting: Drafting): Column[] {
  const sides = max.slice(0, -1).map((high, axis) => high - min[axis]);
  const share = sides.reduce((product, side) => product * side) / count;
  const endsAt = drafting.plumb(region);
  return Array.from({ length: count }, (_, k) => {
    const position = sides.map(
      (side, axis) => min[axis] + side * (axis === 0 ? (k + 0.5) / count : ((k + 0.5) * GOLDEN) % 1),
    );
    return { position, ends: endsAt(position), area: share * drafting.space.depthAt(position[0]) };
  }).filter(({ ends }) => ends.length > 0);
}

/** The volume of some columns under a height, which is asked for each by its position or its index. */
export function volumeUnder(columns: readonly Column[], height: (position: Point, index: number) => number): number {
  let volume = 0;
  for (let c = 0; c < columns.length; c++) {
    const { position, ends, area } = columns[c];
    const top = height(position, c);
    for (let k = 0; k < ends.length; k++) volume += (k % 2 ? area : -area) * Math.min(ends[k], top);
  }
  return volume;
}
