// How long the quick commands take, beside the time that Node takes to do nothing.
import { MACHINE, median, timed, timedPfem } from './timed.js';

const RUNS = 9;

const secondsOf = (run) => median(Array.from({ length: RUNS }, () => run().wallSeconds)).toFixed(2);

console.log(`Start-up, as the median wall time of ${RUNS} runs, on ${MACHINE}`);
for (const args of [['--help'], ['check', 'dam-break']])
  console.log(`  pfem ${args.join(' ')}: ${secondsOf(() => timedPfem(args))} s`);
console.log(`  Node alone: ${secondsOf(() => timed([process.execPath, '-e', '0']))} s`);
