// The mass equation of a quasi-incompressible fluid, stabilised by finite calculus (FIC):
//
//   D v + W q + Δt ∫ N det ∇v + V Δe/Δt + ∫ τ ∇N · (∇p − π) = 0,     τ = (8μ/h² + 2ρ/k)⁻¹
//
// W q is the flux of the moving walls, e is the compression p/κ and π the pressure gradient projected onto the particles, so the last
// term vanishes for a linear pressure. At a wall the normal part of π is the known ρ (g − a).
// Putting in v from the momentum equation leaves a symmetric positive definite system for p alone,
// the Schur complement S = D A⁻¹ Dᵀ + V/(κ Δt) + the stabilisation.
// (Ryzhakov, Oñate, Rossi and Idelsohn, CIMNE monograph, eqs. 2.14-2.15; Oñate, Franci and
// Carbonell, Int. J. Numer. Meth. Fluids 74, 2014.)

import type { Contacts } from '../bodies/contacts.js';
import type { Coupling } from '../bodies/coupling.js';
import type { Point } from '../geometry/points.js';
import { grown } from '../linalg/buffers.js';
import type { LinearSystem } from '../linalg/conjugate-gradient.js';
import type { Domain } from '../mesh/domain.js';
import { SOLVER } from '../thresholds.js';
import type { Cushion } from './cushion.js';
import type { Properties } from './material.js';
import type { Momentum } from './momentum.js';
import type { Operators } from './operators.js';
import type { Preconditioner } from './preconditioner.js';
import { swellings } from './sealed-pools.js';

export interface StepLengths {
  /** The move to come. */
  readonly dt: number;
  /** The time between the middles of the last move and this one. */
  readonly kick: number;
  /** The compression after the move is [p + lead (p − p⁻)] / κ. */
  readonly lead: number;
  /** Whether to solve as if the fluid were incompressible. */
  readonly incompressible: boolean;
}

export class PressureSystem implements LinearSystem {
  /** The particles, and then the pockets of air. */
  size = 0;
  /** Dᵀp and Wᵀp, for the pressure last given to `velocityFor`. */
  force = new Float64Array(0);
  /** About pᵀS p, for the pressure last given to `findResidual`. */
  impulse = 0;
  /** τ / V for each particle. */
  private projection = new Float64Array(0);
  /** ∂(V Δe/Δt)/∂p for each particle. */
  private compliance = new Float64Array(0);
  /** The terms of the mass equation that do not depend on v or p. */
  private source = new Float64Array(0);
  /** ∫ τ ∇N_i · ∇N_j */
  private stabiliser = new Float64Array(0);
  private τ = new Float64Array(0);
  /** k/ρ for each particle. */
  private mobility = new Float64Array(0);
  /** −G p, which is −V π. */
  private bodyForce = new Float64Array(0);
  private stabilised = new Float64Array(0);
  private response = new Float64Array(0);
  private kick = 0;
  private count = 0;

  constructor(
    private readonly domain: Domain,
    private readonly contacts: Contacts,
    private readonly coupling: Coupling,
    private readonly operators: Operators,
    private readonly properties: Properties,
    private readonly momentum: Momentum,
    private readonly preconditioner: Preconditioner,
    private readonly cushion: Cushion,
    private readonly gravity: Point,
  ) {
    domain.particles.arena.adopt(this);
  }

  assemble({ dt, kick, lead, incompressible }: StepLengths): void {
    const { particles, mesh } = this.domain;
    const { size: h, pressure, compression, pool, count } = particles;
    const swelling = swellings(this.domain);
    const { volume: V } = mesh;
    const { density: ρ, viscosity: μ, bulkModulus: κ } = this.properties;
    this.allocate();
    this.kick = kick;
    const { τ, projection, compliance, source, mobility } = this;
    const { projectedVolume } = this.operators;
    for (let i = 0; i < count; i++) {
      τ[i] = 1 / ((8 * μ[i]) / h[i] ** 2 + (2 * ρ[i]) / kick);
      mobility[i] = kick / ρ[i];
      projection[i] = τ[i] / projectedVolume[i];
      compliance[i] = incompressible
        ? (SOLVER.sealedCompliance * τ[i] * V[i]) / h[i] ** 2
        : (V[i] * (1 + lead)) / (κ[i] * dt);
      source[i] = incompressible
        ? 0
        : (particles.airLost(i, dt) - V[i] * (swelling[pool[i]] + compression[i] + (lead * pressure[i]) / κ[i])) / dt;
    }
    // Across a sheet one cell thick π equals ∇p, which leaves nothing to fix a linear pressure. So there τ counts twice.
    this.operators.laplacian(τ, τ, this.stabiliser);
  }

  /** Must follow `assemble`. Repeating it after the contacts change saves iterations. */
  factor(): void {
    this.preconditioner.factor(this.mobility, this.τ, this.compliance, this.stabiliser);
  }

  /** With implicit viscosity, adds the inverse of the Stokes limit of S (the Cahouet-Chabard preconditioner). */
  precondition(r: Float64Array, out: Float64Array): void {
    const { count, cushion } = this;
    this.preconditioner.solve(r, out);
    for (let k = 0; k < cushion.count; k++)
      out[count + k] = r[count + k] / (cushion.compliance(k) + cushion.mobility(k));
    if (!this.momentum.implicit) return;
    const { viscosity: μ } = this.properties;
    const { volume: V } = this.domain.mesh;
    for (let i = 0; i < count; i++) out[i] += r[i] / (V[i] / (2 * μ[i]) + this.compliance[i]);
  }

  /** out = S q */
  multiply(q: Float64Array, out: Float64Array): void {
    this.pressureForce(q, this.response, out);
    this.momentum.respond(this.response);
    this.contacts.removeNormalPart(this.bodyForce);
    this.addMassTerms(q, this.response, out);
  }

  /** Finds the velocity v that the pressure p gives. */
  velocityFor(p: Float64Array, v: Float64Array): void {
    this.pressureForce(p, this.force, this.stabilised);
    v.set(this.force.subarray(0, this.momentum.size));
    this.momentum.solve(v);
  }

  /** out = minus the left side of the mass equation at the pressure p, but for its second-order term. */
  findResidual(p: Float64Array, out: Float64Array): void {
    const { response: v, stabilised, source, compliance, count, cushion } = this;
    this.velocityFor(p, v);
    let impulse = 0;
    for (let i = 0; i < count; i++) impulse += p[i] * (2 * stabilised[i] + compliance[i] * p[i]);
    this.impulse = impulse;
    this.setWallGradient();
    this.addMassTerms(p, v, stabilised);
    for (let i = 0; i < count; i++) out[i] = -stabilised[i] - source[i] - this.coupling.flux[i];
    for (let k = 0; k < cushion.count; k++) out[count + k] = cushion.knownRate(k) - stabilised[count + k];
  }

  /** force = Dᵀp and Wᵀp, and stabilised = ∫ τ ∇N · ∇p. Also sets `bodyForce`. */
  private pressureForce(p: Float64Array, force: Float64Array, stabilised: Float64Array): void {
    this.operators.bodyForceAndProduct(p, this.stabiliser, this.bodyForce, stabilised);
    force.set(this.bodyForce.subarray(0, this.domain.particles.dimension * this.count));
    this.operators.project(p, this.bodyForce);
    this.operators.addSurfaceForce(this.contacts.wetting, p, force);
    this.coupling.W.addTransposedProduct(p, this.momentum.ofBodies(force).fill(0));
    this.cushion.Z.addTransposedProduct(p, force);
  }

  /** out += D v + W q + the compliance of p − ∫ τ ∇N · π */
  private addMassTerms(p: Float64Array, v: Float64Array, out: Float64Array): void {
    const { compliance, count, cushion } = this;
    this.domain.particles.arena.kernels.addProducts(count, compliance, p, out);
    for (let k = 0; k < cushion.count; k++) out[count + k] = cushion.compliance(k) * p[count + k];
    cushion.Z.addProduct(v, out);
    this.operators.subtractFlux(v, this.projection, this.bodyForce, out);
    this.operators.addSurfaceFlux(this.contacts.wetting, v, out);
    this.coupling.W.addProduct(this.momentum.ofBodies(v), out);
  }

  /** Replaces the part of π across each wall by ρ (g − a). */
  private setWallGradient(): void {
    const { contacts, bodyForce, kick, gravity } = this;
    const { velocity, dimension } = this.domain.particles;
    const addKnown = (sign: number): void => {
      for (let k = 0; k < contacts.count; k++) {
        const i = contacts.constrained[k];
        const mass = this.properties.density[i] * this.operators.projectedVolume[i];
        for (let axis = 0, c = dimension * i; axis < dimension; axis++, c++) {
          bodyForce[c] += sign * mass * (gravity[axis] - (this.coupling.expected[c] - velocity[c]) / kick);
        }
      }
    };
    addKnown(1);
    contacts.removeNormalPart(bodyForce);
    addKnown(-1);
  }

  private allocate(): void {
    const n = this.domain.particles.count;
    const { slots } = this.operators.pattern;
    this.count = n;
    this.size = n + this.cushion.count;
    this.τ = grown(this.τ, n);
    this.projection = grown(this.projection, n);
    this.compliance = grown(this.compliance, n);
    this.source = grown(this.source, n);
    this.bodyForce = grown(this.bodyForce, this.domain.particles.dimension * n);
    this.stabilised = grown(this.stabilised, this.size);
    this.force = grown(this.force, this.momentum.size);
    this.response = grown(this.response, this.momentum.size);
    this.mobility = grown(this.mobility, n);
    this.stabiliser = grown(this.stabiliser, slots);
  }
}
