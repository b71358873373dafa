// Measures what rounding and noise add to a record's acceleration, and finds the smoothing that removes it.
import { lowPass, type Samples } from '../linalg/low-pass.js';
import { chordSlopes, Piecewise } from '../linalg/piecewise.js';
import { rootMeanSquare } from './pace.js';

/** Noise shows in the loads above this share of the acceleration, and above this many m/s². */
const SHOWS = { share: 0.05, least: 0.01 };
/** Fewer rows or zigzags than this say nothing. */
const FEWEST = 10;
const MOST_ROWS = 100_000;
/** A change is undone by one that is at least this share of it. */
const REVERSAL = 0.1;
/** Scatter above this share of the values' range is no noise, but the motion that was meant. */
const MEANT = 0.1;
/** Differences of this order leave next to nothing of a sine with five rows a period. White noise is `size` times their median. */
const DIFFERENCES = { order: 8, size: 0.0085 };
/** Smoothing has removed the noise once doubling it leaves this share of the acceleration. */
const PLATEAU = 0.995;

export interface Noise {
  /** In m/s². */
  readonly size: number;
  /** In s. */
  readonly smooth: number;
}

/** That up to the time `end`, if it would show. The walls move `reach` metres for a unit of the values. */
export function noiseOf(all: Samples, as: 'displacement' | 'velocity', reach: number, end: number): Noise | undefined {
  const { times, values } = stretchOf(all, end);
  if (times.length < FEWEST) return undefined;
  const accelerationsOf = (rows: Samples): Float64Array => {
    const slopes = chordSlopes(rows.times, rows.values).map((slope) => reach * slope);
    const middles = rows.times.slice(1).map((time, k) => (time + rows.times[k]) / 2);
    return as === 'velocity' ? slopes : chordSlopes(middles, slopes);
  };
  const accelerations = accelerationsOf({ times, values });
  const size = Math.max(zigzagOf(accelerations), scatterOf(accelerations));
  const span = [times[0], times[times.length - 1]];
  const interval = (span[1] - span[0]) / (times.length - 1);
  const range = reach * (values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b)));
  const scatter = as === 'velocity' ? (size * interval) / Math.SQRT2 : (size * interval ** 2) / Math.sqrt(6);
  if (!(size > Math.max(SHOWS.least, SHOWS.share * rootMeanSquare(accelerations))) || scatter > MEANT * range)
    return undefined;

  const joined = Piecewise.linear(times, values);
  const left = (period: number): number =>
    rootMeanSquare(accelerationsOf(lowPass((time) => joined.at(time), span, times.length, period)));
  // Where more smoothing changes least, the noise has gone and the motion has not.
  let best = { smooth: 0, kept: -1 };
  for (let smooth = 4 * interval, before = left(smooth / 2); smooth < span[1] - span[0]; smooth *= 2) {
    const after = left(smooth);
    const kept = after < SHOWS.least ? 1 : after / before;
    if (kept > best.kept) best = { smooth, kept };
    if (kept > PLATEAU) break;
    before = after;
  }
  return { size, smooth: best.smooth };
}

/** The rows of the run. If they are many, those round the furthest swing stand for them all. */
function stretchOf({ times, values }: Samples, end: number): Samples {
  const rowAt = (limit: number): number => times.findLastIndex((time) => time <= limit);
  const [from, to] = [Math.max(0, rowAt(0)), rowAt(end) + 1];
  const swing = (k: number): number => Math.abs(values[k] - values[from]);
  let furthest = from;
  for (let k = from; k < to; k++) if (swing(k) > swing(furthest)) furthest = k;
  const first = Math.max(from, Math.min(furthest - MOST_ROWS / 2, to - MOST_ROWS));
  const last = Math.min(to, first + MOST_ROWS);
  return { times: times.slice(first, last), values: values.slice(first, last) };
}

const changesOf = (values: Float64Array): Float64Array => values.subarray(1).map((value, k) => value - values[k]);

/** Finds the rare steps of coarse rounding. Neither a curve nor a corner makes the acceleration rise, fall and rise. */
function zigzagOf(accelerations: Float64Array): number {
  const zigzags = changesOf(accelerations).map((change, k, all) =>
    Math.max(all[k - 1] / change, all[k + 1] / change) < -REVERSAL ? change / 2 : 0,
  );
  const size = rootMeanSquare(zigzags);
  return zigzags.filter((zigzag) => Math.abs(zigzag) > size).length < FEWEST ? 0 : size;
}

/** Finds noise that is in every row, but is too slight to turn the acceleration back. */
function scatterOf(accelerations: Float64Array): number {
  let differences = accelerations;
  for (let order = 0; order < DIFFERENCES.order; order++) differences = changesOf(differences);
  if (differences.length < 2 * FEWEST) return 0;
  return DIFFERENCES.size * differences.map(Math.abs).sort()[differences.length >> 1];
}
