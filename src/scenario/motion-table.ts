// Replaces a motion's file, columns and units by plain lists, so that a stored run needs nothing else.
import { resolve } from 'node:path';
import { Fault, type Path } from './errors.js';
import { foamTableIn, fromFoamAngles, SIX_DEGREES } from './foam-table.js';
import { LIMITS } from './limits.js';
import {
  COORDINATES,
  type ColumnSpec,
  checkCover,
  checkRising,
  derivativeIn,
  type Key,
  listOf,
  placed,
  quantityOf,
} from './motion-columns.js';
import { doubtsAboutName } from './motion-doubts.js';
import { peerRecordIn } from './peer-record.js';
import type { MotionSpec } from './schema.js';
import { checkedSize, Table } from './table.js';
import { layoutOf } from './table-layout.js';
import { readText } from './text-file.js';

const TURNS = ['roll', 'pitch', 'yaw'] as const;

interface MotionFile {
  readonly table: Table;
  /** The keys that its format implies. */
  readonly implied: MotionSpec;
  readonly hasFoamAngles: boolean;
}

/** Kept beside the resolved motion and not in it, since a run stores that. */
const fileDoubts = new WeakMap<MotionSpec, Fault[]>();

export const doubtsAboutFile = (motion: MotionSpec): Fault[] => fileDoubts.get(motion) ?? [];

export function withTableRead(given: MotionSpec, directory: string, end: number, path: Path): MotionSpec {
  const { file, decimal, time: givenTime, ...rest } = given;
  if (file === undefined && decimal) throw new Fault([...path, 'decimal'], 'applies to a file only. Remove it.');
  const read = file === undefined ? undefined : placed([...path, 'file'], () => open(resolve(directory, file), given));
  const table = read?.table;
  const time = givenTime ?? read?.implied.time;
  const sources = read && COORDINATES.every((key) => given[key] === undefined) ? read.implied : given;
  if (table) checkKeysOfFile(table, time, sources, path);
  const timeAt = table && timeColumnOf(table, time, [...path, 'time']);

  const doubts: Fault[] = [];
  const columns: MotionSpec = {};
  for (const key of COORDINATES) {
    const source = table && typeof sources[key] === 'string' ? { column: sources[key] } : sources[key];
    if (typeof source === 'object' && !Array.isArray(source))
      columns[key] = valuesOf(source, key, table, timeAt, doubts, [...path, key]);
    else if (source !== undefined) columns[key] = source;
  }
  if (read?.hasFoamAngles) {
    Object.assign(columns, inOwnOrder(columns, path));
    if (!given.pivot && (['angle', ...TURNS] as const).some((key) => columns[key]))
      doubts.push(
        new Fault(path, "has no pivot, so it turns about its centroid. Give it the CofG of OpenFOAM's case as pivot."),
      );
  }
  const rows = table?.length ?? Math.max(0, ...COORDINATES.map((key) => listOf(columns[key])?.values.length ?? 0));
  const times = timesOf(time, table, timeAt, rows, [...path, 'time']);
  if (table && times) {
    checkRising(times, [...path, 'file'], (row) => `${table.path}:${table.lineOf(row)}`);
    checkCover(times, given, end, [...path, 'file']);
  }
  // In the schema's order, in which a stored run is read back.
  const lists: MotionSpec = times ? { time: times } : {};
  for (const key of COORDINATES) if (columns[key] !== undefined) lists[key] = columns[key];
  const motion = { ...lists, ...Object.fromEntries(Object.entries(rest).filter(([key]) => !(key in lists))) };
  fileDoubts.set(motion, doubts);
  return motion;
}

function open(path: string, { decimal }: MotionSpec): MotionFile {
  const { text } = readText(path, LIMITS.tableBytes);
  const time = { column: 1 };
  const peer = peerRecordIn(text, path);
  if (peer) {
    const implied = peer.isVertical ? { time } : { time, x: { column: 2 } };
    return { table: new Table(path, { decimal }, peer.layout), implied, hasFoamAngles: false };
  }
  const foam = foamTableIn(text, path);
  if (!foam) return { table: new Table(path, { decimal }, layoutOf(text, path)), implied: {}, hasFoamAngles: false };
  const table = new Table(path, { decimal: decimal ?? 'point' }, foam);
  const moving = SIX_DEGREES.filter((_, k) => table.isNamed && table.numbers(k + 1).some((value) => value !== 0));
  const implied = { time, ...Object.fromEntries(moving.map((key) => [key, key])) };
  return { table, implied, hasFoamAngles: table.isNamed };
}

function checkKeysOfFile(table: Table, time: MotionSpec['time'], sources: MotionSpec, path: Path): void {
  const choices = table.isNamed ? `Its columns are: ${table.names.slice(0, 50).join(', ')}.` : 'It has no header.';
  if (time === undefined || Array.isArray(time))
    throw new Fault(
      [...path, 'time'],
      `must give the column of ${table.path} that has the times, like time: { column: 1 }, or else the time between its rows, like time: { every: 0.01 }. ${choices}`,
    );
  const isColumn = (key: Key): boolean => ['string', 'object'].includes(typeof sources[key]);
  // A plain number is a steady offset, which is easily given for a column's number.
  const offset = COORDINATES.find((key) => Number.isInteger(sources[key]) && (sources[key] as number) > 0);
  if (offset && (typeof time === 'object' || !COORDINATES.some(isColumn)))
    throw new Fault(
      [...path, offset],
      `would be a steady offset. For a column, write ${offset}: { column: ${sources[offset]} }. For an offset, move the shape.`,
    );
  if (!COORDINATES.some(isColumn))
    throw new Fault(
      path,
      `takes no values from ${table.path}. Give a column to the coordinate that it drives, like x: { column: 2 }, or for a vertical one y, or z in 3D. ${choices}`,
    );
}

function timeColumnOf(table: Table, time: MotionSpec['time'], path: Path): number | undefined {
  const column = typeof time === 'object' ? (time as ColumnSpec).column : time;
  if (column !== undefined) return placed(path, () => table.indexOf(column, 'time: { column: 1 }, x: { column: 2 }'));
  if (table.width > 1 && table.mayHaveDecimalCommas)
    throw new Fault(
      path,
      `cannot be used. The commas in ${table.path} may be decimal marks. If so, write them as points. If not, add decimal: point.`,
    );
  return undefined;
}

function timesOf(
  time: MotionSpec['time'],
  table: Table | undefined,
  timeAt: number | undefined,
  rows: number,
  path: Path,
): number[] | undefined {
  if (time === undefined || Array.isArray(time)) return time;
  const { column, every, unit, scale = 1 } = typeof time === 'string' ? { column: time } : time;
  if ((column === undefined) === (every === undefined))
    throw new Fault(path, 'must have exactly one of column and every.');
  if (every !== undefined) {
    const step = every * scale * placed(path, () => checkedSize(unit ?? 's', 'time'));
    return Array.from({ length: rows }, (_, k) => Number((k * step).toPrecision(15)));
  }
  if (!table || timeAt === undefined)
    throw new Fault(path, 'names a column, but there is no file. Add file: PATH, or list the times.');
  return placed(path, () => table.column(timeAt, 'time', unit)).map((value) => scale * value);
}

function valuesOf(
  spec: ColumnSpec,
  key: Key,
  table: Table | undefined,
  timeAt: number | undefined,
  doubts: Fault[],
  path: Path,
): MotionSpec['x'] {
  const { values: listed, unit, scale = 1, drift } = spec;
  if (listed && spec.column !== undefined) throw new Fault(path, 'has both a column and values. Keep one of the two.');
  const index = listed ? undefined : columnOf(spec, key, table, timeAt, path);
  const header = index === undefined ? undefined : table?.headerOf(index);
  const known = spec.as ?? derivativeIn(unit ?? (header?.doubtful ? undefined : header?.unit), key);
  const as = known ?? 'displacement';
  if (header && !known) doubts.push(...doubtsAboutName(header, spec.column ?? (index ?? 0) + 1, key, path));
  if (drift && as === 'displacement')
    throw new Fault([...path, 'drift'], 'applies to a velocity or an acceleration. Remove it, or add as.');
  const values = placed(path, () => {
    if (table && index !== undefined) return table.column(index, quantityOf(key, as), unit);
    const size = unit === undefined ? 1 : checkedSize(unit, quantityOf(key, as));
    return (listed ?? []).map((value) => size * value);
  }).map((value) => scale * value);
  if (!values.every(Number.isFinite)) throw new Fault(path, 'has values that are too large. Check its scale and unit.');
  return as === 'displacement' ? values : { values, as, ...(drift && { drift }) };
}

/** A table with one column of values needs no word on which. */
function columnOf(
  { column }: ColumnSpec,
  key: Key,
  table: Table | undefined,
  timeAt: number | undefined,
  path: Path,
): number {
  if (!table) throw new Fault(path, 'has no values. List them as values: [...], or give the motion a file.');
  if (column === undefined) {
    if (table.width === (timeAt === undefined ? 1 : 2)) return timeAt === 0 ? 1 : 0;
    throw new Fault(path, `must say which of the ${table.width} columns it follows. Add column: NAME or NUMBER.`);
  }
  const index = placed(path, () => table.indexOf(column, `${key}: { column: 2 }`));
  if (index !== timeAt || typeof column === 'string') return index;
  throw new Fault(path, `is column ${column}, which has the times. Columns count from 1, so try ${column + 1}.`);
}

/** A turn about one axis is the same in any order. */
function inOwnOrder(columns: MotionSpec, path: Path): MotionSpec {
  const given = TURNS.filter((key) => columns[key]);
  if (given.length < 2) return {};
  const lists = given.map((key) => columns[key]).filter((source) => Array.isArray(source));
  if (lists.length < given.length || lists.some(({ length }) => length !== lists[0].length))
    throw new Fault(
      path,
      "mixes the angles of OpenFOAM's table with others. Take them all from its columns, as angles.",
    );
  const [roll, pitch, yaw] = fromFoamAngles(TURNS.map((key) => (columns[key] || lists[0].map(() => 0)) as number[]));
  return { roll, pitch, yaw };
}
