// A surface that cannot be used as it is becomes a grid of its highest points.

import { boundsOf } from '../../geometry/points.js';
import { TERRAIN } from '../../thresholds.js';
import type { HeightGrid, Relief } from './height-grid.js';

/** A node this far outside a triangle, as a share of it, is still on it. */
const ROUND_OFF = 1e-9;

export function rasterised({ points, triangles }: Relief, spacing: number): HeightGrid {
  const { min, max } = boundsOf(points);
  const sides = [0, 1].map((axis) => max[axis] - min[axis]);
  const cell = Math.max(TERRAIN.finestCell * spacing, Math.sqrt((sides[0] * sides[1]) / TERRAIN.mostNodes));
  const [columns, rows] = sides.map((side) => Math.min(TERRAIN.mostNodes, Math.ceil(side / cell)) + 1);
  const [dx, dy] = [sides[0] / (columns - 1), sides[1] / (rows - 1)];
  const z = new Float64Array(columns * rows).fill(NaN);
  for (const corners of triangles) {
    const [[ax, ay, az], [bx, by, bz], [cx, cy, cz]] = corners.map((i) => [
      (points[i][0] - min[0]) / dx,
      (points[i][1] - min[1]) / dy,
      points[i][2],
    ]);
    const area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    if (area === 0) continue;
    for (let row = Math.ceil(Math.min(ay, by, cy) - ROUND_OFF); row <= Math.max(ay, by, cy) + ROUND_OFF; row++) {
      for (
        let column = Math.ceil(Math.min(ax, bx, cx) - ROUND_OFF);
        column <= Math.max(ax, bx, cx) + ROUND_OFF;
        column++
      ) {
        const b = ((column - ax) * (cy - ay) - (row - ay) * (cx - ax)) / area;
        const c = ((bx - ax) * (row - ay) - (by - ay) * (column - ax)) / area;
        if (Math.min(b, c, 1 - b - c) < -ROUND_OFF) continue;
        const height = az + b * (bz - az) + c * (cz - az);
        if (!(z[row * columns + column] > height)) z[row * columns + column] = height;
      }
    }
  }
  return { columns, rows, z, first: min.slice(0, 2), toColumn: [dx, 0], toRow: [0, dy], ofCells: false };
}
