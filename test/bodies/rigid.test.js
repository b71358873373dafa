import { expect, test } from 'vitest';
import { climb, drift, largest, meanBetween, meanPeriod, risesThrough } from '../../dist/validation/signals.js';
import { strays } from '../../dist/validation/strays.js';
import { box, circle, G, last, relativeError, series, start, tank, volumeWhere, WATER } from '../support/helpers.js';

const rigid = (shape, more) => ({ name: 'b', type: 'rigid', shape, ...more });
const dry = (end, ...bodies) => series({ spacing: 0.02, time: { end }, bodies });

test('a hinged bar swings with the period of a compound pendulum', () => {
  const run = dry(8, rigid(box(-0.01, -0.5, 0.01, 0), { density: 700, hinge: [0, 0], angle: 2 }));
  const inertiaPerMass = (0.5 ** 2 + 0.02 ** 2) / 12 + 0.25 ** 2;
  const period = 2 * Math.PI * Math.sqrt(inertiaPerMass / (G * 0.25));
  expect(relativeError(meanPeriod(risesThrough(run.time, run['b.angle'], 0)), period)).toBeLessThan(1e-3);
  expect(drift(run['b.x'].map((x, k) => Math.hypot(x, run['b.y'][k])))).toBeLessThan(1e-12);
});

test('a mass on a damped spring rings down as theory says', () => {
  const [mass, stiffness, damping] = [2, 800, 4];
  const run = dry(1.5, rigid(circle(0, 0, 0.05), { mass, free: ['y'], springs: [{ to: [0, 1], stiffness, damping }] }));
  const decay = damping / (2 * mass);
  const ω = Math.sqrt(stiffness / mass - decay ** 2);
  const sag = (mass * G) / stiffness;
  const exact = (t) => -sag * (1 - Math.exp(-decay * t) * (Math.cos(ω * t) + (decay / ω) * Math.sin(ω * t)));
  expect(largest(run.time.map((t, k) => Math.abs(run['b.y'][k] - exact(t))))).toBeLessThan(0.01 * sag);
});

test('a mooring line does not push, and the energy counts its stretch', () => {
  const line = { to: [0, 1], stiffness: 500, length: 1.2 };
  const run = dry(3, rigid(circle(0, 0, 0.05), { mass: 1, moorings: [line] }));
  const falling = run.time.findIndex((t) => t > 0.15);
  expect(run['b.ay'][falling]).toBeCloseTo(-G, 9);
  // m g (0.2 + s) = k s² / 2 at the lowest point.
  const stretch = (G + Math.sqrt(G * G + 2 * 500 * G * 0.2)) / 500;
  expect(relativeError(-Math.min(...run['b.y']), 0.2 + stretch)).toBeLessThan(0.005);
  expect(largest(run.energy.map(Math.abs))).toBeLessThan(0.01 * G * (0.2 + stretch));
});

test('a disc rolls down a slope at two thirds of the acceleration of sliding', () => {
  const floor = { name: 'floor', shape: box(-1, -0.1, 5, 0) };
  const run = series({
    gravity: [2, -9],
    spacing: 0.02,
    time: { end: 1 },
    bodies: [floor, rigid(circle(0, 0.1, 0.1), { density: 500 })],
  });
  expect(relativeError(last(run['b.vx']), 4 / 3)).toBeLessThan(1e-4);
  expect(relativeError((-last(run['b.angularVelocity']) * Math.PI * 0.1) / 180, last(run['b.vx']))).toBeLessThan(1e-8);
});

test('bodies that collide keep their momentum and do not bounce', () => {
  const bodies = [
    rigid(box(0, 0, 0.1, 0.1), { mass: 1, velocity: [3, 0] }),
    rigid(circle(0.4, 0.05, 0.05), { name: 'c', mass: 2 }),
  ];
  const run = series({ gravity: [0, 0], spacing: 0.02, time: { end: 0.3 }, bodies });
  expect([last(run['b.vx']), last(run['c.vx'])]).toEqual([expect.closeTo(1, 9), expect.closeTo(1, 9)]);
  expect(last(run['c.x']) - last(run['b.x'])).toBeCloseTo(0.1, 7);
});

test('a submerged cylinder that is given a velocity shares its momentum with its added mass', () => {
  const body = rigid(circle(0.75, 0.75, 0.05), { density: WATER, velocity: [0.1, 0] });
  const refine = [{ near: 'b', spacing: 0.005 }];
  const run = series({
    spacing: 0.08,
    refine,
    time: { end: 0.02 },
    fluids: [{ shape: box(0, 0, 1.5, 1.5) }],
    bodies: [tank(1.5, 2), body],
  });
  expect(run['b.vx'][0]).toBe(0.1);
  expect(relativeError(last(run['b.vx']), 0.05)).toBeLessThan(0.02);
});

test('a direction that is not free keeps its first velocity', () => {
  const body = rigid(box(0.1, 0.17, 0.2, 0.23), { density: 500, velocity: [0.4, 0], free: ['y'] });
  const run = series({
    spacing: 0.02,
    time: { end: 0.5 },
    fluids: [{ shape: box(0, 0, 0.6, 0.2) }],
    bodies: [tank(0.6, 0.4), body],
  });
  expect(last(run['b.x'])).toBeCloseTo(0.35, 12);
  expect(drift(run['b.y'])).toBeGreaterThan(0.005);
  expect(Math.min(...run['b.fx'])).toBeLessThan(-1);
});

test('water in a freely falling container is weightless, and stays in the scene', () => {
  const run = series({
    spacing: 0.02,
    time: { end: 0.6 },
    fluids: [{ shape: box(0, 0, 0.2, 0.1) }],
    bodies: [tank(0.2, 0.2, { type: 'rigid', mass: 1, open: true })],
  });
  expect(largest(run['tank.ay'].map((ay) => Math.abs(ay + G)))).toBeLessThan(1e-3 * G);
  expect(largest(run['tank.maxPressure'].map(Math.abs))).toBeLessThan(0.005 * WATER * G * 0.1);
  expect(drift(run.volume)).toBeLessThan(1e-6);
});

test('a free container and its water keep their momentum as it sloshes', () => {
  const mass = 5;
  const run = series(
    {
      spacing: 0.02,
      time: { end: 1.5 },
      fluids: [{ shape: box(0, 0, 0.4, 0.3), below: '0.15 + 0.03*cos(pi*x/0.4)' }],
      bodies: [tank(0.4, 0.3, { type: 'rigid', mass, free: ['x'] })],
    },
    (simulation) => ({ moment: firstMoment(simulation.snapshot()) }),
  );
  const centre = run.moment.map((moment, k) => WATER * moment + mass * run['tank.x'][k]);
  const swing = largest(run['tank.x']) - Math.min(...run['tank.x']);
  expect(swing).toBeGreaterThan(0.02);
  expect((largest(centre) - Math.min(...centre)) / (WATER * run.volume[0] + mass)).toBeLessThan(0.02 * swing);
});

function firstMoment({ position: x, cells }) {
  let moment = 0;
  for (let e = 0; e < cells.length; e += 3) {
    const [a, b, c] = Array.from(cells.subarray(e, e + 3), (i) => [x[2 * i], x[2 * i + 1]]);
    moment += (((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) * (a[0] + b[0] + c[0])) / 6;
  }
  return moment;
}

test('a boat with a dry inside floats by the water that it keeps out', () => {
  const hull = rigid(box(0.2, 0.15, 0.4, 0.3), { container: true, open: true, mass: WATER * 0.2 * 0.05 });
  const run = series({
    spacing: 0.02,
    time: { end: 0.5 },
    fluids: [{ shape: box(0, 0, 0.6, 0.2), in: 'tank' }],
    bodies: [tank(0.6, 0.4), hull],
  });
  expect(drift(run['b.y'])).toBeLessThan(1e-4);
});

test.each([
  ['box', '2d', box(0.2, 0, 0.35, 0.06), 0.15 * 0.06],
  ['cylinder', '2d', circle(0.3, 0.06, 0.06), Math.PI * 0.06 ** 2],
  ['can', 'axisymmetric', box(0, 0, 0.1, 0.06), Math.PI * 0.1 ** 2 * 0.06],
])('a %s that lies on the floor under water has its buoyancy', (_, space, shape, volume) => {
  const bodies = [tank(0.6, 0.4), rigid(shape, { density: 3000 })];
  const run = series({ space, spacing: 0.015, time: { end: 0.4 }, fluids: [{ shape: box(0, 0, 0.6, 0.25) }], bodies });
  expect(relativeError(meanBetween(run.time, run['b.fy'], 0.2, 0.4), WATER * G * volume)).toBeLessThan(0.03);
  expect(drift(run['b.y'])).toBeLessThan(1e-6);
});

test('a flood lifts a light box off a dry floor', () => {
  const bodies = [tank(0.7, 0.5), rigid(box(0.5, 0, 0.6, 0.05), { density: 400 })];
  const run = series(
    { spacing: 0.015, time: { end: 1.5 }, fluids: [{ shape: box(0, 0, 0.3, 0.3) }], bodies },
    (simulation) => ({
      outside: strays(simulation.snapshot()).length,
    }),
  );
  expect(meanBetween(run.time, run['b.y'], 1, 1.5)).toBeGreaterThan(0.07);
  expect(largest(run.outside)).toBe(0);
  expect(drift(run.volume)).toBeLessThan(1e-4);
  expect(climb(run.energy)).toBeLessThan(0.005);
});

test('a buoyant cylinder leaps clear of the water', () => {
  const bodies = [tank(0.5, 1), rigid(circle(0.25, 0.12, 0.05), { density: 50 })];
  const run = series({ spacing: 0.0125, time: { end: 0.45 }, fluids: [{ shape: box(0, 0, 0.5, 0.3) }], bodies });
  expect(last(run['b.y'])).toBeGreaterThan(0.45);
  expect(relativeError(meanBetween(run.time, run['b.ay'], 0.4, 0.45), -G)).toBeLessThan(0.1);
});

test('a cavity opens behind a fast plate, and closes', () => {
  const plate = { name: 'plate', shape: box(0.25, 0.51, 0.35, 0.53), motion: { y: '-0.42*tanh(4*t)' } };
  const simulation = start({
    spacing: 0.0125,
    time: { end: 0.6 },
    output: { every: 0.15 },
    fluids: [{ shape: box(0, 0, 0.6, 0.5) }],
    bodies: [tank(0.6, 1), plate],
  });
  const filled = Array.from(
    simulation.snapshots(),
    (snapshot) => volumeWhere(snapshot, ({ x, y }) => Math.abs(x - 0.3) < 0.03 && y > 0.33 && y < 0.43) / 0.006,
  );
  expect(filled[1]).toBe(0);
  expect(last(filled)).toBeGreaterThan(0.85);
});
