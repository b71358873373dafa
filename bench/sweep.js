// A sweep of twelve wedges with one job and with two.
import { inScratch, timedPfem } from './timed.js';
import { WEDGE_SWEEP } from './wedge-sweep.js';

const wall = (jobs, prefix) =>
  inScratch((out) => timedPfem([...WEDGE_SWEEP, '--out', out, '--jobs', jobs], prefix).wallSeconds);
const [pinned, one, two] = [wall('1', ['taskset', '-c', '0']), wall('1'), wall('2')];
console.log(`A sweep of 12 wedges takes ${two.toFixed(1)} s with two jobs:`);
console.log(`  ${(two / pinned).toFixed(2)} of the ${pinned.toFixed(1)} s on one core`);
console.log(
  `  ${(two / one).toFixed(2)} of the ${one.toFixed(1)} s with one job, whose compiler and collector may use the other core`,
);
