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
import type { Walls } from '../bodies/walls.js';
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
import { Subscales } from './subscales.js';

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
  /** The least and the most of that over τ. */
  private ratios = [0, 0];
  /** The share by which each pool is to swell. */
  private swelling = new Float64Array(0);
  /** −G p, which is −V π. */
  private bodyForce = new Float64Array(0);
  private stabilised = new Float64Array(0);
  private response = new Float64Array(0);
  private kick = 0;
  private count = 0;
  private readonly subscales: Subscales;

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
    this.subscales = new Subscales(domain);
  }

  assemble({ dt, kick, lead, incompressible }: StepLengths): void {
    const { particles, mesh } = this.domain;
    const { size: h, pressure, compression, air, airRate, pool, count } = particles;
    const { kernels, team } = particles.arena;
    const { volume: V } = mesh;
    const { density: ρ, viscosity: μ, bulkModulus: κ } = this.properties;
    this.allocate();
    this.kick = kick;
    const { τ, projection, compliance, source, mobility, swelling } = this;
    kernels.findStabilisation(count, kick, ρ, μ, h, this.operators.projectedVolume, τ, mobility, projection);
    this.ratios = [-team.most(1), team.most()];
    if (incompressible) {
      for (let i = 0; i < count; i++) compliance[i] = (SOLVER.sealedCompliance * τ[i] * V[i]) / h[i] ** 2;
      source.fill(0);
    } else {
      swelling.set(swellings(this.domain));
      kernels.findCompliance(
        count,
        dt,
        lead,
        V,
        κ,
        pressure,
        compression,
        air,
        airRate,
        pool,
        swelling,
        compliance,
        source,
      );
    }
    this.subscales.addTo(source);
    // Across a sheet one cell thick π equals ∇p, which leaves nothing to fix a linear pressure. So there τ counts twice.
    this.operators.laplacian(τ, τ, this.stabiliser);
  }

  /** Must follow `assemble`. Repeating it after the contacts change saves iterations. */
  factor(): void {
    this.preconditioner.factor(this.mobility, this.τ, this.compliance, this.stabiliser, this.ratios);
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
    this.addMassTerms(q, this.response, false, out);
  }

  /** Finds the velocity v that the pressure p gives. */
  velocityFor(p: Float64Array, v: Float64Array): void {
    this.pressureForce(p, this.force, this.stabilised);
    this.domain.particles.arena.kernels.copyVector(this.momentum.size, v, this.force);
    this.momentum.solve(v);
  }

  /** out = minus the left side of the mass equation at the pressure p, but for its second-order term. */
  findResidual(p: Float64Array, out: Float64Array): void {
    const { response: v, stabilised, source, compliance, count, cushion } = this;
    this.velocityFor(p, v);
    const { kernels } = this.domain.particles.arena;
    this.impulse = kernels.sumImpulse(count, p, stabilised, compliance);
    this.setWallGradient();
    this.addMassTerms(p, v, true, stabilised);
    kernels.combineVectors(count, out, -1, stabilised, -1, source);
    kernels.combineVectors(count, out, 1, out, -1, this.coupling.flux);
    for (let k = 0; k < cushion.count; k++) out[count + k] = cushion.knownRate(k) - stabilised[count + k];
  }

  /** Must precede the move, with the pressure last given to `velocityFor` and its velocity. */
  keepSubscales(walls: Walls, p: Float64Array, v: Float64Array): void {
    if (this.subscales.findEdges().length === 0) return;
    this.setWallGradient();
    this.subscales.keep(walls, p, v, this.τ, this.bodyForce, this.operators.projectedVolume);
  }

  /** force = Dᵀp and Wᵀp, and stabilised = ∫ τ ∇N · ∇p. Also sets `bodyForce`. */
  private pressureForce(p: Float64Array, force: Float64Array, stabilised: Float64Array): void {
    this.operators.bodyForceAndProduct(p, this.stabiliser, this.bodyForce, stabilised);
    const { arena, dimension } = this.domain.particles;
    arena.kernels.copyVector(dimension * this.count, force, this.bodyForce);
    this.operators.project(p, this.bodyForce);
    this.operators.addSurfaceForce(this.contacts.wetting, p, force);
    this.coupling.W.addTransposedProduct(p, this.momentum.ofBodies(force).fill(0));
    this.coupling.lenses.shareForce(
      this.bodyForce,
      this.operators.projectedVolume,
      force,
      this.momentum.ofBodies(force),
    );
    this.cushion.Z.addTransposedProduct(p, force);
  }

  /** out += D v + W q + the compliance of p − ∫ τ ∇N · π */
  private addMassTerms(p: Float64Array, v: Float64Array, whole: boolean, out: Float64Array): void {
    const { compliance, count, cushion } = this;
    this.domain.particles.arena.kernels.addProducts(count, compliance, p, out);
    for (let k = 0; k < cushion.count; k++) out[count + k] = cushion.compliance(k) * p[count + k];
    cushion.Z.addProduct(v, out);
    this.coupling.lenses.addSlip(v, this.momentum.ofBodies(v), whole, this.τ, this.bodyForce);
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
    this.swelling = grown(this.swelling, this.domain.pools.count);
    this.mobility = grown(this.mobility, n);
    this.stabiliser = grown(this.stabiliser, slots);
  }
}
