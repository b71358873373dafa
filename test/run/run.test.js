import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { InputError, loadScenario, runScenario } from '../../dist/index.js';
import { csvLine } from '../../dist/output/series-file.js';
import { defaultFolder } from '../../dist/run/folder.js';
import { pfem } from '../support/command.js';
import { box, scratchFolder, tank } from '../support/helpers.js';

const HOSTILE = '</script><b>&",x';
const definition = {
  name: HOSTILE,
  spacing: 0.03,
  time: { end: 0.3 },
  fluids: [{ shape: box(0, 0, 0.2, 0.3) }],
  bodies: [tank(0.6, 0.5)],
  probes: [
    { name: HOSTILE, pressure: [0.6, 0.01] },
    { name: '=1+1', velocity: [0.1, 0.1] },
  ],
  output: { every: 0.1 },
};
const readSeries = (out) =>
  Papa.parse(readFileSync(join(out, 'series.csv'), 'utf8'), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  });
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

test('a run writes a series, a summary and snapshots that agree with each other', async () => {
  const out = scratchFolder();
  const summary = await runScenario(loadScenario(definition), { out, frames: false });
  const { data, errors, meta } = readSeries(out);
  const peak = data.reduce((a, b) => (b[HOSTILE] > a[HOSTILE] ? b : a));
  expect(errors).toEqual([]);
  expect(meta.fields).toEqual([
    'time',
    'particles',
    'volume',
    'energy',
    'maxSpeed',
    HOSTILE,
    "'=1+1.x",
    "'=1+1.y",
    'tank.fx',
    'tank.fy',
    'tank.mz',
    'tank.maxPressure',
  ]);
  expect([data[0].time, data.at(-1).time, data.length]).toEqual([0, 0.3, summary.steps + 1]);
  expect(readJson(out, 'summary.json')).toEqual(JSON.parse(JSON.stringify(summary)));
  expect(summary).toMatchObject({
    status: 'complete',
    name: HOSTILE,
    volume: { initial: expect.closeTo(0.06, 6), final: expect.closeTo(data.at(-1).volume, 10) },
  });
  expect(summary.probes[HOSTILE]).toMatchObject({
    min: 0,
    max: expect.closeTo(peak[HOSTILE], 5),
    maxTime: expect.closeTo(peak.time, 10),
  });
  expect(peak[HOSTILE]).toBeGreaterThan(1000);

  const listed = Array.from(
    readFileSync(join(out, 'snapshots.pvd'), 'utf8').matchAll(/timestep="(.*?)".*?file="(.*?)"/g),
  );
  expect(listed.map(([, time]) => Number(time))).toEqual([0, 0.1, 0.2, 0.3]);
  expect(listed.map(([, , file]) => file)).toEqual(
    readdirSync(join(out, 'snapshots')).map((file) => `snapshots/${file}`),
  );
  expect(existsSync(join(out, 'frames'))).toBe(false);
});

test('a name with a semicolon is quoted, and read back as it is', async () => {
  const [out, name] = [scratchFolder(), 'a;=2+2'];
  const probes = [{ name, pressure: [0.1, 0.01] }];
  await runScenario(loadScenario({ ...definition, time: { end: 0.02 }, probes }), { out, frames: false });
  const series = join(out, 'series.csv');
  expect(readFileSync(series, 'utf8')).toContain('maxSpeed,"a;=2+2",tank.fx');
  expect(readSeries(out).meta.fields[5]).toBe(name);
  expect((await pfem('report', out, '--compare', `${name}=${series}`)).stdout).toMatch(/^a;=2\+2: .*RMS error is 0 Pa/);
});

test.each([
  ['wall 1', 'wall 1'],
  ['a|b', '"a|b"'],
  ['a\tb', '"a\tb"'],
  ['say "x"', '"say ""x"""'],
  ['@SUM(A1)', `"'@SUM(A1)"`],
  [' =1+1', `"' =1+1"`],
  ['＝1+1', `"'＝1+1"`],
  ['a;=2+2;b', `"a;'=2+2;b"`],
  [-1.5, '-1.5'],
])('%j is the cell %s', (value, cell) => {
  expect(csvLine([0, value])).toBe(`0,${cell}\n`);
});

test('the scenario stored with a run repeats that run, byte for byte', async () => {
  const [first, second] = [scratchFolder(), scratchFolder()];
  await runScenario(loadScenario(definition, { set: ['spacing=0.04'] }), { out: first, frames: false });
  const { formatVersion, scenario } = readJson(first, 'run.json');
  await runScenario(loadScenario(scenario), { out: second, frames: false });
  expect(formatVersion).toBe(2);
  expect(readFileSync(join(second, 'series.csv'))).toEqual(readFileSync(join(first, 'series.csv')));
});

test('an earlier run is replaced only by force, and only its own files go', async () => {
  const out = scratchFolder();
  const run = (set, force) => runScenario(loadScenario(definition, { set }), { out, frames: false, force });
  await run([]);
  writeFileSync(join(out, 'snapshots', 'notes.txt'), 'mine');
  await expect(run([])).rejects.toThrow(InputError);
  await expect(run(['fluids.0.velocity=[1/0, 0]'], true)).rejects.toThrow(InputError);
  expect(readSeries(out).data.at(-1).time).toBe(0.3);
  await run(['time.end=0.1'], true);
  expect(readdirSync(join(out, 'snapshots'))).toEqual(['000000.vtu', '000001.vtu', 'notes.txt']);
});

test('a run that cannot write a snapshot fails, says why, and keeps its results', async () => {
  const out = scratchFolder();
  const scenario = loadScenario(definition, { set: ['time.end=30', 'output.every=10'] });
  const onProgress = () => mkdirSync(join(out, 'snapshots', '000001.vtu', 'in-the-way'), { recursive: true });
  const summary = await runScenario(scenario, { out, frames: false, onProgress });
  expect(readJson(out, 'summary.json')).toMatchObject({
    status: 'failed',
    time: 10,
    error: expect.stringContaining('000001.vtu'),
  });
  expect(readSeries(out).data).toHaveLength(summary.steps + 1);
});

test.each(['../../etc', '..', '/tmp/x', 'a\\b', HOSTILE])('the default folder of %s is directly inside out', (name) => {
  expect(defaultFolder(name)).toMatch(/^out[/\\][^./\\][^/\\]*$/);
});
