// The mode cos(πx/L) cos(πy/L) of a square tank is a standing wave along its diagonals, with k = √2 π / L and
// ω² = g k tanh(k d). The water's product of inertia measures it.

import { Space } from '../../geometry/space.js';
import { loadScenario } from '../../scenario/load.js';
import type { Snapshot } from '../../simulation/snapshot.js';
import type { ValidationCase } from '../case.js';
import { atMost, chart, line, percent, TIME, theory, within } from '../case.js';
import { drift, meanBetween, meanPeriod, record, risesThrough } from '../signals.js';

const LENGTH = 1;
const DEPTH = 0.4;
const AMPLITUDE = 0.01;

/** ∫ (x − L/2) (y − L/2) dV, over its value for a unit amplitude. */
function amplitudeOf({ position: x, cells }: Snapshot): number {
  let product = 0;
  for (let e = 0; e < cells.length; e += 4) {
    let [sumX, sumY, sumXY] = [0, 0, 0];
    for (let k = e; k < e + 4; k++) {
      const [u, v] = [x[3 * cells[k]] - LENGTH / 2, x[3 * cells[k] + 1] - LENGTH / 2];
      sumX += u;
      sumY += v;
      sumXY += u * v;
    }
    product += (Space.SOLID.cellContent(x, cells, e) * (sumX * sumY + sumXY)) / 20;
  }
  return product / (2 * (LENGTH / Math.PI) ** 2) ** 2;
}

export const standingWaveInSpace: ValidationCase = {
  name: 'standing-wave-3d',
  description: 'A standing wave along the diagonal of a box, for 10 s, with the volume correction off',
  run(coarse) {
    const tank = { box: { min: [0, 0, 0], max: [LENGTH, LENGTH, 2 * DEPTH] } };
    const scenario = loadScenario({
      space: '3d',
      spacing: coarse ? 0.04 : 0.033,
      time: { end: coarse ? 2 : 10 },
      solver: { volumeCorrection: false },
      fluids: [{ shape: tank, below: `${DEPTH} + ${AMPLITUDE}*cos(pi*x/${LENGTH})*cos(pi*y/${LENGTH})` }],
      bodies: [{ shape: tank, container: true }],
      output: { every: 0.1 },
    });
    const { time, volume, amplitude } = record(scenario, (simulation) => ({
      amplitude: amplitudeOf(simulation.snapshot()),
    }));
    const crossings = risesThrough(time, amplitude, 0);
    const squares = amplitude.map((value) => value ** 2);
    const last = Math.sqrt(
      2 * meanBetween(time, squares, crossings[crossings.length - 2], crossings[crossings.length - 1]),
    );
    const k = (Math.SQRT2 * Math.PI) / LENGTH;
    const ω = Math.sqrt(9.81 * k * Math.tanh(k * DEPTH));
    return [
      within('period [s]', meanPeriod(crossings), (2 * Math.PI) / ω, 0.005),
      atMost('largest volume error', drift(volume), 0.001, percent),
      within('amplitude in the last period [m]', last, AMPLITUDE, 0.04),
      chart(
        'Amplitude of the mode',
        TIME,
        'm',
        line(time, amplitude),
        theory('linear theory', time, (t) => AMPLITUDE * Math.cos(ω * t)),
      ),
    ];
  },
};
