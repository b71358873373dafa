import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Delaunay } from '../../dist/mesh/delaunay.js';

const minus = (a, b) => a.map((value, axis) => value - b[axis]);
const determinant = (rows) =>
  rows.length === 1
    ? rows[0][0]
    : rows.reduce(
        (sum, row, k) =>
          sum + (k % 2 ? -row[0] : row[0]) * determinant(rows.toSpliced(k, 1).map((rest) => rest.slice(1))),
        0n,
      );
const sixVolumes = ([a, ...rest]) => determinant(rest.map((point) => minus(point, a)));
const lifted = (way) => [...way, way.reduce((sum, value) => sum + value * value, 0n)];
const isInSphere = (corners, point) => determinant(corners.map((corner) => lifted(minus(corner, point)))) < 0n;

/** Checks in whole numbers, which are exact. The points are those, shrunk and moved far from the origin with no round-off. */
function checked(points) {
  const delaunay = new Delaunay(3).triangulate(
    Float64Array.from(points.flat(), (value) => 1000 + value / 2 ** 30),
    points.length,
  );
  const exact = points.map((point) => point.map(BigInt));
  const cornersOf = (t) => [...delaunay.cells.subarray(4 * t, 4 * t + 4)];
  const inner = Array.from({ length: delaunay.count }, (_, t) => t).filter((t) => delaunay.isInner(t));
  let volume = 0n;
  for (const t of inner) {
    const corners = cornersOf(t).map((i) => exact[i]);
    volume += sixVolumes(corners);
    expect(sixVolumes(corners) > 0n).toBe(true);
    expect(exact.some((point) => isInSphere(corners, point))).toBe(false);
    for (let k = 0; k < 4; k++) {
      const twin = delaunay.twin[4 * t + k];
      expect(delaunay.twin[twin]).toBe(4 * t + k);
      expect(
        cornersOf(twin >> 2)
          .toSpliced(twin & 3, 1)
          .sort(),
      ).toEqual(cornersOf(t).toSpliced(k, 1).sort());
    }
  }
  return { volume: Number(volume) / 6, used: new Set(inner.flatMap(cornersOf)).size };
}

const cube = (side) => Array.from({ length: 8 }, (_, k) => [0, 1, 2].map((axis) => side * ((k >> axis) & 1)));
const pointsUpTo = (side) =>
  fc.array(fc.tuple(fc.nat(side), fc.nat(side), fc.nat(side)), { minLength: 5, maxLength: 22 });

test('the empty-sphere test of this file tells inside from outside', () => {
  const corners = [
    [0, 0, 0],
    [4, 0, 0],
    [0, 4, 0],
    [0, 0, 4],
  ].map((point) => point.map(BigInt));
  expect(
    [
      [1n, 1n, 1n],
      [4n, 4n, 4n],
      [5n, 4n, 4n],
    ].map((point) => isInSphere(corners, point)),
  ).toEqual([true, false, false]);
});

test.each([2, 4, 1e6])(
  'points with whole coordinates up to %i, many of them coplanar or repeated, fill their cube',
  (side) => {
    fc.assert(
      fc.property(pointsUpTo(side), (points) => {
        const all = [...points, ...cube(side)];
        const { volume, used } = checked(all);
        expect(used).toBe(new Set(all.map(String)).size);
        // Only slivers on the hull, whose spheres reach the frame, may be missing.
        expect(volume / side ** 3).toBeCloseTo(1, side < 10 ? 12 : 2);
      }),
      { seed: side, numRuns: 8 },
    );
  },
);

test('a grid is filled, with no flat tetrahedron', () => {
  const grid = Array.from({ length: 64 }, (_, k) => [k % 4, (k >> 2) % 4, k >> 4]);
  expect(checked(grid)).toEqual({ volume: 27, used: 64 });
});

test('points that are all on one sphere are joined', () => {
  const span = [-3, -2, -1, 0, 1, 2, 3];
  const sphere = span
    .flatMap((x) => span.flatMap((y) => span.map((z) => [x, y, z])))
    .filter(([x, y, z]) => x * x + y * y + z * z === 9);
  const [forwards, backwards] = [sphere, sphere.toReversed()].map(checked);
  expect(forwards.used).toBe(30);
  expect(backwards).toEqual(forwards);
});

test('points in one plane or on one line give no tetrahedron', () => {
  expect(checked(Array.from({ length: 25 }, (_, k) => [k % 5, Math.floor(k / 5), k % 5])).used).toBe(0);
  expect(checked(Array.from({ length: 9 }, (_, k) => [k, 2 * k, 3 * k])).used).toBe(0);
});

test('a point outside a flat wall is joined to all of it, with no room set aside for the square of that', () => {
  const side = 60;
  const wall = Array.from({ length: side * side }, (_, k) => [k % side, Math.floor(k / side), 0]);
  const points = [...wall, [30, 30, 1], [30, 30, -20]];
  const delaunay = new Delaunay(3).triangulate(Float64Array.from(points.flat()), points.length);
  const inner = Array.from({ length: delaunay.count }, (_, t) => t).filter((t) => delaunay.isInner(t));
  expect(inner.reduce((sum, t) => sum + delaunay.volumeOf(t), 0)).toBeCloseTo((59 * 59 * 21) / 3, 6);
  const sides = inner.flatMap((t) => [0, 1, 2, 3].map((k) => 4 * t + k));
  expect(sides.every((own) => delaunay.twin[delaunay.twin[own]] === own)).toBe(true);
  expect(delaunay.count).toBeLessThan(5 * inner.length);
});
