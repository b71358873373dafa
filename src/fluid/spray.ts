// Droplets fly under gravity alone. At a wall they lose their velocity across it, and slide on.

import type { Walls } from '../bodies/walls.js';
import { NO_FACET, Place } from '../geometry/barrier.js';
import type { Point } from '../geometry/points.js';
import { asPoint, combine, copy, inner, norm, read, scaled, subtract, vectors } from '../geometry/vector.js';
import type { Droplet } from '../mesh/droplets.js';
import type { Material } from './material.js';

/** A droplet that meets walls this often in one step is wedged in a corner. */
const MOST_BOUNCES = 64;

const [start, goal, v, u, normal, lost] = vectors(6);
const place = new Place();

/** The droplet after a kick and the walls' next move. Its impacts are added to their loads. */
export function fly(droplet: Droplet, { density }: Material, walls: Walls, gravity: Point, kick: number): Droplet {
  const { barrier, facets, dt, dimension: d } = walls;
  start.fill(0).set(droplet.position);
  v.fill(0).set(droplet.velocity.map((value, axis) => value + kick * gravity[axis]));
  const first = barrier.firstMet(start, combine(goal, start, dt, v));
  if (first === NO_FACET) return { ...droplet, position: asPoint(goal, d), velocity: asPoint(v, d) };

  const mass = density * droplet.volume;
  const reach = Math.hypot(droplet.size, dt * norm(v));
  subtract(v, v, walls.velocityAt(first, goal, true, u));
  copy(place.free().point, start);
  const last = bounce(walls.space.dropletRadius(droplet.volume, start[0]), mass, walls, facets.frame[first], kick);
  const crushed = !barrier.ride(start, place, last === NO_FACET ? first : last, reach);
  combine(v, v, 1, u);

  const other =
    place.facets[1] === NO_FACET
      ? undefined
      : place.facets.find((f) => f !== NO_FACET && facets.frame[f] !== facets.frame[first]);
  if (other !== undefined) {
    scaled(u, 1 / dt, subtract(u, place.point, start));
    walls.strike(other, start, mass, subtract(lost, v, u), kick);
    copy(v, u);
  }
  return { ...droplet, position: asPoint(place.point, d), velocity: asPoint(v, d), crushed };
}

/** Moves `place` at the velocity v among the walls of one frame, as seen from that frame. Returns the last facet that it met. */
function bounce(radius: number, mass: number, walls: Walls, frame: number, kick: number): number {
  const { barrier, facets } = walls;
  const { point } = place;
  let last = NO_FACET;
  for (let count = 1, time = walls.dt; ; count++) {
    const f = barrier.firstHit(point, combine(goal, point, time, v), frame);
    const flown = time * Math.min(1, barrier.hitFraction);
    combine(point, point, flown, v);
    time -= flown;
    if (f === NO_FACET) return last;

    last = f;
    const { noSlip, friction } = walls.bodyOf(f);
    copy(lost, v);
    combine(v, v, -inner(v, read(normal, facets.normal, f, walls.dimension)), normal);
    // The shear stress f ρ v² / 2 acts on the droplet's diameter.
    scaled(v, noSlip || count === MOST_BOUNCES ? 0 : 1 / (1 + (time * friction * norm(v)) / (Math.PI * radius)), v);
    walls.strike(f, point, mass, subtract(lost, lost, v), kick);
  }
}
