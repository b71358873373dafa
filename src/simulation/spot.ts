// Where something has gone wrong, for a message.

import type { Mover } from '../bodies/mover.js';
import type { Point } from '../geometry/points.js';
import { boundsOf, longestSide, pointAt } from '../geometry/points.js';
import { asPoint, vector } from '../geometry/vector.js';
import type { Archive } from '../linalg/archive.js';
import type { Model } from './model.js';
import type { Stepper } from './stepper.js';
import { brief, briefPlace } from './words.js';

const NO_BODY = -1;

export interface Spot {
  readonly point: Point;
  /** The nearest body, and how far off it was. */
  readonly body: number;
  readonly gap: number;
}

export const NOWHERE: Spot = { point: [], body: NO_BODY, gap: 0 };

export function spotAt({ walls, model }: Stepper, point: Point): Spot {
  const { barrier, facets } = walls;
  const { min, max } = model.occupied;
  const furthest = 2 * longestSide(boundsOf([min, max, point]));
  for (let reach = model.finest; reach < 2 * furthest; reach *= 2) {
    const facet = barrier.near(vector(point), reach).find((f) => !walls.isAxis(f));
    if (facet === undefined) continue;
    const body = facets.body[facet];
    return { point, body, gap: barrier.landmark(body).distance(vector(point), reach) };
  }
  return { ...NOWHERE, point };
}

/** Where the last solve changes a velocity most. If it has failed altogether, where the last move was fastest. */
export function roughestSpot(stepper: Stepper): Spot {
  const { domain, flow, walls } = stepper;
  const { position, velocity: before, count, dimension: d } = domain.particles;
  const solved = [flow.velocity.subarray(0, d * count), ...walls.moving.map(({ velocity }) => velocity)];
  const failed = solved.some((values) => !values.every(Number.isFinite));
  let [most, point] = [-1, stepper.model.occupied.min];
  for (let k = 0; k < d * count; k++) {
    const change = Math.abs(before[k] - (failed ? 0 : flow.velocity[k]));
    if (change > most) [most, point] = [change, pointAt(position, Math.floor(k / d), d)];
  }
  for (const mover of walls.moving) {
    const changes = mover.before.map((value, item) => Math.abs(value - (failed ? 0 : mover.velocity[item])));
    const change = mover.topSpeed(changes);
    if (change > most) [most, point] = [change, roughestPartOf(mover, changes)];
  }
  return spotAt(stepper, point);
}

function roughestPartOf(mover: Mover, changes: Float64Array): Point {
  return mover.locate(changes.indexOf(changes.reduce((most, change) => Math.max(most, change))));
}

/** Where two bodies that touch, given by their names, press hardest. */
export function spotBetween({ flow: { collisions }, walls }: Stepper, names: readonly string[]): Point {
  const hardest = collisions.list
    .filter(({ facets }) => facets.every((facet) => names.includes(walls.bodyOf(facet).name)))
    .reduce((best, collision) => (collision.force[0] > best.force[0] ? collision : best));
  return asPoint(collisions.touchOf(hardest).point, walls.dimension);
}

/** Such as `at [0.4, 0.2], 0.05 m from "baffle"`. */
export function inWords({ point, body, gap }: Spot, { bodies, finest }: Model): string {
  const place = `at ${briefPlace(point, finest)}`;
  if (body === NO_BODY) return place;
  return `${place}, ${gap < finest / 10 ? 'on' : `${brief(gap, 2)} m from`} "${bodies[body].name}"`;
}

export function persistSpot(archive: Archive, name: string, { point, body, gap }: Spot, dimension: number): Spot {
  const [row] = archive.rows(name, dimension + 2, point.length > 0 ? [[body, gap, ...point]] : []);
  return row ? { body: row[0], gap: row[1], point: row.slice(2) } : NOWHERE;
}
