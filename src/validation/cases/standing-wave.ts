// The first sloshing mode of a rectangular tank has ω² = g k tanh(k d), and with no viscosity it
// keeps its amplitude. The water's centre of mass measures that mode, and is blind to the even ones.
import { triangleArea } from '../../geometry/space.js';
import { loadScenario } from '../../scenario/load.js';
import type { Snapshot } from '../../simulation/snapshot.js';
import { atMost, chart, line, percent, TIME, theory, type ValidationCase, within } from '../case.js';
import { drift, largest, meanBetween, meanPeriod, record, risesThrough } from '../signals.js';

const LENGTH = 1;
const DEPTH = 0.5;

function momentAboutMiddle({ position: x, cells }: Snapshot): number {
  let moment = 0;
  for (let e = 0; e < cells.length; e += 3) {
    const [a, b, c] = cells.subarray(e, e + 3);
    moment += triangleArea(x, a, b, c) * ((x[2 * a] + x[2 * b] + x[2 * c]) / 3 - LENGTH / 2);
  }
  return moment;
}

export const standingWave: ValidationCase = {
  name: 'standing-wave',
  description: 'A standing wave of 0.01 m on 0.5 m of water, for 20 s, with the volume correction off',
  run() {
    const tank = { box: { min: [0, 0], max: [LENGTH, 2 * DEPTH] } };
    const scenario = loadScenario({
      spacing: 0.025,
      time: { end: 20 },
      solver: { volumeCorrection: false },
      fluids: [{ shape: tank, below: `${DEPTH} + 0.01*cos(pi*x/${LENGTH})` }],
      bodies: [{ shape: tank, container: true }],
    });
    const { time, volume, moment } = record(scenario, (simulation) => ({
      moment: momentAboutMiddle(simulation.snapshot()),
    }));
    const crossings = risesThrough(time, moment, 0);
    const squares = moment.map((value) => value ** 2);
    const amplitudes = crossings.slice(1).map((to, k) => Math.sqrt(meanBetween(time, squares, crossings[k], to)));
    const changes = amplitudes.slice(1).map((amplitude, k) => amplitude / amplitudes[k] - 1);
    const k = Math.PI / LENGTH;
    const ω = Math.sqrt(9.81 * k * Math.tanh(k * DEPTH));
    return [
      within('period [s]', meanPeriod(crossings), (2 * Math.PI) / ω, 0.002),
      atMost('largest change of amplitude in a period', largest(changes.map(Math.abs)), 0.0015, percent),
      atMost('periods in which the amplitude grows', changes.filter((change) => !(change <= 0)).length, 0),
      atMost('largest volume error', drift(volume), 0.0005, percent),
      chart(
        'Amplitude of the first mode',
        TIME,
        'm',
        line(
          time,
          moment.map((value) => (-value * k * k) / 2),
        ),
        theory('linear theory', time, (t) => 0.01 * Math.cos(ω * t)),
      ),
    ];
  },
};
