import { join } from 'node:path';
import { columnsOf } from '../report/columns.js';
import { compare, readMeasured } from '../report/comparison.js';
import { digest } from '../report/history.js';
import type { Footage } from '../report/reel.js';
import { type Findings, runReport } from '../report/run-report.js';
import { InputError } from '../scenario/errors.js';
import { buildLook } from '../scenario/picture.js';
import { FILES, writeWhole } from './folder.js';
import { footageOf } from './footage.js';
import type { StoredRun } from './stored-run.js';

export interface Reported {
  readonly path: string;
  readonly warnings: readonly string[];
  /** For each comparison, its errors in words. */
  readonly verdicts: readonly string[];
}

/** `requests` are in the form of --compare. */
export function findingsOf(run: StoredRun, requests: readonly string[] = []): Findings {
  const { scenario } = run;
  const measured = requests.map((request) => readMeasured(request, columnsOf(scenario.model)));
  const ending = run.summary();
  const names = measured.map(({ column }) => column.name);
  const history = run.readSeries((rows) => digest(rows, scenario.model, names));
  if (history.rows === 0) throw new InputError(`${run.folder} has no results yet. Wait for the run, or resume it.`);
  const comparisons = measured.map((data, k) => compare(data, history.whole[k]));
  return { scenario, ending, history, comparisons };
}

export function writeReport(run: StoredRun, requests: readonly string[] = [], surveyed?: Footage): Reported {
  const findings = findingsOf(run, requests);
  const times = run.snapshots.times();
  const look = buildLook(run.picture, run.scenario.model);
  const footage = surveyed ?? (times.length > 0 ? footageOf(run, look, times) : undefined);
  const path = join(run.folder, FILES.report);
  // The page may be mailed, so it names no folder.
  writeWhole(path, runReport({ ...findings, losses: run.snapshots.warnings('') }, footage));
  const verdicts = findings.comparisons.map(({ column, verdict }) => `${column.name}: ${verdict}`);
  const warnings = [...(findings.ending?.warnings ?? findings.scenario.warnings), ...run.snapshots.warnings()];
  return { path, warnings, verdicts };
}
