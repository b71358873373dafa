// The case of Walhorn, Kölke, Hübner and Dinkler, Comput. Struct. 83 (2005). There is no experiment:
// the bands are those of six published simulations, and the references their means.
import { loadScenario } from '../../scenario/load.js';
import { atMost, chart, inBand, line, percent, points, TIME, type ValidationCase, within } from '../case.js';
import { drift, largest, record } from '../signals.js';
import { containment } from './closed-tank.js';

/** The first peak is over by then. */
const FIRST_SWING = 0.35;
const PUBLISHED = { peak: 0.046, when: 0.239 };

function bend(spacing: number, end: number) {
  const run = record(loadScenario('elastic-obstacle', { set: [`spacing=${spacing}`, `time.end=${end}`] }), containment);
  const peak = largest(run['tip.x'].filter((_, k) => run.time[k] <= FIRST_SWING));
  return { peak, when: run.time[run['tip.x'].indexOf(peak)], run };
}

export const elasticObstacle: ValidationCase = {
  name: 'elastic-obstacle',
  description: 'A dam break on an elastic obstacle, to 2.5 s at spacing 0.005, and to its first peak at half of that',
  run() {
    const { peak, when, run } = bend(0.005, 2.5);
    const fine = bend(0.0025, FIRST_SWING);
    return [
      inBand('first peak [m]', peak, PUBLISHED.peak, [0.041, 0.05]),
      inBand('its time [s]', when, PUBLISHED.when, [0.21, 0.27]),
      within('first peak at half the spacing [m]', fine.peak, peak, 0.1),
      atMost('largest volume error', drift(run.kept), 1e-4, percent),
      atMost('particles inside the obstacle', largest(run.outside), 0),
      chart(
        'Deflection of the tip',
        TIME,
        'm',
        line(run.time, run['tip.x']),
        line(fine.run.time, fine.run['tip.x'], 'half the spacing'),
        points('published peak', [[PUBLISHED.when, PUBLISHED.peak]]),
      ),
    ];
  },
};
