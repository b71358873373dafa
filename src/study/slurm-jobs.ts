// The jobs that a sweep has submitted. An id alone names no job: each cluster counts its own, and counts again in time.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeJson } from '../run/folder.js';
import { InputError } from '../scenario/errors.js';
import { clusterOption, slurm, slurmIfAble } from './slurm-command.js';

export const NAME_PREFIX = 'pfem-';

/** What slurm/jobs.json holds. In older folders it has only the ids. */
export interface Jobs {
  readonly arrays: readonly string[];
  /** That which writes the table when the arrays have ended. */
  readonly collector?: string;
  /** If it is not the local one. */
  readonly cluster?: string | undefined;
  readonly name?: string;
  /** For each array, the folders of its tasks within the sweep's. */
  readonly runs?: readonly (readonly string[])[];
}

const jobsFile = (folder: string): string => join(folder, 'slurm', 'jobs.json');
const IF_GONE = "If the sweep's earlier jobs have ended, delete slurm/jobs.json in its folder.";

export function recordJobs(folder: string, jobs: Jobs): void {
  writeJson(jobsFile(folder), jobs);
}

export function lastJobs(folder: string): Jobs | undefined {
  if (!existsSync(jobsFile(folder))) return undefined;
  try {
    const jobs: Jobs = JSON.parse(readFileSync(jobsFile(folder), 'utf8'));
    return { ...jobs, arrays: jobs.arrays.map(String) };
  } catch (error) {
    throw new InputError(`Cannot read ${jobsFile(folder)}: ${(error as Error).message}. ${IF_GONE}`);
  }
}

/** Asking for the ids themselves fails once Slurm has forgotten them. */
export function ownJobs(): string[] {
  return ['--noheader', '--all', `--user=${process.getuid?.()}`];
}

/** Whether any task of the arrays is waiting or running. */
export function isQueued({ arrays, cluster, name }: Jobs): boolean {
  const listed = slurm('squeue', [...ownJobs(), '--format=%F %j'], {
    cluster,
    advice: `Check the cluster. ${IF_GONE}`,
  });
  return arrays.some((id) => `\n${listed}`.includes(`\n${id} ${name === undefined ? NAME_PREFIX : `${name}\n`}`));
}

/** Without a name it cannot be told from another job of its id, so it is left alone. */
function cancel({ cluster, name }: Jobs, ids: readonly string[], ...filters: string[]): void {
  if (name !== undefined && ids.length > 0)
    slurmIfAble('scancel', [`--user=${process.getuid?.()}`, `--name=${name}`, ...filters, ...ids], { cluster });
}

export function cancelArrays(jobs: Jobs): void {
  cancel(jobs, jobs.arrays);
}

/** For when this process writes the table itself. If it stays, it writes the same table once more. */
export function cancelCollector(jobs: Jobs): void {
  if (jobs.collector) cancel(jobs, [jobs.collector], '--state=PENDING');
}

/** For the user to type. */
export function commandToCancel({ arrays, collector, cluster }: Jobs): string {
  return ['scancel', ...clusterOption(cluster), ...arrays, ...(collector ? [collector] : [])].join(' ');
}

/** The arrays, in a message. */
export function arraysInWords({ arrays, cluster }: Jobs): string {
  return `${arrays.join(', ')}${cluster === undefined ? '' : ` on the cluster ${cluster}`}`;
}
