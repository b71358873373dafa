// The mistakes that a newcomer makes, and what is said about them.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadScenario } from '../../dist/index.js';
import { bundledNames } from '../../dist/scenario/bundled.js';
import { pfem } from '../support/command.js';
import { box, scratchFolder, tank } from '../support/helpers.js';

const POOL = { spacing: 0.05, time: { end: 0.2 }, fluids: [{ shape: box(0, 0, 1, 0.3) }], bodies: [tank(1, 0.6)] };

const withBody = (body) => ({ ...POOL, bodies: [...POOL.bodies, { name: 'thing', ...body }] });
const warningsOf = (definition, set) => loadScenario(definition, { set }).warnings.join('\n');

function saved(name, contents) {
  const file = join(scratchFolder(), name);
  writeFileSync(file, contents);
  return file;
}

async function run(definition) {
  const out = join(scratchFolder(), 'out');
  const result = await pfem('run', saved('case.json', JSON.stringify(definition)), '--no-frames', '--out', out);
  return { ...result, out, summary: JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8')) };
}

test('no bundled scenario has a warning', () => {
  expect(bundledNames().flatMap((name) => loadScenario(name).warnings)).toEqual([]);
});

test('an outline in mm gets a warning, and scale and translate place it', () => {
  const file = saved('hull.csv', 'x,y\n1000,1000\n1200,1000\n1200,1100\n1000,1100\n');
  const open = { bodies: [tank(1, 0.6, { open: true })] };
  const afloat = (shape) => ({ ...POOL, bodies: [...open.bodies, { type: 'rigid', density: 500, shape }] });
  expect(warningsOf(afloat({ file }))).toMatch(/is 200 m long.*scale: 0.001/);
  const { model, warnings } = loadScenario(afloat({ file, scale: 0.001, translate: [-0.6, -0.75] }));
  expect(warnings).toEqual([]);
  expect(model.bodies[1].dynamics.mass).toBeCloseTo(500 * 0.2 * 0.1, 9);
  expect(model.bodies[1].dynamics.centre).toEqual([expect.closeTo(0.5, 9), expect.closeTo(0.3, 9)]);
  expect(() => loadScenario(afloat({ ...box(0.4, 0.25, 0.6, 0.35), scale: 2 }))).toThrow(/in 2D to a file only/);
});

test('a motion table in mm gets a warning, and a gate that is lifted far away does not', () => {
  const paddle = (motion) => withBody({ shape: box(0.1, 0, 0.15, 0.5), motion });
  expect(warningsOf(paddle({ time: [0, 0.1, 0.2], x: [0, 15, 0] }))).toMatch(/as far as 15 m.*\[mm\]/);
  expect(warningsOf(paddle({ time: [0, 0.1, 0.2], x: [0, 0.015, 0] }))).toBe('');
  expect(warningsOf(paddle({ y: '50*t' }))).toBe('');
});

test('gravity that points up gets a warning', () => {
  expect(warningsOf(POOL, ['gravity=[0, 9.81]'])).toMatch(/points straight up.*-9.81/);
});

test('a light body that lies on the floor in 3D gets a warning, unless it is raised or heavy', () => {
  const cube = (z, density) => ({
    space: '3d',
    spacing: 0.05,
    time: { end: 1 },
    fluids: [{ shape: { box: { min: [0, 0, 0], max: [1, 1, 0.5] } } }],
    bodies: [
      { shape: { box: { min: [0, 0, 0], max: [1, 1, 1] } }, container: true },
      { type: 'rigid', density, shape: { box: { min: [0.4, 0.4, z], max: [0.6, 0.6, z + 0.2] } } },
    ],
  });
  expect(warningsOf(cube(0, 500))).toMatch(/starts on the floor/);
  expect(warningsOf(cube(0.05, 500)) + warningsOf(cube(0, 2000))).toBe('');
});

test('null removes a key, and refuses one that is not there', () => {
  const float = withBody({ type: 'rigid', mass: 3, shape: box(0.4, 0.25, 0.6, 0.35) });
  const { model } = loadScenario(float, { set: ['bodies.thing.mass=null', 'bodies.thing.density=400'] });
  expect(model.bodies[1].dynamics.mass).toBeCloseTo(8, 9);
  expect(() => loadScenario(float, { set: ['bodies.thing.mas=null'] })).toThrow(/no such key.*mass/);
});

test('a run names the probe that stayed dry, and no other', async () => {
  const probes = [
    { name: 'wet', pressure: [0.5, 0.1] },
    { name: 'dry', pressure: [0.5, 0.5] },
  ];
  const { stderr } = await run({ ...POOL, probes });
  expect(stderr).toMatch(/Warning: "dry" read 0 throughout/);
});

test('a run says so when its fluid leaves the scene', async () => {
  const { stderr } = await run({ ...POOL, time: { end: 1 }, bodies: [{ shape: box(2, 0, 2.5, 0.1) }] });
  expect(stderr).toMatch(/100 % of the fluid left the scene/);
});

test('a run gives the period of a solid whose ringing it skips, and the step that it advises follows it', async () => {
  const [length, thickness, young, density] = [0.1, 0.005, 7e10, 2700];
  const beam = withBody({
    type: 'elastic',
    shape: box(0, 0.45, length, 0.45 + thickness),
    clamp: [box(-0.01, 0.44, 0, 0.46)],
    density,
    young,
    poisson: 0,
  });
  const skipped = await run(beam);
  const eulerBernoulli = (2 * Math.PI * length ** 2) / (3.516 * thickness * Math.sqrt(young / (12 * density)));
  expect(skipped.summary.periods.thing / eulerBernoulli).toBeCloseTo(1, 1);
  const maxStep = Number(/set time.maxStep to ([\d.e-]+)\./.exec(skipped.stderr)[1]);
  const followed = await run({ ...beam, time: { end: eulerBernoulli, maxStep } });
  expect(followed.stderr).not.toMatch(/Warning/);
});

test('resuming past the end of a table says that the run keeps its own', async () => {
  const { out } = await run(withBody({ shape: box(0.1, 0.4, 0.15, 0.5), motion: { time: [0, 0.2], x: [0, 0.01] } }));
  const { code, stderr } = await pfem('resume', out, '--end', '1');
  expect(code).toBe(2);
  expect(stderr).toMatch(/ends at 0.2 s.*keeps the scenario and the tables/s);
});

test('an inertia that no body can have gets a warning, and that of a flat plate does not', () => {
  const spinning = (inertia) => ({
    space: '3d',
    spacing: 0.05,
    time: { end: 1 },
    bodies: [{ type: 'rigid', shape: { box: { min: [0, 0, 0], max: [1, 1, 1] } }, mass: 10, inertia }],
  });
  expect(warningsOf(spinning([1, 5, 1]))).toMatch(/inertia is 5 about one axis/);
  expect(warningsOf(spinning([1, 2, 1]))).toBe('');
});
