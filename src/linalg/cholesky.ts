// Sparse Cholesky factorisation. The work is done in WebAssembly, built from kernels/, where the
// same loops run several times faster for want of bounds checks.

import { CHOLESKY } from './kernels.generated.js';
import type { Pattern } from './sparse.js';
import { WebAssembly } from './web-assembly.js';

/** The address of an array in the module's memory. */
type Address = { readonly value: number };

interface Kernels {
  readonly memory: { readonly buffer: SharedArrayBuffer };
  readonly patternStart: Address;
  readonly patternColumn: Address;
  readonly points: Address;
  readonly matrix: Address;
  readonly vector: Address;
  reserve(rows: number, slots: number, dimension: number): void;
  analyse(dimension: number, kept: number): void;
  factor(): void;
  spreadUpdate(kept: number): number;
  solve(): void;
}

let compiled: object | undefined;

function instantiate(): Kernels {
  compiled ??= new WebAssembly.Module(CHOLESKY);
  return new WebAssembly.Instance<Kernels>(compiled).exports;
}

export class Cholesky {
  private readonly kernels = instantiate();
  private matrix: Float64Array = new Float64Array(0);
  private vector: Float64Array = new Float64Array(0);

  /** Prepares for matrices on `pattern`, whose rows belong to points with `dimension` coordinates. The last `kept` are not eliminated. */
  analyse({ size, slots, start, column }: Pattern, points: Float64Array, dimension: number, kept = 0): void {
    const { kernels } = this;
    // Every call that allocates may grow the memory, which only a new view sees.
    const ints = ({ value }: Address): Int32Array => new Int32Array(kernels.memory.buffer, value >>> 0);
    const doubles = ({ value }: Address, length: number): Float64Array =>
      new Float64Array(kernels.memory.buffer, value >>> 0, length);
    kernels.reserve(size, slots, dimension);
    ints(kernels.patternStart).set(start.subarray(0, size + 1));
    ints(kernels.patternColumn).set(column.subarray(0, slots));
    doubles(kernels.points, dimension * size).set(points.subarray(0, dimension * size));
    kernels.analyse(dimension, kept);
    this.matrix = doubles(kernels.matrix, slots);
    this.vector = doubles(kernels.vector, size);
  }

  /** Factors a symmetric positive definite matrix on that pattern. */
  factor(values: Float64Array): void {
    this.matrix.set(values.subarray(0, this.matrix.length));
    this.kernels.factor();
  }

  /** What the factorisation has added to the rows that it kept, as a dense matrix. It lasts until the next analysis. */
  update(kept: number): Float64Array {
    const address = this.kernels.spreadUpdate(kept);
    return new Float64Array(this.kernels.memory.buffer, address >>> 0, kept * kept);
  }

  /** out = A⁻¹ b. The two may be the same array. */
  solve(b: Float64Array, out: Float64Array): void {
    this.vector.set(b.subarray(0, this.vector.length));
    this.kernels.solve();
    out.set(this.vector);
  }
}
