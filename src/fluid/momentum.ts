// The momentum equation over a kick of length k, from the velocity v⁻ to v:
//
//   (M/k + K) v + F (v − u) = M v⁻/k + M g + Dᵀp + r
//
// M is the lumped mass, K the viscosity, and F the friction of a wall that moves at u. Where viscosity
// is weak K acts on v⁻ instead. The walls' reaction r is whatever holds the constrained velocities.
// It drops out when the particles' equations are added to those of the bodies that they move with.
//
// Vectors here hold a vector for each particle, and then the bodies' unknowns.

import type { Collisions } from '../bodies/collisions.js';
import { ContactForces } from '../bodies/contact-forces.js';
import type { Contacts } from '../bodies/contacts.js';
import type { Coupling } from '../bodies/coupling.js';
import type { Walls } from '../bodies/walls.js';
import { NO_FACET } from '../geometry/barrier.js';
import type { Point } from '../geometry/points.js';
import { squaredLength } from '../geometry/space.js';
import { addTo, inner, norm, read, subtract, vectors } from '../geometry/vector.js';
import { filled, grown } from '../linalg/buffers.js';
import { Entries } from '../linalg/entries.js';
import type { Domain } from '../mesh/domain.js';
import { FLOW } from '../thresholds.js';
import type { Properties } from './material.js';
import type { Operators } from './operators.js';
import { VelocityBlock } from './velocity-block.js';
import type { Viscosity } from './viscosity.js';

const [slip, u, point] = vectors(3);

export class Momentum {
  /** Whether viscosity is in the matrix. */
  implicit = false;
  /** M/k */
  private inertia = new Float64Array(0);
  /** M/k + F */
  private diagonal = new Float64Array(0);
  /** The right-hand side, without pressure, friction and reaction. */
  private load = new Float64Array(0);
  /** The right-hand side, without pressure, less what the known velocities take of the left. */
  private netLoad = new Float64Array(0);
  /** F u, and the friction on the bodies. */
  private dragged = new Float64Array(0);
  private viscousBlocks = new Float64Array(0);
  /** The bodies' velocities, as last solved, but with no contact between them. */
  private unimpeded = new Float64Array(0);
  private readonly bodyMatrix = new Entries();
  private readonly block: VelocityBlock;
  private readonly contactForces: ContactForces;

  constructor(
    private readonly domain: Domain,
    private readonly walls: Walls,
    collisions: Collisions,
    private readonly contacts: Contacts,
    private readonly coupling: Coupling,
    private readonly operators: Operators,
    private readonly viscosity: Viscosity,
    private readonly properties: Properties,
  ) {
    domain.particles.arena.adopt(this);
    this.block = new VelocityBlock(domain.particles, operators.pattern, walls, contacts, coupling);
    this.contactForces = new ContactForces(walls, collisions, this.block);
  }

  /** The length of a vector. */
  get size(): number {
    return this.fluidSize + this.walls.unknowns;
  }

  /** The length of the particles' part of it. */
  private get fluidSize(): number {
    return this.walls.dimension * this.domain.particles.count;
  }

  get bodiesTouch(): boolean {
    return this.contactForces.pending;
  }

  /** The part of a vector that belongs to the bodies. */
  ofBodies(vector: Float64Array): Float64Array {
    return vector.subarray(this.fluidSize, this.size);
  }

  assemble(kick: number, gravity: Point): void {
    const { velocity: v, size, count, dimension: d, arena } = this.domain.particles;
    const { volume } = this.domain.mesh;
    const { density, viscosity } = this.properties;
    this.inertia = grown(this.inertia, count);
    this.diagonal = grown(this.diagonal, count);
    this.load = grown(this.load, this.size).fill(0, this.fluidSize, this.size);
    const { inertia, diagonal, load } = this;
    const [gx, gy, gz = 0] = gravity;
    arena.kernels.assembleInertia(
      count,
      d,
      kick,
      gx,
      gy,
      gz,
      density,
      viscosity,
      volume,
      size,
      v,
      inertia,
      diagonal,
      load,
    );
    this.implicit = arena.team.most() > FLOW.implicitViscosity;
    this.addFriction();
    this.viscosity.addExplicitForce(kick, this.implicit, load);
    if (this.implicit) {
      this.viscousBlocks = filled(this.viscousBlocks, d * d * this.operators.pattern.slots);
      this.viscosity.addMatrix(this.viscousBlocks);
    }
    this.bodyMatrix.count = 0;
    for (const mover of this.walls.moving) mover.assemble(kick, this.walls.dt, gravity, this.bodyMatrix);
    this.contactForces.begin();
  }

  /** Must follow every update of the coupling. The matrix stays as it is unless the contacts have `changed`. */
  constrain(changed: boolean): void {
    const { diagonal, load, dragged, size } = this;
    const { known } = this.coupling;
    const { constrained, count } = this.contacts;
    const d = this.walls.dimension;
    this.netLoad = grown(this.netLoad, size);
    const { netLoad } = this;
    this.domain.particles.arena.kernels.combineVectors(size, netLoad, 1, load, 1, dragged);
    for (let k = 0; k < count; k++)
      addTo(read(slip, known, constrained[k], d), -diagonal[constrained[k]], netLoad, constrained[k], d);
    if (this.implicit) this.viscosity.addImplicitForce(known, netLoad);
    for (const mover of this.walls.moving) mover.addLoad(this.ofBodies(netLoad));
    if (!changed) return;
    this.block.factor(diagonal, this.implicit ? this.viscousBlocks : undefined, this.bodyMatrix);
    this.contactForces.measure();
  }

  /** Replaces a force by the change of velocity that it causes. */
  respond(force: Float64Array): void {
    this.invert(force, false);
  }

  /** Replaces the pressure force by the velocity that solves the equation. */
  solve(force: Float64Array): void {
    const { netLoad, size } = this;
    const { known } = this.coupling;
    const { combineVectors } = this.domain.particles.arena.kernels;
    combineVectors(size, force, 1, force, 1, netLoad);
    this.invert(force, true);
    combineVectors(this.fluidSize, force, 1, force, 1, known);
  }

  /** Finds how the bodies touch under the forces last given to `solve`. Returns whether that has changed. */
  resolveCollisions(): boolean {
    return this.contactForces.resolve(this.unimpeded);
  }

  /** out = the pressure force and the load, less the inertia and viscosity of velocity v: the force that the particles put on the walls. */
  findImbalance(pressureForce: Float64Array, v: Float64Array, out: Float64Array): void {
    const { count, dimension, arena } = this.domain.particles;
    arena.kernels.findImbalance(count, dimension, pressureForce, this.load, this.inertia, v, out);
    if (this.implicit) this.viscosity.addImplicitForce(v, out);
  }

  private invert(force: Float64Array, whole: boolean): void {
    const { E } = this.coupling;
    const q = this.ofBodies(force);
    E.addTransposedProduct(force, q);
    this.contacts.project(force);
    this.block.solve(force);
    if (whole) this.unimpeded = q.slice();
    if (this.contactForces.any) {
      const change = new Float64Array(q.length);
      if (whole) this.contactForces.addForce(change);
      else this.contactForces.addResistance(q, change);
      this.block.solveBodies(change, force);
      for (let k = 0; k < q.length; k++) q[k] += change[k];
    }
    E.addProduct(q, force);
  }

  /** The shear stress f ρ |v⁻ − u| (v − u) / 2, lumped on the ends of each wetted face. A body feels it with v⁻ for v. */
  private addFriction(): void {
    const { walls } = this;
    const { mesh } = this.domain;
    const { position: x, velocity: v, dimension: d } = this.domain.particles;
    this.dragged = filled(this.dragged, this.size);
    if (walls.bodies.every(({ friction }) => friction === 0)) return;
    const onBodies = this.ofBodies(this.dragged);
    for (let face = 0; face < mesh.faceCount; face++) {
      const f = mesh.faceWall[face];
      const friction = f === NO_FACET ? 0 : walls.bodyOf(f).friction;
      for (let k = d * face; k < d * (face + 1) && friction > 0; k++) {
        const i = mesh.faces[k];
        const area = mesh.shareOfEnd(k) * Math.sqrt(squaredLength(mesh.faceNormal, face, d));
        subtract(slip, read(slip, v, i, d), read(u, this.coupling.faceVelocity, k, d));
        const drag = (friction * this.properties.density[i] * norm(slip) * area) / 2;
        this.diagonal[i] += drag;
        addTo(u, drag, this.dragged, i, d);
        if (walls.unknowns === 0) continue;
        walls.forEachUnknown(f, read(point, x, i, d), (unknown, perUnit) => {
          onBodies[unknown] += drag * inner(slip, perUnit);
        });
      }
    }
  }
}
