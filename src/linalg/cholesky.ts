// Sparse factorisation A = L D Lᵀ of a symmetric positive definite matrix, a row of L at a time.
// Row k of L solves a triangular system whose pattern is a subtree of the elimination tree
// (Liu, SIAM J. Matrix Anal. Appl. 11, 1990).
import { accumulate, filled, grown } from './buffers.js';
import type { Pattern } from './sparse.js';

/** A pivot is kept above this share of its diagonal entry, below which it is only round-off. */
const SMALLEST_PIVOT = 1e-14;

export class Cholesky {
  private size = 0;
  private order = new Int32Array(0);
  private rank = new Int32Array(0);
  private parent = new Int32Array(0);
  /** L below its unit diagonal, by columns, in elimination order. */
  private start = new Int32Array(1);
  private row = new Int32Array(0);
  private value = new Float64Array(0);
  private inversePivot = new Float64Array(0);
  private next = new Int32Array(0);
  private visited = new Int32Array(0);
  private stack = new Int32Array(0);
  private work = new Float64Array(0);

  /** Finds where L has entries, when the rows of `pattern` are eliminated in `order`. */
  analyse(pattern: Pattern, order: Int32Array): void {
    const n = pattern.size;
    this.size = n;
    this.order = grown(this.order, n);
    this.rank = grown(this.rank, n);
    this.parent = filled(this.parent, n, -1);
    this.visited = grown(this.visited, n);
    this.start = filled(this.start, n + 1);
    const { rank, parent, visited, start } = this;
    const { start: rowStart, column } = pattern;
    for (let k = 0; k < n; k++) {
      this.order[k] = order[k];
      rank[order[k]] = k;
    }
    for (let k = 0; k < n; k++) {
      visited[k] = k;
      for (let s = rowStart[order[k]] + 1; s < rowStart[order[k] + 1]; s++) {
        for (let j = rank[column[s]]; j < k && visited[j] !== k; j = parent[j]) {
          if (parent[j] < 0) parent[j] = k;
          start[j + 1]++;
          visited[j] = k;
        }
      }
    }
    accumulate(start, n);
    this.row = grown(this.row, start[n]);
    this.value = grown(this.value, start[n]);
    this.inversePivot = grown(this.inversePivot, n);
    this.next = grown(this.next, n);
    this.stack = grown(this.stack, n);
  }

  /** Factors a matrix on the pattern that was last analysed. */
  factor(pattern: Pattern, values: Float64Array): void {
    this.work = filled(this.work, this.size);
    const { size: n, order, rank, parent, start, row, value, inversePivot, next, visited, stack, work } = this;
    const { start: rowStart, column } = pattern;
    for (let k = 0; k < n; k++) {
      visited[k] = k;
      next[k] = start[k];
      let top = n;
      for (let s = rowStart[order[k]] + 1; s < rowStart[order[k] + 1]; s++) {
        let j = rank[column[s]];
        if (j > k) continue;
        work[j] = values[s];
        let depth = 0;
        for (; visited[j] !== k; j = parent[j]) {
          stack[depth++] = j;
          visited[j] = k;
        }
        while (depth > 0) stack[--top] = stack[--depth];
      }
      const diagonal = values[rowStart[order[k]]];
      let pivot = diagonal;
      for (; top < n; top++) {
        const j = stack[top];
        const entry = work[j];
        const end = next[j]++;
        work[j] = 0;
        for (let s = start[j]; s < end; s++) work[row[s]] -= value[s] * entry;
        row[end] = k;
        value[end] = entry * inversePivot[j];
        pivot -= value[end] * entry;
      }
      inversePivot[k] = 1 / Math.max(pivot, SMALLEST_PIVOT * diagonal);
    }
  }

  /** out = A⁻¹ b. The two may be the same array. */
  solve(b: Float64Array, out: Float64Array): void {
    const { size: n, order, start, row, value, inversePivot, work } = this;
    for (let k = 0; k < n; k++) work[k] = b[order[k]];
    for (let k = 0; k < n; k++) {
      const y = work[k];
      for (let s = start[k], end = start[k + 1]; s < end; s++) work[row[s]] -= value[s] * y;
    }
    for (let k = n - 1; k >= 0; k--) {
      let x = work[k] * inversePivot[k];
      for (let s = start[k], end = start[k + 1]; s < end; s++) x -= value[s] * work[row[s]];
      work[k] = x;
      out[order[k]] = x;
    }
  }
}
