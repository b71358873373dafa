// Peak memory against the number of particles, which `pfem check` estimates from, and against the length of a run.
import { inScratch, megabytes, runPfem, timedPfem } from './timed.js';

for (const [scenario, end, spacings] of [['viscous-slump', 0.004, [0.0007, 0.0002]]]) {
  const [few, many] = spacings.map((spacing) =>
    runPfem(scenario, [`spacing=${spacing}`, `time.end=${end}`, `output.every=${end / 2}`]),
  );
  const each = (many.peakBytes - few.peakBytes) / (many.particles - few.particles);
  const points = [few, many].map(({ particles, peakBytes }) => `${megabytes(peakBytes)} at ${particles} particles`);
  console.log(`${scenario}: ${points.join(', ')}: ${(each / 1000).toFixed(1)} kB for each`);
}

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
