import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError, loadScenario } from '../../dist/index.js';
import { box, scratchFolder, tank } from '../support/helpers.js';

const block = (more) => ({ name: 'b', type: 'rigid', shape: box(0.2, 0.2, 0.4, 0.3), density: 500, ...more });
const paddle = (motion) => ({ name: 'b', shape: box(0.2, 0.2, 0.4, 0.3), motion });
const load = (bodies, more) =>
  loadScenario({ spacing: 0.02, time: { end: 1 }, bodies: [tank(1, 1), ...bodies], ...more });

test.each([
  ['no mass', [block({ density: undefined })], /bodies\.b is rigid, and has no mass/],
  ['two masses', [block({ mass: 1 })], /bodies\.b\.mass and density/],
  ['a density on a container', [block({ container: true })], /Use mass/],
  [
    'a velocity on a fixed body',
    [block({ type: 'fixed', density: undefined, velocity: [1, 0] })],
    /velocity does not apply to type: fixed.* use motion/,
  ],
  ['motion on a rigid body', [block({ motion: { x: 't' } })], /bodies\.b\.motion does not apply to type: rigid/],
  ['a hinge that slides', [block({ hinge: [0.2, 0.2], free: ['x'] })], /conflicts with the hinge/],
  [
    'two bodies that overlap',
    [block(), block({ name: 'c', shape: box(0.35, 0.25, 0.5, 0.4) })],
    /bodies\.c\.shape overlaps "b"/,
  ],
  ['a body inside another', [block(), { name: 'c', shape: box(0.1, 0.1, 0.5, 0.4) }], /overlaps "c"/],
  ["a body across the tank's wall", [block({ shape: box(0.2, -0.01, 0.4, 0.1) })], /overlaps "tank"/],
  ['a body that overlaps once turned', [block({ shape: box(0.2, 0, 0.4, 0.1), angle: 5 })], /overlaps "tank"/],
  ['a motion of nothing', [paddle({ pivot: [0, 0] })], /says nothing of x, y or angle/],
  ['a motion that is not finite', [paddle({ x: 'sqrt(0.5 - t)' })], /motion\.x is NaN at t = 0\.5/],
  ['a table that ends early', [paddle({ time: [0, 0.5], x: [0, 1] })], /ends at 0\.5 s, before the run does/],
  ['a table that goes back', [paddle({ time: [0, 2, 1], x: [0, 1, 2] })], /time 1 after 2/],
  ['lists of two lengths', [paddle({ time: [0, 1], x: [0, 1, 2] })], /3 values for 2 times/],
])('%s is refused', (_, bodies, message) => {
  expect(() => load(bodies)).toThrow(InputError);
  expect(() => load(bodies)).toThrow(message);
});

test.each([
  [{ refine: [{ near: 'tanks', spacing: 0.01 }] }, /Did you mean "tank"/],
  [{ refine: [{ near: 'tank', spacing: 0.1 }] }, /coarser than the main spacing/],
  [
    { refine: [{ near: 'surface', spacing: 1e-7, within: 0.1 }], fluids: [{ shape: box(0, 0, 1, 1) }] },
    /refine\.0\.spacing .* memory/,
  ],
  [{ space: 'axisymmetric', gravity: [1, -9] }, /along the axis/],
  [{ space: 'axisymmetric', bodies: [block({ velocity: [1, 0] })] }, /velocity is off the axis/],
  [{ space: 'axisymmetric', bodies: [paddle({ angle: 't' })] }, /breaks the symmetry/],
  [{ space: 'axisymmetric', fluids: [{ shape: box(-2, 0, -1, 1) }] }, /lies at x < 0/],
])('%j is refused', (more, message) => {
  expect(() => load([], more)).toThrow(message);
});

test('fluids of two densities get a warning only if they touch', () => {
  const warningsAt = (bottom) =>
    load([], { fluids: [{ shape: box(0, 0, 1, 0.2) }, { shape: box(0, bottom, 1, 0.5), density: 800 }] }).warnings;
  expect([warningsAt(0.2), warningsAt(0.3)]).toEqual([[expect.stringMatching(/false currents/)], []]);
});

test('bodies may touch', () => {
  const ball = block({ name: 'c', shape: { circle: { centre: [0.1, 0.15], radius: 0.05 } } });
  expect(load([block({ shape: box(0, 0, 0.2, 0.1) }), ball]).warnings).toEqual([]);
});

function fromTable(text, columns = { time: 't', angle: 'roll' }) {
  const file = join(scratchFolder(), 'roll.csv');
  writeFileSync(file, text);
  return load([paddle({ file, ...columns })]).resolved.bodies[1].motion;
}

test.each([
  't,roll\n0,0\n1,90\n',
  '# t [s]\tRoll [deg]\n0\t0\n1.0E+00\t90\n',
  'A title\n\n"T (ms)";"ROLL";note\r\n0;0,0;start\r\n1000;90,0;\r\n;;\r\n',
  `roll [rad]   t [s]\n0  0\n${Math.PI / 2}  1\n`,
])('the table %j is read', (text) => {
  expect(fromTable(text)).toEqual({ time: [0, 1], angle: [0, 90] });
});

test.each([
  ['t,rol\n0,0\n1,1', /no column "roll". Did you mean "rol"/],
  ['t,roll [mm]\n0,0\n1,1', /not in a known unit of angle/],
  ['t,roll\n0,0\n0.5,\n1,1', /roll\.csv:3: "roll" is ""/],
  ['t,roll\n0,0,0,0\n1,0,1,5', /roll\.csv:2: .* decimal commas/],
  ['t,roll\n0,0\n0.5,1\n0.5,1\n1,1', /roll\.csv:4/],
  ['t,roll\n0,0\n0.9,1', /ends at 0\.9 s/],
  ['0,0\n1,1', /no header/],
])('the table %j is refused', (text, message) => {
  expect(() => fromTable(text)).toThrow(message);
});
