// The parts of the solve that are written for one kind of cell.

import type { Contacts } from '../bodies/contacts.js';
import { TetrahedronMesh } from '../mesh/3d/mesh.js';
import type { Domain } from '../mesh/domain.js';
import { TriangleOperators } from './2d/operators.js';
import { FactorPreconditioner } from './2d/preconditioner.js';
import { TriangleViscosity } from './2d/viscosity.js';
import { TetrahedronOperators } from './3d/operators.js';
import { MultigridPreconditioner } from './3d/preconditioner.js';
import { TetrahedronViscosity } from './3d/viscosity.js';
import type { Properties } from './material.js';
import type { Operators } from './operators.js';

/**
 * The viscous force −∫ ∇N_i · σ, with the stress
 *
 *   σ = 2 (μ + μ_t) ε + 2 μ_n (ε − ε̄),
 *
 * where ε is the strain rate and μ the fluid's own viscosity. The sub-grid viscosity
 * μ_t = ρ (c h)² |∇ × v| calms broken water, and vanishes in irrotational flow. The last term, with
 * μ_n = c ρ h |v| and ε̄ the strain rate projected onto the particles, damps the noise that an
 * irregular mesh stirs up, and vanishes for a linear velocity.
 */
export interface Viscosity {
  /**
   * out += the force that acts over a kick on the velocity that the particles have. If `implicit`, that
   * is the noise term alone, and the rest is left to `addMatrix` and `addImplicitForce`.
   */
  addExplicitForce(kick: number, implicit: boolean, out: Float64Array): void;
  /** out += −K v */
  addImplicitForce(v: Float64Array, out: Float64Array): void;
  /** Adds the matrix K to `blocks`, which has one, by rows, for each slot of the pattern. */
  addMatrix(blocks: Float64Array): void;
}

/** An approximation of the pressure's Schur complement that has the pattern of a Laplacian. */
export interface Preconditioner {
  /** Must follow every change of the mesh. */
  analyse(): void;
  /** Prepares for the present contacts. */
  factor(terms: SchurTerms): void;
  solve(r: Float64Array, out: Float64Array): void;
}

export interface SchurTerms {
  /** k/ρ in each cell. */
  readonly mobility: Float64Array;
  /** The weight of the Laplacian in each cell: k/ρ, and whatever else is of that form. */
  readonly weight: Float64Array;
  /** For each particle. */
  readonly compliance: Float64Array;
}

export interface Kernels {
  readonly operators: Operators;
  readonly viscosity: Viscosity;
  readonly preconditioner: Preconditioner;
}

export function kernelsFor(domain: Domain, contacts: Contacts, properties: Properties): Kernels {
  const { particles, mesh } = domain;
  if (mesh instanceof TetrahedronMesh) {
    const operators = new TetrahedronOperators(particles, mesh);
    const viscosity = new TetrahedronViscosity(particles, mesh, operators, properties);
    return { operators, viscosity, preconditioner: new MultigridPreconditioner(domain, contacts, operators) };
  }
  const operators = new TriangleOperators(particles, mesh);
  const viscosity = new TriangleViscosity(particles, mesh, operators, properties);
  return { operators, viscosity, preconditioner: new FactorPreconditioner(domain, contacts, operators) };
}
