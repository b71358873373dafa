import { expect, test } from 'vitest';
import { atLeast, atMost, inBand, isCheck, within } from '../../dist/validation/case.js';
import { exactMinorAxis } from '../../dist/validation/cases/elliptical-drop.js';
import { CASES } from '../../dist/validation/cases.js';
import { climb, drift, meanBetween, meanPeriod, risesThrough, slope } from '../../dist/validation/signals.js';

test.each(['standing-wave', 'acoustic-column', 'dam-break-front', 'added-mass', 'dry-bodies'])('%s passes', (name) => {
  const findings = CASES.find((candidate) => candidate.name === name).run();
  const checks = findings.filter(isCheck);
  expect(findings.some(({ curves }) => curves?.length > 1)).toBe(true);
  expect(checks.length).toBeGreaterThan(0);
  expect(checks.filter(({ passed }) => !passed)).toEqual([]);
});

test("the drop's reference solves the equation for A in its usual form", () => {
  let [a, A] = [1, 1];
  for (let step = 0; step < 760000; step++)
    [a, A] = [a - 1e-6 * A * a, A + (1e-6 * A * A * (a ** 4 - 1)) / (a ** 4 + 1)];
  expect(exactMinorAxis(0.76)).toBeCloseTo(a, 5);
});

test('signals are measured rightly', () => {
  const time = Array.from({ length: 1001 }, (_, k) => k / 100);
  const wave = time.map((t) => Math.cos(3 * t));
  expect(meanPeriod(risesThrough(time, wave, 0))).toBeCloseTo((2 * Math.PI) / 3, 5);
  expect(meanBetween(time, wave, 0, Math.PI / 6)).toBeCloseTo(2 / Math.PI, 3);
  expect(climb([10, 8, 9, 5, 7, 6])).toBe(0.2);
  expect(drift([10, 11, 7])).toBeCloseTo(0.3, 12);
  expect(slope([1, 2, 4], [5, 8, 14])).toBeCloseTo(3, 12);
});

test('a check fails on a miss, and on NaN', () => {
  for (const [low, high] of [
    [0.5, 2],
    [NaN, NaN],
  ]) {
    const checks = [
      within('', high, 1, 0.1),
      inBand('', low, 1, [0.9, 1.1]),
      atMost('', high, 1),
      atLeast('', low, 2, 1.7),
    ];
    expect(checks.map(({ passed }) => passed)).toEqual([false, false, false, false]);
  }
});
