// A hole that the wrapping has had to leave under water is closed, as a bump on the wall. One in a splash is left to the
// air instead: it is gone in a step, and a false wall there would take a blow.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { NO_FACET } from '../../geometry/barrier.js';
import { squaredDistance } from '../../geometry/space.js';
import { REFINE } from '../../thresholds.js';
import { AT_HOLE, ON_SURFACE } from '../mesh.js';
import { holesAmong } from './fans.js';
import type { FormerSurface } from './former-surface.js';

/** Marks the corners of the holes to be closed, among those that some `faces` bound. `horizon` is about as long as a step. */
export function markHoles(
  faces: readonly number[][],
  { role, particles }: FormerSurface,
  barrier: SolidBarrier,
  horizon: number,
): void {
  const { velocity, size, facet } = particles;
  const bends = (i: number): boolean =>
    facet.subarray(3 * i, 3 * i + 3).some((f) => f !== NO_FACET && barrier.facets.deforms[f]);
  const part = (i: number, j: number): boolean =>
    horizon * Math.sqrt(squaredDistance(velocity, i, j, 3)) > REFINE.roughStrain * size[i];
  // On a wall that bends, a single node would take the blow, and the steps that this shortens would hide the splash.
  const isInSplash = (corners: number[]): boolean =>
    corners.some((i) => role[i] & ON_SURFACE && corners.some((j) => part(i, j) || bends(j)));
  for (let i = 0; i < particles.count; i++) role[i] &= ~AT_HOLE;
  for (const hole of holesAmong(faces)) {
    const corners = hole.flatMap((f) => faces[f]);
    if (!isInSplash(corners)) for (const i of corners) role[i] |= AT_HOLE;
  }
}
