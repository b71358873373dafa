// One run of a sweep, as a process of the pool or a task of Slurm does it.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { FILES, writeWhole } from '../run/folder.js';
import { restrainHeap } from '../run/heap.js';
import { BusyError } from '../run/lock.js';
import { type ResumeOptions, resumeRun } from '../run/resume.js';
import { readRecord, readSummary } from '../run/stored-run.js';

/** Says why a run failed, where it could not say so in a summary. */
const FAILURE = 'failure.txt';
const RETRY_MS = 500;

export type Status = 'complete' | 'interrupted' | 'failed' | 'unfinished';

export function outcomeOf(folder: string): { status: Status; error?: string | undefined } {
  const failure = join(folder, FAILURE);
  if (existsSync(failure)) return { status: 'failed', error: readFileSync(failure, 'utf8').trim() };
  const summary = readSummary(folder);
  return { status: summary?.status ?? 'unfinished', error: summary?.error };
}

export function isDone(folder: string): boolean {
  return (
    outcomeOf(folder).status === 'complete' && (!readRecord(folder).frames || existsSync(join(folder, FILES.report)))
  );
}

export function forgetFailure(folder: string): void {
  rmSync(join(folder, FAILURE), { force: true });
}

export function noteFailure(folder: string, reason: string): void {
  try {
    writeWhole(join(folder, FAILURE), `${reason}\n`);
  } catch {
    // On a full disk the run counts as unfinished, and is tried again.
  }
}

/** It waits for a process that still holds the folder, as its own last attempt may for a moment. */
export async function doTask(folder: string, options: ResumeOptions): Promise<void> {
  while (!options.signal?.aborted) {
    try {
      forgetFailure(folder);
      await resumeRun(folder, {
        ...options,
        threads: 1,
        onProgress(simulation) {
          restrainHeap();
          options.onProgress?.(simulation);
        },
      });
      return;
    } catch (error) {
      if (!(error instanceof BusyError)) return noteFailure(folder, (error as Error).message);
      await setTimeout(RETRY_MS);
    }
  }
}
