import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { pfem } from '../support/command.js';
import { scratchFolder } from '../support/helpers.js';

const WHOLE = { code: 0, stderr: expect.not.stringContaining('snapshot') };

function rowsIn(folder) {
  const [header, ...lines] = readFileSync(join(folder, 'series.csv'), 'utf8').trim().split('\n');
  const names = header.split(',');
  return lines.map((line) => Object.fromEntries(line.split(',').map((cell, k) => [names[k], Number(cell)])));
}

// Never write these fixtures again: they stand for what users have stored.
test.each(['format-1-3d', 'format-1-axisymmetric'])('%s resumes, renders and reports', async (name) => {
  const folder = join(scratchFolder(), name);
  cpSync(fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url)), folder, { recursive: true });
  const stored = rowsIn(folder);
  expect(await pfem('resume', folder, '--end', '0.2')).toMatchObject(WHOLE);
  const resumed = rowsIn(folder);
  expect(resumed.slice(0, stored.length - 1)).toEqual(stored.slice(0, -1));
  expect(resumed.at(-1).time).toBe(0.2);
  expect(resumed.at(-1).volume / stored[0].volume).toBeCloseTo(1, 2);
  expect(resumed.at(-1).energy / stored[0].energy).toBeCloseTo(1, 1);
  for (const command of ['render', 'report']) expect(await pfem(command, folder)).toMatchObject(WHOLE);
  expect(readdirSync(join(folder, 'frames'))).toHaveLength(5);
});

test('a run whose wall would now be united keeps the triangles that its checkpoint knows', async () => {
  const folder = join(scratchFolder(), 'run');
  cpSync(fileURLToPath(new URL('../fixtures/format-1-overlapping-parts', import.meta.url)), folder, {
    recursive: true,
  });
  expect(await pfem('resume', folder, '--end', '0.2')).toMatchObject(WHOLE);
  const end = rowsIn(folder).at(-1);
  expect(end.time).toBe(0.2);
  expect(end.maxSpeed).toBeLessThan(1e-4);
  // It is 0.2 m square, and reaches 0.2 m into the water.
  expect(end['pier.fz']).toBeCloseTo(998.2 * 9.81 * 0.2 ** 3, 1);
});
