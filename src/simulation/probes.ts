import { NO_FACET } from '../geometry/facets.js';
import type { Point } from '../geometry/polygon.js';
import { AS_DRAWN, inverse, type Pose, posed } from '../geometry/pose.js';
import type { Domain } from '../mesh/domain.js';
import { interpolate, locate } from '../mesh/sampling.js';
import { PROBE } from '../thresholds.js';
import type { Probe } from './model.js';
import type { State } from './state.js';

export const AXES = ['x', 'y'] as const;

/** The names of a probe's columns in the series. */
export function probeColumns(probe: Probe): string[] {
  return probe.kind === 'velocity' || probe.kind === 'displacement'
    ? AXES.map((axis) => `${probe.name}.${axis}`)
    : [probe.name];
}

/** A probe's values now, one for each of its columns. All read 0 when dry. */
export function readProbe(probe: Probe, { stepper, velocity }: State): number[] {
  const { domain, flow, walls } = stepper;
  const pose = probe.on === undefined ? AS_DRAWN : walls.poseOf(probe.on);
  const placeOf = (point: Point): Point => walls.mover(probe.on ?? -1)?.follow(point) ?? point;
  switch (probe.kind) {
    case 'displacement':
      return placeOf(probe.at).map((value, axis) => value - probe.at[axis]);
    case 'pressure': {
      const points = sensorPoints(domain, placeOf(probe.at), probe.size);
      const pressures = points.map((point) => {
        const stencil = locate(domain, point);
        return stencil.length > 0 ? interpolate(stencil, flow.pressure) : flow.cushion.pressureAt(point, flow.pressure);
      });
      return [pressures.reduce((sum, pressure) => sum + pressure) / points.length];
    }
    case 'velocity': {
      const stencil = locate(domain, placeOf(probe.at));
      return AXES.map((_, axis) => interpolate(stencil, velocity, AXES.length, axis));
    }
    case 'level':
      return [level(domain, coordinateIn(domain, pose), probe.at[0])];
    case 'front':
      return [front(domain, coordinateIn(domain, pose), probe.axis, probe.sign)];
    case 'maxPressure':
      return [highestPressures(domain, flow.pressure, walls.bodies.length)[probe.body]];
  }
}

type Coordinate = (particle: number, axis: number) => number;

/** The particles' coordinates as a body in some pose sees them. */
function coordinateIn({ particles }: Domain, pose: Pose): Coordinate {
  const x = particles.position;
  const back = inverse(pose);
  return pose === AS_DRAWN ? (i, axis) => x[2 * i + axis] : (i, axis) => posed(back, [x[2 * i], x[2 * i + 1]])[axis];
}

/** Points spread evenly over a sensor's face, which lies along the wall if there is one, and otherwise level. */
function sensorPoints({ facets, sizes }: Domain, centre: Point, size: number): Point[] {
  if (size === 0) return [centre];
  const spacing = sizes.at(centre[0], centre[1]);
  const [wall] = facets.near(centre[0], centre[1], PROBE.wallReach * spacing);
  const [tx, ty] = wall === undefined ? [1, 0] : [facets.normal[2 * wall + 1], -facets.normal[2 * wall]];
  const count = PROBE.sensorPoints * Math.ceil(size / spacing);
  return Array.from({ length: count }, (_, k) => {
    const offset = size * ((k + 0.5) / count - 0.5);
    return [centre[0] + offset * tx, centre[1] + offset * ty];
  });
}

/** The top of the largest pool above the position, among those that touch a wall if any does: spray is no level. */
function level({ particles, mesh, pools, sizes }: Domain, x: Coordinate, position: number): number {
  const { pool } = particles;
  const margin = PROBE.margin * sizes.finest;
  const grounded = new Set<number>();
  const tops = new Map<number, number>();
  for (let f = 0; f < mesh.faceCount; f++) {
    const a = mesh.faces[2 * f];
    const b = mesh.faces[2 * f + 1];
    if (particles.isOnWall(a)) grounded.add(pool[a]);
    const [right, left] = [x(a, 0), x(b, 0)];
    if (right - left <= margin || position < left - margin || position > right + margin) continue;
    const share = Math.max(0, Math.min(1, (right - position) / (right - left)));
    const height = x(a, 1) + share * (x(b, 1) - x(a, 1));
    tops.set(pool[a], Math.max(tops.get(pool[a]) ?? -Infinity, height));
  }
  const [largest] = [...tops.keys()]
    .filter((p) => grounded.size === 0 || grounded.has(p))
    .sort((p, q) => pools.held[q] - pools.held[p]);
  return tops.get(largest) ?? 0;
}

/** The coordinate of the largest pool's furthest point in a direction. */
function front({ particles, mesh, pools }: Domain, x: Coordinate, axis: number, sign: number): number {
  const { pool } = particles;
  const largest = pools.largest();
  let furthest = -Infinity;
  for (let f = 0; f < mesh.faceCount; f++) {
    const i = mesh.faces[2 * f];
    if (pool[i] === largest) furthest = Math.max(furthest, sign * x(i, axis));
  }
  return largest < 0 ? 0 : sign * furthest;
}

/** For each body. It is 0 on a dry one. */
export function highestPressures(
  { particles, facets, mesh }: Domain,
  pressure: Float64Array,
  bodies: number,
): number[] {
  const highest = new Array<number>(bodies).fill(-Infinity);
  for (let k = 0; k < 2 * mesh.faceCount; k++) {
    const i = mesh.faces[k & ~1];
    const f = particles.facet[2 * i + (k & 1)];
    if (f !== NO_FACET) highest[facets.body[f]] = Math.max(highest[facets.body[f]], pressure[i]);
  }
  return highest.map((value) => (value === -Infinity ? 0 : value));
}
