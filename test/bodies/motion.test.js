import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadScenario } from '../../dist/index.js';
import { spline } from '../../dist/linalg/spline.js';
import { drift, largest, record } from '../../dist/validation/signals.js';
import {
  box,
  circle,
  finish,
  G,
  relativeError,
  scratchFolder,
  series,
  start,
  tank,
  volumeWhere,
  WATER,
} from '../support/helpers.js';
import { linearSloshing } from '../support/linear-sloshing.js';

const TIMES = Array.from({ length: 401 }, (_, k) => k / 200);

const carried = (motion, more = {}) => ({
  spacing: 0.025,
  time: { end: 1 },
  fluids: [{ shape: box(0, 0, 0.4, 0.2) }],
  bodies: [tank(0.4, 0.4, { motion })],
  probes: [
    { name: 'p', pressure: [0.4, 0.05], on: 'tank' },
    { name: 'h', level: [0.1], on: 'tank' },
  ],
  ...more,
});

test('a spline follows a rising cubic exactly, on uneven knots and beyond them', () => {
  const cubic = (t) => 2 + 9 * t + 3 * t * t - 0.7 * t ** 3;
  for (const times of [
    [0, 0.3, 1, 1.1],
    [-1, 0, 0.2, 0.9, 1, 2.5, 3],
  ]) {
    const curve = spline(times, times.map(cubic));
    for (let t = -1.2; t < 3.2; t += 0.17) expect(curve.at(t)).toBeCloseTo(cubic(t), 9);
  }
  expect(spline([0, 1, 3], [0, 1, 9]).at(2)).toBeCloseTo(4, 12);
  expect(spline([0, 2], [1, 5]).at(0.5)).toBe(2);
});

test('in a rising lift the pressure is ρ (g + a) × depth, and probes ride along', () => {
  const run = series(carried({ y: '1.5*t^2' }));
  expect(largest(run.p.slice(3).map((p) => relativeError(p, WATER * (G + 3) * 0.15)))).toBeLessThan(1e-3);
  expect(drift(run.h)).toBeLessThan(1e-5);
  expect([run['tank.y'].at(-1), run['tank.vy'].at(-1), run['tank.ay'].at(-1)]).toEqual(
    [1.7, 3, 3].map((value) => expect.closeTo(value, 8)),
  );
});

test('a tank that is under way at time 0 carries its water with it, with no spike of pressure', () => {
  const run = series(carried({ y: '0.5*t' }));
  expect(largest(run.p.map((p) => relativeError(p, WATER * G * 0.15)))).toBeLessThan(1e-3);
});

test('a syrup in a tank that turns slowly keeps a level surface', () => {
  const fluids = [{ shape: box(0, 0, 0.4, 0.2), viscosity: 20 }];
  const run = series(carried({ angle: '15*(1 - exp(-4*t^2))', pivot: [0.2, 0] }, { fluids, time: { end: 3 } }));
  expect(relativeError(run.h.at(-1), 0.2 + 0.1 * Math.tan((15 * Math.PI) / 180))).toBeLessThan(2e-3);
});

test('a coarse table gives the pressure of the expression that it samples, in any units', () => {
  const folder = scratchFolder();
  const rows = Array.from(
    { length: 22 },
    (_, k) => `${50 * k};${(10 * (1 - Math.cos(0.25 * k))).toFixed(6).replace('.', ',')}`,
  );
  writeFileSync(join(folder, 'sway.csv'), `\ufeffRig 3\r\nTime [ms];Sway [mm]\r\n${rows.join('\r\n')}\r\n\r\n`);
  const time = { end: 1, maxStep: 0.005 };
  writeFileSync(
    join(folder, 'case.json'),
    JSON.stringify(carried({ file: 'sway.csv', time: 'time', x: 'Sway [mm]' }, { time })),
  );
  const scenario = loadScenario(join(folder, 'case.json'));
  const [tabled, exact] = [record(scenario), series(carried({ x: '0.01*(1 - cos(5*t))' }, { time }))];
  const swing = largest(exact.p) - Math.min(...exact.p);
  expect(largest(exact.p.map((p, k) => Math.abs(p - tabled.p[k])))).toBeLessThan(0.04 * swing);
  expect(record(loadScenario(scenario.resolved)).p).toEqual(tabled.p);
});

test('a fast, small shake is followed in many steps', () => {
  const run = series(carried({ x: '1e-5*(1 - cos(2*pi*50*t))' }, { time: { end: 0.1 }, output: { every: 0.1 } }));
  expect(relativeError(largest(run['tank.ax']), 1e-5 * (100 * Math.PI) ** 2)).toBeLessThan(0.01);
});

test.each([
  ['an expression', { x: '0.01*min(t, 1.5)' }],
  ['a table', { time: TIMES, x: TIMES.map((t) => 0.01 * Math.min(t, 1.5)) }],
])('a sudden stop in %s shortens only the steps round it', (_, motion) => {
  const timing = { time: { end: 2 }, output: { every: 2 } };
  const [steady, run] = [{ x: '0.01*t' }, motion].map((own) => series(carried(own, timing)));
  const steps = run.time.slice(1).map((t, k) => t - run.time[k]);
  expect(steps.length).toBeLessThan(steady.time.length + 30);
  expect(steps[run.time.findLastIndex((t) => t < 1.5)]).toBeLessThan(steps[10] / 2);
  expect(run['tank.x'].at(-1)).toBeCloseTo(0.215, 9);
});

test('a shake that is cut short is followed in even steps until then, and no further', () => {
  const run = series(carried({ x: '1e-4*sin(2*pi*5*min(t, 0.6))' }, { output: { every: 1 } }));
  const stepsIn = (from, to) => run.time.filter((t) => t >= from && t < to).length;
  for (const from of [0.1, 0.3]) expect(relativeError(stepsIn(from, from + 0.2), 40)).toBeLessThan(0.15);
  expect(stepsIn(0.8, 1)).toBeLessThan(12);
});

test('a piston that slides on the floor lets nothing past, and raises the water by what it displaces', () => {
  const piston = { name: 'piston', shape: box(0.099, 0, 0.1, 0.35), motion: { x: '0.1*(1 - exp(-4*t^2))' } };
  const fluids = [{ shape: box(0.1, 0, 0.5, 0.15), viscosity: 10 }];
  const simulation = finish(
    start({
      spacing: 0.02,
      time: { end: 2.5 },
      fluids,
      bodies: [tank(0.5, 0.4), piston],
      probes: [{ name: 'h', level: [0.35] }],
    }),
  );
  expect(volumeWhere(simulation.snapshot(), ({ x }) => x < 0.2)).toBe(0);
  expect(relativeError(simulation.readings().h, 0.2)).toBeLessThan(2e-3);
});

test('a gate lets water out while it is open, and holds it once it has shut', () => {
  const gate = { name: 'gate', shape: box(0.3, 0, 0.31, 0.3), motion: { y: '0.05*sin(pi*min(t, 0.5)/0.5)^2' } };
  const simulation = start({
    spacing: 0.0125,
    time: { end: 1 },
    output: { every: 0.25 },
    fluids: [{ shape: box(0, 0, 0.3, 0.2) }],
    bodies: [tank(1.5, 0.6), gate],
  });
  const held = Array.from(simulation.snapshots(), (snapshot) => volumeWhere(snapshot, ({ x }) => x < 0.305));
  // A sluice passes about 0.6 × its opening × √(2 g H).
  expect(relativeError(held[0] - held[2], 0.6 * 0.025 * 0.5 * Math.sqrt(2 * G * 0.17))).toBeLessThan(0.25);
  expect(relativeError(held[4], held[3])).toBeLessThan(1e-3);
});

test('water that a round body strikes is on its wall after the step, and not just short of it', () => {
  const simulation = start({
    spacing: 0.005,
    gravity: [0, 0],
    time: { end: 0.005 },
    fluids: [{ shape: box(0, 0, 0.4, 0.1) }],
    bodies: [tank(0.4, 0.5), { name: 'ball', shape: circle(0.2, 0.201, 0.1), motion: { y: '-3*t' } }],
    output: { every: 0.005 },
  });
  const { position, bodies } = finish(simulation).snapshot();
  // By Wagner's theory, the wetted half-width is 2 √(R × depth). It would be √2 times less if the water did not rise.
  const { wetted } = bodies[1];
  let width = 0;
  for (let k = 0; k < wetted.length; k += 2) width += Math.abs(position[2 * wetted[k]] - position[2 * wetted[k + 1]]);
  expect(width / 2).toBeGreaterThan(0.85 * 2 * Math.sqrt(0.1 * 0.014));
});

test('a gate whose table rests stays shut, and holds its water, until it is lifted', () => {
  const gate = { name: 'gate', shape: box(0.3, 0, 0.32, 0.4), motion: { time: [0, 1, 1.2, 3], y: [0, 0, 0.4, 0.4] } };
  const run = series({
    spacing: 0.04,
    time: { end: 1.4 },
    fluids: [{ shape: box(0, 0, 0.3, 0.3) }],
    bodies: [tank(1, 0.6, { open: true }), gate],
    probes: [{ name: 'front', front: 'x' }],
  });
  const shut = run.time.findLastIndex((t) => t < 0.99);
  expect(drift(run['gate.y'].slice(0, shut))).toBe(0);
  expect(relativeError(run['gate.fx'][shut], (WATER * G * 0.3 ** 2) / 2)).toBeLessThan(1e-3);
  expect(largest(run['gate.y'])).toBeCloseTo(0.6, 9);
  expect(run.front.at(-1)).toBeGreaterThan(0.5);
});

test.each([
  ['2d', 'y', 0.4 * 0.2, box(0, 0, 0.4, 0.2), box(0, 0, 0.4, 0.4)],
  ['axisymmetric', 'y', Math.PI * 0.4 ** 2 * 0.2, box(0, 0, 0.4, 0.2), box(0, 0, 0.4, 0.4)],
  ['3d', 'z', 0.3 * 0.3 * 0.2, ...[0.2, 0.4].map((top) => ({ box: { min: [0, 0, 0], max: [0.3, 0.3, top] } }))],
])('in %s a record of upward accelerations adds its share to the weight', (space, up, volume, water, walls) => {
  const inG = (t) => 0.2 * Math.sin(10 * t);
  const motion = {
    time: TIMES.map((t) => 50 + t),
    start: 50.1,
    [up]: { values: TIMES.map((t) => 2 * inG(t)), unit: 'g', scale: 0.5, drift: 'keep' },
  };
  const run = series({
    space,
    spacing: 0.07,
    time: { end: 0.3 },
    fluids: [{ shape: water }],
    bodies: [{ name: 'tank', shape: walls, container: true, motion }],
  });
  const errors = run.time.map((t, k) =>
    relativeError(run[`tank.f${up}`][k], -WATER * volume * (G + 9.80665 * inG(t + 0.1))),
  );
  expect(largest(errors)).toBeLessThan(5e-3);
});

test('the tank in an earthquake bears the force of linear theory', () => {
  const scenario = loadScenario('earthquake-tank', { set: ['spacing=0.2', 'time.end=5'] });
  const { time, x } = scenario.resolved.bodies[0].motion;
  // Whittaker's series, which joins even samples with no spline.
  const sinc = (u) => (u === 0 ? 1 : Math.sin(Math.PI * u) / (Math.PI * u));
  const ground = (t) => x.values.reduce((sum, value, k) => sum + value * sinc(t / time[1] - k), 0);
  const run = record(scenario);
  const theory = linearSloshing({ length: 6, depth: 2 }, ground, run.time);
  const error = Math.hypot(...theory.map((force, k) => force - run['tank.fx'][k]));
  expect(error / Math.hypot(...theory)).toBeLessThan(0.05);
});
