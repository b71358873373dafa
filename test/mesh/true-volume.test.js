import { expect, test } from 'vitest';
import { largest } from '../../dist/validation/signals.js';
import { box, circle, G, relativeError, series, start, tank, WATER } from '../support/helpers.js';

const block = (min, max) => ({ box: { min, max } });
const RADIUS = 0.1;

test.each([
  ['2d', 2],
  ['2d', 8],
  ['axisymmetric', 2],
  ['axisymmetric', 5],
  ['3d', 2],
])('a neutral ball in %s, with %i spacings in its radius, has its buoyancy and stays where it is', (space, across) => {
  const solid = space === '3d';
  const within = (height) => (solid ? block([0, 0, 0], [0.4, 0.4, height]) : box(0, 0, 0.4, height));
  const shape = solid
    ? { sphere: { centre: [0.2, 0.2, 0.2], radius: RADIUS } }
    : circle(space === '2d' ? 0.2 : 0, 0.2, RADIUS);
  const run = series({
    space,
    spacing: RADIUS / across,
    time: { end: 2 },
    output: { every: 2 },
    fluids: [{ shape: within(0.4) }],
    bodies: [tank(0, 0, { shape: within(0.5) }), { name: 'ball', type: 'rigid', density: WATER, shape }],
  });
  const up = solid ? 'z' : 'y';
  const volume = Math.PI * RADIUS ** 2 * (space === '2d' ? 1 : (4 / 3) * RADIUS);
  expect(largest(run[`ball.f${up}`].map((force) => relativeError(force, WATER * G * volume)))).toBeLessThan(0.005);
  expect(largest(run[`ball.${up}`].map((height) => Math.abs(height - 0.2)))).toBeLessThan((0.1 * RADIUS) / across);
});

test('the floor bears all the water round a pier, and the pier none', () => {
  const readings = start({
    space: '3d',
    spacing: 0.05,
    time: { end: 0.1 },
    fluids: [{ shape: block([0, 0, 0], [0.5, 0.5, 0.3]) }],
    bodies: [
      tank(0, 0, { shape: block([0, 0, 0], [0.5, 0.5, 0.5]) }),
      { name: 'pier', shape: { cylinder: { from: [0.25, 0.25, -0.1], to: [0.25, 0.25, 0.5], radius: RADIUS } } },
    ],
  }).readings();
  const displaced = Math.PI * RADIUS ** 2 * 0.3;
  expect(relativeError(readings.volume, 0.075 - displaced)).toBeLessThan(3e-4);
  expect(relativeError(-readings['tank.fz'], WATER * G * (0.075 - displaced))).toBeLessThan(5e-4);
  expect(Math.abs(readings['pier.fz'])).toBeLessThan(2e-3 * WATER * G * displaced);
});

function poured(spacing, below) {
  const shape = block([0, 0, 0.1], [1, 1, 0.8]);
  return start({
    space: '3d',
    spacing,
    time: { end: 0.01 },
    fluids: [{ shape, below }],
    bodies: [tank(0, 0, { shape })],
  }).snapshot();
}

/** ∫ η f over the floor, where η is the height of the surface above `level`. It is exact for a linear f. */
function project({ position: x, boundary }, level, f) {
  let sum = 0;
  for (let k = 0; k < boundary.length; k += 3) {
    const [a, b, c] = [...boundary.subarray(k, k + 3)].map((i) => x.subarray(3 * i, 3 * i + 3));
    const area = ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    for (const [p, q] of area > 0
      ? [
          [a, b],
          [b, c],
          [c, a],
        ]
      : [])
      sum += (area / 3) * ((p[2] + q[2]) / 2 - level) * f((p[0] + q[0]) / 2, (p[1] + q[1]) / 2);
  }
  return sum;
}

test.each([0.045, 0.07, 0.11])(
  'a curved surface in 3D starts with its volume and its amplitude, at the spacing %f',
  (spacing) => {
    const hump = poured(spacing, '0.25 + 0.1*exp(-((x - 0.5)^2 + (y - 0.5)^2)/0.04)');
    expect(
      relativeError(
        project(hump, 0.25, () => 1),
        0.1 * 0.04 * Math.PI,
      ),
    ).toBeLessThan(0.005);
    const wave = poured(spacing, '0.25 + 0.01*cos(pi*x)*cos(pi*y)');
    expect(
      relativeError(4 * project(wave, 0.25, (x, y) => Math.cos(Math.PI * x) * Math.cos(Math.PI * y)), 0.01),
    ).toBeLessThan(0.002);
  },
);
