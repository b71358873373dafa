import { Facets, STILL } from '../geometry/facets.js';
import { AS_DRAWN, type Pose } from '../geometry/pose.js';
import type { Space } from '../geometry/space.js';
import { Sweep } from '../geometry/sweep.js';
import { axisBody, type Body, facesOf, moves } from './body.js';
import { COORDINATES, KNOWN, RigidBody } from './rigid-body.js';

/** All bodies as the fluid meets them: where they are, where they are going, and the loads that it puts on them. */
export class Walls {
  /** The scenario's bodies, and then the axis if there is one. */
  readonly bodies: readonly Body[];
  readonly moving: readonly RigidBody[];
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
  private readonly moverOfBody: readonly (RigidBody | undefined)[];

  constructor(
    bodies: readonly Body[],
    readonly space: Space,
    /** The finest spacing. */
    readonly spacing: number,
  ) {
    this.bodies = space.axisymmetric ? [...bodies, axisBody(spacing)] : bodies;
    this.moverOfBody = this.bodies.map((body, index) => (moves(body) ? new RigidBody(body, index) : undefined));
    this.moving = this.moverOfBody.filter((mover) => mover !== undefined);
    const loops = this.bodies.flatMap((body, index) =>
      facesOf(body, spacing).map((ring) => ({ ring, body: index, frame: moves(body) ? index + 1 : STILL })),
    );
    this.facets = new Facets(loops, spacing);
    this.sweep = new Sweep(this.facets, this.moving.length > 0 ? new Facets(loops, spacing) : this.facets);
    this.loads = new Float64Array(COORDINATES * this.bodies.length);
    this.numberUnknowns(true);
    this.advance();
  }

  bodyOf(facet: number): Body {
    return this.bodies[this.facets.body[facet]];
  }

  isAxis(facet: number): boolean {
    return this.space.axisymmetric && this.facets.body[facet] === this.bodies.length - 1;
  }

  mover(body: number): RigidBody | undefined {
    return this.moverOfBody[body];
  }

  /** Where a body is, now or after a time on the move to come. */
  poseOf(body: number, after = 0): Pose {
    return this.mover(body)?.poseAfter(after) ?? AS_DRAWN;
  }

  /** Makes the free coordinates unknowns or, if not `released`, holds them at their velocities. */
  numberUnknowns(released: boolean): void {
    this.unknowns = 0;
    for (const { body, unknown } of this.moving) {
      for (let c = 0; c < COORDINATES; c++) unknown[c] = released && body.dynamics?.free[c] ? this.unknowns++ : KNOWN;
    }
  }

  /** Starts on a move of length dt. With no `time`, prescribed motions keep the velocities that they have. */
  plan(time: number | undefined, dt: number): void {
    this.dt = dt;
    for (const mover of this.moving) {
      if (time === undefined) mover.velocity.set(mover.before);
      else mover.plan(time, dt);
    }
    this.placeAhead();
  }

  readUnknowns(out: Float64Array): void {
    this.forEachFreeCoordinate((unknown, mover, c) => {
      out[unknown] = mover.velocity[c];
    });
  }

  /** Writes an x and a y for each unknown: where its body is. */
  locateUnknowns(out: Float64Array): void {
    this.forEachFreeCoordinate((unknown, mover) => out.set(mover.place.subarray(0, 2), 2 * unknown));
  }

  /** Takes the solved values of the unknowns. */
  adopt(solved: Float64Array): void {
    this.forEachFreeCoordinate((unknown, mover, c) => {
      mover.velocity[c] = solved[unknown];
    });
    this.placeAhead();
  }

  /** Makes the move. */
  advance(): void {
    for (const mover of this.moving) {
      mover.advance(this.dt);
      this.facets.place(mover.index, mover.poseAfter(0));
    }
    if (this.moving.length > 0) this.facets.refit();
  }

  /** Finds the mean velocity over the move of the point, fixed to a facet, that starts at (x, y) or, if `arriving`, ends there. */
  findVelocity(facet: number, x: number, y: number, arriving: boolean): void {
    const { sweep, dt } = this;
    if (arriving) sweep.carryBack(facet, x, y);
    else sweep.carry(facet, x, y);
    this.ux = (sweep.x - x) / (arriving ? -dt : dt);
    this.uy = (sweep.y - y) / (arriving ? -dt : dt);
  }

  /** Visits each unknown that moves the point (x, y) of a body, with the velocity for a unit of it, and its present value. */
  forEachUnknown(
    body: number,
    x: number,
    y: number,
    visit: (unknown: number, perUnitX: number, perUnitY: number, value: number) => void,
  ): void {
    const mover = this.mover(body);
    if (!mover) return;
    const { unknown, velocity, place } = mover;
    if (unknown[0] !== KNOWN) visit(unknown[0], 1, 0, velocity[0]);
    if (unknown[1] !== KNOWN) visit(unknown[1], 0, 1, velocity[1]);
    if (unknown[2] !== KNOWN) visit(unknown[2], place[1] - y, x - place[0], velocity[2]);
  }

  /** Adds the force (fx, fy), acting at (x, y), to the loads on the body of a facet. Round an axis only fy has a sum. */
  addLoad(facet: number, x: number, y: number, fx: number, fy: number): void {
    const body = this.facets.body[facet];
    const pivot = this.mover(body)?.place ?? this.bodies[body].pivot;
    this.loads[COORDINATES * body + 1] += fy;
    if (this.space.axisymmetric) return;
    this.loads[COORDINATES * body] += fx;
    this.loads[COORDINATES * body + 2] += (x - pivot[0]) * fy - (y - pivot[1]) * fx;
  }

  /** Adds a load that the solve knew nothing of. A free body feels it in the next kick. */
  push(facet: number, x: number, y: number, fx: number, fy: number): void {
    const mover = this.mover(this.facets.body[facet]);
    this.addLoad(facet, x, y, fx, fy);
    mover?.lateLoad.set(mover.leverage(x, y, fx, fy).map((part, c) => mover.lateLoad[c] + part));
  }

  /** A droplet loses the velocity (vx, vy) to a facet, within a kick. */
  strike(facet: number, x: number, y: number, mass: number, vx: number, vy: number, kick: number): void {
    // With the reduced mass of the pair, not even a very light body is thrown ahead of the droplet.
    const reduced = mass / (1 + mass / (this.bodyOf(facet).dynamics?.mass ?? Infinity));
    this.push(facet, x, y, (reduced * vx) / kick, (reduced * vy) / kick);
  }

  private forEachFreeCoordinate(visit: (unknown: number, mover: RigidBody, coordinate: number) => void): void {
    for (const mover of this.moving) {
      for (let c = 0; c < COORDINATES; c++) if (mover.unknown[c] !== KNOWN) visit(mover.unknown[c], mover, c);
    }
  }

  private placeAhead(): void {
    if (this.moving.length === 0) return;
    for (const mover of this.moving) this.sweep.ahead.place(mover.index, mover.poseAfter(this.dt));
    this.sweep.measureReach();
  }
}
