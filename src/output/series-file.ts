import Papa from 'papaparse';
import { GrowingFile, type Mark } from './growing-file.js';

/** Enough for the difference of two neighbouring times, or of two volumes, to keep several digits. */
const DIGITS = 12;

/** Text that a spreadsheet would run as a formula gets an apostrophe in front. */
export function csvLine(cells: readonly (string | number)[]): string {
  const shown = cells.map((cell) => (typeof cell === 'number' ? Number(cell.toPrecision(DIGITS)) : cell));
  return `${Papa.unparse([shown], { escapeFormulae: true })}\n`;
}

/** A CSV file that grows by a row at each step. It only ever holds whole rows. */
export class SeriesFile {
  private readonly file: GrowingFile;
  private pending: string;

  constructor(path: string, columns: readonly string[], from?: Mark) {
    this.file = new GrowingFile(path, from);
    this.pending = from ? '' : csvLine(columns);
  }

  add(row: readonly number[]): void {
    this.pending += `${row.map((value) => Number(value.toPrecision(DIGITS))).join(',')}\n`;
  }

  flush(): void {
    this.file.append(this.pending);
    this.pending = '';
  }

  mark(durable = true): Mark {
    this.flush();
    return this.file.mark(durable);
  }

  close(): void {
    this.file.close();
  }
}
