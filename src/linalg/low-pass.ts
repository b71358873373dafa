// Drops the quick part of a signal, with no delay. Each value becomes that of a polynomial which is fitted round it with
// Gaussian weights, so nothing has to be assumed of the signal beyond its ends.

const DEGREE = 4;
/** The Gaussian's deviation, in periods of the cut. It leaves 24 % at that period, 92 % at twice and 99.8 % at four times it. */
const DEVIATION = Math.SQRT2 / Math.PI;
/** In deviations. */
const REACH = 6;
export const SAMPLES_PER_CUT = 12;

export interface Samples {
  readonly times: readonly number[];
  readonly values: readonly number[];
}

/** Even samples of a signal that has `rows` values from one time to another, without what is quicker than `period`. */
export function lowPass(
  signal: (time: number) => number,
  [from, to]: readonly number[],
  rows: number,
  period: number,
): Samples {
  const count = Math.max(SAMPLES_PER_CUT, Math.ceil((SAMPLES_PER_CUT * (to - from)) / period));
  const width = (to - from) / count;
  // A mean over each cell, since one sample of it would turn quick noise into slow.
  const parts = 2 * Math.ceil(rows / count);
  const means = new Float64Array(count).map((_, cell) => {
    let sum = 0;
    for (let part = 0; part < parts; part++) sum += signal(from + width * (cell + (part + 0.5) / parts));
    return sum / parts;
  });
  const deviation = (DEVIATION * period) / width;
  const reach = Math.min(count, Math.ceil(REACH * deviation));
  const inner = weightsOf(reach, reach, deviation);
  const times = Array.from({ length: count + 1 }, (_, k) => from + k * width);
  const values = times.map((_, k) => {
    const [before, after] = [Math.min(reach, k), Math.min(reach, count - k)];
    const weights = before + after === 2 * reach ? inner : weightsOf(before, after, deviation);
    // Summing differences leaves a steady value exactly as it is.
    const base = means[Math.min(k, count - 1)];
    let sum = 0;
    for (let j = 0; j < weights.length; j++) sum += weights[j] * (means[k - before + j] - base);
    return base + sum;
  });
  return { times, values };
}

/** What each of the cells on either side of a point adds to the fit's value there, by way of orthogonal polynomials. */
function weightsOf(before: number, after: number, deviation: number): Float64Array {
  const offsets = new Float64Array(before + after).map((_, j) => j - before + 0.5);
  const gauss = offsets.map((offset) => Math.exp(-((offset / deviation) ** 2) / 2));
  const weights = new Float64Array(offsets.length);
  let previous = { values: new Float64Array(offsets.length), here: 0, norm: 1 };
  let [values, here] = [offsets.map(() => 1), 1];
  for (let degree = 0; degree <= DEGREE; degree++) {
    const norm = values.reduce((sum, value, j) => sum + gauss[j] * value * value, 0);
    const centre = values.reduce((sum, value, j) => sum + gauss[j] * value * value * offsets[j], 0) / norm;
    for (let j = 0; j < weights.length; j++) weights[j] += (gauss[j] * values[j] * here) / norm;
    const [ratio, earlier] = [norm / previous.norm, previous];
    previous = { values, here, norm };
    values = values.map((value, j) => (offsets[j] - centre) * value - ratio * earlier.values[j]);
    here = -centre * here - ratio * earlier.here;
  }
  return weights;
}
