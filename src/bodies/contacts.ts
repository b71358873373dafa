// Contact between particles and walls, as an active set. A surface particle that would cross a wall
// within the step is given the normal velocity that lands it there. It then slides, and is let go
// when the wall would have to pull.

import { NO_FACET, Place } from '../geometry/barrier.js';
import type { Vector } from '../geometry/vector.js';
import { combine, copy, inner, norm, read, scaled, squaredSpan, subtract, vectors, write } from '../geometry/vector.js';
import { filled, grown } from '../linalg/buffers.js';
import type { Domain } from '../mesh/domain.js';
import { ON_SURFACE } from '../mesh/mesh.js';
import { WALL } from '../thresholds.js';
import { holdLips } from './lips.js';
import { Peeling } from './peeling.js';
import { Restraints, shared } from './restraints.js';
import type { Walls } from './walls.js';
import { Wetting } from './wetting.js';

const [here, by, goal, way, part, normal] = vectors(6);
const place = new Place();

export class Contacts extends Restraints {
  /** For each particle, the facets that it touches and has not let go of. */
  touching = new Int32Array(0);
  /** The part of each particle's velocity that walls prescribe, beyond what it takes from their own. */
  prescribed = new Float64Array(0);
  /** The least volume, in unit volumes, among the particles whose contacts have changed since this was reset. */
  thinnestChange = Infinity;
  readonly wetting: Wetting;
  readonly peeling: Peeling;

  constructor(
    private readonly domain: Domain,
    private readonly walls: Walls,
  ) {
    super(walls.facets, walls.bodies, domain.particles);
    domain.particles.arena.adopt(this);
    this.wetting = new Wetting(domain);
    this.peeling = new Peeling(domain, walls);
  }

  /** Starts a step from the contacts that the particles have. */
  begin(): void {
    const { facet, anchored, count, dimension: d } = this.domain.particles;
    this.peeling.begin();
    this.touching = grown(this.touching, d * count);
    this.touching.set(facet.subarray(0, d * count));
    this.active = grown(this.active, d * count);
    this.active.set(facet.subarray(0, d * count));
    this.prescribed = filled(this.prescribed, d * count);
    for (const i of this.domain.particles.flagged(anchored)) {
      // Fluid flows past an anchor. The weak form of the mass equation keeps it out of the wall.
      if (!this.sticky[facet[d * i]]) this.active.fill(NO_FACET, d * i, d * (i + 1));
      // A sticky one has no use for its third facet, which may repeat another.
      else if (d === 3) this.active.fill(NO_FACET, d * i + 1, d * (i + 1));
    }
    holdLips(this.domain, this.walls, this.active);
    this.refresh();
    this.followCurves(this.walls, this.domain.mesh.role, this.prescribed);
    this.wetting.update(this.touching);
  }

  /**
   * Constrains the surface particles that `velocity` would take more than `depth` spacings into a
   * wall. Returns whether there were any.
   */
  catchArrivals(velocity: Float64Array, depth: number): boolean {
    const { particles, mesh } = this.domain;
    const { position, anchored, size, dimension: d } = particles;
    let caught = false;
    for (const i of mesh.surface) {
      if (anchored[i] || this.wallsOf(i) === d) continue;
      scaled(by, this.walls.dt, read(by, velocity, i, d));
      combine(goal, read(here, position, i, d), 1, by);
      if (this.wallsOf(i) === 0 ? this.catchOnWall(i, depth * size[i]) : this.catchInCorner(i, depth * size[i]))
        caught = true;
    }
    if (caught) this.refresh();
    return caught;
  }

  /**
   * Peels the contact line back where a particle's `force` on the wall pulls harder than `grip(particle)`.
   * Returns whether that lets go of any.
   */
  release(force: Float64Array, pressure: Float64Array, grip: (particle: number) => number): boolean {
    const { mesh, particles } = this.domain;
    const d = particles.dimension;
    let released = false;
    for (let k = 0; k < this.count; k++) {
      const i = this.constrained[k];
      if (!(mesh.role[i] & ON_SURFACE) || particles.anchored[i]) continue;
      // −force = Σ λ n, with each λ scaled here by the squared sine between its wall and the others.
      let weakest = 0;
      let least = Infinity;
      for (let side = 0; side < this.wallsOf(i); side++) {
        const push = -inner(read(part, force, i, d), this.ownPart(i, side, way));
        if (push >= least) continue;
        least = push;
        weakest = side;
      }
      if (least >= -grip(i)) continue;
      const facet = this.active[d * i + weakest];
      const landed = this.touching[d * i + weakest] !== NO_FACET;
      if (landed && (this.sticky[facet] || !this.peeling.retreat(i, facet))) continue;
      this.letGo(i, weakest);
      released = true;
    }
    if (!released) return false;
    this.peeling.followThrough(pressure, (i, facing) => {
      const side = this.walls.sideLike(this.active, i, facing);
      if (!this.sticky[this.active[d * i + side]]) this.letGo(i, side);
    });
    this.refresh();
    this.wetting.update(this.touching);
    return true;
  }

  private catchOnWall(i: number, depth: number): boolean {
    const { barrier, dimension: d } = this.walls;
    const f = barrier.firstMet(here, goal);
    if (f === NO_FACET || barrier.gap(f, goal, 'ahead') > -depth) return false;
    this.active[d * i] = f;
    this.refreshOne(i);
    if (this.sticky[f])
      this.aim(i, scaled(way, barrier.hitFraction, subtract(way, barrier.carryBack(f, goal, way), here)));
    else this.aimAtFacets(i);
    return true;
  }

  private catchInCorner(i: number, depth: number): boolean {
    const { particles } = this.domain;
    const { barrier, dimension: d } = this.walls;
    const hasRoom = barrier.sweep(particles.placeOf(i, place, this.touching), by, WALL.cornerReach * particles.size[i]);
    if (place.facets[this.wallsOf(i)] === NO_FACET || place.anchored || !hasRoom) return false;
    if (squaredSpan(goal, place.point) < depth ** 2) return false;
    for (let side = 0; side < d; side++) this.active[d * i + side] = place.facets[side];
    this.refreshOne(i);
    let reach = norm(by);
    subtract(way, place.point, here);
    for (let side = 0; side < this.wallsOf(i); side++) {
      subtract(by, place.point, barrier.carryBack(place.facets[side], place.point, by));
      subtract(way, way, shared(part, this.shareOfWall(i, side), by));
      reach += norm(part);
    }
    this.projectOne(i, copy(part, way), 0);
    // The crease of two walls that are all but parallel may lie far off however short the step. That is no velocity.
    const length = norm(subtract(way, way, part));
    this.aim(i, scaled(way, length > reach ? reach / length : 1, way));
    return true;
  }

  private aimAtFacets(i: number): void {
    const { barrier, dimension: d } = this.walls;
    read(here, this.domain.particles.position, i, d);
    way.fill(0);
    for (let side = 0; side < this.wallsOf(i); side++)
      combine(way, way, -barrier.gap(this.active[d * i + side], here, 'now'), this.wayAcross(i, side, part));
    this.aim(i, way);
  }

  /** Prescribes a move relative to the wall, and a trifle further into the wall so that round-off cannot stop it short. */
  private aim(i: number, move: Vector): void {
    const { facets, dt, dimension } = this.walls;
    this.noteChange(i);
    for (let side = 0; side < this.wallsOf(i); side++)
      combine(move, move, -2 * facets.tolerance, this.normalOf(i, side, normal));
    write(scaled(move, 1 / dt, move), this.prescribed, i, dimension);
  }

  private noteChange(i: number): void {
    this.thinnestChange = Math.min(
      this.thinnestChange,
      this.domain.mesh.volume[i] / this.domain.particles.unitVolume(i),
    );
  }

  private letGo(i: number, side: number): void {
    const d = this.walls.dimension;
    const [active, touching] = [this.active, this.touching].map((list) => list.subarray(d * i, d * (i + 1)));
    const facet = active[side];
    for (const own of [active, touching]) {
      const at = own.indexOf(facet);
      if (at >= 0) own.copyWithin(at, at + 1).fill(NO_FACET, d - 1);
    }
    if (active[0] === NO_FACET) touching.fill(NO_FACET);
    this.refreshOne(i);
    this.noteChange(i);
    if (active.every((kept, k) => kept === touching[k] || kept === NO_FACET))
      this.prescribed.fill(0, d * i, d * (i + 1));
    else this.aimAtFacets(i);
  }
}
