// What `check` says of bodies, gaps and films that the spacing cannot resolve.
import { expect, test } from 'vitest';
import { loadScenario } from '../../dist/index.js';
import { box, circle, tank } from '../support/helpers.js';

const cuboid = (min, max) => ({ box: { min, max } });
const line = (...points) => ({ line: points });
const named = (bodies) => bodies.map((body, k) => ({ name: 'abcdefgh'[k], ...(body.shape ? body : { shape: body }) }));
const BASE = { spacing: 0.05, time: { end: 1 } };

const plane = (...bodies) => ({
  ...BASE,
  fluids: [{ shape: box(0, 0, 1, 0.6) }],
  bodies: [tank(1, 1), ...named(bodies)],
});
const round = (...bodies) => ({ ...plane(...bodies), space: 'axisymmetric' });
const space = (...bodies) => ({
  ...BASE,
  space: '3d',
  fluids: [{ shape: cuboid([0.35, 0.35, 0], [0.65, 0.65, 0.6]) }],
  bodies: [{ name: 'tank', container: true, shape: cuboid([0, 0, 0], [1, 1, 1]) }, ...named(bodies)],
});
const holding = (definition, fluid) => ({ ...definition, fluids: [fluid].flat() });
const sheet = (from, to) => ({ extrusion: { ...line(from, to), along: 'y', from: 0, to: 1 } });
const sphere = (radius, z = 0.3) => ({ sphere: { centre: [0.5, 0.5, z], radius } });
const knife = (x, tip) => ({
  polygon: [
    [x, 0.28],
    [tip, 0.3],
    [x, 0.32],
  ],
});
const warningsOf = (definition) => loadScenario(definition).warnings;

test.each([
  ['a small disc', plane(circle(0.5, 0.3, 0.04)), /small every way: at most 0.08 m/],
  ['a small ring', round(circle(0.5, 0.3, 0.02)), /smaller than the spacing every way/],
  ['a small ball', space(sphere(0.05)), /small every way: at most 0.1 m/],
  [
    'a gate over the floor',
    plane(box(0.5, 0.03, 0.6, 0.8)),
    /a.shape leaves a gap to "tank" of 0.03 m at \[0.5\d*, 0.015\]/,
  ],
  [
    'a slot between lines',
    plane(line([0, 0.3], [0.48, 0.3]), line([0.52, 0.3], [1, 0.3])),
    /of 0.04 m at \[0.5, 0.3\]/,
  ],
  ['a slot between knife edges', plane(knife(0, 0.47), knife(1, 0.53)), /gap to "a" of 0.06 m/],
  ['a disc near a wall', plane(circle(0.22, 0.3, 0.2)), /of 0.02\d* m at \[0.01/],
  ['a gap beside a plunger', plane({ shape: box(0.02, 0.4, 0.7, 0.8), motion: { y: '-0.1*t' } }), /of 0.02 m/],
  ['an orifice on the axis', round(box(0.03, 0.3, 1, 0.31)), /has a gap of 0.06 m at \[0, 0.3/],
  [
    'a slot between sheets',
    space(sheet([0, 0.3], [0.48, 0.3]), sheet([0.52, 0.3], [1, 0.3])),
    /of 0.04 m at \[0.5, .*, 0.3\]/,
  ],
  ['a gate in 3D', space(cuboid([0.5, 0, 0.03], [0.501, 1, 0.8])), /of 0.03 m/],
  [
    'an orifice in 3D',
    space({ revolution: line([0.03, 0.3], [0.3, 0.3]), translate: [0.5, 0.5, 0] }),
    /has a gap of 0.0(6|59\d) m/,
  ],
  ['a film', holding(plane(), { shape: box(0, 0, 1, 0.06) }), /is only 0.06 m thick/],
  ['a round film', holding(round(), { shape: box(0, 0, 1, 0.06) }), /is only 0.06 m thick/],
  ['a film in 3D', holding(space(), { shape: cuboid([0, 0, 0], [1, 1, 0.06]) }), /is only 0.06 m thick/],
  ['an upright sheet', holding(plane(), { shape: box(0.5, 0.2, 0.55, 0.9) }), /is only 0.05 m thick/],
  [
    'a wet bed',
    holding(plane(), { shape: box(0, 0, 1, 1), below: '0.02 + 0.25*(1 - sign(x - 0.4))' }),
    /only 0.02 m thick/,
  ],
])('%s gets one warning, whose advice is enough', (_, definition, expected) => {
  const [warning, ...more] = warningsOf(definition);
  expect([warning, more]).toEqual([expect.stringMatching(expected), []]);
  expect(warningsOf({ ...definition, spacing: Number(/Use a spacing of ([\d.]+)/.exec(warning)[1]) })).toEqual([]);
});

test.each([
  ['a thin plate', plane(box(0.3, 0.3, 0.7, 0.301))],
  ['a baffle', plane(line([0.5, 0], [0.5, 0.3]))],
  ['crossing lines', plane(line([0.3, 0.2], [0.7, 0.3]), line([0.3, 0.3], [0.7, 0.2]))],
  ['a disc on the floor', plane(circle(0.5, 0.2, 0.2))],
  [
    'a gentle beach',
    plane({
      polygon: [
        [0.1, 0],
        [1, 0],
        [1, 0.03],
      ],
    }),
  ],
  ['a shallow cover', plane(box(0.2, 0, 0.8, 0.59))],
  ['a gap high above the water', plane(box(0.4, 0.7, 0.6, 0.98))],
  ['a gap inside a solid', plane(box(0.3, 0.2, 0.5, 0.4), box(0.52, 0.2, 0.7, 0.4), box(0.25, 0.15, 0.75, 0.45))],
  ['a gate that opens', plane({ shape: box(0.5, 0.03, 0.6, 0.5), motion: { y: '0.3*t' } })],
  ['a free box near the floor', plane({ type: 'rigid', density: 2000, shape: box(0.4, 0.03, 0.6, 0.2) })],
  ['a sphere on the axis', round(circle(0, 0.3, 0.1))],
  ['a ball with two spacings in its radius', space(sphere(0.1))],
  ['a ball on the floor', holding(space(sphere(0.2, 0.2)), { shape: cuboid([0, 0, 0], [1, 1, 0.6]) })],
  ['a thin plate in 3D', space(cuboid([0.2, 0.2, 0.3], [0.8, 0.8, 0.301]))],
  [
    'a shallow cover in 3D',
    holding(space(cuboid([0.1, 0.1, 0], [0.9, 0.9, 0.59])), { shape: cuboid([0, 0, 0], [1, 1, 0.6]) }),
  ],
  ['a layer of the same water', holding(plane(), [{ shape: box(0, 0, 1, 0.5) }, { shape: box(0, 0.5, 1, 0.55) }])],
])('%s gets no warning', (_, definition) => {
  expect(warningsOf(definition)).toEqual([]);
});

test('refinement helps where it reaches, and nowhere else', () => {
  const scene = plane(box(0.1, 0.03, 0.3, 0.8), circle(0.8, 0.2, 0.03));
  const about = (rule) =>
    warningsOf({ ...scene, refine: [{ ...rule, spacing: 0.007 }] }).map((text) => /gap|small/.exec(text)[0]);
  expect(about({ near: 'a' })).toEqual(['small']);
  expect(about({ near: 'b' })).toEqual(['gap']);
  expect(about({ inside: box(0, 0, 0.4, 0.1) })).toEqual(['small']);
  expect(about({ inside: box(0, 0, 1, 0.3) })).toEqual([]);
  expect(about({ near: 'surface' })).toEqual(['small', 'gap']);
});

test('many small bodies get a few warnings, and a count', () => {
  const grains = Array.from({ length: 8 }, (_, k) => circle(0.15 + 0.1 * k, 0.3, 0.01));
  const warnings = warningsOf(plane(...grains.map((shape) => ({ type: 'rigid', density: 2000, shape }))));
  expect(warnings).toHaveLength(3);
  expect(warnings[2]).toMatch(/5 more of the bodies/);
});
