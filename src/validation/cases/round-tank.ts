// The first axisymmetric mode of an upright round tank of radius R has the shape J₀(k r), with k R the
// first zero of J₁, and ω² = g k tanh(k d).
import { loadScenario } from '../../scenario/load.js';
import { atMost, chart, line, percent, TIME, theory, type ValidationCase, within } from '../case.js';
import { drift, meanPeriod, record, risesThrough } from '../signals.js';

const RADIUS = 0.5;
const DEPTH = 0.3;
const K = 3.831706 / RADIUS;

/** J₀(k x) as its power series, in Horner's form. */
function bessel(): string {
  let series = '1';
  for (let m = 12; m > 0; m--) series = `1 - (${K / (2 * m)}*x)^2*(${series})`;
  return series;
}

export const roundTank: ValidationCase = {
  name: 'round-tank',
  description: 'An axisymmetric standing wave of 0.002 m in a round tank, for 10 s, with the volume correction off',
  run() {
    const tank = { box: { min: [0, 0], max: [RADIUS, 2 * DEPTH] } };
    const { time, volume, centre } = record(
      loadScenario({
        space: 'axisymmetric',
        spacing: 0.0125,
        time: { end: 10 },
        solver: { volumeCorrection: false },
        fluids: [{ shape: tank, below: `${DEPTH} + 0.002*(${bessel()})` }],
        bodies: [{ shape: tank, container: true }],
        probes: [{ name: 'centre', level: [0] }],
      }),
    );
    const ω = Math.sqrt(9.81 * K * Math.tanh(K * DEPTH));
    return [
      within('period [s]', meanPeriod(risesThrough(time, centre, DEPTH)), (2 * Math.PI) / ω, 0.003),
      atMost('largest volume error', drift(volume), 0.0005, percent),
      chart(
        'Level on the axis',
        TIME,
        'm',
        line(time, centre),
        theory('linear theory', time, (t) => DEPTH + 0.002 * Math.cos(ω * t)),
      ),
    ];
  },
};
