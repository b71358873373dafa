import { expect, test } from 'vitest';
import { box, pieces, relativeError, start, tank } from '../support/helpers.js';
import { meshFaults } from '../support/mesh-invariants.js';

const time = { end: 1 };

test.each([
  ['a box that is no multiple of the spacing', { fluids: [{ shape: box(0, 0, 0.537, 0.311) }] }, 0.537 * 0.311, 1e-7],
  ['a disc', { fluids: [{ shape: { circle: { center: [0, 0], radius: 0.4 } } }] }, Math.PI * 0.16, 1e-3],
  ['a fill clipped to its tank', { fluids: [{ shape: box(-5, -5, 5, 0.3) }], bodies: [tank(1, 1)] }, 0.3, 1e-6],
  [
    'a fill under a curve',
    { fluids: [{ shape: box(0, 0, 1, 1), below: '0.3 + 0.1*sin(pi*x)' }] },
    0.3 + 0.2 / Math.PI,
    1e-3,
  ],
  [
    'a fill round a solid',
    {
      fluids: [{ shape: box(0, 0, 1, 0.5) }],
      bodies: [{ shape: { wedge: { apex: [0.5, 0.1], deadrise: 45, width: 0.4 } } }],
    },
    0.5 - 0.04,
    1e-6,
  ],
  [
    'a fill above an open tank',
    { fluids: [{ shape: box(0.5, 1.2, 2, 1.5) }], bodies: [tank(1, 1, { open: true })] },
    0.15,
    1e-6,
  ],
  [
    'two fluids that overlap',
    { fluids: [{ shape: box(0, 0, 0.4, 0.4) }, { shape: box(0.2, 0.2, 0.6, 0.6) }] },
    0.28,
    1e-7,
  ],
])('%s has its exact volume, in well-shaped triangles', (_, scene, volume, tolerance) => {
  const spacing = 0.025;
  const simulation = start({ spacing, time, ...scene });
  const snapshot = simulation.snapshot();
  const areas = pieces(snapshot).map(({ area }) => area / spacing ** 2);
  expect(meshFaults(snapshot)).toEqual([]);
  expect(relativeError(simulation.readings().volume, volume)).toBeLessThan(tolerance);
  expect(Math.min(...areas)).toBeGreaterThan(0.1);
  expect(Math.max(...areas)).toBeLessThan(1.1);
  expect(areas.length * 0.5 * spacing ** 2).toBeCloseTo(volume, 1);
});
