// A new particle that is all but in a crease, or on an edge, is put there. Beside it, it would leave a sliver.

import { WALL } from '../../thresholds.js';
import { NO_FACET, Place, SLACK } from '../barrier.js';
import { combine, read, vectors } from '../vector.js';
import type { SolidBarrier } from './barrier.js';
import { JUTTING } from './lining.js';

const [normal, corner] = vectors(2);
const trial = new Place();

/** Puts a place that is on a wall into the creases with any others within reach, on the side of them that it is on. */
export function snapToCreases(barrier: SolidBarrier, place: Place, reach: number): void {
  const { facets } = barrier;
  const { point, facets: own } = place;
  for (const f of own[0] === NO_FACET || place.anchored ? [] : barrier.near(point, reach)) {
    const side = own.indexOf(NO_FACET);
    if (side < 0 || facets.gap(f, point) < -SLACK * facets.tolerance) continue;
    const isOwn = (g: number): boolean =>
      g !== NO_FACET && facets.body[g] === facets.body[f] && (facets.areAlike(f, g) || facets.areOnePatch(f, g));
    if (own.some(isOwn)) continue;
    trial.copy(place).facets[side] = f;
    if (
      barrier.settleInCrease(trial, reach / WALL.narrowestCorner) &&
      !trial.anchored &&
      isHollow(barrier, trial, side)
    )
      place.copy(trial);
  }
}

/** Anchors a place that is on one wall, if it is within reach of an edge of that which juts out. */
export function snapToEdge(barrier: SolidBarrier, place: Place, reach: number): void {
  const { facets, lining } = barrier;
  const { point, facets: own } = place;
  for (const f of own[0] === NO_FACET || own[1] !== NO_FACET ? [] : barrier.near(point, reach)) {
    for (let e = 3 * f; e < 3 * f + 3 && facets.areOnePatch(f, own[0]); e++) {
      if (lining.kind[e] !== JUTTING || facets.distanceToEdge(e, point) > reach) continue;
      combine(point, point, -facets.past(e, point), facets.outward(e, normal));
      combine(point, point, -facets.gap(f, point), read(normal, facets.normal, f, 3));
      place.on(f).facets[1] = facets.beyond(e);
      place.anchored = true;
      return;
    }
  }
}

/** Whether one of a place's facets lies in front of its others. */
function isHollow({ facets, lining }: SolidBarrier, { facets: own }: Place, side: number): boolean {
  const reachesPast = (f: number, g: number): boolean =>
    lining.triangles
      .subarray(3 * f, 3 * f + 3)
      .some((k) => facets.gap(g, read(corner, facets.points, k, 3)) > SLACK * facets.tolerance);
  return own.subarray(0, side).every((g) => reachesPast(own[side], g) && reachesPast(g, own[side]));
}
