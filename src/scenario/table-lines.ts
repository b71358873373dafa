// Cuts a table's text into rows, and a row into cells.
import Papa from 'papaparse';
import { InputError } from './errors.js';
import { LIMITS } from './limits.js';

const BLANK = /^[\s,;|"]*$/;
const CLOSED_CELL = /(?<=^|[,;|\t ])"([^"]|"")*"(?!")/g;
const OPENING = /^(?!\s*(#|%|\/\/))([^"]*[,;|\t ])?"/;
const CLOSING = /^([^"]|"")*"( *[,;|\t]| |$)/;
const NUMBERS_FIRST = /^\s*"?[-+]?[\d.]+"?[,;|\t ]+"?[-+]?[\d.]+"?([,;|\t]|$)/;

export interface Row {
  readonly line: number;
  readonly text: string;
}

export function checkRowCount(rows: number, path: string): void {
  if (rows > LIMITS.rows) throw new InputError(`${path} has over ${LIMITS.rows} rows, which is the limit. Thin it.`);
}

/** Those that are not blank. A line break within quotes becomes a space. */
export function rowsOf(text: string, path: string): Row[] {
  const lineAt = (start: number, line: number): string => {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    if (end - start <= LIMITS.line) return text.slice(start, end);
    throw new InputError(
      `${path}:${line}: the line has over ${LIMITS.line} characters. Put each row on a line of its own.`,
    );
  };
  /** The lines up to the closing quote. A stray quote has none, and must not swallow rows of numbers. */
  const restOfCell = (start: number, line: number): string[] => {
    const rest: string[] = [];
    for (let at = start; at < text.length && rest.length < LIMITS.cellLines; ) {
      const next = lineAt(at, line + rest.length);
      if (NUMBERS_FIRST.test(next)) break;
      rest.push(next);
      if (next.replaceAll('""', '').includes('"')) return CLOSING.test(next) ? rest : [];
      at += next.length + 1;
    }
    return [];
  };
  const rows: Row[] = [];
  for (let start = 0, line = 1; start < text.length; line++) {
    const first = line;
    let row = lineAt(start, line);
    while (row.length < LIMITS.line && endsInQuotes(row)) {
      const rest = restOfCell(start + row.length + 1, line + 1);
      if (rest.length === 0) break;
      row = [row, ...rest].join(' ');
      line += rest.length;
    }
    if (!BLANK.test(row)) rows.push({ line: first, text: row });
    checkRowCount(rows.length, path);
    start += row.length + 1;
  }
  return rows;
}

function endsInQuotes(text: string): boolean {
  return text.includes('"') && OPENING.test(text.replace(CLOSED_CELL, ''));
}

/** Without the empty ones at the end. */
export function cellsOf(text: string, delimiter: string): string[] {
  let cells: string[];
  if (delimiter === ' ' && !/["[(]/.test(text)) {
    cells = text.trim().split(/\s+/);
  } else if (delimiter === ' ') {
    // Among spaces, a unit in brackets belongs to the name before it.
    cells =
      text
        .trim()
        .replace(/\s+/g, ' ')
        .match(/"[^"]*"|[[(][^[\]()]*[\])](?= |$)|[^ ]+( [[(][^[\]()]*[\])])?/g) ?? [];
    cells = cells.map((cell) => cell.replace(/^"(.*)"$/, '$1'));
  } else {
    cells = text.includes('"')
      ? (Papa.parse<string[]>(text.replaceAll(`${delimiter} "`, `${delimiter}"`), { delimiter }).data[0] ?? [])
      : text.split(delimiter);
    cells = cells.map((cell) => cell.trim());
  }
  return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
}
