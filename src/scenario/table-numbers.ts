// Numbers as the world writes them, with either decimal mark and with thousands separators.

export type Decimal = 'point' | 'comma';
type Mark = '.' | ',';

const NUMBER = /^[-+−]?(\d+([.,]\d*)?|[.,]\d+)([ed][-+−]?\d+)?$/i;
export const GROUPED = /^[-+−]?[1-9]\d{0,2}([., '’\u00a0\u202f]\d{3})+([.,]\d+)?$/;
const AMBIGUOUS = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;
const WHOLE = /^[-+−]?\d+$/;
const FEW_ROWS = 10;
const GROUPED_WITH: Record<Decimal, RegExp> = {
  point: /^[-+−]?[1-9]\d{0,2}([, '’\u00a0\u202f]\d{3})+(\.\d+)?$/,
  comma: /^[-+−]?[1-9]\d{0,2}([. '’\u00a0\u202f]\d{3})+(,\d+)?$/,
};

/** One with thousands separators counts, so that its row is not taken for a header. */
export const looksNumeric = (cell: string): boolean => NUMBER.test(cell) || GROUPED.test(cell);

/** NaN if it is no number. Either mark is a decimal one, unless `decimal` says which: then thousands may be parted. */
export function numberIn(cell: string, decimal?: Decimal): number {
  if (!decimal && /^-?\d+(\.\d+)?$/.test(cell)) return Number(cell);
  const other = decimal === 'comma' ? '.' : ',';
  const isGrouped = decimal !== undefined && GROUPED_WITH[decimal].test(cell);
  const text = isGrouped ? cell.replaceAll(other, '').replace(/[\s'’]/g, '') : cell;
  if (!NUMBER.test(text) || (decimal && text.includes(other))) return NaN;
  return Number(text.replaceAll('−', '-').replace(',', '.').replace(/d/i, 'e'));
}

/** The mark in a number like 1,250, which may be a decimal one or a thousands separator. */
export function doubtfulMarkIn(cell: string): Mark | undefined {
  if (!AMBIGUOUS.test(cell)) return undefined;
  return cell.includes(',') ? ',' : '.';
}

/** For each column, the marks with which it may part its thousands, to judge by all the table's cells. */
export function possibleSeparators(rows: Iterable<readonly string[]>, delimiter: string): Mark[][] {
  const proven = new Set<string>();
  const columns: { digits: number; isPadded: boolean }[] = [];
  let count = 0;
  for (const cells of rows) {
    count++;
    cells.forEach((cell, k) => {
      columns[k] ??= { digits: 0, isPadded: false };
      if (AMBIGUOUS.test(cell)) columns[k].isPadded ||= cell.endsWith('0');
      else if (WHOLE.test(cell)) columns[k].digits = Math.max(columns[k].digits, cell.replace(/^\D/, '').length);
      else if (NUMBER.test(cell)) proven.add(/[.,]/.exec(cell)?.[0] ?? '');
    });
  }
  const longest = columns.reduce((most, { digits }) => Math.max(most, digits), 0);
  const customary = delimiter === ';' ? ',' : '.';
  return columns.map(({ digits: own, isPadded }) => {
    // In a short table whose whole numbers are all under 1000, the other columns speak for this one.
    const digits = count < FEW_ROWS && longest <= 3 ? longest : own;
    // What writes 600 or 0 with no decimals would not write 1.100 for 1.1.
    const isAmongWholes = digits >= 3 || (digits > 0 && isPadded);
    return (['.', ','] as const).filter(
      (mark) => proven.has(mark === '.' ? ',' : '.') || (!proven.has(mark) && (isAmongWholes || mark !== customary)),
    );
  });
}
