// What the keys of a motion mean, whether their values come from a file or stand in the scenario.
import { Fault, InputError, type Path } from './errors.js';
import { DERIVATIVES } from './keys/motion.js';
import type { MotionSpec } from './schema.js';
import { type Quantity, sizeOfUnit } from './units.js';

export const COORDINATES = ['x', 'y', 'z', 'angle', 'roll', 'pitch', 'yaw'] as const;

export type Key = (typeof COORDINATES)[number];
export type Derivative = (typeof DERIVATIVES)[number];
export type ColumnSpec = Exclude<MotionSpec['x'], number | string | number[] | undefined>;

export const isAngle = (key: string): boolean => key.length > 1;

export function quantityOf(key: Key, as: Derivative): Quantity {
  const quantities: Quantity[] = isAngle(key)
    ? ['angle', 'angular velocity', 'angular acceleration']
    : ['length', 'speed', 'acceleration'];
  return quantities[DERIVATIVES.indexOf(as)];
}

/** What a unit shows the values of a key to be. */
export function derivativeIn(unit: string | undefined, key: Key): Derivative | undefined {
  return DERIVATIVES.find((as) => unit !== undefined && sizeOfUnit(unit, quantityOf(key, as)) !== undefined);
}

/** A coordinate's list of values with its keys, if it has one. */
export function listOf(source: MotionSpec['x']): (ColumnSpec & { values: number[] }) | undefined {
  if (Array.isArray(source)) return { values: source };
  return typeof source === 'object' && source.values ? { ...source, values: source.values } : undefined;
}

/** Does some work, and lays its complaints about the input on a key. */
export function placed<T>(path: Path, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new Fault(path, `cannot be used. ${error.message}`) : error;
  }
}

export function checkRising(times: readonly number[], path: Path, placeOf: (row: number) => string): void {
  const row = times.findIndex((time, k) => k > 0 && !(time > times[k - 1]));
  if (row >= 0)
    throw new Fault(
      path,
      `has the time ${times[row]} after ${times[row - 1]}, at ${placeOf(row)}. Make each time later than the one before. If they are even, but were rounded, use time: { every: STEP }.`,
    );
  if (times.length < 2) throw new Fault(path, 'has fewer than two rows. Add more.');
}

/** A table may fall short of the run by this share of it, which is round-off. */
const SHORTFALL = 1e-9;

export function checkCover(times: readonly number[], { start, hold }: MotionSpec, end: number, path: Path): void {
  if (hold) return;
  const [first, last, from] = [times[0], times[times.length - 1], start ?? 0];
  const tidy = (time: number): number => Number(time.toPrecision(15));
  const roundOff = SHORTFALL * end + 4 * Number.EPSILON * Math.abs(from);
  if (first > from + roundOff)
    throw new Fault(
      path,
      `starts at ${tidy(first)} s, after the run does. Give the motion start: ${tidy(first)} to begin the run there, or hold: true to stay still until then.`,
    );
  if (last <= from)
    throw new Fault(path, `ends at ${tidy(last)} s, before the run begins. Give the motion start: ${tidy(first)}.`);
  if (last < from + end - roundOff)
    throw new Fault(
      path,
      `ends at ${tidy(last)} s, before the run does at ${tidy(from + end)} s. Give the motion hold: true to stay still from then on, or set time.end to at most ${Number((last - from).toPrecision(10))}.`,
    );
}
