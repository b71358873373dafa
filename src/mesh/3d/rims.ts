// The rim of a plate has two edges. Where they are far nearer than the spacing, one row of anchors serves both, as on a
// sheet of no thickness, and the lenses make up the wedge that this cuts off. The corners keep a particle each if they can.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { JUTTING } from '../../geometry/3d/lining.js';
import { NO_FACET, type Place } from '../../geometry/barrier.js';
import { ALPHA, SPATIAL } from '../../thresholds.js';

/** The facets that an anchor stands for, besides those that it touches. It has none across a rim if it is `paired`. h is the spacing. */
export function facetsAcrossRim(
  { facets, lining, tree }: SolidBarrier,
  { point, facets: own }: Place,
  h: number,
  paired = own[2] !== NO_FACET,
): number[] {
  const reach = (paired ? SPATIAL.sameCorner : SPATIAL.thinRim) * h;
  const found: number[] = [];
  for (let k = tree.search(point, point, reach) - 1; k >= 0; k--) {
    const f = tree.found[k];
    const isKnown = (g: number): boolean => g !== NO_FACET && lining.patch[g] === lining.patch[f];
    if (own.some(isKnown) || found.some(isKnown)) continue;
    for (let e = 3 * f; e < 3 * f + 3; e++) {
      if (lining.kind[e] !== JUTTING) continue;
      const distance = facets.distanceToEdge(e, point);
      const isBehind =
        facets.gap(f, point) < 0 && own.some((g) => g !== NO_FACET && facets.alignment(f, g) < ALPHA.opposed);
      if (distance > (isBehind ? reach : SPATIAL.sameCorner * h)) continue;
      found.push(f);
      break;
    }
  }
  return found;
}

/** Whether anchor `other` is on the edge across a thin rim from an anchor that is free to slide, and so can stand for it. */
export function isAcrossRim(barrier: SolidBarrier, anchor: Place, other: Place, h: number): boolean {
  const { patch } = barrier.lining;
  if (!anchor.anchored || !other.anchored || anchor.facets[2] !== NO_FACET) return false;
  return facetsAcrossRim(barrier, anchor, h).some((f) =>
    other.facets.some((g) => g !== NO_FACET && patch[g] === patch[f]),
  );
}

/** Whether two anchors at one point are where an edge passes through a thin wall, one on each side. */
export function arePartedByWall(barrier: SolidBarrier, anchor: Place, other: Place, h: number): boolean {
  const { patch } = barrier.lining;
  const seen = [...anchor.facets, ...facetsAcrossRim(barrier, anchor, h)].map((f) => patch[f]);
  const wall = other.facets[2];
  return (
    wall !== NO_FACET && !seen.includes(patch[wall]) && barrier.facets.alignment(anchor.facets[2], wall) < ALPHA.opposed
  );
}
