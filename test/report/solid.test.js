import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { interpolateViridis } from 'd3-scale-chromatic';
import { beforeAll, expect, test } from 'vitest';
import { loadScenario } from '../../dist/index.js';
import { columnsOf } from '../../dist/report/columns.js';
import { EnergyCurves } from '../../dist/report/energy-curves.js';
import { seriesColumns } from '../../dist/simulation/series.js';
import { pfem } from '../support/command.js';
import { pictureIn } from '../support/frames.js';
import { plotsIn, reelIn } from '../support/pages.js';

const box = (height) => ({ box: { min: [0, 0, 0], max: [1, 1, height] } });
const TANK = { name: 'tank', shape: box(1), container: true, open: true };
const STILL = {
  space: '3d',
  spacing: 0.2,
  time: { end: 0.04 },
  output: { every: 0.02 },
  fluids: [{ shape: box(0.8), density: 1000 }],
  bodies: [TANK],
  picture: { size: [300] },
};

const scratch = mkdtempSync(join(tmpdir(), 'pfem-test-'));
const [scenario, run, picture] = ['still.json', 'run', 'picture.png'].map((name) => join(scratch, name));

beforeAll(async () => {
  writeFileSync(scenario, JSON.stringify(STILL));
  expect((await pfem('run', scenario, '--out', run, '--threads', '1')).code).toBe(0);
  return () => rmSync(scratch, { recursive: true, force: true });
});

test('a cut through a run of still water has the colour of hydrostatic pressure', async () => {
  const options = '--camera 0,0 --cut y=0.45 --range 0,8000 --no-labels --window 0,0,0,1,1,1'.split(' ');
  expect((await pfem('render', run, '--picture', picture, ...options)).code).toBe(0);
  const exact = interpolateViridis((9810 * 0.3) / 8000).match(/\w\w/g);
  const pixel = (await pictureIn(picture)).at(0.5, 0.5);
  for (const [c, part] of exact.entries()) expect(Math.abs(pixel[c] - Number.parseInt(part, 16))).toBeLessThan(5);
});

test('the report has the weight of the water in N, its volume in m³, and every frame', () => {
  const file = join(run, 'report.html');
  const { y, curves } = plotsIn(file).find(({ title }) => title === 'tank: force of the fluid');
  expect(y).toBe('N');
  expect(curves.find(({ label }) => label === 'tank.fz').y.at(-1) / (-9810 * 0.8)).toBeCloseTo(1, 2);
  const text = readFileSync(file, 'utf8');
  expect(text).toContain('<th>m³</th>');
  expect(reelIn(text).frames).toHaveLength(3);
});

test('the set-up is drawn, and so is a GIF', async () => {
  const film = join(scratch, 'film.gif');
  expect((await pfem('check', scenario, '--picture', picture)).code).toBe(0);
  expect((await pfem('render', run, '--video', film, '--field', 'water')).code).toBe(0);
  for (const file of [picture, film]) {
    const [red, , blue] = (await pictureIn(file)).at(0.55, 0.6);
    expect(blue - red).toBeGreaterThan(60);
  }
});

test.each([
  [['--cut', 'y=7'], '--cut misses the scene'],
  [['--cut', '0,0,0,0,0,0'], '--cut has a normal of no length'],
  [['--cut', 'w=1'], 'Write it like y=0.5'],
  [['--camera', '0,100'], '--camera'],
  [['--window', '0,0,1,1'], '--window needs x0,y0,z0,x1,y1,z1'],
])('render refuses %j', async (options, message) => {
  const { code, stderr } = await pfem('render', run, '--picture', picture, ...options);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('a camera or a cut in 2D, and a cut that is given twice, are errors', () => {
  for (const set of ['picture.camera.azimuth=10', 'picture.cut.y=0.1'])
    expect(() => loadScenario('dam-break', { set: [set] })).toThrow('only for a run with space: 3d');
  expect(() => loadScenario({ ...STILL, picture: { cut: { x: 0.5, y: 0.5 } } })).toThrow('must have one of x, y and z');
});

test('a driven body has the units of 3D, and does work along z and about x', () => {
  const { model } = loadScenario({ ...STILL, bodies: [{ ...TANK, motion: { roll: 't^2' } }] });
  expect(Object.fromEntries(columnsOf(model).map(({ name, unit }) => [name.slice(5), unit]))).toMatchObject({
    ...{ fz: 'N', mx: 'N m', z: 'm', pitch: '°', vz: 'm/s', wy: '°/s', az: 'm/s²', alphaz: '°/s²' },
  });
  const columns = seriesColumns(model);
  const values = { 'tank.fz': -10, 'tank.vz': 2, 'tank.mx': -3, 'tank.wx': 180 };
  const rowAt = (time) => columns.map((name) => ({ time, ...values })[name] ?? 0);
  const budget = new EnergyCurves(model, columns, 10);
  budget.add(rowAt(0), rowAt(1));
  expect(budget.work).toBeCloseTo(20 + 3 * Math.PI, 10);
});
