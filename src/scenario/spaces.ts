import { Space } from '../geometry/space.js';
import { planeDrafting } from './2d/drafting.js';
import { SOLID_DRAFTING } from './3d/drafting.js';
import type { Drafting } from './drafting.js';

export const SPACES = { '2d': Space.PLANE, axisymmetric: Space.AXISYMMETRIC, '3d': Space.SOLID } as const;

export function draftingFor(space: Space): Drafting {
  return space.dimension === 3 ? SOLID_DRAFTING : planeDrafting(space);
}
