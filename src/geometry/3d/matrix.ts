// 3 × 3 matrices by rows, written in place. No result may share its array with a factor.

export type Matrix = Float64Array;

export function matrices(count: number): Matrix[] {
  return Array.from({ length: count }, () => new Float64Array(9));
}

/** out = A B */
export function multiply(out: Matrix, A: Matrix, B: Matrix): Matrix {
  for (let i = 0; i < 9; i += 3)
    for (let j = 0; j < 3; j++) out[i + j] = A[i] * B[j] + A[i + 1] * B[j + 3] + A[i + 2] * B[j + 6];
  return out;
}

const half = new Float64Array(9);

/** out = A S Aᵀ. It may be S. */
export function transform(out: Matrix, A: Matrix, S: Matrix): Matrix {
  multiply(half, A, S);
  for (let i = 0; i < 9; i += 3) {
    for (let j = 0; j < 3; j++)
      out[i + j] = half[i] * A[3 * j] + half[i + 1] * A[3 * j + 1] + half[i + 2] * A[3 * j + 2];
  }
  return out;
}

/** out = A⁻¹. Returns the determinant of A. */
export function invert(out: Matrix, A: Matrix): number {
  out[0] = A[4] * A[8] - A[5] * A[7];
  out[1] = A[2] * A[7] - A[1] * A[8];
  out[2] = A[1] * A[5] - A[2] * A[4];
  out[3] = A[5] * A[6] - A[3] * A[8];
  out[4] = A[0] * A[8] - A[2] * A[6];
  out[5] = A[2] * A[3] - A[0] * A[5];
  out[6] = A[3] * A[7] - A[4] * A[6];
  out[7] = A[1] * A[6] - A[0] * A[7];
  out[8] = A[0] * A[4] - A[1] * A[3];
  const determinant = A[0] * out[0] + A[1] * out[3] + A[2] * out[6];
  for (let k = 0; k < 9; k++) out[k] /= determinant;
  return determinant;
}

/** A : A */
export function squaredNorm(A: Matrix): number {
  let sum = 0;
  for (let k = 0; k < 9; k++) sum += A[k] * A[k];
  return sum;
}

/** A symmetric matrix is stored as xx, yy, zz, xy, yz and zx. This is the place among those of each of its nine entries. */
const PACKED = Int32Array.of(0, 3, 5, 3, 1, 4, 5, 4, 2);

export function unpack(out: Matrix, from: Float64Array, first: number): Matrix {
  for (let k = 0; k < 9; k++) out[k] = from[first + PACKED[k]];
  return out;
}

export function pack(S: Matrix, to: Float64Array, first: number): void {
  for (let k = 0; k < 9; k++) to[first + PACKED[k]] = S[k];
}

/** Jacobi's method converges quadratically, so this many sweeps leave next to nothing off the diagonal. */
const SWEEPS = 4;
const axes = new Float64Array(9);

/** Sets the negative eigenvalues of a symmetric matrix to zero. */
export function keepPositivePart(S: Matrix): Matrix {
  for (let k = 0; k < 9; k++) axes[k] = Number(k % 4 === 0);
  for (let turn = 0; turn < 3 * SWEEPS; turn++) {
    const p = turn % 3;
    const q = (p + 1) % 3;
    const ratio = (S[4 * q] - S[4 * p]) / (2 * S[3 * p + q]);
    if (!Number.isFinite(ratio)) continue;
    const tan = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(ratio * ratio + 1));
    const cos = 1 / Math.sqrt(tan * tan + 1);
    rotate(S, p, q, 3, cos, tan * cos);
    rotate(S, 3 * p, 3 * q, 1, cos, tan * cos);
    rotate(axes, p, q, 3, cos, tan * cos);
  }
  for (let k = 0; k < 9; k++) S[k] = k % 4 === 0 ? Math.max(0, S[k]) : 0;
  return transform(S, axes, S);
}

/** Mixes the two rows, or columns, that begin at p and q. */
function rotate(A: Matrix, p: number, q: number, stride: number, cos: number, sin: number): void {
  for (let k = 0; k < 3 * stride; k += stride) {
    const first = A[p + k];
    A[p + k] = cos * first - sin * A[q + k];
    A[q + k] = sin * first + cos * A[q + k];
  }
}

/** Adds a block to one slot of a symmetric matrix, and its transpose to the mirrored slot if that is another. */
export function addBlockPair(block: Matrix, blocks: Float64Array, slot: number, mirrored: number): void {
  for (let k = 0; k < 9; k++) blocks[9 * slot + k] += block[k];
  if (mirrored === slot) return;
  for (let row = 0; row < 3; row++)
    for (let column = 0; column < 3; column++) blocks[9 * mirrored + 3 * column + row] += block[3 * row + column];
}
