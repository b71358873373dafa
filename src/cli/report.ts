import { writeReport } from '../run/report.js';
import { StoredRun } from '../run/stored-run.js';
import { type Terminal, warn } from './terminal.js';

export function report(folder: string, { compare }: { compare?: string[] }, terminal: Terminal): void {
  const { path, warnings, verdicts } = writeReport(new StoredRun(folder), compare);
  warn(terminal, warnings);
  for (const verdict of verdicts) terminal.stdout.write(`${verdict}\n`);
  terminal.stdout.write(`Wrote ${path}\n`);
}
