// H.264's integer transforms and its quantiser. The way back must match a decoder's to the last bit.

/** The measure of loss, from 12 to 29. At this, words and thin jets stay sharp. */
export const QUANTISER = 22;

const OCTAVE = Math.floor(QUANTISER / 6);
/** For a coefficient whose row and column are both even, one of each, or both odd. */
const SCALES = [
  [10, 13, 16],
  [11, 14, 18],
  [13, 16, 20],
  [14, 18, 23],
  [16, 20, 25],
  [18, 23, 29],
][QUANTISER % 6];
const GAINS = [16, 20, 25];
const ZIGZAG = [0, 1, 4, 8, 5, 2, 3, 6, 9, 12, 13, 10, 7, 11, 14, 15];
const kindOf = (place: number): number => (place & 1) + ((place >> 2) & 1);
/** What a level stands for in the transform back, and in the one forwards. */
const STEP_BACK = Int32Array.from(ZIGZAG, (place) => SCALES[kindOf(place)] << OCTAVE);
const STEP = Float64Array.from(ZIGZAG, (place, k) => (STEP_BACK[k] * GAINS[kindOf(place)]) / 64);

const block = new Int32Array(16);

/** With a `weight` of 2 it is the core transform of four values, and with 1 Hadamard's. */
function forwards(values: Int32Array, at: number, stride: number, weight: number): void {
  const outerSum = values[at] + values[at + 3 * stride];
  const outerGap = values[at] - values[at + 3 * stride];
  const innerSum = values[at + stride] + values[at + 2 * stride];
  const innerGap = values[at + stride] - values[at + 2 * stride];
  values[at] = outerSum + innerSum;
  values[at + stride] = weight * outerGap + innerGap;
  values[at + 2 * stride] = outerSum - innerSum;
  values[at + 3 * stride] = outerGap - weight * innerGap;
}

function transform(values: Int32Array, weight: number): void {
  for (let k = 0; k < 4; k++) forwards(values, 4 * k, 1, weight);
  for (let k = 0; k < 4; k++) forwards(values, k, 4, weight);
}

function backwards(at: number, stride: number): void {
  const evenSum = block[at] + block[at + 2 * stride];
  const evenGap = block[at] - block[at + 2 * stride];
  const oddSum = block[at + stride] + (block[at + 3 * stride] >> 1);
  const oddGap = (block[at + stride] >> 1) - block[at + 3 * stride];
  block[at] = evenSum + oddSum;
  block[at + stride] = evenGap + oddGap;
  block[at + 2 * stride] = evenGap - oddGap;
  block[at + 3 * stride] = evenSum - oddSum;
}

const levelOf = (steps: number, rounding: number): number => (steps + (steps < 0 ? -rounding : rounding)) | 0;

/** Samples by rows: those that are wanted, and those that a decoder has. */
export interface Samples {
  readonly wanted: Uint8ClampedArray;
  readonly shown: Uint8ClampedArray;
  readonly width: number;
}

/** Puts the 16 levels of what a 4 × 4 block lacks in `levels`, from `first`. Returns the sum of what it lacks. */
export function quantise(samples: Samples, at: number, rounding: number, levels: Int32Array, first: number): number {
  const { wanted, shown, width } = samples;
  for (let k = 0; k < 16; k++) {
    const i = at + (k >> 2) * width + (k & 3);
    block[k] = wanted[i] - shown[i];
  }
  transform(block, 2);
  for (let k = 0; k < 16; k++) levels[first + k] = levelOf(block[ZIGZAG[k]] / STEP[k], rounding);
  return block[0];
}

/** Adds what the levels stand for to a block. Its `mean` may have been sent apart from them. */
export function restore(samples: Samples, at: number, levels: Int32Array, first: number, mean?: number): void {
  const { shown, width } = samples;
  for (let k = 0; k < 16; k++) block[ZIGZAG[k]] = levels[first + k] * STEP_BACK[k];
  if (mean !== undefined) block[0] = mean;
  for (let k = 0; k < 4; k++) backwards(4 * k, 1);
  for (let k = 0; k < 4; k++) backwards(k, 4);
  for (let k = 0; k < 16; k++) shown[at + (k >> 2) * width + (k & 3)] += (block[k] + 32) >> 6;
}

function hadamard(values: Int32Array): void {
  if (values.length === 16) transform(values, 1);
  else {
    const [a, b, c, d] = values;
    values.set([a + b + c + d, a - b + c - d, a + b - c - d, a - b - c + d]);
  }
}

/** Takes the sums that `quantise` gave for 16 or 4 blocks, by rows, to `levels`, and leaves the means for `restore` in their place. */
export function quantiseMeans(sums: Int32Array, rounding: number, levels: Int32Array): void {
  const isLuma = sums.length === 16;
  hadamard(sums);
  for (let k = 0; k < sums.length; k++) {
    const place = isLuma ? ZIGZAG[k] : k;
    sums[place] = levels[k] = levelOf(sums[place] / ((isLuma ? 4 : 2) * STEP[0]), rounding);
  }
  hadamard(sums);
  for (let k = 0; k < sums.length; k++)
    sums[k] = isLuma ? (sums[k] * STEP_BACK[0] + 2) >> 2 : (sums[k] * STEP_BACK[0]) >> 1;
}
