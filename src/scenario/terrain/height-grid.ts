// Heights on a regular grid, and the fewest triangles that follow them.

import Delatin from 'delatin';
import type { Point } from '../../geometry/points.js';
import { pointsIn } from '../../geometry/points.js';
import { TERRAIN } from '../../thresholds.js';
import { brief } from '../errors.js';
import { roundOff } from './roughness.js';

interface Heights {
  readonly columns: number;
  readonly rows: number;
  /** Row by row. NaN where there is no data. */
  readonly z: Float64Array;
}

export interface HeightGrid extends Heights {
  /** Where the first height lies, and the steps to the next column and the next row. */
  readonly first: Point;
  readonly toColumn: Point;
  readonly toRow: Point;
  /** Whether each height stands for a cell, so that the ground reaches half a step beyond the outer ones. */
  readonly ofCells: boolean;
}

/** The top of the ground, and what was done to the file's data to get it. */
export interface Relief {
  points: number[][];
  triangles: number[][];
  mended: string[];
}

/** What files write for "no data" without saying so. */
const BLANKS = [-9999, -99999, -32767, -32768];

export function isBlank(height: number): boolean {
  return !(Math.abs(height) < 1e6) || BLANKS.includes(height);
}

/** The grid must have some data. */
export function reliefOf(grid: HeightGrid, spacing: number): Relief {
  const { first, toColumn, toRow, columns, rows, ofCells } = grid;
  const gaps = grid.z.reduce((sum, z) => sum + Number(Number.isNaN(z)), 0);
  const [across, along] = [toColumn, toRow].map((step) =>
    Math.max(1, Math.floor((TERRAIN.finestCell * spacing) / Math.hypot(...step))),
  );
  const means = averaged(withGapsFilled(grid), across, along);
  const steps = [across * Math.hypot(...toColumn), along * Math.hypot(...toRow)];
  const rounded = roundOff(means.z, means.columns, steps, spacing);
  const [us, vs] = [stations(columns, across, ofCells), stations(rows, along, ofCells)];
  const heights = Float64Array.from({ length: us.length * vs.length }, (_, k) => {
    const [column, row] = [us[k % us.length].block, vs[Math.floor(k / us.length)].block];
    return means.z[row * means.columns + column];
  });

  const mesh = new Delatin(heights, us.length, vs.length);
  const tolerance = TERRAIN.tolerance * spacing;
  while (mesh.getMaxError() > tolerance && mesh.triangles.length < 3 * TERRAIN.mostTriangles) mesh.refine();
  const error = mesh.getMaxError();
  return {
    points: pointsIn(mesh.coords, 2).map(([u, v]) => [
      ...first.map((start, axis) => start + us[u].at * toColumn[axis] + vs[v].at * toRow[axis]),
      heights[v * us.length + u],
    ]),
    triangles: pointsIn(mesh.triangles, 3) as number[][],
    mended: [
      ...(gaps > 0
        ? [`${gaps} of its ${columns * rows} cells have no data, and were filled in from those round them`]
        : []),
      ...(across * along > 1 ? [`its heights were averaged over blocks of ${across} by ${along} cells`] : []),
      ...(rounded > tolerance
        ? [`bumps and edges that are finer than the spacing were rounded off, by up to ${brief(rounded, 2)} m`]
        : []),
      ...(error > tolerance
        ? [`its triangles are up to ${brief(error, 2)} m off its heights, as there is a limit to them`]
        : []),
    ],
  };
}

/** Along one side: the middle of each block of heights, and the two edges of the ground, which are level with the outer blocks. */
function stations(count: number, size: number, ofCells: boolean): { at: number; block: number }[] {
  const middles = Array.from({ length: Math.ceil(count / size) }, (_, block) => ({
    at: (block * size + Math.min(count, (block + 1) * size) - 1) / 2,
    block,
  }));
  const margin = ofCells ? 0.5 : 0;
  return [{ at: -margin, block: 0 }, ...middles, { at: count - 1 + margin, block: middles.length - 1 }].filter(
    ({ at }, k, all) => k === 0 || at > all[k - 1].at,
  );
}

/** The mean of the data in each block. */
function averaged(heights: Heights, across: number, along: number): Heights {
  if (across * along === 1) return heights;
  const [columns, rows] = [Math.ceil(heights.columns / across), Math.ceil(heights.rows / along)];
  const sums = new Float64Array(columns * rows);
  const counts = new Int32Array(columns * rows);
  for (let row = 0, k = 0; row < heights.rows; row++) {
    for (let column = 0; column < heights.columns; column++, k++) {
      if (Number.isNaN(heights.z[k])) continue;
      const block = Math.floor(row / along) * columns + Math.floor(column / across);
      sums[block] += heights.z[k];
      counts[block]++;
    }
  }
  return { columns, rows, z: sums.map((sum, block) => sum / counts[block]) };
}

/** As a membrane would span them: by Laplace's equation, from the solution on a grid that is twice as coarse. */
function withGapsFilled(heights: Heights): Heights {
  const { columns, rows } = heights;
  const gaps: number[] = [];
  for (let k = 0; k < heights.z.length; k++) if (Number.isNaN(heights.z[k])) gaps.push(k);
  if (gaps.length === 0) return heights;
  const coarse = withGapsFilled(averaged(heights, 2, 2));
  const z = heights.z.slice();
  for (const k of gaps) z[k] = coarse.z[(Math.floor(k / columns) >> 1) * coarse.columns + ((k % columns) >> 1)];
  for (let sweep = 0; sweep < TERRAIN.sweeps; sweep++) {
    for (const k of gaps) {
      const column = k % columns;
      const sides = z[column > 0 ? k - 1 : k] + z[column < columns - 1 ? k + 1 : k];
      z[k] = (sides + z[k >= columns ? k - columns : k] + z[k + columns < z.length ? k + columns : k]) / 4;
    }
  }
  return { columns, rows, z };
}
