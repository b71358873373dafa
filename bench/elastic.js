// What an elastic obstacle costs beside a fixed one, and the solver's iterations across materials.
import { median, runPfem } from './timed.js';

const FIXED = 'bodies.obstacle={name: obstacle, shape: {box: {min: [0.292, 0], max: [0.304, 0.08]}}}';
const perStep = ({ summary }) => (summary.solverIterations / summary.steps).toFixed(1);

// In turn, so that both meet the same machine.
const pairs = [0, 1, 2].map(() => ({
  fixed: runPfem('elastic-obstacle', ['probes=[]', FIXED]),
  elastic: runPfem('elastic-obstacle', ['probes=[]']),
}));
for (const [name, run] of Object.entries(pairs[0]))
  console.log(
    `${name} obstacle: ${median(pairs.map((pair) => pair[name].cpuSeconds)).toFixed(1)} s of CPU, ${run.summary.steps} steps, ${perStep(run)} iterations a step`,
  );
const ratio = median(pairs.map(({ fixed, elastic }) => elastic.cpuSeconds / fixed.cpuSeconds));
console.log(`The elastic one costs ${ratio.toFixed(2)} times as much, as the median of ${pairs.length} pairs.`);

console.log('Iterations a step, to 0.3 s');
for (const density of [20, 1000, 8000]) {
  const cells = [1e5, 1e7, 1e9, 2e11].map((young) => {
    const run = runPfem('elastic-obstacle', [
      'time.end=0.3',
      `bodies.obstacle.young=${young}`,
      `bodies.obstacle.density=${density}`,
    ]);
    return `E = ${young.toExponential()}: ${perStep(run).padStart(4)}`;
  });
  console.log(`  density ${String(density).padEnd(4)}  ${cells.join('   ')}`);
}
