/** A polynomial between each two rising times. Beyond the ends it carries on as it arrived. */
export class Piecewise {
  /** `terms[p][k]` multiplies (time − times[k]) to the power p. */
  constructor(
    private readonly times: readonly number[],
    private readonly terms: readonly ArrayLike<number>[],
  ) {}

  /** Straight from each value to the next. */
  static linear(times: readonly number[], values: readonly number[]): Piecewise {
    return new Piecewise(times, [values, chordSlopes(times, values)]);
  }

  at(time: number): number {
    const { times } = this;
    let [k, end] = [0, times.length - 1];
    while (end - k > 1) {
      const middle = (k + end) >> 1;
      if (times[middle] <= time) k = middle;
      else end = middle;
    }
    return this.within(k, time - times[k]);
  }

  /** The exact integral that is 0 at a time. */
  integralFrom(origin: number): Piecewise {
    const { times, terms } = this;
    const starts = new Float64Array(times.length - 1);
    const raised = terms.map((term, power) => starts.map((_, k) => term[k] / (power + 1)));
    const integral = new Piecewise(times, [starts, ...raised]);
    for (let k = 1; k < starts.length; k++) starts[k] = integral.within(k - 1, times[k] - times[k - 1]);
    const offset = integral.at(origin);
    for (let k = 0; k < starts.length; k++) starts[k] -= offset;
    return integral;
  }

  private within(piece: number, elapsed: number): number {
    let value = 0;
    for (let power = this.terms.length - 1; power >= 0; power--) value = value * elapsed + this.terms[power][piece];
    return value;
  }
}

export function chordSlopes(times: readonly number[], values: ArrayLike<number>): Float64Array {
  return new Float64Array(times.length - 1).map((_, k) => (values[k + 1] - values[k]) / (times[k + 1] - times[k]));
}
