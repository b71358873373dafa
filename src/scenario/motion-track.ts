// One coordinate of a motion, from its list of values: joined, smoothed, integrated and held.
import { lowPass, type Samples } from '../linalg/low-pass.js';
import { Piecewise } from '../linalg/piecewise.js';
import { spline } from '../linalg/spline.js';
import type { ColumnSpec, Derivative } from './motion-columns.js';
import type { MotionSpec } from './schema.js';

export interface Track {
  readonly as: Derivative;
  /** The values once smoothed, at the run's times. */
  readonly samples: Samples;
  /** The displacement. */
  at(time: number): number;
  /** The part of its integral that `drift: remove` takes away. */
  driftAt(time: number): number;
}

export function trackOf(
  rows: Samples,
  { as = 'displacement', drift }: ColumnSpec,
  { hold, interpolation, smooth }: MotionSpec,
): Track {
  const [first, last] = [rows.times[0], rows.times[rows.times.length - 1]];
  const joined = (interpolation === 'linear' ? Piecewise.linear : spline)(rows.times, rows.values);
  const samples = smooth ? lowPass((time) => joined.at(time), [first, last], rows.times.length, smooth) : rows;
  const curve = smooth ? spline(samples.times, samples.values) : joined;
  const held = (time: number): number => (hold ? Math.max(first, Math.min(last, time)) : time);
  if (as === 'displacement') return { as, samples, at: (time) => curve.at(held(time)), driftAt: () => 0 };

  // From rest where the run begins: any other velocity would be a jolt that the record does not have.
  const origin = held(0);
  const once = curve.integralFrom(origin);
  const place = as === 'velocity' ? once : once.integralFrom(origin);
  // The baseline spans the rest of the table and not the run, so that a run can be made longer.
  const span = last - origin;
  const [shift, coasting] = [place.at(last), span * once.at(last)];
  const driftAt = (time: number): number => {
    const u = span > 0 ? (held(time) - origin) / span : 0;
    return as === 'velocity' ? shift * u : u * u * (shift * (3 - 2 * u) + coasting * (u - 1));
  };
  return { as, samples, driftAt, at: (time) => place.at(held(time)) - (drift === 'remove' ? driftAt(time) : 0) };
}
