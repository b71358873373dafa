// Tables of numbers with named columns, as spreadsheets and loggers save them.
import Papa from 'papaparse';
import { InputError, suggestion } from './errors.js';
import { readText } from './text-file.js';
import { partsOfHeader, type Quantity, sizeOfUnit, unitsOf } from './units.js';

export const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export class Table {
  /** The header's cells. There are none if the file has no header. */
  readonly names: readonly string[];
  private readonly rows: readonly Row[];

  constructor(readonly path: string) {
    const lines = readText(path)
      .split(/\r\n?|\n/)
      .map((text, index) => ({ text: text.trim(), line: index + 1 }))
      .filter(({ text }) => !/^[\s,;"]*$/.test(text));
    const data = lines.filter(({ text }) => !text.startsWith('#'));
    const last = data.at(-1)?.text ?? '';
    const delimiter = [';', '\t', ','].find((mark) => last.includes(mark)) ?? ' ';
    const rows = data.map(({ text, line }) => ({ line, cells: cellsOf(text, delimiter) }));
    const first = rows.findIndex(
      ({ cells }) =>
        cells.filter((cell) => Number.isFinite(numberIn(cell))).length > cells.length / 2 ||
        Number.isFinite(numberIn(cells[0])),
    );
    if (first < 0)
      throw new InputError(`${path} has no rows of numbers. Save it as CSV, with a header above the numbers.`);
    this.rows = rows.slice(first);
    // Programs often write the header as a comment.
    const header = first > 0 ? data[first - 1] : lines.findLast(({ line }) => line < rows[first].line);
    this.names = header ? cellsOf(header.text.replace(/^#+\s*/, ''), delimiter) : [];
  }

  lineOf(row: number): number {
    return this.rows[row].line;
  }

  get width(): number {
    return this.names.length || this.rows[0].cells.length;
  }

  /** The column of a name, which may leave out the header's unit. */
  find(name: string): number | undefined {
    const matching = (key: (header: string) => string): number[] =>
      this.names.flatMap((header, k) => (key(header) === plain(name) ? [k] : []));
    const exact = matching(plain);
    const [index, ...others] = exact.length > 0 ? exact : matching((header) => plain(partsOfHeader(header).name));
    if (others.length > 0)
      throw new InputError(`${this.path} has more than one column "${name}". Give each its own name.`);
    return index;
  }

  indexOf(name: string): number {
    const { path, names } = this;
    if (names.length === 0) throw new InputError(`${path} has no header. Add a first line that names its columns.`);
    const index = this.find(name);
    if (index === undefined) throw new InputError(`${path} has no column "${name}". ${suggestion(name, names)}`);
    return index;
  }

  /** The values in a column, converted from the unit in its header. */
  column(index: number, quantity: Quantity, rows = this.rows): number[] {
    const { path, width } = this;
    const name = this.names.length > 0 ? `"${this.names[index]}"` : `column ${index + 1}`;
    const { unit } = partsOfHeader(this.names[index] ?? '');
    const scale = unit === undefined ? 1 : sizeOfUnit(unit, quantity);
    if (scale === undefined)
      throw new InputError(
        `${path}: the column ${name} is not in a known unit of ${quantity}. Use one of: ${unitsOf(quantity).join(', ')}.`,
      );
    return rows.map(({ line, cells }) => {
      if (cells.length > width)
        throw new InputError(
          `${path}:${line}: the row has ${cells.length} values in ${width} columns. With decimal commas, part the columns by semicolons.`,
        );
      const value = numberIn(cells[index] ?? '');
      if (Number.isFinite(value)) return scale * value;
      throw new InputError(
        `${path}:${line}: ${name} is ${JSON.stringify(cells[index]?.slice(0, 40) ?? '')}. Give it a number, like 0.25.`,
      );
    });
  }

  /** Two columns, without the rows in which the second is empty or NaN, as where a sensor has a gap. */
  pairs(first: number, ofFirst: Quantity, second: number, ofSecond: Quantity): [number, number][] {
    const rows = this.rows.filter(({ cells }) => !/^(nan)?$/i.test(cells[second] ?? ''));
    if (rows.length === 0) throw new InputError(`${this.path} has no values in column ${second + 1}. Choose another.`);
    const values = this.column(second, ofSecond, rows);
    return this.column(first, ofFirst, rows).map((value, k) => [value, values[k]]);
  }
}

function plain(name: string): string {
  return name.toLowerCase().replace(/\s+/g, '');
}

function numberIn(cell: string): number {
  const text = cell.replace(',', '.').replace('−', '-');
  return NUMBER.test(text) ? Number(text) : NaN;
}

function cellsOf(text: string, delimiter: string): string[] {
  // Among spaces, a unit in brackets belongs to the name before it.
  const cells =
    delimiter === ' '
      ? text.split(/\s+(?![\s[(])/)
      : (Papa.parse<string[]>(text, { delimiter }).data[0] ?? []).map((cell) => cell.trim());
  return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
}
