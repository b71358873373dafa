import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolder } from '../output/disk.js';
import { stillBegins } from '../output/growing-file.js';
import { brief, InputError } from '../scenario/errors.js';
import type { Scenario } from '../simulation/model.js';
import { Simulation } from '../simulation/simulation.js';
import { type Checkpoint, fingerprint, readCheckpoint, timeOf } from './checkpoint.js';
import { startDrawing } from './drawing.js';
import { type Controls, drive } from './drive.js';
import { FILES, framesFrom, leftoversOf, removeAll, writeJson } from './folder.js';
import { Lock } from './lock.js';
import { usingFolder } from './run.js';
import { Snapshots, snapshotTimes } from './snapshots.js';
import { type RunRecord, readRecord, readSummary, scenarioIn } from './stored-run.js';
import type { RunSummary } from './summary.js';

export interface ResumeOptions extends Controls {
  /** A new time at which to end, in seconds. */
  readonly end?: number | undefined;
  /** @internal Told the time from which the run goes on. */
  readonly onStart?: (time: number) => void;
  /** Told of each checkpoint or snapshot that cannot be used, and why. */
  readonly onWarning?: ((warning: string) => void) | undefined;
}

/** Where a series that no longer matches any checkpoint is kept. */
const CHANGED_SERIES = 'series.changed.csv';

/** Goes on with the run in a folder from its last sound checkpoint, or from time 0 if it has none. One that is complete stays as it is. */
export async function resumeRun(folder: string, options: ResumeOptions = {}): Promise<RunSummary> {
  const cpuBefore = process.cpuUsage();
  readRecord(folder);
  const lock = await usingFolder(folder, () => Lock.take(folder));
  try {
    const stored = readRecord(folder);
    const { end = stored.scenario.time.end, onWarning = () => {} } = options;
    const record = { ...stored, scenario: { ...stored.scenario, time: { ...stored.scenario.time, end } } };
    const summary = readSummary(folder);
    if (summary?.status === 'complete' && end === stored.scenario.time.end && summary.time === end) {
      const { sound } = checkSnapshots(folder, Infinity, onWarning);
      if (record.frames && sound > 0 && !existsSync(join(folder, FILES.report))) {
        makeFolder(join(folder, 'frames'));
        removeAll(folder, framesFrom(folder, sound));
        await startDrawing(folder, 1).finish(false);
      }
      return summary;
    }
    const scenario = scenarioOf(record, join(folder, FILES.run), options.end);
    const { checkpoint, unusable, warnings, seriesChanged } = findCheckpoint(folder, record);
    const reached = Math.max(
      summary?.time ?? 0,
      snapshotTimes(folder).at(-1) ?? 0,
      checkpoint ? timeOf(checkpoint) : 0,
    );
    if (end < stored.scenario.time.end && end <= reached)
      throw new InputError(
        `--end ${end}: the run in ${folder} has reached ${brief(reached)} s already. Give a later time.`,
      );
    for (const warning of warnings) onWarning(warning);
    const kept = checkpoint?.recorded.snapshots ?? 0;
    const { sound, lost: lostSnapshots } = checkSnapshots(folder, kept, onWarning);
    const simulation = new Simulation({ ...scenario, saved: checkpoint?.state });
    options.onStart?.(simulation.time);

    await usingFolder(folder, () => {
      if (seriesChanged) copyFileSync(join(folder, FILES.series), join(folder, CHANGED_SERIES));
      removeAll(folder, [FILES.summary, FILES.report, ...unusable]);
      if (end !== stored.scenario.time.end) writeJson(join(folder, FILES.run), record);
      removeAll(folder, [...leftoversOf(folder, kept), ...(record.frames ? framesFrom(folder, sound) : [])]);
    });
    return await drive(
      { folder, lock, record, scenario, simulation, from: checkpoint, lostSnapshots, cpuBefore },
      options,
    );
  } finally {
    lock.release();
  }
}

/** Of the first `count`. */
function checkSnapshots(
  folder: string,
  count: number,
  warn: (warning: string) => void,
): { sound: number; lost: number } {
  const snapshots = new Snapshots(folder);
  const sound = snapshots.times(count).length;
  for (const warning of snapshots.warnings()) warn(warning);
  return { sound, lost: snapshots.lost };
}

function scenarioOf(record: RunRecord, file: string, end: number | undefined): Scenario {
  if (end === undefined) return scenarioIn(record, file, true);
  try {
    return scenarioIn(record, `${file} with --end ${end}`, true);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `${error.message}\nA run keeps the scenario and the tables that it began with. Give an earlier --end, or mend them and start a new run.`,
    );
  }
}

interface Search {
  readonly checkpoint?: Checkpoint | undefined;
  /** The files of later checkpoints, which must not take the place of the sound one. */
  readonly unusable: readonly string[];
  readonly warnings: readonly string[];
  readonly seriesChanged: boolean;
}

function findCheckpoint(folder: string, record: RunRecord): Search {
  const faults = new Map<string, string>();
  let seriesChanged = false;
  const faultOf = ({ scenario, recorded }: Checkpoint): string | undefined => {
    if (scenario !== fingerprint(record.scenario))
      throw new InputError(
        `${join(folder, FILES.run)} has been changed since the checkpoint was written. Undo that, or start a new run. Only time.end, output.checkpointSeconds and picture may change.`,
      );
    if (!stillBegins(join(folder, FILES.series), recorded.series)) {
      seriesChanged = existsSync(join(folder, FILES.series));
      return `does not match ${FILES.series}, which ${seriesChanged ? `has been changed and is now ${CHANGED_SERIES}` : 'is missing'}`;
    }
    return stillBegins(join(folder, FILES.collection), recorded.collection)
      ? undefined
      : `does not match ${FILES.collection}`;
  };

  let checkpoint: Checkpoint | undefined;
  for (const file of [FILES.checkpoint, FILES.previousCheckpoint]) {
    if (checkpoint || !existsSync(join(folder, file))) continue;
    const read = readCheckpoint(join(folder, file));
    const fault = read ? faultOf(read) : 'is damaged';
    if (fault) faults.set(file, fault);
    else checkpoint = read;
  }
  const fallback = checkpoint
    ? `goes on from the one before, at ${brief(timeOf(checkpoint))} s`
    : 'starts again from time 0';
  const warnings = Array.from(
    faults,
    ([file, fault]) => `the checkpoint ${join(folder, file)} ${fault}, so the run ${fallback}.`,
  );
  return { checkpoint, unusable: [...faults.keys()], warnings, seriesChanged };
}
