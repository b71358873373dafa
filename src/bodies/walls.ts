import { Facets, STILL } from '../geometry/facets.js';
import { AS_DRAWN, type Pose } from '../geometry/pose.js';
import type { Space } from '../geometry/space.js';
import { Sweep } from '../geometry/sweep.js';
import type { Archive } from '../linalg/archive.js';
import { axisBody, type Body, facesOf, moves } from './body.js';
import { ElasticBody } from './elastic/elastic-body.js';
import { KNOWN, type Mover, type UnknownVisitor } from './mover.js';
import { COORDINATES, RigidBody } from './rigid-body.js';

/** All bodies as the fluid meets them: where they are, where they are going, and the loads that it puts on them. */
export class Walls {
  /** The scenario's bodies, and then the axis if there is one. */
  readonly bodies: readonly Body[];
  /** The rigid ones come first, since elastic ones may be clamped to them. */
  readonly moving: readonly Mover[];
  readonly facets: Facets;
  readonly sweep: Sweep;
  /** For each body, the fluid's force in x and y, and its anticlockwise moment about the body's pivot. */
  readonly loads: Float64Array;
  /** How many of the bodies' velocities are to be solved for. */
  unknowns = 0;
  /** The length of the move to come. */
  dt = 0;
  /** The result of `findVelocity`. */
  ux = 0;
  uy = 0;
  private readonly moverOfBody: readonly (Mover | undefined)[];
  private time: number | undefined;

  constructor(
    bodies: readonly Body[],
    readonly space: Space,
    /** The finest spacing. */
    readonly spacing: number,
  ) {
    this.bodies = space.axisymmetric ? [...bodies, axisBody(spacing)] : bodies;
    const loops = this.bodies.flatMap((body, index) =>
      facesOf(body, spacing).map((ring) => ({
        ring,
        body: index,
        frame: moves(body) ? index + 1 : STILL,
        deforms: body.structure !== undefined,
      })),
    );
    this.facets = new Facets(loops, spacing);
    const rigid = this.bodies.map((body, index) =>
      moves(body) && !body.structure ? new RigidBody(body, index) : undefined,
    );
    const elastic = this.bodies.map(
      (body, index) =>
        body.structure &&
        new ElasticBody(body, body.structure, index, rigid[body.structure.host ?? -1], this.facets, space, spacing),
    );
    this.moverOfBody = rigid.map((mover, index) => mover ?? elastic[index]);
    this.moving = [...rigid, ...elastic].filter((mover) => mover !== undefined);
    this.sweep = new Sweep(this.facets, this.moving.length > 0 ? new Facets(loops, spacing) : this.facets);
    this.loads = new Float64Array(COORDINATES * this.bodies.length);
    this.numberUnknowns(true);
    this.placeNow();
  }

  bodyOf(facet: number): Body {
    return this.bodies[this.facets.body[facet]];
  }

  isAxis(facet: number): boolean {
    return this.space.axisymmetric && this.facets.body[facet] === this.bodies.length - 1;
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

  /** Writes an x and a y for each unknown: where it belongs. */
  locateUnknowns(out: Float64Array): void {
    this.forEachFreeItem((unknown, mover, item) => out.set(mover.locate(item), 2 * unknown));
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

  /** Finds the mean velocity over the move of the point, fixed to a facet, that starts at (x, y) or, if `arriving`, ends there. */
  findVelocity(facet: number, x: number, y: number, arriving: boolean): void {
    const { sweep, dt } = this;
    if (arriving) sweep.carryBack(facet, x, y);
    else sweep.carry(facet, x, y);
    this.ux = (sweep.x - x) / (arriving ? -dt : dt);
    this.uy = (sweep.y - y) / (arriving ? -dt : dt);
  }

  /** Visits each unknown that moves the point (x, y) of a facet. */
  forEachUnknown(facet: number, x: number, y: number, visit: UnknownVisitor): void {
    this.mover(this.facets.body[facet])?.forEachUnknown(facet, x, y, visit);
  }

  clearLoads(): void {
    this.loads.fill(0);
    for (const { load } of this.moving) load.fill(0);
  }

  /**
   * Adds the force (fx, fy), acting at (x, y), to the loads on the body of a facet. Round an axis only fy
   * has a sum. If the solve knew nothing of it, it is `late`, and a free body feels it in the next kick.
   */
  addLoad(facet: number, x: number, y: number, fx: number, fy: number, late = false): void {
    const body = this.facets.body[facet];
    const mover = this.mover(body);
    const pivot = mover?.centre ?? this.bodies[body].pivot;
    mover?.spread(facet, x, y, fx, fy, late ? mover.lateLoad : mover.load);
    this.loads[COORDINATES * body + 1] += fy;
    if (this.space.axisymmetric) return;
    this.loads[COORDINATES * body] += fx;
    this.loads[COORDINATES * body + 2] += (x - pivot[0]) * fy - (y - pivot[1]) * fx;
  }

  /** A droplet loses the velocity (vx, vy) to a facet, within a kick. */
  strike(facet: number, x: number, y: number, mass: number, vx: number, vy: number, kick: number): void {
    // With the reduced mass of the pair, not even a very light body is thrown ahead of the droplet.
    const reduced = mass / (1 + mass / (this.mover(this.facets.body[facet])?.struckMass ?? Infinity));
    this.addLoad(facet, x, y, (reduced * vx) / kick, (reduced * vy) / kick, true);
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
    for (const mover of this.moving) mover.placeFacets(this.facets, 0);
    if (this.moving.length > 0) this.facets.refit();
  }

  private placeAhead(): void {
    for (const mover of this.moving) {
      mover.plan(this.time, this.dt);
      mover.placeFacets(this.sweep.ahead, this.dt);
    }
    if (this.moving.length > 0) this.sweep.measureReach();
  }
}
