import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadScenario, Simulation } from '../../dist/index.js';
import { bundledNames } from '../../dist/scenario/bundled.js';
import { CLI, pfem } from '../support/command.js';
import { scratchFolder } from '../support/helpers.js';
import { plotsIn } from '../support/pages.js';

const QUICK = ['--set', 'spacing=0.03', '--set', 'time.end=0.1'];

test('list, init, check and run take a newcomer from nothing to results', () => {
  const cwd = scratchFolder();
  const run = (...args) => spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8' });
  expect(
    run('list')
      .stdout.trim()
      .split('\n')
      .map((line) => line.split(' ')[0]),
  ).toEqual(bundledNames());
  expect(run('init', 'dam-break', 'mine.json').status).toBe(0);
  expect(run('check', 'mine.json', '--picture', 'setup.png').stdout).toMatch(/volume 0.04263 m², mass 42.56 kg\/m/);
  expect(readFileSync(join(cwd, 'setup.png')).toString('latin1', 1, 4)).toBe('PNG');

  const { status, stdout, stderr } = run('run', 'mine.json', ...QUICK);
  expect([status, stderr]).toEqual([0, expect.stringContaining('100 %')]);
  expect(stdout).toContain(join('out', 'dam-break'));
  expect(existsSync(join(cwd, 'out', 'dam-break', 'frames', '000010.png'))).toBe(true);
  expect(run('run', 'mine.json', ...QUICK)).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
});

test.skipIf(!existsSync('/dev/full')).each([
  ['"$@" check dam-break > /dev/full', 1, /^Cannot write the output: the disk is full/],
  ['"$@" --help > /dev/full', 1, /^Cannot write the output: the disk is full/],
  ['ulimit -f 1; "$@" render --help > part.txt', 1, /^Cannot write the output: .*largest size/],
  ['set -o pipefail; "$@" --help | true', 0, /^$/],
])('in a shell, %s ends with %i', (line, status, message) => {
  const options = { cwd: scratchFolder(), encoding: 'utf8' };
  expect(spawnSync('bash', ['-c', line, '-', process.execPath, CLI], options)).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});

test('init overwrites nothing', async () => {
  const file = join(scratchFolder(), 'mine.yaml');
  writeFileSync(file, 'precious');
  expect(await pfem('init', 'sloshing', file)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('already exists'),
  });
  expect(readFileSync(file, 'utf8')).toBe('precious');
});

test.each([
  [['rnu'], /Did you mean run/],
  [['run'], /missing required argument/],
  [['run', 'dam-brake'], /Did you mean "dam-break"/],
  [['run', 'missing.yaml'], /no such file/],
  [['run', 'dam-break', '--threads', '0'], /whole number/],
  [['run', 'dam-break', '--out', CLI, ...QUICK], /Choose another folder/],
  [['check', 'dam-break', '--picture', 'a.jpg'], /\.png/],
  [['init', 'slosh'], /sloshing/],
  [['validate', 'standing-waves'], /Did you mean "standing-wave"/],
])('pfem %j is bad input', async (args, message) => {
  expect(await pfem(...args)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('validate prints computed, reference and error, and plots them', async () => {
  const page = join(scratchFolder(), 'validation.html');
  const { code, stdout } = await pfem('validate', 'acoustic-column', '--out', page);
  expect(plotsIn(page).map(({ curves }) => curves.map(({ label }) => label))).toEqual([['pfem', 'acoustics']]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/computed +reference +error.*\n +period \[s\] +0\.0[78]\d+ +0\.08 +[-+]/);
});

test.each([
  ['dam-break', 'spacing=0.02'],
  ['floating-box', 'spacing=0.03'],
  ['sloshing-cylinder', 'spacing=0.08'],
])('check counts the particles that a run of %s starts with', async (name, spacing) => {
  const { particles } = new Simulation(loadScenario(name, { set: [spacing] })).readings();
  expect((await pfem('check', name, '--set', spacing)).stdout).toContain(`particles  ${particles},`);
});

test('check finds a velocity that is not finite', async () => {
  const { code, stderr } = await pfem('check', 'dam-break', '--set', 'fluids.water.velocity=["log(x-0.1)", 0]');
  expect([code, stderr]).toEqual([2, expect.stringContaining('Make it finite')]);
});
