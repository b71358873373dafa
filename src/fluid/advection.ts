// Moves the particles with the velocity that was solved for.
import { NO_FACET } from '../geometry/facets.js';
import type { Domain } from '../mesh/domain.js';
import { nextEdge, squaredDistance } from '../mesh/mesh.js';
import { WALL } from '../thresholds.js';
import type { Flow } from './flow.js';

export function advect(domain: Domain, flow: Flow): void {
  const { particles, glider } = domain;
  const { count, air, airRate } = particles;
  const { velocity: v, step } = flow;
  particles.facet.set(flow.contacts.touching.subarray(0, 2 * count));
  particles.velocity.set(v.subarray(0, 2 * count));
  particles.pressure.set(flow.pressure.subarray(0, count));
  particles.compression.set(flow.compression.subarray(0, count));
  const anchors = particles.anchored.subarray(0, count).includes(1);
  if (anchors) flowPastAnchors(domain, v, step.dt);
  for (let i = 0; i < count; i++) {
    particles.glide(i, step.dt * v[2 * i], step.dt * v[2 * i + 1], glider);
    air[i] -= particles.airLost(i, step.dt);
    if (air[i] === 0) airRate[i] = 0;
  }
  if (anchors) weighAnchors(domain, v);
}

/** An anchor stays where it is, so it takes on the velocity of the fluid that comes to it from upstream. */
function flowPastAnchors({ particles, mesh }: Domain, v: Float64Array, dt: number): void {
  const { position: x, velocity, anchored } = particles;
  const bestAlignment = new Map<number, number>();
  const drawFrom = (anchor: number, j: number): void => {
    const approach =
      v[2 * anchor] * (x[2 * anchor] - x[2 * j]) + v[2 * anchor + 1] * (x[2 * anchor + 1] - x[2 * j + 1]);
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

/** Frees the anchors on the free surface whose fluid is leaving the corner: back along the wall, or away from it. */
function weighAnchors({ particles, mesh, facets }: Domain, v: Float64Array): void {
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
    if (sides === (BEFORE | AFTER)) continue;
    const across = (f: number): number => v[2 * i] * normal[2 * f] + v[2 * i + 1] * normal[2 * f + 1];
    const [before, after] = [facet[2 * i], facet[2 * i + 1]];
    const f = sides === BEFORE ? before : after;
    const along = v[2 * i] * normal[2 * f + 1] - v[2 * i + 1] * normal[2 * f];
    const liftsOff =
      sides === 0 ? across(before) + across(after) > 0 : across(f) * Math.tan(WALL.liftOff) > Math.abs(along);
    const recedes = sides === BEFORE ? along < 0 : sides === AFTER && along > 0;
    if (!liftsOff && !recedes) continue;
    anchored[i] = 0;
    facet[2 * i] = liftsOff ? NO_FACET : f;
    facet[2 * i + 1] = NO_FACET;
  }
}
