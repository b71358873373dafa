// Anchors are weighed after each move. At time 0 there has been none, so the first solution must show which of them
// the fluid leaves, as it does the edge of a plate that is lifted from the surface.

import type { Walls } from '../bodies/walls.js';
import { Place, skinOf } from '../geometry/barrier.js';
import type { Vector } from '../geometry/vector.js';
import { normalise, read, scaled, subtract, vector, vectors } from '../geometry/vector.js';
import type { Domain } from '../mesh/domain.js';

const [point, by] = vectors(2);
const place = new Place();

/** Frees the anchors on the surface that the velocity v leaves. Returns whether there were any. */
export function weighFirstAnchors(domain: Domain, walls: Walls, v: Float64Array): boolean {
  const { particles, mesh, barrier } = domain;
  const { position, facet, anchored, dimension: d } = particles;
  const past = new Map<number, Vector>();
  for (const i of mesh.surface) {
    if (!particles.isOnWall(i)) continue;
    const flow = walls.velocityAt(facet[d * i], read(point, position, i, d), false, vector());
    subtract(flow, read(by, v, i, d), flow);
    // A waterline that is drawn on an edge lies a skin's width beside it.
    barrier.glide(particles.placeOf(i, place), scaled(by, 4 * skinOf(barrier.facets), normalise(vector(flow))));
    if (place.anchored && !anchored[i]) particles.put(i, place);
    if (anchored[i]) past.set(i, flow);
  }
  if (past.size > 0) domain.weighAnchors(past, () => false);
  return [...past.keys()].some((i) => !anchored[i]);
}
