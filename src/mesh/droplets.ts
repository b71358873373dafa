// Fluid too small for a cell flies on as droplets, which keep their volume, merge with each
// other, and rejoin the mesh.

import type { Barrier } from '../geometry/barrier.js';
import { NO_FACET, Place } from '../geometry/barrier.js';
import type { Box, Point } from '../geometry/points.js';
import { between, distance, meanOf, pointAt } from '../geometry/points.js';
import { asPoint, subtract, vector, vectors } from '../geometry/vector.js';
import type { Archive } from '../linalg/archive.js';
import { DROPLET } from '../thresholds.js';
import type { Particles } from './particles.js';
import type { Pools } from './pools.js';

export interface Droplet {
  position: Point;
  /** The velocity with which it came here. */
  velocity: Point;
  volume: number;
  /** The spacing of the mesh that it came from. */
  readonly size: number;
  readonly material: number;
  /** Whether two walls closed on it in its last move. */
  readonly crushed?: boolean;
}

const [from, to] = vectors(2);
const place = new Place();

export class Droplets {
  list: Droplet[] = [];

  constructor(
    private readonly particles: Particles,
    private readonly pools: Pools,
    private readonly barrier: Barrier,
  ) {}

  get volume(): number {
    return this.list.reduce((sum, droplet) => sum + droplet.volume, 0);
  }

  persist(archive: Archive): void {
    const d = this.particles.dimension;
    const rows = this.list.map((it) => [
      ...it.position,
      ...it.velocity,
      it.volume,
      it.size,
      it.material,
      it.crushed ? 1 : 0,
    ]);
    const kept = archive.rows('droplets', 2 * d + 4, rows);
    if (!archive.restoring) return;
    this.list = kept.map((row) => {
      const [volume, size, material, crushed] = row.slice(2 * d);
      return {
        position: pointAt(row, 0, d),
        velocity: pointAt(row, 1, d),
        volume,
        size,
        material,
        crushed: crushed === 1,
      };
    });
  }

  radiusOf({ volume, position }: Droplet): number {
    return this.particles.space.dropletRadius(volume, position[0]);
  }

  /** Whether it has grown enough for a mesh of its own. */
  isLarge({ volume, position, size }: Droplet): boolean {
    return volume >= DROPLET.expand * this.particles.space.unitVolume(position[0], size);
  }

  /** Takes `volume` from the pool of some particles, and lets it go as a droplet with their mean position and velocity. */
  shed(members: readonly number[], volume: number): Droplet {
    const { position, velocity, size, material, pool, dimension } = this.particles;
    const all = (field: Float64Array): Point[] => members.map((i) => pointAt(field, i, dimension));
    const [first] = members;
    const droplet = {
      position: this.towards(pointAt(position, first, dimension), meanOf(all(position))),
      velocity: meanOf(all(velocity)),
      volume,
      size: size[first],
      material: material[first],
    };
    this.pools.owed[pool[first]] -= volume;
    this.list.push(droplet);
    return droplet;
  }

  /** Makes a droplet of each pool that is too small for a mesh, or has burst, and flags its particles as `removed`. Returns whether there were any. */
  condense(removed: Uint8Array): boolean {
    const { particles, pools } = this;
    const { pool, count } = particles;
    const keepsMesh = new Uint8Array(pools.count);
    let doubtful = pools.count;
    for (let i = 0; i < count && doubtful > 0; i++) {
      if (keepsMesh[pool[i]] || pools.held[pool[i]] < DROPLET.condense * particles.unitVolume(i)) continue;
      keepsMesh[pool[i]] = 1;
      doubtful--;
    }
    for (const p of pools.findBurst()) {
      keepsMesh[p] = 0;
      doubtful++;
    }
    const members = new Map<number, number[]>();
    for (let i = 0; i < count && doubtful > 0; i++) {
      if (keepsMesh[pool[i]] || removed[i]) continue;
      removed[i] = 1;
      members.set(pool[i], [...(members.get(pool[i]) ?? []), i]);
    }
    for (const [p, own] of members) this.shed(own, pools.owed[p]);
    this.discardEmpty();
    return members.size > 0;
  }

  /** Hands a droplet's mass and momentum to a particle, and its volume to the account of that particle's pool. */
  feed(i: number, { volume, velocity }: Droplet): void {
    const { velocity: v, formerVolume, pool, dimension: d } = this.particles;
    const share = volume / (volume + formerVolume[i]);
    formerVolume[i] += volume;
    for (let axis = 0; axis < d; axis++) v[d * i + axis] += share * (velocity[axis] - v[d * i + axis]);
    this.pools.owed[pool[i]] += volume;
  }

  discardEmpty(): void {
    this.list = this.list.filter(({ volume }) => volume > 0);
  }

  /** Drops those outside the scene, and returns their volume. */
  removeOutside({ min, max }: Box): number {
    const isInside = ({ position }: Droplet): boolean => position.every((x, axis) => x >= min[axis] && x <= max[axis]);
    if (this.list.every(isInside)) return 0;
    const before = this.volume;
    this.list = this.list.filter(isInside);
    return before - this.volume;
  }

  coalesce(): void {
    const list = this.list.sort((a, b) => a.position[0] - b.position[0]);
    const radii = list.map((droplet) => this.radiusOf(droplet));
    const widest = radii.reduce((most, radius) => Math.max(most, radius), 0);
    list.forEach((a, i) => {
      for (let j = i + 1; j < list.length && a.volume > 0 && list[j].position[0] - a.position[0] < 2 * widest; j++) {
        const b = list[j];
        const reach = radii[i] + radii[j];
        if (Math.abs(b.position[1] - a.position[1]) >= reach || distance(a.position, b.position) >= reach) continue;
        from.set(a.position);
        to.set(b.position);
        if (b.volume === 0 || a.material !== b.material || this.barrier.firstHit(from, to) !== NO_FACET) continue;
        const share = b.volume / (a.volume + b.volume);
        a.position = this.towards(a.position, between(a.position, b.position, share));
        a.velocity = between(a.velocity, b.velocity, share);
        a.volume += b.volume;
        b.volume = 0;
        radii[i] = this.radiusOf(a);
      }
    });
    this.discardEmpty();
  }

  /** As near to `goal` as a point gets from `start`. */
  private towards(start: Point, goal: Point): Point {
    place.free().point.fill(0).set(start);
    this.barrier.glide(place, subtract(to, vector(goal), place.point));
    return asPoint(place.point, start.length);
  }
}
