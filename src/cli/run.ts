import { defaultFolder } from '../run/folder.js';
import { runScenario } from '../run/run.js';
import type { RunSummary } from '../run/summary.js';
import { brief } from '../scenario/errors.js';
import { loadScenario } from '../scenario/load.js';
import { duration, ProgressBar } from './progress.js';
import { EXIT, type Terminal, warn } from './terminal.js';

interface Options {
  readonly out?: string;
  readonly set?: string[];
  readonly frames: boolean;
  readonly threads?: number;
  readonly force?: boolean;
}

/** A run whose volume was off by more than this share, before correction, is too coarse to trust in detail. */
const DOUBTFUL_VOLUME_ERROR = 0.05;

export async function run(
  source: string,
  { set, threads = 1, ...options }: Options,
  terminal: Terminal,
): Promise<number> {
  const scenario = loadScenario(source, { set });
  const out = options.out ?? defaultFolder(scenario.name);
  warn(terminal, scenario.warnings);
  if (threads > 1) warn(terminal, [`--threads ${threads} allows more threads than a run uses, which is one.`]);

  const interruption = new AbortController();
  terminal.onInterrupt(() => interruption.abort());
  const bar = new ProgressBar(terminal.stderr);
  const summary = await runScenario(scenario, {
    ...options,
    out,
    signal: interruption.signal,
    onProgress: ({ time, steps }) => bar.show(time / scenario.end, `t = ${time.toPrecision(3)} s  step ${steps}`),
  }).finally(() => bar.end());

  warn(terminal, doubtsAbout(summary));
  const reached = `${brief(summary.time)} s in ${summary.steps} steps`;
  if (summary.status === 'complete') {
    terminal.stdout.write(`Simulated ${reached}, which took ${duration(bar.seconds)}. The results are in ${out}\n`);
    return EXIT.done;
  }
  const what = summary.status === 'failed' ? `The run failed. ${summary.error}` : 'The run was interrupted.';
  terminal.stderr.write(`${what}\nThe results up to ${reached} are in ${out}\n`);
  return EXIT[summary.status];
}

function doubtsAbout({ volume }: RunSummary): string[] {
  const error = Math.abs(volume.remeshing / volume.initial);
  if (!(error > DOUBTFUL_VOLUME_ERROR)) return [];
  return [`remeshing changed the volume by ${brief(100 * error)} % before any correction. Use a finer spacing.`];
}
