// Where two walls close on fluid faster than it can flow out, it is taken out of the gap. Its pool is
// still owed its volume, which the correction gives back at the free surface.

import { pointAt } from '../../geometry/points.js';
import { ON_SURFACE } from '../mesh.js';
import type { PlaneDomain } from './domain.js';
import type { Exchange } from './exchange.js';

export function removeCrushed({ crushed, outline, particles, pools, droplets }: PlaneDomain, exchange: Exchange): void {
  if (crushed.length === 0 && !droplets.list.some((droplet) => droplet.crushed)) return;
  const { position, pool } = particles;
  const doomed = new Set(crushed);
  for (let joined = true; joined; ) {
    joined = false;
    for (let k = 0; k < 2 * outline.edgeCount; k++) {
      const [victim, neighbour] = [outline.ends[k], outline.ends[k ^ 1]];
      if (!doomed.has(victim) || doomed.has(neighbour)) continue;
      outline.role[victim] |= ON_SURFACE;
      outline.join(victim, neighbour);
      doomed.delete(victim);
      joined = true;
    }
  }
  for (const i of doomed) outline.removed[i] = 1;
  outline.mend();

  const surviving = new Set(Array.from(outline.ends.subarray(0, 2 * outline.edgeCount), (i) => pool[i]));
  for (const i of crushed) {
    if (surviving.has(pool[i])) continue;
    exchange.spill(pointAt(position, i, 2), pools.owed[pool[i]]);
    pools.owed[pool[i]] = 0;
  }
  crushed.length = 0;
  for (const droplet of droplets.list) if (droplet.crushed) exchange.spill(droplet.position, droplet.volume);
  droplets.list = droplets.list.filter((droplet) => !droplet.crushed);
}
