// A record gives the motion that it was sampled from, or a message with the keys that do.
import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { rotationBy, turned } from '../../dist/geometry/rotation.js';
import { loadScenario } from '../../dist/index.js';
import { largest } from '../../dist/validation/signals.js';
import { box } from '../support/helpers.js';
import { saved } from '../support/saved.js';

const { cos, sin, PI } = Math;
const CUBE = { box: { min: [0, 0, 0], max: [1, 1, 1] } };
const BY_NUMBER = { time: { column: 1 }, x: { column: 2 } };
const BY_NAME = { time: 'time', x: 'x' };

function load(motion, end = 0.2, space = '2d') {
  const shape = space === '3d' ? CUBE : box(0, 0, 1, 1);
  const { model, warnings, resolved } = loadScenario({
    space,
    spacing: 0.1,
    time: { end },
    bodies: [{ shape, motion }],
  });
  const { at } = model.bodies[0].motion;
  return { at, x: (t) => at(t)[0], warnings, resolved };
}

const evenly = (from, to, steps) => Array.from({ length: steps + 1 }, (_, k) => from + ((to - from) * k) / steps);
const accelerationOf = (x) => (t) => (x(t + 1e-4) - 2 * x(t) + x(t - 1e-4)) / 1e-8;
const gap = (a, b, from, to) => largest(evenly(from, to, 997).map((t) => Math.abs(a(t) - b(t))));
const sampled = (x, end, steps) => ({ time: evenly(0, end, steps), x: evenly(0, end, steps).map(x) });

const LATE = 'time,x\n0.01,0.0001\n0.1,0.01\n0.2,0.03\n0.3,0.04\n';
const QUAKE = `A MADE-UP GROUND MOTION
NOWHERE, COMPONENT 1
ACCELERATION TIME HISTORY IN UNITS OF G
NPTS=    10, DT= .02500 SEC
  .1000E-01  .2000E-01  .3000E-01  .2000E-01  .1000E-01
 -.1000E-01 -.2000E-01-.3000E-01 -.2000E-01 -.1000E-01
`;
const FOAM = '// a note\n3\n(\n(0 ((0 0 0) (0 0 0)))\n(0.1 ((0.01 0 0) (0 1 0)))\n(0.2 ((0.03 0 0) (0 2 0)))\n)\n';

test.each([
  ['0\t0\n0.1\t0.01\n0.2\t0.03\n', BY_NAME, /no header.*time: { column: 1 }, x: { column: 2 }/, BY_NUMBER, 0.1, 0.01],
  ['0 0\n0.1 0.01\n0.2 0.03\n', { time: { column: 1 }, x: 2 }, /write x: { column: 2 }/, BY_NUMBER, 0.1, 0.01],
  ['x\n0\n0.01\n0.03\n', { x: 'x' }, /every: 0.01/, { time: { every: 0.1 } }, 0.1, 0.01],
  [LATE, BY_NAME, /starts at 0.01 s.*start: 0.01/, { start: 0.01 }, 0.09, 0.01],
  [LATE, BY_NAME, /hold: true/, { hold: true }, 0, 0.0001],
  ['time,x\n0,0\n0.05,0.01\n0.1,0.02\n', BY_NAME, /ends at 0.1 s.*hold: true/, { hold: true }, 0.2, 0.02],
  [
    'time [ms]\tx [mm]\n0\t0\n100\t1,250\n200\t980\n',
    BY_NAME,
    /decimal: point for 1250/,
    { decimal: 'point' },
    0.1,
    1.25,
  ],
  ['time,x [V]\n0,0\n0.2,3\n', BY_NAME, /unit: m.*scale/, { x: { unit: 'mm', scale: -2 } }, 0.2, -0.006],
  ['Stroke of the paddle in mm\n0 0\n0.2 3\n', BY_NUMBER, /unit: mm/, { x: { unit: 'mm' } }, 0.2, 0.003],
  [FOAM, {}, /{ x: x, y: z, angle/, { x: 'x', y: 'z', angle: { column: 'pitch', scale: -1 } }, 0.1, 0.01],
])('refusal %# names the keys that get past it', (text, keys, message, more, time, x) => {
  const file = saved(text);
  expect(() => load({ file, ...keys })).toThrow(message);
  expect(load({ file, ...keys, ...more }).x(time)).toBeCloseTo(x, 12);
});

test.each([
  [{ x: 't', smooth: 0.1 }, /smooth applies to a table/],
  [{ x: 't', decimal: 'comma' }, /decimal applies to a file/],
  [{ time: [0, 1], x: { values: [0, 1], drift: 'remove' } }, /applies to a velocity or an acceleration/],
  [{ time: [0, 1], x: { values: [0, 1], as: 'velocity', unit: 'g' } }, /"g" is no known unit of speed/],
  [{ time: [0, 1], x: { column: 2 } }, /has no values/],
  [{ time: { column: 1, every: 1 }, x: [0, 1] }, /exactly one of column and every/],
  [{ time: [0, 1], x: [0, 1], smooth: 5 }, /too long/],
])('%j is refused', (motion, message) => {
  expect(() => load(motion)).toThrow(message);
});

test.each([
  [QUAKE.replace('10,', '11,'), /10 values, but its NPTS is 11/],
  [QUAKE.replace('COMPONENT 1', 'UP'), /for a vertical one y/],
  [FOAM.replace('3\n', '4\n'), /has 3 rows, but begins with the number 4/],
  [FOAM.replace('0.03 0 0', '0.03 0'), /:6: the OpenFOAM table has a row of 6 values/],
  [FOAM.slice(0, -12), /cut short/],
])('record %# names its fault', (text, message) => {
  expect(() => load({ file: saved(text) })).toThrow(message);
});

test("PEER's record is accelerations in g, and a stored run needs its file no more", () => {
  const file = saved(QUAKE);
  const { x, resolved } = load({ file });
  [2, 3, 2, 1, -1, -2, -3].forEach((hundredths, k) => {
    expect(accelerationOf(x)(0.025 * (k + 1))).toBeCloseTo(0.0980665 * hundredths, 3);
  });
  rmSync(file);
  const stored = loadScenario(JSON.parse(JSON.stringify(resolved)));
  expect(JSON.stringify(stored.resolved.bodies[0].motion)).toBe(JSON.stringify(resolved.bodies[0].motion));
  expect(stored.model.bodies[0].motion.at(0.17)[0]).toBe(x(0.17));
});

test("OpenFOAM's table turns a body about z, then y, then x, even past a pitch of 90°", () => {
  const anglesAt = (t) => [40 * t, 170 * t, -65 * t];
  const rows = evenly(0, 1, 200).map((t) => `(${t} ((${t} 0 ${-t}) (${anglesAt(t).join(' ')})))`);
  const { at, warnings } = load({ file: saved(`(\n${rows.join('\n')}\n)`) }, 1, '3d');
  const about = (axis, degrees, v) => {
    const [i, j, angle] = [(axis + 1) % 3, (axis + 2) % 3, (degrees * PI) / 180];
    return v.with(i, cos(angle) * v[i] - sin(angle) * v[j]).with(j, sin(angle) * v[i] + cos(angle) * v[j]);
  };
  for (const t of [0.1234, 0.5321, 0.9876]) {
    const exact = [2, 1, 0].reduce((v, axis) => about(axis, anglesAt(t)[axis], v), [1, 2, 3]);
    const [x, y, z, ...angles] = at(t);
    expect([x, y, z, ...turned(rotationBy(angles), [1, 2, 3])]).toEqual(
      [t, 0, -t, ...exact].map((value) => expect.closeTo(value, 6)),
    );
  }
  expect(warnings).toEqual([expect.stringMatching(/CofG/)]);
});

test.each(['AccX', 'acc_g', 'ax', 'Vel X', 'x speed'])('a column called %s is doubted as a displacement', (name) => {
  const file = saved(`#Time;${name};y\n0;1;0\n0.1;1;0\n0.2;1;0\n`);
  expect(load({ file, time: 'Time', x: name }).warnings).toEqual([
    expect.stringMatching(/read as a displacement in m.*as: (acceleration|velocity)/),
  ]);
  const { x, warnings } = load({ file, time: 'Time', x: { column: name, as: 'acceleration', unit: 'm/s²' } });
  expect([x(0.2), warnings]).toEqual([expect.closeTo(0.02, 12), []]);
});

test.each([
  ['x [mm/s]', 'x', (t) => 1000 * cos(t), sin],
  ['x (m s^-2)', 'x', cos, (t) => 1 - cos(t)],
  ['gyro [rad/s]', 'angle', cos, sin],
  ['spin [rad/s/s]', 'angle', cos, (t) => 1 - cos(t)],
])('the unit of %s says what to integrate', (name, key, value, exact) => {
  const file = saved(
    `t,${name}\n${evenly(0, 2, 40)
      .map((t) => `${t},${value(t)}\n`)
      .join('')}`,
  );
  const { at } = load({ file, time: 't', [key]: name }, 2);
  expect(gap((t) => at(t)[key === 'x' ? 0 : 2], exact, 0, 2)).toBeLessThan(1e-6);
});

test.each([
  ['acceleration', (t) => 0.4 * PI ** 2 * cos(2 * PI * t)],
  ['velocity', (t) => 0.2 * PI * sin(2 * PI * t)],
])('an offset in the %s gets a warning, and drift: remove takes it out', (as, value) => {
  const { time, x } = sampled((t) => value(t) + 0.1, 10, 500);
  const withDrift = (drift) => load({ time, x: { values: x, as, drift } }, 8);
  expect(withDrift(undefined).warnings).toEqual([expect.stringMatching(/drifts by .* drift: remove/)]);
  expect([withDrift('keep').warnings, withDrift('remove').warnings]).toEqual([[], []]);
  expect(gap(withDrift('remove').x, (t) => 0.1 * (1 - cos(2 * PI * t)), 0, 8)).toBeLessThan(1e-4);
});

test('a hold that starts or stops a body dead, or keeps it still all through the run, gets a warning', () => {
  const braking = load({ time: [0, 1], x: { values: [2, 2], as: 'acceleration' }, hold: true }, 2);
  expect([braking.x(2), braking.warnings]).toEqual([1, [expect.stringMatching(/stopped dead from 2 m\/s/)]]);
  expect(load({ time: [0.1, 1], x: [0, 0.9], hold: true }).warnings).toEqual([expect.stringMatching(/rest to 1 m\/s/)]);
  expect(load({ ...sampled((t) => cos(PI * t), 1, 20), hold: true }, 2).warnings).toEqual([]);
  expect(load({ time: [100, 101], x: [0, 1], hold: true }).warnings).toEqual([expect.stringMatching(/start: 100/)]);
});

test.each([
  ['0 1 1.2 3', '0 0 0.4 0.4'],
  ['0 1 1.2 3', '0 0.001 0.4 0.401'],
  ['0 1 2 3', '0 0.4 0.4 0'],
  ['0 0.2 3', '0 1 0'],
  ['0 0.1 1 1.1 2 2.1 3', '0 0.4 0.41 0 0 -0.2 -0.2'],
])('at the times %s, the way through %s keeps between each two', (...lists) => {
  const [time, x] = lists.map((list) => list.split(' ').map(Number));
  const motion = load({ time, x }, 3);
  for (let k = 1; k < time.length; k++) {
    const away = (t) => Math.abs(motion.x(t) - (x[k - 1] + x[k]) / 2);
    expect(largest(evenly(time[k - 1], time[k], 50).map(away))).toBeLessThan(Math.abs(x[k] - x[k - 1]) / 2 + 1e-12);
  }
  expect(load({ time, x, interpolation: 'linear' }, 3).x(time[1] / 4)).toBeCloseTo(x[1] / 4, 12);
});

test.each([0, 0.2, 0.5])('a sine keeps its crests and its acceleration, with rows %s of a row off them', (offset) => {
  const exact = (t) => sin(2 * PI * (t + offset / 20));
  const { x, warnings } = load(
    sampled((t) => Number(exact(t).toFixed(9)), 3, 60),
    3,
  );
  // A spline's error is (ω Δ)² / 12.
  expect(gap(accelerationOf(x), accelerationOf(exact), 0.1, 2.9) / (2 * PI) ** 2).toBeLessThan(0.01);
  expect(warnings).toEqual([]);
});

test.each([
  [100, 1e-4],
  [1000, 1e-3],
  [20, 1e-4],
])('a record at %s Hz that is rounded to %s m gets a warning, whose remedy works', (rate, step) => {
  const exact = (t) => 0.02 * (1 - cos(5 * t));
  const table = sampled((t) => step * Math.round(exact(t) / step), 5, 5 * rate);
  const smooth = Number(/coarsely rounded.*smooth: ([\d.]+),/.exec(load(table, 5).warnings[0])[1]);
  const { x, warnings } = load({ ...table, smooth }, 5);
  expect(gap(accelerationOf(x), accelerationOf(exact), 0.5, 4.5) / 0.5).toBeLessThan(0.06);
  expect(warnings).toEqual([]);
});

test('smoothing drops what is quicker, and neither shrinks nor delays what is slower', () => {
  const slow = (t) => sin(2 * PI * t);
  const table = sampled((t) => slow(t) + 0.1 * sin(20 * PI * t), 4, 800);
  expect(gap(load({ ...table, smooth: 0.2 }, 4).x, slow, 0.4, 3.6)).toBeLessThan(2e-3);
});

test('corners are not taken for noise', () => {
  const zigzag = (t) => 0.1 * Math.abs((t % 0.4) - 0.2);
  for (const rows of [50, 1000]) expect(load(sampled(zigzag, 10, rows), 10).warnings).toEqual([]);
});
