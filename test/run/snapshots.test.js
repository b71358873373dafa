import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { loadScenario, runScenario, Simulation } from '../../dist/index.js';
import { vtuOf } from '../../dist/output/vtk.js';
import { checkVtu, readVtu } from '../../dist/output/vtu-reader.js';
import { StoredRun } from '../../dist/run/stored-run.js';
import { pfem } from '../support/command.js';
import { box, scratchFolder, tank } from '../support/helpers.js';
import { plotsIn } from '../support/pages.js';

const cube = (side) => ({ box: { min: [0, 0, 0], max: [side, side, side] } });
const common = { spacing: 0.1, time: { end: 0.1 }, output: { every: 0.02 }, picture: { size: [96, 96] } };
const SCENES = {
  2: { ...common, fluids: [{ shape: box(0, 0, 0.4, 0.4) }], bodies: [tank(0.8, 0.6)] },
  3: { ...common, space: '3d', fluids: [{ shape: cube(0.4) }], bodies: [{ shape: cube(0.6), container: true }] },
};
const snapshotIn = (folder, number) => join(folder, 'snapshots', `00000${number}.vtu`);
const fileOf = (snapshot) => Buffer.from([...vtuOf(snapshot)].join(''));

let root;
beforeAll(async () => {
  root = mkdtempSync(join(tmpdir(), 'pfem-test-'));
  for (const [name, scene] of Object.entries(SCENES))
    await runScenario(loadScenario(scene), { out: join(root, name), threads: 1 });
  return () => rmSync(root, { recursive: true });
}, 120_000);

function copyOf(folder) {
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

function isNoticed(file) {
  try {
    checkVtu(file);
    return false;
  } catch {
    return true;
  }
}

test.each(['2', '3'])('in %sD, a flipped bit or a cut is noticed all through a snapshot', (name) => {
  const file = readFileSync(snapshotIn(join(root, name), 1));
  const places = [...file.keys()].filter((at) => at % 101 === 0 || at >= file.length - 120);
  const flipped = (at) => Buffer.from(file).fill(file[at] ^ (1 << (at % 8)), at, at + 1);
  expect(isNoticed(file)).toBe(false);
  expect(places.filter((at) => !isNoticed(flipped(at)) || !isNoticed(file.subarray(0, at)))).toEqual([]);
});

test.each(['2', '3'])('in %sD, every command names the snapshots that are lost, and uses the rest', async (name) => {
  const folder = copyOf(join(root, name));
  const frames = () => readdirSync(join(folder, 'frames')).length;
  rmSync(snapshotIn(folder, 0));
  truncateSync(snapshotIn(folder, 2), 3000);
  const bytes = readFileSync(snapshotIn(folder, 3));
  bytes[bytes.indexOf('</DataArray>', bytes.indexOf('"pressure" Number')) - 20] ^= 1;
  writeFileSync(snapshotIn(folder, 3), bytes);
  const named =
    /000000.vtu, at 0 s, .* missing.*000002.vtu, at 0.04 s, .* cut short.*000003.vtu, at 0.06 s, .* damaged/s;
  const warned = { code: 0, stderr: expect.stringMatching(named) };

  expect(await pfem('resume', folder)).toMatchObject(warned);
  expect(await pfem('report', folder)).toMatchObject(warned);
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toMatch(named);
  const picture = await pfem('render', folder, '--picture', join(folder, 'one.png'), '--at', '0.055');
  expect(picture).toMatchObject({ ...warned, stdout: expect.stringContaining('at 0.08 s') });
  expect(await pfem('resume', folder, '--end', '0.12', '--threads', name === '2' ? '2' : '1')).toMatchObject(warned);
  expect(frames()).toBe(4);
  expect(await pfem('render', folder, '--from', '0.04')).toMatchObject(warned);
  expect(frames()).toBe(3);
  const run = new StoredRun(folder);
  expect(run.times().map((time, k) => [time, run.frame(k).time])).toEqual([0.02, 0.08, 0.1, 0.12].map((t) => [t, t]));
});

test('with no snapshots left, the report still has its plots', async () => {
  const folder = copyOf(join(root, '2'));
  const plots = plotsIn(join(folder, 'report.html'));
  rmSync(join(folder, 'snapshots'), { recursive: true });
  expect(await pfem('report', folder)).toMatchObject({ code: 0, stderr: expect.stringContaining('000005.vtu') });
  expect(plotsIn(join(folder, 'report.html'))).toEqual(plots);
});

test.each(['format-1', 'format-1-3d'])('%s has no seals, and a broken snapshot is still left out', async (name) => {
  const folder = copyOf(fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url)));
  const whole = new StoredRun(folder).times();
  const text = readFileSync(snapshotIn(folder, 1), 'utf8');
  writeFileSync(snapshotIn(folder, 1), text.replace(/(Name="connectivity"[^>]*>.{40}).{8}/, '$1////////'));
  expect(await pfem('report', folder)).toMatchObject({ code: 0, stderr: expect.stringContaining('000001.vtu') });
  expect([whole.length, new StoredRun(folder).times()]).toEqual([3, [whole[0], whole[2]]]);
});

test.each([2, 3])('in %iD, points in map coordinates are read back to the last bit', (dimension) => {
  const near = new Simulation(loadScenario(SCENES[dimension])).snapshot();
  const moved = (values) => values.map((value, k) => value + [2_683_456.789, 7_247_123.456, 412.3][k % dimension]);
  const bodies = near.bodies.map(({ lines, surface, ...body }) => ({
    ...body,
    lines: lines.map((line) => line.map(moved)),
    surface: surface && { ...surface, position: moved(surface.position) },
  }));
  const far = { ...near, position: moved(near.position), bodies, probes: [moved(Array(dimension).fill(0.1))] };
  const scene = readVtu(fileOf(far), dimension, [false]);
  const placesOf = ({ position, probes, bodies: [{ lines, surface }] }) => [position, probes, lines, surface?.position];
  expect(placesOf(scene)).toEqual(placesOf(far));
});
