// How long the steps may be that follow a prescribed motion. A sine's frequency is its acceleration over its speed, and
// that ratio serves for any motion. Of root mean squares it gives the briskest period, which a kink shortens without
// limit. Of plain means it gives the usual period, which a kink leaves alone. The first holds only where the acceleration
// asks for it, and neither holds where the motion is all but steady.

import { STEP } from '../thresholds.js';

/** A motion is all but steady where its acceleration is under this share of what the steps would follow in a sine. */
const STEADY = 0.1;
/** A step goes at most this share of the way to a time that needs shorter ones, so that a kink falls among even steps. */
const APPROACH = 0.5;

const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export const rootMeanSquare = (values: Float64Array): number => Math.sqrt(mean(values.map((value) => value * value)));

/** From samples that are `interval` apart. The result gives the longest step from a time, up to `most`. */
export function paceOf(
  speeds: Float64Array,
  accelerations: Float64Array,
  interval: number,
): (time: number, most: number) => number {
  if (!(mean(accelerations) > 0)) return (_, most) => most;
  const phase = (2 * Math.PI) / STEP.stepsPerBodyPeriod;
  const briskest = (phase * rootMeanSquare(speeds)) / rootMeanSquare(accelerations);
  const usual = (phase * mean(speeds)) / mean(accelerations);
  const change = phase * Math.SQRT2 * rootMeanSquare(speeds);
  const steps = accelerations.map((a) => Math.max(briskest, Math.min(usual, change / a), (STEADY * change) / a));
  return (time, most) => {
    let step = most;
    for (let k = Math.floor(time / interval); k < steps.length; k++) {
      const approach = APPROACH * (k * interval - time);
      if (approach >= step) break;
      step = Math.min(step, Math.max(steps[k], approach));
    }
    return step;
  };
}
