// Sparse Cholesky factorisation. The work is done in WebAssembly, built from kernels/, where the
// same loops run several times faster for want of bounds checks.

import { CHOLESKY } from './kernels.generated.js';
import { areAddressesLimited, MOST_BYTES, Reservation } from './reservation.js';
import type { Pattern } from './sparse.js';
import { PAGE, WebAssembly } from './web-assembly.js';

/** The address of an array in the module's memory. */
type Address = { readonly value: number };

interface Kernels {
  readonly patternStart: Address;
  readonly patternColumn: Address;
  readonly points: Address;
  readonly matrix: Address;
  readonly vector: Address;
  reserve(rows: number, slots: number, dimension: number): void;
  analyse(dimension: number, kept: number): void;
  expectDoubles(length: number): void;
  factor(): void;
  spreadUpdate(kept: number): number;
  solve(): void;
}

/** Where addresses are limited, a factor starts with so many bytes, and moves to some times what it needs when it outgrows them. */
const LIMITED = { first: 8e6, growth: 1.5 };
/** The memory grows by this share more than it must. */
const HEADROOM = 1 / 8;
const REMEDY = 'Use a larger spacing. If a fluid is viscous, a time.maxStep that is short enough needs no such matrix.';

let compiled: object | undefined;

/** The kernels, with a memory of their own. */
class Workspace {
  readonly kernels: Kernels;
  readonly reservation: Reservation;
  /** The bytes that it was last asked to hold. */
  needed = 0;
  matrix: Float64Array = new Float64Array(0);
  vector: Float64Array = new Float64Array(0);

  constructor(bytes: number) {
    this.reservation = new Reservation('the factors of a matrix', REMEDY, bytes);
    compiled ??= new WebAssembly.Module(CHOLESKY);
    const imports = { env: { memory: this.reservation.memory }, memory: { growTo: (end: number) => this.growTo(end) } };
    this.kernels = new WebAssembly.Instance<Kernels>(compiled, imports).exports;
  }

  /** Every call that allocates may grow the memory, which only a new view sees. */
  private get buffer(): SharedArrayBuffer {
    return this.reservation.memory.buffer;
  }

  analyse({ size, slots, start, column }: Pattern, points: Float64Array, dimension: number, kept: number): void {
    const { kernels } = this;
    const ints = ({ value }: Address): Int32Array => new Int32Array(this.buffer, value >>> 0);
    kernels.reserve(size, slots, dimension);
    ints(kernels.patternStart).set(start.subarray(0, size + 1));
    ints(kernels.patternColumn).set(column.subarray(0, slots));
    this.doubles(kernels.points.value, dimension * size).set(points.subarray(0, dimension * size));
    kernels.analyse(dimension, kept);
    // Once there is a factor it cannot move, so the room for its update must be there now.
    if (kept > 0) kernels.expectDoubles(kept * kept);
    this.matrix = this.doubles(kernels.matrix.value, slots);
    this.vector = this.doubles(kernels.vector.value, size);
  }

  doubles(address: number, length: number): Float64Array {
    return new Float64Array(this.buffer, address >>> 0, length);
  }

  private growTo(bytes: number): number {
    this.needed = bytes;
    this.reservation.growTo(bytes, HEADROOM * bytes);
    return this.buffer.byteLength;
  }
}

export class Cholesky {
  /** There is none until there is a matrix, since each takes many addresses. */
  private made: Workspace | undefined;
  private bytes = areAddressesLimited() ? LIMITED.first : MOST_BYTES;

  private get workspace(): Workspace {
    this.made ??= new Workspace(this.bytes);
    return this.made;
  }

  /** Prepares for matrices on `pattern`, whose rows belong to points with `dimension` coordinates. The last `kept` are not eliminated. */
  analyse(pattern: Pattern, points: Float64Array, dimension: number, kept = 0): void {
    while (!this.fits(pattern, points, dimension, kept)) this.made = undefined;
  }

  /** Factors a symmetric positive definite matrix on that pattern. */
  factor(values: Float64Array): void {
    const { matrix, kernels } = this.workspace;
    matrix.set(values.subarray(0, matrix.length));
    kernels.factor();
  }

  /** What the factorisation has added to the rows that it kept, as a dense matrix. It lasts until the next analysis. */
  update(kept: number): Float64Array {
    const { workspace } = this;
    return workspace.doubles(workspace.kernels.spreadUpdate(kept), kept * kept);
  }

  /** out = A⁻¹ b. The two may be the same array. */
  solve(b: Float64Array, out: Float64Array): void {
    const { vector, kernels } = this.workspace;
    vector.set(b.subarray(0, vector.length));
    kernels.solve();
    out.set(vector);
  }

  /** Analyses, unless the workspace is too small. It then says how large the next is to be. */
  private fits(pattern: Pattern, points: Float64Array, dimension: number, kept: number): boolean {
    const { workspace } = this;
    const { most } = workspace.reservation;
    try {
      workspace.analyse(pattern, points, dimension, kept);
      return true;
    } catch (error) {
      const { needed } = workspace;
      const gotWhatItAsked = most > this.bytes - PAGE;
      if (needed <= most || needed > MOST_BYTES || !gotWhatItAsked) throw error;
      this.bytes = Math.min(MOST_BYTES, LIMITED.growth * needed);
      return false;
    }
  }
}
