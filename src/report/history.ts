// What a report keeps of a series: one pass over it, in memory that does not grow with its length.
import { type Extreme, Extremes } from '../output/extremes.js';
import type { Model } from '../simulation/model.js';
import { seriesColumns } from '../simulation/series.js';
import { type Curve, Thinner } from './chart.js';
import { type Column, columnsOf } from './columns.js';
import { EnergyCurves } from './energy-curves.js';

/** The points of all the curves together, which take about 20 bytes each, and the most in one of them. */
const MOST_POINTS = { all: 200_000, each: 4000 };

export interface Signal extends Column, Readonly<Extreme> {
  readonly curve: Curve;
  /** Over time, by the trapezium rule. */
  readonly integral: number;
}

export interface History {
  readonly rows: number;
  /** The time of the last row. */
  readonly time: number;
  readonly mostParticles: number;
  readonly signals: readonly Signal[];
  readonly volume: Curve;
  readonly energy: EnergyCurves;
  /** Every row of the columns that were asked for in full. */
  readonly whole: readonly Curve[];
}

export function digest(rows: Iterable<readonly number[]>, model: Model, inFull: readonly string[]): History {
  const names = seriesColumns(model);
  const columns = columnsOf(model);
  const most = Math.min(MOST_POINTS.each, MOST_POINTS.all / (columns.length + 3));
  const tracked = columns.map((column) => ({
    at: names.indexOf(column.name),
    thinner: new Thinner(most),
    integral: 0,
  }));
  const extremes = new Extremes(
    names,
    columns.map(({ name }) => name),
  );
  const [particlesAt, volumeAt] = [names.indexOf('particles'), names.indexOf('volume')];
  const volume = new Thinner(most);
  const energy = new EnergyCurves(model, names, most);
  const times: number[] = [];
  const whole = inFull.map((label) => ({ label, at: names.indexOf(label), x: times, y: [] as number[] }));

  let [count, mostParticles] = [0, 0];
  let before: readonly number[] | undefined;
  for (const row of rows) {
    if (row.length !== names.length || row.some(Number.isNaN)) throw new RangeError(`line ${count + 2} is damaged`);
    const [time] = row;
    before ??= row;
    for (const track of tracked) {
      track.thinner.add(time, row[track.at]);
      track.integral += ((time - before[0]) * (before[track.at] + row[track.at])) / 2;
    }
    extremes.add(time, row);
    volume.add(time, row[volumeAt]);
    energy.add(before, row);
    if (whole.length > 0) times.push(time);
    for (const { at, y } of whole) y.push(row[at]);
    mostParticles = Math.max(mostParticles, row[particlesAt]);
    before = row;
    count++;
  }
  const { byName } = extremes;
  return {
    rows: count,
    time: before?.[0] ?? 0,
    mostParticles,
    signals: columns.map((column, k) => ({
      ...column,
      ...byName[column.name],
      curve: tracked[k].thinner.curve(column.name),
      integral: tracked[k].integral,
    })),
    volume: volume.curve('volume'),
    energy,
    whole,
  };
}
