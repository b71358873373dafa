import { grown } from './buffers.js';
import { Cholesky } from './cholesky.js';
import { Pattern } from './sparse.js';

/** Cholesky for a matrix with a small square block in each slot of its pattern, stored by rows. */
export class BlockCholesky {
  private readonly scalar = new Pattern();
  private readonly cholesky = new Cholesky();
  /** For each scalar slot, where its value is among the blocks. */
  private source = new Int32Array(0);
  private values = new Float64Array(0);
  private points = new Float64Array(0);

  constructor(private readonly width: number) {}

  analyse(pattern: Pattern, points: Float64Array, dimension: number): void {
    const { width, scalar } = this;
    scalar.size = width * pattern.size;
    scalar.start = grown(scalar.start, scalar.size + 1);
    scalar.column = grown(scalar.column, width * width * pattern.slots);
    this.source = grown(this.source, width * width * pattern.slots);
    this.points = grown(this.points, dimension * scalar.size);
    let slot = 0;
    for (let i = 0; i < pattern.size; i++) {
      for (let a = 0; a < width; a++) {
        for (let axis = 0; axis < dimension; axis++)
          this.points[dimension * (width * i + a) + axis] = points[dimension * i + axis];
        for (let s = pattern.start[i]; s < pattern.start[i + 1]; s++) {
          for (let shift = 0; shift < width; shift++) {
            // Starting from column a puts the diagonal first.
            const b = (a + shift) % width;
            scalar.column[slot] = width * pattern.column[s] + b;
            this.source[slot++] = width * (width * s + a) + b;
          }
        }
        scalar.start[width * i + a + 1] = slot;
      }
    }
    this.cholesky.analyse(scalar, this.points, dimension);
  }

  factor(blocks: Float64Array): void {
    const { slots } = this.scalar;
    this.values = grown(this.values, slots);
    for (let s = 0; s < slots; s++) this.values[s] = blocks[this.source[s]];
    this.cholesky.factor(this.values);
  }

  solve(b: Float64Array, out: Float64Array): void {
    this.cholesky.solve(b, out);
  }
}
