// Algebraic multigrid by plain aggregation. Each level joins strongly coupled neighbours into one unknown of the next.
// One W-cycle, with a Gauss-Seidel sweep each way, is a symmetric positive definite approximation of the inverse whose
// cost is in proportion to the unknowns. (Vaněk, Mandel and Brezina, Computing 56, 1996; Braess, Computing 55, 1995.)

import { accumulate, filled, grown } from './buffers.js';
import { Cholesky } from './cholesky.js';
import { Pattern } from './sparse.js';

/** A level of at most this many unknowns is factored. */
const COARSEST = 400;
/** So is one that aggregation shrinks to no less than this share. */
const STAGNANT = 0.7;
/** A coupling is strong if it is this share of the strongest in its row. */
const STRONG = 0.25;
/** A piecewise constant correction has too much energy, so it comes out too small. Under 2 the cycle stays definite. */
const OVERCORRECTION = 1.6;

const NONE = -1;

class Level {
  pattern = new Pattern();
  values: Float64Array = new Float64Array(0);
  points: Float64Array = new Float64Array(0);
  /** The unknown of the next level that each belongs to. */
  aggregate = new Int32Array(0);
  b: Float64Array = new Float64Array(0);
  x: Float64Array = new Float64Array(0);
}

export class Multigrid {
  private readonly levels: Level[] = [new Level()];
  private last = 0;
  private readonly cholesky = new Cholesky();
  /** The unknowns of each aggregate, and where its own begin among them. */
  private members = new Int32Array(0);
  private firstMember = new Int32Array(0);
  private slotOf = new Int32Array(0);

  constructor(private readonly dimension: number) {}

  /** For a symmetric positive definite matrix whose rows belong to points. All three are kept, not copied. */
  build(pattern: Pattern, values: Float64Array, points: Float64Array): void {
    const { levels } = this;
    Object.assign(levels[0], { pattern, values, points });
    for (this.last = 0; levels[this.last].pattern.size > COARSEST; this.last++) {
      const fine = levels[this.last];
      const count = this.aggregate(fine);
      if (count > STAGNANT * fine.pattern.size) break;
      levels[this.last + 1] ??= new Level();
      this.coarsen(fine, count, levels[this.last + 1]);
    }
    const coarsest = levels[this.last];
    this.cholesky.analyse(coarsest.pattern, coarsest.points, this.dimension);
    this.cholesky.factor(coarsest.values);
  }

  /** out ≈ A⁻¹ b */
  solve(b: Float64Array, out: Float64Array): void {
    const [finest] = this.levels;
    finest.b = b;
    finest.x = out.fill(0, 0, finest.pattern.size);
    this.improve(0);
  }

  private improve(depth: number): void {
    const level = this.levels[depth];
    const { pattern, aggregate, b, x } = level;
    if (depth === this.last) {
      this.cholesky.solve(b, x);
      return;
    }
    const coarse = this.levels[depth + 1];
    coarse.b.fill(0, 0, coarse.pattern.size);
    coarse.x.fill(0, 0, coarse.pattern.size);
    sweepAndRestrict(level, coarse.b);
    this.improve(depth + 1);
    if (depth + 1 < this.last) this.improve(depth + 1);
    for (let i = 0; i < pattern.size; i++) x[i] += OVERCORRECTION * coarse.x[aggregate[i]];
    for (let i = pattern.size - 1; i >= 0; i--) relax(level, i);
  }

  /** An unknown whose strong neighbours are all free starts an aggregate with them. The rest join their strongest. Returns the count. */
  private aggregate(level: Level): number {
    const { size, start, column } = level.pattern;
    level.aggregate = filled(level.aggregate, size, NONE);
    const { aggregate, values: A } = level;
    let count = 0;
    for (let i = 0; i < size; i++) {
      if (aggregate[i] !== NONE) continue;
      const end = start[i + 1];
      let threshold = 0;
      for (let s = start[i] + 1; s < end; s++) threshold = Math.min(threshold, STRONG * A[s]);
      let s = start[i] + 1;
      while (s < end && (A[s] >= threshold || aggregate[column[s]] === NONE)) s++;
      if (s < end) continue;
      for (s = start[i] + 1; s < end; s++) if (A[s] < threshold) aggregate[column[s]] = count;
      aggregate[i] = count++;
    }
    for (let i = 0; i < size; i++) {
      if (aggregate[i] !== NONE) continue;
      // Those that join late are marked, so that no chain of them forms.
      for (let s = start[i] + 1, strongest = 0; s < start[i + 1]; s++) {
        if (A[s] >= strongest || aggregate[column[s]] < 0) continue;
        strongest = A[s];
        aggregate[i] = -2 - aggregate[column[s]];
      }
    }
    for (let i = 0; i < size; i++) if (aggregate[i] < 0) aggregate[i] = -2 - aggregate[i];
    return count;
  }

  /** Sums the rows and the columns of each aggregate. */
  private coarsen({ pattern, values, points, aggregate }: Level, count: number, coarse: Level): void {
    const { dimension: d } = this;
    this.members = grown(this.members, pattern.size);
    this.firstMember = filled(this.firstMember, count + 2);
    this.slotOf = filled(this.slotOf, count, NONE);
    const { members, firstMember, slotOf } = this;
    for (let i = 0; i < pattern.size; i++) firstMember[aggregate[i] + 2]++;
    accumulate(firstMember, count + 1);
    for (let i = 0; i < pattern.size; i++) members[firstMember[aggregate[i] + 1]++] = i;

    const own = coarse.pattern;
    own.size = count;
    own.start = grown(own.start, count + 1);
    coarse.points = grown(coarse.points, d * count);
    coarse.b = grown(coarse.b, count);
    coarse.x = grown(coarse.x, count);
    for (let row = 0, slots = 0; row < count; row++) {
      const first = slots;
      for (let k = firstMember[row]; k < firstMember[row + 1]; k++) {
        const i = members[k];
        const room = slots + pattern.start[i + 1] - pattern.start[i];
        if (room > own.column.length) own.column = grown(own.column, room);
        if (room > coarse.values.length) coarse.values = grown(coarse.values, room);
        // The first entry of the first member is its diagonal, and so opens the aggregate's.
        for (let s = pattern.start[i]; s < pattern.start[i + 1]; s++) {
          const other = aggregate[pattern.column[s]];
          if (slotOf[other] < first) {
            own.column[slots] = other;
            coarse.values[slots] = 0;
            slotOf[other] = slots++;
          }
          coarse.values[slotOf[other]] += values[s];
        }
      }
      own.start[row + 1] = slots;
      for (let axis = 0; axis < d; axis++) coarse.points[d * row + axis] = points[d * members[firstMember[row]] + axis];
    }
  }
}

function residualAt({ pattern: { start, column }, values, b, x }: Level, i: number): number {
  let residual = b[i];
  for (let s = start[i], end = start[i + 1]; s < end; s++) residual -= values[s] * x[column[s]];
  return residual;
}

function relax(level: Level, i: number): void {
  level.x[i] += residualAt(level, i) / level.values[level.pattern.start[i]];
}

/** A sweep forwards, and then the sum of the residuals over each aggregate. */
function sweepAndRestrict(level: Level, out: Float64Array): void {
  const { size } = level.pattern;
  for (let i = 0; i < size; i++) relax(level, i);
  for (let i = 0; i < size; i++) out[level.aggregate[i]] += residualAt(level, i);
}
