// Tables of numbers, whose columns go by their names or their numbers.
import { InputError, suggestion } from './errors.js';
import { LIMITS } from './limits.js';
import { type Layout, layoutOf } from './table-layout.js';
import { cellsOf, type Row } from './table-lines.js';
import { type Decimal, doubtfulMarkIn, GROUPED, numberIn, possibleSeparators } from './table-numbers.js';
import { readText } from './text-file.js';
import { type Header, partsOfHeader, type Quantity, sizeOfUnit, unitMentionedIn, unitsOf } from './units.js';

/** What a scenario says of its table. Where there are such keys, a refusal names them. */
export interface TableKeys {
  readonly decimal?: Decimal;
}

export class Table {
  /** The header's cells. There are none if the file has no header. */
  readonly names: readonly string[];
  /** The number of columns. */
  readonly width: number;
  private separators: readonly string[][] | undefined;

  constructor(
    readonly path: string,
    private readonly keys?: TableKeys,
    private readonly layout: Layout = layoutOf(readText(path, LIMITS.tableBytes).text, path),
  ) {
    this.names = layout.names;
    this.width = Math.max(this.names.length, this.widthOf(0));
  }

  get length(): number {
    return this.layout.rows.length;
  }

  get isNamed(): boolean {
    return this.names.length > 0;
  }

  /** Whether its commas, which seem to part whole numbers, may be decimal marks. */
  get mayHaveDecimalCommas(): boolean {
    const { delimiter, rows } = this.layout;
    const isUnsure = delimiter === ',' && !this.isNamed && this.keys?.decimal !== 'point';
    return isUnsure && rows.every(({ text }) => !/[."]/.test(text));
  }

  lineOf(row: number): number {
    return this.layout.rows[row].line;
  }

  widthOf(row: number): number {
    return this.cellsIn(this.layout.rows[row]).length;
  }

  headerOf(index: number): Header {
    return partsOfHeader(this.names[index] ?? '');
  }

  /** The column of a name, in any letter case, which may leave out the header's unit. */
  find(name: string): number | undefined {
    const keys: ((header: string) => boolean)[] = [
      (header) => header === name,
      (header) => plain(header) === plain(name),
      (header) => partsOfHeader(header).name === name,
      (header) => plain(partsOfHeader(header).name) === plain(name),
    ];
    const matches = keys.map((key) => this.names.flatMap((header, k) => (key(header) ? [k] : [])));
    const [index, ...others] = matches.find((found) => found.length > 0) ?? [];
    if (others.length > 0)
      throw new InputError(
        `${this.path} has more than one column "${name}". Give each its own name, or choose one by its number.`,
      );
    return index;
  }

  /** By its name, or by its number from 1. `byNumber` shows how the caller's user gives a number. */
  indexOf(column: string | number, byNumber = ''): number {
    const { path, names, width, layout } = this;
    const titled = layout.title ? this.cellsIn(layout.title).length : 0;
    if (titled > 1 && titled < width && this.mayHaveDecimalCommas) throw this.tooWide(layout.rows[0], titled);
    if (typeof column === 'number') {
      if (column >= 1 && column <= width) return column - 1;
      throw new InputError(`${path} has no column ${column}. Use a number from 1 to ${width}.`);
    }
    if (!this.isNamed)
      throw new InputError(
        `${path} has no header with a name for each of its ${width} columns. Choose them by number${byNumber && `, like ${byNumber}`}.`,
      );
    const index = this.find(column);
    if (index !== undefined) return index;
    throw new InputError(`${path} has no column "${column}". ${suggestion(column, names.slice(0, 50))}`);
  }

  /** The values in a column, converted from `unit`, or else from that in its header. */
  column(index: number, quantity: Quantity, unit?: string): number[] {
    return this.numbers(index, this.scaleOf(index, quantity, unit));
  }

  /** Several such columns, for which each row is split only once. */
  columns(indices: readonly number[], quantity: Quantity): number[][] {
    const scales = indices.map((index) => this.scaleOf(index, quantity));
    const columns = indices.map((): number[] => []);
    for (const row of this.layout.rows) {
      const cells = this.cellsIn(row);
      for (let k = 0; k < indices.length; k++) columns[k].push(this.valueIn(row, cells, indices[k], scales[k]));
    }
    return columns;
  }

  /** The values in a column, times a factor and whatever their unit. */
  numbers(index: number, scale = 1, rows = this.layout.rows): number[] {
    return rows.map((row) => this.valueIn(row, this.cellsIn(row), index, scale));
  }

  /** Two columns, without the rows in which the second is empty or not a number, as where a sensor has a gap. */
  pairs(first: number, ofFirst: Quantity, second: number, ofSecond: Quantity): [number, number][] {
    const rows = this.layout.rows.filter((row) => !/^(nan|#?n\/?a|-)?$/i.test(this.cellsIn(row)[second] ?? ''));
    if (rows.length === 0) throw new InputError(`${this.path} has no values in column ${second + 1}. Choose another.`);
    const values = this.numbers(second, this.scaleOf(second, ofSecond), rows);
    return this.numbers(first, this.scaleOf(first, ofFirst), rows).map((value, k) => [value, values[k]]);
  }

  private valueIn(row: Row, cells: readonly string[], index: number, scale: number): number {
    const { path, width, keys } = this;
    const cell = cells[index] ?? '';
    if (cells.length > width) throw this.tooWide(row, width);
    const value = scale * numberIn(cell, keys?.decimal);
    const mark = keys?.decimal ? undefined : doubtfulMarkIn(cell);
    if (Number.isFinite(value) && !(mark && this.mayGroupWith(mark, index))) return value;
    const shown = `${path}:${row.line}: ${this.called(index)} is ${JSON.stringify(cell.slice(0, 40))}`;
    throw new InputError(mark ? `${shown}, ${this.ambiguity(cell, mark)}` : `${shown}. ${this.adviceFor(cell)}`);
  }

  private called(index: number): string {
    return this.isNamed ? `"${this.names[index]}"` : `column ${index + 1}`;
  }

  private ambiguity(cell: string, mark: string): string {
    const [own, other] = mark === '.' ? ['point', 'comma'] : ['comma', 'point'];
    const [small, large] = [numberIn(cell), numberIn(cell.replace(mark, ''))];
    const advice = this.keys
      ? `Beside file, add decimal: ${other} for ${large}, or decimal: ${own} for ${small}.`
      : `Write it as ${large}, or with a fourth decimal as ${cell}0.`;
    return `which may have a decimal mark or a thousands separator. ${advice}`;
  }

  private adviceFor(cell: string): string {
    const { keys } = this;
    if (keys?.decimal && (GROUPED.test(cell) || Number.isFinite(numberIn(cell))))
      return `That is no number with a decimal ${keys.decimal}. Mend it, or change the key decimal.`;
    if (!GROUPED.test(cell)) return 'Give it a number, like 0.25, and begin a note with #.';
    const decimal = Number.isFinite(numberIn(cell, 'point')) ? 'point' : 'comma';
    return `Write it without thousands separators${keys ? `, or add decimal: ${decimal} beside file` : ''}.`;
  }

  private mayGroupWith(mark: string, index: number): boolean {
    this.separators ??= possibleSeparators(this.allCells(), this.layout.delimiter);
    return this.separators[index].includes(mark);
  }

  private *allCells(): Generator<string[]> {
    for (const row of this.layout.rows) yield this.cellsIn(row);
  }

  private scaleOf(index: number, quantity: Quantity, given?: string): number {
    const { unit, doubtful } = this.headerOf(index);
    const place = `${this.path}: ${this.called(index)}`;
    const own = unitsOf(quantity)[0];
    const scale = unit === undefined ? undefined : sizeOfUnit(unit, quantity);
    if (given !== undefined) {
      const size = checkedSize(given, quantity);
      if (scale === undefined || doubtful || scale === size) return size;
      throw new InputError(`${place} is in ${unit}, but unit says ${given}. Remove unit, or mend the header.`);
    }
    const say = (it: string): string => (this.keys ? `unit: ${it}` : `[${it}] after the column's name`);
    const mentioned = this.layout.title && unitMentionedIn(this.layout.title.text, quantity);
    if (mentioned)
      throw new InputError(
        `${place} has no header, and the line above speaks of ${mentioned}. Give it ${say(mentioned)}, or ${say(own)}.`,
      );
    // After the name of an acceleration, g is no word.
    if (unit && doubtful && scale !== undefined && scale !== 1 && quantity !== 'acceleration')
      throw new InputError(
        `${place} ends in a word, and "${unit}" may or may not be the unit. Give it ${say(unit)}, or ${say(own)}.`,
      );
    if (unit === undefined || scale !== undefined || doubtful) return scale ?? 1;
    throw new InputError(
      `${place} is not in a known unit of ${quantity}. Give it ${say(own)}, or another of: ${unitsOf(quantity).slice(1).join(', ')}.${this.keys ? ' For any other, add scale too.' : ''}`,
    );
  }

  private cellsIn({ text }: Row): string[] {
    return cellsOf(text, this.layout.delimiter);
  }

  private tooWide(row: Row, width: number): InputError {
    const advice =
      this.layout.delimiter === ','
        ? 'With decimal commas, part the columns by semicolons.'
        : 'Give each row the same columns, and put a note in quotes.';
    const against = this.isNamed || row === this.layout.rows[0] ? `under ${width} names` : `and the first ${width}`;
    return new InputError(
      `${this.path}:${row.line}: the row has ${this.cellsIn(row).length} values ${against}. ${advice}`,
    );
  }
}

/** The size of the unit that a scenario names. */
export function checkedSize(unit: string, quantity: Quantity): number {
  const size = sizeOfUnit(unit, quantity);
  if (size !== undefined) return size;
  throw new InputError(
    `"${unit}" is no known unit of ${quantity}. Use one of: ${unitsOf(quantity).join(', ')}. For any other, add scale.`,
  );
}

function plain(name: string): string {
  return name.normalize('NFKC').toLowerCase().replace(/\s+/g, '');
}
