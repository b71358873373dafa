// The 30° wedge, to a depth of 50 fine spacings.
import { runPfem } from './timed.js';

const { cpuSeconds, summary } = runPfem('wedge-entry');
console.log(`wedge-entry: ${cpuSeconds.toFixed(1)} s of CPU, ${summary.steps} steps`);
