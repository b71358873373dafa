// A sweep as job arrays. The folder, Node and pfem must be at the same paths on every node.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeJson, writeWhole } from '../run/folder.js';
import { InputError } from '../scenario/errors.js';

const PROGRAM = fileURLToPath(new URL('./slurm-task.js', import.meta.url));
/** The command comes as arguments, so that no path has to be quoted for a shell. With exec, Slurm's signals reach it. */
const SCRIPT = '#!/bin/sh\nexec "$@"\n';
const OWN_OPTIONS = /^(-a|--array(=|$)|--wrap(=|$)|-W$|--wait$|--test-only$)/;

/** The ids of what was last submitted. */
export interface Jobs {
  readonly arrays: readonly string[];
  /** That which writes the table when the arrays have ended. */
  readonly collector?: string;
}

export interface Submission {
  /** Options of sbatch. */
  readonly options: readonly string[];
  /** The most tasks at a time. */
  readonly jobs?: number | undefined;
  readonly name: string;
}

function slurm(command: string, args: readonly string[], input?: string): string {
  try {
    return execFileSync(command, args, { encoding: 'utf8', input, stdio: 'pipe', maxBuffer: 1e8 });
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    throw new InputError(
      code === 'ENOENT'
        ? `--slurm needs ${command} on the PATH. Run it on a login node of the cluster.`
        : `${command} failed: ${stderr?.trim() || message}\nCheck the cluster, and the options given with --sbatch.`,
    );
  }
}

/** Each text may hold several options, as in "-p short --time=10". */
export function sbatchOptions(texts: readonly string[]): string[] {
  const options = texts
    .flatMap((text) => text.trim().split(/\s+(?=--?[a-zA-Z])/))
    .flatMap((option) => /^(-[\w-]+)\s+(.*)$/s.exec(option)?.slice(1) ?? option);
  const stray = texts.find((text) => !text.trim().startsWith('-'));
  if (stray !== undefined)
    throw new InputError(`--sbatch ${stray}: is no option of sbatch. Write it like --sbatch=--partition=short.`);
  const own = options.find((option) => OWN_OPTIONS.test(option));
  if (own) throw new InputError(`--sbatch ${own}: pfem makes the arrays and waits for them itself. Leave it out.`);
  return options;
}

/** The most tasks in one array. */
export function arraySize(): number {
  const config = slurm('scontrol', ['show', 'config']);
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /\bmax_array_tasks=(\d+)/].map((pattern) =>
    Number(pattern.exec(config)?.[1] ?? Infinity),
  );
  const size = Math.min(...limits);
  if (size >= 1) return size;
  throw new InputError(
    'This cluster allows no job arrays: its MaxArraySize is 0. Run the sweep without --slurm, inside one job.',
  );
}

const jobsFile = (folder: string): string => join(folder, 'slurm', 'jobs.json');

/** `runs` are folders within the sweep's. If any part cannot be submitted, none stays. */
export function submit(folder: string, runs: readonly string[], { options, jobs, name }: Submission): Jobs {
  const logs = resolve(folder, 'slurm');
  const size = Math.min(arraySize(), runs.length);
  mkdirSync(logs, { recursive: true });
  const list = join(logs, `runs-${randomBytes(4).toString('hex')}.json`);
  writeJson(list, runs);
  writeWhole(join(logs, 'job.sh'), SCRIPT);
  // The log's name is a pattern, in which % is special.
  const log = (pattern: string): string => `--output=${join(logs.replaceAll('%', '%%'), pattern)}`;
  const sbatch = (defaults: readonly string[], own: readonly string[], ...args: string[]): string => {
    const command = [join(logs, 'job.sh'), process.execPath, PROGRAM, resolve(folder), ...args];
    const all = [
      `--job-name=pfem-${name}`,
      '--requeue',
      '--open-mode=append',
      ...defaults,
      ...options,
      ...own,
      '--parsable',
    ];
    return slurm('sbatch', [...all, ...command])
      .trim()
      .split(';')[0];
  };

  const arrays: string[] = [];
  try {
    for (let first = 0; first < runs.length; first += size) {
      const array = `--array=0-${Math.min(size, runs.length - first) - 1}${jobs ? `%${jobs}` : ''}`;
      // Slurm limits the tasks of each array alone, so under a limit the arrays take turns.
      const turn = jobs && arrays.length > 0 ? [`--dependency=afterany:${arrays.at(-1)}`] : [];
      arrays.push(sbatch([log('%A_%a.log')], [array, ...turn], list, String(first)));
    }
    const submitted = { arrays, collector: sbatch([log('%j.log')], [`--dependency=afterany:${arrays.join(':')}`]) };
    writeJson(jobsFile(folder), submitted);
    return submitted;
  } catch (error) {
    if (arrays.length > 0) slurm('scancel', arrays);
    throw error;
  }
}

export function lastJobs(folder: string): Jobs | undefined {
  return existsSync(jobsFile(folder)) ? JSON.parse(readFileSync(jobsFile(folder), 'utf8')) : undefined;
}

/** Whether any task of the arrays is waiting or running. Asking for the ids themselves fails once Slurm has forgotten them. */
export function isQueued({ arrays }: Jobs): boolean {
  const queued = slurm('squeue', ['--noheader', '--all', `--user=${process.getuid?.()}`, '--format=%F']).split(/\s+/);
  return arrays.some((id) => queued.includes(id));
}

/** For when this process has written the table itself. */
export function cancelCollector({ collector }: Jobs): void {
  try {
    if (collector) slurm('scancel', ['--quiet', '--state=PENDING', collector]);
  } catch {
    // It then writes the same table once more.
  }
}
