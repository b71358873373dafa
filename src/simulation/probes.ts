import { NO_FACET } from '../geometry/facets.js';
import type { Point } from '../geometry/polygon.js';
import { AS_DRAWN, inverse, type Pose, posed } from '../geometry/pose.js';
import type { Domain } from '../mesh/domain.js';
import { interpolate, locate } from '../mesh/sampling.js';
import { PROBE } from '../thresholds.js';
import type { Probe } from './model.js';
import type { State } from './state.js';
import type { Stepper } from './stepper.js';

export const AXES = ['x', 'y'] as const;

/** The names of a probe's columns in the series. */
export function probeColumns(probe: Probe): string[] {
  return probe.kind === 'velocity' || probe.kind === 'displacement'
    ? AXES.map((axis) => `${probe.name}.${axis}`)
    : [probe.name];
}

const NOWHERE: Point = [NaN, NaN];

function poseOf({ on }: Probe, { walls }: Stepper): Pose {
  return on === undefined ? AS_DRAWN : walls.poseOf(on);
}

/** Where a probe takes its reading now. */
export function placeOfProbe(probe: Probe, stepper: Stepper): Point {
  const { domain, flow, walls } = stepper;
  const pose = poseOf(probe, stepper);
  const particle = (i: number): Point => (i < 0 ? NOWHERE : [...domain.particles.position.subarray(2 * i, 2 * i + 2)]);
  switch (probe.kind) {
    case 'level':
      return posed(pose, [probe.at[0], level(domain, coordinateIn(domain, pose), probe.at[0]) ?? NaN]);
    case 'front':
      return particle(foremost(domain, coordinateIn(domain, pose), probe.axis, probe.sign));
    case 'maxPressure':
      return particle(mostPressed(domain, flow.pressure, walls.bodies.length)[probe.body]);
    default:
      return walls.mover(probe.on ?? -1)?.follow(probe.at) ?? probe.at;
  }
}

/** A probe's values now, one for each of its columns. All read 0 when dry. */
export function readProbe(probe: Probe, { stepper, velocity }: State, peaks: readonly number[]): number[] {
  const { domain, flow } = stepper;
  switch (probe.kind) {
    case 'displacement':
      return placeOfProbe(probe, stepper).map((value, axis) => value - probe.at[axis]);
    case 'pressure': {
      const points = sensorPoints(domain, placeOfProbe(probe, stepper), probe.size);
      const pressures = points.map((point) => {
        const stencil = locate(domain, point);
        return stencil.length > 0 ? interpolate(stencil, flow.pressure) : flow.cushion.pressureAt(point, flow.pressure);
      });
      return [pressures.reduce((sum, pressure) => sum + pressure) / points.length];
    }
    case 'velocity': {
      const stencil = locate(domain, placeOfProbe(probe, stepper));
      return AXES.map((_, axis) => interpolate(stencil, velocity, AXES.length, axis));
    }
    case 'level':
      return [level(domain, coordinateIn(domain, poseOf(probe, stepper)), probe.at[0]) ?? 0];
    case 'front': {
      const x = coordinateIn(domain, poseOf(probe, stepper));
      const i = foremost(domain, x, probe.axis, probe.sign);
      return [i < 0 ? 0 : x(i, probe.axis)];
    }
    case 'maxPressure':
      return [peaks[probe.body]];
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
  const spacing = sizes.finest;
  const [wall] = facets.near(centre[0], centre[1], PROBE.wallReach * spacing);
  const [tx, ty] = wall === undefined ? [1, 0] : [facets.normal[2 * wall + 1], -facets.normal[2 * wall]];
  const count = PROBE.sensorPoints * Math.ceil(size / spacing);
  return Array.from({ length: count }, (_, k) => {
    const offset = size * ((k + 0.5) / count - 0.5);
    return [centre[0] + offset * tx, centre[1] + offset * ty];
  });
}

/** The top of the largest pool above the position, among those that touch a wall if any does: spray is no level. */
function level({ particles, mesh, pools, sizes }: Domain, x: Coordinate, position: number): number | undefined {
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
  return tops.get(largest);
}

/** The largest pool's furthest particle in a direction, or −1. */
function foremost({ particles, mesh, pools }: Domain, x: Coordinate, axis: number, sign: number): number {
  const { pool } = particles;
  const largest = pools.largest();
  let [found, furthest] = [-1, -Infinity];
  for (let f = 0; f < mesh.faceCount; f++) {
    const i = mesh.faces[2 * f];
    if (pool[i] !== largest || sign * x(i, axis) <= furthest) continue;
    found = i;
    furthest = sign * x(i, axis);
  }
  return found;
}

/** For each body, the particle on it that has the highest pressure, or −1 if it is dry. */
export function mostPressed({ particles, facets, mesh }: Domain, pressure: Float64Array, bodies: number): number[] {
  const found = new Array<number>(bodies).fill(-1);
  for (let k = 0; k < 2 * mesh.faceCount; k++) {
    const i = mesh.faces[k & ~1];
    const f = particles.facet[2 * i + (k & 1)];
    if (f === NO_FACET) continue;
    const body = facets.body[f];
    if (found[body] < 0 || pressure[i] > pressure[found[body]]) found[body] = i;
  }
  return found;
}
