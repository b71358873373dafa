// A sparse system as it is seen from a few of its unknowns, on which alone forces act. The parts of it that they do not
// reach are left out. A part of which they are a small share is replaced by its Schur complement on them.

import { filled, grown } from './buffers.js';
import { DenseSystem } from './dense-system.js';
import { Entries } from './entries.js';
import type { SparseSystem } from './sparse-system.js';

/** A part is condensed if it has more than this many unknowns for each that is kept, and if that leaves fewer entries. */
const LEAST_GAIN = 4;
/** Up to this many solves cost less than another factor. */
const FEW = 30;

const UNSEEN = -1;
const ELIMINATED = -2;

export class Condensation {
  readonly entries = new Entries();
  /** For each row of that matrix, the unknown of the whole system. */
  readonly unknowns: number[] = [];
  /** The inverse of that, for the unknowns that were asked for. */
  rowOf = new Int32Array(0);
  private wanted = new Uint8Array(0);
  private local = new Int32Array(0);
  private readonly compliance = new DenseSystem();

  constructor(readonly whole: SparseSystem) {}

  /** Must follow every factorisation of the whole. */
  forget(): void {
    this.wanted = filled(this.wanted, this.whole.pattern.size);
    this.rowOf = filled(this.rowOf, this.whole.pattern.size, UNSEEN);
  }

  /** Makes sure that some unknowns have rows. The `scratch` system is overwritten. */
  keep(unknowns: readonly number[], scratch: SparseSystem): void {
    const { wanted, rowOf } = this;
    for (const unknown of unknowns) wanted[unknown] = 1;
    if (unknowns.length > 0 && unknowns.every((unknown) => rowOf[unknown] >= 0)) return;
    const { size } = this.whole.pattern;
    rowOf.fill(UNSEEN);
    this.entries.count = this.unknowns.length = 0;
    for (let unknown = 0; unknown < size; unknown++)
      if (wanted[unknown] && rowOf[unknown] === UNSEEN) this.addPart(unknown, scratch);
  }

  /** Adds the unknowns that are coupled to one, however indirectly. */
  private addPart(seed: number, scratch: SparseSystem): void {
    const { rowOf, wanted, entries, unknowns } = this;
    const { start, column } = this.whole.pattern;
    const part = [seed];
    let slots = 0;
    rowOf[seed] = ELIMINATED;
    for (const i of part) {
      slots += start[i + 1] - start[i];
      for (let s = start[i]; s < start[i + 1]; s++) {
        if (rowOf[column[s]] === UNSEEN) part.push(column[s]);
        if (rowOf[column[s]] === UNSEEN) rowOf[column[s]] = ELIMINATED;
      }
    }
    const kept = part.filter((i) => wanted[i]);
    const condenses = part.length > LEAST_GAIN * kept.length && kept.length ** 2 < slots;
    const first = unknowns.length;
    for (const i of condenses ? kept : part) rowOf[i] = unknowns.push(i) - 1;
    const add = (i: number, j: number, value: number): void => entries.add(first + i, first + j, value);
    if (!condenses) this.copy(part, rowOf, entries);
    else if (kept.length <= FEW && 2 * part.length > this.whole.pattern.size) this.invertCompliance(kept, add);
    else this.eliminate([...part.filter((i) => !wanted[i]), ...kept], kept.length, scratch, add);
  }

  private copy(part: readonly number[], rowOf: Int32Array, out: Entries): void {
    const { pattern, values } = this.whole;
    const { start, column } = pattern;
    for (const i of part) for (let s = start[i]; s < start[i + 1]; s++) out.add(rowOf[i], rowOf[column[s]], values[s]);
  }

  private eliminate(part: readonly number[], kept: number, scratch: SparseSystem, add: Entries['add']): void {
    const { points, dimension: d, pattern } = this.whole;
    this.local = grown(this.local, pattern.size);
    scratch.begin(part.length);
    part.forEach((i, row) => {
      this.local[i] = row;
      for (let axis = 0; axis < d; axis++) scratch.points[d * row + axis] = points[d * i + axis];
    });
    this.copy(part, this.local, scratch.entries);
    scratch.condense(kept, add);
  }

  /** The Schur complement is the inverse of the kept rows and columns of the inverse. */
  private invertCompliance(kept: readonly number[], add: Entries['add']): void {
    const response = new Float64Array(this.whole.pattern.size);
    const columns = kept.map((j) => {
      response.fill(0)[j] = 1;
      this.whole.solve(response);
      return kept.map((i) => response[i]);
    });
    this.compliance.factor(kept.length, (i, j) => columns[j][i]);
    for (const j of kept.keys()) {
      const stiffness = Float64Array.from(kept, (_, i) => Number(i === j));
      this.compliance.solve(stiffness);
      for (const [i, value] of stiffness.entries()) add(i, j, value);
    }
  }
}
