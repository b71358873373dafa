// How much faster than real time a standing wave runs.
import { median, runPfem, secondsInSteps } from './timed.js';

const END = 20;
const wave = ['spacing=0.025', `time.end=${END}`, 'fluids.water.below="0.5 + 0.01*cos(pi*x)"', 'output.every=0.2'];
const runs = Array.from({ length: 5 }, () => runPfem('sloshing', wave));
const show = (what, seconds) =>
  console.log(`  ${what}: ${seconds.toFixed(2)} s, or ${(END / seconds).toFixed(1)} times faster than real time`);

console.log(`Standing wave, spacing 0.025, ${END} s, as the median of ${runs.length} runs`);
show('the steps and probes', median(runs.map(({ summary }) => secondsInSteps(summary))));
show('the whole command', median(runs.map(({ wallSeconds }) => wallSeconds)));
