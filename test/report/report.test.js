import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadScenario, runScenario } from '../../dist/index.js';
import { boundaryOf } from '../../dist/render/boundary.js';
import { Thinner } from '../../dist/report/chart.js';
import { coarsened } from '../../dist/report/coarsening.js';
import { decodeFrame } from '../../dist/report/frame-codec.js';
import { packReel } from '../../dist/report/reel.js';
import { runReport } from '../../dist/report/run-report.js';
import { findingsOf } from '../../dist/run/report.js';
import { StoredRun } from '../../dist/run/stored-run.js';
import { pfem } from '../support/command.js';
import { plainLook, squareFrame } from '../support/frames.js';
import { box, G, scratchFolder, tank, WATER } from '../support/helpers.js';
import { plotsIn, reelIn } from '../support/pages.js';

const HOSTILE = '</script><b>&"';
const RANGES = { pressure: [0, 1], speed: [0, 1], vorticity: [-1, 1], stress: [0, 1] };
const FLOOR_PRESSURE = WATER * G * 0.2;

async function stillWater(more = {}) {
  const out = scratchFolder();
  const scenario = loadScenario({
    name: HOSTILE,
    description: HOSTILE,
    spacing: 0.05,
    time: { end: 2 },
    fluids: [{ shape: box(0, 0, 0.5, 0.2) }],
    bodies: [tank(0.5, 0.4)],
    probes: [{ name: HOSTILE, pressure: [0.25, 0] }],
    output: { every: 0.1 },
    ...more,
  });
  await runScenario(scenario, { out, frames: false });
  return out;
}

async function reportOf(out, ...options) {
  const result = await pfem('report', out, ...options);
  return { ...result, page: result.code === 0 ? readFileSync(join(out, 'report.html'), 'utf8') : '' };
}

function editSeries(out, column, change) {
  const [header, ...lines] = readFileSync(join(out, 'series.csv'), 'utf8').trim().split('\n');
  const rows = lines.map((line) => line.split(',').map(Number));
  for (const row of rows) row[column] = change(row[column], row[0]);
  writeFileSync(join(out, 'series.csv'), `${[header, ...rows].join('\n')}\n`);
}

test('the table has the hydrostatic peak and its impulse, and names stay text', async () => {
  const out = await stillWater();
  const { page, stderr } = await reportOf(out);
  const row = page.match(/<tr><td>&lt;\/script&gt;&lt;b&gt;&amp;&quot;<\/td>(.*?)<\/tr>/)[1];
  const [unit, highest, , lowest, , impulse] = Array.from(row.matchAll(/<td>(.*?)<\/td>/g), ([, cell]) => cell);
  expect([unit, highest, lowest, impulse]).toEqual([
    'Pa',
    ...[1, 1, 2].map((times) => (times * FLOOR_PRESSURE).toPrecision(4)),
  ]);
  expect(page).not.toContain('<b>');
  expect(plotsIn(join(out, 'report.html'))[0].curves[0].label).toBe(HOSTILE);
  expect([stderr, page.includes('Do not trust')]).toEqual(['', false]);
});

test('the work of a moving tank accounts for the energy that it gives', async () => {
  const out = await stillWater({ bodies: [tank(0.5, 0.4, { motion: { y: '0.5*t^2' } })], probes: [] });
  const { energy } = findingsOf(new StoredRun(out)).history;
  expect(energy.work / (WATER * 0.1 * (G * 2 + 2 ** 2 / 2))).toBeCloseTo(1, 3);
});

test('measured data are converted from their units, and their error is stated', async () => {
  const out = await stillWater();
  const file = join(out, 'rig.csv');
  const rows = [0, 500, 1000, 1500, 2500].map((ms, k) => `${ms},${k === 2 ? '' : (FLOOR_PRESSURE + 100) / 1000},7`);
  writeFileSync(file, ['Time [ms],p [kPa],T [K]', ...rows].join('\n'));
  expect((await reportOf(out, '--compare', `${HOSTILE}=${file}`)).stderr).toMatch(/several columns.*rig.csv#p \[kPa\]/);
  expect((await reportOf(out, '--compare', `${HOSTILE}=${file}#T [K]`)).stderr).toMatch(
    /not in a known unit of pressure/,
  );
  expect((await reportOf(out, '--compare', `tank.fz=${file}`)).stderr).toMatch(/Did you mean "tank.f[xy]"/);
  const { stdout } = await reportOf(out, '--compare', `${HOSTILE}=${file}#p`);
  expect(stdout).toMatch(/Over 3 points from 0 to 1.5 s, the RMS error is 100 Pa.*−4.9 %/);
  expect(plotsIn(join(out, 'report.html'))[0].curves[1]).toMatchObject({ x: [0, 0.5, 1.5], style: 'points' });
});

test('a report keeps to its size by thinning frames, and keeps the frame at a peak', async () => {
  const out = await stillWater();
  editSeries(out, 5, (pressure, time) => (time === 1.3 ? 9 * pressure : pressure));
  const times = Array.from({ length: 201 }, (_, k) => k / 100);
  const frame = (k) => squareFrame(30, { time: times[k], pressure: (x, y) => Math.sin(1000 * k * x * y) });
  const page = runReport(
    findingsOf(new StoredRun(out)),
    { look: plainLook(), ranges: RANGES, times, frame },
    300_000,
  ).join('');
  const kept = reelIn(page).frames.map(({ time }) => time);
  expect(Buffer.byteLength(page)).toBeLessThan(300_000);
  expect(kept).toEqual(expect.arrayContaining([0, 1.3, 2]));
  expect(kept.length).toBeLessThan(100);
  expect(Math.max(...kept.slice(1).map((time, k) => time - kept[k]))).toBeLessThan(3 / kept.length);
});

test('a packed frame keeps its mesh, its fields to a step of colour, and a spike', () => {
  const pressure = (x, y) => (x === 0.5 && y === 0.5 ? -1e12 : x * y);
  const frame = {
    ...squareFrame(8, { pressure, velocity: (x, y) => [y, -x], droplets: [[2, 3, 0.01]] }),
    probes: [[NaN, NaN]],
  };
  const { reel } = packReel({ look: plainLook(), ranges: RANGES, times: [0], frame: () => frame }, 0.1, [], 1e6);
  const back = decodeFrame(inflateRawSync(Buffer.from(reel.frames[0].bytes, 'base64')), 0);
  expect([back.cells, back.probes]).toEqual([frame.cells, frame.probes]);
  for (const field of ['position', 'velocity', 'pressure', 'vorticity', 'radius'])
    expect(Math.max(...frame[field].map((value, k) => Math.abs(value - back[field][k])))).toBeLessThan(4e-3);
});

test('a coarsened frame keeps its outline and its peak', () => {
  const frame = squareFrame(60, { pressure: (x, y) => (x === 0.5 && y === 0.25 ? 99 : x) });
  const coarse = coarsened(frame, 600);
  const outline = ({ cells, radius, position }) =>
    Array.from(boundaryOf(cells, radius.length), (i) => `${position[2 * i]} ${position[2 * i + 1]}`).sort();
  expect([coarse.radius.length, Math.max(...coarse.pressure)]).toEqual([600, 99]);
  expect(outline(coarse)).toEqual(outline(frame));
});

test('a thinned signal keeps its ends and its extremes, and invents nothing', () => {
  const signals = fc.array(fc.integer(), { minLength: 1, maxLength: 700, size: 'max' });
  const keeps = fc.property(signals, (values) => {
    const thinner = new Thinner(20);
    for (const [k, value] of values.entries()) thinner.add(k, value);
    const { x, y } = thinner.curve('');
    expect(x.length).toBeLessThanOrEqual(22);
    expect(y).toEqual(x.map((k) => values[k]));
    expect([x[0], x.at(-1), Math.min(...y), Math.max(...y)]).toEqual([
      0,
      values.length - 1,
      Math.min(...values),
      Math.max(...values),
    ]);
  });
  fc.assert(keeps, { seed: 1 });
});
