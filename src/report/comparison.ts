// Measured data, held against a column of the series.
import { existsSync } from 'node:fs';
import { brief, InputError, suggestion } from '../scenario/errors.js';
import { Table } from '../scenario/table.js';
import { partsOfHeader, sizeOfUnit } from '../scenario/units.js';
import { type Curve, figure, valueOn } from './chart.js';
import type { Column } from './columns.js';

export interface Measured {
  readonly column: Column;
  readonly curve: Curve;
  /** What had to be assumed of the file, in words. */
  readonly assumption?: string;
}

export interface Comparison extends Measured {
  /** The errors, in words. */
  readonly verdict: string;
}

/** From PROBE=FILE or PROBE=FILE#COLUMN, by name or number. The times are in the first column, unless another's header says so. */
export function readMeasured(request: string, columns: readonly Column[]): Measured {
  const [column] = columns
    .filter(({ name }) => request.startsWith(`${name}=`))
    .sort((a, b) => b.name.length - a.name.length);
  if (!column) {
    const advice = request.includes('=')
      ? `the run has no probe or column of that name. ${suggestion(
          request.split('=')[0],
          columns.map(({ name }) => name),
        )}`
      : 'cannot be read. Write PROBE=FILE, like p1=measured.csv.';
    throw new InputError(`--compare ${request}: ${advice}`);
  }
  const [file, chosen] = splitOffColumn(request.slice(column.name.length + 1));
  const table = new Table(file);
  const timeAt = Math.max(0, table.names.findIndex(isTime));
  const others = Array.from({ length: table.width }, (_, k) => k).filter((k) => k !== timeAt);
  const indexOf = (name: string): number =>
    table.find(name) ?? table.indexOf(/^\d+$/.test(name) ? Number(name) : name, `${file}#2`);
  const valueAt = chosen ? indexOf(chosen) : others.length === 1 ? others[0] : table.find(column.name);
  if (table.width < 2) throw new InputError(`${file} has one column. Give it two: the time, and the measured value.`);
  if (valueAt === undefined) {
    const example = `like --compare "${column.name}=${file}#${table.names[others[0]] ?? 2}"`;
    throw new InputError(
      table.isNamed
        ? `${file} has several columns, and none is called "${column.name}". Name one, ${example}.`
        : `${file} has ${table.width} columns and no header. Choose one by its number, ${example}.`,
    );
  }
  if (valueAt === timeAt) throw new InputError(`${file} has the times in column ${timeAt + 1}. Choose another.`);
  const points = table.pairs(timeAt, 'time', valueAt, column.quantity).sort(([a], [b]) => a - b);
  const label = `measured (${file.split(/[\\/]/).pop()})`;
  const curve = { label, x: points.map(([time]) => time), y: points.map(([, value]) => value) };
  const word = table.headerOf(valueAt).label;
  return { column, curve, assumption: word && `"${word}" is no known unit, so the data were read in ${column.unit}.` };
}

/** By its unit if it has one, since T may be a temperature. */
function isTime(header: string): boolean {
  const { name, unit, doubtful } = partsOfHeader(header);
  return unit === undefined || doubtful ? /^(t|time)$/i.test(name) : sizeOfUnit(unit, 'time') !== undefined;
}

function splitOffColumn(source: string): [file: string, column?: string] {
  const mark = source.lastIndexOf('#');
  return mark < 0 || existsSync(source) ? [source] : [source.slice(0, mark), source.slice(mark + 1)];
}

/** The computed signal is read at the measured times. Neither is shifted or filtered. */
export function compare({ column, curve, assumption }: Measured, computed: Curve): Comparison {
  const end = computed.x[computed.x.length - 1];
  const shared = curve.x.flatMap((time, k) => (time >= 0 && time <= end ? [[time, curve.y[k]]] : []));
  if (shared.length === 0)
    throw new InputError(
      `The data for ${column.name} run from ${brief(curve.x[0])} to ${brief(curve.x[curve.x.length - 1])} s, and the run from 0 to ${brief(end)} s. Give times in seconds from the start of the run.`,
    );
  const [from, to] = [shared[0][0], shared[shared.length - 1][0]];
  const readings = shared.map(([time]) => [time, valueOn(computed, time) ?? NaN]);
  const rms = Math.sqrt(shared.reduce((sum, [, value], k) => sum + (readings[k][1] - value) ** 2, 0) / shared.length);
  const measuredPeak = shared.reduce((a, b) => (Math.abs(b[1]) > Math.abs(a[1]) ? b : a));
  const sign = Math.sign(measuredPeak[1]);
  const steps = computed.x.flatMap((time, k) => (time >= from && time <= to ? [[time, computed.y[k]]] : []));
  const computedPeak = [...readings, ...steps].reduce((a, b) => (sign * b[1] > sign * a[1] ? b : a));
  const range =
    shared.reduce((most, [, y]) => Math.max(most, y), -Infinity) -
    shared.reduce((least, [, y]) => Math.min(least, y), Infinity);

  const amount = (value: number): string => `${figure(value)} ${column.unit}`;
  const moment = ([time, value]: number[]): string => `${amount(value)} at ${figure(time)} s`;
  const ofRange = range > 0 ? `, which is ${figure((100 * rms) / range, 2)} % of the measured range` : '';
  const excess = computedPeak[1] / measuredPeak[1] - 1;
  const peakError = sign === 0 ? '' : `: ${excess < 0 ? '' : '+'}${figure(100 * excess, 2)} %`;
  const verdict =
    `Over ${shared.length} points from ${figure(from)} to ${figure(to)} s, the RMS error is ${amount(rms)}${ofRange}. ` +
    `The peak is ${moment(computedPeak)}, against ${moment(measuredPeak)} measured${peakError}.` +
    (assumption ? ` ${assumption}` : '');
  return { column, verdict, curve: { ...curve, x: shared.map(([time]) => time), y: shared.map(([, y]) => y) } };
}
