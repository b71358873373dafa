// One solve of the coupled system for velocity and pressure, on the mesh as it stands. Positions and
// pressures belong to whole steps and velocities to half steps (leapfrog), so the solve at time n
// finds the pressure pⁿ and the velocity that carries the particles from xⁿ to xⁿ⁺¹.

import { Collisions } from '../bodies/collisions.js';
import { Contacts } from '../bodies/contacts.js';
import type { Corners } from '../bodies/corners.js';
import type { Bulge } from '../bodies/coupling.js';
import { Coupling } from '../bodies/coupling.js';
import type { Walls } from '../bodies/walls.js';
import type { Point } from '../geometry/points.js';
import type { Archive } from '../linalg/archive.js';
import { grown } from '../linalg/buffers.js';
import { ConjugateGradient } from '../linalg/conjugate-gradient.js';
import type { Domain } from '../mesh/domain.js';
import { FLOW, SOLVER, WALL } from '../thresholds.js';
import { AddedMass } from './added-mass.js';
import { Backlog } from './backlog.js';
import { Cushion } from './cushion.js';
import { weighFirstAnchors } from './first-anchors.js';
import { Landing } from './landing.js';
import { type Material, Properties, soundSpeed } from './material.js';
import { Momentum } from './momentum.js';
import { Operators } from './operators.js';
import { Preconditioner } from './preconditioner.js';
import { PressureSystem, type StepLengths } from './pressure-system.js';
import { Reactions } from './reactions.js';
import { keepMeanPressure, startAtZero } from './sealed-pools.js';
import { Viscosity } from './viscosity.js';

/** The fluid and the bodies, in the plane or in space. */
export interface Setting {
  readonly domain: Domain;
  readonly walls: Walls;
  readonly corners: Corners;
  findBulges(contacts: Contacts): Bulge[];
}

export class Flow {
  /** The solution: the velocity of the move to come, the pressure now (the particles', then the cushions'), and the compression after the move. */
  velocity = new Float64Array(0);
  pressure = new Float64Array(0);
  compression = new Float64Array(0);
  /** The step that the solution is for. */
  step: StepLengths = { dt: 0, kick: 0, lead: 0, incompressible: false };

  readonly properties: Properties;
  readonly contacts: Contacts;
  readonly collisions: Collisions;
  readonly cushion: Cushion;
  readonly system: PressureSystem;
  readonly backlog: Backlog;
  /** Whether the steps follow sound waves. If not, they are damped out. */
  readonly resolvesSound: boolean;
  private readonly coupling: Coupling;
  private readonly reactions: Reactions;
  private readonly operators: Operators;
  private readonly momentum: Momentum;
  private readonly preconditioner: Preconditioner;
  private readonly addedMass: AddedMass;
  private readonly conjugateGradient: ConjugateGradient;
  /** The step over the longest that the flow allows, if it is a short one, or else 1. */
  private share = 1;
  private residual = new Float64Array(0);
  /** The second-order term that `residual` has in it. */
  private dilation = new Float64Array(0);
  private lastDilation = new Float64Array(0);

  private readonly domain: Domain;
  private readonly walls: Walls;

  constructor(
    { domain, walls, corners, findBulges }: Setting,
    materials: readonly Material[],
    readonly gravity: Point,
    private readonly cushioned: boolean,
    mixingLength: number,
  ) {
    this.domain = domain;
    this.walls = walls;
    const { particles, mesh } = domain;
    particles.arena.adopt(this);
    this.conjugateGradient = new ConjugateGradient(particles.arena);
    this.properties = new Properties(materials, particles.arena);
    this.resolvesSound = materials.some((material) => soundSpeed(material) < FLOW.slowSound);
    this.contacts = new Contacts(domain, walls);
    this.collisions = new Collisions(walls, corners);
    this.coupling = new Coupling(domain, walls, this.contacts, findBulges);
    const landing = new Landing(domain, walls, this.contacts.wetting, this.properties);
    this.cushion = new Cushion(domain, walls, this.properties, landing);
    this.backlog = new Backlog(domain, walls);
    this.operators = new Operators(particles, mesh);
    this.preconditioner = new Preconditioner(domain, this.contacts, this.operators);
    this.addedMass = new AddedMass(particles, walls, this.coupling, this.preconditioner, this.properties);
    this.momentum = new Momentum(
      domain,
      walls,
      this.collisions,
      this.contacts,
      this.coupling,
      this.operators,
      new Viscosity(particles, mesh, this.properties, this.contacts.sticky, mixingLength),
      this.properties,
    );
    this.reactions = new Reactions(domain, walls, this.contacts, this.coupling, this.momentum, this.properties);
    this.system = new PressureSystem(
      domain,
      this.contacts,
      this.coupling,
      this.operators,
      this.properties,
      this.momentum,
      this.preconditioner,
      this.cushion,
      gravity,
    );
  }

  /** Conjugate-gradient iterations of all solves so far. */
  get iterations(): number {
    return this.conjugateGradient.iterations;
  }

  persist(archive: Archive): void {
    this.collisions.persist(archive);
    this.conjugateGradient.iterations = archive.number('iterations', this.iterations);
  }

  /** Must follow every change of the mesh. */
  assemble(): void {
    const { particles } = this.domain;
    const n = particles.count;
    this.velocity = grown(this.velocity, this.momentum.size);
    const cushions = (this.cushioned ? this.cushion.findPockets() : 0) + this.domain.mesh.surface.length;
    this.pressure = grown(this.pressure, n + cushions);
    this.compression = grown(this.compression, n);
    this.residual = grown(this.residual, n + cushions);
    this.dilation = grown(this.dilation, n);
    this.lastDilation = grown(this.lastDilation, n);
    this.properties.update(particles);
    this.operators.assemble();
    this.preconditioner.analyse();
  }

  /** Takes note that the move has been made. Must precede the remeshing, and `backlog.close` must follow it. */
  commit(): void {
    this.contacts.peeling.commit();
    this.backlog.open();
  }

  /**
   * Solves for a move of length dt from `time`, after one of length `lastDt`, and loads the walls. The scenario holds
   * the step to a `share` of what the flow allows. Returns whether the solver converged.
   */
  solve(time: number, dt: number, lastDt: number, share: number): boolean {
    this.share = share > 0 && share < SOLVER.shortStep ? share : 1;
    this.backlog.plan(this.share);
    this.walls.plan(time, dt);
    const ratio = lastDt > 0 ? dt / lastDt : 0;
    // Extrapolating the pressure to the end of the move makes sound second-order accurate (Houbolt's scheme).
    const lead = this.resolvesSound ? ratio : 0;
    const step = { dt, kick: (dt + lastDt) / 2, lead, incompressible: false };
    let converged = this.solveFor(step);
    if (converged && lastDt === 0) {
      // At time 0 no move has yet shown where the fluid leaves the walls, so the solution must.
      if (weighFirstAnchors(this.domain, this.walls, this.velocity)) converged = this.solveFor(step);
      if (converged && this.contacts.peeling.takeEffect(this.contacts.touching)) converged = this.solveFor(step);
    }
    if (converged) this.addedMass.offer(this.step.kick);
    const { pressure, properties } = this;
    const { pressure: before, count, arena } = this.domain.particles;
    if (!this.resolvesSound) keepMeanPressure(this.domain, this.walls, pressure);
    arena.kernels.findCompression(count, lead, pressure, before, properties.bulkModulus, this.compression);
    this.reactions.measure(this.system.force, this.velocity, this.pressure);
    this.reactions.loadWalls();
    this.cushion.loadWalls(this.pressure);
    return converged;
  }

  /** Gives particles at rest the pressure, and the compression, with which they carry their weight. */
  settle(dt: number): boolean {
    const { particles, pools } = this.domain;
    this.walls.plan(undefined, dt);
    const converged = this.solveFor({ dt, kick: dt / 2, lead: 0, incompressible: true });
    if (converged) this.addedMass.offer(this.step.kick);
    startAtZero(this.domain, this.pressure);
    for (let i = 0; i < particles.count; i++) {
      particles.pressure[i] = this.pressure[i];
      particles.compression[i] = particles.pressure[i] / this.properties.bulkModulus[i];
    }
    pools.measure();
    pools.settle();
    return converged;
  }

  /**
   * Sets the fluid moving with the walls that are driven at time 0, as an impulse just before then
   * would. `instant` is a time too short for anything else to act.
   */
  jolt(instant: number): void {
    const { walls } = this;
    const { particles } = this.domain;
    walls.numberUnknowns(false);
    walls.plan(undefined, instant);
    // A sealed fluid that a wall compresses has no such solution. The first step then takes the blow.
    if (this.solveFor({ dt: instant, kick: instant, lead: 0, incompressible: true }, false)) {
      this.system.keepSubscales(walls, this.pressure, this.velocity);
      particles.velocity.set(this.velocity.subarray(0, particles.dimension * particles.count));
    }
    walls.numberUnknowns(true);
  }

  private solveFor(step: StepLengths, mayRelease = true): boolean {
    const { contacts, momentum, system, velocity, pressure } = this;
    const { particles } = this.domain;
    this.step = step;
    pressure.fill(0, particles.count).set(particles.pressure.subarray(0, particles.count));
    contacts.begin();
    contacts.catchArrivals(particles.velocity, 0);
    this.coupling.update();
    momentum.assemble(step.kick, this.gravity);
    momentum.constrain(true);
    this.cushion.assemble(step.kick);
    system.assemble(step);
    system.factor();

    // The first pass takes the second-order term and the bodies' paths from the last velocity, and the rest from the latest.
    this.startResidual();
    this.updateDilation(particles.velocity);
    let converged = this.improvePressure(particles.velocity, SOLVER.firstPassSlack);
    for (let pass = 1; converged; pass++) {
      const collided = this.findVelocity();
      const settled = step.incompressible || this.walls.moving.every((mover) => mover.isSettled(step.dt));
      if (pass === SOLVER.passes) return settled;
      const changed = this.updateContacts(mayRelease && pass === 1);
      const restarts =
        changed || collided || !settled || (pass === 1 && this.walls.unknowns + this.cushion.closingPockets > 0);
      if (restarts) this.restart(changed);
      const missedVolume = this.updateDilation(velocity);
      if (!restarts && pass > 1 && missedVolume < SOLVER.missedVolume) break;
      converged = this.improvePressure(velocity, 1);
    }
    return converged;
  }

  /** Finds the velocities that the pressure gives. Returns whether the contacts between bodies have changed. */
  private findVelocity(): boolean {
    const { system, momentum, pressure, velocity } = this;
    system.velocityFor(pressure, velocity);
    if (this.walls.unknowns === 0) return false;
    const collided = momentum.resolveCollisions();
    if (momentum.bodiesTouch) system.velocityFor(pressure, velocity);
    return collided;
  }

  /** Returns whether any changed. Letting go in one pass only keeps the passes from cycling. */
  private updateContacts(mayRelease: boolean): boolean {
    const { contacts, reactions } = this;
    contacts.thinnestChange = Infinity;
    if (mayRelease) reactions.measure(this.system.force, this.velocity, this.pressure);
    const released = mayRelease && reactions.releaseContacts(Math.hypot(...this.gravity));
    return contacts.catchArrivals(this.velocity, WALL.toleratedOvershoot) || released;
  }

  private restart(contactsChanged: boolean): void {
    this.coupling.update();
    this.momentum.constrain(contactsChanged);
    this.cushion.revise(this.velocity);
    if (this.contacts.thinnestChange < SOLVER.refactorBelow) this.system.factor();
    this.startResidual();
  }

  private startResidual(): void {
    if (this.momentum.bodiesTouch) this.findVelocity();
    this.system.findResidual(this.pressure, this.residual);
    this.backlog.addTo(this.residual);
    this.dilation.fill(0);
  }

  /** Takes the second-order term from a velocity. Returns the most that this changes a particle's volume by, in its unit. */
  private updateDilation(estimate: Float64Array): number {
    const { operators, contacts, coupling, step } = this;
    const { count, position, size, dimension, space, arena } = this.domain.particles;
    [this.dilation, this.lastDilation] = [this.lastDilation, this.dilation];
    operators.secondOrderDilation(contacts.wetting.faceWall, coupling.faceVelocity, estimate, step.dt, this.dilation);
    arena.kernels.replaceDilation(
      count,
      dimension,
      space.slope,
      position,
      size,
      this.lastDilation,
      this.dilation,
      this.residual,
    );
    return step.dt * arena.team.most();
  }

  /** Solves the mass equation. The velocity `estimate` sets the tolerance. */
  private improvePressure(estimate: Float64Array, slack: number): boolean {
    const { system, pressure, residual, step } = this;
    // All are energies over the kick: of the error, of the flow, and of the pressure's impulse.
    const [flow, drift] = this.twiceKineticEnergy(estimate).map((energy) => energy / step.kick);
    const tolerance = (firstError: number): number => {
      const impulse = Math.max(system.impulse, firstError);
      // An error in the velocity is made good in the next step, so a short one may leave only its share.
      const velocityTolerance = SOLVER.velocityTolerance * this.share;
      const wanted = Math.min(SOLVER.pressureTolerance ** 2 * impulse, velocityTolerance ** 2 * flow);
      return slack ** 2 * Math.max(wanted, SOLVER.roundOff ** 2 * Math.max(impulse, flow + drift));
    };
    return this.conjugateGradient.solve(system, pressure, residual, tolerance, SOLVER.iterations);
  }

  /** In two parts: that of the flow about its centre of mass, and that of the centre, which says nothing of the flow. */
  private twiceKineticEnergy(v: Float64Array): number[] {
    const { volume } = this.domain.mesh;
    const { density } = this.properties;
    const { count, dimension, arena } = this.domain.particles;
    const sum = arena.kernels.sumMotion(count, dimension, density, volume, v);
    const [x, y, z, mass] = [1, 2, 3, 4].map((item) => arena.team.sum(item));
    const drift = this.walls.moving.length > 0 && mass > 0 ? (x * x + y * y + z * z) / mass : 0;
    return [sum - drift, drift];
  }
}
