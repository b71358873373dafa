import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { makeFolder } from '../output/disk.js';
import { Lock } from '../run/lock.js';
import { usingFolder } from '../run/run.js';
import { InputError } from '../scenario/errors.js';
import { availableCores, availableMemory, memoryForRun } from '../scenario/machine.js';
import { collect } from '../study/collect.js';
import { checkSweep, layOut, type Plan, type PlannedRun, type Request, SWEEP_FILES } from '../study/plan.js';
import { runInPool } from '../study/pool.js';
import { sbatchOptions } from '../study/sbatch-options.js';
import { submit } from '../study/slurm.js';
import { explainEndings } from '../study/slurm-endings.js';
import { arraysInWords, cancelCollector, commandToCancel, isQueued, type Jobs, lastJobs } from '../study/slurm-jobs.js';
import { siteFor } from '../study/slurm-site.js';
import { convergenceTable } from '../study/sweep-page.js';
import { forgetFailure, isDone, outcomeOf } from '../study/task.js';
import { parseVariation } from '../study/variations.js';
import { duration, ProgressBar } from './progress.js';
import { EXIT, interruptionOf, type Terminal, table, warn } from './terminal.js';

interface Options {
  readonly vary: string[];
  readonly out: string;
  readonly set?: string[];
  readonly frames: boolean;
  readonly force?: boolean;
  readonly jobs?: number;
  readonly slurm?: boolean;
  readonly sbatch?: string[];
  readonly wait: boolean;
}

/** Slurm is asked how the jobs are doing after this share of the time so far, within limits. */
const POLL = { share: 0.05, leastSeconds: 1, mostSeconds: 60 };
/** The terminal shows this many rows of convergence, and this many failures. */
const MOST_LINES = 24;

export async function sweep(source: string, options: Options, terminal: Terminal): Promise<number> {
  const { out, set = [], frames, force = false, slurm, sbatch = [], wait } = options;
  if (!slurm && (sbatch.length > 0 || !wait))
    throw new InputError('--sbatch and --no-wait have no effect without --slurm. Add it.');
  const variations = options.vary.map(parseVariation);
  const site = slurm ? siteFor(sbatchOptions(sbatch)) : undefined;
  const request: Request = { source, set, variations, frames, force, limit: site?.limit ?? memoryForRun() };
  const { plan, warnings, changed } = await checkSweep(out, request);
  warn(terminal, warnings);
  warn(
    terminal,
    plan.runs.flatMap(({ invalid }) => (invalid ? [`a run is left out. ${invalid}`] : [])).slice(0, MOST_LINES),
  );

  const lock = await usingFolder(out, () => {
    makeFolder(out);
    return Lock.take(out);
  });
  try {
    const earlier = slurm ? lastJobs(out) : undefined;
    const bar = new ProgressBar(terminal.stderr);
    if (earlier && isQueued(earlier) && !wait)
      throw new InputError(
        `Slurm still has the jobs ${arraysInWords(earlier)} for ${out}. Wait for them, or cancel them: ${commandToCancel(earlier)}`,
      );
    const signal = interruptionOf(terminal);
    const watch = { out, plan, bar, signal, terminal };
    if (earlier && isQueued(earlier)) {
      terminal.stderr.write(`Waiting for the jobs ${arraysInWords(earlier)}, which Slurm still has.\n`);
      if (!(await waitFor(earlier, watch))) return EXIT.interrupted;
    }
    await layOut(out, request, plan, changed);
    const missing = missingRuns(out, plan);
    if (site && missing.length > 0) {
      for (const { folder } of missing) forgetFailure(join(out, folder));
      const onWarning = (warning: string): void => warn(terminal, [warning]);
      const jobs = submit(out, missing, { site, jobs: options.jobs, name: plan.name, all: plan.runs, onWarning });
      terminal.stderr.write(`Submitted ${missing.length} runs as the job arrays ${arraysInWords(jobs)}.\n`);
      if (!wait) {
        terminal.stdout.write(
          `The job ${jobs.collector} will write ${join(out, SWEEP_FILES.table)} when they have ended.\n`,
        );
        return EXIT.done;
      }
      if (!(await waitFor(jobs, watch))) return EXIT.interrupted;
    } else {
      await runHere(missing, options.jobs, watch);
    }
    return conclude(missing.length, watch);
  } finally {
    lock.release();
  }
}

interface Watch {
  readonly out: string;
  readonly plan: Plan;
  readonly bar: ProgressBar;
  readonly signal: AbortSignal;
  readonly terminal: Terminal;
}

/** The dearest come first, so that no core is left with a long one at the end. */
function missingRuns(out: string, { runs }: Plan): PlannedRun[] {
  return runs.filter(({ folder, invalid }) => !invalid && !isDone(join(out, folder))).sort((a, b) => b.cost - a.cost);
}

async function runHere(
  runs: readonly PlannedRun[],
  given: number | undefined,
  { out, bar, signal, terminal }: Watch,
): Promise<void> {
  const fit = Math.floor(availableMemory().bytes / runs.reduce((most, { memory }) => Math.max(most, memory), 1));
  const jobs = given ?? Math.max(1, Math.min(availableCores(), fit));
  const costs = new Map(runs.map(({ folder, cost }) => [join(out, folder), cost]));
  const total = runs.reduce((sum, { cost }) => sum + cost, 0);
  const going = new Map<string, number>();
  let [ended, spent] = [0, 0];
  const show = (): void => {
    const share = [...going.values()].reduce((sum, part) => sum + part, spent) / total;
    if (!signal.aborted)
      bar.show(
        ended === runs.length ? 1 : Math.min(0.999, share),
        `${ended} of ${runs.length} runs ended, ${going.size} going`,
      );
  };
  await runInPool([...costs.keys()], jobs, {
    signal,
    onWarning: (warning) => warn(terminal, [warning]),
    onProgress(folder, share) {
      going.set(folder, share * (costs.get(folder) ?? 0));
      show();
    },
    onEnd(folder) {
      going.delete(folder);
      ended++;
      spent += costs.get(folder) ?? 0;
      show();
    },
  }).finally(() => bar.end());
}

/** Returns whether they have ended. Ctrl-C stops only the waiting. */
async function waitFor(jobs: Jobs, { out, plan, bar, signal, terminal }: Watch): Promise<boolean> {
  const isComplete = ({ folder }: PlannedRun): boolean => outcomeOf(join(out, folder)).status === 'complete';
  let left = plan.runs;
  while (!signal.aborted && stillQueued(jobs)) {
    left = left.filter((run) => !isComplete(run));
    const complete = plan.runs.length - left.length;
    bar.show(complete / plan.runs.length, `${complete} of ${plan.runs.length} runs complete`);
    const seconds = Math.max(POLL.leastSeconds, Math.min(POLL.mostSeconds, POLL.share * bar.seconds));
    await setTimeout(1000 * seconds, undefined, { signal }).catch(() => {});
  }
  bar.end();
  if (signal.aborted) {
    terminal.stderr.write(`The jobs go on. To stop them: ${commandToCancel(jobs)}\n`);
    return false;
  }
  cancelCollector(jobs);
  explainEndings(out, jobs);
  return true;
}

/** A controller that does not answer for a while is no reason to give up. */
function stillQueued(jobs: Jobs): boolean {
  try {
    return isQueued(jobs);
  } catch {
    return true;
  }
}

function conclude(attempted: number, { out, bar, signal, terminal }: Watch): number {
  const { plan, results, convergence, doubts } = collect(out);
  const troubled = results.filter(({ status, note }) => note !== '' || (status !== 'complete' && !signal.aborted));
  for (const { values, status, note } of troubled.slice(0, MOST_LINES))
    terminal.stderr.write(
      `${plan.paths.map((path, k) => `${path}=${values[k].text}`).join(', ')}: ${status}. ${note}\n`,
    );
  if (convergence.length > 0) {
    const shown = convergence.toSorted((a, b) => Number(b.isProbe) - Number(a.isProbe)).slice(0, MOST_LINES);
    terminal.stdout.write(
      `Convergence, with all of it in ${join(out, SWEEP_FILES.convergence)}:\n${table(convergenceTable(shown), '  ')}`,
    );
    warn(terminal, doubts);
  }
  const complete = results.filter(({ status }) => status === 'complete').length;
  const earlier = results.filter(({ invalid }) => !invalid).length - attempted;
  terminal.stdout.write(
    `${complete} of ${results.length} runs are complete${earlier > 0 ? `, ${earlier} of them from before` : ''}. It took ${duration(bar.seconds)}. ` +
      `The peaks are in ${join(out, SWEEP_FILES.table)} and ${join(out, SWEEP_FILES.page)}\n`,
  );
  if (complete < results.length) terminal.stderr.write('The same command goes on with the others.\n');
  return signal.aborted ? EXIT.interrupted : complete < results.length ? EXIT.failed : EXIT.done;
}
