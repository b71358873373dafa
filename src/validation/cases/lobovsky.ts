// Lobovský, Botia-Vera, Castellana, Mas-Soler and Souto-Iglesias, J. Fluids Struct. 48 (2014) 407-434.
// The references are medians over their repeated runs, and the band holds 95 % of those runs.
import { loadScenario } from '../../scenario/load.js';
import { type Check, chart, inBand, line, theory, type ValidationCase, within } from '../case.js';
import { largest, meanBetween, record, risesThrough } from '../signals.js';

const DEPTH = 0.3;
const TIME_UNIT = Math.sqrt(DEPTH / 9.81);
const PRESSURE_UNIT = 997 * 9.81 * DEPTH;
/** In time units. The first peak is over by the time that the plateau begins. */
const PLATEAU = [4, 5] as const;
/** The impact is when the lowest sensor first reads this much, in pressure units. */
const IMPACT_PRESSURE = 0.5;

const SENSORS = [
  { height: 3, peak: 2.66 },
  { height: 15, peak: 1.87 },
  { height: 30, peak: 1.45 },
];

interface Measures extends Record<'impact' | 'peak1' | 'peak2' | 'peak3' | 'plateau', number> {
  readonly time: number[];
  readonly pressures: number[][];
}

function measure(...set: string[]): Measures {
  const end = (PLATEAU[1] + 0.01) * TIME_UNIT;
  const recording = record(loadScenario('lobovsky', { set: [`time.end=${end}`, ...set] }));
  const time = recording.time.map((seconds) => seconds / TIME_UNIT);
  const [p1, p2, p3] = ['p1', 'p2', 'p3'].map((name) => recording[name].map((pascals) => pascals / PRESSURE_UNIT));
  const [peak1, peak2, peak3] = [p1, p2, p3].map((pressure) =>
    largest(pressure.filter((_, k) => time[k] < PLATEAU[0])),
  );
  return {
    impact: risesThrough(time, p1, IMPACT_PRESSURE)[0] ?? NaN,
    peak1,
    peak2,
    peak3,
    plateau: meanBetween(time, p1, ...PLATEAU),
    time,
    pressures: [p1, p2, p3],
  };
}

/** The plateau comes out high, and more so with no friction. Its band keeps it from getting worse. */
function pressureChecks(label: string, { peak1, peak2, peak3, plateau }: Measures, highestPlateau: number): Check[] {
  return [
    inBand(`${label}: first peak at 3 mm [ρgH]`, peak1, SENSORS[0].peak, [2.1, 3.7]),
    within(`${label}: first peak at 15 mm [ρgH]`, peak2, SENSORS[1].peak, 0.15),
    within(`${label}: first peak at 30 mm [ρgH]`, peak3, SENSORS[2].peak, 0.15),
    inBand(`${label}: plateau at 3 mm [ρgH]`, plateau, 0.7, [0.63, highestPlateau]),
  ];
}

export const lobovsky: ValidationCase = {
  name: 'lobovsky',
  description: "Pressures on the wall in Lobovský's dam break, H = 0.3 m, with wall friction and without",
  run() {
    const rough = measure();
    const slip = measure('bodies.tank.wall=slip');
    return [
      inBand('friction: impact time [√(H/g)]', rough.impact, 2.44, [2.38, 2.5]),
      ...pressureChecks('friction', rough, 0.85),
      // Nothing brakes the thin tip of the front on a slip floor, so it must arrive before the real one.
      inBand('slip: impact time [√(H/g)]', slip.impact, 2.44, [2.3, 2.44]),
      ...pressureChecks('slip', slip, 1),
      ...SENSORS.map(({ height, peak }, k) =>
        chart(
          `Pressure at ${height} mm`,
          'time [√(H/g)]',
          'ρgH',
          line(rough.time, rough.pressures[k], 'friction'),
          line(slip.time, slip.pressures[k], 'slip'),
          theory('measured peak', rough.time, () => peak),
        ),
      ),
    ];
  },
};
