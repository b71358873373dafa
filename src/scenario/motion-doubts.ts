// What a motion's table may say, but would give wrong loads.
import { brief, Fault, type Path } from './errors.js';
import { type ColumnSpec, type Derivative, isAngle, type Key, quantityOf } from './motion-columns.js';
import { noiseOf } from './motion-noise.js';
import type { Track } from './motion-track.js';
import { type Header, unitsOf } from './units.js';

const NAMES: readonly [Derivative, RegExp][] = [
  ['acceleration', /\b(acc(el(er[a-z]*)?|n)?[xyz]?|[xyz]acc(el)?|a ?[xyz]|beschleunigung|g$)\b/],
  ['velocity', /\b(vel(o|ocity)?[xyz]?|[xyz]vel|v ?[xyz]|speed|rate|gyro?[xyz]?|omega|geschwindigkeit)\b/],
];
/** A record drifts if it swings across its mean this often, and its drift is this many times the rest of its travel. */
const DRIFT = { swings: 3, ratio: 2 };
/** To start or stop dead at this share of the top speed is a blow. */
const JOLT = 0.05;
const LOOKS = 2000;

/** For a column that is taken for a displacement only because nothing says what it is. */
export function doubtsAboutName(header: Header, column: string | number, key: Key, path: Path): Fault[] {
  const { name, unit = '', label = '' } = header;
  const words = `${name} ${label} ${unit}`
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ');
  const [as] = NAMES.find(([, pattern]) => pattern.test(words.trim())) ?? [];
  const own = unitsOf(quantityOf(key, 'displacement'))[0];
  const written = (keys: string): string => `${key}: { column: ${JSON.stringify(column)}, ${keys} }`;
  if (as) {
    const [usual, ...others] = unitsOf(quantityOf(key, as));
    const advice = `Write ${written(`as: ${as}, unit: ${usual}`)}, or with its own unit: ${others.join(', ')}. If it is a displacement, say so with as: displacement.`;
    return [new Fault(path, `is read as a displacement in ${own}, but "${name}" sounds like its ${as}. ${advice}`)];
  }
  const advice = `is read in ${own}, since "${label}" is no known unit. Say which it is, like ${written(`unit: ${own}`)}.`;
  return label ? [new Fault(path, advice)] : [];
}

export interface Driven {
  readonly key: Key;
  readonly column: ColumnSpec;
  readonly track: Track;
  /** The metres that the body's walls move for a unit of the coordinate. */
  readonly reach: number;
}

/** `path` is that of the motion. */
export function doubtsAboutTrack(driven: Driven, end: number, path: Path): Fault[] {
  const advice = noiseIn(driven, end) ?? joltIn(driven, end) ?? driftIn(driven, end);
  return advice ? [new Fault([...path, driven.key], advice)] : [];
}

function noiseIn({ track: { as, samples }, reach }: Driven, end: number): string | undefined {
  const noise = as === 'acceleration' ? undefined : noiseOf(samples, as, reach, end);
  return (
    noise &&
    `is so coarsely rounded, or so noisy, that its acceleration jumps by about ${Number(noise.size.toPrecision(2))} m/s² from row to row, which will show in the loads. Give the motion smooth: ${Number(noise.smooth.toPrecision(2))}, or save the values and the times with more digits.`
  );
}

/** Where a table that is held begins or ends within the run. */
function joltIn({ track, key }: Driven, end: number): string | undefined {
  const { times } = track.samples;
  const [first, last] = [times[0], times[times.length - 1]];
  const step = (last - first) / LOOKS;
  const instant = step / 100;
  const speedAt = (time: number): number => Math.abs(track.at(time + instant) - track.at(time)) / instant;
  const top = Math.max(...Array.from({ length: LOOKS }, (_, k) => speedAt(first + k * step)));
  const isJolt = (time: number): boolean => time > instant && time < end - 2 * instant && speedAt(time) > JOLT * top;
  const speed = (time: number): string => `${brief(speedAt(time))} ${isAngle(key) ? '°' : 'm'}/s`;
  if (isJolt(first))
    return `jumps from rest to ${speed(first)} at t = ${brief(first)} s, where its table begins, which is a blow. If that is not meant, begin the run there with start, or add rows that ease it in.`;
  if (!isJolt(last - instant)) return undefined;
  const remedy = track.as === 'acceleration' ? 'give it drift: remove' : 'add rows that bring it to rest';
  return `is stopped dead from ${speed(last - instant)} at t = ${brief(last)} s, where its table ends, which is a blow. If that is not meant, end the run by then, or ${remedy}.`;
}

function driftIn({ track, column, key }: Driven, end: number): string | undefined {
  if (track.as === 'displacement' || column.drift) return undefined;
  const { values } = track.samples;
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const sides = values.filter((value) => value !== mean).map((value) => value > mean);
  if (sides.filter((side, k) => k > 0 && side !== sides[k - 1]).length < DRIFT.swings) return undefined;
  const furthest = (place: (time: number) => number): number =>
    Math.max(...Array.from({ length: LOOKS + 1 }, (_, k) => Math.abs(place((k * end) / LOOKS))));
  const drift = furthest(track.driftAt);
  if (!(drift > DRIFT.ratio * furthest((time) => track.at(time) - track.driftAt(time)))) return undefined;
  return `drifts by ${brief(drift)}${isAngle(key) ? '°' : ' m'} in the run, as it would from an offset in the ${track.as}. If the body should end its table where it began, give this column drift: remove. If not, give it drift: keep.`;
}
