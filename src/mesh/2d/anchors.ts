// Where the fluid's boundary sweeps over a corner that juts into it, a particle is anchored there.

import { nearestFraction } from '../../geometry/2d/polygon.js';
import { NO_FACET } from '../../geometry/barrier.js';
import type { Vector } from '../../geometry/vector.js';
import { REFINE, WALL } from '../../thresholds.js';
import type { PlaneDomain } from './domain.js';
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

/**
 * Frees the anchors on the free surface whose fluid is leaving the corner: back along the wall, away from it, or up its dry side.
 * One that has a wet side stays on that, until it peels off.
 */
export function weighCornerAnchors(
  { particles, mesh, facets }: PlaneDomain,
  past: ReadonlyMap<number, Vector>,
  mayClimb: (particle: number, facet: number) => boolean,
): void {
  const { facet, anchored } = particles;
  const { normal } = facets;
  const [BEFORE, AFTER] = [1, 2];
  const wetted = new Map<number, number>();
  for (let k = 0; k < 2 * mesh.faceCount; k++) {
    const i = mesh.faces[k];
    const side = k % 2 ? BEFORE : AFTER;
    if (anchored[i]) wetted.set(i, (wetted.get(i) ?? 0) | (mesh.faceWall[k >> 1] === NO_FACET ? 0 : side));
  }
  for (const [i, sides] of wetted) {
    if (facet[2 * i] === facet[2 * i + 1]) {
      anchored[i] = 0;
      facet[2 * i + 1] = NO_FACET;
    }
    if (!anchored[i] || sides === (BEFORE | AFTER)) continue;
    const [ux, uy] = past.get(i) ?? [0, 0];
    const across = (f: number): number => ux * normal[2 * f] + uy * normal[2 * f + 1];
    const [before, after] = [facet[2 * i], facet[2 * i + 1]];
    const f = sides === BEFORE ? before : after;
    const along = ux * normal[2 * f + 1] - uy * normal[2 * f];
    const liftsOff =
      sides === 0 ? across(before) + across(after) > 0 : across(f) * Math.tan(WALL.liftOff) > Math.abs(along);
    const recedes = sides === BEFORE ? along < 0 : sides === AFTER && along > 0;
    const dry = sides === BEFORE ? after : before;
    const climbs = sides !== 0 && mayClimb(i, dry);
    if (!liftsOff && !recedes && !climbs) continue;
    anchored[i] = 0;
    facet[2 * i] = climbs ? dry : sides === 0 ? NO_FACET : f;
    facet[2 * i + 1] = NO_FACET;
  }
}
