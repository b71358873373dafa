// Lobovský, Botia-Vera, Castellana, Mas-Soler and Souto-Iglesias, J. Fluids Struct. 48 (2014) 407-434.
// The references are medians over their repeated runs, and the band holds 95 % of those runs.
import { loadScenario } from '../../scenario/load.js';
import { inBand, reported, type ValidationCase, within } from '../case.js';
import { largest, meanBetween, type Recording, record, risesThrough } from '../signals.js';

const DEPTH = 0.3;
const TIME_UNIT = Math.sqrt(DEPTH / 9.81);
const PRESSURE_UNIT = 997 * 9.81 * DEPTH;
/** In time units. The first peak is over by the time that the plateau begins. */
const PLATEAU = [4, 5] as const;
/** The impact is when the lowest sensor first reads this much, in pressure units. */
const IMPACT_PRESSURE = 0.5;
/** About the skin friction of a smooth plate at a Reynolds number of 10⁶. */
const FRICTION = 0.005;

function run(...set: string[]): Recording {
  const { time, p1, p2, p3 } = record(
    loadScenario('lobovsky', { set: [`time.end=${(PLATEAU[1] + 0.01) * TIME_UNIT}`, ...set] }),
  );
  const scaled = (values: number[], unit: number): number[] => values.map((value) => value / unit);
  return {
    time: scaled(time, TIME_UNIT),
    p1: scaled(p1, PRESSURE_UNIT),
    p2: scaled(p2, PRESSURE_UNIT),
    p3: scaled(p3, PRESSURE_UNIT),
  };
}

export const lobovsky: ValidationCase = {
  name: 'lobovsky',
  description: "Pressures on the wall in Lobovský's dam break, H = 0.3 m",
  run() {
    const { time, p1, p2, p3 } = run();
    const rough = run(`bodies.tank.wall={friction: ${FRICTION}}`);
    const firstPeak = (pressure: number[]): number => largest(pressure.filter((_, k) => time[k] < PLATEAU[0]));
    return [
      inBand('impact time [√(H/g)]', risesThrough(time, p1, IMPACT_PRESSURE)[0] ?? NaN, 2.44, [2.38, 2.5]),
      inBand('first peak at 3 mm [ρgH]', firstPeak(p1), 2.66, [2.1, 3.7]),
      within('first peak at 15 mm [ρgH]', firstPeak(p2), 1.87, 0.15),
      within('first peak at 30 mm [ρgH]', firstPeak(p3), 1.45, 0.15),
      reported('plateau at 3 mm, slip [ρgH]', meanBetween(time, p1, ...PLATEAU), 0.7),
      reported(`plateau at 3 mm, friction ${FRICTION} [ρgH]`, meanBetween(rough.time, rough.p1, ...PLATEAU), 0.7),
    ];
  },
};
