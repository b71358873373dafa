// Droplets fly under gravity alone. At a wall they lose their velocity across it, and slide on.
import type { Walls } from '../bodies/walls.js';
import { NO_FACET } from '../geometry/facets.js';
import type { Point } from '../geometry/polygon.js';
import type { Droplet } from '../mesh/droplets.js';
import type { Material } from './material.js';

/** A droplet that meets walls this often in one step is wedged in a corner. */
const MOST_BOUNCES = 64;

/** The droplet after a kick and the walls' next move. Its impacts are added to their loads. */
export function fly(droplet: Droplet, { density }: Material, walls: Walls, gravity: Point, kick: number): Droplet {
  const { sweep, facets, dt } = walls;
  const { x, y } = droplet;
  const vx = droplet.vx + kick * gravity[0];
  const vy = droplet.vy + kick * gravity[1];
  const first = sweep.firstHit(x, y, x + dt * vx, y + dt * vy);
  if (first === NO_FACET) return { ...droplet, x: x + dt * vx, y: y + dt * vy, vx, vy };

  const mass = density * droplet.volume;
  walls.findVelocity(first, x + dt * vx, y + dt * vy, true);
  const { ux, uy } = walls;
  const relative = { ...droplet, vx: vx - ux, vy: vy - uy };
  const last = bounce(relative, mass, walls, facets.frame[first], kick);
  sweep.end.put(relative.x, relative.y, NO_FACET, NO_FACET, false);
  sweep.ride(x, y, last === NO_FACET ? first : last, Math.hypot(droplet.size, dt * vx, dt * vy));

  const { end, crushed } = sweep;
  const flown = { ...droplet, x: end.x, y: end.y, vx: relative.vx + ux, vy: relative.vy + uy, crushed };
  if (end.second === NO_FACET) return flown;
  const other = facets.frame[end.facet] === facets.frame[first] ? end.second : end.facet;
  const [cornerX, cornerY] = [(end.x - x) / dt, (end.y - y) / dt];
  walls.strike(other, x, y, mass, flown.vx - cornerX, flown.vy - cornerY, kick);
  return { ...flown, vx: cornerX, vy: cornerY };
}

/** Moves a droplet among the walls of one frame, as seen from that frame. Returns the last facet that it met. */
function bounce(droplet: Droplet, mass: number, walls: Walls, frame: number, kick: number): number {
  const { facets, space } = walls;
  let last = NO_FACET;
  for (let count = 1, time = walls.dt; ; count++) {
    const { x, y, vx, vy } = droplet;
    const f = facets.firstHit(x, y, x + time * vx, y + time * vy, frame);
    const flown = time * Math.min(1, facets.hitFraction);
    droplet.x += flown * vx;
    droplet.y += flown * vy;
    time -= flown;
    if (f === NO_FACET) return last;

    last = f;
    const { noSlip, friction } = walls.bodyOf(f);
    const [tx, ty] = [facets.normal[2 * f + 1], -facets.normal[2 * f]];
    const sliding = noSlip || count === MOST_BOUNCES ? 0 : vx * tx + vy * ty;
    // The shear stress f ρ v² / 2 acts on the droplet's diameter.
    const slowed =
      sliding / (1 + (time * friction * Math.abs(sliding)) / (Math.PI * space.dropletRadius(droplet.volume, x)));
    droplet.vx = slowed * tx;
    droplet.vy = slowed * ty;
    walls.strike(f, droplet.x, droplet.y, mass, vx - droplet.vx, vy - droplet.vy, kick);
  }
}
