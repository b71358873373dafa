// Recording a simulation, and measuring what was recorded. No signal is filtered.
import type { Scenario } from '../simulation/model.js';
import type { Simulation } from '../simulation/simulation.js';
import { simulate } from './soundness.js';

/** Values at every step, by name. */
export type Recording = Record<string, number[]>;

/** Runs a scenario, and records its readings along with whatever `extra` measures. */
export function record(
  scenario: Scenario,
  extra: (simulation: Simulation) => Record<string, number> = () => ({}),
): Recording {
  const simulation = simulate(scenario);
  const recording: Recording = {};
  for (;;) {
    for (const [name, value] of Object.entries({ ...simulation.readings(), ...extra(simulation) })) {
      recording[name] ??= [];
      recording[name].push(value);
    }
    if (simulation.done) return recording;
    simulation.step();
  }
}

/** NaN if any value is. */
export function largest(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b), -Infinity);
}

/** The largest departure of a signal from its first value, as a share of that value. */
export function drift(values: readonly number[]): number {
  return largest(values.map((value) => Math.abs(value / values[0] - 1)));
}

/** The furthest that a signal climbs above its lowest value so far, as a share of its first value. */
export function climb(values: readonly number[]): number {
  let lowest = values[0];
  return largest(
    values.map((value) => {
      lowest = Math.min(lowest, value);
      return (value - lowest) / values[0];
    }),
  );
}

export function valueAt(times: readonly number[], values: readonly number[], time: number): number {
  const k = Math.max(
    1,
    times.findIndex((t) => t >= time),
  );
  return values[k - 1] + ((values[k] - values[k - 1]) * (time - times[k - 1])) / (times[k] - times[k - 1]);
}

/** The times at which a signal rises through `level`. */
export function risesThrough(times: readonly number[], values: readonly number[], level: number): number[] {
  return times.flatMap((time, k) =>
    values[k] < level && values[k + 1] >= level
      ? [time + ((times[k + 1] - time) * (level - values[k])) / (values[k + 1] - values[k])]
      : [],
  );
}

export function meanPeriod(crossings: readonly number[]): number {
  return (crossings[crossings.length - 1] - crossings[0]) / (crossings.length - 1);
}

/** The mean over time of a signal between two times, by the trapezium rule. */
export function meanBetween(times: readonly number[], values: readonly number[], from: number, to: number): number {
  const knots = [from, ...times.filter((time) => time > from && time < to), to];
  const heights = knots.map((time) => valueAt(times, values, time));
  return (
    knots.slice(1).reduce((sum, time, k) => sum + ((time - knots[k]) * (heights[k] + heights[k + 1])) / 2, 0) /
    (to - from)
  );
}

/** The slope of the least-squares line through some points. */
export function slope(xs: readonly number[], ys: readonly number[]): number {
  const middle = mean(xs);
  return xs.reduce((sum, x, k) => sum + (x - middle) * ys[k], 0) / xs.reduce((sum, x) => sum + (x - middle) ** 2, 0);
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The standard deviation, as a share of the mean. */
export function scatter(values: readonly number[]): number {
  const middle = mean(values);
  return Math.sqrt(mean(values.map((value) => (value / middle - 1) ** 2)));
}
