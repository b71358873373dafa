import type { Range } from './look.js';

/** A value's bin is the sign, the exponent and the first five bits of its single-precision form: it is 2 to 3 % wide. */
const DROPPED_BITS = 18;
const EACH_SIGN = 2 ** (31 - DROPPED_BITS);

/** Finds weighted quantiles of values of any size, without sorting them. */
export class Histogram {
  total = 0;
  /** From the most negative to the most positive. */
  private readonly bins = new Float64Array(2 * EACH_SIGN);
  private readonly single = new Float32Array(1);
  private readonly bits = new Int32Array(this.single.buffer);

  add(values: Float64Array, weights: Float64Array): void {
    const { bins, single, bits } = this;
    for (let i = 0; i < values.length; i++) {
      single[0] = Math.abs(values[i]);
      const size = bits[0] >> DROPPED_BITS;
      bins[values[i] < 0 ? EACH_SIGN - 1 - size : EACH_SIGN + size] += weights[i];
      this.total += weights[i];
    }
  }

  /** The range that leaves a share of the weight beyond each end. The histogram is then empty. */
  drain(beyond: number): Range {
    const { bins, single, bits } = this;
    const walk = (start: number, step: number): number => {
      let bin = start;
      for (let passed = bins[bin]; passed <= beyond * this.total; passed += bins[bin]) bin += step;
      bits[0] = (bin < EACH_SIGN ? EACH_SIGN - 1 - bin : bin - EACH_SIGN) << DROPPED_BITS;
      return bin < EACH_SIGN ? -single[0] : single[0];
    };
    const range = [walk(0, 1), walk(bins.length - 1, -1)] as const;
    bins.fill(0);
    this.total = 0;
    return range;
  }
}
