import { remarksOn } from '../report/run-report.js';
import type { Controls } from '../run/drive.js';
import { defaultFolder } from '../run/folder.js';
import { restrainHeap } from '../run/heap.js';
import { findingsOf } from '../run/report.js';
import { resumeRun } from '../run/resume.js';
import { runScenario } from '../run/run.js';
import { StoredRun } from '../run/stored-run.js';
import type { RunSummary } from '../run/summary.js';
import { brief } from '../scenario/errors.js';
import { loadScenario } from '../scenario/load.js';
import { duration, ProgressBar } from './progress.js';
import { EXIT, type Terminal, warn } from './terminal.js';

interface RunOptions {
  readonly out?: string;
  readonly set?: string[];
  readonly frames: boolean;
  readonly threads?: number;
  readonly force?: boolean;
}

export function run(source: string, { set, ...options }: RunOptions, terminal: Terminal): Promise<number> {
  const scenario = loadScenario(source, { set });
  const out = options.out ?? defaultFolder(scenario.name);
  warn(terminal, scenario.warnings);
  const start = (controls: Controls): Promise<RunSummary> => runScenario(scenario, { ...options, out, ...controls });
  return watch(out, options.threads, terminal, start, scenario.warnings.length);
}

export function resume(
  folder: string,
  { end, threads }: { end?: number; threads?: number },
  terminal: Terminal,
): Promise<number> {
  const onWarning = (warning: string): void => warn(terminal, [warning]);
  return watch(folder, threads, terminal, (controls) => resumeRun(folder, { end, onWarning, ...controls }));
}

/** Shows a run's progress and how it ends, and returns the exit code. Its first few warnings may have been `shown` already. */
async function watch(
  folder: string,
  threads: number | undefined,
  terminal: Terminal,
  start: (controls: Controls) => Promise<RunSummary>,
  shown = 0,
): Promise<number> {
  const bar = new ProgressBar(terminal.stderr);
  const interruption = new AbortController();
  let stepped = false;
  const summary = await start({
    threads,
    signal: interruption.signal,
    // Until then Ctrl-C just ends the process, which has written nothing.
    hearCtrlC: () => terminal.onInterrupt(() => interruption.abort()),
    onProgress({ time, steps, stepper }) {
      stepped = true;
      restrainHeap();
      bar.show(time / stepper.model.end, `t = ${time.toPrecision(3)} s  step ${steps}`);
    },
  }).finally(() => bar.end());

  const reached = `${brief(summary.time)} s in ${summary.steps} steps`;
  warn(terminal, summary.warnings.slice(shown));
  if (summary.status === 'complete') {
    warn(terminal, remarksOn(findingsOf(new StoredRun(folder))));
    terminal.stdout.write(
      stepped
        ? `Simulated ${reached}, which took ${duration(bar.seconds)}. The results are in ${folder}\n`
        : `The run in ${folder} is complete, at ${reached}. To go further, add --end TIME.\n`,
    );
    return EXIT.done;
  }
  const what =
    summary.status === 'failed'
      ? `The run failed. ${summary.error}`
      : 'The run was interrupted. pfem resume goes on with it.';
  terminal.stderr.write(`${what}\nThe results up to ${reached} are in ${folder}\n`);
  return EXIT[summary.status];
}
