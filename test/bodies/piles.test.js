import { expect, test } from 'vitest';
import { climb, largest } from '../../dist/validation/signals.js';
import { box, G, last, relativeError, series } from '../support/helpers.js';
import { heap, wall } from '../support/piles.js';

const wander = (values) => largest(values.map((value) => Math.abs(value - values[0])));
const placesIn = (run) => Object.keys(run).filter((column) => /^b\d+\.[xyz]$/.test(column));

test.each([
  ['a wall of 120 blocks', wall(120, [12], { end: 0.2 })],
  ['a wall of 36 blocks in 3D', wall(36, [3, 3], { end: 0.1 })],
])('%s stands', (_, scene) => {
  const run = series(scene);
  expect(largest(placesIn(run).map((column) => wander(run[column])))).toBeLessThan(1e-3 * scene.spacing);
});

test('a blow passes through a row of 150 blocks in one step, and they share its momentum', () => {
  const blocks = Array.from({ length: 150 }, (_, k) => ({
    name: `b${k}`,
    type: 'rigid',
    shape: box(k / 16, 0, (k + 1) / 16, 0.2),
    mass: k === 0 ? 51 : 1,
    velocity: [k === 0 ? 1 : 0, 0],
  }));
  const run = series({ gravity: [0, 0], spacing: 0.02, time: { end: 0.05 }, output: { every: 0.01 }, bodies: blocks });
  for (const k of [0, 75, 149]) expect(relativeError(last(run[`b${k}.vx`]), 51 / 200)).toBeLessThan(0.01);
  expect(last(run['b149.x']) - last(run['b0.x'])).toBeCloseTo(149 / 16, 3);
});

test('a wall of blocks slides down a slope as one block would', () => {
  const scene = wall(60, [20], { end: 0.2 });
  scene.bodies[0].contactFriction = 0.1;
  const run = series({ ...scene, gravity: [0.2 * G, -G] });
  for (const k of [0, 30, 59]) expect(relativeError(last(run[`b${k}.vx`]), 0.1 * G * 0.2)).toBeLessThan(0.01);
});

test('a falling heap gains no energy, and its bodies stay apart', () => {
  const scene = heap(60, [10], 0.5);
  const run = series(scene);
  const centres = scene.bodies.slice(1).map(({ name }) => [last(run[`${name}.x`]), last(run[`${name}.y`])]);
  const spans = centres.flatMap(([x, y], k) => centres.slice(0, k).map(([u, v]) => Math.hypot(x - u, y - v)));
  // Each holds a circle of radius 0.02.
  expect(Math.min(...spans)).toBeGreaterThan(0.04 - 1e-4);
  expect(Math.min(...centres.map(([, y]) => y))).toBeGreaterThan(0.02 - 1e-4);
  expect(climb(run.energy)).toBeLessThan(1e-3);
});

test.each([0.1, 1])('an elastic strip %f m long slides to the stop that friction gives it', (length) => {
  const strip = { name: 'b', type: 'elastic', shape: box(0, 0, length, 0.03), young: 1e8, poisson: 0.3, density: 1000 };
  const run = series({
    spacing: 0.01,
    time: { end: 0.1, maxStep: 0.004 },
    bodies: [
      { name: 'floor', shape: box(-1, -0.1, 2, 0) },
      { ...strip, velocity: [0.3, 0] },
    ],
  });
  expect(relativeError(wander(run['b.x']), 0.3 ** 2 / (2 * 0.5 * G))).toBeLessThan(0.01);
});
