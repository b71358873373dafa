// Points in staggered rows, which have one Delaunay triangulation, where a square lattice would flip at
// every tremor. Where the spacing varies, each band of it gets a lattice of its own.
import type { Box } from '../../geometry/points.js';
import { REFINE } from '../../thresholds.js';
import type { SizeField } from '../size-field.js';

type Visitor = (x: number, y: number, size: number) => void;

/** A block of the lattice that has at most this many points is not divided further. */
const SMALLEST_BLOCK = 16;

export function forEachLatticePoint(box: Box, sizes: SizeField, visit: Visitor): void {
  for (const { spacing, range } of sizes.bands()) visitBand(box, sizes, spacing, range, visit);
}

/** Visits the points of one lattice at which the size is within a range. */
function visitBand(
  { min, max }: Box,
  sizes: SizeField,
  spacing: number,
  [low, high]: readonly number[],
  visit: Visitor,
): void {
  const [columns, rows] = min.map((from, axis) => Math.max(1, Math.round((max[axis] - from) / spacing)));
  const xOf = (column: number): number => min[0] + ((max[0] - min[0]) * column) / columns;
  const yOf = (row: number): number => min[1] + ((max[1] - min[1]) * row) / rows;

  const visitBlock = (left: number, right: number, bottom: number, top: number): void => {
    const size = sizes.at(xOf((left + right) / 2), yOf((bottom + top) / 2));
    const spread = (REFINE.grading * Math.hypot(xOf(right) - xOf(left), yOf(top) - yOf(bottom))) / 2;
    if (size + spread < low || size - spread >= high) return;
    if ((right - left) * (top - bottom) <= SMALLEST_BLOCK || high === Infinity) {
      for (let row = bottom; row < top; row++) {
        for (let column = row % 2 ? left + 0.5 : Math.max(1, left); column < right; column++) {
          const here = sizes.at(xOf(column), yOf(row));
          if (here >= low && here < high) visit(xOf(column), yOf(row), here);
        }
      }
    } else if (right - left > top - bottom) {
      visitBlock(left, (left + right) >> 1, bottom, top);
      visitBlock((left + right) >> 1, right, bottom, top);
    } else {
      visitBlock(left, right, bottom, (bottom + top) >> 1);
      visitBlock(left, right, (bottom + top) >> 1, top);
    }
  };
  visitBlock(0, columns, 1, rows);
}
