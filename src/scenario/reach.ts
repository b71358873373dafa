// How far from the origin a scene may lie. Round-off grows with the distance, and the walls' tolerances must grow with it.

import type { Shape } from '../geometry/points.js';
import { boundsOf } from '../geometry/points.js';
import { WALL } from '../thresholds.js';
import { brief, Fault, type Path } from './errors.js';

/** The length that those tolerances are shares of: the spacing, or more on a map. Refuses a shape that is too far off. */
export function grainFor({ outline }: Shape, spacing: number, path: Path): number {
  const { min, max } = boundsOf(outline);
  const reach = Math.max(...min.map(Math.abs), ...max.map(Math.abs));
  const furthest = WALL.furthest * (min.length === 3 ? WALL.coarsestGrain : 1);
  if (reach <= furthest * spacing) return Math.max(spacing, reach / WALL.furthest);
  throw new Fault(
    path,
    `reaches ${brief(reach)} m from the origin, which is over ${furthest === 1e6 ? 'a' : furthest / 1e6} million spacings. Move it nearer, or use a spacing of at least ${brief(reach / furthest)}.`,
  );
}
