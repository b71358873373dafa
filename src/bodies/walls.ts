import { type Barrier, type FacetTable, NO_FACET } from '../geometry/barrier.js';
import { AS_DRAWN, type Pose } from '../geometry/pose.js';
import type { Space } from '../geometry/space.js';
import type { Vector } from '../geometry/vector.js';
import { addTo, cross, inner, read, scaled, subtract, vectors } from '../geometry/vector.js';
import type { Archive } from '../linalg/archive.js';
import { WALL } from '../thresholds.js';
import { type Body, moves } from './body.js';
import { ElasticBody } from './elastic/elastic-body.js';
import { KNOWN, type Mover, type UnknownVisitor } from './mover.js';
import { RigidBody } from './rigid-body.js';

const LIKE = Math.cos(WALL.hollowCorner);

const [arm, change, facing] = vectors(3);

/** All bodies as the fluid meets them: where they are, where they are going, and the loads that it puts on them. */
export class Walls {
  /** The rigid ones come first, since elastic ones may be clamped to them. */
  readonly moving: readonly Mover[];
  readonly facets: FacetTable;
  readonly dimension: number;
  /** For each body, the fluid's force, and then its moment about the body's pivot. */
  readonly loads: readonly Float64Array[];
  /** How many of the bodies' velocities are to be solved for. */
  unknowns = 0;
  /** The length of the move to come. */
  dt = 0;
  private readonly moverOfBody: readonly (Mover | undefined)[];
  private time: number | undefined;

  constructor(
    /** The scenario's bodies, and then the axis if there is one. */
    readonly bodies: readonly Body[],
    readonly barrier: Barrier,
    readonly space: Space,
    /** The finest spacing. */
    readonly spacing: number,
  ) {
    this.facets = barrier.facets;
    this.dimension = space.dimension;
    const rigid = bodies.map((body, index) =>
      moves(body) && !body.structure ? new RigidBody(body, index) : undefined,
    );
    const elastic = bodies.map(
      (body, index) =>
        body.structure &&
        new ElasticBody(body, body.structure, index, rigid[body.structure.host ?? -1], barrier, space),
    );
    this.moverOfBody = rigid.map((mover, index) => mover ?? elastic[index]);
    this.moving = [...rigid, ...elastic].filter((mover) => mover !== undefined);
    this.loads = bodies.map(() => new Float64Array(space.coordinates));
    this.numberUnknowns(true);
    this.placeNow();
  }

  bodyOf(facet: number): Body {
    return this.bodies[this.facets.body[facet]];
  }

  isAxis(facet: number): boolean {
    return this.space.axisymmetric && this.facets.body[facet] === this.bodies.length - 1;
  }

  /** Which of particle i's facets, in a list like `Particles.facet`, faces about the same way as a `normal`; or −1. */
  sideLike(touching: Int32Array, i: number, normal: Vector): number {
    const d = this.dimension;
    for (let k = d * i; k < d * (i + 1) && touching[k] !== NO_FACET; k++)
      if (inner(normal, read(facing, this.facets.normal, touching[k], d)) > LIKE) return k - d * i;
    return -1;
  }

  mover(body: number): Mover | undefined {
    return this.moverOfBody[body];
  }

  /** Where a body that does not deform is, now or after a time on the move to come. */
  poseOf(body: number, after = 0): Pose {
    const mover = this.mover(body);
    return mover instanceof RigidBody ? mover.poseAfter(after) : AS_DRAWN;
  }

  /** Makes the free velocities unknowns or, if not `released`, holds them as they are. */
  numberUnknowns(released: boolean): void {
    this.unknowns = 0;
    for (const mover of this.moving)
      mover.unknown.set(mover.unknown.map((_, item) => (released && mover.isFree(item) ? this.unknowns++ : KNOWN)));
  }

  /** Starts on a move of length dt, and guesses that the unknowns stay as they are. With no `time`, so do prescribed motions. */
  plan(time: number | undefined, dt: number): void {
    this.time = time;
    this.dt = dt;
    for (const { velocity, before } of this.moving) velocity.set(before);
    this.placeAhead();
  }

  readUnknowns(out: Float64Array): void {
    this.forEachFreeItem((unknown, mover, item) => {
      out[unknown] = mover.velocity[item];
    });
  }

  /** Writes a point for each unknown: where it belongs. */
  locateUnknowns(out: Float64Array): void {
    this.forEachFreeItem((unknown, mover, item) => out.set(mover.locate(item), this.dimension * unknown));
  }

  /** Takes the solved values of the unknowns. */
  adopt(solved: Float64Array): void {
    this.forEachFreeItem((unknown, mover, item) => {
      mover.velocity[item] = solved[unknown];
    });
    this.placeAhead();
  }

  /** Takes note that the last solve stands, and that it has used the late loads. */
  accept(): void {
    for (const mover of this.moving) {
      mover.accept();
      mover.lateLoad.fill(0);
    }
  }

  /** Makes the move. */
  advance(): void {
    for (const mover of this.moving) mover.advance(this.dt);
    this.placeNow();
  }

  /** The mean velocity over the move of the point, fixed to a facet, that starts at `point` or, if `arriving`, ends there. */
  velocityAt(facet: number, point: Vector, arriving: boolean, out: Vector): Vector {
    const { barrier, dt } = this;
    if (arriving) barrier.carryBack(facet, point, out);
    else barrier.carry(facet, point, out);
    return scaled(out, 1 / (arriving ? -dt : dt), subtract(out, out, point));
  }

  /** Visits each unknown that moves a point of a facet. */
  forEachUnknown(facet: number, point: Vector, visit: UnknownVisitor): void {
    this.mover(this.facets.body[facet])?.forEachUnknown(facet, point, visit);
  }

  clearLoads(): void {
    for (const load of this.loads) load.fill(0);
    for (const { load } of this.moving) load.fill(0);
  }

  /**
   * Adds a force at a point to the loads on the body of a facet. Round an axis only its part along that
   * has a sum. If the solve knew nothing of it, it is `late`, and a free body feels it in the next kick.
   */
  addLoad(facet: number, point: Vector, force: Vector, late = false): void {
    const { dimension: d } = this;
    const body = this.facets.body[facet];
    const mover = this.mover(body);
    const load = this.loads[body];
    mover?.spread(facet, point, force, late ? mover.lateLoad : mover.load);
    if (this.space.axisymmetric) {
      load[1] += force[1];
      return;
    }
    const pivot = mover?.centre ?? this.bodies[body].pivot;
    for (let axis = 0; axis < 3; axis++) arm[axis] = axis < d ? point[axis] - pivot[axis] : 0;
    addTo(force, 1, load, 0, d);
    cross(arm, arm, force);
    if (d === 2) load[2] += arm[2];
    else addTo(arm, 1, load, 1, d);
  }

  /** A droplet loses some velocity to a facet, within a kick. */
  strike(facet: number, point: Vector, mass: number, lost: Vector, kick: number): void {
    // With the reduced mass of the pair, not even a very light body is thrown ahead of the droplet.
    const reduced = mass / (1 + mass / (this.mover(this.facets.body[facet])?.struckMass ?? Infinity));
    this.addLoad(facet, point, scaled(change, reduced / kick, lost), true);
  }

  persist(archive: Archive): void {
    for (const mover of this.moving) {
      const own = archive.part(`body${mover.index}`);
      own.array('velocity', mover.before);
      own.array('lateLoad', mover.lateLoad);
      mover.persist(own);
    }
    if (archive.restoring) this.placeNow();
  }

  private forEachFreeItem(visit: (unknown: number, mover: Mover, item: number) => void): void {
    for (const mover of this.moving) {
      for (let item = 0; item < mover.unknown.length; item++)
        if (mover.unknown[item] !== KNOWN) visit(mover.unknown[item], mover, item);
    }
  }

  private placeNow(): void {
    for (const mover of this.moving) mover.placeFacets(this.barrier, 'now', 0);
    if (this.moving.length > 0) this.barrier.settle('now');
  }

  private placeAhead(): void {
    for (const mover of this.moving) {
      mover.plan(this.time, this.dt);
      mover.placeFacets(this.barrier, 'ahead', this.dt);
    }
    if (this.moving.length > 0) this.barrier.settle('ahead');
  }
}
