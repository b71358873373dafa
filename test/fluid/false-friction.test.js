import { expect, test } from 'vitest';
import { isCheck } from '../../dist/validation/case.js';
import { rotate, slipCylinder, taylorGreen } from '../../dist/validation/cases/false-friction.js';
import { drift } from '../../dist/validation/signals.js';
import { box, circle, last, relativeError, series } from '../support/helpers.js';

test.each([slipCylinder, taylorGreen])('$name passes', ({ run }) => {
  const checks = run().filter(isCheck);
  expect(checks.length).toBeGreaterThan(0);
  expect(checks.filter(({ passed }) => !passed)).toEqual([]);
});

test('rigid rotation in a slip circle keeps its energy, and is not held to short steps', () => {
  const { time, energy } = rotate({ end: 5 });
  expect(drift(energy)).toBeLessThan(0.01);
  // The rim travels 100 spacings.
  expect(time.length).toBeLessThan(130);
});

const adrift = (fluid, more) => ({
  gravity: [0, 0],
  spacing: 0.05,
  time: { end: 0.4, maxStep: 0.01 },
  fluids: [{ viscosity: 0, ...fluid }],
  scene: { min: [-9, -9], max: [9, 9] },
  output: { every: 0.4 },
  ...more,
});

test('a uniform shear, which needs no force, keeps the velocity of every layer', () => {
  const { energy, maxSpeed } = series(adrift({ shape: box(0, 0, 1, 0.5), velocity: ['y', 0] }));
  expect(drift(maxSpeed)).toBeLessThan(1e-3);
  expect(drift(energy)).toBeLessThan(1e-3);
});

/** The energy, about its centre of mass, that a disc of eddies four spacings wide loses. */
function lossOfEddies(speed, solver = {}) {
  const velocity = [`${speed} + 0.2*sin(16*x)*cos(16*y)`, '-0.2*cos(16*x)*sin(16*y)'];
  const { energy, volume } = series(adrift({ shape: circle(0, 0, 0.5), velocity }, { solver }));
  const own = energy.map((whole, k) => whole - 500 * volume[k] * speed ** 2);
  return own[2] - last(own);
}

test('eddies that the mesh barely resolves are damped alike in a moving frame, and less with no sub-grid viscosity', () => {
  const loss = lossOfEddies(0);
  expect(relativeError(lossOfEddies(1), loss)).toBeLessThan(0.1);
  expect(lossOfEddies(0, { subgrid: 0 })).toBeLessThan(0.7 * loss);
});
