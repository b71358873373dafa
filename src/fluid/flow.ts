// One solve of the coupled system for velocity and pressure, on the mesh as it stands. Positions and
// pressures belong to whole steps and velocities to half steps (leapfrog), so the solve at time n
// finds the pressure pⁿ and the velocity that carries the particles from xⁿ to xⁿ⁺¹.
import { Contacts } from '../bodies/contacts.js';
import type { Walls } from '../bodies/walls.js';
import { NO_FACET } from '../geometry/facets.js';
import type { Point } from '../geometry/polygon.js';
import { grown } from '../linalg/buffers.js';
import { ConjugateGradient } from '../linalg/conjugate-gradient.js';
import type { Domain } from '../mesh/domain.js';
import { FLOW, SOLVER, WALL } from '../thresholds.js';
import { type Material, Properties, soundSpeed } from './material.js';
import { Momentum } from './momentum.js';
import { Operators } from './operators.js';
import { Preconditioner } from './preconditioner.js';
import { PressureSystem, type StepLengths } from './pressure-system.js';

export class Flow {
  /** The solution: the velocity of the move to come, the pressure now, and the compression after the move. */
  velocity = new Float64Array(0);
  pressure = new Float64Array(0);
  compression = new Float64Array(0);
  /** The step that the solution is for. */
  step: StepLengths = { dt: 0, kick: 0, lead: 0, incompressible: false };

  readonly properties: Properties;
  readonly contacts: Contacts;
  /** Whether the steps follow sound waves. If not, they are damped out. */
  readonly resolvesSound: boolean;
  private readonly operators: Operators;
  private readonly momentum: Momentum;
  private readonly preconditioner: Preconditioner;
  private readonly system: PressureSystem;
  private readonly conjugateGradient = new ConjugateGradient();
  private residual = new Float64Array(0);
  /** The second-order term that `residual` has in it. */
  private dilation = new Float64Array(0);
  private wallForce = new Float64Array(0);

  constructor(
    private readonly domain: Domain,
    private readonly walls: Walls,
    materials: readonly Material[],
    readonly gravity: Point,
  ) {
    this.properties = new Properties(materials);
    this.resolvesSound = materials.some((material) => soundSpeed(material) < FLOW.slowSound);
    this.contacts = new Contacts(domain, walls);
    this.operators = new Operators(domain.particles, domain.mesh);
    this.momentum = new Momentum(domain, walls, this.contacts, this.operators, this.properties);
    this.preconditioner = new Preconditioner(domain, this.contacts, this.operators);
    this.system = new PressureSystem(
      domain,
      this.contacts,
      this.operators,
      this.properties,
      this.momentum,
      this.preconditioner,
      gravity,
    );
  }

  /** Conjugate-gradient iterations of all solves so far. */
  get iterations(): number {
    return this.conjugateGradient.iterations;
  }

  /** Must follow every change of the mesh. */
  assemble(): void {
    const { particles } = this.domain;
    const n = particles.count;
    this.velocity = grown(this.velocity, 2 * n);
    this.wallForce = grown(this.wallForce, 2 * n);
    this.pressure = grown(this.pressure, n);
    this.compression = grown(this.compression, n);
    this.residual = grown(this.residual, n);
    this.dilation = grown(this.dilation, n);
    this.properties.update(particles);
    this.operators.assemble();
    this.preconditioner.analyse();
  }

  /** Solves for a move of length dt after one of length `lastDt`. Returns whether the solver converged. */
  solve(dt: number, lastDt: number): boolean {
    const ratio = lastDt > 0 ? dt / lastDt : 0;
    // Extrapolating the pressure to the end of the move makes sound second-order accurate (Houbolt's scheme).
    const lead = this.resolvesSound ? ratio : 0;
    return this.solveFor({ dt, kick: (dt + lastDt) / 2, lead, incompressible: false });
  }

  /** Gives particles at rest the pressure, and the compression, with which they carry their weight. */
  settle(dt: number): boolean {
    const { particles, pools } = this.domain;
    const converged = this.solveFor({ dt, kick: dt / 2, lead: 0, incompressible: true });
    const level = sealedLevels(this.domain, this.pressure);
    for (let i = 0; i < particles.count; i++) {
      particles.pressure[i] = this.pressure[i] - level[particles.pool[i]];
      particles.compression[i] = particles.pressure[i] / this.properties.bulkModulus[i];
    }
    pools.measure();
    pools.settle();
    return converged;
  }

  /** Adds the fluid's forces, as last solved, to the walls' loads. */
  loadWalls(): void {
    const { position: x, facet, count } = this.domain.particles;
    const { wallForce, walls } = this;
    const { active } = this.contacts;
    this.findConstraintForce();
    for (let i = 0; i < count; i++) {
      const f = active[2 * i] === NO_FACET ? facet[2 * i] : active[2 * i];
      if (f !== NO_FACET) walls.addLoad(f, x[2 * i], x[2 * i + 1], wallForce[2 * i], wallForce[2 * i + 1]);
    }
    this.forEachWettedEnd((i, f, fx, fy) => walls.addLoad(f, x[2 * i], x[2 * i + 1], fx, fy));
  }

  private solveFor(step: StepLengths): boolean {
    const { contacts, momentum, system, velocity, pressure } = this;
    const { particles } = this.domain;
    this.step = step;
    pressure.set(particles.pressure.subarray(0, particles.count));
    contacts.begin(step.dt);
    contacts.catchArrivals(particles.velocity, 0);
    momentum.assemble(step.kick, this.gravity);
    momentum.constrain();
    system.assemble(step);
    system.factor();

    // The first pass takes the second-order term from the last velocity, and the rest from the latest.
    this.startResidual();
    let converged = this.improvePressure(particles.velocity, SOLVER.firstPassSlack);
    for (let pass = 1; converged; pass++) {
      system.velocityFor(pressure, velocity);
      if (pass === SOLVER.passes) break;
      if (this.updateContacts(pass === 1)) this.startResidual();
      else if (pass > 1) break;
      converged = this.improvePressure(velocity, 1);
    }

    for (let i = 0; i < particles.count; i++) {
      this.compression[i] =
        (pressure[i] + step.lead * (pressure[i] - particles.pressure[i])) / this.properties.bulkModulus[i];
    }
    return converged;
  }

  /** Returns whether any changed. Letting go in one pass only keeps the passes from cycling. */
  private updateContacts(mayRelease: boolean): boolean {
    const { contacts } = this;
    contacts.thinnestChange = Infinity;
    const released = mayRelease && this.releaseContacts();
    const caught = contacts.catchArrivals(this.velocity, WALL.toleratedOvershoot);
    if (!released && !caught) return false;
    this.momentum.constrain();
    if (contacts.thinnestChange < SOLVER.refactorBelow) this.system.factor();
    return true;
  }

  private startResidual(): void {
    this.system.findResidual(this.pressure, this.residual);
    this.dilation.fill(0);
  }

  /** Solves the mass equation, with its second-order term taken from the velocity `estimate`. */
  private improvePressure(estimate: Float64Array, slack: number): boolean {
    const { system, pressure, residual, dilation, step } = this;
    for (let i = 0; i < system.size; i++) residual[i] += dilation[i];
    this.operators.secondOrderDilation(this.contacts.faceWall, estimate, step.dt, dilation);
    for (let i = 0; i < system.size; i++) residual[i] -= dilation[i];

    // All three are energies over the kick: of the error, of the flow, and of the pressure's impulse.
    const flow = this.twiceKineticEnergy(estimate) / step.kick;
    const tolerance = (firstError: number): number => {
      const impulse = Math.max(system.impulse, firstError);
      const wanted = Math.min(SOLVER.pressureTolerance ** 2 * impulse, SOLVER.velocityTolerance ** 2 * flow);
      return slack ** 2 * Math.max(wanted, SOLVER.roundOff ** 2 * Math.max(impulse, flow));
    };
    return this.conjugateGradient.solve(system, pressure, residual, tolerance, SOLVER.iterations);
  }

  private twiceKineticEnergy(v: Float64Array): number {
    const { volume } = this.domain.mesh;
    const { density } = this.properties;
    let sum = 0;
    for (let i = 0; i < this.system.size; i++) sum += density[i] * volume[i] * (v[2 * i] ** 2 + v[2 * i + 1] ** 2);
    return sum;
  }

  private releaseContacts(): boolean {
    const { wallForce, contacts } = this;
    const { size } = this.domain.particles;
    const g = Math.hypot(...this.gravity);
    this.findConstraintForce();
    this.forEachWettedEnd((i, _, fx, fy) => {
      wallForce[2 * i] += fx;
      wallForce[2 * i + 1] += fy;
    });
    return contacts.release(wallForce, (i) => {
      // A liquid thick enough for its boundary layer to be resolved clings to a no-slip wall.
      if (this.momentum.implicit && this.walls.bodyOf(contacts.active[2 * i]).noSlip) return Infinity;
      return WALL.release * this.properties.density[i] * g * size[i] ** 2;
    });
  }

  /** The force that each particle puts on the wall that constrains it, beyond the pressure on wetted faces. */
  private findConstraintForce(): void {
    this.wallForce.set(this.system.force.subarray(0, 2 * this.system.size));
    this.momentum.addImbalance(this.velocity, this.wallForce);
  }

  /** Visits the share ∫ N_i p n that each particle has in the force on the faces that B leaves out. */
  private forEachWettedEnd(visit: (particle: number, facet: number, fx: number, fy: number) => void): void {
    const { faces, faceCount } = this.domain.mesh;
    const { position: x, anchored, facet } = this.domain.particles;
    const p = this.pressure;
    for (let k = 0; k < 2 * faceCount; k++) {
      const i = faces[k];
      const wetted = this.contacts.faceWall[k >> 1];
      if (wetted === NO_FACET && !anchored[i]) continue;
      const a = faces[k & ~1];
      const b = faces[k | 1];
      const share = (p[i] + p[a] + p[b]) / 6;
      visit(
        i,
        wetted === NO_FACET ? facet[2 * i] : wetted,
        share * (x[2 * b + 1] - x[2 * a + 1]),
        share * (x[2 * a] - x[2 * b]),
      );
    }
  }
}

/** For each pool, its lowest pressure if no free surface fixes its level, and otherwise zero. */
function sealedLevels({ particles, mesh, pools }: Domain, pressure: Float64Array): Float64Array {
  const level = new Float64Array(pools.count).fill(Infinity);
  for (let i = 0; i < particles.count; i++) level[particles.pool[i]] = Math.min(level[particles.pool[i]], pressure[i]);
  for (let f = 0; f < mesh.faceCount; f++) {
    if (mesh.faceWall[f] === NO_FACET) level[particles.pool[mesh.faces[2 * f]]] = 0;
  }
  return level;
}
