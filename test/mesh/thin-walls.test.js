import { expect, test } from 'vitest';
import { climb, largest } from '../../dist/validation/signals.js';
import { slowTest } from '../support/extent.js';
import { box, G, relativeError, series, tank, WATER } from '../support/helpers.js';
import { thickened } from '../support/immersed-scene.js';

const block = (min, max) => ({ box: { min, max } });
const bow = (foot, height, bulge) =>
  Array.from({ length: 41 }, (_, k) => [foot + bulge * Math.sin((Math.PI * k) / 40), (height * k) / 40]);
const RUBBER = { type: 'membrane', thickness: 0.002, density: WATER, young: 1e8, poisson: 0.3 };

/** A tank 0.8 m long, with a wall of some section right across it. */
function divided(space, below, section, more = {}, end = 0.5) {
  const solid = space === '3d';
  const shape = solid ? block([0, 0, 0], [0.8, 0.3, 0.7]) : box(0, 0, 0.8, 0.7);
  const wall = solid ? { extrusion: { ...section, from: 0, to: 0.3 } } : section;
  return {
    space,
    spacing: solid ? 0.06 : 0.025,
    time: { end },
    output: { every: end / 10 },
    fluids: [{ shape, below }],
    bodies: [tank(0, 0, { shape }), { name: 'wall', shape: wall, ...more }],
  };
}

function clampsIn(space, heights) {
  return heights.map((y) =>
    space === '3d' ? block([0.3, -1, y - 0.01], [0.5, 1, y + 0.01]) : box(0.3, y - 0.01, 0.5, y + 0.01),
  );
}

/** The volumes of the two largest pools. */
const sides = ({ stepper: { domain } }) => {
  const [first, second] = domain.pools.held.slice(0, domain.pools.count).sort().reverse();
  return { first, second };
};

test.each(['2d', 'axisymmetric', '3d'])(
  'still water stays still round a baffle and a slack membrane in %s',
  (space) => {
    const line = { line: bow(0.4, 0.2, 0).filter((_, k) => k % 40 === 0) };
    for (const more of [{}, { ...RUBBER, clamp: clampsIn(space, [0, 0.02, 0.04]) }]) {
      const { maxSpeed, 'wall.fx': force } = series(divided(space, 0.4, line, more, 0.25));
      expect(largest(maxSpeed)).toBeLessThan(1e-4 * Math.sqrt(G * 0.4));
      expect(largest(force.map(Math.abs))).toBeLessThan(1e-5 * WATER * G * 0.4 * 0.2);
    }
  },
);

function expectSameAsThicker(space) {
  const line = bow(0.4, 0.5, 0.06);
  const wave = '0.4 + 0.02*cos(pi*x/0.8)';
  const thin = divided(space, wave, { line });
  const runs = [thin, divided(space, wave, { polygon: thickened(line, 0.15 * thin.spacing) })].map((scene) =>
    series(scene, sides),
  );
  const [{ first, second, energy }] = runs;
  for (const side of [first, second])
    expect(largest(side.map((volume) => relativeError(volume, side[0])))).toBeLessThan(1e-3);
  // The wave has 0.1 % of the energy that is measured from the floor.
  expect(climb(energy)).toBeLessThan(2e-5);
  // Round an axis only the upward load has a sum, and that includes the thicker wall's buoyancy.
  const [load, thickLoad] = runs.map((run) =>
    space === 'axisymmetric' ? run['wall.fy'].at(-1) - run['wall.fy'][0] : run['wall.fx'].at(-1),
  );
  expect(relativeError(load, thickLoad)).toBeLessThan(0.05);
}

test.each(['2d', 'axisymmetric'])(
  'a curved sheet in a slosh holds its two sides apart, as a thicker wall does, in %s',
  expectSameAsThicker,
);
slowTest('a curved sheet in a slosh holds its two sides apart, as a thicker wall does, in 3d', () =>
  expectSameAsThicker('3d'),
);

test.each(['2d', 'axisymmetric'])('so does a membrane that the slosh bends, in %s', (space) => {
  const scene = divided(
    space,
    '0.4 + 0.02*cos(pi*x/0.8)',
    {
      line: [
        [0.4, 0],
        [0.4, 0.5],
      ],
    },
    { ...RUBBER, young: 2e6, clamp: clampsIn(space, [0, 0.5]) },
  );
  const { first, second, energy } = series(scene, sides);
  for (const side of [first, second])
    expect(largest(side.map((volume) => relativeError(volume, side[0])))).toBeLessThan(1e-3);
  expect(climb(energy)).toBeLessThan(5e-5);
});

test.each([
  ['a plate a hundredth of a spacing thick', [-0.42, -0.42, 0.25], [0.42, 0.42, 0.251]],
  ['a block a fifth of a spacing under the surface', [-0.4, -0.2, 0.2], [0.4, 0.2, 0.58]],
])('%s has the buoyancy of Archimedes, in water that stays still', (_, min, max) => {
  const displaced = max.reduce((product, high, axis) => product * (high - min[axis]), 1);
  const run = series({
    space: '3d',
    spacing: 0.1,
    time: { end: 0.2 },
    output: { every: 0.1 },
    fluids: [{ shape: block([-0.7, -0.7, 0], [0.7, 0.7, 0.6]) }],
    bodies: [tank(0, 0, { shape: block([-0.7, -0.7, 0], [0.7, 0.7, 1]) }), { name: 'body', shape: block(min, max) }],
  });
  expect(largest(run.maxSpeed)).toBeLessThan(1e-4 * Math.sqrt(G * 0.6));
  expect(relativeError(run.volume[0], 1.4 * 1.4 * 0.6 - displaced)).toBeLessThan(1e-4);
  expect(largest(run['body.fz'].map((force) => relativeError(force, WATER * G * displaced)))).toBeLessThan(0.01);
});
