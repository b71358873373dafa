import { NO_FACET } from '../geometry/facets.js';
import type { Point } from '../geometry/polygon.js';
import type { Domain } from '../mesh/domain.js';
import { interpolate, locate } from '../mesh/sampling.js';
import { PROBE } from '../thresholds.js';
import type { Probe } from './model.js';
import type { State } from './state.js';

export const AXES = ['x', 'y'] as const;

/** The names of a probe's columns in the series. */
export function probeColumns(probe: Probe): string[] {
  return probe.kind === 'velocity' ? AXES.map((axis) => `${probe.name}.${axis}`) : [probe.name];
}

/** A probe's values now, one for each of its columns. All read 0 when dry. */
export function readProbe(probe: Probe, { stepper, velocity }: State): number[] {
  const { domain, flow, model } = stepper;
  switch (probe.kind) {
    case 'pressure': {
      const points = sensorPoints(domain, probe.at, probe.size, model.spacing);
      return [
        points.reduce((sum, point) => sum + interpolate(locate(domain, point), flow.pressure), 0) / points.length,
      ];
    }
    case 'velocity': {
      const stencil = locate(domain, probe.at);
      return AXES.map((_, axis) => interpolate(stencil, velocity, AXES.length, axis));
    }
    case 'level':
      return [level(domain, probe.at[0], model.spacing)];
    case 'front':
      return [front(domain, probe.axis, probe.sign)];
    case 'maxPressure':
      return [highestPressure(domain, flow.pressure, probe.body)];
  }
}

/** Points spread evenly over a sensor's face, which lies along the wall if there is one, and otherwise level. */
function sensorPoints({ facets }: Domain, centre: Point, size: number, spacing: number): Point[] {
  if (size === 0) return [centre];
  const [wall] = facets.near(centre[0], centre[1], PROBE.wallReach * spacing);
  const [tx, ty] = wall === undefined ? [1, 0] : [facets.normal[2 * wall + 1], -facets.normal[2 * wall]];
  const count = PROBE.sensorPoints * Math.ceil(size / spacing);
  return Array.from({ length: count }, (_, k) => {
    const offset = size * ((k + 0.5) / count - 0.5);
    return [centre[0] + offset * tx, centre[1] + offset * ty];
  });
}

/** The top of the largest pool above the position, among those that touch a wall if any does: spray is no level. */
function level({ particles, mesh, pools }: Domain, position: number, spacing: number): number {
  const { position: x, pool } = particles;
  const margin = PROBE.margin * spacing;
  const grounded = new Set<number>();
  const tops = new Map<number, number>();
  for (let f = 0; f < mesh.faceCount; f++) {
    const a = mesh.faces[2 * f];
    const b = mesh.faces[2 * f + 1];
    if (particles.isOnWall(a)) grounded.add(pool[a]);
    const [right, left] = [x[2 * a], x[2 * b]];
    if (right - left <= margin || position < left - margin || position > right + margin) continue;
    const share = Math.max(0, Math.min(1, (right - position) / (right - left)));
    const height = x[2 * a + 1] + share * (x[2 * b + 1] - x[2 * a + 1]);
    tops.set(pool[a], Math.max(tops.get(pool[a]) ?? -Infinity, height));
  }
  const [largest] = [...tops.keys()]
    .filter((p) => grounded.size === 0 || grounded.has(p))
    .sort((p, q) => pools.held[q] - pools.held[p]);
  return tops.get(largest) ?? 0;
}

/** The coordinate of the largest pool's furthest point in a direction. */
function front({ particles, mesh, pools }: Domain, axis: number, sign: number): number {
  const { position, pool, dimension } = particles;
  const largest = pools.largest();
  let furthest = -Infinity;
  for (let f = 0; f < mesh.faceCount; f++) {
    const i = mesh.faces[2 * f];
    if (pool[i] === largest) furthest = Math.max(furthest, sign * position[dimension * i + axis]);
  }
  return largest < 0 ? 0 : sign * furthest;
}

function highestPressure({ particles, facets }: Domain, pressure: Float64Array, body: number): number {
  const { facet, count } = particles;
  let highest = -Infinity;
  for (let k = 0; k < 2 * count; k++) {
    if (facet[k] !== NO_FACET && facets.body[facet[k]] === body) highest = Math.max(highest, pressure[k >> 1]);
  }
  return highest === -Infinity ? 0 : highest;
}
