// Antoci, Gallati and Sibilla, Comput. Struct. 85 (2007) 879-890. Their rubber is softer at large strains
// than the constant modulus that simulations use, and published codes miss its peak by −16 % to +8 %.
import { loadScenario } from '../../scenario/load.js';
import { chart, line, TIME, theory, type ValidationCase, within } from '../case.js';
import { largest, record } from '../signals.js';

const PEAK = { across: 0.046, up: 0.017 };

export const elasticGate: ValidationCase = {
  name: 'elastic-gate',
  description: "The free end of Antoci's rubber gate, against measurements",
  run() {
    const run = record(loadScenario('elastic-gate', { set: ['time.end=0.2'] }));
    return [
      within('peak across [m]', largest(run['tip.x']), PEAK.across, 0.15),
      within('peak up [m]', largest(run['tip.y']), PEAK.up, 0.25),
      chart(
        'The free end, across',
        TIME,
        'm',
        line(run.time, run['tip.x']),
        theory('measured peak', run.time, () => PEAK.across),
      ),
      chart(
        'The free end, up',
        TIME,
        'm',
        line(run.time, run['tip.y']),
        theory('measured peak', run.time, () => PEAK.up),
      ),
    ];
  },
};
