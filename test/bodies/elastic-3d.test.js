import { expect, test } from 'vitest';
import { boxSurface } from '../../dist/geometry/3d/shapes.js';
import { pointsIn } from '../../dist/geometry/points.js';
import { loadScenario, Simulation } from '../../dist/index.js';
import { largest, meanPeriod, risesThrough } from '../../dist/validation/signals.js';
import { copyOf, finish, G, last, relativeError, series, start } from '../support/helpers.js';

const box = (min, max) => ({ box: { min, max } });
const sphere = (radius, z = 0) => ({ sphere: { centre: [0, 0, z], radius } });
const solid = (shape, more) => ({ name: 'b', type: 'elastic', shape, density: 1000, young: 1e9, poisson: 0, ...more });
const skin = (shape, more) => solid(shape, { type: 'membrane', thickness: 0.001, poisson: 0.3, ...more });
const scene = (time, bodies, more) => ({ space: '3d', spacing: 0.5, time, bodies, ...more });
const tip = (...point) => ({ probes: [{ name: 'tip', displacement: point, on: 'b' }] });
const asFile = (shape) => {
  const { outline, triangles } = boxSurface(shape.box);
  return { surface: { points: outline, triangles: pointsIn(triangles, 3) } };
};
const root = [box([-1, -1, -1], [0, 1, 1])];
const bar = box([0, -0.02, -0.01], [0.5, 0.02, 0.01]);
const near = (value, reference, share) => expect(relativeError(value, reference)).toBeLessThan(share);
/** Its readings once steps far longer than its period have brought it to rest. */
const atRest = (body, more) =>
  Object.fromEntries(
    Object.entries(series(scene({ end: 0.2 }, [body], { output: { every: 0.04 }, ...more }))).map(([name, values]) => [
      name,
      last(values),
    ]),
  );
const stiff = { young: 1e12, clamp: root };

test.each([
  ['a box', solid(bar, { ...stiff, spacing: 0.05 }), 0.02 ** 2 / 12],
  [
    'a rod',
    solid({ cylinder: { from: [0, 0, 0], to: [0.5, 0, 0], radius: 0.01 } }, { ...stiff, spacing: 0.03 }),
    0.01 ** 2 / 4,
  ],
  ['a box from a file', solid(asFile(bar), { ...stiff, spacing: 0.03 }), 0.02 ** 2 / 12],
  [
    'a box of rubber in plane strain',
    solid(bar, { ...stiff, spacing: 0.02, poisson: 0.4999, free: ['x', 'z'] }),
    0.02 ** 2 / 9,
    0.06,
  ],
  [
    'a sheet',
    skin(
      {
        extrusion: {
          line: [
            [-0.03, 0],
            [0.5, 0],
          ],
          from: -0.03,
          to: 0.03,
        },
      },
      { ...stiff, thickness: 0.02, poisson: 0, spacing: 0.03 },
    ),
    0.02 ** 2 / 12,
  ],
])('%s sags as beam theory says', (_, body, squaredGyration, share = 0.02) => {
  near(-atRest(body, tip(0.5, 0, 0))['tip.z'], (1000 * G * 0.5 ** 4) / (8 * 1e12 * squaredGyration), share);
});

test.each(['hyperelastic', 'hypoelastic'])('a %s slab swings right down as it does in the plane', (material) => {
  const own = { young: 2e6, poisson: 0.3, spacing: 0.04, material };
  const time = { end: 0.2, maxStep: 0.01 };
  const output = { every: 0.2 };
  const slab = series(
    scene(time, [solid(bar, { ...own, clamp: root, free: ['x', 'z'] })], { output, ...tip(0.5, 0, 0) }),
  );
  const flat = solid(box([0, -0.01], [0.5, 0.01]), { ...own, clamp: [box([-1, -1], [0, 1])] });
  const plane = series(scene(time, [flat], { space: '2d', output, ...tip(0.5, 0) }));
  near(last(slab['tip.x']), last(plane['tip.x']), 0.02);
  near(last(slab['tip.z']), last(plane['tip.y']), 0.01);
});

test('the clamp of a cantilever bears its weight and moment, at the stress of beam theory', () => {
  const end = atRest(solid(bar, { ...stiff, spacing: 0.025 }));
  const weight = 1000 * G * 0.5 * 0.04 * 0.02;
  near(end['b.rz'], weight, 0.005);
  near(-end['b.rmy'], weight * 0.25, 0.005);
  near(end['b.maxStress'], (weight * 0.25 * 6) / (0.04 * 0.02 ** 2), 0.05);
});

test('a cantilever rings at its lowest frequency', () => {
  const run = series(
    scene({ end: 0.3 }, [solid(bar, { clamp: root, spacing: 0.1 })], { ...tip(0.5, 0, 0), output: { every: 0.5 } }),
  );
  const period = (2 * Math.PI * 0.5 ** 2) / (1.8751 ** 2 * Math.sqrt((1e9 * 0.02 ** 2) / 12 / 1000));
  near(meanPeriod(risesThrough(run.time, run['tip.z'], Math.min(...run['tip.z']) / 2)), period, 0.01);
});

const frame = [0, 1].flatMap((axis) => [
  box([-1, -1, -1], [1, 1, 1].with(axis, -0.2)),
  box([-1, -1, -1].with(axis, 0.2), [1, 1, 1]),
]);

// Timoshenko's coefficients for a square plate that is clamped all round, and for one that is simply supported.
test.each([
  ['a solid plate', solid(box([-0.2, -0.2, -0.005], [0.2, 0.2, 0.005]), { poisson: 0.3, spacing: 0.04 }), 0.00126, 0.1],
  [
    'a sheet',
    skin(
      {
        extrusion: {
          line: [
            [-0.22, 0],
            [0.22, 0],
          ],
          from: -0.22,
          to: 0.22,
        },
      },
      { thickness: 0.01, spacing: 0.02 },
    ),
    0.00126,
    0.04,
  ],
  [
    'a pinned sheet',
    skin(
      {
        extrusion: {
          line: [
            [-0.2, 0],
            [0.2, 0],
          ],
          from: -0.2,
          to: 0.2,
        },
      },
      { thickness: 0.01, spacing: 0.04 },
    ),
    0.00406,
    0.04,
  ],
])('%s that is held all round sags as plate theory says', (_, body, coefficient, share) => {
  const rigidity = (1e12 * 0.01 ** 3) / (12 * (1 - 0.3 ** 2));
  const sag = -atRest({ ...body, young: 1e12, clamp: frame }, tip(0, 0, 0))['tip.z'];
  near(sag, (coefficient * 1000 * G * 0.01 * 0.4 ** 4) / rigidity, share);
});

test('an inflated sphere has the hoop strain and stress that balance its pressure', () => {
  const [young, stretch] = [1e6, 1.1];
  const τ = (young * Math.log(stretch)) / (1 - 0.3);
  const ball = skin(sphere(0.1), {
    young,
    pressure: (2 * 0.001 * τ) / (0.1 * stretch ** 3),
    damping: 0.005,
    spacing: 0.03,
  });
  const simulation = start(
    scene({ end: 0.08, maxStep: 0.002 }, [ball], { gravity: [0, 0, 0], output: { every: 0.08 } }),
  );
  while (!simulation.done) simulation.step();
  const radii = pointsIn(simulation.stepper.walls.moving[0].position, 3).map((point) => Math.hypot(...point));
  near(radii.reduce((sum, radius) => sum + radius) / radii.length - 0.1, 0.01, 0.04);
  near(simulation.readings()['b.maxStress'], τ, 0.1);
});

test('a soft block that is thrown at a rigid one keeps their momentum, and stays out of it', () => {
  const soft = solid(box([-0.1, -0.05, -0.05], [0, 0.05, 0.05]), {
    young: 2e5,
    poisson: 0.3,
    velocity: [1, 0, 0],
    spacing: 0.05,
  });
  const hard = { name: 'a', type: 'rigid', shape: box([0.005, -0.04, -0.04], [0.1, 0.04, 0.04]), mass: 1 };
  const run = series(
    scene({ end: 0.05, maxStep: 0.002 }, [soft, hard], {
      gravity: [0, 0, 0],
      output: { every: 0.05 },
      ...tip(0, 0, 0),
    }),
  );
  expect(last(run['a.vx']) + last(run['b.vx'])).toBeCloseTo(1, 8);
  expect(last(run['a.vx'])).toBeGreaterThan(0.7);
  expect(largest(run.time.map((_, k) => run['tip.x'][k] - (run['a.x'][k] - run['a.x'][0] + 0.005)))).toBeLessThan(1e-3);
});

test.each([
  ['sphere', sphere(0.1), (4 / 3) * Math.PI * 0.1 ** 3, [0, 0, 0]],
  [
    'cone',
    {
      revolution: {
        polygon: [
          [0, 0],
          [0.1, 0],
          [0, 0.2],
        ],
      },
    },
    (Math.PI * 0.1 ** 2 * 0.2) / 3,
    [0, 0, 0.05],
  ],
  ['turned box', { ...bar, scale: 2, rotate: [0, 0, 90], translate: [0, 0, 1] }, 0.08 * 0.04, [0, 0.5, 1]],
])('the mesh of a %s has its mass and its centre', (_, shape, volume, centre) => {
  const readings = start(scene({ end: 1 }, [solid(shape, { velocity: [1, 0, 0] })], { gravity: [0, 0, 0] })).readings();
  near(readings.energy, 500 * volume, 0.005);
  for (const [axis, name] of ['x', 'y', 'z'].entries()) expect(readings[`b.${name}`]).toBeCloseTo(centre[axis], 3);
});

test('a stiff ball under water sets off as a rigid one of its mass does', () => {
  const tank = { name: 'tank', shape: box([-0.15, -0.15, -0.15], [0.15, 0.15, 0.3]), container: true };
  const ball = skin(sphere(0.06), { thickness: 0.01, young: 1e9, spacing: 0.018 });
  const fluids = [{ shape: box([-0.15, -0.15, -0.15], [0.15, 0.15, 0.15]), density: 1000 }];
  const rise = (body) => start(scene({ end: 1 }, [tank, body], { spacing: 0.025, fluids })).readings()['b.az'];
  near(rise(ball), rise({ name: 'b', type: 'rigid', shape: sphere(0.06), density: 500 }), 0.05);
});

test('a saved state of bodies in touch goes on to the same bytes', () => {
  const bodies = [
    { name: 'floor', shape: box([-1, -1, -1], [1, 1, 0]) },
    solid(box([0, 0, 0], [0.1, 0.1, 0.05]), { young: 1e5, material: 'hypoelastic', spacing: 0.1 }),
    skin({ ...sphere(0.03, 0.03), translate: [-0.1, 0, 0] }, { name: 'c', young: 1e6, pressure: 500, spacing: 0.04 }),
    {
      name: 'a',
      type: 'rigid',
      shape: box([0.03, 0.04, 0.05], [0.12, 0.07, 0.07]),
      density: 500,
      angularVelocity: [0, 20, 90],
    },
  ];
  const scenario = loadScenario(scene({ end: 0.05 }, bodies, { output: { every: 0.01 } }));
  const whole = new Simulation(scenario);
  let saved;
  while (whole.time < 0.02) whole.stepKeeping((state) => (saved = copyOf(state)));
  expect(finish(new Simulation({ ...scenario, saved })).readings()).toEqual(finish(whole).readings());
});

test('a clamp rides with the body that it touches', () => {
  const post = { name: 'post', shape: box([-0.1, -0.1, -0.1], [0, 0.1, 0.1]), motion: { y: '0.1*t' } };
  const arm = solid(bar, { young: 1e12, clamp: [box([-0.01, -0.03, -0.03], [0, 0.03, 0.03])], spacing: 0.2 });
  expect(last(series(scene({ end: 0.2 }, [post, arm], { output: { every: 0.05 } }))['b.y'])).toBeCloseTo(0.02, 6);
});

test.each([
  [/spacing of 0.001 gives about .* elements/, solid(bar, { spacing: 0.001 })],
  [
    /spacing of 0.5 is too coarse/,
    skin(
      {
        revolution: {
          polygon: [
            [0, 0],
            [0.1, 0],
            [0, 0.2],
          ],
        },
      },
      { spacing: 0.5 },
    ),
  ],
  [/holds no node of "b"/, solid(bar, { clamp: [box([2, 2, 2], [3, 3, 3])] })],
  [/pressure needs an inside/, skin(bar, { container: true, open: true, pressure: 10 })],
  [/probes.tip/, solid(bar), tip(0.25, 0, 0.2)],
])('bad input is refused: %s', (message, body, more) => {
  expect(() => loadScenario(scene({ end: 1 }, [body], more))).toThrow(message);
});
