import { expect, test } from 'vitest';
import { loadScenario, Simulation } from '../../dist/index.js';
import { drift, largest } from '../../dist/validation/signals.js';
import { box, finish, G, relativeError, series, start, tank, volumeWhere } from '../support/helpers.js';

const splash = {
  spacing: 0.0146,
  time: { end: 2 },
  fluids: [{ shape: box(0, 0, 0.146, 0.292) }],
  bodies: [tank(0.584, 0.584)],
};

test('spray keeps its volume and rejoins, with no help from the correction', () => {
  const { volume, droplets } = series(
    { ...splash, time: { end: 4 }, solver: { volumeCorrection: false } },
    (simulation) => ({
      droplets: simulation.snapshot().radius.filter((radius) => radius > 0).length,
    }),
  );
  expect(largest(droplets)).toBeGreaterThan(5);
  expect(droplets.at(-1)).toBeLessThan(largest(droplets) / 2);
  expect(drift(volume)).toBeLessThan(0.02);
});

test('the correction moves no water between a splashing pool and a still one', () => {
  const { still, speed, splashing } = series(
    {
      ...splash,
      fluids: [...splash.fluids, { shape: box(0.6, 0, 0.9, 0.1) }],
      bodies: [tank(0.9, 0.584), { shape: box(0.584, -1, 0.6, 1) }],
      probes: [{ name: 'speed', velocity: [0.75, 0.09] }],
    },
    (simulation) => ({
      still: volumeWhere(simulation.snapshot(), ({ x }) => x > 0.6),
      splashing: simulation.readings().volume - 0.03,
      speed: Math.hypot(simulation.readings()['speed.x'], simulation.readings()['speed.y']),
    }),
  );
  expect(drift(still)).toBeLessThan(1e-6);
  expect(largest(speed)).toBeLessThan(1e-5);
  expect(drift(splashing)).toBeLessThan(1e-4);
});

test('water that pours off a shelf is counted as outflow, and the budget closes', () => {
  const simulation = finish(
    start({
      spacing: 0.01,
      time: { end: 1.5 },
      fluids: [{ shape: box(0, 0, 0.2, 0.1) }],
      bodies: [{ shape: box(0, -0.02, 0.2, 0) }],
    }),
  );
  const { initial, final, solver, remeshing, correction, outflow } = simulation.volumeBudget;
  expect(outflow / initial).toBeGreaterThan(0.9);
  expect(relativeError(final + outflow, 0.02)).toBeLessThan(1e-4);
  expect(initial + solver + remeshing + correction - outflow).toBeCloseTo(final, 12);
});

test('a run goes on to its end after all its fluid has left', () => {
  const { volume, time, particles } = series({
    spacing: 0.02,
    time: { end: 1 },
    fluids: [{ shape: box(0, 0, 0.1, 0.1) }],
    scene: { min: [-1, -0.2], max: [1, 1] },
  });
  const gone = time[volume.findIndex((left) => left < 0.005)];
  expect(gone).toBeCloseTo(Math.sqrt((2 * 0.25) / G), 1);
  expect([time.at(-1), particles.at(-1), volume.at(-1)]).toEqual([1, 0, 0]);
});

test('droplets that rain into an empty tank build up a pool', () => {
  const scenario = loadScenario({
    spacing: 0.02,
    time: { end: 4 },
    fluids: [],
    bodies: [
      { shape: { circle: { centre: [0, 0.1], radius: 0.1 } }, container: true, open: true, wall: { friction: 0.5 } },
    ],
  });
  scenario.model.fluids.push({ density: 1000, viscosity: 0.001, bulkModulus: 2.2e9 });
  const simulation = new Simulation(scenario);
  const { domain } = simulation.stepper;
  const rain = Array.from({ length: 60 }, (_, k) => ({
    position: [0.08 * Math.sin(2.4 * k), 0.1 + 0.02 * k],
    velocity: [0, 0],
    volume: 8e-5,
    size: 0.02,
    material: 0,
  }));
  domain.droplets.list = rain;
  simulation.stepper.nextDroplets = rain;
  const snapshot = finish(simulation).snapshot();
  expect(relativeError(simulation.readings().volume, 60 * 8e-5)).toBeLessThan(1e-3);
  expect(volumeWhere({ ...snapshot, radius: [] }, () => true)).toBeGreaterThan(0.9 * 60 * 8e-5);
});

test('a jet in 3D that leaves the scene is all outflow, and none of it is given back', () => {
  const simulation = finish(
    start({
      space: '3d',
      gravity: [0, 0, 0],
      spacing: 0.02,
      time: { end: 0.4 },
      scene: { min: [-1, -1, -1], max: [0.6, 1, 1] },
      fluids: [{ shape: { box: { min: [0, 0, 0], max: [0.6, 0.1, 0.1] } }, velocity: [1, 0, 0] }],
    }),
  );
  const { initial, final, correction, outflow } = simulation.volumeBudget;
  // The mesh ends within a spacing of the scene's side.
  expect(Math.abs(outflow / 0.01 - 0.4)).toBeLessThan(0.02);
  expect(Math.abs(correction / initial)).toBeLessThan(1e-3);
  expect(relativeError(final + outflow, initial)).toBeLessThan(1e-4);
});
