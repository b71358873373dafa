// Algebraic multigrid by plain aggregation. Each level joins strongly coupled neighbours into one unknown of the next.
// One W-cycle, with a Gauss-Seidel sweep each way, is a symmetric positive definite approximation of the inverse whose
// cost is in proportion to the unknowns. (Vaněk, Mandel and Brezina, Computing 56, 1996; Braess, Computing 55, 1995.)

import type { Arena } from './arena.js';
import { filled, grown } from './buffers.js';
import { Cholesky } from './cholesky.js';
import { Pattern } from './sparse.js';

/** By dimension, the most unknowns that are cheaper to factor. */
const COARSEST = { 2: 800, 3: 400 };
/** A level that aggregation shrinks to no less than this share is factored too. */
const STAGNANT = 0.7;
/** A coupling is strong if it is this share of the strongest in its row. */
const STRONG = 0.25;
/** A piecewise constant correction has too much energy, so it comes out too small. Under 2 the cycle stays definite. */
const OVERCORRECTION = 1.6;

class Level {
  pattern: Pattern;
  values: Float64Array = new Float64Array(0);
  points: Float64Array = new Float64Array(0);
  /** The unknown of the next level that each belongs to. */
  aggregate = new Int32Array(0);
  /** The matrix as the sweeps use it. */
  lowerStart = new Int32Array(0);
  lower = new Int32Array(0);
  inverse = new Float64Array(0);
  residual = new Float64Array(0);
  /** The right-hand side that the level above gives it, and the two parts of its answer. */
  b = new Float64Array(0);
  x = new Float64Array(0);
  more = new Float64Array(0);

  constructor(arena: Arena) {
    this.pattern = new Pattern(arena);
    arena.adopt(this);
  }
}

export class Multigrid {
  private readonly levels: Level[];
  private last = 0;
  private readonly cholesky = new Cholesky();
  /** The unknowns of each aggregate, and where its own begin among them. */
  private members = new Int32Array(0);
  private firstMember = new Int32Array(0);
  private slotOf = new Int32Array(0);
  private analysed = false;

  constructor(
    private readonly arena: Arena,
    private readonly dimension: 2 | 3,
  ) {
    arena.adopt(this);
    this.levels = [new Level(arena)];
  }

  /** Must follow every change of the pattern. */
  forget(): void {
    this.analysed = false;
  }

  /** For a symmetric positive definite matrix whose rows belong to points. All three are kept, not copied. */
  build(pattern: Pattern, values: Float64Array, points: Float64Array): void {
    const { levels, arena } = this;
    Object.assign(levels[0], { pattern, values, points });
    for (this.last = 0; levels[this.last].pattern.size > COARSEST[this.dimension]; this.last++) {
      const fine = levels[this.last];
      const { size, start, column, slots } = fine.pattern;
      fine.aggregate = grown(fine.aggregate, size);
      const count = arena.kernels.findAggregates(size, start, column, fine.values, STRONG, fine.aggregate);
      if (count > STAGNANT * size) break;
      fine.lowerStart = grown(fine.lowerStart, size + 1);
      fine.lower = grown(fine.lower, slots);
      fine.inverse = grown(fine.inverse, size);
      fine.residual = grown(fine.residual, size);
      arena.kernels.keepLowerPart(size, start, column, fine.values, fine.lowerStart, fine.lower, fine.inverse);
      levels[this.last + 1] ??= new Level(arena);
      this.coarsen(fine, count, levels[this.last + 1]);
    }
    const coarsest = levels[this.last];
    if (!this.analysed) this.cholesky.analyse(coarsest.pattern, coarsest.points, this.dimension);
    this.analysed = this.last === 0;
    this.cholesky.factor(coarsest.values);
  }

  /** x ≈ A⁻¹ b */
  solve(b: Float64Array, x: Float64Array, depth = 0): void {
    if (depth === this.last) {
      this.cholesky.solve(b, x);
      return;
    }
    const { kernels } = this.arena;
    const { pattern, aggregate, lowerStart, lower, inverse, residual } = this.levels[depth];
    const coarse = this.levels[depth + 1];
    const { size, start, column } = coarse.pattern;
    kernels.sweepForwards(pattern.size, lowerStart, lower, inverse, b, x, residual);
    kernels.restrict(pattern.size, aggregate, residual, coarse.b.fill(0, 0, size));
    this.solve(coarse.b, coarse.x, depth + 1);
    if (depth + 1 < this.last) {
      kernels.subtractProduct(size, start, column, coarse.values, coarse.x, coarse.b);
      this.solve(coarse.b, coarse.more, depth + 1);
      kernels.combineVectors(0, size, coarse.x, 1, coarse.x, 1, coarse.more);
    }
    kernels.prolong(pattern.size, aggregate, OVERCORRECTION, coarse.x, x);
    residual.set(b.subarray(0, pattern.size));
    kernels.sweepBackwards(pattern.size, lowerStart, lower, inverse, x, residual);
  }

  private coarsen({ pattern, values, points, aggregate }: Level, count: number, coarse: Level): void {
    const { dimension: d } = this;
    const { kernels } = this.arena;
    this.members = grown(this.members, pattern.size);
    this.firstMember = filled(this.firstMember, count + 2);
    this.slotOf = filled(this.slotOf, count, -1);
    const { members, firstMember, slotOf } = this;
    kernels.indexCorners(pattern.size, count, aggregate, firstMember, members);

    const own = coarse.pattern;
    own.size = count;
    own.start = grown(own.start, count + 1);
    for (let row = 0, room = Math.max(count, own.column.length); row < count; room = own.column.length + count) {
      own.column = grown(own.column, room);
      coarse.values = grown(coarse.values, room);
      row = kernels.coarsen(
        row,
        count,
        pattern.start,
        pattern.column,
        values,
        aggregate,
        firstMember,
        members,
        slotOf,
        own.start,
        own.column,
        coarse.values,
        room,
      );
    }
    for (const key of ['b', 'x', 'more'] as const) coarse[key] = grown(coarse[key], count);
    coarse.points = grown(coarse.points, d * count);
    for (let k = 0; k < d * count; k++) coarse.points[k] = points[d * members[firstMember[(k / d) | 0]] + (k % d)];
  }
}
