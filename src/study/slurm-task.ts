// What Slurm runs. Given a list of runs and where its array starts in it, it does one. Otherwise it writes the table.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { followLauncher, relaunch } from '../run/relaunch.js';
import { isFrugal, needsFrugalFlag } from '../scenario/address-space.js';
import { collect } from './collect.js';
import { explainEndings } from './slurm-endings.js';
import { lastJobs } from './slurm-jobs.js';
import { doTask, outcomeOf } from './task.js';

async function doRun(folder: string): Promise<number> {
  // Slurm sends SIGTERM before it requeues a task, or ends it at its time limit.
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stop.abort());
  const onStart = (time: number): void => console.log(`${folder}: starting from ${time} s`);
  await doTask(folder, { signal: stop.signal, onStart, onWarning: (warning) => console.log(`Warning: ${warning}`) });
  const { status, error = '' } = outcomeOf(folder);
  console.log(`${folder}: ${status}. ${error}`);
  return status === 'complete' ? 0 : 1;
}

const [sweep, list, first] = process.argv.slice(2);
followLauncher();
if (!isFrugal() && needsFrugalFlag()) {
  process.exitCode = await relaunch();
} else if (list === undefined) {
  explainEndings(sweep, lastJobs(sweep) ?? { arrays: [] });
  collect(sweep);
} else {
  const runs: string[] = JSON.parse(readFileSync(list, 'utf8'));
  process.exitCode = await doRun(join(sweep, runs[Number(first) + Number(process.env.SLURM_ARRAY_TASK_ID)]));
}
