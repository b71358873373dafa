import { GrowingFile, type Mark } from './growing-file.js';

/** Enough for the difference of two neighbouring times, or of two volumes, to keep several digits. */
const DIGITS = 12;

/** What parts cells in some locale's spreadsheet. */
const SEPARATOR = '[;؛|\\t\\r\\n]';
const FORMULA = '\\s*[-=+@－＝＋＠]';
/** A spreadsheet that splits at semicolons does not heed quotes that open after a comma, so a formula between two would run too. */
const BEFORE_FORMULA = new RegExp(`^(?=${FORMULA}|[\\t\\r])|(?<=${SEPARATOR})(?=${FORMULA}.*${SEPARATOR})`, 'gs');
const NEEDS_QUOTES = new RegExp(`[,"\\ufeff]|${SEPARATOR}|^ | $`);

/** What a spreadsheet would run as a formula gets an apostrophe in front, and what it would split gets quotes. */
function csvText(text: string): string {
  const inert = text.replace(BEFORE_FORMULA, "'");
  return inert !== text || NEEDS_QUOTES.test(text) ? `"${inert.replaceAll('"', '""')}"` : text;
}

export function csvLine(cells: readonly (string | number)[]): string {
  return `${cells.map((cell) => (typeof cell === 'number' ? Number(cell.toPrecision(DIGITS)) : csvText(cell))).join(',')}\n`;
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
