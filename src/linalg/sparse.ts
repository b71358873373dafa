/**
 * A symmetric sparsity pattern in compressed rows. Row i holds the slots `start[i]` to
 * `start[i + 1] - 1`, in any order but with the diagonal first. Several matrices share a pattern,
 * each as a plain array of values by slot.
 */
export class Pattern {
  size = 0;
  start = new Int32Array(1);
  column = new Int32Array(0);

  get slots(): number {
    return this.start[this.size];
  }

  /** The slot of entry (row, column), which must be in the pattern. */
  slot(row: number, column: number): number {
    let slot = this.start[row];
    while (this.column[slot] !== column) slot++;
    return slot;
  }

  /** out = A x */
  multiply(values: Float64Array, x: Float64Array, out: Float64Array): void {
    const { size, start, column } = this;
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let s = start[i]; s < start[i + 1]; s++) sum += values[s] * x[column[s]];
      out[i] = sum;
    }
  }
}
