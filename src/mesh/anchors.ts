// Where the fluid's boundary sweeps over a corner that juts into it, a particle is anchored there.
import { NO_FACET } from '../geometry/facets.js';
import { nearestFraction } from '../geometry/polygon.js';
import { REFINE, WALL } from '../thresholds.js';
import type { Outline } from './outline.js';

/** The edge cuts a wall, but no corner near it could mend that. */
export const UNMENDABLE = -2;

/**
 * The facet that ends in the corner which edge a → b cuts off most deeply; NO_FACET if it cuts off
 * none that matters; or UNMENDABLE.
 */
export function cutCorner(outline: Outline, a: number, b: number): number {
  const { facets } = outline.glider;
  const { position: x, size } = outline.particles;
  const [ax, ay, bx, by] = [x[2 * a], x[2 * a + 1], x[2 * b], x[2 * b + 1]];
  const entry = facets.firstHit(ax, ay, bx, by);
  if (entry === NO_FACET) return NO_FACET;

  // From where the edge enters the body, the part that it cuts off lies ahead and on its left, as far as
  // the first facet that has b in front of it.
  const length = Math.sqrt((bx - ax) ** 2 + (by - ay) ** 2);
  let deepest = NO_FACET;
  let greatestDepth = WALL.deepestCut * size[a];
  let f = entry;
  do {
    const next = facets.next[f];
    const cx = facets.origin[2 * next] - ax;
    const cy = facets.origin[2 * next + 1] - ay;
    const left = ((bx - ax) * cy - (by - ay) * cx) / length;
    if (left < -WALL.skin * size[a]) break;
    const along = ((bx - ax) * cx + (by - ay) * cy) / length;
    const depth = Math.sqrt(left ** 2 + Math.max(0, -along, along - length) ** 2);
    if (depth > REFINE.longestInnerEdge * size[a]) return UNMENDABLE;
    if (depth > greatestDepth && facets.turn[f] < 0) {
      deepest = f;
      greatestDepth = depth;
    }
    f = next;
  } while (f !== entry && facets.gap(f, bx, by) < -facets.tolerance);
  return deepest;
}

/** Splits every edge of the outline that cuts a wall, at the corner that it cuts off. */
export function anchorCutCorners(outline: Outline): void {
  const { glider, particles } = outline;
  const { facets } = glider;
  // Each split mends a corner, so this bound is met only where bodies overlap.
  let splitsLeft = outline.edgeCount;
  for (let e = 0; e < outline.edgeCount && splitsLeft > 0; e++) {
    const a = outline.ends[2 * e];
    const b = outline.ends[2 * e + 1];
    const f = cutCorner(outline, a, b);
    if (f < 0) continue;
    const next = facets.next[f];
    const [cx, cy] = [facets.origin[2 * next], facets.origin[2 * next + 1]];
    const x = particles.position;
    const hiddenFrom = (i: number): boolean => facets.firstHit(x[2 * i], x[2 * i + 1], cx, cy) !== NO_FACET;
    if (hiddenFrom(a) && hiddenFrom(b)) continue;
    glider.anchorAfter(f);
    outline.split(e, nearestFraction(cx, cy, x[2 * a], x[2 * a + 1], x[2 * b], x[2 * b + 1]));
    splitsLeft--;
    e--;
  }
}
