import { expect, test } from 'vitest';
import { drift, largest } from '../../dist/validation/signals.js';
import { strays } from '../../dist/validation/strays.js';
import { finish, G, last, relativeError, series, start, WATER } from '../support/helpers.js';
import { meshFaults } from '../support/mesh-invariants.js';
import { randomSceneInSpace } from '../support/random-scene-3d.js';

const box = (...corners) => ({ box: { min: corners.slice(0, 3), max: corners.slice(3) } });
const tank = (more) => ({ name: 'tank', shape: box(0, 0, 0, 0.6, 0.4, 0.5), container: true, ...more });
const scene = (end, more) => ({ space: '3d', spacing: 0.06, time: { end }, output: { every: end }, ...more });
const filledTo = (depth) => [{ shape: box(0, 0, 0, 0.6, 0.4, depth) }];

test('still water buoys a solid up, presses a thin wall from both sides, and reads right on every probe', () => {
  const readings = finish(
    start(
      scene(0.1, {
        fluids: [{ shape: box(0, 0, 0, 0.35, 0.4, 0.3) }, { shape: box(0.35, 0, 0, 0.6, 0.4, 0.2) }],
        bodies: [
          tank(),
          {
            name: 'wall',
            shape: {
              extrusion: {
                line: [
                  [0.35, -1],
                  [0.35, 1],
                ],
                from: -1,
                to: 1,
              },
            },
          },
          {
            name: 'brick',
            shape: {
              ...box(-0.08, -0.06, -0.04, 0.08, 0.06, 0.04),
              rotate: [20, 10, 30],
              translate: [0.17, 0.2, 0.15],
            },
          },
        ],
        probes: [
          { name: 'deep', pressure: [0.5, 0.13, 0.07] },
          { name: 'sensor', pressure: [0, 0.2, 0.1], size: 0.08 },
          { name: 'dry', pressure: [0.5, 0.2, 0.3] },
          { name: 'high', level: [0.1, 0.1] },
          { name: 'low', level: [0.6, 0.4] },
          { name: 'top', front: 'z' },
          { name: 'peak', maxPressure: 'wall' },
          { name: 'u', velocity: [0.5, 0.2, 0.1] },
        ],
      }),
    ),
  ).readings();
  const heads = ['deep', 'sensor', 'dry', 'peak', 'brick.fz', 'wall.fx'].map((name) => readings[name] / (WATER * G));
  const expected = [0.13, 0.2, 0, 0.3, 0.16 * 0.12 * 0.08, (0.4 * (0.09 - 0.04)) / 2, 0.3, 0.2, 0.3, 0, 0];
  expect([...heads, ...['high', 'low', 'top', 'u.z', 'maxSpeed'].map((name) => readings[name])]).toEqual(
    expected.map((value) => expect.closeTo(value, 4)),
  );
  expect(relativeError(heads[4], expected[4])).toBeLessThan(0.01);
});

test('water stays still round a ball that rests on the floor', () => {
  const ball = { shape: { sphere: { centre: [0.3, 0.2, 0.11], radius: 0.11 } } };
  expect(largest(series(scene(0.3, { fluids: filledTo(0.3), bodies: [tank(), ball] })).maxSpeed)).toBeLessThan(1e-4);
});

test('a tank that accelerates along all three axes holds a sloping surface still', () => {
  const run = series(
    scene(0.3, {
      fluids: [{ shape: box(0, 0, 0, 0.6, 0.4, 0.5), below: `0.3 - (2*x - y)/${G + 3}` }],
      bodies: [tank({ motion: { x: 't^2', y: '-t^2/2', z: '1.5*t^2' } })],
      probes: [{ name: 'p', pressure: [0, 0, 0], on: 'tank' }],
    }),
  );
  expect(relativeError(last(run.p), WATER * (G + 3) * 0.3)).toBeLessThan(1e-3);
  expect(relativeError(last(run['tank.fx']), -2 * WATER * run.volume[0])).toBeLessThan(1e-3);
});

test('a full tank that is turned about three axes keeps its water, and its corner goes where the angles say', () => {
  const motion = { roll: '90*sin(pi*t)^2', pitch: '90*sin(pi*t)^2', yaw: '180*sin(pi*t)^2', pivot: [0, 0, 0] };
  const simulation = finish(
    start(
      scene(0.5, {
        spacing: 0.12,
        fluids: filledTo(0.4),
        bodies: [tank({ motion })],
        probes: [{ name: 'd', displacement: [0.6, 0.4, 0.5], on: 'tank' }],
      }),
    ),
  );
  const readings = simulation.readings();
  expect([0.6 + readings['d.x'], 0.4 + readings['d.y'], 0.5 + readings['d.z']]).toEqual(
    [-0.4, 0.5, -0.6].map((value) => expect.closeTo(value, 6)),
  );
  expect(relativeError(readings.volume, 0.096)).toBeLessThan(1e-3);
  expect(strays(simulation.snapshot())).toEqual([]);
});

test('a drop in a straining flow stays an ellipsoid of the same volume, with the pressure of Dirichlet', () => {
  const run = series(
    scene(0.3, {
      gravity: [0, 0, 0],
      spacing: 0.16,
      solver: { volumeCorrection: false },
      fluids: [{ shape: { sphere: { centre: [0, 0, 0], radius: 1 } }, velocity: ['-x/2', '-y/2', 'z'] }],
      probes: [{ name: 'p', pressure: [0, 0, 0] }],
    }),
  );
  // ∇²p = −ρ Σ (ȧ/a)², and p is zero on the surface.
  expect(relativeError(run.p[0], (WATER * 1.5) / 6)).toBeLessThan(0.05);
  expect(drift(run.volume)).toBeLessThan(2e-4);
  expect(drift(run.energy)).toBeLessThan(0.01);
});

test('a swirl of syrup in a sealed ball decays as its first spherical Bessel mode', () => {
  const [k, ν] = [4.4934, 0.1];
  const r = `(${k}*sqrt(x^2 + y^2 + z^2 + 1e-6))`;
  const spin = `0.01*(sin(${r}) - ${r}*cos(${r}))/${r}^3`;
  const shape = { sphere: { centre: [0, 0, 0], radius: 1 } };
  const { energy } = series({
    ...scene(0.1, { gravity: [0, 0, 0], spacing: 0.16 }),
    time: { end: 0.1, maxStep: 0.02 },
    fluids: [{ shape, density: 1000, viscosity: 1000 * ν, velocity: [`-y*${spin}`, `x*${spin}`, 0] }],
    bodies: [{ shape, container: true, wall: 'no-slip' }],
  });
  expect(relativeError(Math.log(energy[1] / energy[4]) / 0.06, 2 * ν * k * k)).toBeLessThan(0.06);
});

const seeds = process.env.PFEM_SCENES
  ? Array.from({ length: Number(process.env.PFEM_SCENES) }, (_, k) => k + 1)
  : [12, 14, 16, 18];
test.each(seeds)('random scene %i in 3D runs without a leak or a NaN, and keeps its volume', (seed) => {
  const simulation = start({ ...randomSceneInSpace(seed, 0.1), output: { every: 0.5 } });
  const { initial } = simulation.volumeBudget;
  for (const snapshot of simulation.snapshots()) {
    expect(Object.values(simulation.readings()).every(Number.isFinite)).toBe(true);
    expect(relativeError(simulation.volumeBudget.final, initial)).toBeLessThan(1e-3);
    expect([...meshFaults(snapshot), ...strays(snapshot)]).toEqual([]);
  }
});
