import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadScenario, resumeRun, runScenario, Simulation } from '../../dist/index.js';
import { Arena } from '../../dist/linalg/arena.js';
import { Delaunay } from '../../dist/mesh/delaunay.js';
import { Crowding } from '../../dist/run/crowding.js';
import { Helpers } from '../../dist/run/helpers.js';
import { slowTest } from '../support/extent.js';
import { box, G, relativeError, scratchFolder, tank, WATER } from '../support/helpers.js';
import { meshFaults } from '../support/mesh-invariants.js';

/** Large enough for four parts of space. */
const large = (shape, end) =>
  loadScenario({
    spacing: 0.002,
    time: { end, maxStep: 0.001 },
    fluids: [{ shape }],
    bodies: [tank(0.6, 0.5)],
    probes: [{ name: 'floor', pressure: [0.1, 0] }],
    output: { every: 0.004 },
  });

slowTest('a run gives the same bytes on one thread, and when it is resumed on three', async () => {
  const [whole, resumed] = [scratchFolder(), scratchFolder()];
  const column = box(0, 0, 0.35, 0.4);
  await runScenario(large(column, 0.016), { out: whole, frames: false, threads: 1 });
  await runScenario(large(column, 0.004), { out: resumed, frames: false, threads: 2 });
  await resumeRun(resumed, { end: 0.016, threads: 3 });
  for (const file of ['series.csv', 'snapshots/000004.vtu'])
    expect(readFileSync(join(resumed, file)).equals(readFileSync(join(whole, file)))).toBe(true);
});

test('helpers take a share of the tasks unless they rest, and still water stays still across the seams', async () => {
  const simulation = new Simulation(large(box(0, 0, 0.6, 0.24), 1));
  const { mesh, particles } = simulation.stepper.domain;
  const { team } = particles.arena;
  const helpers = new Helpers(simulation, 2);
  let missed = 0;
  const [run, perform] = [team.run.bind(team), team.perform.bind(team)];
  team.run = (kernel, tasks, args) => {
    missed += tasks.count;
    return run(kernel, tasks, args);
  };
  team.perform = (...args) => {
    missed--;
    perform(...args);
  };
  helpers.update();
  while (missed < 100 && simulation.steps < 200) simulation.step();
  const shared = missed;
  team.employ(1);
  simulation.step();
  missed = 0;
  simulation.step();
  expect(missed).toBe(0);
  team.employ(2);
  for (const limit = simulation.steps + 200; missed === 0 && simulation.steps < limit; ) simulation.step();
  await helpers.dismiss();

  expect(mesh.pattern.rows.parts).toBe(4);
  expect(shared).toBeGreaterThanOrEqual(100);
  expect(missed).toBeGreaterThan(0);
  expect(meshFaults(simulation.snapshot())).toEqual([]);
  expect(simulation.readings().maxSpeed).toBeLessThan(1e-6);
  expect(relativeError(simulation.readings().floor, WATER * G * 0.24)).toBeLessThan(1e-4);
});

test('threads give way to other programs, but not to their own idleness, and come back', () => {
  const crowding = new Crowding();
  let now = { seconds: 0, cpuSeconds: 0, interruptions: 0 };
  const after = (cpu, interruptions) => {
    now = {
      seconds: now.seconds + 1,
      cpuSeconds: now.cpuSeconds + cpu,
      interruptions: now.interruptions + interruptions,
    };
    return crowding.roomFor(8, now);
  };
  expect([after(0, 0), after(7.8, 900), after(3, 5)]).toEqual([8, 8, 8]);
  expect([after(2, 900), after(2, 500), after(2, 100)]).toEqual([4, 2, 2]);
  expect(Array.from({ length: 20 }, () => after(2, 0)).at(-1)).toBe(8);
});

test.each([2, 3])('points in %i dimensions are triangulated the same in four parts as in one', (d) => {
  const count = 6000;
  // Slabs along x, which are filled in no order.
  const points = Float64Array.from({ length: d * count }, (_, k) => {
    const scatter = Math.abs((1e4 * Math.sin(k)) % 1);
    return k % d === 0 ? Math.floor((4 * k) / (d * count)) + scatter : scatter;
  });
  const [whole, inParts] = [undefined, [0, 1500, 3000, 4500, count]].map((partStart) => {
    const delaunay = new Delaunay(d, new Arena()).triangulate(points, count, partStart);
    return Array.from({ length: delaunay.count }, (_, t) => t)
      .filter((t) => delaunay.isInner(t))
      .map((t) => String(delaunay.cells.slice((d + 1) * t, (d + 1) * (t + 1)).sort()))
      .sort();
  });
  expect(whole.length).toBeGreaterThan(1.9 * count);
  expect(inParts).toEqual(whole);
});
