// A run knows when it is wrong. The faults are injected, and the sound runs have exact budgets.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadScenario, resumeRun, runScenario, Simulation } from '../../dist/index.js';
import { outcomeOf } from '../../dist/validation/outcome.js';
import { simulate } from '../../dist/validation/soundness.js';
import { pfem } from '../support/command.js';
import { slowTest } from '../support/extent.js';
import { box, circle, copyOf, finish, G, relativeError, scratchFolder, start, tank } from '../support/helpers.js';

const cuboid = (min, max) => ({ box: { min, max } });
const TIMES = { time: { end: 0.3 }, output: { every: 0.3 } };
/** Still water 0.4 m deep, whose floor is at some height. */
const pool = (floor = 0, more = {}) => ({
  ...TIMES,
  spacing: 0.05,
  fluids: [{ shape: box(0, floor, 1, floor + 0.4), density: 1000 }],
  bodies: [{ name: 'tank', container: true, shape: box(0, floor, 1, floor + 1) }],
  ...more,
});
const withBodies = (definition, ...bodies) => ({ ...definition, bodies: [...definition.bodies, ...bodies] });
const POOL_3D = {
  ...TIMES,
  space: '3d',
  spacing: 0.1,
  fluids: [{ shape: cuboid([0, 0, 0], [0.8, 0.6, 0.4]), density: 1000 }],
  bodies: [{ name: 'tank', container: true, shape: cuboid([0, 0, 0], [0.8, 0.6, 1]) }],
};

/** Does some harm in each remeshing, which the check on the solve cannot see. */
function spoil(simulation, harm) {
  const { stepper } = simulation;
  const { domain } = stepper;
  const findBoundary = domain.findBoundary.bind(domain);
  domain.findBoundary = (dt) => {
    findBoundary(dt);
    harm(domain, stepper.steps);
  };
  return simulation;
}

/** In the third step, sets the particle nearest to a point moving. */
const kickAt =
  (point, speed = 3) =>
  (domain, step) => {
    const { particles } = domain;
    const [i] = particles.near(Float64Array.of(...point, 0).slice(0, 3), 0.8);
    if (step === 2) particles.velocity[point.length * i] = speed;
  };
const placeIn = (warning) => JSON.parse(/at (\[.*?\])/.exec(warning)[1]);

test.each([
  ['2D', pool(), [0.5, 0.2]],
  ['2D, high above height 0', pool(1000), [0.5, 1000.2]],
  ['an axisymmetric run', pool(0, { space: 'axisymmetric' }), [0.5, 0.2]],
  ['3D', POOL_3D, [0.4, 0.3, 0.2]],
])('energy that remeshing makes in %s is reported, with its time and place', (_, definition, point) => {
  expect(finish(start(definition)).warnings).toEqual([]);
  const [warning, ...more] = finish(spoil(start(definition), kickAt(point))).warnings;
  expect([warning, more]).toEqual([expect.stringMatching(/0\.\d+ s the run gained .* J.* m from "tank".* try /), []]);
  expect(Math.hypot(...placeIn(warning).map((value, axis) => value - point[axis]))).toBeLessThan(
    2 * definition.spacing,
  );
});

test('a current too weak to count as a gain is reported in still water, and not in a wave', () => {
  const stirred = (below) => {
    const definition = pool(0, { fluids: [{ shape: box(0, 0, 1, 1), below }] });
    return finish(spoil(start(definition), kickAt([0.5, 0.2], 0.1))).warnings;
  };
  expect(stirred('0.4')).toEqual([expect.stringMatching(/moved at 0.0\d+ m.s, though it is drawn at rest/)]);
  expect(stirred('0.4 + 0.002*cos(pi*x)')).toEqual([]);
});

test('the gain is that of a fluid which is thrown upwards', () => {
  const thrown = spoil(start(pool(0, { gravity: [0, 0], bodies: [] })), ({ particles }, step) => {
    for (let i = 0; i < particles.count && step === 0; i++) particles.velocity[2 * i + 1] = 0.1;
  });
  expect(relativeError(finish(thrown).stepper.audit.energy.budget.gain, (400 * 0.1 ** 2) / 2)).toBeLessThan(0.01);
});

const LIFT = { name: 'lift', shape: box(0, 0, 1, 0.1), motion: { y: 't^2' } };
const BLOCK = { name: 'block', shape: box(0.3, 0.1, 0.5, 0.2), density: 1000 };
const dry = (...bodies) => ({ spacing: 0.05, time: { end: 0.3 }, bodies });
/** For each kilogram that rises as t² for 0.3 s. */
const LIFTING = G * 0.3 ** 2 + 0.6 ** 2 / 2;

test.each([
  ['a wall', { ...pool(), output: { every: 0.01 }, bodies: [tank(1, 1, { motion: { y: 't^2' } })] }, 400 * LIFTING],
  ['a contact', dry(LIFT, { ...BLOCK, type: 'rigid' }), 20 * LIFTING],
  [
    'a clamp',
    dry(LIFT, { ...BLOCK, type: 'elastic', young: 1e9, poisson: 0.3, on: 'lift', clamp: [box(0, 0, 1, 0.101)] }),
    20 * LIFTING,
  ],
  ['a held velocity', dry({ ...BLOCK, type: 'rigid', free: ['x'], velocity: [0, 2] }), 20 * G * 0.6],
])('the work that a drive does through %s is no gain', (_, definition, work) => {
  const simulation = finish(start(definition));
  expect(relativeError(simulation.stepper.audit.energy.budget.work, work)).toBeLessThan(0.01);
  expect(simulation.warnings).toEqual([]);
});

test.each([
  ['a fall of one step', { ...pool(), bodies: [], time: { end: 0.01 } }],
  ['a spill from below height 0', { ...pool(-5), bodies: [{ shape: box(0, -5.1, 1, -5) }], time: { end: 0.7 } }],
  [
    'a ball in a sealed tank',
    withBodies(pool(0, { fluids: [{ shape: box(0, 0, 1, 1) }] }), {
      type: 'rigid',
      density: 1100,
      shape: circle(0.5, 0.6, 0.2),
    }),
  ],
])('%s is sound', (_, definition) => {
  expect(finish(start(definition)).warnings).toEqual([]);
});

test('volume that is lost is reported if it goes fast, but does not add up with time', () => {
  const losing = (share, steps) => {
    const simulation = start(pool(0, { spacing: 0.1, time: { end: steps / 1000, maxStep: 0.001 } }));
    const { stepper } = simulation;
    return finish(spoil(simulation, () => (stepper.volumeChange.correction += 0.4 * share)));
  };
  expect(losing(0.01, 10).warnings.join()).toMatch(/had lost 9.9 % of its volume in a short time/);
  const slow = losing(8e-5, 700);
  expect([slow.volumeBudget.correction / 0.4 > 0.05, slow.warnings]).toEqual([true, []]);
});

test('fluid that vanishes is reported', () => {
  const simulation = spoil(start(pool()), ({ pools }, step) => (pools.owed[0] *= step === 2 ? 0.97 : 1));
  expect(finish(simulation).warnings.join()).toMatch(/the fluid had lost 3 % of its mass/);
});

test('a fluid that turns into another is reported, unless nothing tells the two apart', () => {
  const converted = (viscosity) => {
    const fluids = [{ shape: box(0, 0, 1, 0.2) }, { name: 'syrup', shape: box(0, 0.2, 1, 0.4), viscosity }];
    const harm = ({ particles: { material, position, count } }) => {
      for (let i = 0; i < count; i++) if (position[2 * i] < 0.5) material[i] = 0;
    };
    return finish(spoil(start(pool(0, { fluids })), harm)).warnings;
  };
  expect(converted(0.01).join()).toMatch(
    /had (lost|gained) [456]\d % of its mass, as remeshing turned one fluid into another/,
  );
  expect(converted(0.001)).toEqual([]);
});

test('fluid that gets out of a closed tank is reported', () => {
  const simulation = spoil(start(pool()), ({ droplets, pools }, step) => {
    if (step !== 2) return;
    pools.owed[0] -= 0.001;
    droplets.list.push({ position: [1.1, 0.9], velocity: [0, 0], volume: 0.001, size: 0.05, material: 0 });
  });
  expect(finish(simulation).warnings.join()).toMatch(
    /0.25 % of the fluid had leaked out.* at \[1.1, .*0.1 m from "tank"/,
  );
});

test('a mesh that joins two pools through a wall is reported, and water that runs over the wall is not', () => {
  const walled = (top) =>
    withBodies(pool(), {
      name: 'wall',
      shape: {
        line: [
          [0.3, 0],
          [0.3, top],
        ],
      },
    });
  const simulation = start(walled(0.8));
  const { particles, mesh, pools } = simulation.stepper.domain;
  const near = [...particles.near(Float64Array.of(0.3, 0.2, 0), 0.6)];
  const [left, right] = [-1, 1].map((side) => near.find((i) => Math.sign(particles.position[2 * i] - 0.3) === side));
  mesh.pattern.column[mesh.pattern.start[left] + 1] = right;
  [pools.count, pools.held[0]] = [1, 0.4];
  simulation.stepper.audit.update();
  expect(simulation.warnings.join()).toMatch(/passed through a wall.* 30 % of the fluid.* on "wall"/);

  const fluids = [{ shape: box(0, 0, 0.3, 0.5) }, { shape: box(0.3, 0, 1, 0.2) }];
  const weir = finish(start({ ...walled(0.3), fluids, time: { end: 0.5 } }));
  expect(weir.warnings).toEqual([]);
});

const CUP = [
  [0.2, 0.37],
  [0.2, 0.7],
  [0.7, 0.7],
  [0.7, 0.37],
];
const THICK_CUP = [
  [0, 0.7],
  [0.14, 0.7],
  [0.14, 0.37],
  [0.18, 0.37],
  [0.18, 0.74],
  [0, 0.74],
];
const lowered = (definition, shape, axis = 'y') =>
  withBodies(
    { ...definition, time: { end: 0.8 } },
    { name: 'bell', shape, motion: { [axis]: '-0.125*(1 - cos(pi*t/0.8))' } },
  );

test.each([
  ['2D', lowered(pool(), { line: CUP })],
  ['an axisymmetric run', lowered(pool(0, { space: 'axisymmetric' }), { line: [[0, 0.7], ...CUP.slice(2)] })],
  ['3D', lowered({ ...POOL_3D, spacing: 0.08 }, { revolution: { polygon: THICK_CUP }, translate: [0.4, 0.3, 0] }, 'z')],
])('air that is lost from under a bell is reported in %s', (_, definition) => {
  expect(finish(start(definition)).warnings.join()).toMatch(/pocket of air that "bell" shuts in had lost/);
});

test('a tube that is open at the top shuts no air in', () => {
  const tube = lowered(pool(0, { space: 'axisymmetric' }), { line: CUP.slice(2) });
  expect(finish(start(tube)).warnings).toEqual([]);
});

test('a gain survives a saved state, and a state with no audit goes on', () => {
  const scenario = loadScenario(pool());
  const whole = spoil(new Simulation(scenario), kickAt([0.5, 0.2]));
  let saved;
  while (whole.steps < 5) whole.stepKeeping((state) => (saved = copyOf(state)));
  expect(finish(new Simulation({ ...scenario, saved })).warnings).toEqual(finish(whole).warnings);
  expect(whole.warnings).toHaveLength(1);
  const older = Object.fromEntries(Object.entries(saved).filter(([name]) => !name.startsWith('audit.')));
  expect(finish(new Simulation({ ...scenario, saved: older })).readings()).toEqual(whole.readings());
});

test('a validation case fails on a warning or an unsound step in any of its runs', () => {
  const passes = (harm) => {
    const run = () => {
      finish(harm(simulate(loadScenario(pool()))));
      simulate(loadScenario(pool()));
      return [];
    };
    return outcomeOf({ name: '', description: '', run }).passed;
  };
  const unsound = (simulation) => Object.assign(simulation.stepper, { unsoundSteps: 1 }) && simulation;
  const kicked = (simulation) => spoil(simulation, kickAt([0.5, 0.2]));
  expect([(simulation) => simulation, unsound, kicked].map(passes)).toEqual([true, false, false]);
});

slowTest('the summary, the terminal, the report and a sweep have the same warnings, after a resume too', async () => {
  const folder = scratchFolder();
  const file = join(folder, 'bell.json');
  writeFileSync(file, JSON.stringify(withBodies(lowered(pool(), { line: CUP }), { shape: circle(0.85, 0.2, 0.02) })));
  const [out, broken, sweep] = ['out', 'broken', 'sweep'].map((name) => join(folder, name));
  const { stderr } = await pfem('run', file, '--no-frames', '--threads', '1', '--out', out);
  const summary = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
  const { warnings } = summary;
  expect(warnings).toEqual([
    expect.stringMatching(/bell.json.*spacing every way/),
    expect.stringMatching(/pocket of air/),
  ]);
  expect(stderr.match(/(?<=Warning: ).*/g)).toEqual(warnings);

  await runScenario(loadScenario(file), { out: broken, frames: false, threads: 1, signal: AbortSignal.abort() });
  expect((await resumeRun(broken, { threads: 1 })).warnings).toEqual(warnings);

  expect((await pfem('report', out)).stderr.match(/(?<=Warning: ).*/g)).toEqual(warnings);
  expect(readFileSync(join(out, 'report.html'), 'utf8')).toMatch(
    /Do not trust this run.{20,80}pocket of air.*every way/s,
  );

  await pfem('sweep', file, '--vary', 'spacing=0.05', '--jobs', '1', '--out', sweep);
  expect(readFileSync(join(sweep, 'sweep.csv'), 'utf8')).toMatch(/spacing every way.*pocket of air/);

  writeFileSync(join(out, 'summary.json'), JSON.stringify({ ...summary, warnings: undefined, energy: undefined }));
  expect((await pfem('report', out)).code).toBe(0);
  expect((await resumeRun(out)).warnings).toEqual([]);
});
