import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { loadScenario, Simulation } from '../../dist/index.js';
import { record } from '../../dist/validation/signals.js';

export { G, WATER } from './constants.js';

export const box = (x0, y0, x1, y1) => ({ box: { min: [x0, y0], max: [x1, y1] } });
export const circle = (x, y, radius) => ({ circle: { centre: [x, y], radius } });
export const tank = (width, height, more = {}) => ({
  name: 'tank',
  shape: box(0, 0, width, height),
  container: true,
  ...more,
});

export const start = (definition) => new Simulation(loadScenario(definition));

/** Every column of the series, with whatever `extra` measures at each step. */
export const series = (definition, extra) => record(loadScenario(definition), extra);

export function finish(simulation) {
  while (!simulation.done) simulation.step();
  return simulation;
}

/** A state that a step hands out lasts only until it goes on. */
export const copyOf = (state) =>
  Object.fromEntries(Object.entries(state).map(([name, array]) => [name, array.slice()]));

export const last = (values) => values.at(-1);

export const relativeError = (value, reference) => Math.abs(value / reference - 1);

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'pfem-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The triangles and droplets of a snapshot, each with its centre and its area. */
export function pieces({ position: x, cells, radius }) {
  const all = [];
  for (let e = 0; e < cells.length; e += 3) {
    const [a, b, c] = Array.from(cells.subarray(e, e + 3), (i) => [x[2 * i], x[2 * i + 1]]);
    const area = ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    all.push({ x: (a[0] + b[0] + c[0]) / 3, y: (a[1] + b[1] + c[1]) / 3, area });
  }
  radius.forEach((r, i) => {
    if (r > 0) all.push({ x: x[2 * i], y: x[2 * i + 1], area: Math.PI * r * r });
  });
  return all;
}

export const volumeWhere = (snapshot, test) =>
  pieces(snapshot)
    .filter(test)
    .reduce((sum, { area }) => sum + area, 0);
