// Bushes, boulders and the noise of a survey make sharp edges that lie closer than the particles. The flow cannot go round
// those, and each would get an anchor. So they are rounded off, and their drag is left to the wall's friction.

import { turnOver } from '../../geometry/3d/lining.js';
import { twinsOf } from '../../geometry/3d/surface.js';
import { nextCorner } from '../../geometry/3d/triangle.js';
import { boundsOf, distance, type Point } from '../../geometry/points.js';
import { TERRAIN, WALL } from '../../thresholds.js';

/**
 * Relaxes each height at which the ground turns sharply, along the rows or the columns whose `steps` are under the
 * spacing. Smooth ground stays as it is. Returns the most that a height has moved.
 */
export function roundOff(z: Float64Array, columns: number, steps: readonly number[], spacing: number): number {
  const given = z.slice();
  const relax = (stride: number, step: number): boolean => {
    const sharpest = Math.tan(Math.min(WALL.juttingCorner, step / (TERRAIN.leastRadius * spacing)));
    let moved = false;
    for (let k = stride; k < z.length - stride; k++) {
      const [before, after] = [(z[k] - z[k - stride]) / step, (z[k + stride] - z[k]) / step];
      if (Math.abs(after - before) <= sharpest * (1 + before * after)) continue;
      if (stride === 1 && (k % columns === 0 || k % columns === columns - 1)) continue;
      z[k] += (step * (after - before)) / 4;
      moved = true;
    }
    return moved;
  };
  for (let sweep = 0, moved = true; moved && sweep < TERRAIN.sweeps; sweep++)
    moved = [1, columns].map((stride, axis) => steps[axis] < spacing && relax(stride, steps[axis])).includes(true);
  return z.reduce((most, height, k) => Math.max(most, Math.abs(height - given[k])), 0);
}

/** Whether short edges jut out all over some triangles, which face up. */
export function isRough(points: readonly Point[], triangles: readonly Point[], spacing: number): boolean {
  const [x, corners] = [Float64Array.from(points.flat()), Int32Array.from(triangles.flat())];
  let jutting = 0;
  for (const [e, twin] of twinsOf(corners).entries()) {
    const length = twin > e ? distance(points[corners[e]], points[corners[nextCorner(e)]]) : Infinity;
    if (length < spacing && turnOver(x, corners, e, twin) < -WALL.juttingCorner) jutting += length;
  }
  const { min, max } = boundsOf(points);
  return jutting * spacing > TERRAIN.roughShare * (max[0] - min[0]) * (max[1] - min[1]);
}
