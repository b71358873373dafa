import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BlockCholesky } from '../../dist/linalg/block-cholesky.js';
import { Cholesky } from '../../dist/linalg/cholesky.js';
import { ConjugateGradient } from '../../dist/linalg/conjugate-gradient.js';
import { Pattern } from '../../dist/linalg/sparse.js';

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

/** Entry (a, b) of the block (i, j) of a symmetric, diagonally dominant matrix. */
function entry(rows, width, i, a, j, b) {
  const [p, q] = [width * i + a, width * j + b];
  return p === q ? width * rows[i].length : Math.sin(p * q + p + q);
}

function multiply(rows, width, x) {
  return x.map((_, p) => {
    const i = Math.floor(p / width);
    let sum = 0;
    for (const j of rows[i])
      for (let b = 0; b < width; b++) sum += entry(rows, width, i, p % width, j, b) * x[width * j + b];
    return sum;
  });
}

const knownSolution = (length) => Float64Array.from({ length }, (_, i) => Math.cos(3 * i));
const largestDifference = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

test.each([
  ['Cholesky', 1, new Cholesky()],
  ['BlockCholesky', 2, new BlockCholesky(2)],
])('%s recovers a known solution, on any pattern, when reused', (_, width, solver) => {
  const blockOf = (rows, i, j) =>
    Array.from({ length: width * width }, (_, k) => entry(rows, width, i, Math.floor(k / width), j, k % width));
  fc.assert(
    fc.property(graph, ({ rows, pattern, points }) => {
      const exact = knownSolution(width * rows.length);
      const x = multiply(rows, width, exact);
      solver.analyse(pattern, points, 2);
      solver.factor(Float64Array.from(rows.flatMap((row, i) => row.flatMap((j) => blockOf(rows, i, j)))));
      solver.solve(x, x);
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
  const solve = (x, limit) =>
    new ConjugateGradient().solve(system, x, new Float64Array(size).fill(1), (first) => 1e-24 * first, limit);
  const x = new Float64Array(size);
  expect(solve(x, size)).toBe(true);
  expect(
    largestDifference(
      x,
      x.map((_, i) => ((i + 1) * (size - i)) / 2),
    ),
  ).toBeLessThan(1e-9);
  expect(solve(new Float64Array(size), 3)).toBe(false);
});
