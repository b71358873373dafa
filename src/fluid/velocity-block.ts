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
import { accumulate, filled, grown } from '../linalg/buffers.js';
import type { Entries } from '../linalg/entries.js';
import type { Pattern } from '../linalg/sparse.js';
import { SparseSystem } from '../linalg/sparse-system.js';
import type { Particles } from '../mesh/particles.js';

export class VelocityBlock {
  private readonly system = new SparseSystem(2);
  /** Where the bodies' unknowns begin in the system: after the particles', if those are in it. */
  private offset = 0;
  private diagonal: Float64Array = new Float64Array(0);
  /** For each particle, the projector P, by columns. */
  private freeX = new Float64Array(0);
  private freeY = new Float64Array(0);
  /** Where each particle's entries of E begin. */
  private attachedStart = new Int32Array(0);
  private scratch = new Float64Array(0);

  constructor(
    private readonly particles: Particles,
    private readonly pattern: Pattern,
    private readonly walls: Walls,
    private readonly contacts: Contacts,
    private readonly coupling: Coupling,
  ) {}

  /** A is `diagonal` plus, if there are any, the `viscous` blocks: xx, xy, yx, yy for each slot of the pattern. */
  factor(diagonal: Float64Array, viscous: Float64Array | undefined, bodies: Entries): void {
    const { system, walls } = this;
    const { count, position } = this.particles;
    this.diagonal = diagonal;
    this.offset = viscous ? 2 * count : 0;
    const { offset } = this;
    if (offset + walls.unknowns === 0) return;
    system.begin(offset + walls.unknowns);
    for (let k = 0; k < offset; k++) system.points.set(position.subarray(k & ~1, (k | 1) + 1), 2 * k);
    walls.locateUnknowns(system.points.subarray(2 * offset));

    for (let k = 0; k < bodies.count; k++)
      system.entries.add(offset + bodies.row[k], offset + bodies.column[k], bodies.value[k]);
    this.indexAttachments();
    if (viscous) this.addFluid(viscous);
    for (let k = 0; k < this.contacts.count; k++) {
      const j = this.contacts.constrained[k];
      this.addAttached(j, j, diagonal[j], 0, 0, diagonal[j]);
      if (!viscous) continue;
      // The block (i, j) is the transpose of the block (j, i).
      for (let s = this.pattern.start[j]; s < this.pattern.start[j + 1]; s++)
        this.addAttached(
          this.pattern.column[s],
          j,
          viscous[4 * s],
          viscous[4 * s + 2],
          viscous[4 * s + 1],
          viscous[4 * s + 3],
        );
    }
    system.factor();
  }

  /** Replaces forces on w and q by the velocities that they cause. */
  solve(force: Float64Array): void {
    const { diagonal, offset } = this;
    const { count } = this.particles;
    if (offset + this.walls.unknowns > 0) this.system.solve(force.subarray(2 * count - offset));
    if (offset > 0) return;
    for (let i = 0; i < count; i++) {
      const mobility = 1 / diagonal[i];
      force[2 * i] *= mobility;
      force[2 * i + 1] *= mobility;
    }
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
    for (let k = 0; k < E.count; k++) this.attachedStart[(E.row[k] >> 1) + 1]++;
    accumulate(this.attachedStart, count);
  }

  /** P A P, with the constrained directions given a stiffness of their own. */
  private addFluid(A: Float64Array): void {
    const { size, start, column } = this.pattern;
    const { entries } = this.system;
    this.freeX = grown(this.freeX, 2 * size);
    this.freeY = grown(this.freeY, 2 * size);
    const { freeX: X, freeY: Y, diagonal } = this;
    for (let k = 0; k < 2 * size; k++) {
      X[k] = 1 - (k & 1);
      Y[k] = k & 1;
    }
    this.contacts.project(X);
    this.contacts.project(Y);
    for (let i = 0; i < size; i++) {
      for (let row = 2 * i; row < 2 * i + 2; row++) {
        entries.add(row, row, diagonal[i]);
        for (let s = start[i]; s < start[i + 1]; s++) {
          const j = column[s];
          const onX = X[row] * A[4 * s] + Y[row] * A[4 * s + 2];
          const onY = X[row] * A[4 * s + 1] + Y[row] * A[4 * s + 3];
          entries.add(row, 2 * j, onX * X[2 * j] + onY * X[2 * j + 1]);
          entries.add(row, 2 * j + 1, onX * Y[2 * j] + onY * Y[2 * j + 1]);
        }
      }
    }
  }

  /** Adds the terms of the block (i, j) of A in which particle j moves with a body. */
  private addAttached(i: number, j: number, xx: number, xy: number, yx: number, yy: number): void {
    const { offset, attachedStart: start, freeX: X, freeY: Y } = this;
    const { column, value } = this.coupling.E;
    const { entries } = this.system;
    for (let k = start[j]; k < start[j + 1]; k += 2) {
      const unknown = offset + column[k];
      const fx = xx * value[k] + xy * value[k + 1];
      const fy = yx * value[k] + yy * value[k + 1];
      for (let l = start[i]; l < start[i + 1]; l += 2)
        entries.add(offset + column[l], unknown, value[l] * fx + value[l + 1] * fy);
      for (let row = 2 * i; row < 2 * i + 2 && offset > 0; row++) {
        entries.add(row, unknown, X[row] * fx + Y[row] * fy);
        entries.add(unknown, row, X[row] * fx + Y[row] * fy);
      }
    }
  }
}
