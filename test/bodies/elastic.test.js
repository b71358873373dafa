import { expect, test } from 'vitest';
import { InputError, loadScenario } from '../../dist/index.js';
import { drift, largest, meanBetween, meanPeriod, risesThrough } from '../../dist/validation/signals.js';
import { slowTest } from '../support/extent.js';
import {
  box,
  circle,
  finish,
  G,
  last,
  pieces,
  relativeError,
  series,
  start,
  tank,
  volumeWhere,
  WATER,
} from '../support/helpers.js';

const solid = (shape, more) => ({
  name: 'b',
  type: 'elastic',
  shape,
  density: 1000,
  young: 1e8,
  poisson: 0.3,
  ...more,
});
const skin = (shape, more) => ({
  name: 'b',
  type: 'membrane',
  shape,
  density: 1000,
  young: 1e7,
  poisson: 0.3,
  thickness: 0.001,
  ...more,
});
const tip = (x, y) => [{ name: 'tip', displacement: [x, y], on: 'b' }];
const root = [box(-0.1, -0.1, 0, 0.1)];

/** The end of a heavy elastica of unit length, for a load q L³ / EI, by shooting on the curvature at its root. */
function elastica(load) {
  const shoot = (curvature) => {
    let [angle, bend, x, y] = [0, curvature, 0, 0];
    for (let s = 0.0005; s < 1; s += 0.001) {
      const middle = angle + 0.0005 * bend;
      [x, y] = [x + 0.001 * Math.cos(middle), y + 0.001 * Math.sin(middle)];
      angle = middle;
      bend += 0.001 * load * (1 - s) * Math.cos(middle);
      angle += 0.0005 * bend;
    }
    return { bend, x, y };
  };
  let [low, high] = [-load / 2, 0];
  for (let k = 0; k < 50; k++)
    [low, high] = shoot((low + high) / 2).bend < 0 ? [(low + high) / 2, high] : [low, (low + high) / 2];
  return shoot(low);
}

test.each([
  ['a hyperelastic bar', solid(box(0, -0.01, 1, 0.01), { spacing: 0.03 })],
  ['a hypoelastic bar', solid(box(0, -0.01, 1, 0.01), { spacing: 0.03, material: 'hypoelastic' })],
  [
    'a membrane',
    skin(
      {
        line: [
          [-0.02, 0],
          [1, 0],
        ],
      },
      { thickness: 0.02, spacing: 0.005 },
    ),
  ],
])('%s droops far, onto the heavy elastica, and its clamp carries its weight', (_, body) => {
  const young = (12 * 1000 * G * (1 - 0.3 ** 2)) / (0.02 ** 2 * 6);
  const run = series({
    spacing: 0.05,
    time: { end: 4 },
    bodies: [{ ...body, young, damping: 0.25, clamp: root }],
    probes: tip(1, 0),
  });
  const { x, y } = elastica(6);
  expect(y).toBeLessThan(-0.5);
  expect(Math.hypot(last(run['tip.x']) + 1 - x, last(run['tip.y']) - y)).toBeLessThan(0.005);
  expect(relativeError(last(run['b.ry']), 20 * G * (body.thickness ? 1.02 : 1))).toBeLessThan(2e-3);
});

test('the stress and the moment at the root of a cantilever are those of beam theory', () => {
  const beam = solid(box(0, -0.01, 0.4, 0.01), { young: 1e10, poisson: 0, damping: 0.01, clamp: root });
  const run = series({ spacing: 0.05, time: { end: 0.1 }, bodies: [beam] });
  const moment = (20 * G * 0.4 ** 2) / 2;
  expect(relativeError(last(run['b.rm']), moment)).toBeLessThan(1e-3);
  expect(relativeError(last(run['b.maxStress']), (6 * moment) / 0.02 ** 2)).toBeLessThan(0.03);
});

test('a body too stiff to ring yields to its weight at once, and does not overshoot', () => {
  const column = solid(box(0, 0, 0.1, 0.2), { young: 2e11, poisson: 0, clamp: [box(-1, -1, 1, 0)] });
  const run = series({ spacing: 0.05, time: { end: 1 }, bodies: [column], probes: tip(0.05, 0.2) });
  expect(run.time.length).toBeLessThan(200);
  expect(largest(run['tip.y'].slice(1).map((y) => relativeError(-y, (1000 * G * 0.2 ** 2) / (2 * 2e11))))).toBeLessThan(
    1e-3,
  );
});

test('a damped vibration dies at the documented rate', () => {
  const run = series({
    spacing: 0.05,
    time: { end: 1 },
    bodies: [solid(box(0, -0.01, 0.4, 0.01), { young: 1e9, damping: 5e-4, spacing: 0.02, clamp: root })],
    probes: tip(0.4, 0),
  });
  const rest = meanBetween(run.time, run['tip.y'], 0.8, 1);
  const period = meanPeriod(risesThrough(run.time, run['tip.y'], rest).slice(0, 5));
  const swing = (from) =>
    largest(run['tip.y'].filter((_, k) => run.time[k] >= from && run.time[k] < from + period)) - rest;
  const ratio = Math.log(swing(1.5 * period) / swing(5.5 * period)) / (8 * Math.PI);
  expect(relativeError(ratio, (Math.PI * 5e-4) / period)).toBeLessThan(0.05);
});

test('a clamped round plate sags by q a⁴ / 64 D', () => {
  const plate = solid(box(0, 0, 0.5, 0.01), {
    young: 2e10,
    damping: 0.01,
    spacing: 0.015,
    clamp: [box(0.5, -0.1, 0.6, 0.1)],
  });
  const run = series({
    space: 'axisymmetric',
    spacing: 0.05,
    time: { end: 0.15 },
    bodies: [plate],
    probes: tip(0, 0.005),
  });
  const D = (2e10 * 0.01 ** 3) / (12 * (1 - 0.3 ** 2));
  expect(relativeError(-last(run['tip.y']), (10 * G * 0.5 ** 4) / (64 * D))).toBeLessThan(0.01);
});

test.each([
  ['2d', (1 - 0.3 ** 2) / 1],
  ['axisymmetric', (1 - 0.3) / 2],
])('an inflated circle swells by the hoop strain, in %s', (space, share) => {
  const ball = skin(circle(0, 0, 0.1), { pressure: 200, damping: 0.005 });
  const run = series({
    space,
    gravity: [0, 0],
    spacing: 0.005,
    time: { end: 0.1 },
    bodies: [ball],
    probes: tip(0.1, 0),
  });
  expect(relativeError(last(run['tip.x']), (0.1 * share * 200 * 0.1) / (1e7 * 0.001))).toBeLessThan(0.01);
});

slowTest('a stiff blade that is clamped to a spinning hub pulls with its centrifugal force', () => {
  const hub = { name: 'hub', shape: circle(0, 0, 0.1), motion: { angle: '360*t' } };
  const blade = solid(box(0.09, -0.01, 0.5, 0.01), {
    young: 2e11,
    spacing: 0.02,
    clamp: [circle(0, 0, 0.1)],
    on: 'hub',
  });
  const run = series({
    gravity: [0, 0],
    spacing: 0.05,
    time: { end: 1.25 },
    bodies: [hub, blade],
    probes: tip(0.5, 0),
  });
  expect(Math.hypot(last(run['tip.x']) + 0.5, last(run['tip.y']) - 0.5)).toBeLessThan(1e-5);
  expect(relativeError(-last(run['b.ry']), 1000 * 0.02 * 0.41 * 0.295 * (2 * Math.PI) ** 2)).toBeLessThan(0.01);
});

test('a blade and the free body that carries it keep their momentum', () => {
  const cart = { name: 'cart', type: 'rigid', shape: box(-0.1, -0.05, 0, 0.05), mass: 3 };
  const blade = solid(box(0, -0.01, 0.4, 0.01), { young: 1e7, velocity: [0, 1], clamp: root, on: 'cart' });
  const run = series({ gravity: [0, 0], spacing: 0.02, time: { end: 0.3 }, bodies: [cart, blade] });
  expect(largest(run['cart.vy'])).toBeGreaterThan(0.3);
  expect(drift(run['b.vy'].map((vy, k) => 8 * vy + 3 * run['cart.vy'][k]))).toBeLessThan(1e-3);
});

test('a clamp moves with the body that it touches, unless it is on the ground', () => {
  const shiftOf = (more) => {
    const post = solid(box(0.2, 0, 0.25, 0.1), { clamp: [box(0.2, -0.01, 0.25, 0)], ...more });
    return last(
      series({
        spacing: 0.05,
        time: { end: 0.2 },
        bodies: [tank(1, 1, { motion: { x: 't^3' } }), post],
        probes: tip(0.2, 0),
      })['tip.x'],
    );
  };
  expect([shiftOf({}), shiftOf({ on: 'ground' })]).toEqual([expect.closeTo(0.008, 12), 0]);
});

test('a ball bounces, stays out of the floor, and gains no energy', () => {
  const run = series(
    {
      spacing: 0.02,
      time: { end: 0.45 },
      bodies: [tank(0.4, 0.5), solid(circle(0.2, 0.2, 0.06), { young: 2e5, spacing: 0.02 })],
    },
    (simulation) => ({
      lowest: Math.min(...simulation.snapshot().bodies[1].lines[0].map(([, y]) => y)),
    }),
  );
  expect(largest(run['b.vy'])).toBeGreaterThan(0.8);
  expect(Math.min(...run.lowest)).toBeGreaterThan(-1e-6);
  expect(largest(run.energy)).toBeLessThan(1.001 * run.energy[0]);
});

test("an elastic raft floats at Archimedes' draft", () => {
  const raft = solid(box(0.15, 0.18, 0.45, 0.22), { density: WATER / 2, young: 1e6 });
  const run = series({
    spacing: 0.02,
    time: { end: 0.6 },
    fluids: [{ shape: box(0, 0, 0.6, 0.2) }],
    bodies: [tank(0.6, 0.4), raft],
  });
  expect(largest(run['b.y'].map((y) => Math.abs(y - 0.2)))).toBeLessThan(1e-4);
});

test.each([
  ['a plate a tenth of the spacing thick', solid(box(0.3, 0, 0.3015, 0.4), { young: 2e7 })],
  [
    'a curtain',
    skin({
      line: [
        [0.3, 0],
        [0.3, 0.4],
      ],
    }),
  ],
])('%s bulges, and lets no water through or under it', (_, wall) => {
  const bodies = [tank(0.6, 0.4), { ...wall, clamp: [box(0.2, -0.1, 0.4, 0), box(0.2, 0.4, 0.4, 0.5)] }];
  const simulation = start({
    spacing: 0.015,
    time: { end: 0.7 },
    fluids: [{ shape: box(0, 0, 0.15, 0.25) }],
    bodies,
    probes: tip(0.3, 0.1),
  });
  let bulge = 0;
  for (const snapshot of simulation.snapshots()) {
    const [line] = snapshot.bodies[1].lines;
    const furthest = (y) => Math.max(...line.filter((point) => Math.abs(point[1] - y) < 0.03).map(([x]) => x));
    expect(pieces(snapshot).filter(({ x, y }) => x > furthest(y))).toEqual([]);
    bulge = Math.max(bulge, simulation.readings()['tip.x']);
  }
  expect(bulge).toBeGreaterThan(0.01);
});

test('a curtain with water at one level on both sides stays straight', () => {
  const curtain = skin(
    {
      line: [
        [0.3, 0],
        [0.3, 0.4],
      ],
    },
    { clamp: [box(0.2, -0.1, 0.4, 0), box(0.2, 0.4, 0.4, 0.5)] },
  );
  const simulation = finish(
    start({
      spacing: 0.02,
      time: { end: 0.5 },
      fluids: [{ shape: box(0, 0, 0.6, 0.2) }],
      bodies: [tank(0.6, 0.4), curtain],
      probes: tip(0.3, 0.1),
    }),
  );
  expect(Math.abs(simulation.readings()['tip.x'])).toBeLessThan(1e-6);
  expect(volumeWhere(simulation.snapshot(), ({ x }) => x < 0.3)).toBeCloseTo(0.06, 5);
});

test.each([
  [solid(box(0.1, 0.1, 0.3, 0.2), { young: undefined }), /has no young/],
  [solid(box(0.1, 0.1, 0.3, 0.2), { poisson: 0.5 }), /poisson must be less than 0\.5/],
  [solid(box(0.1, 0.1, 0.3, 0.2), { clamp: [box(0.5, 0.5, 0.6, 0.6)] }), /clamp\.0 holds no node/],
  [solid(box(0.1, 0.1, 0.3, 0.2), { mass: 2 }), /mass does not apply to type: elastic/],
  [solid(box(0.1, 0.1, 0.3, 0.2), { container: true }), /Use type: membrane/],
  [solid(box(0.1, 0.1, 0.3, 0.2), { on: 'tank' }), /there are none/],
  [solid(box(0.1, 0.1, 0.3, 0.2), { spacing: 1e-5 }), /the limit is 100000/],
  [solid(box(0.1, -0.1, 0.3, 0.2)), /overlaps "tank"/],
  [
    skin(
      {
        line: [
          [0.1, 0.1],
          [0.3, 0.2],
        ],
      },
      { pressure: 5 },
    ),
    /needs an inside/,
  ],
  [
    skin({
      line: [
        [0.1, 0.1],
        [0.3, 0.2],
        [0.2, 0.2],
        [0.2, 0.1],
      ],
    }),
    /meets itself/,
  ],
])('a bad structure is refused: %#', (body, message) => {
  const load = () => loadScenario({ spacing: 0.02, time: { end: 1 }, bodies: [tank(1, 1), body] });
  expect(load).toThrow(InputError);
  expect(load).toThrow(message);
});
