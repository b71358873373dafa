// Algebraic multigrid by plain aggregation. Each level joins strongly coupled neighbours into one unknown of the next.
// One W-cycle, with a Gauss-Seidel sweep each way, is a symmetric positive definite approximation of the inverse whose
// cost is in proportion to the unknowns. (Vaněk, Mandel and Brezina, Computing 56, 1996; Braess, Computing 55, 1995.)

import type { Arena } from './arena.js';
import { grown } from './buffers.js';
import { Cholesky } from './cholesky.js';
import { MOST_TASKS } from './division.js';
import { Grouping } from './grouping.js';
import { Pattern } from './sparse.js';

/** By dimension, the most unknowns that are cheaper to factor. */
const COARSEST = { 2: 800, 3: 400 };
/** A level that aggregation shrinks to no less than this share is factored too. */
const STAGNANT = 0.7;
/** A coupling is strong if it is this share of the strongest in its row. */
const STRONG = 0.25;
/** A piecewise constant correction has too much energy, so it comes out too small. Under 2 the cycle stays definite. */
const OVERCORRECTION = 1.6;

/** A level with fewer unknowns than this is left to one thread. */
const FEWEST_SHARED = 1000;

class Level {
  pattern: Pattern;
  values: Float64Array = new Float64Array(0);
  points: Float64Array = new Float64Array(0);
  /** The unknown of the next level that each belongs to. */
  aggregate = new Int32Array(0);
  readonly members: Grouping;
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
    this.members = new Grouping(arena);
    arena.adopt(this);
  }
}

export class Multigrid {
  private readonly levels: Level[];
  private last = 0;
  private readonly cholesky = new Cholesky();
  private analysed = false;

  constructor(
    private readonly arena: Arena,
    private readonly dimension: 2 | 3,
  ) {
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
      const count = this.aggregate(fine);
      if (count > STAGNANT * fine.pattern.size) break;
      this.prepareSweeps(fine);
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
    const { pattern, aggregate, members, lowerStart, lower, inverse, residual } = this.levels[depth];
    const coarse = this.levels[depth + 1];
    const { size, start, column } = coarse.pattern;
    kernels.sweepForwards(pattern.rows, lowerStart, lower, inverse, b, x, residual);
    kernels.restrict(coarse.pattern.rows.apart, members.first, members.items, residual, coarse.b);
    this.solve(coarse.b, coarse.x, depth + 1);
    if (depth + 1 < this.last) {
      kernels.subtractProduct(coarse.pattern.rows.apart, start, column, coarse.values, coarse.x, coarse.b);
      this.solve(coarse.b, coarse.more, depth + 1);
      kernels.combineVectors(size, coarse.x, 1, coarse.x, 1, coarse.more);
    }
    kernels.prolong(pattern.size, aggregate, OVERCORRECTION, coarse.x, x, b, residual);
    kernels.sweepBackwards(pattern.rows.backwards, lowerStart, lower, inverse, x, residual);
  }

  /** Returns how many aggregates there are. */
  private aggregate(level: Level): number {
    const { arena } = this;
    const { size, start, column, rows, part } = level.pattern;
    const root = arena.borrow(size).fill(-1, 0, size);
    level.aggregate = grown(level.aggregate, size);
    const count = arena.kernels.findRoots(rows, start, column, level.values, part, STRONG, root);
    arena.kernels.joinRoots(size, start, column, level.values, part, root, level.aggregate);
    arena.kernels.numberAggregates(size, count, level.aggregate, root.fill(-1, 0, size));
    return count;
  }

  private prepareSweeps(level: Level): void {
    const { size, start, column, slots, rows } = level.pattern;
    const firstSeam = rows.start[rows.parts];
    level.lowerStart = grown(level.lowerStart, size + MOST_TASKS);
    level.lower = grown(level.lower, 2 * slots - start[firstSeam] + 2 * MOST_TASKS);
    level.inverse = grown(level.inverse, size);
    level.residual = grown(level.residual, size);
    const { values, lowerStart, lower, inverse } = level;
    this.arena.kernels.keepLowerPart(rows.apart, firstSeam, start, column, values, lowerStart, lower, inverse);
  }

  private coarsen({ pattern, values, points, aggregate, members }: Level, count: number, coarse: Level): void {
    const { arena, dimension: d } = this;
    const { first, items } = members.sort(pattern.rows, aggregate, count);
    const own = coarse.pattern;
    const shared = count >= FEWEST_SHARED;
    if (shared) own.rows.follow(pattern.rows, count, (row) => items[first[row + 1] - 1]);
    else own.rows.whole(count);
    for (const key of ['b', 'x', 'more'] as const) coarse[key] = grown(coarse[key], count);
    coarse.points = grown(coarse.points, d * count);
    own.part = grown(own.part, count);
    for (let row = 0; row < count; row++) {
      const i = items[first[row]];
      own.part[row] = shared ? pattern.part[i] : 0;
      for (let axis = 0; axis < d; axis++) coarse.points[d * row + axis] = points[d * i + axis];
    }
    own.fill(Math.ceil(pattern.slots / pattern.size), (perRow, slack) => {
      coarse.values = grown(coarse.values, own.column.length);
      const slotOf = arena.borrow(count).fill(-1, 0, count);
      const failures = arena.kernels.coarsen(
        own.rows,
        perRow,
        slack,
        pattern.start,
        pattern.column,
        values,
        aggregate,
        first,
        items,
        slotOf,
        own.start,
        own.column,
        coarse.values,
      );
      return { failures, values: coarse.values };
    });
  }
}
