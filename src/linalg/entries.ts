import { grown } from './buffers.js';

/** A sparse matrix as a list of entries, in any order. Entries at one place add up. */
export class Entries {
  count = 0;
  row = new Int32Array(0);
  column = new Int32Array(0);
  value = new Float64Array(0);

  add(row: number, column: number, value: number): void {
    const k = this.count++;
    if (k === this.value.length) {
      this.row = grown(this.row, k + 1);
      this.column = grown(this.column, k + 1);
      this.value = grown(this.value, k + 1);
    }
    this.row[k] = row;
    this.column[k] = column;
    this.value[k] = value;
  }

  /** out += A x */
  addProduct(x: Float64Array, out: Float64Array): void {
    const { row, column, value, count } = this;
    for (let k = 0; k < count; k++) out[row[k]] += value[k] * x[column[k]];
  }

  /** out += Aᵀx */
  addTransposedProduct(x: Float64Array, out: Float64Array): void {
    const { row, column, value, count } = this;
    for (let k = 0; k < count; k++) out[column[k]] += value[k] * x[row[k]];
  }
}
