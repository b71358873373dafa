import { expect, test } from 'vitest';
import { loadScenario, Simulation, SimulationError } from '../../dist/index.js';
import { bundledNames } from '../../dist/scenario/bundled.js';
import { climb, drift, largest, record } from '../../dist/validation/signals.js';
import { strays } from '../../dist/validation/strays.js';
import { ALL, slowTest } from '../support/extent.js';
import { box, finish, series, start, tank } from '../support/helpers.js';
import { meshFaults } from '../support/mesh-invariants.js';
import { randomSceneInSpace } from '../support/random-scene-3d.js';

const column = {
  spacing: 0.02,
  time: { end: 0.25 },
  fluids: [{ shape: box(0, 0, 0.2, 0.3) }],
  bodies: [tank(0.6, 0.6)],
  probes: [{ name: 'front', front: 'x' }],
};

/** The work that prescribed motions have done on the fluid, up to each step. */
function workOfWalls(run, { bodies, space }) {
  const pairs =
    space.dimension === 3
      ? ['fx vx', 'fy vy', 'fz vz', 'mx wx', 'my wy', 'mz wz']
      : ['fx vx', 'fy vy', 'mz angularVelocity'];
  const powerOf = (name, k) =>
    pairs.reduce((sum, pair) => {
      const [load, rate] = pair.split(' ').map((suffix) => run[`${name}.${suffix}`][k]);
      return sum - load * rate * (pair[0] === 'm' ? Math.PI / 180 : 1);
    }, 0);
  const power = run.time.map((_, k) =>
    bodies.reduce((sum, { name, motion }) => sum + (motion ? powerOf(name, k) : 0), 0),
  );
  let work = 0;
  return run.time.map((time, k) => {
    if (k > 0) work += ((time - run.time[k - 1]) * (power[k] + power[k - 1])) / 2;
    return work;
  });
}

const SCENARIOS = ALL
  ? bundledNames()
  : ['dam-break', 'two-columns', 'wave-maker', 'wedge-drop', 'falling-drop', 'floating-box', 'balloon', 'kleefsman'];

test.each(SCENARIOS)('%s runs to its end at a coarse spacing, and keeps its volume and energy', (name) => {
  const { spacing, refinements } = loadScenario(name).model;
  // Any coarser, and the ball is only about two spacings wide, of which a scenario is warned.
  const factor = name === 'balloon-3d' ? 2 : 2.7;
  const set = [
    `spacing=${factor * spacing}`,
    ...refinements.map((rule, k) => `refine.${k}.spacing=${factor * rule.spacing}`),
  ];
  const scenario = loadScenario(name, { set });
  const run = record(scenario, (simulation) => {
    const snapshot = simulation.steps % 10 === 0 && simulation.snapshot();
    const { final, outflow } = simulation.volumeBudget;
    return { kept: final + outflow, faults: snapshot ? meshFaults(snapshot).length + strays(snapshot).length : 0 };
  });
  const work = workOfWalls(run, scenario.model);
  const most = largest(work);
  expect(drift(run.kept)).toBeLessThan(1e-4);
  // The work of a wall that strikes water is known to a few per cent.
  expect(climb(run.energy.map((energy, k) => energy - work[k])) * run.energy[0]).toBeLessThan(
    0.005 * Math.abs(run.energy[0]) + 0.03 * most,
  );
  expect(largest(run.faults)).toBe(0);
});

test('snapshots land exactly on multiples of output.every, and on the end', () => {
  const snapshots = start({ ...column, output: { every: 0.07 } }).snapshots();
  expect(Array.from(snapshots, ({ time }) => time)).toEqual([0, 0.07, 0.14, 0.21, 0.25]);
});

slowTest('a run in 3D leaves nothing behind that changes one in 2D', () => {
  const inPlane = () =>
    finish(new Simulation(loadScenario('wedge-drop', { set: ['refine.0.spacing=0.015', 'time.end=0.3'] }))).readings();
  const before = inPlane();
  finish(start({ ...randomSceneInSpace(24, 0.12), output: { every: 1 } }));
  expect(inPlane()).toEqual(before);
});

test('maxStep caps the step', () => {
  const { time } = series({ ...column, time: { end: 0.05, maxStep: 0.0003 }, output: { every: 0.05 } });
  expect(largest(time.slice(1).map((t, k) => t - time[k]))).toBeLessThanOrEqual(0.0003 * (1 + 1e-6));
});

test('two runs side by side give the same numbers, and a snapshot is a copy', () => {
  const scenario = loadScenario(column);
  const [a, b] = [new Simulation(scenario), new Simulation(scenario)];
  while (!a.done) {
    a.snapshot().position.fill(NaN);
    a.step();
    b.step();
  }
  expect(a.snapshot()).toEqual(b.snapshot());
});

test('the flow is the same at any scale, as Froude has it', () => {
  const frontAt = (scale) =>
    finish(
      start({
        ...column,
        spacing: 0.02 * scale,
        time: { end: 0.2 * Math.sqrt(scale) },
        fluids: [{ shape: box(0, 0, 0.2 * scale, 0.3 * scale), viscosity: 0 }],
        bodies: [tank(0.6 * scale, 0.6 * scale)],
      }),
    ).readings().front / scale;
  expect(frontAt(0.001)).toBeCloseTo(frontAt(1), 3);
  expect(frontAt(100)).toBeCloseTo(frontAt(1), 2);
});

/** Makes the solver go wrong in the next solves, as `spoil` says. */
function spoilSolves(simulation, times, spoil) {
  const { flow } = simulation.stepper;
  const solve = flow.solve.bind(flow);
  const lengths = [];
  flow.solve = (time, dt, lastDt) => {
    const converged = solve(time, dt, lastDt);
    return lengths.push(dt) > times ? converged : spoil(flow.velocity, dt) !== false;
  };
  return lengths;
}

test.each([
  ['did not converge', () => false],
  ['moved too far', (velocity) => velocity.fill(NaN, 0, 1)],
  ['inverted an element', (velocity, dt) => velocity.fill((1.2 * 0.02) / dt, 200, 202)],
  ['created energy', (velocity) => velocity.set(velocity.map((v) => 1.1 * v))],
])('a step that %s is repeated shorter, and leaves no trace', (reason, spoil) => {
  const definition = { ...column, output: { every: 0.25 } };
  const simulation = start(definition);
  while (simulation.time < 0.05) simulation.step();
  const lengths = spoilSolves(simulation, 1, spoil);
  const { rejections } = simulation.stepper;
  const before = { ...rejections };
  simulation.step();
  expect(rejections).toEqual({ ...before, [reason]: (before[reason] ?? 0) + 1 });
  finish(simulation);
  expect(lengths[1]).toBeLessThanOrEqual(0.501 * lengths[0]);
  expect(simulation.readings().front).toBeCloseTo(finish(start(definition)).readings().front, 2);
});

test('a step that never converges ends the simulation with its time, its reason and its place', () => {
  const simulation = start(column);
  const { particles } = simulation.stepper.domain;
  spoilSolves(simulation, Infinity, (velocity) => {
    velocity[2 * particles.near(Float64Array.of(0.06, 0.1, 0), 0.7)[0]] = 50;
    return false;
  });
  let error;
  try {
    simulation.step();
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toBeInstanceOf(SimulationError);
  const [, x, y, gap] = /^At .* s the step did not converge.* at \[(.*), (.*)\], (.*) m from "tank"/.exec(
    error.message,
  );
  expect(Math.hypot(x - 0.06, y - 0.1)).toBeLessThan(0.015);
  expect(Number(gap)).toBeCloseTo(x, 2);
});

test('among many particles, short steps spare a slightly viscous liquid its factor', () => {
  const [spacing, ν] = [0.001, 9e-6];
  const { flow } = start({
    spacing,
    time: { end: 1 },
    fluids: [{ shape: box(0, 0, 0.3, 0.2), density: 1000, viscosity: 1000 * ν }],
    bodies: [tank(0.3, 0.3)],
  }).stepper;
  expect(flow.step.dt).toBeLessThan((0.012 * spacing ** 2) / ν);
  expect(3 * flow.step.dt).toBeLessThan(0.55 * Math.sqrt(spacing / 9.81));
});
