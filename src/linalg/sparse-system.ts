import { accumulate, filled, grown } from './buffers.js';
import { Cholesky } from './cholesky.js';
import { Entries } from './entries.js';
import { Pattern } from './sparse.js';

/** A symmetric positive definite system that is put together entry by entry, and solved by Cholesky. */
export class SparseSystem {
  /** Both triangles of the matrix. */
  readonly entries = new Entries();
  /** Where each unknown is in space, which guides the order of elimination. */
  points = new Float64Array(0);
  /** The entries summed, as last factored. */
  readonly pattern = new Pattern();
  values = new Float64Array(0);
  private readonly cholesky = new Cholesky();
  /** The entries by rows, and where each row ends among them. */
  private sorted = new Int32Array(0);
  private rowEnd = new Int32Array(0);
  /** The latest slot of each column. */
  private slotOf = new Int32Array(0);

  constructor(readonly dimension: number) {}

  /** Starts a matrix of zeros. */
  begin(size: number): void {
    this.pattern.size = size;
    this.entries.count = 0;
    this.points = grown(this.points, this.dimension * size);
  }

  factor(): void {
    this.analyse();
    this.refactor();
  }

  /** Sums the entries into `values`, and orders the rows. Writes the slot of each entry, if asked. */
  analyse(slots?: Int32Array): void {
    this.compress(slots);
    this.cholesky.analyse(this.pattern, this.points, this.dimension);
  }

  /** Factors `values` as they are now. */
  refactor(): void {
    this.cholesky.factor(this.values);
  }

  /** Eliminates all but the last `kept` unknowns, and adds what is left of the matrix to `out`. No solve may follow. */
  condense(kept: number, out: (row: number, column: number, value: number) => void): void {
    const { pattern, cholesky } = this;
    const first = pattern.size - kept;
    this.compress();
    cholesky.analyse(pattern, this.points, this.dimension, kept);
    cholesky.factor(this.values);
    const complement = cholesky.update(kept);
    for (let i = first; i < pattern.size; i++) {
      for (let s = pattern.start[i]; s < pattern.start[i + 1]; s++)
        if (pattern.column[s] >= first) complement[kept * (i - first) + pattern.column[s] - first] += this.values[s];
    }
    for (let i = 0; i < kept; i++) for (let j = 0; j < kept; j++) out(i, j, complement[kept * i + j]);
  }

  /** Replaces b by A⁻¹ b. */
  solve(b: Float64Array): void {
    this.cholesky.solve(b, b);
  }

  private compress(slotOfEntry?: Int32Array): void {
    const { pattern } = this;
    const { size } = pattern;
    const { row, column, value, count } = this.entries;
    this.sorted = grown(this.sorted, count);
    this.rowEnd = filled(this.rowEnd, size + 1);
    this.slotOf = filled(this.slotOf, size, -1);
    this.values = grown(this.values, count + size);
    pattern.start = grown(pattern.start, size + 1);
    pattern.column = grown(pattern.column, count + size);
    const { sorted, rowEnd, slotOf, values } = this;
    for (let k = 0; k < count; k++) rowEnd[row[k] + 1]++;
    accumulate(rowEnd, size);
    for (let k = 0; k < count; k++) sorted[rowEnd[row[k]]++] = k;

    let slots = 0;
    const open = (j: number): void => {
      pattern.column[slots] = j;
      values[slots] = 0;
      slotOf[j] = slots++;
    };
    for (let i = 0, next = 0; i < size; i++) {
      const first = slots;
      open(i);
      for (; next < rowEnd[i]; next++) {
        const k = sorted[next];
        if (slotOf[column[k]] < first) open(column[k]);
        values[slotOf[column[k]]] += value[k];
        if (slotOfEntry) slotOfEntry[k] = slotOf[column[k]];
      }
      pattern.start[i + 1] = slots;
    }
  }
}
