import type { Arena } from './arena.js';
import { grown } from './buffers.js';

/**
 * A symmetric sparsity pattern in compressed rows. Row i holds the slots `start[i]` to
 * `start[i + 1] - 1`, in any order but with the diagonal first. Several matrices share a pattern,
 * each as a plain array of values by slot.
 */
export class Pattern {
  size = 0;
  start = new Int32Array(0);
  column = new Int32Array(0);

  constructor(arena?: Arena) {
    arena?.adopt(this);
    this.start = grown(this.start, 1);
  }

  get slots(): number {
    return this.start[this.size];
  }

  /** The slot of entry (row, column), which must be in the pattern. */
  slot(row: number, column: number): number {
    let slot = this.start[row];
    while (this.column[slot] !== column) slot++;
    return slot;
  }
}
