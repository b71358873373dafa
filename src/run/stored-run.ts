// A run's folder, opened for reading. The run may still be going on.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { seriesRows } from '../output/series-reader.js';
import { readVtu } from '../output/vtu-reader.js';
import { type Frame, withVorticity } from '../render/frame.js';
import { InputError } from '../scenario/errors.js';
import { loadStored } from '../scenario/load.js';
import type { Resolved } from '../scenario/resolve.js';
import type { Scenario } from '../simulation/model.js';
import { FILES, FORMAT_VERSION, isKnownFormat } from './folder.js';
import { migrated } from './migration.js';
import { faultIn, Snapshots } from './snapshots.js';
import type { RunSummary } from './summary.js';

/** What run.json holds. */
export interface RunRecord {
  readonly formatVersion: number;
  /** Of pfem. */
  readonly version: string;
  /** Whether the run draws frames and writes a report. */
  readonly frames: boolean;
  /** The scenario's, with the files and lines that it was first read from. Older folders have none. */
  readonly warnings?: readonly string[];
  readonly scenario: Resolved;
}

export function readRecord(folder: string): RunRecord {
  const path = join(folder, FILES.run);
  if (!existsSync(path))
    throw new InputError(
      `${folder} holds no run: it has no ${FILES.run}. Name the folder that pfem run wrote, like out/dam-break.`,
    );
  const record = reading(path, (): RunRecord => JSON.parse(readFileSync(path, 'utf8')));
  if (record?.formatVersion > FORMAT_VERSION)
    throw new InputError(
      `${path} has format version ${record.formatVersion}, from pfem ${record.version}. This pfem reads up to version ${FORMAT_VERSION}, so upgrade it.`,
    );
  if (!isKnownFormat(record?.formatVersion) || !record.scenario) throw damaged(path, 'pfem did not write it');
  return record;
}

/** Whether pfem wrote the folder's run.json, even if that is damaged now or of a later format. */
export function holdsRun(folder: string): boolean {
  const path = join(folder, FILES.run);
  return existsSync(path) && /^\{\s*"formatVersion": ?\d+,\s*"version"/.test(readFileSync(path, 'utf8'));
}

/** `label` names the record in messages. A smaller machine may read what it could not `run`. */
export function scenarioIn({ scenario, warnings, formatVersion }: RunRecord, label: string, run = false): Scenario {
  const loaded = loadStored(migrated(scenario, formatVersion), label, run);
  return { ...loaded, warnings: warnings ?? loaded.warnings };
}

export class StoredRun {
  readonly record: RunRecord;
  readonly scenario: Scenario;
  readonly snapshots: Snapshots;

  constructor(readonly folder: string) {
    this.snapshots = new Snapshots(folder);
    this.record = readRecord(folder);
    this.scenario = scenarioIn(this.record, join(folder, FILES.run));
  }

  get picture(): Resolved['picture'] {
    return (this.scenario.resolved as Resolved).picture;
  }

  /** Those of the sound snapshots that there are now. */
  times(): number[] {
    const times = this.snapshots.times();
    if (times.length > 0) return times;
    const [loss] = this.snapshots.warnings();
    if (loss) throw new InputError(`No snapshot of ${this.folder} can be read: ${loss}`);
    throw new InputError(`${this.folder} has no snapshots yet. Wait for the run to write one, or resume it.`);
  }

  /** `index` counts as `times` does. */
  frame(index: number): Frame {
    const path = this.snapshots.pathOf(index);
    const { space, bodies } = this.scenario.model;
    const elastic = bodies.map(({ structure }) => structure !== undefined);
    return withVorticity(reading(path, () => readVtu(readFileSync(path), space.dimension, elastic)));
  }

  /** Hands the rows of the series to `reader`. */
  readSeries<T>(reader: (rows: Iterable<number[]>) => T): T {
    const path = join(this.folder, FILES.series);
    return reading(path, () => reader(seriesRows(path)));
  }

  summary(): RunSummary | undefined {
    return readSummary(this.folder);
  }
}

/** There is none while a run goes on, or if it was killed. One that is damaged counts as none. */
export function readSummary(folder: string): RunSummary | undefined {
  const path = join(folder, FILES.summary);
  try {
    const summary = JSON.parse(readFileSync(path, 'utf8'));
    return { ...summary, warnings: summary.warnings ?? [] };
  } catch {
    return undefined;
  }
}

function reading<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw damaged(path, faultIn(error));
  }
}

function damaged(path: string, reason: string): InputError {
  return new InputError(`Cannot read ${path}: ${reason}. Restore it from a copy, or repeat the run.`);
}
