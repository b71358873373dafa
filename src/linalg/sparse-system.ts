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
  private readonly pattern = new Pattern();
  private readonly cholesky = new Cholesky();
  private values = new Float64Array(0);
  /** The entries by rows, and where each row ends among them. */
  private sorted = new Int32Array(0);
  private rowEnd = new Int32Array(0);
  /** The latest slot of each column. */
  private slotOf = new Int32Array(0);

  constructor(private readonly dimension: number) {}

  /** Starts a matrix of zeros. */
  begin(size: number): void {
    this.pattern.size = size;
    this.entries.count = 0;
    this.points = grown(this.points, this.dimension * size);
  }

  factor(): void {
    this.compress();
    this.cholesky.analyse(this.pattern, this.points, this.dimension);
    this.cholesky.factor(this.values);
  }

  /** Replaces b by A⁻¹ b. */
  solve(b: Float64Array): void {
    this.cholesky.solve(b, b);
  }

  private compress(): void {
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
      }
      pattern.start[i + 1] = slots;
    }
  }
}
