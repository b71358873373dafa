// Moves fluid between the tetrahedra and the droplets, wherever one has become the other.

import { NO_FACET, Place } from '../../geometry/barrier.js';
import { tetrahedronVolume } from '../../geometry/space.js';
import type { Vector } from '../../geometry/vector.js';
import { combine, cross, perpendicular, read, squaredSpan, vector, vectors } from '../../geometry/vector.js';
import { DROPLET, SPATIAL, WALL } from '../../thresholds.js';
import { type Delaunay, SIDES } from '../delaunay.js';
import type { Domain } from '../domain.js';
import type { Droplet } from '../droplets.js';
import { ON_SURFACE, ON_WALL } from '../mesh.js';
import type { FormerSurface } from './former-surface.js';

/** The corners of a regular tetrahedron at a unit distance from its centre, with the first straight up, and its volume. */
const CORNERS = [
  [0, 0, 1],
  ...[0, -1, 1].map((k) =>
    [Math.cos((2 * Math.PI * k) / 3), Math.sin((2 * Math.PI * k) / 3), -Math.SQRT1_2 / 2].map(
      (value) => (value * Math.sqrt(8)) / 3,
    ),
  ),
];
const UNIT_VOLUME = 8 / (9 * Math.sqrt(3));

const [point, way] = vectors(2);

export class SolidExchange {
  constructor(
    private readonly former: FormerSurface,
    private readonly domain: Domain,
  ) {}

  apply(): void {
    const { former } = this;
    const { droplets, crushed } = this.domain;
    for (const i of crushed.splice(0)) former.removed[i] = 1;
    droplets.condense(former.removed);
    droplets.list = droplets.list.filter((droplet) => !this.absorb(droplet));
    droplets.coalesce();
    const faces: number[] = [];
    droplets.list = droplets.list.filter((droplet) => !droplets.isLarge(droplet) || !this.expand(droplet, faces));
    if (faces.length > 0) former.extend(faces);
    this.closeAccounts(former.removed, new Map());
  }

  /** Takes cells that have left the scene out of every account, so that nothing makes up for them. Returns their volume. */
  drain(delaunay: Delaunay, gone: readonly number[]): number {
    const { particles, due, origin, role } = this.former;
    let volume = 0;
    for (const t of gone) {
      const quarter = delaunay.volumeOf(t) / 4;
      for (const i of delaunay.cells.subarray(4 * t, 4 * t + 4)) {
        this.domain.pools.owed[particles.pool[i]] -= quarter;
        particles.formerVolume[i] = Math.max(0, particles.formerVolume[i] - quarter);
        due[origin[i]] -= quarter;
        role[i] |= ON_SURFACE;
      }
      volume += 4 * quarter;
    }
    return volume;
  }

  /** Each particle of the free surface that is in no cell flies on as a droplet, with its own mass. */
  shed(orphaned: Uint8Array): void {
    const { particles, due, origin, role } = this.former;
    const { droplets, pools } = this.domain;
    const { pool, formerVolume, count } = particles;
    const last = new Map<number, Droplet>();
    for (let i = 0; i < count; i++) {
      const volume =
        orphaned[i] && role[i] & ON_SURFACE
          ? Math.min(formerVolume[i], pools.owed[pool[i]], particles.unitVolume(i))
          : 0;
      if (!(volume > SPATIAL.leastDroplet * particles.unitVolume(i))) continue;
      last.set(pool[i], droplets.shed([i], volume));
      due[origin[i]] -= volume;
    }
    this.closeAccounts(orphaned, last);
  }

  /** What a pool that has no particle left is still owed goes to its `last` droplet, or else to the nearest pool. */
  private closeAccounts(gone: Uint8Array, last: ReadonlyMap<number, Droplet>): void {
    const { particles, pools, droplets } = this.domain;
    const { pool, position, count } = particles;
    const survives = new Uint8Array(pools.count);
    for (let i = 0; i < count; i++) if (!gone[i]) survives[pool[i]] = 1;
    for (let i = 0; i < count; i++) {
      const p = pool[i];
      if (survives[p] || pools.owed[p] === 0) continue;
      const droplet = last.get(p);
      if (droplet) droplet.volume += pools.owed[p];
      else if (!this.spill(read(point, position, i, 3), pools.owed[p], gone)) droplets.shed([i], pools.owed[p]);
      pools.owed[p] = 0;
    }
    droplets.discardEmpty();
  }

  private spill(at: Vector, volume: number, gone: Uint8Array): boolean {
    const { particles, pools } = this.domain;
    let [nearest, least] = [-1, Infinity];
    for (let i = 0; i < particles.count; i++) {
      const squared = gone[i] ? Infinity : squaredSpan(at, read(way, particles.position, i, 3));
      if (squared < least) [nearest, least] = [i, squared];
    }
    if (nearest >= 0) pools.owed[particles.pool[nearest]] += volume;
    return nearest >= 0;
  }

  /** A droplet that has entered a pool raises its surface there, and shares its momentum. */
  private absorb(droplet: Droplet): boolean {
    const { former } = this;
    const { barrier, droplets } = this.domain;
    const { tree, faces, removed, role } = former;
    point.set(droplet.position);
    if (droplet.crushed) return this.spill(point, droplet.volume, removed);
    // One that slides on a wall is level with the surface's faces there, and counts once it is over one.
    const reach = WALL.deepestCut * droplet.size;
    const touches = tree.distance(point, reach) < reach;
    const over = touches && faces.subarray(3 * tree.nearest, 3 * tree.nearest + 3).every((i) => role[i] & ON_WALL);
    if (!over && !tree.encloses(point)) return false;
    tree.distance(point, Infinity);
    const away = (i: number): number =>
      squaredSpan(point, read(way, former.points, i, 3)) + (role[i] & ON_SURFACE ? 0 : (2 * droplet.size) ** 2);
    const [i] = [...faces.subarray(3 * tree.nearest, 3 * tree.nearest + 3)]
      .filter((j) => !removed[j])
      .sort((a, b) => away(a) - away(b));
    if (i === undefined || barrier.firstHit(point, read(way, former.points, i, 3)) !== NO_FACET) return false;
    droplets.feed(i, droplet);
    former.due[i] += droplet.volume;
    return true;
  }

  /** Turns a droplet into a pool of one tetrahedron, if the walls leave room for it, and adds its sides to `faces`. */
  private expand({ position, velocity, volume, size, material }: Droplet, faces: number[]): boolean {
    const { particles, barrier, pools } = this.domain;
    const [wall] = barrier.near(vector(position), size);
    const up = wall === undefined ? vector([0, 0, 1]) : read(vector(), barrier.facets.normal, wall, 3);
    const first = perpendicular(vector(), up);
    const axes = [first, cross(vector(), up, first), up];
    const cornersAt = (radius: number): Place[] =>
      CORNERS.map((corner) => {
        const place = new Place();
        place.point.set(position);
        barrier.glide(
          place,
          axes.reduce((sum, axis, k) => combine(sum, sum, radius * corner[k], axis), vector()),
        );
        return place;
      });
    const volumeOf = (places: readonly Place[]): number =>
      tetrahedronVolume(Float64Array.from(places.flatMap(({ point }) => [...point])), 0, 1, 2, 3);

    const freeRadius = Math.cbrt(volume / UNIT_VOLUME);
    const fit = volumeOf(cornersAt(freeRadius)) / volume;
    if (!(fit > DROPLET.leastRoom)) return false;
    const corners = cornersAt(freeRadius / Math.cbrt(fit));
    if (!(volumeOf(corners) > DROPLET.condense * size ** 3)) return false;
    const pool = pools.open(volume);
    faces.push(...SIDES[3].map((corner) => particles.count + corner));
    for (const corner of corners) {
      const i = particles.add(corner, size, material, pool);
      particles.velocity.set(velocity, 3 * i);
      particles.formerVolume[i] = volume / 4;
    }
    return true;
  }
}
