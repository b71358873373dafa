// The momentum equation over a kick of length k, from the velocity v⁻ to v:
//
//   (M/k + F + K) v = M v⁻/k + M g + Dᵀp + r
//
// M is the lumped mass, F the wall friction and K the viscosity. The walls' reaction r is whatever
// holds the constrained velocities. Where viscosity is weak K acts on v⁻ instead, and the matrix is
// diagonal.
import type { Contacts } from '../bodies/contacts.js';
import type { Walls } from '../bodies/walls.js';
import { NO_FACET } from '../geometry/facets.js';
import type { Point } from '../geometry/polygon.js';
import { BlockCholesky } from '../linalg/block-cholesky.js';
import { filled, grown } from '../linalg/buffers.js';
import type { Domain } from '../mesh/domain.js';
import { squaredDistance } from '../mesh/mesh.js';
import { FLOW } from '../thresholds.js';
import type { Properties } from './material.js';
import type { Operators } from './operators.js';
import { Viscosity } from './viscosity.js';

export class Momentum {
  /** Whether viscosity is in the matrix. */
  implicit = false;
  /** M/k */
  private inertia = new Float64Array(0);
  /** 1 / (M/k + F) */
  private mobility = new Float64Array(0);
  /** The right-hand side, without pressure and reaction. */
  private load = new Float64Array(0);
  private blocks = new Float64Array(0);
  /** For each particle, the projector onto its free directions, by columns. */
  private freeX = new Float64Array(0);
  private freeY = new Float64Array(0);
  private readonly viscosity: Viscosity;
  private readonly factor = new BlockCholesky(2);

  constructor(
    private readonly domain: Domain,
    private readonly walls: Walls,
    private readonly contacts: Contacts,
    private readonly operators: Operators,
    private readonly properties: Properties,
  ) {
    this.viscosity = new Viscosity(domain.particles, domain.mesh, operators, properties);
  }

  assemble(kick: number, gravity: Point): void {
    const { position, velocity: v, size, count, dimension } = this.domain.particles;
    const { volume } = this.domain.mesh;
    const { density, viscosity } = this.properties;
    this.inertia = grown(this.inertia, count);
    this.mobility = grown(this.mobility, count);
    this.load = grown(this.load, 2 * count);
    const { inertia, mobility, load } = this;
    const [gx, gy] = gravity;
    this.implicit = false;
    for (let i = 0; i < count; i++) {
      inertia[i] = (density[i] * volume[i]) / kick;
      mobility[i] = 1 / inertia[i];
      load[2 * i] = inertia[i] * (v[2 * i] + kick * gx);
      load[2 * i + 1] = inertia[i] * (v[2 * i + 1] + kick * gy);
      if (viscosity[i] * kick > FLOW.implicitViscosity * density[i] * size[i] ** 2) this.implicit = true;
    }
    this.addFriction();
    this.viscosity.addExplicitForce(kick, this.implicit, load);
    if (this.implicit) this.factor.analyse(this.operators.pattern, position, dimension);
  }

  /** Must follow every change of the contacts. */
  constrain(): void {
    if (!this.implicit) return;
    const { size, start, column, slots } = this.operators.pattern;
    this.blocks = filled(this.blocks, 4 * slots);
    this.freeX = filled(this.freeX, 2 * size);
    this.freeY = filled(this.freeY, 2 * size);
    const { blocks: A, freeX: X, freeY: Y } = this;
    for (let i = 0; i < size; i++) {
      A[4 * start[i]] = A[4 * start[i] + 3] = 1 / this.mobility[i];
      X[2 * i] = Y[2 * i + 1] = 1;
    }
    this.viscosity.addMatrix(A);
    this.contacts.project(X);
    this.contacts.project(Y);

    // P A P, with the constrained directions given a stiffness of their own, a (I − P).
    for (let i = 0; i < size; i++) {
      const a = A[4 * start[i]];
      for (let s = start[i]; s < start[i + 1]; s++) {
        const j = column[s];
        const xx = X[2 * i] * A[4 * s] + Y[2 * i] * A[4 * s + 2];
        const xy = X[2 * i] * A[4 * s + 1] + Y[2 * i] * A[4 * s + 3];
        const yx = X[2 * i + 1] * A[4 * s] + Y[2 * i + 1] * A[4 * s + 2];
        const yy = X[2 * i + 1] * A[4 * s + 1] + Y[2 * i + 1] * A[4 * s + 3];
        const own = i === j ? a : 0;
        A[4 * s] = xx * X[2 * j] + xy * X[2 * j + 1] + own * (1 - X[2 * i]);
        A[4 * s + 1] = xx * Y[2 * j] + xy * Y[2 * j + 1] - own * Y[2 * i];
        A[4 * s + 2] = yx * X[2 * j] + yy * X[2 * j + 1] - own * X[2 * i + 1];
        A[4 * s + 3] = yx * Y[2 * j] + yy * Y[2 * j + 1] + own * (1 - Y[2 * i + 1]);
      }
    }
    this.factor.factor(A);
  }

  /** Replaces a force by the change of velocity that it causes. */
  respond(force: Float64Array): void {
    this.contacts.project(force);
    if (this.implicit) {
      this.factor.solve(force, force);
      return;
    }
    const { mobility } = this;
    for (let i = 0, n = this.domain.particles.count; i < n; i++) {
      force[2 * i] *= mobility[i];
      force[2 * i + 1] *= mobility[i];
    }
  }

  /** Replaces the pressure force by the velocity that solves the equation. */
  solve(force: Float64Array): void {
    const { prescribed } = this.contacts;
    this.addImbalance(prescribed, force);
    this.respond(force);
    for (let k = 0, n = 2 * this.domain.particles.count; k < n; k++) force[k] += prescribed[k];
  }

  /**
   * Adds the load, less the inertia and viscosity of velocity v. Added to the pressure force, that
   * leaves the force that the fluid puts on the walls.
   */
  addImbalance(v: Float64Array, out: Float64Array): void {
    const { inertia, load } = this;
    for (let i = 0, n = this.domain.particles.count; i < n; i++) {
      out[2 * i] += load[2 * i] - inertia[i] * v[2 * i];
      out[2 * i + 1] += load[2 * i + 1] - inertia[i] * v[2 * i + 1];
    }
    if (this.implicit) this.viscosity.addImplicitForce(v, out);
  }

  /** The shear stress f ρ |v⁻| v / 2, lumped on the ends of each wetted face. */
  private addFriction(): void {
    const { faces, faceCount, faceWall } = this.domain.mesh;
    const { position, velocity: v } = this.domain.particles;
    for (let f = 0; f < faceCount; f++) {
      const friction = faceWall[f] === NO_FACET ? 0 : this.walls.bodyOf(faceWall[f]).friction;
      if (friction === 0) continue;
      const halfLength = Math.sqrt(squaredDistance(position, faces[2 * f], faces[2 * f + 1])) / 2;
      for (let k = 2 * f; k < 2 * f + 2; k++) {
        const i = faces[k];
        const drag =
          (friction * this.properties.density[i] * Math.sqrt(v[2 * i] ** 2 + v[2 * i + 1] ** 2) * halfLength) / 2;
        this.mobility[i] = 1 / (1 / this.mobility[i] + drag);
      }
    }
  }
}
