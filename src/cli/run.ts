import { doubtsAbout } from '../report/run-report.js';
import { defaultFolder } from '../run/folder.js';
import { findingsOf } from '../run/report.js';
import { runScenario } from '../run/run.js';
import { StoredRun } from '../run/stored-run.js';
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

/** One for the steps, and one for the frames. */
const THREADS_USED = 2;

export async function run(source: string, { set, ...options }: Options, terminal: Terminal): Promise<number> {
  const scenario = loadScenario(source, { set });
  const out = options.out ?? defaultFolder(scenario.name);
  warn(terminal, scenario.warnings);
  if (options.threads !== undefined && options.threads > THREADS_USED)
    warn(terminal, [`--threads ${options.threads} allows more threads than a run uses, which is two.`]);

  const interruption = new AbortController();
  terminal.onInterrupt(() => interruption.abort());
  const bar = new ProgressBar(terminal.stderr);
  const summary = await runScenario(scenario, {
    ...options,
    out,
    signal: interruption.signal,
    onProgress: ({ time, steps }) => bar.show(time / scenario.end, `t = ${time.toPrecision(3)} s  step ${steps}`),
  }).finally(() => bar.end());

  warn(terminal, doubtsAbout(findingsOf(new StoredRun(out))));
  const reached = `${brief(summary.time)} s in ${summary.steps} steps`;
  if (summary.status === 'complete') {
    terminal.stdout.write(`Simulated ${reached}, which took ${duration(bar.seconds)}. The results are in ${out}\n`);
    return EXIT.done;
  }
  const what = summary.status === 'failed' ? `The run failed. ${summary.error}` : 'The run was interrupted.';
  terminal.stderr.write(`${what}\nThe results up to ${reached} are in ${out}\n`);
  return EXIT[summary.status];
}
