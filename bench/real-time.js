// How much faster than real time a standing wave runs, from the start of the command to its end.
import { median, runPfem } from './timed.js';

const END = 20;
const wave = ['spacing=0.025', `time.end=${END}`, 'fluids.water.below="0.5 + 0.01*cos(pi*x)"', 'output.every=0.2'];
const seconds = median([0, 1, 2].map(() => runPfem('sloshing', wave).wallSeconds));
console.log(
  `Standing wave, spacing 0.025, ${END} s: ${seconds.toFixed(2)} s, or ${(END / seconds).toFixed(1)} times faster than real time`,
);
