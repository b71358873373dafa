import { expect, test } from 'vitest';
import { largest, meanPeriod, risesThrough } from '../../dist/validation/signals.js';
import { box, finish, G, pieces, relativeError, series, start, tank, WATER } from '../support/helpers.js';

const still = (depth, more) => ({
  spacing: 0.04,
  time: { end: 1 },
  fluids: [{ shape: box(-9, -9, 9, depth) }],
  ...more,
});

test('a thrown block flies on a parabola, with no pressure and no loss of energy', () => {
  const definition = {
    spacing: 0.05,
    time: { end: 0.7 },
    fluids: [{ shape: box(0, 1, 0.2, 1.2), velocity: [1, 2] }],
    probes: [
      { name: 'top', front: 'y' },
      { name: 'rear', front: '-x' },
    ],
  };
  const { time, top, rear, energy } = series(definition);
  expect(largest(time.map((t, k) => Math.hypot(top[k] - (1.2 + 2 * t - (G * t * t) / 2), rear[k] - t)))).toBeLessThan(
    1e-9,
  );
  expect(relativeError(energy[0], WATER * 0.04 * (2.5 + G * 1.1))).toBeLessThan(1e-9);
  expect(relativeError(energy.at(-1), energy[0])).toBeLessThan(1e-4);
});

test('a spinning disc keeps its shape, with the pressure ρ ω² (r² − R²) / 2', () => {
  const simulation = finish(
    start({
      gravity: [0, 0],
      spacing: 0.07,
      time: { end: 1 },
      fluids: [{ shape: { circle: { centre: [0, 0], radius: 1 } }, velocity: ['-y', 'x'], viscosity: 100 }],
      probes: [
        { name: 'p', pressure: [0, 0] },
        { name: 'u', velocity: [0.5, 0] },
      ],
    }),
  );
  const readings = simulation.readings();
  expect(relativeError(readings.p, -WATER / 2)).toBeLessThan(0.01);
  expect(relativeError(readings['u.y'], 0.5)).toBeLessThan(0.005);
});

test('still water presses on a slanted, non-convex tank with its weight, and buoys a solid up', () => {
  const outline = [
    [0, 1],
    [0.3, 0],
    [0.7, 0],
    [0.8, 0.2],
    [0.9, 0],
    [1.3, 0],
    [1.5, 1],
  ];
  const simulation = finish(
    start(
      still(0.63, {
        bodies: [
          { name: 'tank', shape: { polygon: outline }, container: true },
          { name: 'block', shape: box(0.5, 0.25, 0.71, 0.4) },
        ],
      }),
    ),
  );
  const readings = simulation.readings();
  const displaced = 0.21 * 0.15;
  const moment = pieces(simulation.snapshot()).reduce((sum, { x, area }) => sum + x * area, 0.605 * displaced);
  // The tank is a trapezium of area 1.25, less a notch of 0.02 at x = 0.8.
  const centroid = (0.15 * 0.2 + 1 * 0.8 + 0.1 * (1.3 + 0.2 / 3) - 0.02 * 0.8) / 1.23;
  expect(readings.maxSpeed).toBeLessThan(1e-6);
  expect(relativeError(readings['block.fy'], WATER * G * displaced)).toBeLessThan(1e-4);
  expect(relativeError(readings['tank.fy'], -WATER * G * (readings.volume + displaced))).toBeLessThan(1e-5);
  expect(Math.hypot(readings['tank.fx'], readings['block.fx'], readings['block.mz'])).toBeLessThan(1e-3);
  expect(
    relativeError(readings['tank.mz'], -WATER * G * (moment - centroid * (readings.volume + displaced))),
  ).toBeLessThan(1e-3);
});

test('a wall far thinner than the spacing holds two levels apart, and carries the difference', () => {
  const simulation = finish(
    start({
      spacing: 0.04,
      time: { end: 2 },
      fluids: [{ shape: box(0, 0, 0.5, 0.6) }, { shape: box(0.5, 0, 1, 0.2) }],
      bodies: [tank(1, 1), { name: 'dam', shape: box(0.4999, 0, 0.5001, 0.8) }],
      probes: [
        { name: 'high', level: [0.25] },
        { name: 'low', level: [1] },
        { name: 'wet', pressure: [0.4999, 0.4] },
        { name: 'dry', pressure: [0.5001, 0.4] },
        { name: 'most', maxPressure: 'dam' },
        { name: 'half', pressure: [0, 0.6], size: 0.2 },
      ],
    }),
  );
  const readings = simulation.readings();
  expect(readings.maxSpeed).toBeLessThan(1e-6);
  expect([readings.high, readings.low, readings.dry]).toEqual([expect.closeTo(0.6, 6), expect.closeTo(0.2, 6), 0]);
  expect(relativeError(readings.wet, WATER * G * 0.2)).toBeLessThan(1e-4);
  expect(relativeError(readings.most, WATER * G * 0.6)).toBeLessThan(1e-4);
  expect(relativeError(readings.half, (WATER * G * 0.1) / 4)).toBeLessThan(1e-2);
  expect(relativeError(readings['dam.fx'], (WATER * G * (0.36 - 0.04)) / 2)).toBeLessThan(1e-4);
});

test('a sealed, full tank is hydrostatic from its lid', () => {
  const { floor, lid, maxSpeed } = series(
    still(9, {
      bodies: [tank(0.5, 0.7)],
      probes: [
        { name: 'floor', pressure: [0.2, 0] },
        { name: 'lid', pressure: [0.2, 0.7] },
      ],
    }),
  );
  expect(largest(floor.map((p) => relativeError(p, WATER * G * 0.7)))).toBeLessThan(1e-4);
  expect(largest(lid.map(Math.abs))).toBeLessThan(0.1);
  expect(largest(maxSpeed)).toBeLessThan(1e-6);
});

test('still water stays still on a gentle beach', () => {
  const { maxSpeed } = series(
    still(0.2, {
      bodies: [
        {
          shape: {
            polygon: [
              [0, 0],
              [0.5, 0],
              [3.5, 0.3],
              [3.5, 1],
              [0, 1],
            ],
          },
          container: true,
        },
      ],
    }),
  );
  expect(largest(maxSpeed)).toBeLessThan(1e-6);
});

test.each([0.05, 20])(
  'a swirl in a sealed no-slip drum of viscosity %s Pa s decays as its first Bessel mode',
  (viscosity) => {
    const [radius, zero] = [0.1, 3.8317];
    const rate = (viscosity / WATER) * (zero / radius) ** 2;
    const s = `(${zero / radius / 2}^2*(x^2 + y^2))`;
    const j1OverR = `(1 - ${s}/2 + ${s}^2/12 - ${s}^3/144 + ${s}^4/2880 - ${s}^5/86400 + ${s}^6/3628800)`;
    const shape = { circle: { centre: [0, 0], radius } };
    const { energy } = series({
      gravity: [0, 0],
      spacing: radius / 14,
      time: { end: 0.5 / rate },
      fluids: [{ shape, viscosity, velocity: [`-0.001*y*${j1OverR}`, `0.001*x*${j1OverR}`] }],
      bodies: [{ shape, container: true, wall: 'no-slip' }],
    });
    expect(relativeError(energy.at(-1) / energy[0], Math.exp(-1))).toBeLessThan(0.02);
  },
);

test('friction slows a sliding slab as dv/dt = −f v² / 2d, and the floor feels it', () => {
  const [friction, depth, speed] = [0.02, 0.04, 1];
  const { time, ...readings } = series({
    spacing: 0.04,
    time: { end: 0.02 },
    fluids: [{ shape: box(0, 0, 2, depth), velocity: [speed, 0] }],
    bodies: [{ name: 'floor', shape: box(-1, -0.1, 4, 0), wall: { friction } }],
  });
  const shear = (friction * WATER * speed ** 2) / 2;
  expect(relativeError(readings['floor.fx'][1], 2 * shear)).toBeLessThan(0.01);
  expect(relativeError(readings.energy[0] - readings.energy.at(-1), 2 * shear * speed * time.at(-1))).toBeLessThan(
    0.05,
  );
});

test('the impulse on the walls is the momentum that the water has gained', () => {
  const definition = {
    spacing: 0.0146,
    time: { end: 0.6 },
    fluids: [{ shape: box(0, 0, 0.146, 0.292) }],
    bodies: [tank(0.584, 0.584)],
  };
  const {
    time,
    centre,
    'tank.fx': force,
  } = series(definition, (simulation) => ({
    centre: pieces(simulation.snapshot()).reduce((sum, { x, area }) => sum + WATER * x * area, 0),
  }));
  let [momentum, moved] = [0, 0];
  for (let k = 0; k + 1 < time.length; k++) {
    momentum -= (force[k] * (time[k + 1] - time[Math.max(0, k - 1)])) / 2;
    moved += momentum * (time[k + 1] - time[k]);
  }
  expect(relativeError(moved, centre.at(-1) - centre[0])).toBeLessThan(0.03);
});

test('water in a U-tube swings with the period of its length', () => {
  const arc = (radius, from, to) =>
    Array.from({ length: 65 }, (_, k) => from + ((to - from) * k) / 64).map((angle) => [
      radius * Math.cos(angle),
      radius * Math.sin(angle),
    ]);
  const tube = [[-0.55, 1], ...arc(0.55, -Math.PI, 0), [0.55, 1], [0.45, 1], ...arc(0.45, 0, -Math.PI), [-0.45, 1]];
  const { time, level } = series({
    spacing: 0.025,
    time: { end: 7 },
    fluids: [{ shape: box(-1, -1, 0, 0.55) }, { shape: box(0, -1, 1, 0.45) }],
    bodies: [{ shape: { polygon: tube }, container: true, open: true }],
    probes: [{ name: 'level', level: [0.5] }],
  });
  expect(
    relativeError(meanPeriod(risesThrough(time, level, 0.5)), 2 * Math.PI * Math.sqrt((1 + Math.PI / 2) / (2 * G))),
  ).toBeLessThan(0.005);
});

test('separate pools keep their own materials', () => {
  const simulation = finish(
    start({
      spacing: 0.04,
      time: { end: 0.3 },
      fluids: [{ shape: box(0, 0, 0.4, 0.3) }, { shape: box(0.6, 0, 1, 0.3), density: 13500, viscosity: 500 }],
      bodies: [tank(1, 1), { shape: box(0.4, 0, 0.6, 1) }],
      probes: [
        { name: 'water', pressure: [0.2, 0] },
        { name: 'heavy', pressure: [0.8, 0] },
      ],
    }),
  );
  const { water, heavy } = simulation.readings();
  expect([water / (G * 0.3), heavy / (G * 0.3)]).toEqual([expect.closeTo(WATER, 1), expect.closeTo(13500, 0)]);
});
