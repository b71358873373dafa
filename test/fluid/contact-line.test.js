import { expect, test } from 'vitest';
import { SPHERE_PEAK, slam } from '../../dist/validation/cases/slamming.js';
import { addedMassOf, lift } from '../../dist/validation/cases/water-exit.js';
import { largest, meanBetween } from '../../dist/validation/signals.js';
import { box, G, last, relativeError, series, tank } from '../support/helpers.js';

test.each(['2d', 'axisymmetric'])(
  'a lifted plate in %s drags its added mass, and lets go whatever the step',
  (space) => {
    const [plain, fine] = [lift(space, 10), lift(space, 10, { maxStep: 0.002 })];
    expect(relativeError(plain.suction[0], 5 * addedMassOf(space))).toBeLessThan(0.05);
    expect(relativeError(fine.impulse, plain.impulse)).toBeLessThan(0.05);
    expect(last(fine.suction)).toBeLessThan(0.05 * fine.suction[0]);
  },
);

test("a sphere's peak load is that of Shiffman and Spencer, with long steps and with short", () => {
  for (const travel of [undefined, 0.003])
    expect(relativeError(largest(slam('axisymmetric', 25, 0.2, travel).coefficient), SPHERE_PEAK)).toBeLessThan(0.1);
});

test("with very short steps, the load on a sphere rises smoothly, as Wagner's 6.62 √(z/R)", () => {
  const { depth, coefficient } = slam('axisymmetric', 50, 0.02, 0.0002);
  const shares = depth.flatMap((z, k) => (z > 0.005 ? [coefficient[k] / (6.62 * Math.sqrt(z))] : []));
  expect(Math.min(...shares)).toBeGreaterThan(0.7);
  expect(largest(shares)).toBeLessThan(1.1);
});

// Brodetsky's free streamlines give 0.50 in an endless stream. The walls of the tank, and the surface, add to that.
test('water separates from a fast cylinder at the same place, whatever the step', () => {
  const drags = [undefined, 0.015].map((travel) => {
    const { depth, coefficient } = slam('2d', 10, 2, travel);
    return meanBetween(depth, coefficient, 1.5, 1.99);
  });
  expect(relativeError(...drags)).toBeLessThan(0.05);
  expect(drags[0]).toBeGreaterThan(0.5);
});

const hanging = (fluid, wall, time) =>
  series({
    spacing: 0.02,
    time,
    fluids: [{ shape: box(0.4, 0.92, 0.6, 1), ...fluid }],
    bodies: [tank(1, 1, { wall })],
    probes: [{ name: 'low', front: '-y' }],
    output: { every: time.end },
  });

test('water falls from a ceiling, at a rate that does not depend on the step', () => {
  const end = 0.3;
  const runs = [0.008, 0.002].map((maxStep) => hanging({}, 'slip', { end, maxStep }));
  const [long, short] = runs.map(({ low }) => low[0] - last(low));
  expect(relativeError(long, short)).toBeLessThan(0.02);
  expect(short).toBeGreaterThan((0.7 * G * end ** 2) / 2);
  expect(Math.abs(last(runs[1]['tank.fy']))).toBeLessThan(0.02 * Math.abs(runs[1]['tank.fy'][0]));
});

test('a thick liquid clings to a no-slip ceiling, whether its viscosity is explicit or implicit', () => {
  const pulls = [0.004, 0.0005].map((maxStep) => {
    const run = hanging({ viscosity: 5 }, 'no-slip', { end: 0.1, maxStep });
    return meanBetween(run.time, run['tank.fy'], 0, 0.1);
  });
  expect(relativeError(...pulls)).toBeLessThan(0.03);
});
