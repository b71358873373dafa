// Writes a sweep's tables and its page from what its runs have left on disk.
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { csvLine } from '../output/series-file.js';
import { FILES, writeWhole } from '../run/folder.js';
import { type Convergence, convergenceOf, doubtsAboutConvergence } from './convergence.js';
import { readPlan, SWEEP_FILES } from './plan.js';
import { type Result, resultOf } from './results.js';
import { type Study, sweepPage } from './sweep-page.js';

export function collect(folder: string): Study {
  const plan = readPlan(folder);
  const results = plan.runs.map((run) => resultOf(folder, run));
  const convergence = convergenceOf(plan.paths, results);
  const study = {
    plan,
    results,
    convergence,
    doubts: convergence.length > 0 ? doubtsAboutConvergence(plan.paths, results) : [],
  };
  if (convergence.length > 0) writeWhole(join(folder, SWEEP_FILES.convergence), convergenceCsv(convergence));
  else rmSync(join(folder, SWEEP_FILES.convergence), { force: true });
  writeWhole(
    join(folder, SWEEP_FILES.page),
    sweepPage(study, (result) => existsSync(join(folder, result.folder, FILES.report))),
  );
  writeWhole(join(folder, SWEEP_FILES.table), sweepCsv(plan.paths, results));
  return study;
}

/** It holds nothing that depends on the machine, so the same sweep gives the same file anywhere. */
function sweepCsv(paths: readonly string[], results: readonly Result[]): string {
  const names = [...new Set(results.flatMap(({ measures }) => [...measures.keys()]))];
  const rows = results.map(({ values, status, steps = '', measures, folder, note }) => [
    ...values.map(({ text, data }) => (typeof data === 'number' ? data : text)),
    status,
    steps,
    ...names.map((name) => measures.get(name)?.value ?? ''),
    folder,
    note.replaceAll('\n', ' '),
  ]);
  return [[...paths, 'status', 'steps', ...names, 'folder', 'note'], ...rows].map(csvLine).join('');
}

function convergenceCsv(convergence: readonly Convergence[]): string {
  const header = [
    'quantity',
    'varied',
    'with',
    'spacing1',
    'spacing2',
    'spacing3',
    'value1',
    'value2',
    'value3',
    'order',
    'extrapolated',
    'note',
  ];
  const rows = convergence.map(({ quantity, path, fixed, spacings, values, order = '', extrapolated = '', note }) => [
    ...[quantity, path, fixed],
    ...[...spacings, ...values],
    ...[order, extrapolated, note],
  ]);
  return [header, ...rows].map(csvLine).join('');
}
