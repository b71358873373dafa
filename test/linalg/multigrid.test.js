import { expect, test } from 'vitest';
import { Arena } from '../../dist/linalg/arena.js';
import { ConjugateGradient } from '../../dist/linalg/conjugate-gradient.js';
import { Multigrid } from '../../dist/linalg/multigrid.js';
import { Pattern } from '../../dist/linalg/sparse.js';

/** Solves the seven-point Laplacian on a cube for one of its eigenvectors plus a rough field, and returns the iterations. */
function iterationsOn(n) {
  const size = n ** 3;
  const arena = new Arena();
  const array = (Kind, values) => Object.assign(arena.allocate(Kind, values.length), values);
  const places = Array.from({ length: size }, (_, i) => [i % n, Math.floor(i / n) % n, Math.floor(i / n ** 2)]);
  const rows = places.map((place, i) => [
    i,
    ...place.flatMap((k, axis) =>
      [-1, 1].filter((way) => k + way >= 0 && k + way < n).map((way) => i + way * n ** axis),
    ),
  ]);
  const pattern = Object.assign(new Pattern(), {
    size,
    start: arena.allocate(Int32Array, size + 1),
    column: array(Int32Array, rows.flat()),
    part: arena.allocate(Uint8Array, size),
  });
  pattern.rows.whole(size);
  for (const [i, row] of rows.entries()) pattern.start[i + 1] = pattern.start[i] + row.length;
  const multigrid = new Multigrid(arena, 3);
  multigrid.build(
    pattern,
    array(
      Float64Array,
      rows.flatMap((row) => row.map((_, k) => (k ? -1 : 6))),
    ),
    Float64Array.from(places.flat()),
  );
  const multiply = (x, out) => {
    for (let i = 0; i < size; i++) out[i] = rows[i].reduce((sum, j) => sum - x[j], 7 * x[i]);
  };

  const exact = Float64Array.from(
    places,
    (place, i) =>
      place.reduce((product, k) => product * Math.sin((Math.PI * (k + 1)) / (n + 1)), 1) + 0.01 * Math.sin(i * i),
  );
  const [x, residual] = [0, 1].map(() => arena.allocate(Float64Array, size));
  multiply(exact, residual);
  const solver = new ConjugateGradient(arena);
  expect(
    solver.solve(
      { size, multiply, precondition: (r, out) => multigrid.solve(r, out) },
      x,
      residual,
      (first) => 1e-16 * first,
      100,
    ),
  ).toBe(true);
  expect(x.every((value, i) => Math.abs(value - exact[i]) < 1e-6)).toBe(true);
  return solver.iterations;
}

test('multigrid needs hardly more iterations for 64 times the unknowns', () => {
  const [few, many] = [10, 40].map(iterationsOn);
  expect(many).toBeLessThan(1.6 * few);
  expect(many).toBeLessThan(20);
});
