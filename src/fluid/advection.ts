// Moves the particles with the velocity that was solved for.

import type { Contacts } from '../bodies/contacts.js';
import type { Walls } from '../bodies/walls.js';
import { NO_FACET, Place } from '../geometry/barrier.js';
import type { Vector } from '../geometry/vector.js';
import { combine, inner, norm, read, scaled, subtract, vector, vectors } from '../geometry/vector.js';
import type { Domain } from '../mesh/domain.js';
import { WALL } from '../thresholds.js';
import type { Flow } from './flow.js';
import { burstTrappedPools } from './sealed-pools.js';

const [by, way] = vectors(2);
const place = new Place();

export function advect(domain: Domain, flow: Flow, walls: Walls): void {
  const { particles, barrier } = domain;
  const { facet, size, count, dimension: d } = particles;
  const { velocity: v, step } = flow;
  flow.system.keepSubscales(walls, flow.pressure, v);
  facet.set(flow.contacts.touching.subarray(0, d * count));
  particles.velocity.set(v.subarray(0, d * count));
  particles.pressure.set(flow.pressure.subarray(0, count));
  particles.compression.set(flow.compression.subarray(0, count));
  const anchors = flowAtAnchors(domain, walls, v, false);
  flowPastAnchors(domain, anchors, v, step.dt);
  for (const i of domain.flight.move(v, step.dt)) {
    scaled(by, step.dt, read(by, v, i, d));
    if (!barrier.sweep(particles.placeOf(i, place), by, WALL.cornerReach * size[i])) domain.crushed.push(i);
    particles.put(i, place);
  }
  const moved = anchors.size > 0 && flowAtAnchors(domain, walls, v, true);
  walls.advance();
  landArrivals(domain, flow.contacts);
  flow.collisions.commit();
  burstTrappedPools(domain, walls);
  if (!moved) return;
  // A pressure that is not due to the flow shows that the surface should stand higher.
  domain.weighAnchors(moved, (i, dry) => {
    const past = moved.get(i) as Vector;
    return particles.pressure[i] > flow.properties.density[i] * inner(past, past) && !walls.bodyOf(dry).noSlip;
  });
}

/** A particle is aimed at the plane of one facet. If it slides past that on a wall that curves away, it ends just short. */
function landArrivals({ particles, barrier }: Domain, contacts: Contacts): void {
  for (const i of contacts.constrained.subarray(0, contacts.count)) {
    if (particles.isOnWall(i)) continue;
    barrier.glide(
      particles.placeOf(i, place),
      scaled(by, -WALL.deepestCut * particles.size[i], contacts.normalOf(i, 0, by)),
    );
    if (place.facets[0] !== NO_FACET) particles.put(i, place);
  }
}

/** The velocity of the fluid past each anchor, as its wall sees it, before the move or on `arriving`. */
function flowAtAnchors({ particles }: Domain, walls: Walls, v: Float64Array, arriving: boolean): Map<number, Vector> {
  const { position: x, facet, anchored, dimension: d } = particles;
  const flow = new Map<number, Vector>();
  for (const i of particles.flagged(anchored)) {
    const past = walls.velocityAt(facet[d * i], read(way, x, i, d), arriving, vector());
    flow.set(i, subtract(past, read(way, v, i, d), past));
  }
  return flow;
}

/** An anchor stays on its edge, so it takes on the velocity of the fluid that comes to it from upstream. */
function flowPastAnchors(
  { particles, mesh, barrier }: Domain,
  past: Map<number, Vector>,
  v: Float64Array,
  dt: number,
): void {
  const { velocity, dimension: d } = particles;
  const { start, column } = mesh.pattern;
  // What flows along the edge takes the anchor with it.
  for (const [i, flow] of past)
    combine(flow, flow, -inner(flow, barrier.slideway(particles.placeOf(i, place), way)), way);
  for (const [anchor, flow] of past) {
    for (let s = start[anchor] + 1, best = 0; s < start[anchor + 1]; s++) {
      const j = column[s];
      const approach = inner(flow, particles.offset(j, anchor, way));
      if (!(approach / norm(way) > best)) continue;
      best = approach / norm(way);
      const share = Math.min(1, (dt * approach) / inner(way, way));
      for (let c = 0; c < d; c++)
        velocity[d * anchor + c] = v[d * anchor + c] + share * (v[d * j + c] - v[d * anchor + c]);
    }
  }
}
