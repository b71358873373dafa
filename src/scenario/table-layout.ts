// Finds the header and the rows of numbers in a text file, as spreadsheets and loggers save them.
import Papa from 'papaparse';
import { InputError } from './errors.js';
import { LIMITS } from './limits.js';
import { isUnit, partsOfHeader } from './units.js';

const NUMBER = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)([ed][-+]?\d+)?$/i;
export const GROUPED = /^[-+−]?[1-9]\d{0,2}([., '\u00a0\u202f]\d{3})+([.,]\d+)?$/;
const COMMENT = /^"?(#|%|\/\/)/;
/** A row that begins with a spreadsheet's error, such as #DIV/0!, is no comment. */
const SPREADSHEET_ERROR = /^"?#([^\s#,;|"]{1,20}[!?]|N\/?[AVD]|#{2,20})"?[,;|\t ]{1,20}"?[-+.,]?\d/;
const BLANK = /^[\s,;|"]*$/;
/** In the order in which they are believed: a comma may be a decimal mark, and a space may only pad. */
const DELIMITERS = [';', '\t', '|', ',', ' '];
/** The delimiter is judged from this many lines at the end, and the header is looked for in this many at the start. */
const SAMPLE = 200;

export interface Row {
  readonly line: number;
  readonly text: string;
}

export interface Layout {
  readonly delimiter: string;
  /** The header's cells. There are none if the file has no header. */
  readonly names: readonly string[];
  readonly rows: readonly Row[];
}

/** With a decimal point or comma. NaN if it is anything else. */
export function numberIn(cell: string): number {
  const text = cell.replaceAll('−', '-');
  return NUMBER.test(text) ? Number(text.replace(',', '.').replace(/d/i, 'e')) : NaN;
}

/** One with thousands separators counts, so that its row is refused and not taken for a header. */
const looksNumeric = (cell: string): boolean => NUMBER.test(cell.replaceAll('−', '-')) || GROUPED.test(cell);

const filled = (cells: readonly string[]): string[] => cells.filter((cell) => cell !== '');

/** Without the empty ones at the end. */
export function cellsOf(text: string, delimiter: string): string[] {
  let cells: string[];
  if (delimiter === ' ') {
    // Among spaces, a unit in brackets belongs to the name before it.
    cells =
      text
        .trim()
        .replace(/\s+/g, ' ')
        .match(/"[^"]*"|[^ ]+( [[(][^[\]()]*[\])])?/g) ?? [];
    cells = cells.map((cell) => cell.replace(/^"(.*)"$/, '$1'));
  } else {
    cells = text.includes('"')
      ? (Papa.parse<string[]>(text.replaceAll(`${delimiter} "`, `${delimiter}"`), { delimiter }).data[0] ?? [])
      : text.split(delimiter);
    cells = cells.map((cell) => cell.trim());
  }
  return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
}

/** That which leaves the most of the lines as numbers, or failing that, that which they have. */
function delimiterOf(sample: readonly Row[]): string {
  const shareOfNumbers = (cells: readonly string[]): number => {
    const numbers = cells.filter(looksNumeric).length;
    return numbers < 2 ? 0 : numbers / cells.length;
  };
  const scores = DELIMITERS.map((delimiter) =>
    sample.reduce((sum, { text }) => sum + shareOfNumbers(filled(cellsOf(text, delimiter))), 0),
  );
  const best = Math.max(...scores);
  if (best > 0) return DELIMITERS[scores.indexOf(best)];
  return DELIMITERS.find((delimiter) => sample.at(-1)?.text.trim().includes(delimiter)) ?? ',';
}

/** The index of the first row of numbers, or −1. */
function firstRowOf(rows: readonly (readonly string[])[]): number {
  const mostly = rows.findIndex(
    (cells) => 2 * cells.filter(looksNumeric).length >= cells.length && cells.length > 0 && !/[:=]$/.test(cells[0]),
  );
  // Lines above the header may hold numbers too, as in "rate,1000".
  const wholly = rows.findIndex((cells) => cells.length > 1 && cells.every(looksNumeric));
  const header = rows.slice(0, Math.max(0, wholly)).findLastIndex((cells) => !cells.some(looksNumeric));
  return Math.max(mostly, header > mostly ? header + 1 : -1);
}

export function layoutOf(text: string, path: string): Layout {
  const lines: Row[] = [];
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    if (end - start > LIMITS.line)
      throw new InputError(
        `${path}:${line}: the line has over ${LIMITS.line} characters. Put each row on a line of its own.`,
      );
    if (!BLANK.test(text.slice(start, end))) lines.push({ line, text: text.slice(start, end) });
    if (lines.length > LIMITS.rows)
      throw new InputError(`${path} has over ${LIMITS.rows} rows, which is the limit. Thin it.`);
    start = end + 1;
  }
  const data = lines.filter(
    (row) => !COMMENT.test(row.text.trimStart()) || SPREADSHEET_ERROR.test(row.text.trimStart()),
  );
  const delimiter = delimiterOf(data.slice(-SAMPLE));
  const cellsAt = (row: Row): string[] => cellsOf(row.text.replace(/^\s*(#+|%+|\/\/)\s*/, ''), delimiter);

  const first = firstRowOf(data.slice(0, SAMPLE).map((row) => filled(cellsAt(row))));
  if (first < 0)
    throw new InputError(`${path} has no rows of numbers. Save it as CSV, with a header above the numbers.`);
  const rows = data.slice(first);

  // Programs often write the header as a comment.
  const above = first > 0 ? data.slice(0, first) : lines.filter(({ line }) => line < rows[0].line);
  const [last = [], earlier] = above.slice(-2).reverse().map(cellsAt);
  const units = last.map((cell) => cell.replace(/^[[(](.*)[\])]$/, '$1'));
  const isRowOfUnits =
    earlier?.length >= units.length && (units.some(isUnit) || units.some((unit, k) => unit !== last[k]));
  const names = isRowOfUnits
    ? earlier.map((name, k) => (units[k] && !partsOfHeader(name).unit ? `${name} [${units[k]}]` : name))
    : last;
  return { delimiter, names, rows };
}
