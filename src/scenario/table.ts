// Tables of numbers with named columns, as spreadsheets and loggers save them.
import Papa from 'papaparse';
import { InputError, suggestion } from './errors.js';
import { readText } from './text-file.js';

export type Quantity = 'time' | 'length' | 'angle';

/** The size of each unit, in the scenario's own: seconds, metres and degrees. */
const UNITS: Record<Quantity, ReadonlyMap<string, number>> = {
  time: new Map(Object.entries({ s: 1, sec: 1, seconds: 1, ms: 1e-3, min: 60 })),
  length: new Map(Object.entries({ m: 1, cm: 1e-2, mm: 1e-3, in: 0.0254, ft: 0.3048 })),
  angle: new Map(Object.entries({ deg: 1, degrees: 1, '°': 1, rad: 180 / Math.PI, radians: 180 / Math.PI })),
};
export const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const UNIT = /^(.*?)\s*[[(]\s*([^[\]()]*?)\s*[\])]$/;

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

  /** The values under a name, which may leave out the header's unit, converted from that unit. */
  column(name: string, quantity: Quantity): number[] {
    const { path, names } = this;
    if (names.length === 0) throw new InputError(`${path} has no header. Add a first line that names its columns.`);
    const matching = (key: (header: string) => string): number[] =>
      names.flatMap((header, k) => (key(header) === plain(name) ? [k] : []));
    const exact = matching(plain);
    const [index, ...others] = exact.length > 0 ? exact : matching((header) => plain(UNIT.exec(header)?.[1] ?? header));
    if (index === undefined) throw new InputError(`${path} has no column "${name}". ${suggestion(name, names)}`);
    if (others.length > 0) throw new InputError(`${path} has more than one column "${name}". Give each its own name.`);

    const unit = UNIT.exec(names[index])?.[2];
    const scale = unit === undefined ? 1 : UNITS[quantity].get(unit.toLowerCase());
    if (scale === undefined)
      throw new InputError(
        `${path}: the column "${names[index]}" is not in a known unit of ${quantity}. Use one of: ${[...UNITS[quantity].keys()].join(', ')}.`,
      );
    return this.rows.map(({ line, cells }) => {
      if (cells.length > names.length)
        throw new InputError(
          `${path}:${line}: the row has ${cells.length} values under ${names.length} names. With decimal commas, part the columns by semicolons.`,
        );
      const value = numberIn(cells[index] ?? '');
      if (Number.isFinite(value)) return scale * value;
      throw new InputError(
        `${path}:${line}: "${names[index]}" is ${JSON.stringify(cells[index]?.slice(0, 40) ?? '')}. Give it a number, like 0.25.`,
      );
    });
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
