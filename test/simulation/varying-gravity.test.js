import { expect, test } from 'vitest';
import { loadScenario } from '../../dist/index.js';
import { largest, valueAt } from '../../dist/validation/signals.js';
import { box, finish, G, series, start, tank, WATER } from '../support/helpers.js';

test('a tank under a swaying gravity sloshes as one that is shaken does, and rocks its float alike', () => {
  const scene = (gravity, more) => ({
    gravity,
    spacing: 0.04,
    time: { end: 1.5 },
    output: { every: 1.5 },
    fluids: [{ shape: box(0, 0, 1, 0.4) }],
    bodies: [tank(1, 1, more), { name: 'float', type: 'rigid', density: 500, shape: box(0.5, 0.32, 0.8, 0.48) }],
    probes: [{ name: 'level', level: [0.05], on: 'tank' }],
  });
  const shaken = series(scene([0, -G], { motion: { x: '0.02*(1 - cos(4*t))' } }));
  const swayed = series(scene(['-0.32*cos(4*t)', -G]));
  for (const [column, rest] of [
    ['level', 0.4],
    ['float.angle', 0],
  ]) {
    const peak = largest(shaken[column].map((value) => Math.abs(value - rest)));
    const gaps = shaken.time.map((t, k) => Math.abs(valueAt(swayed.time, swayed[column], t) - shaken[column][k]));
    expect(largest(gaps)).toBeLessThan(0.05 * peak);
  }
});

test.each([
  ['axisymmetric', box(0, 0, 0.3, 0.3), box(0, 0, 0.3, 0.6), [0.1, 0]],
  ['3d', ...[0.3, 0.6].map((top) => ({ box: { min: [0, 0, 0], max: [0.3, 0.3, top] } })), [0.1, 0.1, 0]],
])('the floor of a lift feels the gravity of each moment, when %s', (space, water, walls, at) => {
  const run = series({
    space,
    gravity: [...at.slice(1).fill(0), '-9.81 - 5*sin(9*t)'],
    spacing: 0.075,
    time: { end: 0.7 },
    output: { every: 0.7 },
    fluids: [{ shape: water }],
    bodies: [{ shape: walls, container: true }],
    probes: [{ name: 'floor', pressure: at }],
  });
  // A period takes 40 steps.
  expect(run.time.length).toBeGreaterThan(35);
  for (const [k, t] of run.time.entries()) expect(run.floor[k] / (WATER * 0.3)).toBeCloseTo(G + 5 * Math.sin(9 * t), 1);
});

test('a gravity that grows from nothing does the work that the water and the bodies gain', () => {
  const simulation = finish(
    start({
      gravity: ['2*t', 0],
      spacing: 0.05,
      time: { end: 1 },
      scene: { min: [-5, -5], max: [5, 5] },
      fluids: [{ shape: box(0, 0, 0.3, 0.3), density: 1000 }],
      bodies: [
        { name: 'stone', type: 'rigid', density: 2000, shape: box(0, 1, 0.2, 1.2) },
        { name: 'jelly', type: 'elastic', density: 1000, young: 1e6, poisson: 0.3, shape: box(0, 2, 0.2, 2.2) },
      ],
    }),
  );
  const readings = simulation.readings();
  // v = t², and x = t³ / 3.
  expect(readings['stone.x']).toBeCloseTo(0.1 + 1 / 3, 3);
  expect(readings['jelly.vx']).toBeCloseTo(1, 3);
  expect(simulation.stepper.audit.energy.budget.work / ((90 + 80 + 40) / 2)).toBeCloseTo(1, 2);
  expect(simulation.warnings).toEqual([]);
});

test.each([
  [{ gravity: [0, '-1/(1 - t)^2'] }, /gravity.1 is -Infinity at t = 1/],
  [{ gravity: [0, '-9.81*x'] }, /unknown name "x"/],
  [{ gravity: ['t', -G], space: 'axisymmetric' }, /must lie along the axis/],
])('%j is refused', (keys, message) => {
  const scene = { spacing: 0.1, time: { end: 2 }, fluids: [{ shape: box(0, 0, 1, 1) }], ...keys };
  expect(() => loadScenario(scene)).toThrow(message);
});
