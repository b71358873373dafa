// Numbers as the world writes them, with either decimal mark and with thousands separators.

export type Decimal = 'point' | 'comma';
type Mark = '.' | ',';

const NUMBER = /^[-+−]?(\d+([.,]\d*)?|[.,]\d+)([ed][-+−]?\d+)?$/i;
export const GROUPED = /^[-+−]?[1-9]\d{0,2}([., '’\u00a0\u202f]\d{3})+([.,]\d+)?$/;
const AMBIGUOUS = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED_WITH: Record<Decimal, RegExp> = {
  point: /^[-+−]?[1-9]\d{0,2}([, '’\u00a0\u202f]\d{3})+(\.\d+)?$/,
  comma: /^[-+−]?[1-9]\d{0,2}([. '’\u00a0\u202f]\d{3})+(,\d+)?$/,
};

/** One with thousands separators counts, so that its row is not taken for a header. */
export const looksNumeric = (cell: string): boolean => NUMBER.test(cell) || GROUPED.test(cell);

/** NaN if it is no number. Either mark is a decimal one, unless `decimal` says which: then thousands may be parted. */
export function numberIn(cell: string, decimal?: Decimal): number {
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

/** The marks with which a table may part its thousands, to judge by all its cells. */
export function possibleSeparators(cells: Iterable<string>, delimiter: string): Mark[] {
  const proven = new Set<string>();
  let [hasWhole, hasHundreds, hasPadding] = [false, false, false];
  for (const cell of cells) {
    if (AMBIGUOUS.test(cell)) hasPadding ||= cell.endsWith('0');
    else if (NUMBER.test(cell)) {
      const mark = /[.,]/.exec(cell)?.[0];
      if (mark) proven.add(mark);
      hasWhole ||= !mark;
      hasHundreds ||= !mark && /\d{3}/.test(cell);
    }
  }
  // What writes 600 or 0 with no decimals would not write 1.100 for 1.1.
  const isAmongWholes = hasHundreds || (hasWhole && hasPadding);
  const customary = delimiter === ';' ? ',' : '.';
  return (['.', ','] as const).filter(
    (mark) => proven.has(mark === '.' ? ',' : '.') || (!proven.has(mark) && (isAmongWholes || mark !== customary)),
  );
}
