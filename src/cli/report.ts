import { writeReport } from '../run/report.js';
import { StoredRun } from '../run/stored-run.js';
import { type Terminal, warn } from './terminal.js';

export function report(folder: string, { compare }: { compare?: string[] }, terminal: Terminal): void {
  const { path, doubts, verdicts } = writeReport(new StoredRun(folder), compare);
  warn(terminal, doubts);
  for (const verdict of verdicts) terminal.stdout.write(`${verdict}\n`);
  terminal.stdout.write(`Wrote ${path}\n`);
}
