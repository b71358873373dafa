// A column of height H, closed below and free above, rings with the period 4H/c, where c = √(κ/ρ).
import { loadScenario } from '../../scenario/load.js';
import { chart, line, TIME, theory, type ValidationCase, within } from '../case.js';
import { meanPeriod, record, risesThrough } from '../signals.js';

const HEIGHT = 1;
const DENSITY = 1000;
const BULK_MODULUS = 2.5e6;

export const acousticColumn: ValidationCase = {
  name: 'acoustic-column',
  description: 'Sound in a tube of water with a soft bulk modulus, for five periods',
  run() {
    const period = (4 * HEIGHT) / Math.sqrt(BULK_MODULUS / DENSITY);
    const scenario = loadScenario({
      spacing: 0.025,
      time: { end: 5 * period },
      fluids: [
        {
          shape: { box: { min: [0, 0], max: [0.1, HEIGHT] } },
          density: DENSITY,
          bulkModulus: BULK_MODULUS,
          velocity: [0, `0.01*sin(pi*y/${2 * HEIGHT})`],
        },
      ],
      bodies: [{ shape: { box: { min: [0, 0], max: [0.1, 1.2 * HEIGHT] } }, container: true, open: true }],
      probes: [{ name: 'floor', pressure: [0.05, 0] }],
      output: { every: 5 * period },
    });
    const { time, floor } = record(scenario);
    const exact = (t: number): number =>
      DENSITY * 9.81 * HEIGHT - 0.01 * Math.sqrt(BULK_MODULUS * DENSITY) * Math.sin((2 * Math.PI * t) / period);
    return [
      within('period [s]', meanPeriod(risesThrough(time, floor, DENSITY * 9.81 * HEIGHT)), period, 0.02),
      chart('Pressure on the floor', TIME, 'Pa', line(time, floor), theory('acoustics', time, exact)),
    ];
  },
};
