// Prescribed motion, from expressions of t or from a table.

import { resolve } from 'node:path';
import type { Body, Coordinates, Motion } from '../bodies/body.js';
import { coordinatesIn } from '../bodies/body.js';
import { distance } from '../geometry/points.js';
import { RADIANS } from '../geometry/rotation.js';
import type { Space } from '../geometry/space.js';
import { spline } from '../linalg/spline.js';
import { brief, Fault, InputError, type Path } from './errors.js';
import { compileExpression } from './expression.js';
import { paceOf, rootMeanSquare } from './pace.js';
import type { MotionSpec } from './schema.js';
import { Table } from './table.js';
import type { Quantity } from './units.js';

const ALL_KEYS = [...coordinatesIn(3), 'angle'] as const;

const quantityOf = (key: string): Quantity => (key === 'time' ? key : key.length === 1 ? 'length' : 'angle');

/** The motion is looked at this many times, to find its faults and how briskly it turns. */
const SAMPLES = 20_000;
/** A table may fall short of the run by this share of it, which is round-off. */
const SHORTFALL = 1e-9;

/** The motion, with the names of a file's columns replaced by their values. */
export function withTableRead(motion: MotionSpec, directory: string, end: number, path: Path): MotionSpec {
  const { file, ...rest } = motion;
  if (file === undefined) return motion;
  const placed = <T>(key: string, work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw error instanceof InputError ? new Fault([...path, key], `cannot be used. ${error.message}`) : error;
    }
  };
  const table = placed('file', () => new Table(resolve(directory, file)));
  if (typeof motion.time !== 'string')
    throw new Fault(
      [...path, 'time'],
      `must name the column of ${file} that has the times. Use one of: ${table.names.join(', ')}.`,
    );
  const read: MotionSpec = rest;
  for (const key of ['time', ...ALL_KEYS] as const) {
    const name = motion[key];
    if (typeof name === 'string') read[key] = placed(key, () => table.column(table.indexOf(name), quantityOf(key)));
  }
  checkTimes(read.time as number[], end, [...path, 'file'], (row) => `${table.path}:${table.lineOf(row)}`);
  return read;
}

export function buildMotion(spec: MotionSpec, body: Body, space: Space, end: number, path: Path): Motion {
  const { time } = spec;
  const keys = coordinatesIn(space.dimension);
  const stray = ALL_KEYS.find((key) => spec[key] !== undefined && !keys.includes(key));
  if (stray)
    throw new Fault([...path, stray], `is no coordinate in ${space.dimension}D. Use some of: ${keys.join(', ')}.`);
  if (typeof time === 'string')
    throw new Fault([...path, 'time'], 'names a column, but there is no file. Add file: PATH, or list the times.');
  if (keys.every((key) => spec[key] === undefined))
    throw new Fault(
      path,
      `says nothing of ${keys.slice(0, -1).join(', ')} or ${keys.at(-1)}. Add one, like x: "0.03*sin(4.8*t)".`,
    );
  const offAxis = (['x', 'angle'] as const).find((key) => space.axisymmetric && spec[key]);
  if (offAxis)
    throw new Fault(
      [...path, offAxis],
      'breaks the symmetry. In an axisymmetric run a body moves only in y. Remove it.',
    );
  if (time) checkTimes(time, end, [...path, 'time'], (row) => `item ${row}`);

  const curves = keys.map((key): ((t: number) => number) => {
    const source = spec[key] ?? 0;
    if (!Array.isArray(source)) {
      const expression = compileExpression(source, ['t'], [...path, key]);
      return (t) => expression([t]);
    }
    if (source.length !== time?.length)
      throw new Fault(
        [...path, key],
        `lists ${source.length} values for ${time?.length ?? 'no'} times. Give time a list of the same length.`,
      );
    return spline(time, source);
  });
  if (time && !keys.some((key) => Array.isArray(spec[key])))
    throw new Fault([...path, 'time'], 'has no list of values to go with it. Add one, or remove it.');
  const at = (t: number): Coordinates => curves.map((curve, c) => (c < space.dimension ? 1 : RADIANS) * curve(t));
  const source = time
    ? `a table of ${time.length} rows, from ${brief(time[0])} to ${brief(time[time.length - 1])} s`
    : 'expressions';
  const radius = body.outline.reduce((most, point) => Math.max(most, distance(point, body.pivot)), 0);
  return { at, source, tabulated: time !== undefined, ...survey(at, keys, end, radius, path) };
}

function checkTimes(times: readonly number[], end: number, path: Path, placeOf: (row: number) => string): void {
  const row = times.findIndex((time, k) => k > 0 && !(time > times[k - 1]));
  if (row >= 0)
    throw new Fault(
      path,
      `has the time ${times[row]} after ${times[row - 1]}, at ${placeOf(row)}. Make each time later than the one before.`,
    );
  if (times.length < 2) throw new Fault(path, 'has fewer than two rows. Add more.');
  const last = times[times.length - 1];
  if (times[0] > SHORTFALL * end)
    throw new Fault(path, `starts at ${times[0]} s, after the run does. Add a row for time 0.`);
  if (last < end * (1 - SHORTFALL))
    throw new Fault(
      path,
      `ends at ${last} s, before the run does at ${end} s. Add rows, or set time.end to at most ${last}.`,
    );
}

function survey(
  at: (t: number) => Coordinates,
  keys: readonly string[],
  end: number,
  radius: number,
  path: Path,
): Pick<Motion, 'longestStep' | 'speed' | 'travel' | 'turn'> {
  const interval = end / SAMPLES;
  const places = Array.from({ length: SAMPLES + 1 }, (_, k) => at(k * interval));
  const [speeds, accelerations] = [0, 1].map(() => new Float64Array(SAMPLES + 1));
  places.forEach((place, k) => {
    place.forEach((value, c) => {
      if (!Number.isFinite(value))
        throw new Fault(
          [...path, keys[c]],
          `is ${value} at t = ${brief(k * interval)}. Make it finite all through the run.`,
        );
      if (k < 2) return;
      const scale = quantityOf(keys[c]) === 'angle' ? radius : 1;
      speeds[k] += ((scale * (value - places[k - 1][c])) / interval) ** 2;
      accelerations[k] += ((scale * (value - 2 * places[k - 1][c] + places[k - 2][c])) / interval ** 2) ** 2;
    });
  });
  const furthest = (size: (place: Coordinates) => number): number =>
    places.reduce((most, place) => Math.max(most, size(place)), 0);
  const axes = keys.filter((key) => quantityOf(key) === 'length').length;
  return {
    travel: furthest((place) => Math.hypot(...place.slice(0, axes))),
    turn: furthest((place) => Math.max(...place.slice(axes).map(Math.abs))),
    longestStep: paceOf(speeds.map(Math.sqrt), accelerations.map(Math.sqrt), interval),
    speed: rootMeanSquare(speeds.map(Math.sqrt)),
  };
}
