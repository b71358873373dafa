// Tables of numbers with named columns.
import { InputError, suggestion } from './errors.js';
import { LIMITS } from './limits.js';
import { cellsOf, GROUPED, type Layout, layoutOf, numberIn, type Row } from './table-layout.js';
import { readText } from './text-file.js';
import { partsOfHeader, type Quantity, sizeOfUnit, unitsOf } from './units.js';

const AMBIGUOUS = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;

export class Table {
  /** The header's cells. There are none if the file has no header. */
  readonly names: readonly string[];
  /** The number of columns. */
  readonly width: number;
  private readonly layout: Layout;
  /** Those that some number has beyond doubt. */
  private decimalMarks: Set<string> | undefined;

  constructor(readonly path: string) {
    this.layout = layoutOf(readText(path, LIMITS.tableBytes).text, path);
    this.names = this.layout.names;
    this.width = Math.max(this.names.length, this.cellsIn(this.layout.rows[0]).length);
  }

  get length(): number {
    return this.layout.rows.length;
  }

  /** Whether the line above the numbers has a name for every column. If not, it may be only a title. */
  get isNamed(): boolean {
    return this.names.length === this.width;
  }

  lineOf(row: number): number {
    return this.layout.rows[row].line;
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
      throw new InputError(`${this.path} has more than one column "${name}". Give each its own name.`);
    return index;
  }

  indexOf(name: string): number {
    const { path, names } = this;
    if (names.length === 0) throw new InputError(`${path} has no header. Add a first line that names its columns.`);
    const index = this.find(name);
    if (index === undefined)
      throw new InputError(`${path} has no column "${name}". ${suggestion(name, names.slice(0, 50))}`);
    if (!this.isNamed) throw this.tooWide(this.layout.rows[0], names.length);
    return index;
  }

  /** The values in a column, converted from the unit in its header. */
  column(index: number, quantity: Quantity, rows = this.layout.rows): number[] {
    const { path, width } = this;
    const name = this.isNamed ? `"${this.names[index]}"` : `column ${index + 1}`;
    const scale = this.scaleOf(index, quantity);
    return rows.map((row) => {
      const { line } = row;
      const cells = this.cellsIn(row);
      const cell = cells[index] ?? '';
      if (cells.length > width) throw this.tooWide(row, width);
      const value = scale * numberIn(cell);
      const shown = `${path}:${line}: ${name} is ${JSON.stringify(cell.slice(0, 40))}`;
      if (!Number.isFinite(value))
        throw new InputError(
          `${shown}. ${GROUPED.test(cell) ? 'Write it without thousands separators.' : 'Give it a number, like 0.25, and begin a note with #.'}`,
        );
      if (AMBIGUOUS.test(cell) && this.mayGroupWith(cell.includes(',') ? ',' : '.'))
        throw new InputError(
          `${shown}, which may have a decimal mark or a thousands separator. Use decimal points throughout, and no separators.`,
        );
      return value;
    });
  }

  /** Two columns, without the rows in which the second is empty or not a number, as where a sensor has a gap. */
  pairs(first: number, ofFirst: Quantity, second: number, ofSecond: Quantity): [number, number][] {
    const rows = this.layout.rows.filter((row) => !/^(nan|#?n\/?a)?$/i.test(this.cellsIn(row)[second] ?? ''));
    if (rows.length === 0) throw new InputError(`${this.path} has no values in column ${second + 1}. Choose another.`);
    const values = this.column(second, ofSecond, rows);
    return this.column(first, ofFirst, rows).map((value, k) => [value, values[k]]);
  }

  /** Whether the file may part its thousands with a mark: it has the other as a decimal mark, or parts its columns with this one. */
  private mayGroupWith(mark: '.' | ','): boolean {
    if (!this.decimalMarks) {
      this.decimalMarks = new Set();
      for (const row of this.layout.rows) {
        for (const cell of this.cellsIn(row))
          if (!AMBIGUOUS.test(cell) && Number.isFinite(numberIn(cell)))
            this.decimalMarks.add(/[.,]/.exec(cell)?.[0] ?? '');
      }
    }
    return (
      this.decimalMarks.has(mark === '.' ? ',' : '.') ||
      (this.layout.delimiter === mark && !this.decimalMarks.has(mark))
    );
  }

  private scaleOf(index: number, quantity: Quantity): number {
    const { path, names } = this;
    const { unit, doubtful } = partsOfHeader(this.isNamed ? names[index] : '');
    const scale = unit === undefined ? 1 : sizeOfUnit(unit, quantity);
    if (doubtful && scale !== undefined && scale !== 1)
      throw new InputError(
        `${path}: in the column "${names[index]}", "${unit}" may or may not be the unit. Give the unit in brackets, like [${unit}] or [${unitsOf(quantity)[0]}].`,
      );
    if (scale !== undefined || doubtful) return scale ?? 1;
    throw new InputError(
      `${path}: the column "${names[index]}" is not in a known unit of ${quantity}. Use one of: ${unitsOf(quantity).join(', ')}.`,
    );
  }

  private cellsIn({ text }: Row): string[] {
    return cellsOf(text, this.layout.delimiter);
  }

  private tooWide(row: Row, width: number): InputError {
    return new InputError(
      `${this.path}:${row.line}: the row has ${this.cellsIn(row).length} values under ${width} names. With decimal commas, part the columns by semicolons.`,
    );
  }
}

function plain(name: string): string {
  return name.normalize('NFKC').toLowerCase().replace(/\s+/g, '');
}
