import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { loadScenario, resumeRun, runScenario } from '../../dist/index.js';
import { CLI, pfem } from '../support/command.js';
import { ALL } from '../support/extent.js';
import { pictureIn } from '../support/frames.js';
import { scratchFolder } from '../support/helpers.js';

const SUPPORT = fileURLToPath(new URL('../support', import.meta.url));
const SCENARIO = join(SUPPORT, 'every-feature.yaml');
const SHORT = 'time.end=0.3';
const OFTEN = 'output.checkpointSeconds=0.03';
const onPosix = test.skipIf(process.platform === 'win32');

const text = (...path) => readFileSync(join(...path), 'utf8');
const summaryOf = (folder) => JSON.parse(text(folder, 'summary.json'));

/** All that must not depend on how often the run was broken. */
function resultsOf(folder) {
  const { cpuSeconds: _cpu, phaseSeconds: _phases, ...summary } = summaryOf(folder);
  const snapshots = readdirSync(join(folder, 'snapshots')).map((name) => text(folder, 'snapshots', name));
  return { series: text(folder, 'series.csv'), collection: text(folder, 'snapshots.pvd'), summary, snapshots };
}

let unbroken;
let stopped;
beforeAll(async () => {
  const root = mkdtempSync(join(tmpdir(), 'pfem-test-'));
  await runScenario(loadScenario(SCENARIO, { set: [SHORT] }), { out: join(root, 'whole'), frames: false });
  unbroken = resultsOf(join(root, 'whole'));
  stopped = join(root, 'stopped');
  const stop = new AbortController();
  const onProgress = ({ time }) => time > 0.03 && stop.abort();
  await runScenario(loadScenario(SCENARIO, { set: [SHORT, OFTEN] }), {
    out: stopped,
    frames: false,
    signal: stop.signal,
    onProgress,
  });
  return () => rmSync(root, { recursive: true });
}, 120_000);

function copyOf(folder) {
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

async function startRun(scenario, out, ...options) {
  const child = spawn(process.execPath, [
    CLI,
    'run',
    scenario,
    '--out',
    out,
    '--no-frames',
    '--set',
    SHORT,
    ...options,
  ]);
  const exit = once(child, 'exit');
  while (!existsSync(join(out, 'snapshots', '000001.vtu')) && child.exitCode === null) await setTimeout(5);
  return { child, exit };
}

onPosix('after Ctrl-C, a moved folder resumes to the same bytes with its scenario gone', async () => {
  const root = scratchFolder();
  cpSync(SUPPORT, join(root, 'input'), { recursive: true });
  const { child, exit } = await startRun(join(root, 'input', 'every-feature.yaml'), join(root, 'first'));
  child.kill('SIGINT');
  expect((await exit)[0]).toBe(130);
  const { status, steps } = summaryOf(join(root, 'first'));
  expect([status, text(root, 'first', 'series.csv').trim().split('\n').length]).toEqual(['interrupted', steps + 2]);
  renameSync(join(root, 'first'), join(root, 'moved'));
  rmSync(join(root, 'input'), { recursive: true });
  expect(await pfem('resume', join(root, 'moved'))).toMatchObject({ code: 0 });
  expect(resultsOf(join(root, 'moved'))).toEqual(unbroken);
});

onPosix.each([
  ['before', 'domain.refine'],
  ['after', 'flow.assemble'],
])('Ctrl-C cuts off a step that hangs %s its state is kept, and the run resumes to the same bytes', async (_, part) => {
  const out = scratchFolder();
  const script = `
    import { loadScenario, runScenario } from '${new URL('../../dist/index.js', import.meta.url)}';
    let calls = 0;
    function onProgress({ stepper }) {
      const work = stepper.${part}.bind(stepper.${part.split('.')[0]});
      if (calls++ > 0) return;
      // One slow step, and then one that never ends.
      stepper.${part} = () => {
        stepper.${part} = () => { for (process.kill(process.pid, 'SIGINT'); ; ); };
        for (const until = Date.now() + 60; Date.now() < until; );
        work();
      };
    }
    const [source, set, out] = process.argv.slice(1);
    await runScenario(loadScenario(source, { set: [set] }), { out, frames: false, onProgress, hearCtrlC() {} });`;
  await once(spawn(process.execPath, ['--input-type=module', '-e', script, SCENARIO, SHORT, out]), 'exit');
  const { status, steps } = summaryOf(out);
  expect([status, text(out, 'series.csv').trim().split('\n').length]).toEqual(['interrupted', steps + 2]);
  const started = [];
  await resumeRun(out, { onStart: (time) => started.push(time) });
  expect(started[0]).toBeGreaterThan(0);
  expect(resultsOf(out)).toEqual(unbroken);
});

test.runIf(ALL && process.platform !== 'win32')(
  'a live run keeps others out of its folder, and a killed one does not',
  async () => {
    const out = scratchFolder();
    const { child, exit } = await startRun(SCENARIO, out, '--set', OFTEN);
    child.kill('SIGSTOP');
    const busy = { code: 2, stderr: expect.stringContaining(`being written by process ${child.pid}`) };
    expect(await pfem('resume', out)).toMatchObject(busy);
    expect(await pfem('run', 'dam-break', '--out', out, '--force')).toMatchObject(busy);
    const copy = copyOf(out);
    expect(await pfem('resume', copy)).toMatchObject({ code: 0 });
    child.kill('SIGKILL');
    await exit;
    expect(await pfem('resume', out)).toMatchObject({ code: 0 });
    expect([resultsOf(out), resultsOf(copy)]).toEqual([unbroken, unbroken]);
    expect(readdirSync(out).filter((name) => /lock|partial|reserve/.test(name))).toEqual([]);
  },
);

test('of two that start at once in one folder, one runs', async () => {
  const folder = copyOf(stopped);
  const outcomes = await Promise.allSettled([resumeRun(folder), resumeRun(folder)]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  expect(resultsOf(folder)).toEqual(unbroken);
});

const flipByte = (file) => {
  const bytes = readFileSync(file);
  bytes[bytes.length >> 1] ^= 1;
  writeFileSync(file, bytes);
};

test.each([
  [
    'a flipped bit',
    (folder) => flipByte(join(folder, 'checkpoint.bin')),
    /checkpoint.bin is damaged.*from the one before/,
  ],
  [
    'two empty checkpoints',
    (folder) => ['checkpoint.bin', 'checkpoint.previous.bin'].map((file) => truncateSync(join(folder, file))),
    /previous.bin is damaged.*from time 0/,
  ],
  ['half a row', (folder) => appendFileSync(join(folder, 'series.csv'), '0.5,12'), /^[^W]*$/],
  [
    'a series saved by a spreadsheet',
    (folder) => writeFileSync(join(folder, 'series.csv'), 'time;mine'),
    /series.changed.csv/,
  ],
])('with %s, a run resumes to the same bytes', async (_, damage, warning) => {
  const folder = copyOf(stopped);
  damage(folder);
  expect(await pfem('resume', folder)).toMatchObject({ code: 0, stderr: expect.stringMatching(warning) });
  expect(resultsOf(folder)).toEqual(unbroken);
});

test('a run that is made longer matches one that was that long, and draws its new frames', async () => {
  const [whole, parts] = [scratchFolder(), scratchFolder()];
  const scenario = (end) => loadScenario('dam-break', { set: ['spacing=0.03', 'output.every=0.1', `time.end=${end}`] });
  await runScenario(scenario(0.5), { out: whole, frames: false });
  await runScenario(scenario(0.2), { out: parts });
  expect(await pfem('resume', parts)).toMatchObject({ code: 0, stdout: expect.stringContaining('is complete') });
  expect(await pfem('resume', parts, '--end', '0.1')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('reached 0.2 s'),
  });
  expect(await pfem('resume', parts, '--end', '0.5')).toMatchObject({ code: 0 });
  expect(resultsOf(parts)).toEqual(resultsOf(whole));
  expect(readdirSync(join(parts, 'frames'))).toHaveLength(6);
  expect(text(parts, 'report.html')).toContain('0.5 s in');
});

test('an end beyond the motion table, or a changed scenario, is refused, and nothing is lost', async () => {
  const folder = copyOf(stopped);
  expect((await pfem('resume', folder, '--end', '9')).stderr).toMatch(/with --end 9.*ends at 1.5 s/);
  writeFileSync(join(folder, 'run.json'), text(folder, 'run.json').replace('"density": 600', '"density": 700'));
  expect(await pfem('resume', folder)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('run.json has been changed'),
  });
  expect(resultsOf(folder)).toEqual(resultsOf(stopped));
});

test.runIf(ALL && process.platform !== 'win32')(
  'a run that can write no more says so, keeps whole rows, and resumes',
  async () => {
    const out = scratchFolder();
    const command = [
      process.execPath,
      CLI,
      'run',
      SCENARIO,
      '--out',
      out,
      '--no-frames',
      '--set',
      SHORT,
      '--set',
      'output.checkpointSeconds=1000',
    ];
    const { status, stderr } = spawnSync('bash', ['-c', 'ulimit -f 88; exec "$@"', '-', ...command], {
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/Cannot write .*series.csv: it has reached the largest size/),
    ]);
    const series = text(out, 'series.csv');
    expect([summaryOf(out).status, series.at(-1), unbroken.series.startsWith(series)]).toEqual(['failed', '\n', true]);
    expect(await pfem('report', out)).toMatchObject({ code: 0 });
    expect(await pfem('resume', out)).toMatchObject({ code: 0 });
    expect(resultsOf(out)).toEqual(unbroken);
  },
);

test('--force does not touch files that only have the names of results', async () => {
  const out = scratchFolder();
  writeFileSync(join(out, 'series.csv'), 'my measurements');
  expect(await pfem('run', 'dam-break', '--out', out, '--force')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no run of pfem wrote it'),
  });
  expect([readdirSync(out), text(out, 'series.csv')]).toEqual([['series.csv'], 'my measurements']);
});

// Never write this fixture again: it stands for what users have stored.
test('a folder of format version 1 resumes from its checkpoint, renders and reports', async () => {
  const folder = copyOf(fileURLToPath(new URL('../fixtures/format-1', import.meta.url)));
  const rows = (series) =>
    series
      .trim()
      .split('\n')
      .map((line) => line.split(','));
  const stored = rows(text(folder, 'series.csv'));
  expect(await pfem('resume', folder, '--end', '0.2')).toEqual({
    code: 0,
    stdout: expect.any(String),
    stderr: expect.not.stringContaining('Warning'),
  });
  const resumed = rows(text(folder, 'series.csv'));
  expect(resumed.slice(0, stored.length - 1)).toEqual(stored.slice(0, -1));
  const fresh = rows(unbroken.series).find(([time]) => time === '0.2');
  for (const column of ['time', 'volume', 'energy', 'level', 'crate.x', 'reed.x'])
    expect(resumed.at(-1)[stored[0].indexOf(column)] / fresh[stored[0].indexOf(column)], column).toBeCloseTo(1, 1);
  for (const command of ['render', 'report']) expect(await pfem(command, folder)).toMatchObject({ code: 0 });
  expect(readdirSync(join(folder, 'frames'))).toHaveLength(5);
  expect((await pictureIn(join(folder, 'frames', '000000.png'))).width).toBe(400);
});
