// The speed and memory of drawing, and what it adds to a run.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratch, median, megabytes, timedPfem } from './timed.js';

const ONE_CORE = ['taskset', '-c', '0'];
const PAIRS = 3;

inScratch((scratch) => {
  const run = join(scratch, 'run');
  timedPfem(['run', 'sloshing', '--no-frames', '--out', run, '--set', 'spacing=0.01', '--set', 'output.every=0.01']);
  const particles = readFileSync(join(run, 'series.csv'), 'utf8').split('\n')[1].split(',')[1];
  console.log(`Drawing ${particles} particles at 1280 × 720 on one core, with start-up and the survey:`);
  for (const [kind, options] of Object.entries({
    PNG: [],
    GIF: ['--video', join(scratch, 'film.gif')],
    MP4: ['--video', join(scratch, 'film.mp4')],
  })) {
    const [few, many] = [1, 10].map((end) =>
      timedPfem(['render', run, '--size', '1280x720', '--to', String(end), ...options], ONE_CORE),
    );
    const memory = `${megabytes(few.peakBytes)} for 101 frames, ${megabytes(many.peakBytes)} for 1001`;
    console.log(`  ${kind}: ${(1001 / many.wallSeconds).toFixed(0)} frames a second; ${memory}`);
  }

  for (const spacing of [0.00365, 0.0073]) {
    const wall = (...options) =>
      timedPfem(['run', 'dam-break', '--force', '--out', run, '--set', `spacing=${spacing}`, ...options]).wallSeconds;
    const pairs = Array.from({ length: PAIRS }, () => [wall(), wall('--no-frames')]);
    const [drawn, bare] = [0, 1].map((k) => median(pairs.map((pair) => pair[k])));
    const times = `${drawn.toFixed(1)} s with frames and report, ${bare.toFixed(1)} s without`;
    console.log(`dam-break at spacing ${spacing}: ${times}: ${(100 * (drawn / bare - 1)).toFixed(0)} % more`);
  }
});
