// The matrix of the momentum equation, in the unknowns that the contacts leave: the free part w of
// each particle's velocity, and then the bodies' velocities q. With v = P w + E q it is
//
//   ⎡ P A P    P A E       ⎤
//   ⎣ EᵀA P    EᵀA E + A_b ⎦
//
// Without implicit viscosity A is a multiple of the identity at each particle, so P A E = 0, and only
// the bodies' corner has to be factored.

import type { Contacts } from '../bodies/contacts.js';
import type { Coupling } from '../bodies/coupling.js';
import type { Walls } from '../bodies/walls.js';
import { combine, inner, read, scaled, vectors, write } from '../geometry/vector.js';
import { accumulate, filled } from '../linalg/buffers.js';
import type { Entries } from '../linalg/entries.js';
import type { Pattern } from '../linalg/sparse.js';
import { SparseSystem } from '../linalg/sparse-system.js';
import type { Particles } from '../mesh/particles.js';

const [attached, pull, row] = vectors(3);

export class VelocityBlock {
  /** Its last unknowns are the bodies'. */
  readonly system: SparseSystem;
  /** Where the bodies' unknowns begin in the system: after the particles', if those are in it. */
  private offset = 0;
  private diagonal: Float64Array = new Float64Array(0);
  /** For each particle, the projector P. */
  private projector = new Float64Array(0);
  /** Where each particle's entries of E begin. */
  private attachedStart = new Int32Array(0);
  private scratch = new Float64Array(0);

  constructor(
    private readonly particles: Particles,
    private readonly pattern: Pattern,
    private readonly walls: Walls,
    private readonly contacts: Contacts,
    private readonly coupling: Coupling,
  ) {
    this.system = new SparseSystem(particles.dimension);
  }

  /** A is `diagonal` plus, if there are any, the `viscous` blocks, one for each slot of the pattern. */
  factor(diagonal: Float64Array, viscous: Float64Array | undefined, bodies: Entries): void {
    const { system, walls } = this;
    const { count, position, dimension: d } = this.particles;
    this.diagonal = diagonal;
    this.offset = viscous ? d * count : 0;
    const { offset } = this;
    if (offset + walls.unknowns === 0) return;
    system.begin(offset + walls.unknowns);
    for (let k = 0; k < offset; k++) write(read(row, position, (k / d) | 0, d), system.points, k, d);
    walls.locateUnknowns(system.points.subarray(d * offset));

    for (let k = 0; k < bodies.count; k++)
      system.entries.add(offset + bodies.row[k], offset + bodies.column[k], bodies.value[k]);
    this.indexAttachments();
    if (viscous) this.addFluid(viscous);
    for (let k = 0; k < this.contacts.count; k++) {
      const j = this.contacts.constrained[k];
      this.addAttached(j, j, diagonal[j]);
      if (!viscous) continue;
      for (let s = this.pattern.start[j]; s < this.pattern.start[j + 1]; s++)
        this.addAttached(this.pattern.column[s], j, 0, viscous, s);
    }
    system.factor();
  }

  /** Replaces forces on w and q by the velocities that they cause. */
  solve(force: Float64Array): void {
    const { diagonal, offset } = this;
    const { count, dimension: d } = this.particles;
    if (offset + this.walls.unknowns > 0) this.system.solve(force.subarray(d * count - offset));
    if (offset === 0) this.particles.arena.kernels.divideVectors(count, d, force, diagonal);
  }

  /** Replaces a force on the bodies by the q that it causes. Adds the w that it causes to `fluid`, if given. */
  solveBodies(force: Float64Array, fluid?: Float64Array): void {
    const { offset } = this;
    this.scratch = filled(this.scratch, offset + force.length);
    const { scratch } = this;
    scratch.set(force, offset);
    this.system.solve(scratch);
    force.set(scratch.subarray(offset, offset + force.length));
    if (fluid) for (let k = 0; k < offset; k++) fluid[k] += scratch[k];
  }

  private indexAttachments(): void {
    const { E } = this.coupling;
    const { count } = this.particles;
    this.attachedStart = filled(this.attachedStart, count + 1);
    for (let k = 0; k < E.count; k++) this.attachedStart[((E.row[k] / this.particles.dimension) | 0) + 1]++;
    accumulate(this.attachedStart, count);
  }

  /** P A P, with the constrained directions given a stiffness of their own. */
  private addFluid(A: Float64Array): void {
    const { size, start, column } = this.pattern;
    const { entries } = this.system;
    const d = this.particles.dimension;
    this.projector = filled(this.projector, d * d * size);
    const { projector: P, diagonal } = this;
    for (let k = 0; k < d * size; k++) {
      P[d * k + (k % d)] = 1;
      this.contacts.projectOne((k / d) | 0, P, d * k);
    }
    for (let k = 0; k < d * size; k++) {
      const i = (k / d) | 0;
      entries.add(k, k, diagonal[i]);
      for (let s = start[i]; s < start[i + 1]; s++) {
        pull.fill(0);
        for (let axis = 0; axis < d; axis++) combine(pull, pull, P[d * k + axis], read(row, A, d * s + axis, d));
        for (let other = d * column[s], end = other + d; other < end; other++)
          entries.add(k, other, inner(pull, read(row, P, other, d)));
      }
    }
  }

  /**
   * Adds the terms of the block (i, j) of A in which particle j moves with a body. That block is
   * `diagonal` times the identity, plus the transpose of the one at `slot` of `blocks`.
   */
  private addAttached(i: number, j: number, diagonal: number, blocks?: Float64Array, slot = 0): void {
    const { offset, attachedStart: start, projector: P } = this;
    const { column, value } = this.coupling.E;
    const { entries } = this.system;
    const d = this.particles.dimension;
    for (let k = start[j]; k < start[j + 1]; k += d) {
      const unknown = offset + column[k];
      scaled(pull, diagonal, read(attached, value, k / d, d));
      for (let axis = 0; axis < d && blocks; axis++)
        combine(pull, pull, attached[axis], read(row, blocks, d * slot + axis, d));
      for (let l = start[i]; l < start[i + 1]; l += d)
        entries.add(offset + column[l], unknown, inner(read(row, value, l / d, d), pull));
      for (let own = d * i; own < d * (i + 1) && offset > 0; own++) {
        const entry = inner(read(row, P, own, d), pull);
        entries.add(own, unknown, entry);
        entries.add(unknown, own, entry);
      }
    }
  }
}
