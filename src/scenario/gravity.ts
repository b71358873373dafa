import type { Point } from '../geometry/points.js';
import type { Space } from '../geometry/space.js';
import type { VaryingGravity } from '../simulation/model.js';
import { brief, Fault } from './errors.js';
import { compileExpression } from './expression.js';
import { paceOf } from './pace.js';

/** It is looked at this many times in a run, to find how quickly it changes. */
const SAMPLES = 20_000;

/** Its value at time 0 and its `mean` over a run to the `end`, and how it varies if it does. */
export function buildGravity(
  sources: readonly (number | string)[],
  space: Space,
  end: number,
): { gravity: Point; mean: Point; varying: VaryingGravity | undefined } {
  const components = sources.map((source, axis) => compileExpression(source, ['t'], ['gravity', axis]));
  const at = (time: number): Point => components.map((component) => component([time]));
  const interval = end / SAMPLES;
  const count = sources.every((source) => typeof source === 'number') ? 1 : SAMPLES + 1;
  const samples = Array.from({ length: count }, (_, k) => at(k * interval));
  for (const [k, sample] of samples.entries()) {
    const axis = sample.findIndex((g) => !Number.isFinite(g));
    if (axis >= 0)
      throw new Fault(
        ['gravity', axis],
        `is ${sample[axis]} at t = ${brief(k * interval)}. Make it finite all through the run.`,
      );
    if (space.axisymmetric && sample[0] !== 0)
      throw new Fault(['gravity'], 'must lie along the axis in an axisymmetric run. Make its first value 0.');
  }

  const [gravity] = samples;
  const apart = (a: Point, b: Point): number => Math.hypot(...a.map((g, axis) => g - b[axis]));
  if (samples.every((sample) => apart(sample, gravity) === 0)) return { gravity, mean: gravity, varying: undefined };
  const mean = gravity.map((_, axis) => samples.reduce((sum, sample) => sum + sample[axis], 0) / count);
  const longestStep = paceOf(
    Float64Array.from(samples, (sample) => apart(sample, mean)),
    Float64Array.from(samples, (sample, k) => apart(sample, samples[k - 1] ?? sample) / interval),
    interval,
  );
  const strongest = samples.reduce((most, sample) => Math.max(most, Math.hypot(...sample)), 0);
  return { gravity, mean, varying: { at, longestStep, strongest } };
}
