// Fluid too small for a triangle flies on as droplets, which keep their volume, merge with each
// other, and rejoin the mesh.

import { NO_FACET } from '../geometry/facets.js';
import type { Box } from '../geometry/polygon.js';
import { WindingIndex } from '../geometry/winding.js';
import type { Archive } from '../linalg/archive.js';
import { filled } from '../linalg/buffers.js';
import { DROPLET, WALL } from '../thresholds.js';
import type { Outline } from './outline.js';
import type { Pools } from './pools.js';

export interface Droplet {
  x: number;
  y: number;
  /** The velocity with which it came here. */
  vx: number;
  vy: number;
  volume: number;
  /** The spacing of the mesh that it came from. */
  readonly size: number;
  readonly material: number;
  /** Whether two walls closed on it in its last move. */
  readonly crushed?: boolean;
}

/** An equilateral triangle of area A has its corners at this × √A from its centre. */
const TRIANGLE_RADIUS = 2 / 27 ** 0.25;

export class Droplets {
  list: Droplet[] = [];
  private readonly inside = new WindingIndex();
  /** For each pool, 1 if it is large enough. */
  private keepsMesh = new Uint8Array(0);

  constructor(
    private readonly outline: Outline,
    private readonly pools: Pools,
  ) {}

  get volume(): number {
    return this.list.reduce((sum, droplet) => sum + droplet.volume, 0);
  }

  persist(archive: Archive): void {
    const rows = this.list.map((d) => [d.x, d.y, d.vx, d.vy, d.volume, d.size, d.material, d.crushed ? 1 : 0]);
    const kept = archive.rows('droplets', 8, rows);
    if (!archive.restoring) return;
    this.list = kept.map(([x, y, vx, vy, volume, size, material, crushed]) => ({
      x,
      y,
      vx,
      vy,
      volume,
      size,
      material,
      crushed: crushed === 1,
    }));
  }

  radiusOf({ volume, x }: Droplet): number {
    return this.outline.particles.space.dropletRadius(volume, x);
  }

  /** Takes `volume` from the pool of some particles, and lets it go as a droplet with their mean position and velocity. */
  shed(from: readonly number[], volume: number): Droplet {
    const { particles, glider } = this.outline;
    const { position, velocity, size, material, pool } = particles;
    const mean = (field: Float64Array, axis: number): number =>
      from.reduce((sum, i) => sum + field[2 * i + axis], 0) / from.length;
    const [first] = from;
    const [x, y] = [position[2 * first], position[2 * first + 1]];
    glider.move(x, y, NO_FACET, mean(position, 0) - x, mean(position, 1) - y);
    const droplet = {
      x: glider.x,
      y: glider.y,
      vx: mean(velocity, 0),
      vy: mean(velocity, 1),
      volume,
      size: size[first],
      material: material[first],
    };
    this.pools.owed[pool[first]] -= volume;
    this.list.push(droplet);
    return droplet;
  }

  discardEmpty(): void {
    this.list = this.list.filter(({ volume }) => volume > 0);
  }

  /** Drops those outside the scene, and returns their volume. */
  removeOutside({ min, max }: Box): number {
    const before = this.volume;
    this.list = this.list.filter(({ x, y }) => x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1]);
    return before - this.volume;
  }

  /** Moves fluid between the mesh and the droplets, wherever one has become the other. */
  exchange(): void {
    this.condenseSmallPools();
    this.absorb();
    this.coalesce();
    const { space } = this.outline.particles;
    this.list = this.list.filter(
      (droplet) => droplet.volume < DROPLET.expand * space.unitVolume(droplet.x, droplet.size) || !this.expand(droplet),
    );
  }

  /** Fluid that two walls have squeezed out at (x, y) is owed to the nearest pool. */
  spill(x: number, y: number, volume: number): void {
    const { ends, edgeCount, particles } = this.outline;
    const { position, pool } = particles;
    const away = (i: number): number => (position[2 * i] - x) ** 2 + (position[2 * i + 1] - y) ** 2;
    let nearest = -1;
    for (let e = 0; e < edgeCount; e++) if (nearest < 0 || away(ends[2 * e]) < away(nearest)) nearest = ends[2 * e];
    if (nearest >= 0) this.pools.owed[pool[nearest]] += volume;
  }

  private condenseSmallPools(): void {
    const { outline, pools } = this;
    const { particles, removed } = outline;
    const { pool, count } = particles;
    this.keepsMesh = filled(this.keepsMesh, pools.count);
    const { keepsMesh } = this;
    for (let i = 0; i < count; i++) {
      if (!keepsMesh[pool[i]] && pools.held[pool[i]] >= DROPLET.condense * particles.unitVolume(i))
        keepsMesh[pool[i]] = 1;
    }
    const members = new Map<number, number[]>();
    for (let i = 0; i < count; i++) {
      if (keepsMesh[pool[i]] || removed[i]) continue;
      removed[i] = 1;
      members.set(pool[i], [...(members.get(pool[i]) ?? []), i]);
    }
    if (members.size === 0) return;
    for (const [p, from] of members) this.shed(from, pools.owed[p]);
    this.discardEmpty();
    outline.mend();
  }

  /** A droplet that has entered a pool raises its surface there, and shares its momentum. */
  private absorb(): void {
    if (this.list.length === 0) return;
    const { outline } = this;
    const { position, velocity: v, formerVolume, pool } = outline.particles;
    this.inside.update(position, outline.ends, outline.edgeCount);
    this.list = this.list.filter((droplet) => {
      const i = this.isInside(droplet) ? this.nearestOnSurface(droplet) : -1;
      if (i < 0) return true;
      const share = droplet.volume / (droplet.volume + formerVolume[i]);
      formerVolume[i] += droplet.volume;
      v[2 * i] += share * (droplet.vx - v[2 * i]);
      v[2 * i + 1] += share * (droplet.vy - v[2 * i + 1]);
      outline.swell(i, outline.volume + droplet.volume);
      this.pools.owed[pool[i]] += droplet.volume;
      return false;
    });
  }

  /** One that slides on a wall is level with the outline's edge, so the test looks just off the wall. */
  private isInside({ x, y, size }: Droplet): boolean {
    const { facets } = this.outline.glider;
    const lift = WALL.deepestCut * size;
    const [wall] = facets.near(x, y, WALL.skin * size);
    if (wall === undefined) return this.inside.encloses(x, y);
    return this.inside.encloses(x + lift * facets.normal[2 * wall], y + lift * facets.normal[2 * wall + 1]);
  }

  /** The nearest particle in sight that has room to swell, or failing that the nearest in sight. */
  private nearestOnSurface({ x, y }: Droplet): number {
    const { ends, edgeCount, particles, glider } = this.outline;
    const { position, size } = particles;
    let nearest = -1;
    let least = Infinity;
    for (let e = 0; e < edgeCount; e++) {
      const i = ends[2 * e];
      const handicap = particles.isOnWall(i) ? 2 * size[i] : 0;
      const distance = Math.sqrt((position[2 * i] - x) ** 2 + (position[2 * i + 1] - y) ** 2) + handicap;
      if (distance < least && glider.facets.firstHit(x, y, position[2 * i], position[2 * i + 1]) === NO_FACET) {
        nearest = i;
        least = distance;
      }
    }
    return nearest;
  }

  private coalesce(): void {
    const { facets } = this.outline.glider;
    const list = this.list.sort((a, b) => a.x - b.x);
    const widest = list.reduce((radius, droplet) => Math.max(radius, this.radiusOf(droplet)), 0);
    list.forEach((a, i) => {
      for (let j = i + 1; j < list.length && a.volume > 0 && list[j].x - a.x < 2 * widest; j++) {
        const b = list[j];
        const touching = (b.x - a.x) ** 2 + (b.y - a.y) ** 2 < (this.radiusOf(a) + this.radiusOf(b)) ** 2;
        if (touching && b.volume > 0 && a.material === b.material && facets.firstHit(a.x, a.y, b.x, b.y) === NO_FACET) {
          this.combine(a, b);
        }
      }
    });
    this.discardEmpty();
  }

  /** Empties b into a, at their common centre and with their common momentum. */
  private combine(a: Droplet, b: Droplet): void {
    const { glider } = this.outline;
    const share = b.volume / (a.volume + b.volume);
    glider.move(a.x, a.y, NO_FACET, share * (b.x - a.x), share * (b.y - a.y));
    a.x = glider.x;
    a.y = glider.y;
    a.vx += share * (b.vx - a.vx);
    a.vy += share * (b.vy - a.vy);
    a.volume += b.volume;
    b.volume = 0;
  }

  /** Turns a droplet into a pool of one triangle, if the walls leave room for it. */
  private expand(droplet: Droplet): boolean {
    const { outline } = this;
    const { particles, glider } = outline;
    const { x, y, volume, size } = droplet;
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

    const freeRadius = TRIANGLE_RADIUS * Math.sqrt(Math.PI) * this.radiusOf(droplet);
    const fit = volumeAt(freeRadius) / volume;
    if (!(fit > DROPLET.leastRoom)) return false;
    const radius = freeRadius / Math.sqrt(fit);
    if (!(volumeAt(radius) > DROPLET.condense * particles.space.unitVolume(x, size))) return false;

    const pool = this.pools.open(volume);
    const first = particles.count;
    for (let k = 0; k < 3; k++) {
      reachCorner(k, radius);
      const i = particles.add(x, y, size, droplet.material, pool);
      particles.place(i, glider);
      particles.velocity.set([droplet.vx, droplet.vy], 2 * i);
      outline.addEdge(i, first + ((k + 1) % 3));
    }
    outline.trackNewParticles();
    return true;
  }
}
