import { expect } from 'vitest';
import { largest, mean } from '../../dist/validation/signals.js';
import { slowTest } from '../support/extent.js';
import { box, relativeError, series, tank } from '../support/helpers.js';

/** A square hollow under water, which falls in on itself. */
function peakOfCollapse(airCushion, maxStep, spacing) {
  const fluids = [box(0, 0, 0.6, 0.1), box(0, 0, 0.25, 0.4), box(0.35, 0, 0.6, 0.4), box(0, 0.2, 0.6, 0.4)].map(
    (shape) => ({ shape }),
  );
  const run = series({
    spacing,
    time: { end: 0.16, maxStep },
    solver: { airCushion },
    fluids,
    bodies: [tank(0.6, 0.8)],
  });
  return largest(run['tank.maxPressure']);
}

slowTest('a pocket closes with a pressure that does not depend on the step, unless it is a vacuum', () => {
  // One peak varies by a sixth with the least change of the mesh.
  const spacings = [0.01225, 0.0125, 0.01275];
  const meanPeak = (airCushion, step) => mean(spacings.map((h) => peakOfCollapse(airCushion, step, h)));
  const [long, short] = [0.002, 0.0005].map((step) => meanPeak(true, step));
  expect(relativeError(short, long)).toBeLessThan(0.15);
  expect(meanPeak(false, 0.0005)).toBeGreaterThan(5 * short);
});
