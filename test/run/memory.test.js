import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { loadScenario, resumeRun, runScenario, SimulationError } from '../../dist/index.js';
import { Cholesky } from '../../dist/linalg/cholesky.js';
import { setHost } from '../../dist/linalg/reservation.js';
import { FRUGAL_FLAG } from '../../dist/scenario/address-space.js';
import { loadStored } from '../../dist/scenario/load.js';
import { NODE_HOST } from '../../dist/scenario/node-host.js';
import { CLI } from '../support/command.js';
import { box, finish, scratchFolder, start, tank } from '../support/helpers.js';

const COLUMN = {
  spacing: 0.02,
  time: { end: 0.04 },
  fluids: [{ shape: box(0, 0, 0.2, 0.3) }],
  bodies: [tank(0.5, 0.5)],
  output: { every: 0.02 },
};
const syrup = (more) => ({
  space: '3d',
  spacing: 0.02,
  time: { end: 1 },
  fluids: [{ shape: { box: { min: [0, 0, 0], max: [1.04, 1.04, 1.04] } }, viscosity: 500 }],
  ...more,
});

function inJobOf(megabytes) {
  vi.stubEnv('SLURM_MEM_PER_NODE', String(megabytes));
  onTestFinished(() => vi.unstubAllEnvs());
}

function withAddresses(bytes) {
  setHost({ ...NODE_HOST, addressesLeft: () => bytes, collectGarbage() {} });
  onTestFinished(() => setHost(NODE_HOST));
}

const refusalOf = (definition) => {
  try {
    loadScenario(definition);
  } catch ({ message }) {
    return message;
  }
};

test('140,000 viscous particles in 3D are refused, and both remedies get past that', () => {
  const message = refusalOf(syrup());
  expect(message).toMatch(/spacing of 0.02 gives about 1.4e\+5 particles, whose implicit viscosity .* WebAssembly/);
  const [spacing, maxStep] = [/above ([\d.e-]+),/, /under ([\d.e-]+)\./].map((at) => Number(at.exec(message)[1]));
  expect(refusalOf(syrup({ spacing: 0.95 * spacing }))).toMatch(/WebAssembly/);
  expect(refusalOf(syrup({ spacing: 1.01 * spacing })) ?? '').not.toMatch(/WebAssembly/);
  expect(refusalOf(syrup({ time: { end: 1, maxStep: 0.99 * maxStep } }))).toBeUndefined();
});

test('water without gravity is not taken for viscous', () => {
  const fluids = [{ shape: syrup().fluids[0].shape }];
  expect(refusalOf(syrup({ fluids, gravity: [0, 0, 0] }))).toBeUndefined();
});

test('a refusal names what takes the memory and whose limit it is, and a stored run can still be read', () => {
  const time = Array.from({ length: 20_000 }, (_, k) => k);
  const shaken = { ...COLUMN, bodies: [tank(0.5, 0.5, { motion: { time, x: time.map(() => 0) } })] };
  const { resolved } = loadScenario(shaken);
  inJobOf(96);
  expect(refusalOf(shaken)).toMatch(/motion has 20000 rows, .* only 101 MB .* Slurm job.* Keep fewer/);
  expect(refusalOf({ ...COLUMN, spacing: 0.001 })).toMatch(/spacing of 0.001 .* Slurm job.* Use a spacing above/);
  expect(loadStored(resolved, 'run.json').end).toBe(0.04);
  inJobOf(50);
  expect(refusalOf(COLUMN)).toMatch(/only 52 MB .* No run needs less than 100 MB/);
});

test('a run whose memory fills up says so, keeps its results, and can be resumed', async () => {
  const out = scratchFolder();
  const scenario = loadScenario({ ...COLUMN, time: { end: 5 } });
  const onProgress = ({ stepper: { domain } }) => {
    domain.refine = () => domain.particles.arena.allocate(Float64Array, 2 ** 29);
  };
  const { status, error, time } = await runScenario(scenario, { out, frames: false, onProgress });
  expect([status, error]).toEqual(['failed', expect.stringMatching(/particles .* 4 GB .* larger spacing/)]);
  expect(Number(readFileSync(join(out, 'series.csv'), 'utf8').trim().split('\n').at(-1).split(',')[0])).toBeCloseTo(
    time,
  );
  expect((await resumeRun(out, { end: time + 0.02 })).status).toBe('complete');
});

test('a factor that is larger than WebAssembly allows is an error that says so', () => {
  // The first row is coupled to all the others, which are kept.
  const size = 30_000;
  const column = [...Array(size).keys(), ...Array.from({ length: size - 1 }, (_, k) => [k + 1, 0]).flat()];
  const start = Int32Array.from({ length: size + 1 }, (_, k) => k && size + 2 * (k - 1));
  const pattern = { size, slots: column.length, start, column: Int32Array.from(column) };
  expect(() => new Cholesky().analyse(pattern, new Float64Array(2 * size), 2, size - 1)).toThrow(/factors .* 4 GB/);
});

test('where addresses are short a factor moves as it grows, which changes no result, or the error is clear', () => {
  const viscous = { ...COLUMN, spacing: 0.004, fluids: [{ shape: box(0, 0, 0.2, 0.3), viscosity: 500 }] };
  const unlimited = start(viscous).snapshot();
  withAddresses(1e9);
  expect(Buffer.from(start(viscous).snapshot().pressure.buffer).equals(Buffer.from(unlimited.pressure.buffer))).toBe(
    true,
  );
  withAddresses(1e6);
  expect(() => start(viscous)).toThrow(SimulationError);
  expect(() => start(viscous)).toThrow(/no more memory/);
});

test('a finished simulation lets go of its stepper, answers as before, and can go on', () => {
  const [finished, kept] = [start(COLUMN), start(COLUMN)];
  const { stepper } = finished;
  finish(finished);
  while (!kept.done) kept.stepKeeping();
  const answersOf = (one) => [one.time, one.steps, one.volumeBudget, one.warnings, one.readings(), one.snapshot()];
  finished.snapshot().position.fill(0);
  expect(answersOf(finished)).toEqual(answersOf(kept));
  expect([...finished.snapshots()]).toEqual([kept.snapshot()]);
  expect(finished.running).toBeUndefined();
  for (const simulation of [finished, kept]) simulation.step();
  expect(answersOf(finished)).toEqual(answersOf(kept));
  expect(finished.stepper === stepper).toBe(false);
});

describe.skipIf(process.platform !== 'linux' || !process.allowedNodeEnvironmentFlags.has(FRUGAL_FLAG))(
  'under ulimit -v',
  () => {
    const limited = (kilobytes, ...args) => [
      'bash',
      ['-c', `ulimit -v ${kilobytes}; exec "$@"`, '-', process.execPath, ...args],
    ];
    const under = (...args) => spawnSync(...limited(...args), { encoding: 'utf8' });
    const SHORT = ['dam-break', '--set', 'time.end=0.01', '--set', 'output.every=0.01'];

    test('a sweep with frames gives the series that it gives without the limit', async () => {
      const [out, free] = [scratchFolder(), scratchFolder()];
      expect(under(16e6, CLI, 'sweep', ...SHORT, '--vary', 'spacing=0.02', '--out', out).status).toBe(0);
      const { folder } = JSON.parse(readFileSync(join(out, 'sweep.json'), 'utf8')).runs[0];
      const set = ['time.end=0.01', 'output.every=0.01', 'spacing=0.02'];
      await runScenario(loadScenario('dam-break', { set }), { out: free, frames: false });
      expect(readFileSync(join(out, folder, 'series.csv'), 'utf8')).toBe(
        readFileSync(join(free, 'series.csv'), 'utf8'),
      );
      expect(existsSync(join(out, folder, 'report.html'))).toBe(true);
    });

    test('a run starts, and one signal to its group stops it with a checkpoint', async () => {
      const out = scratchFolder();
      const args = [CLI, 'run', 'dam-break', '--no-frames', '--set', 'time.end=100', '--set', 'output.every=0.01'];
      const child = spawn(...limited(16e6, ...args, '--out', out), { detached: true, stdio: 'ignore' });
      onTestFinished(() => child.kill('SIGKILL'));
      const exit = once(child, 'exit');
      while (child.exitCode === null && !existsSync(join(out, 'snapshots', '000001.vtu'))) await setTimeout(5);
      process.kill(-child.pid, 'SIGTERM');
      expect((await exit)[0]).toBe(130);
      expect(existsSync(join(out, 'checkpoint.bin'))).toBe(true);
    });

    test('what does not fit is refused, and the library says which flag it needs', () => {
      expect(under(2e6, CLI, 'check', 'dam-break', '--set', 'spacing=0.0002')).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/ulimit -v 2000000 .* Use a spacing above/),
      });
      const script = `
      import { loadScenario, Simulation } from ${JSON.stringify(new URL('../../dist/index.js', import.meta.url))};
      try { new Simulation(loadScenario('dam-break')); } catch (error) { console.log(String(error)); }`;
      expect(under(8e6, '--input-type=module', '--eval', script).stdout).toMatch(
        /^SimulationError: .*ulimit -v 8000000 .*--disable-wasm-trap-handler/,
      );
    });
  },
);
