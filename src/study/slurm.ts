// Submits a sweep as job arrays. The folder, Node and pfem must be at the same paths on every node.
import { randomBytes } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeJson, writeWhole } from '../run/folder.js';
import { InputError } from '../scenario/errors.js';
import { MEBIBYTE } from '../scenario/machine.js';
import type { PlannedRun } from './plan.js';
import { valueIn, wordOf } from './sbatch-options.js';
import { clusterOption, slurm } from './slurm-command.js';
import { cancelArrays, type Jobs, NAME_PREFIX, recordJobs } from './slurm-jobs.js';
import type { Site } from './slurm-site.js';

const PROGRAM = fileURLToPath(new URL('./slurm-task.js', import.meta.url));
/** The command comes as arguments, so that no path has to be quoted for a shell. With exec, Slurm's signals reach it. */
const SCRIPT = '#!/bin/sh\nexec "$@"\n';

/** A task asks for more than the estimate, since splashes add particles and a kill costs more than a wait. */
const MARGIN = { factor: 1.5, bytes: 300e6 };
/** The collector only reads the runs' scenarios and series. Slurm may shorten its time to fit the partition. */
const COLLECTOR = { mostBytes: 4e9, minutes: 10, minutesPerRun: 0.1, leastMinutes: 5 };
/** What a run may need, and the collector does not. */
const FOR_RUNS = {
  options: /^(exclusive|time|mem|cpus-per|mincpus|ntasks|nodes$|gpu|gres|licenses|tmp|signal|hold)/,
  variables: /^SBATCH_(EXCLUSIVE|TIMELIMIT|MEM_|CPUS_PER|GPU|GRES|SIGNAL)/,
};

export interface Submission {
  readonly site: Site;
  /** The most tasks at a time. */
  readonly jobs?: number | undefined;
  readonly name: string;
  /** All the runs of the sweep, which the collector reads. */
  readonly all: readonly PlannedRun[];
  onWarning(warning: string): void;
}

/** If any part cannot be submitted, none stays. */
export function submit(folder: string, runs: readonly PlannedRun[], submission: Submission): Jobs {
  const { site, jobs: limit } = submission;
  const submitter = new Submitter(folder, submission);
  const folders = runs.map((run) => run.folder);
  const list = join(submitter.logs, `runs-${randomBytes(4).toString('hex')}.json`);
  writeJson(list, folders);

  const arrays: string[] = [];
  const parts: string[][] = [];
  const submitted = (): Jobs => ({ arrays, cluster: submitter.cluster, name: submitter.name, runs: parts });
  try {
    for (let first = 0; first < runs.length; first += site.arraySize) {
      const part = runs.slice(first, first + site.arraySize);
      const array = `--array=0-${part.length - 1}${limit ? `%${limit}` : ''}`;
      // Slurm limits the tasks of each array alone, so under a limit the arrays take turns.
      const turn = limit && arrays.length > 0 ? [`--dependency=afterany:${arrays.at(-1)}`] : [];
      arrays.push(submitter.array(part, [array, ...turn], [list, String(first)]));
      parts.push(part.map((run) => run.folder));
    }
    const jobs = { ...submitted(), collector: submitter.collector(arrays) };
    recordJobs(folder, jobs);
    return jobs;
  } catch (error) {
    cancelArrays(submitted());
    throw error;
  }
}

class Submitter {
  readonly logs: string;
  readonly name: string;
  /** That which took the first job. The rest must follow it there, for one waits for another. */
  cluster: string | undefined;
  private asksForMemory = true;

  constructor(
    private readonly folder: string,
    private readonly submission: Submission,
  ) {
    this.logs = resolve(folder, 'slurm');
    this.name = valueIn(submission.site.options, 'job-name') || `${NAME_PREFIX}${submission.name}`.trim();
    mkdirSync(this.logs, { recursive: true });
    writeWhole(join(this.logs, 'job.sh'), SCRIPT);
  }

  array(runs: readonly PlannedRun[], own: readonly string[], args: readonly string[]): string {
    const { site, onWarning } = this.submission;
    const options = [this.log('%A_%a.log'), ...site.options.map(wordOf), ...own];
    const memory = site.isMemoryGiven ? [] : this.memoryFor(runs, Infinity);
    const plainly = (): string => this.idIn(this.sbatch(options, args));
    if (memory.length === 0) return plainly();
    const printed = unlessRefused(() => this.sbatch([...memory, ...options], args));
    if (printed !== undefined) return this.idIn(printed);
    // Some clusters hand out only whole nodes, or are not told what their nodes have.
    const id = plainly();
    this.asksForMemory = false;
    onWarning(`the cluster refuses ${memory[0]}, so the tasks get its default memory.`);
    return id;
  }

  collector(arrays: readonly string[]): string {
    const { site, all } = this.submission;
    const around = (options: readonly string[]): string[] => [
      this.log('%j.log'),
      ...options,
      `--dependency=afterany:${arrays.join(':')}`,
    ];
    const modest = [
      ...site.options.filter(({ name }) => !FOR_RUNS.options.test(name)).map(wordOf),
      ...this.memoryFor(all, COLLECTOR.mostBytes),
      `--time=${Math.ceil(COLLECTOR.minutes + COLLECTOR.minutesPerRun * all.length)}`,
      `--time-min=${COLLECTOR.leastMinutes}`,
    ];
    // A partition may take only jobs like the runs, as one does that insists on a GPU.
    return this.idIn(
      unlessRefused(() => this.sbatch(around(modest), [], FOR_RUNS.variables)) ??
        this.sbatch(around(site.options.map(wordOf)), []),
    );
  }

  private memoryFor(runs: readonly PlannedRun[], most: number): string[] {
    const estimate = Math.max(...runs.map(({ memory }) => memory));
    const bytes = Math.min(MARGIN.factor * estimate + MARGIN.bytes, most, this.submission.site.nodeMemory);
    return this.asksForMemory ? [`--mem=${Math.floor(bytes / MEBIBYTE)}M`] : [];
  }

  /** The log's name is a pattern, in which % is special. */
  private log(pattern: string): string {
    return `--output=${join(this.logs.replaceAll('%', '%%'), pattern)}`;
  }

  private sbatch(options: readonly string[], args: readonly string[], without?: RegExp): string {
    const last = [...clusterOption(this.cluster), `--job-name=${this.name}`, '--parsable'];
    const command = [join(this.logs, 'job.sh'), process.execPath, PROGRAM, resolve(this.folder), ...args];
    return slurm('sbatch', ['--requeue', '--open-mode=append', ...options, ...last, ...command], { without });
  }

  /** A site's wrapper of sbatch may print more than `id` or `id;cluster`. */
  private idIn(printed: string): string {
    const [, id, cluster] = [...printed.matchAll(/^(\d+)(?:;([\w.-]+))?\s*$/gm)].at(-1) ?? [];
    if (id === undefined)
      throw new InputError(
        `sbatch printed "${printed.trim()}", and no job id, so pfem cannot follow the job. If squeue lists one called ${this.name}, cancel it. Then check the options given with --sbatch.`,
      );
    this.cluster ??= cluster;
    return id;
  }
}

/** A controller that has not answered may have taken the job all the same, so that is no refusal. */
function unlessRefused(sbatch: () => string): string | undefined {
  try {
    return sbatch();
  } catch (error) {
    if (/timed out|unable to contact/i.test((error as Error).message)) throw error;
    return undefined;
  }
}
