// A task that Slurm kills cannot say why. Slurm says so in the task's log, and for some minutes in its queue.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { slurmIfAble } from './slurm-command.js';
import { type Jobs, ownJobs } from './slurm-jobs.js';
import { noteFailure, outcomeOf, type Status } from './task.js';

interface Ending {
  readonly state: string;
  readonly logged: RegExp;
  /** A run that has heard the signal, and left a checkpoint, has failed only if it would fail again. */
  readonly of: readonly Status[];
  readonly reason: string;
}

const ENDINGS: readonly Ending[] = [
  {
    state: 'OUT_OF_MEMORY',
    logged: /oom[-_]kill|exceeded (job |step )?(virtual )?memory limit|heap out of memory/i,
    of: ['unfinished', 'interrupted'],
    reason: 'Its task was killed for using more memory than Slurm gave it. Ask for more with --sbatch=--mem=SIZE.',
  },
  {
    state: 'TIMEOUT',
    logged: /DUE TO TIME LIMIT/,
    of: ['unfinished'],
    reason: 'Its task was killed at the time limit, within a step. Ask for more with --sbatch=--time=MINUTES.',
  },
  {
    state: 'NODE_FAIL',
    logged: /DUE TO NODE FAILURE/,
    of: ['unfinished'],
    reason: 'The node of its task failed.',
  },
];

/** Gives a reason to each run whose task was killed. */
export function explainEndings(sweep: string, { arrays, runs = [], cluster }: Jobs): void {
  let states: Set<string> | undefined;
  for (const [k, folders] of runs.entries()) {
    for (const [index, folder] of folders.entries()) {
      const { status } = outcomeOf(join(sweep, folder));
      if (status === 'complete' || status === 'failed') continue;
      states ??= new Set(
        slurmIfAble('squeue', [...ownJobs(), '--array', '--states=all', '--format=%F_%K %T'], { cluster }).split('\n'),
      );
      const task = `${arrays[k]}_${index}`;
      const file = join(sweep, 'slurm', `${task}.log`);
      const log = existsSync(file) ? readFileSync(file, 'utf8') : '';
      const ending = ENDINGS.find(({ state, logged }) => states?.has(`${task} ${state}`) || logged.test(log));
      if (ending?.of.includes(status)) noteFailure(join(sweep, folder), ending.reason);
    }
  }
}
