// A pressure probe on a curved wall, which the mesh follows by chords.
import { expect, test } from 'vitest';
import { box, circle, G, start, tank, WATER } from '../support/helpers.js';

const ANGLES = Array.from({ length: 60 }, (_, k) => (k + 0.37) * (Math.PI / 60));
const cuboid = (min, max) => ({ box: { min, max } });
const BASE = { spacing: 0.1, time: { end: 1 } };
const bowl = (space) => ({
  ...BASE,
  space,
  fluids: [{ shape: box(-1, -1, 1, 0.2) }],
  bodies: [{ container: true, shape: circle(0, 0, 0.3) }],
});
const onBowl = ANGLES.map((angle) => [0.3 * Math.sin(angle / 1.6), -0.3 * Math.cos(angle / 1.6)]);

test.each([
  ['a bowl', bowl('2d'), onBowl, 0.2],
  ['a round bowl', bowl('axisymmetric'), onBowl, 0.2],
  [
    'a disc',
    { ...BASE, fluids: [{ shape: box(0, 0, 1, 0.8) }], bodies: [tank(1, 1), { shape: circle(0.5, 0.4, 0.2) }] },
    ANGLES.map((angle) => [0.5 + 0.2 * Math.cos(2 * angle), 0.4 + 0.2 * Math.sin(2 * angle)]),
    0.8,
  ],
  [
    'a round tank in 3D',
    {
      ...BASE,
      space: '3d',
      fluids: [{ shape: cuboid([-1, -1, 0], [1, 1, 0.5]) }],
      bodies: [{ container: true, shape: { cylinder: { from: [0, 0, 0], to: [0, 0, 1], radius: 0.25 } } }],
    },
    ANGLES.map((angle) => [0.25 * Math.cos(7 * angle), 0.25 * Math.sin(7 * angle), 0.02 + angle / 4]),
    0.5,
  ],
])('all over %s it reads the hydrostatic pressure', (_, definition, points, level) => {
  const readings = start({
    ...definition,
    probes: points.map((pressure, k) => ({ name: `p${k}`, pressure })),
  }).readings();
  for (const [k, point] of points.entries())
    expect(Math.abs(readings[`p${k}`] / (WATER * G) - Math.max(0, level - point.at(-1)))).toBeLessThan(0.012);
});

test('under a face that has all but landed on the wall, it reads the pressure of that face', () => {
  const probes = [0.2, 0.55].map((y, k) => ({ name: `p${k}`, pressure: [1, y] }));
  const simulation = start({ ...BASE, fluids: [{ shape: box(0, 0, 1, 0.5) }], bodies: [tank(1, 1)], probes });
  const { particles, mesh } = simulation.stepper.domain;
  const [i] = particles.near(Float64Array.of(1, 0.2, 0), 0.45);
  particles.position[2 * i] -= 0.01;
  particles.facet[2 * i] = -1;
  for (let k = 0; k < 2 * mesh.faceCount; k++) if (mesh.faces[k] === i) mesh.faceWall[k >> 1] = -1;
  mesh.measure();
  const { p0, p1 } = simulation.readings();
  expect([p0 / (WATER * G), p1]).toEqual([expect.closeTo(0.3, 2), 0]);
});
