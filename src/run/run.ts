import { join } from 'node:path';
import { makeFolder, reasonOf } from '../output/disk.js';
import { InputError } from '../scenario/errors.js';
import type { Resolved } from '../scenario/resolve.js';
import type { Scenario } from '../simulation/model.js';
import { Simulation } from '../simulation/simulation.js';
import { VERSION } from '../version.js';
import { type Controls, drive } from './drive.js';
import { defaultFolder, FILES, FORMAT_VERSION, filesOfRun, removeAll, writeJson } from './folder.js';
import { Lock, refuseIfBusy } from './lock.js';
import { holdsRun, type RunRecord } from './stored-run.js';
import type { RunSummary } from './summary.js';

export interface RunOptions extends Controls {
  /** The folder for the results. `out/NAME` by default. */
  readonly out?: string;
  /** Whether to draw PNG frames and write report.html. True by default. */
  readonly frames?: boolean;
  /** Whether to replace a run that the folder holds. */
  readonly force?: boolean;
}

/**
 * Runs a scenario and streams its results to a folder. A run that fails or is interrupted keeps what
 * it has written, and says so in the `status` of its summary. Bad input throws an `InputError`.
 */
export async function runScenario(scenario: Scenario, options: RunOptions = {}): Promise<RunSummary> {
  const { out: folder = defaultFolder(scenario.name), frames = true, force = false } = options;
  const cpuBefore = process.cpuUsage();
  refuseIfBusy(folder);
  await usingFolder(folder, () => refuseToOverwrite(folder, force));
  // An earlier run is removed only once the new one is known to start.
  const simulation = new Simulation(scenario);
  const { lock, record } = await claimFolder(folder, scenario, frames, force);
  try {
    return await drive({ folder, lock, record, scenario, simulation, cpuBefore }, options);
  } finally {
    lock.release();
  }
}

/** Makes a folder that of a run which has yet to take its first step. The caller must release the lock. */
export function claimFolder(
  folder: string,
  scenario: Scenario,
  frames: boolean,
  force: boolean,
): Promise<{ lock: Lock; record: RunRecord }> {
  return usingFolder(folder, async () => {
    makeFolder(folder);
    const lock = await Lock.take(folder);
    try {
      refuseToOverwrite(folder, force);
      removeAll(folder, filesOfRun(folder));
      const record = {
        formatVersion: FORMAT_VERSION,
        version: VERSION,
        frames,
        warnings: scenario.warnings,
        scenario: scenario.resolved as Resolved,
      };
      writeJson(join(folder, FILES.run), record);
      return { lock, record };
    } catch (error) {
      lock.release();
      throw error;
    }
  });
}

function refuseToOverwrite(folder: string, force: boolean): void {
  const [file] = filesOfRun(folder).filter((name) => !name.endsWith('.partial'));
  if (file === undefined) return;
  if (!holdsRun(folder))
    throw new InputError(
      `${join(folder, file)} would be overwritten, and no run of pfem wrote it. Move it, or choose another folder with --out.`,
    );
  if (!force)
    throw new InputError(
      `${folder} already holds a run. Go on with it by pfem resume, add --force to replace it, or choose another folder with --out.`,
    );
}

/** Turns the file system's refusals into bad input. */
export async function usingFolder<T>(folder: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall === undefined) throw error;
    throw new InputError(
      `Cannot use ${folder} for the results: ${reasonOf(error)}. Choose another folder, or mend that.`,
    );
  }
}
