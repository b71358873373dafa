import type { Archive } from './archive.js';
import type { Arena } from './arena.js';
import { filled, grown } from './buffers.js';
import { Division } from './division.js';

/** The slots that a task gets beyond the share of its rows, since one with few rows may be far from the mean. */
const SLACK = 512;

/**
 * A symmetric sparsity pattern in compressed rows. Row i holds the slots `start[i]` to
 * `start[i + 1] - 1`, in any order but with the diagonal first. Several matrices share a pattern,
 * each as a plain array of values by slot.
 */
export class Pattern {
  size = 0;
  start = new Int32Array(0);
  column = new Int32Array(0);
  /** The tasks of a loop over its rows, and the part of space that each row is in. */
  readonly rows = new Division();
  part = new Uint8Array(0);
  private slotsPerRow = 1;

  constructor(arena?: Arena) {
    arena?.adopt(this);
    this.start = grown(this.start, 1);
  }

  get slots(): number {
    return this.start[this.size];
  }

  /** A state that has none is one task. */
  persistDivision(archive: Archive, size: number): void {
    if (!archive.has('part')) {
      this.rows.whole(size);
      this.part = filled(this.part, size);
      return;
    }
    this.part = archive.array('part', this.part, size);
    this.rows.count = archive.number('taskCount', this.rows.count);
    archive.array('taskStart', this.rows.start, this.rows.count + 1);
  }

  /** The slot of entry (row, column), which must be in the pattern. */
  slot(row: number, column: number): number {
    let slot = this.start[row];
    while (this.column[slot] !== column) slot++;
    return slot;
  }

  /**
   * Has a kernel write the `rows`, with about `usual` slots each. A task writes from the slot `perRow × from + slack × task`,
   * and gives up if it would reach the next one's. `write` returns how many did, and the values that go with the slots.
   */
  fill(usual: number, write: (perRow: number, slack: number) => { failures: number; values?: Float64Array }): void {
    const { count, start: firstRow, items } = this.rows;
    this.size = items;
    this.start = grown(this.start, items + 1);
    for (this.slotsPerRow = Math.max(this.slotsPerRow, usual); ; this.slotsPerRow += 1 + (this.slotsPerRow >> 3)) {
      this.column = grown(this.column, this.slotsPerRow * items + SLACK * count);
      const { failures, values } = write(this.slotsPerRow, SLACK);
      if (failures > 0) continue;
      const { start, column } = this;
      for (let task = 1; task < count; task++) {
        const [from, to] = [firstRow[task], firstRow[task + 1]];
        const written = this.slotsPerRow * from + SLACK * task;
        if (from === to) continue;
        column.copyWithin(start[from], written, start[to]);
        values?.copyWithin(start[from], written, start[to]);
        for (let row = from + 1, gap = written - start[from]; row <= to; row++) start[row] -= gap;
      }
      return;
    }
  }
}
