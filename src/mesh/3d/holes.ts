// A hole that the wrapping has had to leave under water is closed, as a bump on the wall.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { NO_FACET } from '../../geometry/barrier.js';
import { AT_HOLE, ON_SURFACE } from '../mesh.js';
import { holesAmong } from './fans.js';
import type { FormerSurface } from './former-surface.js';

/**
 * Marks the corners of the open `faces`. A hole that reaches from a wall that bends to the air stays open: it may be a
 * splash, and closing that would load a single node with its blow.
 */
export function markHoles(faces: readonly number[][], { role, particles }: FormerSurface, barrier: SolidBarrier): void {
  const bends = (i: number): boolean =>
    particles.facet.subarray(3 * i, 3 * i + 3).some((f) => f !== NO_FACET && barrier.facets.deforms[f]);
  for (let i = 0; i < particles.count; i++) role[i] &= ~AT_HOLE;
  for (const hole of holesAmong(faces)) {
    const corners = hole.flatMap((f) => faces[f]);
    if (corners.some((i) => role[i] & ON_SURFACE) && corners.some(bends)) continue;
    for (const i of corners) role[i] |= AT_HOLE;
  }
}
