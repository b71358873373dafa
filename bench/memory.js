// Peak memory beside the estimate that `pfem check` prints, after many runs in one process, and against the length of a
// run. Name some of the parts below to measure only those.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadScenario } from '../dist/index.js';
import { BYTES_PER_TABLE_VALUE, BYTES_PER_TRIANGLE, memoryOf } from '../dist/scenario/resources.js';
import { block, hull, shaken } from './memory-cases.js';
import { inScratch, megabytes, timed, timedPfem } from './timed.js';

const SYRUP = 5000;
const SHORT_RUN = ['spacing=0.001', 'time.end=0.0004', 'output.every=0.0002'];

/** With so many `items` of a kind it runs with frames too, and prints what each took beside the `constant` for that. */
function compare(label, define, { items, constant } = {}) {
  inScratch((folder) => {
    const file = join(folder, 'scenario.json');
    writeFileSync(file, JSON.stringify(define(folder)));
    const [, amount, unit] = /memory +about ([\d.]+) ([MG])B/.exec(timedPfem(['check', file]).output);
    const estimate = amount * (unit === 'M' ? 1e6 : 1e9);
    for (const options of items ? [['--no-frames'], []] : [['--no-frames']]) {
      const { peakBytes } = timedPfem(['run', file, '--force', '--out', join(folder, 'out'), ...options]);
      const each = items
        ? `; ${Math.round(constant + (peakBytes - estimate) / items)} bytes each, for ${constant}`
        : '';
      const ratio = (estimate / peakBytes).toFixed(2);
      console.log(
        `${label}, ${options[0] ?? 'with frames'}: ${megabytes(peakBytes)}, estimated as ${megabytes(estimate)}: ${ratio} of it${each}`,
      );
    }
  });
}

function blocks(label, viscosity, sizes) {
  for (const size of sizes)
    compare(`${label}, ${size.split('x').join(' by ')}`, () => block(size.split('x').map(Number), viscosity));
}

function repeats() {
  const sets = SHORT_RUN.flatMap((assignment) => ['--set', assignment]);
  const sweep = (values) =>
    inScratch((out) =>
      timedPfem([
        'sweep',
        'dam-break',
        '--out',
        out,
        '--no-frames',
        '--jobs',
        '1',
        ...sets,
        '--vary',
        `solver.subgrid=${values}`,
      ]),
    );
  const loop = (count, keeps) => {
    const script = `
      import { loadScenario, Simulation } from ${JSON.stringify(new URL('../dist/index.js', import.meta.url))};
      const kept = [];
      for (let k = 0; k < ${count}; k++) {
        const simulation = new Simulation(loadScenario('dam-break', { set: ${JSON.stringify(SHORT_RUN)} }));
        while (!simulation.done) simulation.step();
        if (${keeps}) kept.push(simulation);
      }`;
    return timed([process.execPath, '--input-type=module', '--eval', script]);
  };
  const peaks = (...runs) => runs.map(({ peakBytes }) => megabytes(peakBytes)).join(', ');
  const eight = Array.from({ length: 8 }, (_, k) => (k + 1) / 10);
  console.log(`A run estimated as ${megabytes(memoryOf(loadScenario('dam-break', { set: SHORT_RUN })))}:`);
  console.log(`  once and eight times in a sweep with one job: ${peaks(sweep(eight.slice(0, 1)), sweep(eight))}`);
  console.log(
    `  once, eight times, and all eight kept, in a loop: ${peaks(loop(1, false), loop(8, false), loop(8, true))}`,
  );
}

function length() {
  for (const options of [['--no-frames'], []]) {
    const [short, long] = [10, 100].map((end) =>
      inScratch(
        (out) =>
          timedPfem(['run', 'sloshing', '--out', out, '--set', 'spacing=0.04', '--set', `time.end=${end}`, ...options])
            .peakBytes,
      ),
    );
    console.log(
      `sloshing ${options[0] ?? 'with frames'}: ${megabytes(short)} for 10 s, ${megabytes(long)} for 100 s: ${(long / short).toFixed(2)} times`,
    );
  }
}

const PARTS = {
  water: () => blocks('water', undefined, ['400x400', '50x50x40']),
  viscous: () => blocks('viscous', SYRUP, ['300x300', '3000x30', '20x20x20', '50x50x5']),
  surfaces() {
    const items = 500_000;
    compare(`${items} triangles`, (folder) => hull(folder, items), { items, constant: BYTES_PER_TRIANGLE });
  },
  tables() {
    const rows = 2e6 - 1;
    compare(`${rows} rows of 2 values`, (folder) => shaken(folder, rows), {
      items: 2 * rows,
      constant: BYTES_PER_TABLE_VALUE,
    });
  },
  repeats,
  length,
};
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) PARTS[name]();
