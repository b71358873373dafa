// A cubic spline that invents no motion. Where the values follow a smooth curve it is the usual one: its second
// derivative is continuous, and so is its third at the second knot from each end ("not a knot"). Where they rest, or
// turn a corner that it would overshoot, its slope is pinned, and only that is continuous.
import { chordSlopes, Piecewise } from './piecewise.js';

/** Two equal values lie astride a crest if the bend at the knots beyond them is between these multiples of their own. */
const CREST = { least: 0.2, most: 1.5 };
/** A crest may stand out by this share of the largest change beside it. A sine does by 0.21 with four knots a period. */
const MOST_OVERSHOOT = 0.25;
/** Pinning one slope moves its neighbours, which may then overshoot in turn. */
const ROUNDS = 6;

interface Knots {
  readonly values: readonly number[];
  /** Of each interval. */
  readonly widths: Float64Array;
  readonly chords: Float64Array;
  /** The second derivative of the parabola through each inner knot and its neighbours. NaN at the ends. */
  readonly bends: Float64Array;
}

/** Through values at two or more rising times. */
export function spline(times: readonly number[], values: readonly number[]): Piecewise {
  const chords = chordSlopes(times, values);
  const widths = chords.map((_, k) => times[k + 1] - times[k]);
  const bends = Float64Array.from(times, (_, k) => (2 * (chords[k] - chords[k - 1])) / (widths[k - 1] + widths[k]));
  const knots = { values, widths, chords, bends };

  const pinned = new Float64Array(times.length).fill(NaN);
  for (let k = 0; k < chords.length; k++) if (chords[k] === 0 && !isCrest(bends, k)) pinned.fill(0, k, k + 2);
  let slopes = slopesOf(knots, pinned);
  for (let round = 1; pinOvershoots(knots, slopes, pinned) && round < ROUNDS; round++) slopes = slopesOf(knots, pinned);

  return new Piecewise(times, [
    values,
    slopes,
    chords.map((chord, k) => (3 * chord - 2 * slopes[k] - slopes[k + 1]) / widths[k]),
    chords.map((chord, k) => (slopes[k] + slopes[k + 1] - 2 * chord) / widths[k] ** 2),
  ]);
}

function isCrest(bends: Float64Array, k: number): boolean {
  const ratios = [bends[k - 1] / bends[k], bends[k + 2] / bends[k + 1]];
  return bends[k] * bends[k + 1] > 0 && ratios.every((ratio) => ratio >= CREST.least && ratio <= CREST.most);
}

/** The slope at each knot. Those that are NaN in `pinned` are solved for. */
function slopesOf({ widths: h, chords }: Knots, pinned: Float64Array): Float64Array {
  const last = h.length;
  if (last === 1) return Float64Array.of(chords[0], chords[0]);
  const isFree = (k: number): boolean => Number.isNaN(pinned[k]);
  /** The weights of an end's slope and of its neighbour's, and their sum. A lone interval is a parabola. */
  const end = (neighbour: number, own: number, next: number): number[] => {
    if (last === 2 || !isFree(neighbour)) return [1, 1, 2 * chords[own]];
    const [a, b] = [h[own], h[next]];
    return [b, a + b, ((3 * a + 2 * b) * b * chords[own] + a * a * chords[next]) / (a + b)];
  };
  const equation = (k: number): number[] => {
    if (!isFree(k)) return [0, 1, 0, pinned[k]];
    if (k === 0) return [0, ...end(1, 0, 1)];
    if (k < last) return [h[k], 2 * (h[k - 1] + h[k]), h[k - 1], 3 * (h[k] * chords[k - 1] + h[k - 1] * chords[k])];
    const [own, neighbour, load] = end(last - 1, last - 1, last - 2);
    return [neighbour, own, 0, load];
  };
  const [slopes, ratios] = [0, 1].map(() => new Float64Array(last + 1));
  for (let k = 0; k <= last; k++) {
    const [below, diagonal, above, load] = equation(k);
    const pivot = k > 0 ? diagonal - below * ratios[k - 1] : diagonal;
    ratios[k] = above / pivot;
    slopes[k] = (k > 0 ? load - below * slopes[k - 1] : load) / pivot;
  }
  for (let k = last - 1; k >= 0; k--) slopes[k] -= ratios[k] * slopes[k + 1];
  return slopes;
}

/** Makes each interval that overshoots too far run one way, and says whether there was any. */
function pinOvershoots(knots: Knots, slopes: Float64Array, pinned: Float64Array): boolean {
  const { chords, widths } = knots;
  let found = false;
  for (let k = 0; k < chords.length; k++) {
    if (!(widths[k] * overshoot(slopes[k], slopes[k + 1], chords[k]) > allowance(knots, k))) continue;
    // Slopes between 0 and three times the chord's never turn a cubic back (Fritsch and Carlson).
    const [least, most] = [Math.min(0, 3 * chords[k]), Math.max(0, 3 * chords[k])];
    for (const knot of [k, k + 1]) {
      const slope = Math.max(least, Math.min(most, slopes[knot]));
      if (slope === slopes[knot]) continue;
      pinned[knot] = slopes[knot] = slope;
      found = true;
    }
  }
  return found;
}

/** How far the cubic with these slopes goes beyond its ends, in an interval of width 1. */
function overshoot(from: number, to: number, chord: number): number {
  const [square, cube] = [3 * chord - 2 * from - to, from + to - 2 * chord];
  const q = -(square + (square < 0 ? -1 : 1) * Math.sqrt(square * square - 3 * cube * from));
  const beyond = (u: number): number => {
    const value = u * (from + u * (square + u * cube));
    return u > 0 && u < 1 ? Math.max(0, value - Math.max(0, chord), Math.min(0, chord) - value) : 0;
  };
  return Math.max(beyond(q / (3 * cube)), beyond(from / q));
}

/** Twice what the gentler of the bends at an interval's ends accounts for. */
function allowance({ values, widths, bends }: Knots, k: number): number {
  const first = Math.max(1, Math.min(k, widths.length - 2));
  const [a, b] = [bends[first], bends[Math.min(first + 1, widths.length - 1)]];
  if (!(a * b > 0)) return 0;
  const changes = [k - 1, k, k + 1].map((j) => Math.abs(values[j + 1] - values[j]) || 0);
  return Math.min((Math.min(Math.abs(a), Math.abs(b)) * widths[k] ** 2) / 4, MOST_OVERSHOOT * Math.max(...changes));
}
