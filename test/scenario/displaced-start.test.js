// A container that starts displaced or turned holds the fluid that was drawn in it.
import { expect, test } from 'vitest';
import { loadScenario } from '../../dist/index.js';
import { box, circle, G, relativeError, series, start, tank, WATER } from '../support/helpers.js';

const cuboid = (min, max) => ({ box: { min, max } });
const scene = (fluid, container, more = {}) => ({
  spacing: 0.05,
  time: { end: 0.2 },
  output: { every: 0.1 },
  fluids: [fluid].flat(),
  bodies: [container],
  ...more,
});
const inSpace = (fluid, container) => scene(fluid, { container: true, ...container }, { space: '3d', spacing: 0.08 });
const regionOf = (definition, index = 0) => loadScenario(definition).model.fluids[index].region;
const TANK_3D = cuboid([0, 0, 0], [0.6, 0.4, 0.5]);

test.each([
  ['rolled', scene({ shape: box(0, 0, 1, 0.3) }, tank(1, 0.6, { motion: { angle: 12, pivot: [0.2, 0.5] } })), 0.3],
  ['shifted', scene({ shape: box(0, 0, 1, 0.3) }, tank(1, 0.6, { motion: { x: 0.4, y: -0.2 } })), 0.3],
  ['upside down', scene({ shape: box(-1, -1, 2, 2), below: 0.2 }, tank(1, 0.6, { motion: { angle: 170 } })), 0.2],
  ['full', scene({ shape: box(0, 0, 1, 0.6) }, tank(1, 0.6, { motion: { angle: 30 } })), 0.6],
  ['open', scene({ shape: box(0, 0, 1, 0.3) }, tank(1, 0.6, { open: true, motion: { angle: -8, y: 1 } })), 0.3],
  [
    'round and raised',
    scene({ shape: box(0, 0, 0.5, 0.3) }, tank(0.5, 0.6, { motion: { y: 0.17 } }), { space: 'axisymmetric' }),
    Math.PI * 0.25 * 0.3,
  ],
  [
    'turned every way in 3D',
    inSpace(
      { shape: cuboid([0, 0, 0], [0.6, 0.4, 0.25]) },
      { shape: TANK_3D, motion: { roll: 7, pitch: -4, yaw: 25, x: 0.3, z: -0.1 } },
    ),
    0.06,
  ],
])('a tank that is held %s has the drawn volume, at rest', (_, definition, drawn) => {
  const run = series(definition);
  expect(relativeError(run.volume[0], drawn)).toBeLessThan(0.002);
  expect(Math.max(...run.maxSpeed)).toBeLessThan(1e-4);
});

test('a roll that starts at its crest gives the floor its hydrostatic pressure, and no slam', () => {
  const run = series(
    scene({ shape: box(0, 0, 1, 0.3) }, tank(1, 0.6, { motion: { angle: '5*cos(t)', pivot: [0.5, 0.3] } }), {
      probes: [{ name: 'floor', pressure: [0.1, 0], on: 'tank' }],
    }),
  );
  const tilt = (5 * Math.PI) / 180;
  const depth = 0.3 * Math.cos(tilt) + 0.4 * Math.sin(tilt);
  for (const pressure of run.floor) expect(relativeError(pressure, WATER * G * depth)).toBeLessThan(0.02);
});

test('layers keep their volumes and their order', () => {
  const layers = [{ shape: box(0, 0, 1, 0.2) }, { shape: box(0, 0.2, 1, 0.35), density: 800 }];
  const definition = scene(layers, tank(1, 0.6, { motion: { angle: 20, y: 0.3 } }));
  const [water, oil] = [0, 1].map((index) => regionOf(definition, index));
  expect([water.volume, oil.volume]).toEqual([expect.closeTo(0.2, 4), expect.closeTo(0.15, 4)]);
  expect(oil.bounds.min[1]).toBeCloseTo(water.bounds.max[1], 4);
});

test('a wave goes along with its tank', () => {
  const wave = { shape: box(0, 0, 1, 0.6), below: '0.3 + 0.05*cos(pi*x)' };
  const probes = [{ name: 'level', level: [2.02] }];
  const { level } = start(scene(wave, tank(1, 0.6, { motion: { x: 2, y: 1 } }), { probes })).readings();
  expect(level).toBeCloseTo(1.35, 3);
});

test('a column stays in its corner, in the plane and in space', () => {
  const column = { shape: box(0, 0, 0.3, 0.6), below: 0.4 };
  const flat = regionOf(scene(column, tank(1, 0.6, { motion: { angle: 30, pivot: [0, 0] } })));
  expect(flat.volume).toBeCloseTo(0.12, 4);
  expect(flat.bounds.min).toEqual([expect.closeTo(-0.2, 3), expect.closeTo(0, 4)]);
  const solid = inSpace(
    { shape: cuboid([0, 0, 0], [0.25, 0.4, 0.3]) },
    { shape: TANK_3D, motion: { pitch: 10, x: 0.1 } },
  );
  expect(relativeError(start(solid).readings().volume, 0.03)).toBeLessThan(0.002);
});

test('fluid that is drawn where the tank starts, or clear of its walls, stays where it is drawn', () => {
  for (const x of [0.5, 3]) {
    const { bounds } = regionOf(scene({ shape: box(x, 0, x + 1, 0.3) }, tank(1, 0.6, { motion: { x } })));
    expect([bounds.min[0], bounds.max[0]]).toEqual([expect.closeTo(x, 5), expect.closeTo(x + 1, 5)]);
  }
  const drop = regionOf(scene({ shape: circle(0.5, 0.3, 0.1) }, tank(1, 0.6, { motion: { x: 0.1 } })));
  expect(drop.bounds.min[0]).toBeCloseTo(0.4, 5);
});
