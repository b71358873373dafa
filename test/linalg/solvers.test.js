import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Arena } from '../../dist/linalg/arena.js';
import { Cholesky } from '../../dist/linalg/cholesky.js';
import { ConjugateGradient } from '../../dist/linalg/conjugate-gradient.js';
import { Pattern } from '../../dist/linalg/sparse.js';
import { SparseSystem } from '../../dist/linalg/sparse-system.js';

/** Points on a coarse grid, so that some coincide, joined to those within `reach`. The graph may be in many parts. */
const graph = fc
  .tuple(
    fc.array(fc.tuple(fc.nat(30), fc.nat(30)), { minLength: 1, maxLength: 250, size: 'max' }),
    fc.integer({ min: 0, max: 6 }),
  )
  .map(([points, reach]) => {
    const rows = points.map((p, i) =>
      [i, ...points.keys()].filter(
        (j, k) => k === 0 || (j !== i && Math.hypot(p[0] - points[j][0], p[1] - points[j][1]) <= reach),
      ),
    );
    const pattern = new Pattern();
    pattern.size = points.length;
    pattern.column = Int32Array.from(rows.flat());
    pattern.start = new Int32Array(points.length + 1);
    for (const [i, row] of rows.entries()) pattern.start[i + 1] = pattern.start[i] + row.length;
    return { rows, pattern, points: Float64Array.from(points.flat()) };
  });

/** An entry of a symmetric, diagonally dominant matrix. */
const entry = (rows, i, j) => (i === j ? rows[i].length : Math.sin(i * j + i + j));
const multiply = (rows, x) => x.map((_, i) => rows[i].reduce((sum, j) => sum + entry(rows, i, j) * x[j], 0));

const knownSolution = (length) => Float64Array.from({ length }, (_, i) => Math.cos(3 * i));
const largestDifference = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

const cholesky = new Cholesky();
const system = new SparseSystem(2);

test.each([
  [
    'Cholesky',
    ({ rows, pattern, points }, x) => {
      cholesky.analyse(pattern, points, 2);
      cholesky.factor(Float64Array.from(rows.flatMap((row, i) => row.map((j) => entry(rows, i, j)))));
      cholesky.solve(x, x);
    },
  ],
  [
    'SparseSystem',
    ({ rows, points }, x) => {
      system.begin(rows.length);
      system.points.set(points);
      for (const share of [0.25, 0.75])
        for (const [i, row] of rows.entries())
          for (const j of row.toReversed()) system.entries.add(j, i, share * entry(rows, i, j));
      system.factor();
      system.solve(x);
    },
  ],
])('%s recovers a known solution, on any pattern, when reused', (_, solve) => {
  fc.assert(
    fc.property(graph, (problem) => {
      const exact = knownSolution(problem.rows.length);
      const x = multiply(problem.rows, exact);
      solve(problem, x);
      expect(largestDifference(x, exact)).toBeLessThan(1e-11);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('conjugate gradients converge within n iterations, and say when they have not', () => {
  const size = 30;
  const system = {
    size,
    multiply(x, out) {
      for (let i = 0; i < size; i++) out[i] = 2 * x[i] - (i > 0 ? x[i - 1] : 0) - (i < size - 1 ? x[i + 1] : 0);
    },
    precondition: (r, out) => out.set(r),
  };
  const arena = new Arena();
  const zeros = () => arena.allocate(Float64Array, size);
  const solve = (x, limit) =>
    new ConjugateGradient(arena).solve(system, x, zeros().fill(1), (first) => 1e-24 * first, limit);
  const x = zeros();
  expect(solve(x, size)).toBe(true);
  expect(
    largestDifference(
      x,
      x.map((_, i) => ((i + 1) * (size - i)) / 2),
    ),
  ).toBeLessThan(1e-9);
  expect(solve(zeros(), 3)).toBe(false);
});
