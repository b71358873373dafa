import { expect, test } from 'vitest';
import { largest, meanPeriod, risesThrough } from '../../dist/validation/signals.js';
import { box, relativeError, series, start } from '../support/helpers.js';

/** A plate 0.2 high and 0.004 thick stands on the floor of a tank, and is set swinging. */
const plate = (depth, spacing) => ({
  spacing: 0.15,
  refine: [{ near: 'b', spacing }],
  time: { end: 0.9 },
  output: { every: 0.9 },
  fluids: [{ shape: box(-1, 0, 1, depth), density: 1000 }],
  bodies: [
    { name: 'tank', shape: box(-1, 0, 1, 1.5), container: true },
    {
      name: 'b',
      type: 'elastic',
      shape: box(-0.002, 0, 0.002, 0.2),
      density: 1000,
      young: 2e9,
      poisson: 0,
      clamp: [box(-0.01, -0.001, 0.01, 0)],
      velocity: [0.02, 0],
    },
  ],
  probes: [{ name: 'tip', displacement: [0, 0.2], on: 'b' }],
});
/** From the modes of a beam: dry, and with the added mass of potential flow. */
const DRY = (2 * Math.PI * 0.2 ** 2) / (3.516 * 0.004 * Math.sqrt(2e9 / 12000));
const WET = 1 / 3.581;

test('the steps follow a plate that the water slows to a sixth of its dry frequency', () => {
  const run = series(plate(1, 0.005));
  expect(relativeError(meanPeriod(risesThrough(run.time, run['tip.x'], 0)), WET)).toBeLessThan(0.03);
  const swing = (cycle) => largest(run['tip.x'].filter((_, k) => Math.floor(run.time[k] / WET) === cycle));
  expect(swing(2) / swing(1)).toBeGreaterThan(0.9);
});

test("a solid's period has the mass of the water that is round it, and of no other", () => {
  const [shallow, deep] = [0.04, 1].map((depth) => start(plate(depth, 0.02)).stepper.walls.moving[0].period);
  expect(relativeError(shallow, DRY)).toBeLessThan(0.02);
  expect(relativeError(deep, WET)).toBeLessThan(0.3);
});
