import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { extrapolate } from '../../dist/study/convergence.js';
import { parseVariation } from '../../dist/study/variations.js';
import { exactMinorAxis } from '../../dist/validation/cases/elliptical-drop.js';
import { CLI, pfem } from '../support/command.js';
import { WATER } from '../support/constants.js';
import { box, circle, scratchFolder, tank } from '../support/helpers.js';
import { plotsIn } from '../support/pages.js';

const onLinux = test.skipIf(process.platform !== 'linux');

const tableIn = (...path) =>
  Papa.parse(readFileSync(join(...path), 'utf8'), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

function saved(definition) {
  const root = scratchFolder();
  writeFileSync(join(root, 'scenario.json'), JSON.stringify(definition));
  return { file: join(root, 'scenario.json'), out: join(root, 'sweep') };
}

const STILL = {
  spacing: 0.05,
  time: { end: 0.5 },
  fluids: [{ name: 'water', shape: box(0, 0, 0.3, 0.2) }],
  bodies: [tank(0.3, 0.4)],
  probes: [{ name: 'floor', pressure: [0.15, 0] }],
  output: { every: 0.25 },
};

test('a sweep tabulates and plots every combination, and a wider one runs only what is new', async () => {
  const { file, out } = saved(STILL);
  const sweep = (densities, ...more) =>
    pfem(
      'sweep',
      file,
      '--out',
      out,
      '--no-frames',
      '--vary',
      `fluids.water.density=${densities}`,
      '--vary',
      'gravity=[0,-10],[0,-2]',
      ...more,
    );
  expect(await sweep('500,1000')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('4 of 4 runs are complete.'),
  });
  const rows = tableIn(out, 'sweep.csv');
  expect(
    rows.map((row) => [row['fluids.water.density'], row.gravity, row.status, row['floor.max'], row['floor.impulse']]),
  ).toEqual(
    [500, 1000].flatMap((density) =>
      [10, 2].map((g) => [
        density,
        `[0,-${g}]`,
        'complete',
        expect.closeTo(density * g * 0.2, 1),
        expect.closeTo(density * g * 0.1, 1),
      ]),
    ),
  );
  const againstGravity = plotsIn(join(out, 'sweep.html')).find(
    ({ title, x }) => title === 'floor.max' && x === 'gravity.1',
  );
  expect(againstGravity.curves[1]).toMatchObject({
    label: 'fluids.water.density=1000',
    x: [-10, -2],
    y: [expect.closeTo(2000, 1), expect.closeTo(400, 1)],
  });

  const written = () => rows.map(({ folder }) => statSync(join(out, folder, 'series.csv')).mtimeMs);
  const before = written();
  expect((await sweep('5e2,750,1000')).stdout).toContain('6 of 6 runs are complete, 4 of them from before');
  expect(await sweep('500', '--set', 'time.end=1')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/has changed.*--force/),
  });
  expect(written()).toEqual(before);
  expect(await sweep('500', '--set', 'time.end=1', '--force')).toMatchObject({ code: 0 });
  expect(tableIn(out, 'sweep.csv')[0]['floor.impulse']).toBeCloseTo(1000, 1);
});

test('a run that is invalid, or cannot start, does not stop the rest', async () => {
  const { file, out } = saved(STILL);
  const { code, stderr } = await pfem(
    'sweep',
    file,
    '--out',
    out,
    '--vary',
    'fluids.water.velocity=[0,0],[0,"=1"],[0,"sqrt(-1)"]',
  );
  const rows = tableIn(out, 'sweep.csv');
  expect([code, rows.map(({ status }) => status)]).toEqual([1, ['complete', 'failed', 'failed']]);
  expect([stderr, rows[2].note]).toEqual([
    expect.stringContaining('a run is left out'),
    expect.stringContaining('NaN'),
  ]);
  expect(readFileSync(join(out, 'sweep.html'), 'utf8')).toContain('/report.html"');
  expect(existsSync(join(out, rows[0].folder, 'report.html'))).toBe(true);
});

test('three spacings give the order, and a value nearer to the exact one than the finest', async () => {
  const { file, out } = saved({
    gravity: [0, 0],
    spacing: 0.1,
    time: { end: 0.76 },
    fluids: [{ shape: circle(0, 0, 1), velocity: ['-x', 'y'] }],
    probes: [{ name: 'centre', pressure: [0, 0] }],
    output: { every: 0.76 },
  });
  const { stdout } = await pfem('sweep', file, '--out', out, '--no-frames', '--vary', 'spacing=0.025,0.1,0.05');
  const { quantity, order, extrapolated, value3 } = tableIn(out, 'convergence.csv').at(-1);
  // With semi-axes a and 1/a, the pressure at the centre is 2ρ / (a² + a⁻²)².
  const times = Array.from({ length: 76 }, (_, k) => 0.01 * (k + 0.5));
  const exact = times.map(exactMinorAxis).reduce((sum, a) => sum + (0.01 * 2 * WATER) / (a ** 2 + a ** -2) ** 2, 0);
  expect([quantity, stdout]).toEqual(['centre.impulse', expect.stringMatching(/order +extrapolated/)]);
  expect(order).toBeGreaterThan(1);
  expect(Math.abs(extrapolated - exact)).toBeLessThan(Math.abs(value3 - exact));
});

test('the extrapolation is exact for a power law on any spacings, and refuses what does not converge', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const law = fc.property(between(0.3, 4), between(1.2, 3), between(1.2, 3), (p, first, second) => {
    const spacings = [first * second, second, 1];
    const { order, extrapolated } = extrapolate(
      spacings,
      spacings.map((h) => 7 - 0.3 * h ** p),
    );
    expect([order, extrapolated]).toEqual([expect.closeTo(p, 7), expect.closeTo(7, 7)]);
  });
  fc.assert(law, { seed: 1 });
  expect(extrapolate([4, 2, 1], [1, 3, 2])).toEqual({ note: expect.stringContaining('rises and falls') });
  expect(extrapolate([4, 2, 1], [1, 2, 4])).toEqual({ note: expect.stringContaining('do not shrink') });
});

onLinux('a killed run and then Ctrl-C lose nothing: the same command finishes the sweep', async () => {
  const [broken, whole] = [scratchFolder(), scratchFolder()];
  const args = (out) => [
    'sweep',
    'dam-break',
    '--out',
    out,
    '--no-frames',
    '--jobs',
    '1',
    '--set',
    'time.end=0.5',
    '--vary',
    'spacing=0.015,0.016,0.03',
  ];
  const parent = spawn(process.execPath, [CLI, ...args(broken)]);
  const exit = once(parent, 'exit');
  const untilBegun = async (count) => {
    const begun = (name) => existsSync(join(broken, 'runs', name, 'snapshots', '000001.vtu'));
    while (!existsSync(join(broken, 'runs')) || readdirSync(join(broken, 'runs')).filter(begun).length < count)
      await setTimeout(5);
  };
  await untilBegun(1);
  process.kill(Number(readFileSync(`/proc/${parent.pid}/task/${parent.pid}/children`, 'utf8')), 'SIGKILL');
  await untilBegun(2);
  parent.kill('SIGINT');
  expect((await exit)[0]).toBe(130);
  expect(tableIn(broken, 'sweep.csv').map(({ status }) => status)).toEqual(['failed', 'interrupted', 'unfinished']);
  const outcomes = await Promise.all([broken, whole].map((out) => pfem(...args(out))));
  expect(outcomes.map(({ code }) => code)).toEqual([0, 0]);
  expect(readFileSync(join(broken, 'sweep.csv'), 'utf8')).toBe(readFileSync(join(whole, 'sweep.csv'), 'utf8'));
});

test('values are parted at commas outside brackets and quotes', () => {
  expect(parseVariation('a.b=[0,-2], {friction: 0.1},"min(t,1)",1e6').values.map(({ data }) => data)).toEqual([
    [0, -2],
    { friction: 0.1 },
    'min(t,1)',
    1e6,
  ]);
});

const many = (path) => `${path}=${Array.from({ length: 101 }, (_, k) => k + 1)}`;
test.each([
  [['--vary', 'spacng=0.1,0.2'], /Did you mean "spacing"/],
  [['--vary', 'spacing'], /Write PATH=A,B,C/],
  [['--vary', 'spacing=0,01,0,02'], /twice.*decimal point/],
  [['--vary', 'fluids.water.below=min(x,1)'], /in quotes/],
  [['--vary', 'spacing=0.1,0.2', '--set', 'spacing=0.3'], /more than once/],
  [['--vary', many('spacing'), '--vary', many('time.end')], /10201 runs, and a sweep may have 10000/],
  [['--vary', 'spacing=0.02', '--sbatch', '-p x'], /without --slurm/],
  [['--vary', 'spacing=0.02', '--slurm', '--sbatch', '--array=1-2'], /Leave it out/],
])('sweep %#: bad input writes nothing', async (options, message) => {
  const out = join(scratchFolder(), 'sweep');
  expect(await pfem('sweep', 'dam-break', '--out', out, ...options)).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
  expect(existsSync(out)).toBe(false);
});

test('with no Slurm on the PATH, --slurm says so', () => {
  const args = [CLI, 'sweep', 'dam-break', '--out', scratchFolder(), '--vary', 'spacing=0.02', '--slurm'];
  expect(() => execFileSync(process.execPath, args, { env: { PATH: '' }, stdio: 'pipe' })).toThrow(/login node/);
});
