// Droplets fly under gravity alone. At a wall they lose their velocity across it, and slide on.
import type { Walls } from '../bodies/walls.js';
import { NO_FACET } from '../geometry/facets.js';
import type { Point } from '../geometry/polygon.js';
import { type Droplet, dropletRadius } from '../mesh/droplets.js';
import type { Material } from './material.js';

/** A droplet that meets walls this often in one step is wedged in a corner. */
const MOST_BOUNCES = 64;

/** The droplet after a kick and a move of length dt. Its impacts are added to the walls' loads. */
export function fly(
  droplet: Droplet,
  { density }: Material,
  walls: Walls,
  gravity: Point,
  kick: number,
  dt: number,
): Droplet {
  const { facets } = walls;
  const mass = density * droplet.volume;
  let { x, y } = droplet;
  let vx = droplet.vx + kick * gravity[0];
  let vy = droplet.vy + kick * gravity[1];
  let time = dt;
  for (let bounce = 1; ; bounce++) {
    const f = facets.firstHit(x, y, x + time * vx, y + time * vy);
    const flown = time * Math.min(1, facets.hitFraction);
    x += flown * vx;
    y += flown * vy;
    time -= flown;
    if (f === NO_FACET) return { ...droplet, x, y, vx, vy };

    const { noSlip, friction } = walls.bodyOf(f);
    const [tx, ty] = [facets.normal[2 * f + 1], -facets.normal[2 * f]];
    const sliding = noSlip || bounce === MOST_BOUNCES ? 0 : vx * tx + vy * ty;
    // The shear stress f ρ v² / 2 acts on the droplet's diameter.
    const slowed =
      sliding / (1 + (time * friction * Math.abs(sliding) * dropletRadius(droplet.volume)) / droplet.volume);
    walls.addLoad(f, x, y, (mass * (vx - slowed * tx)) / kick, (mass * (vy - slowed * ty)) / kick);
    vx = slowed * tx;
    vy = slowed * ty;
  }
}
