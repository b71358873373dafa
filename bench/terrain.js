// A terrain of 1000 by 1000 cells: the cost of checking it, and that of a step against the same ground in 50 by 50.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratch, MACHINE, megabytes, runPfem, secondsInSteps, timedPfem } from './timed.js';

const [SIDE, EAST, NORTH] = [1000, 612_000, 5_148_000];

/** A valley with hills on its sides, and a survey's noise of 0.1 m. */
function heightAt(x, y) {
  const across = (y - 500 - 60 * Math.sin(x / 110)) / 170;
  const hills = 9 * Math.sin(x / 47) * Math.sin(y / 39);
  const noise = 0.1 * Math.sin(x * x + Math.E * y * y);
  return 800 - 0.03 * x + 70 * Math.exp(-x / 50) + (90 + hills) * (1 - Math.exp(-across * across)) + noise;
}

function written(folder, count, format) {
  const cell = SIDE / count;
  const places = Array.from({ length: count }, (_, k) => cell * (k + 0.5));
  const rows = places.toReversed().map((y) => places.map((x) => [EAST + x, NORTH + y, heightAt(x, y).toFixed(2)]));
  const header = `ncols ${count}\nnrows ${count}\nxllcorner ${EAST}\nyllcorner ${NORTH}\ncellsize ${cell}\n`;
  const terrain = join(folder, `${count}.${format}`);
  writeFileSync(
    terrain,
    format === 'asc'
      ? header + rows.map((row) => row.map(([, , z]) => z).join(' ')).join('\n')
      : rows.flatMap((row) => row.map((point) => point.join(' '))).join('\n'),
  );
  const reservoir = { box: { min: [EAST + 10, NORTH + 200, 0], max: [EAST + 300, NORTH + 800, 830] } };
  const scenario = join(folder, `${count}-${format}.json`);
  writeFileSync(
    scenario,
    JSON.stringify({
      space: '3d',
      spacing: 5,
      time: { end: 8 },
      output: { every: 8 },
      fluids: [{ shape: reservoir }],
      bodies: [{ shape: { terrain } }],
    }),
  );
  return scenario;
}

console.log(`A terrain of 1000 by 1000 cells, on ${MACHINE}`);
inScratch((folder) => {
  const [fine, rows, coarse] = [written(folder, 1000, 'asc'), written(folder, 1000, 'xyz'), written(folder, 50, 'asc')];
  for (const [name, scenario] of Object.entries({ 'an ESRI grid': fine, 'x y z rows': rows })) {
    const { cpuSeconds, peakBytes, output } = timedPfem(['check', scenario]);
    const [triangles] = /\d+ triangles/.exec(output);
    console.log(`  check, as ${name}: ${cpuSeconds.toFixed(1)} s of CPU, ${megabytes(peakBytes)}, ${triangles}`);
  }
  const [detailed, plain] = [fine, coarse].map((scenario) => {
    const { summary, particles } = runPfem(scenario);
    return secondsInSteps(summary) / summary.steps / particles;
  });
  console.log(`  a step costs ${(detailed / plain).toFixed(2)} times what it does on 50 by 50 cells`);
});
