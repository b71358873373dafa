import { closeSync, openSync, writeFileSync } from 'node:fs';
import Papa from 'papaparse';

/** Enough for the difference of two neighbouring times, or of two volumes, to keep several digits. */
const DIGITS = 12;

/** A CSV file that grows by a row at each step. It only ever holds whole rows. */
export class SeriesFile {
  private readonly descriptor: number;
  private pending: string;

  constructor(path: string, columns: readonly string[]) {
    this.descriptor = openSync(path, 'w');
    // A name that a spreadsheet would run as a formula gets an apostrophe in front.
    this.pending = `${Papa.unparse([[...columns]], { escapeFormulae: true })}\n`;
  }

  add(row: readonly number[]): void {
    this.pending += `${row.map((value) => Number(value.toPrecision(DIGITS))).join(',')}\n`;
  }

  flush(): void {
    const text = this.pending;
    this.pending = '';
    writeFileSync(this.descriptor, text);
  }

  close(): void {
    try {
      this.flush();
    } finally {
      closeSync(this.descriptor);
    }
  }
}
