// What contact between bodies costs, in CPU time, and how soon a run with long steps stops at Ctrl-C.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { loadScenario, Simulation } from '../dist/index.js';
import { heap, wall } from '../test/support/piles.js';
import { MACHINE, median } from './timed.js';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
/** A scenario has at most 1,000 bodies, and one is the tank. */
const MOST = 999;

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The cost of each step, and the contacts in it. */
function stepsOf(definition) {
  const simulation = new Simulation(loadScenario(definition));
  const steps = [];
  while (!simulation.done) {
    const before = cpuSeconds();
    simulation.step();
    simulation.readings();
    steps.push({ seconds: cpuSeconds() - before, contacts: simulation.stepper.flow.collisions.list.length });
  }
  return steps;
}

function report(name, definition) {
  const steps = stepsOf(definition);
  const seconds = steps.map((step) => step.seconds);
  const [total, contacts] = ['seconds', 'contacts'].map((key) => steps.reduce((sum, step) => sum + step[key], 0));
  const cells = [
    definition.bodies.length - 1,
    (contacts / steps.length).toFixed(0),
    (total / steps.length).toFixed(3),
    ((1e6 * total) / contacts).toFixed(0),
    (Math.max(...seconds) / median(seconds)).toFixed(1),
  ];
  console.log(name.padEnd(22) + cells.map((cell) => String(cell).padStart(15)).join(''));
}

/** The wall time from Ctrl-C to the end of the process. */
async function secondsToStop(definition, isTime) {
  const folder = mkdtempSync(join(tmpdir(), 'pfem-bench-'));
  const [file, out] = [join(folder, 'scene.json'), join(folder, 'out')];
  writeFileSync(file, JSON.stringify(definition));
  const child = spawn(process.execPath, [CLI, 'run', file, '--no-frames', '--threads', '1', '--out', out]);
  const ended = once(child, 'exit');
  while (child.exitCode === null && !isTime(out)) await setTimeout(20);
  await setTimeout(1500);
  const pressed = performance.now();
  child.kill('SIGINT');
  await ended;
  rmSync(folder, { recursive: true });
  return ((performance.now() - pressed) / 1000).toFixed(2);
}

console.log(MACHINE);
// The compiler's work is left out.
for (const across of [[6], [3, 3]]) stepsOf(heap(36, across, 0.4));
const header = ['bodies', 'contacts', 's a step', 'µs a contact', 'most / median'];
console.log(''.padEnd(22) + header.map((cell) => cell.padStart(15)).join(''));
for (const count of [120, 250, 500, MOST])
  report('wall hit by water', wall(count, [Math.round(Math.sqrt(1.2 * count))], { water: true }));
for (const count of [120, MOST]) report('falling heap', heap(count, [Math.round(Math.sqrt(3 * count))], 0.8));
for (const count of [120, MOST]) {
  const across = Math.round(Math.cbrt(count));
  report('wall in 3D', wall(count, [across, across], { end: 0.2 }));
}
for (const count of [120, MOST]) {
  const across = Math.round(Math.sqrt(count / 5));
  report('falling heap in 3D', heap(count, [across, across], 0.4));
}

const slow = {
  space: '3d',
  spacing: 0.012,
  time: { end: 1 },
  fluids: [{ shape: { box: { min: [0, 0, 0], max: [0.6, 0.6, 0.6] } } }],
  bodies: [{ shape: { box: { min: [0, 0, 0], max: [2, 0.6, 1] } }, container: true }],
};
console.log(`Ctrl-C in a long set-up: ${await secondsToStop(slow, () => true)} s`);
console.log(`Ctrl-C in a long step: ${await secondsToStop(slow, (out) => existsSync(join(out, 'series.csv')))} s`);
