// Ground motions in PEER's form (.AT2, .VT2 and .DT2): a few lines of text, then evenly timed values, several to a line.
import { InputError } from './errors.js';
import type { Layout } from './table-layout.js';
import { checkRowCount, type Row, rowsOf } from './table-lines.js';
import { numberIn } from './table-numbers.js';

/** The line that gives the number of values and their interval is within this many characters of the start. */
const HEAD = 2000;
/** As it is written now, and as it once was. */
const COUNTS = [/NPTS\s*=\s*(\d+)[,;\s]+DT\s*=\s*([\d.,e+-]*\d)/i, /^\s*(\d+)\s+([\d.,e+-]*\d)\s+NPTS, *DT/im];
const KIND = /\b(acceleration|velocity|displacement)\b.*\bunits\s+of\s+([^\s,.]+)/i;
/** The component follows the station's name. */
const VERTICAL = /,\s*(up|dwn|down|ud|v|vrt|vert(ical)?|z|[bh][hln]z)\b(?![\w -]*,)/i;

export interface PeerRecord {
  /** The times, and then the values. */
  readonly layout: Layout;
  readonly isVertical: boolean;
}

/** If the text is in that form. */
export function peerRecordIn(text: string, path: string): PeerRecord | undefined {
  const isCounts = (line: string): boolean => COUNTS.some((form) => form.test(line.slice(0, HEAD)));
  if (!isCounts(text)) return undefined;
  const lines = rowsOf(text, path);
  const at = lines.findIndex((row) => isCounts(row.text));
  if (at < 0) return undefined;
  const [count, interval] = COUNTS.flatMap((form) => form.exec(lines[at].text)?.slice(1) ?? []).map((it) =>
    numberIn(it),
  );
  const head = lines.slice(0, at).map((row) => row.text);
  const [, kind, unit] = head.map((line) => KIND.exec(line)).findLast((found) => found) ?? [];
  // A table with a header may carry the same line as a comment, and has its own times.
  if (/^\s*(#|%|\/\/)/.test(lines[at].text)) return undefined;
  if (!kind)
    throw new InputError(
      `${path} is a PEER record that does not say what it holds. Above NPTS, add a line like ACCELERATION TIME SERIES IN UNITS OF G.`,
    );
  if (!(interval > 0)) throw new InputError(`${path}:${lines[at].line}: DT is no positive number. Mend it.`);

  const rows: Row[] = [];
  for (const { line, text: values } of lines.slice(at + 1)) {
    // In fixed columns a minus sign may touch the value before it.
    for (const value of values.trim().split(/\s+|(?<=\d)(?=-)/)) {
      const isPadding = rows.length >= count && numberIn(value) === 0;
      if (!isPadding) rows.push({ line, text: `${(rows.length * interval).toPrecision(15)}\t${value}` });
    }
    checkRowCount(rows.length, path);
  }
  if (rows.length !== count || count === 0)
    throw new InputError(
      `${path} is a PEER record with ${rows.length} values, but its NPTS is ${count}. Copy it again, or mend NPTS.`,
    );
  const names = ['time [s]', `${kind.toLowerCase()} [${unit.toLowerCase()}]`];
  return { layout: { delimiter: '\t', names, rows }, isVertical: head.some((line) => VERTICAL.test(line)) };
}
