// Moves the particles with the velocity that was solved for.
import type { Walls } from '../bodies/walls.js';
import { NO_FACET } from '../geometry/facets.js';
import type { Point } from '../geometry/polygon.js';
import type { Domain } from '../mesh/domain.js';
import { nextEdge, squaredDistance } from '../mesh/mesh.js';
import { WALL } from '../thresholds.js';
import type { Flow } from './flow.js';
import { burstTrappedPools } from './sealed-pools.js';

export function advect(domain: Domain, flow: Flow, walls: Walls): void {
  const { particles } = domain;
  const { position: x, facet, anchored, size, count, air, airRate } = particles;
  const { velocity: v, step } = flow;
  const { sweep } = walls;
  facet.set(flow.contacts.touching.subarray(0, 2 * count));
  particles.velocity.set(v.subarray(0, 2 * count));
  particles.pressure.set(flow.pressure.subarray(0, count));
  particles.compression.set(flow.compression.subarray(0, count));
  const anchors = anchored.subarray(0, count).includes(1) ? flowAtAnchors(domain, walls, v, false) : undefined;
  if (anchors) flowPastAnchors(domain, anchors, v, step.dt);
  for (let i = 0; i < count; i++) {
    const dx = step.dt * v[2 * i];
    const dy = step.dt * v[2 * i + 1];
    const reach = WALL.cornerReach * size[i];
    if (particles.isInCorner(i))
      sweep.follow(x[2 * i], x[2 * i + 1], facet[2 * i], facet[2 * i + 1], anchored[i] === 1, dx, dy, reach);
    else sweep.move(x[2 * i], x[2 * i + 1], facet[2 * i], dx, dy, reach);
    particles.place(i, sweep.end);
    if (sweep.crushed) domain.crushed.push(i);
    air[i] -= particles.airLost(i, step.dt);
    if (air[i] === 0) airRate[i] = 0;
  }
  const moved = anchors && flowAtAnchors(domain, walls, v, true);
  walls.advance();
  flow.collisions.commit();
  burstTrappedPools(domain, walls);
  if (moved) weighAnchors(domain, walls, moved, flow.properties.density);
}

/** The velocity of the fluid past each anchor, as its wall sees it, before the move or on `arriving`. */
function flowAtAnchors({ particles }: Domain, walls: Walls, v: Float64Array, arriving: boolean): Map<number, Point> {
  const { position: x, facet, anchored, count } = particles;
  const flow = new Map<number, Point>();
  for (let i = 0; i < count; i++) {
    if (!anchored[i]) continue;
    walls.findVelocity(facet[2 * i], x[2 * i], x[2 * i + 1], arriving);
    flow.set(i, [v[2 * i] - walls.ux, v[2 * i + 1] - walls.uy]);
  }
  return flow;
}

/** An anchor stays on its corner, so it takes on the velocity of the fluid that comes to it from upstream. */
function flowPastAnchors({ particles, mesh }: Domain, past: Map<number, Point>, v: Float64Array, dt: number): void {
  const { position: x, velocity, anchored } = particles;
  const bestAlignment = new Map<number, number>();
  const drawFrom = (anchor: number, j: number): void => {
    const [ux, uy] = past.get(anchor) ?? [0, 0];
    const approach = ux * (x[2 * anchor] - x[2 * j]) + uy * (x[2 * anchor + 1] - x[2 * j + 1]);
    const squaredLength = squaredDistance(x, anchor, j);
    const alignment = approach / Math.sqrt(squaredLength);
    if (!(alignment > (bestAlignment.get(anchor) ?? 0))) return;
    bestAlignment.set(anchor, alignment);
    const share = Math.min(1, (dt * approach) / squaredLength);
    for (let c = 0; c < 2; c++)
      velocity[2 * anchor + c] = v[2 * anchor + c] + share * (v[2 * j + c] - v[2 * anchor + c]);
  };
  for (let e = 0; e < 3 * mesh.cellCount; e++) {
    const a = mesh.cells[e];
    const b = mesh.cells[nextEdge(e)];
    if (anchored[a]) drawFrom(a, b);
    if (anchored[b]) drawFrom(b, a);
  }
}

/**
 * Frees the anchors on the free surface whose fluid is leaving the corner: back along the wall, away from it, or up
 * its dry side, where a pressure that is not due to the flow shows that the surface should stand higher.
 */
function weighAnchors(
  { particles, mesh, facets }: Domain,
  walls: Walls,
  past: Map<number, Point>,
  density: Float64Array,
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
    const climbs = sides !== 0 && particles.pressure[i] > density[i] * (ux * ux + uy * uy) && !walls.bodyOf(dry).noSlip;
    if (!liftsOff && !recedes && !climbs) continue;
    anchored[i] = 0;
    facet[2 * i] = climbs ? dry : liftsOff ? NO_FACET : f;
    facet[2 * i + 1] = NO_FACET;
  }
}
