import { grown } from './buffers.js';

/** A row whose pivot has shrunk to this share of its diagonal only repeats earlier rows. */
const DEPENDENT = 1e-13;

/** A small symmetric positive semi-definite system, solved by L D Lᵀ. Unknowns of dependent rows are left at 0. */
export class DenseSystem {
  private size = 0;
  /** By rows, with D on the diagonal. */
  private L = new Float64Array(0);

  factor(size: number, entry: (row: number, column: number) => number): void {
    this.size = size;
    this.L = grown(this.L, size * size);
    const { L } = this;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = entry(i, j);
        for (let k = 0; k < j; k++) sum -= L[size * i + k] * L[size * k + k] * L[size * j + k];
        if (j < i) L[size * i + j] = L[size * j + j] > 0 ? sum / L[size * j + j] : 0;
        else L[size * i + i] = sum > DEPENDENT * entry(i, i) ? sum : 0;
      }
    }
  }

  /** Replaces b by the solution. */
  solve(b: Float64Array): void {
    const { size, L } = this;
    for (let i = 0; i < size; i++) for (let k = 0; k < i; k++) b[i] -= L[size * i + k] * b[k];
    for (let i = size - 1; i >= 0; i--) {
      b[i] = L[size * i + i] > 0 ? b[i] / L[size * i + i] : 0;
      for (let k = i + 1; k < size; k++) b[i] -= L[size * k + i] * b[k];
    }
  }
}
