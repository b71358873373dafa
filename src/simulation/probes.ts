import { NO_FACET } from '../geometry/barrier.js';
import type { Point } from '../geometry/points.js';
import { pointAt } from '../geometry/points.js';
import { AS_DRAWN, inverse, type Pose, poseAll, posed } from '../geometry/pose.js';
import { cross, perpendicular, read, vector } from '../geometry/vector.js';
import type { Domain } from '../mesh/domain.js';
import { interpolate, locate } from '../mesh/sampling.js';
import { PROBE } from '../thresholds.js';
import type { Probe } from './model.js';
import type { State } from './state.js';
import type { Stepper } from './stepper.js';

export const AXES = ['x', 'y', 'z'] as const;

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** The names of a probe's columns in the series. */
export function probeColumns(probe: Probe): string[] {
  return probe.kind === 'velocity' || probe.kind === 'displacement'
    ? probe.at.map((_, axis) => `${probe.name}.${AXES[axis]}`)
    : [probe.name];
}

function poseOf({ on }: Probe, { walls }: Stepper): Pose {
  return on === undefined ? AS_DRAWN : walls.poseOf(on);
}

/** Where a probe takes its reading now. */
export function placeOfProbe(probe: Probe, stepper: Stepper): Point {
  const { domain, flow, walls } = stepper;
  const pose = poseOf(probe, stepper);
  const particle = (i: number): Point =>
    i < 0 ? new Array(walls.dimension).fill(NaN) : pointAt(domain.particles.position, i, walls.dimension);
  switch (probe.kind) {
    case 'level':
      return posed(pose, [...probe.at, level(domain, positionsIn(domain, pose), probe.at) ?? NaN]);
    case 'front':
      return particle(foremost(domain, positionsIn(domain, pose), probe.axis, probe.sign));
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
      return probe.at.map((_, axis) => interpolate(stencil, velocity, probe.at.length, axis));
    }
    case 'level':
      return [level(domain, positionsIn(domain, poseOf(probe, stepper)), probe.at) ?? 0];
    case 'front': {
      const x = positionsIn(domain, poseOf(probe, stepper));
      const i = foremost(domain, x, probe.axis, probe.sign);
      return [i < 0 ? 0 : x[domain.particles.dimension * i + probe.axis]];
    }
    case 'maxPressure':
      return [peaks[probe.body]];
  }
}

/** The particles' coordinates as a body in some pose sees them. */
function positionsIn({ particles: { position, count, dimension } }: Domain, pose: Pose): Float64Array {
  if (pose === AS_DRAWN) return position;
  const seen = new Float64Array(dimension * count);
  poseAll(inverse(pose), position.subarray(0, seen.length), seen, dimension);
  return seen;
}

/** Points spread evenly over a sensor's face: a line or a disc, which lies along the wall if there is one, and otherwise level. */
function sensorPoints({ barrier, sizes }: Domain, centre: Point, size: number): Point[] {
  if (size === 0) return [centre];
  const d = centre.length;
  const [wall] = barrier.near(vector(centre), PROBE.wallReach * sizes.finest);
  const normal =
    wall === undefined ? vector(d === 2 ? [0, 1] : [0, 0, 1]) : read(vector(), barrier.facets.normal, wall, d);
  const first = perpendicular(vector(), normal);
  const second = cross(vector(), normal, first);
  const count = PROBE.sensorPoints * Math.ceil(size / sizes.finest) ** (d - 1);
  return Array.from({ length: count }, (_, k) => {
    const share = (k + 0.5) / count;
    // On a disc the points come in opposite pairs, along a sunflower's spiral.
    const [radius, angle] =
      d === 2
        ? [size * (share - 0.5), 0]
        : [
            (size / 2) * Math.sign(share - 0.5) * Math.sqrt(Math.abs(2 * share - 1)),
            GOLDEN_ANGLE * Math.min(k, count - 1 - k),
          ];
    return centre.map(
      (value, axis) => value + radius * (Math.cos(angle) * first[axis] + Math.sin(angle) * second[axis]),
    );
  });
}

/** The top of the largest pool above a position, among those that touch a wall if any does: spray is no level. */
function level({ particles, mesh, pools, sizes }: Domain, x: Float64Array, position: Point): number | undefined {
  const { pool, size, dimension: d } = particles;
  const grounded = new Uint8Array(pools.count);
  const tops = new Map<number, number>();
  for (let f = 0; f < mesh.faceCount; f++) {
    const i = mesh.faces[d * f];
    if (particles.isOnWall(i)) grounded[pool[i]] = 1;
    if (Math.abs(x[d * i] - position[0]) > PROBE.longestFace * size[i]) continue;
    const height = mesh.heightOfFace(f, x, position, PROBE.margin * sizes.finest);
    if (height > (tops.get(pool[i]) ?? -Infinity)) tops.set(pool[i], height);
  }
  const [largest] = [...tops.keys()]
    .filter((p) => grounded[p] || !grounded.includes(1))
    .sort((p, q) => pools.held[q] - pools.held[p]);
  return tops.get(largest);
}

/** The largest pool's furthest particle in a direction, or −1. */
function foremost({ particles, mesh, pools }: Domain, x: Float64Array, axis: number, sign: number): number {
  const { pool, dimension: d } = particles;
  const largest = pools.largest();
  let [found, furthest] = [-1, -Infinity];
  for (let k = 0; k < d * mesh.faceCount; k++) {
    const i = mesh.faces[k];
    if (pool[i] !== largest || sign * x[d * i + axis] <= furthest) continue;
    found = i;
    furthest = sign * x[d * i + axis];
  }
  return found;
}

/** For each body, the particle on it that has the highest pressure, or −1 if it is dry. */
export function mostPressed({ particles, barrier, mesh }: Domain, pressure: Float64Array, bodies: number): number[] {
  const { facet, dimension: d } = particles;
  const found = new Array<number>(bodies).fill(-1);
  const offer = (i: number, wall: number): void => {
    const body = barrier.facets.body[wall];
    if (found[body] < 0 || pressure[i] > pressure[found[body]]) found[body] = i;
  };
  for (const i of particles.onWalls())
    for (let k = d * i; k < d * (i + 1) && mesh.role[i] && facet[k] !== NO_FACET; k++) offer(i, facet[k]);
  // A face that cuts across a crease loads the body at a corner that does not touch it.
  for (let f = 0; f < mesh.faceCount; f++)
    for (let k = d * f; k < d * (f + 1) && mesh.faceWall[f] !== NO_FACET; k++) offer(mesh.faces[k], mesh.faceWall[f]);
  return found;
}
