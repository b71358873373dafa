import { expect, test } from 'vitest';
import { isCheck } from '../../dist/validation/case.js';
import { shakePlate, slot } from '../../dist/validation/cases/sharp-edges.js';

function expectToPass(findings) {
  const checks = findings.filter(isCheck);
  expect(checks.length).toBeGreaterThan(0);
  expect(checks.filter(({ passed }) => !passed)).toEqual([]);
}

test.each([
  ['2d', 10, 1],
  ['2d', 10, 0.003],
  ['axisymmetric', 10, 1],
])('a plate in %s, %i spacings across, has its added mass and no damping, at steps of at most %d s', (...plate) =>
  expectToPass(shakePlate(...plate)),
);

test("a jet from a slot contracts as Kirchhoff's does", () => expectToPass(slot.run()));
