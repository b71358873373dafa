import { expect, test } from 'vitest';
import { drift, largest, valueAt } from '../../dist/validation/signals.js';
import { box, G, relativeError, series, start, tank, WATER } from '../support/helpers.js';

const space = 'axisymmetric';

test('a bowl of still water carries the weight of a spherical cap', () => {
  const bowl = { name: 'bowl', shape: { circle: { centre: [0, 0.5], radius: 0.5 } }, container: true, open: true };
  const run = series({
    space,
    spacing: 0.02,
    time: { end: 1 },
    fluids: [{ shape: box(-1, 0, 1, 0.3) }],
    bodies: [bowl],
  });
  const cap = Math.PI * 0.3 ** 2 * (0.5 - 0.1);
  expect(relativeError(run.volume[0], cap)).toBeLessThan(2e-3);
  expect(relativeError(run['bowl.fy'].at(-1), -WATER * G * run.volume[0])).toBeLessThan(1e-5);
  expect([run['bowl.fx'].at(-1), run['bowl.mz'].at(-1)]).toEqual([0, 0]);
  expect(largest(run.maxSpeed)).toBeLessThan(1e-6);
});

test('a ball that is squashed keeps its volume and its energy, with no correction', () => {
  const fluids = [{ shape: { circle: { centre: [0, 0], radius: 1 } }, velocity: ['x/2', '-y'] }];
  const probes = [
    { name: 'rim', front: 'x' },
    { name: 'top', front: 'y' },
  ];
  const run = series({
    space,
    gravity: [0, 0],
    spacing: 0.05,
    time: { end: 0.6 },
    solver: { volumeCorrection: false },
    fluids,
    probes,
  });
  expect(run.top.at(-1)).toBeLessThan(0.6);
  expect(relativeError(run.rim.at(-1) ** 2 * run.top.at(-1), 1)).toBeLessThan(3e-3);
  expect(drift(run.volume)).toBeLessThan(1e-4);
  expect(drift(run.energy)).toBeLessThan(3e-3);
});

test("a sphere sinks down a tube at Stokes' speed, less Haberman's wall effect", () => {
  const [radius, viscosity, ratio] = [0.01, 20, 0.2];
  const tube = box(0, -0.12, radius / ratio, 0.12);
  const run = series({
    space,
    spacing: 0.006,
    refine: [{ near: 'ball', spacing: 0.001, within: 0.001 }],
    time: { end: 0.15 },
    fluids: [{ shape: tube, density: 1000, viscosity }],
    bodies: [
      { shape: tube, container: true, wall: 'no-slip' },
      { name: 'ball', type: 'rigid', shape: { circle: { centre: [0, 0], radius } }, density: 2000, wall: 'no-slip' },
    ],
  });
  const stokes = (2 * 1000 * G * radius ** 2) / (9 * viscosity);
  const wall =
    (1 - 0.75857 * ratio ** 5) / (1 - 2.105 * ratio + 2.0865 * ratio ** 3 - 1.7068 * ratio ** 5 + 0.72603 * ratio ** 6);
  expect(relativeError(-valueAt(run.time, run['ball.vy'], 0.15), stokes / wall)).toBeLessThan(0.03);
});

test("a cone's mass and centre are those of the whole solid", () => {
  const cone = {
    name: 'cone',
    type: 'rigid',
    shape: { wedge: { apex: [0, 0.5], deadrise: 45, width: 0.4 } },
    density: 600,
  };
  const readings = start({ space, spacing: 0.02, time: { end: 1 }, bodies: [tank(1, 1), cone] }).readings();
  expect(readings['cone.y']).toBeCloseTo(0.5 + 0.75 * 0.2, 5);
  expect(relativeError(readings.energy, ((600 * Math.PI * 0.2 ** 3) / 3) * G * 0.65)).toBeLessThan(1e-4);
});
