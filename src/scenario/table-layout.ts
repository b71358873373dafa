// Finds the header and the rows of numbers in a text file, as spreadsheets and loggers save them.
import { InputError } from './errors.js';
import { whyNoTable } from './foreign-formats.js';
import { cellsOf, type Row, rowsOf } from './table-lines.js';
import { looksNumeric } from './table-numbers.js';
import { unreadable } from './text-file.js';
import { isAlsoWord, isUnit, NO_UNIT, partsOfHeader } from './units.js';

const COMMENT = /^"?(#|%|\/\/)/;
/** A row that begins with a spreadsheet's error, such as #DIV/0!, is no comment. */
const SPREADSHEET_ERROR = /^"?#([^\s#,;|"]{1,20}[!?]|N\/?[AVD]|#{2,20})"?[,;|\t ]{1,20}"?[-+.,]?\d/;
/** In the order in which they are believed: a comma may be a decimal mark, and a space may only pad. */
const DELIMITERS = [';', '\t', '|', ',', ' '];
/** The delimiter is judged from this many lines at the end, and the header is looked for in this many at the start. */
const SAMPLE = 200;
/** Like NACA 0012, and unlike a row whose first value is missing. */
const NAME_AND_NUMBER = /^\s*(?!(nan|inf|n\/?a|null)\b)[a-z][^\s.]* +\d/i;
const NOTE = /^(note|comment|remark)s?$/i;

export interface Layout {
  readonly delimiter: string;
  /** The header's cells. There are none if no line above the numbers has one for each column. */
  readonly names: readonly string[];
  /** The line above the numbers, if it is no header. */
  readonly title?: Row;
  readonly rows: readonly Row[];
}

const filled = (cells: readonly string[]): string[] => cells.filter((cell) => cell !== '');

const uncommented = ({ text }: Row): string => text.replace(/^\s*(#+|%+|\/\/)\s*/, '');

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

/** Whether the first line only seems to be a row: it is an airfoil's name, or the number of rows. */
function beginsWithTitle(rows: readonly Row[], delimiter: string): boolean {
  const [first, second] = rows;
  const below = second ? cellsOf(second.text, delimiter) : [];
  if (below.length < 2 || !below.every(looksNumeric)) return false;
  const isName =
    NAME_AND_NUMBER.test(first.text) && cellsOf(first.text, ' ').filter(looksNumeric).length < below.length;
  return isName || first.text.trim() === String(rows.length - 1);
}

/** A header that was typed by hand may be parted otherwise than the numbers, and among spaces a name may hold one. */
function headerCells(row: Row, delimiter: string, least: number, most: number): string[] {
  const text = uncommented(row);
  const own = cellsOf(text, delimiter);
  const count = own.length - Number(NOTE.test(own.at(-1) ?? ''));
  if (own.length >= least && (delimiter !== ' ' || count <= most)) return own;
  const others = [cellsOf(text.trim().replace(/\s{2,}/g, '\t'), '\t'), ...DELIMITERS.map((it) => cellsOf(text, it))];
  return others.find((cells) => cells.length === least) ?? [];
}

const unbracketed = (cell: string): string => cell.replace(/^[[(](.*)[\])]$/, '$1');

/** As "Section in mm" does over three columns. */
function onlySeemsHeader(cells: readonly string[]): boolean {
  const isBareUnit = (cell: string): boolean => isUnit(cell) && !partsOfHeader(cell).doubtful;
  return cells.some(isBareUnit) && !isUnit(cells[0]) && !/^(t|time)\b/i.test(cells[0]);
}

function areUnits(cells: readonly string[]): boolean {
  const isSure = (cell: string): boolean => unbracketed(cell) !== cell || (isUnit(cell) && !isAlsoWord(cell));
  return cells.some(isSure) || (cells.length > 0 && cells.every((cell) => isUnit(cell) || NO_UNIT.test(cell)));
}

/** From the last line above the numbers, or from the last two if they are the names and their units. */
function namesIn(above: readonly Row[], rows: readonly Row[], delimiter: string): string[] {
  const widths = rows.slice(0, SAMPLE).map(({ text }) => cellsOf(text, delimiter).length);
  const namesOf = (row?: Row): string[] => (row ? headerCells(row, delimiter, widths[0], Math.max(...widths)) : []);
  const [last, earlier] = above.slice(-2).reverse();
  const names = namesOf(last);
  // A row of units may leave its last cells empty.
  const units = names.length > 0 || !last ? names : cellsOf(uncommented(last), delimiter);
  const named = namesOf(earlier);
  if (named.length < units.length || !areUnits(units)) return onlySeemsHeader(names) ? [] : names;
  return named.map((name, k) => {
    const unit = unbracketed(units[k] ?? '');
    const own = partsOfHeader(name);
    return NO_UNIT.test(unit) || (own.unit && !own.doubtful && isUnit(own.unit)) ? name : `${name} [${unit}]`;
  });
}

export function layoutOf(text: string, path: string): Layout {
  const foreign = whyNoTable(text);
  if (foreign) throw unreadable(path, foreign);
  const lines = rowsOf(text, path);
  const data = lines.filter(
    (row) => !COMMENT.test(row.text.trimStart()) || SPREADSHEET_ERROR.test(row.text.trimStart()),
  );
  const delimiter = delimiterOf(data.slice(-SAMPLE));
  const found = firstRowOf(data.slice(0, SAMPLE).map((row) => filled(cellsOf(uncommented(row), delimiter))));
  if (found < 0)
    throw new InputError(
      `${path} has no rows of numbers in its first ${SAMPLE} lines. Save it as CSV, with a header above the numbers.`,
    );
  const first = found === 0 && beginsWithTitle(data, delimiter) ? 1 : found;
  const rows = data.slice(first);

  // Programs often write the header as a comment.
  const comments = lines.slice(0, lines.indexOf(rows[0]));
  const candidates = [data.slice(0, found), found === first ? comments : []];
  const names = candidates.map((above) => namesIn(above, rows, delimiter)).find(({ length }) => length > 0);
  return names ? { delimiter, names, rows } : { delimiter, names: [], title: comments.at(-1), rows };
}
