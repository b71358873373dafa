import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SegmentTree } from '../../dist/geometry/2d/segment-tree.js';
import { largest, mean } from '../../dist/validation/signals.js';
import { box, finish, pieces, series, start, tank } from '../support/helpers.js';

const spacingWhere = (snapshot, chosen) =>
  Math.sqrt(
    2 *
      mean(
        pieces(snapshot)
          .filter(chosen)
          .map(({ area }) => area),
      ),
  );
const scene = (refine, ...bodies) => ({
  spacing: 0.05,
  refine,
  time: { end: 1 },
  fluids: [{ shape: box(0, 0, 1.5, 0.6) }],
  bodies: [tank(1.5, 1), ...bodies],
});

test('the tree finds the nearest segment', () => {
  const point = fc.tuple(fc.nat(100), fc.nat(100));
  fc.assert(
    fc.property(fc.array(fc.tuple(point, point), { minLength: 1, maxLength: 60 }), point, (segments, [x, y]) => {
      const tree = new SegmentTree().build(
        Float64Array.from(segments.flat(2)),
        Int32Array.from({ length: 2 * segments.length }, (_, k) => k),
        segments.length,
      );
      const sampled = segments.flatMap(([a, b]) =>
        Array.from({ length: 1001 }, (_, k) =>
          Math.hypot(a[0] + ((b[0] - a[0]) * k) / 1000 - x, a[1] + ((b[1] - a[1]) * k) / 1000 - y),
        ),
      );
      expect(Math.abs(tree.distance([x, y], 1000) + largest(sampled.map((d) => -d)))).toBeLessThan(0.08);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test.each([
  ['the surface', { near: 'surface', within: 0.03 }, ({ y }) => y > 0.57],
  ['a region', { inside: box(0.2, 0.4, 0.4, 0.55) }, ({ x, y }) => x > 0.2 && x < 0.4 && y > 0.4 && y < 0.55],
])('%s is as fine as asked, the rest as coarse, and the water stays still', (_, rule, fine) => {
  const definition = { ...scene([{ ...rule, spacing: 0.011 }]), time: { end: 0.3 } };
  const snapshot = start(definition).snapshot();
  expect(spacingWhere(snapshot, fine) / 0.011).toBeCloseTo(1, 0.6);
  expect(spacingWhere(snapshot, ({ x, y }) => x > 1 && y < 0.2) / 0.05).toBeCloseTo(1, 0.6);
  expect(largest(series(definition).maxSpeed)).toBeLessThan(1e-5);
});

test('fine spacing follows a body, and is given up behind it', () => {
  const rod = { name: 'rod', shape: { circle: { centre: [0.3, 0.3], radius: 0.05 } }, motion: { x: '0.9*t^2' } };
  const snapshot = finish(start(scene([{ near: 'rod', spacing: 0.01 }], rod))).snapshot();
  const round =
    (centre) =>
    ({ x, y }) =>
      Math.hypot(x - centre, y - 0.3) < 0.09;
  expect(spacingWhere(snapshot, round(1.2))).toBeLessThan(0.0125);
  expect(spacingWhere(snapshot, round(0.3))).toBeGreaterThan(0.035);
});
