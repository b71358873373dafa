// Moves fluid between the triangles and the droplets, wherever one has become the other.

import { WindingIndex } from '../../geometry/2d/winding.js';
import { NO_FACET } from '../../geometry/barrier.js';
import type { Point } from '../../geometry/points.js';
import { DROPLET, WALL } from '../../thresholds.js';
import type { Droplet, Droplets } from '../droplets.js';
import type { Pools } from '../pools.js';
import type { Outline } from './outline.js';

/** An equilateral triangle of area A has its corners at this × √A from its centre. */
const TRIANGLE_RADIUS = 2 / 27 ** 0.25;

export class Exchange {
  private readonly inside = new WindingIndex();

  constructor(
    private readonly outline: Outline,
    private readonly pools: Pools,
    private readonly droplets: Droplets,
  ) {}

  apply(): void {
    const { droplets, outline } = this;
    if (droplets.condense(outline.removed)) outline.mend();
    this.absorb();
    droplets.coalesce();
    droplets.list = droplets.list.filter((droplet) => !droplets.isLarge(droplet) || !this.expand(droplet));
  }

  /** Fluid that two walls have squeezed out at a point is owed to the nearest pool. */
  spill([x, y]: Point, volume: number): void {
    const { ends, edgeCount, particles } = this.outline;
    const { position, pool } = particles;
    const away = (i: number): number => (position[2 * i] - x) ** 2 + (position[2 * i + 1] - y) ** 2;
    let nearest = -1;
    for (let e = 0; e < edgeCount; e++) if (nearest < 0 || away(ends[2 * e]) < away(nearest)) nearest = ends[2 * e];
    if (nearest >= 0) this.pools.owed[pool[nearest]] += volume;
  }

  /** A droplet that has entered a pool raises its surface there, and shares its momentum. */
  private absorb(): void {
    const { outline, droplets } = this;
    if (droplets.list.length === 0) return;
    this.inside.update(outline.particles.position, outline.ends, outline.edgeCount);
    droplets.list = droplets.list.filter((droplet) => {
      const i = this.isInside(droplet) ? this.nearestOnSurface(droplet) : -1;
      if (i < 0) return true;
      droplets.feed(i, droplet);
      outline.swell(i, outline.volume + droplet.volume);
      return false;
    });
  }

  /** One that slides on a wall is level with the outline's edge, so the test looks just off the wall. */
  private isInside({ position: [x, y], size }: Droplet): boolean {
    const { facets } = this.outline.glider;
    const lift = WALL.deepestCut * size;
    const [wall] = facets.near(x, y, WALL.skin * size);
    if (wall === undefined) return this.inside.encloses(x, y);
    return this.inside.encloses(x + lift * facets.normal[2 * wall], y + lift * facets.normal[2 * wall + 1]);
  }

  /** The nearest particle in sight that has room to swell, or failing that the nearest in sight. */
  private nearestOnSurface({ position: [x, y] }: Droplet): number {
    const { particles, glider } = this.outline;
    const { position } = particles;
    const inSight = (i: number): boolean =>
      glider.facets.firstHit(x, y, position[2 * i], position[2 * i + 1]) === NO_FACET;
    // Looking is dear, and the nearest of all is nearly always in sight.
    const nearest = this.nearestWhere(x, y, () => true);
    return nearest < 0 || inSight(nearest) ? nearest : this.nearestWhere(x, y, inSight);
  }

  private nearestWhere(x: number, y: number, counts: (i: number) => boolean): number {
    const { ends, edgeCount, particles } = this.outline;
    const { position, size } = particles;
    let nearest = -1;
    let least = Infinity;
    for (let e = 0; e < edgeCount; e++) {
      const i = ends[2 * e];
      const handicap = particles.isOnWall(i) ? 2 * size[i] : 0;
      const distance = Math.sqrt((position[2 * i] - x) ** 2 + (position[2 * i + 1] - y) ** 2) + handicap;
      if (distance < least && counts(i)) {
        nearest = i;
        least = distance;
      }
    }
    return nearest;
  }

  /** Turns a droplet into a pool of one triangle, if the walls leave room for it. */
  private expand(droplet: Droplet): boolean {
    const { outline } = this;
    const { particles, glider } = outline;
    const { position, volume, size } = droplet;
    const [x, y] = position;
    const [wall] = glider.facets.near(x, y, size);
    const heading =
      wall === undefined ? Math.PI / 2 : Math.atan2(glider.facets.normal[2 * wall + 1], glider.facets.normal[2 * wall]);
    const corners = new Float64Array(6);
    const reachCorner = (k: number, radius: number): void => {
      const angle = heading + (2 * Math.PI * k) / 3;
      glider.move(x, y, NO_FACET, radius * Math.cos(angle), radius * Math.sin(angle));
      corners.set([glider.x, glider.y], 2 * k);
    };
    const volumeAt = (radius: number): number => {
      for (let k = 0; k < 3; k++) reachCorner(k, radius);
      return particles.space.triangleVolume(corners, 0, 1, 2);
    };

    const freeRadius = TRIANGLE_RADIUS * Math.sqrt(Math.PI) * this.droplets.radiusOf(droplet);
    const fit = volumeAt(freeRadius) / volume;
    if (!(fit > DROPLET.leastRoom)) return false;
    const radius = freeRadius / Math.sqrt(fit);
    if (!(volumeAt(radius) > DROPLET.condense * particles.space.unitVolume(x, size))) return false;

    const pool = this.pools.open(volume);
    const first = particles.count;
    for (let k = 0; k < 3; k++) {
      reachCorner(k, radius);
      const i = particles.add(glider.end, size, droplet.material, pool);
      particles.velocity.set(droplet.velocity, 2 * i);
      outline.addEdge(i, first + ((k + 1) % 3));
    }
    outline.trackNewParticles();
    return true;
  }
}
