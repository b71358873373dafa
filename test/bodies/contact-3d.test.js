import { expect, test } from 'vitest';
import { loadScenario } from '../../dist/index.js';
import { isCheck } from '../../dist/validation/case.js';
import { tumbling } from '../../dist/validation/cases/tumbling.js';
import { climb, largest, meanPeriod, risesThrough } from '../../dist/validation/signals.js';
import { G, last, relativeError, series } from '../support/helpers.js';

const RADIANS = Math.PI / 180;
const box = (min, max) => ({ box: { min, max } });
const cube = ([x, y, z], side = 0.1) => box([x - side / 2, y - side / 2, z], [x + side / 2, y + side / 2, z + side]);
const rigid = (name, shape, more) => ({ name, type: 'rigid', shape, density: 500, ...more });
const floor = { name: 'floor', shape: box([-3, -3, -0.1], [3, 3, 0]) };
const scene = (end, bodies, more) => ({
  space: '3d',
  spacing: 0.02,
  time: { end },
  output: { every: end / 10 },
  bodies,
  ...more,
});
const play = (...args) => series(scene(...args));
const wander = (values) => largest(values.map((value) => Math.abs(value - values[0])));
/** Gravity as it is on a slope of some degrees, which falls towards a bearing. */
const slope = (degrees, bearing) => ({
  gravity: [
    ...[Math.cos, Math.sin].map((part) => G * Math.sin(RADIANS * degrees) * part(RADIANS * bearing)),
    -G * Math.cos(RADIANS * degrees),
  ],
});
const travel = (run) => Math.hypot(last(run['a.x']) - run['a.x'][0], last(run['a.y']) - run['a.y'][0]);

test('a stack stands, whether its blocks are flush, shifted or twisted', () => {
  const run = play(0.2, [
    floor,
    rigid('a', cube([0, 0, 0])),
    rigid('b', cube([0, 0, 0.1])),
    rigid('c', cube([0.02, 0, 0.2])),
    rigid('d', cube([0.02, 0, 0.3]), { angle: [0, 0, 45] }),
  ]);
  for (const column of ['a.z', 'b.z', 'c.x', 'c.z', 'd.y', 'd.z']) expect(wander(run[column])).toBeLessThan(1e-7);
});

test.each([0, 45])('friction is the same towards a bearing of %i°', (bearing) => {
  const block = rigid('a', box([-0.1, -0.1, 0], [0.1, 0.1, 0.05]), { contactFriction: Math.tan(25 * RADIANS) });
  expect(travel(play(0.5, [floor, block], slope(24, bearing)))).toBeLessThan(1e-8);
  const run = play(0.5, [floor, block], slope(28, bearing));
  const acceleration = (G * Math.sin(3 * RADIANS)) / Math.cos(25 * RADIANS);
  expect(relativeError(travel(run), acceleration / 8)).toBeLessThan(1e-4);
  expect(Math.atan2(last(run['a.y']), last(run['a.x'])) / RADIANS).toBeCloseTo(bearing, 2);
});

test.each([
  ['sphere', { sphere: { centre: [0, 0, 0.05], radius: 0.05 } }, 30, 5 / 7],
  ['cylinder', { cylinder: { from: [0, -0.1, 0.05], to: [0, 0.1, 0.05], radius: 0.05 } }, 0, 2 / 3],
])('a %s rolls down a slope', (_, shape, bearing, share) => {
  const run = play(0.7, [floor, rigid('a', shape)], slope(20, bearing));
  expect(relativeError(travel(run), (share * G * Math.sin(20 * RADIANS) * 0.7 ** 2) / 2)).toBeLessThan(1e-3);
  expect(wander(run['a.z'])).toBeLessThan(1e-7);
});

test('a ball rolls on the edges of two rails, on a smaller radius', () => {
  const rails = [-0.13, 0.03].map((y, k) => ({ name: `rail${k}`, shape: box([-1, y, -0.1], [1, y + 0.1, 0]) }));
  const run = play(0.5, [...rails, rigid('a', { sphere: { centre: [0, 0, 0.04], radius: 0.05 } })], slope(10, 0));
  const acceleration = (G * Math.sin(10 * RADIANS)) / (1 + 0.4 * (5 / 4) ** 2);
  expect(relativeError(travel(run), acceleration / 8)).toBeLessThan(2e-3);
});

test.each([
  [
    'square bars, edge on edge',
    (along) => ({
      extrusion: {
        polygon: [
          [0.03, 0],
          [0, 0.03],
          [-0.03, 0],
          [0, -0.03],
        ],
        along,
        from: -0.2,
        to: 0.23,
      },
    }),
  ],
  ['round bars', (along) => ({ extrusion: { circle: { centre: [0, 0], radius: 0.03 }, along, from: -0.2, to: 0.23 } })],
])('crossed %s, stop each other', (_, bar) => {
  const run = play(0.3, [
    { name: 'low', shape: bar('x') },
    rigid('a', { ...bar('y'), translate: [0.007, 0, 0.15] }, { free: ['z'] }),
  ]);
  expect(last(run['a.z'])).toBeCloseTo(0.06, 4);
});

test('a block slides over the seam between two others, and down a slot of its own width', () => {
  const tiles = [-1, 0].map((x) => ({ name: `tile${x + 1}`, shape: box([x, -0.05, -0.1], [x + 1, 0.05, 0]) }));
  const sliding = play(0.4, [...tiles, rigid('a', cube([-0.2, 0, 0]), { velocity: [1, 0, 0], contactFriction: 0 })]);
  expect(last(sliding['a.x'])).toBeCloseTo(0.2, 6);
  const sides = [-0.1, 0.1].map((x, k) => ({ name: `side${k}`, shape: cube([x, 0, 0]) }));
  const falling = play(0.3, [...sides, rigid('a', cube([0, 0, 0.15]))]);
  expect(last(falling['a.z'])).toBeCloseTo(0.2 - (G * 0.3 ** 2) / 2, 6);
});

const heap = (end) =>
  scene(end, [
    { name: 'tank', shape: box([-0.12, -0.12, 0], [0.12, 0.12, 1]), container: true },
    rigid('a', cube([0, 0, 0.05]), { angle: [20, 30, 10], velocity: [1, 0.5, 0] }),
    rigid('b', cube([0.01, 0.02, 0.25]), { angle: [50, 10, 70], angularVelocity: [300, 0, 200] }),
    rigid('c', { sphere: { centre: [-0.02, 0.01, 0.5], radius: 0.05 } }),
    rigid('d', { cylinder: { from: [-0.06, 0, 0.62], to: [0.06, 0.03, 0.68], radius: 0.04 } }),
  ]);

test('bodies thrown into a tank stay in it and apart, and gain no energy', () => {
  const run = series(heap(0.4));
  const at = (name, k) => ['x', 'y', 'z'].map((axis) => run[`${name}.${axis}`][k]);
  const inner = { a: 0.05, b: 0.05, c: 0.05, d: 0.04 };
  const room = run.time.flatMap((_, k) =>
    Object.entries(inner).flatMap(([name, radius]) => {
      const [x, y, z] = at(name, k);
      const others = Object.keys(inner).filter((other) => other < name);
      const apart = others.map(
        (other) => Math.hypot(...at(other, k).map((value, axis) => value - [x, y, z][axis])) - inner[other],
      );
      return [0.12 - Math.abs(x), 0.12 - Math.abs(y), z, ...apart].map((gap) => gap - radius);
    }),
  );
  expect(Math.min(...room)).toBeGreaterThan(-1e-4);
  expect(climb(run.energy)).toBeLessThan(0.005);
});

test('a tumbling box keeps its angular momentum, and flips when Euler says', () => {
  expect(
    tumbling
      .run()
      .filter(isCheck)
      .map(({ passed }) => passed),
  ).toEqual([true, true]);
});

test('a glancing blow keeps the momentum', () => {
  const bodies = [
    rigid('a', cube([0, 0, 0]), { velocity: [1, 0, 0], angle: [10, 20, 30] }),
    rigid('b', cube([0.25, 0.04, 0.03])),
  ];
  const run = play(0.4, bodies, { gravity: [0, 0, 0] });
  expect(last(run['b.vx'])).toBeGreaterThan(0.2);
  for (const [axis, total] of Object.entries({ x: 1, y: 0, z: 0 }))
    expect(last(run[`a.v${axis}`]) + last(run[`b.v${axis}`])).toBeCloseTo(total, 9);
});

test('a hinged bar and a block on a spring swing with their periods', () => {
  const bar = rigid('a', box([-0.01, -0.02, -0.3], [0.01, 0.02, 0]), {
    hinge: [0, 0, 0],
    free: ['roll'],
    angle: [2, 0, 0],
  });
  const block = rigid('b', cube([1, 0, 0]), {
    free: ['y'],
    velocity: [0, 0.1, 0],
    springs: [{ to: [1, 1, 0.05], stiffness: 50 }],
  });
  const run = play(3, [bar, block]);
  const period = (column) => meanPeriod(risesThrough(run.time, run[column], 0));
  expect(
    relativeError(period('a.roll'), 2 * Math.PI * Math.sqrt((0.3 ** 2 / 3 + 0.04 ** 2 / 12) / (G * 0.15))),
  ).toBeLessThan(2e-3);
  expect(relativeError(period('b.y'), 2 * Math.PI * Math.sqrt(0.5 / 50))).toBeLessThan(2e-3);
  expect(wander(run['a.pitch']) + wander(run['b.z'])).toBeLessThan(1e-9);
});

test.each([
  ['the same place', cube([0, 0, 0])],
  ['a flush overlap', cube([0.05, 0, 0])],
  ['one inside the other', cube([0, 0, 0.02], 0.02)],
  ['a bar right through', box([-1, -0.01, 0.02], [1, 0.01, 0.04])],
  [
    'a sheet right through',
    {
      extrusion: {
        line: [
          [-1, 0.05],
          [1, 0.05],
        ],
        from: -1,
        to: 1,
      },
    },
  ],
])('bodies that start in %s are refused', (_, shape) => {
  expect(() => loadScenario(scene(1, [{ name: 'other', shape }, rigid('a', cube([0, 0, 0]))]))).toThrow(
    /overlaps "other" at time 0/,
  );
});

test('a press that crushes a rigid body ends the run as it closes, and names the bodies', () => {
  const press = { name: 'press', shape: box([-0.2, -0.2, 0.15], [0.2, 0.2, 0.2]), motion: { z: '-0.5*t' } };
  expect(() => play(0.3, [floor, press, rigid('brick', cube([0, 0, 0]))])).toThrow(
    /At 0\.1[01]\d* s a prescribed motion jams .*"brick"/,
  );
});
