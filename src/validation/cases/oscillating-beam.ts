// CSM3 of Turek and Hron (2006): a bar that is fixed to a cylinder is let go under a gravity of 2 m/s².
import { loadScenario } from '../../scenario/load.js';
import { chart, line, TIME, theory, type ValidationCase, within } from '../case.js';
import { largest, meanPeriod, record, risesThrough } from '../signals.js';

/** Of the tip, in mm and Hz. */
const [MEAN, AMPLITUDE, FREQUENCY] = [-63.607, 65.16, 1.0995];

export const oscillatingBeam: ValidationCase = {
  name: 'oscillating-beam',
  description: "Turek and Hron's CSM3: an undamped bar swings for 10 s, with no fluid",
  run() {
    const cylinder = { circle: { centre: [0.2, 0.2], radius: 0.05 } };
    const { time, 'tip.y': tip } = record(
      loadScenario({
        gravity: [0, -2],
        spacing: 0.01,
        time: { end: 10 },
        bodies: [
          { shape: cylinder },
          {
            name: 'bar',
            type: 'elastic',
            shape: { box: { min: [0.24, 0.19], max: [0.6, 0.21] } },
            density: 1000,
            young: 1.4e6,
            poisson: 0.4,
            clamp: [cylinder],
          },
        ],
        probes: [{ name: 'tip', displacement: [0.6, 0.2], on: 'bar' }],
      }),
    );
    const crossings = risesThrough(time, tip, MEAN / 1000);
    const swingOf = (from: number, to: number): { middle: number; amplitude: number } => {
      const values = tip.filter((_, k) => time[k] >= from && time[k] <= to);
      const [top, bottom] = [largest(values), -largest(values.map((value) => -value))];
      return { middle: 500 * (top + bottom), amplitude: 500 * (top - bottom) };
    };
    // The second mode rides on the first, so each swing is measured over two periods.
    const [first, last] = [swingOf(0, 2), swingOf(8, 10)];
    return [
      within('mean of the tip [mm]', last.middle, MEAN, 0.03),
      within('amplitude [mm]', last.amplitude, AMPLITUDE, 0.03),
      within('frequency [Hz]', 1 / meanPeriod(crossings), FREQUENCY, 0.01),
      within('last amplitude, against the first [mm]', last.amplitude, first.amplitude, 0.02),
      chart(
        'Height of the tip',
        TIME,
        'mm',
        line(
          time,
          tip.map((y) => 1000 * y),
        ),
        theory(
          'published mean, amplitude and frequency',
          time,
          (t) => MEAN + AMPLITUDE * Math.cos(2 * Math.PI * FREQUENCY * t),
        ),
      ),
    ];
  },
};
