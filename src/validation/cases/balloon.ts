// Section 3.6.4 of the monograph by Ryzhakov, Oñate, Rossi and Idelsohn, with water's real bulk modulus.
import { loadScenario } from '../../scenario/load.js';
import { atMost, chart, line, percent, TIME, theory, type ValidationCase, within } from '../case.js';
import { drift, record } from '../signals.js';

/** Of a sphere of radius 0.1 m that is cut off where its radius is 0.05 m, and closed there. */
const HEIGHT = 0.1 + Math.sqrt(0.1 ** 2 - 0.05 ** 2);
const SKIN_AREA = 2 * Math.PI * 0.1 * HEIGHT + Math.PI * 0.05 ** 2;

export const balloon: ValidationCase = {
  name: 'balloon',
  description: 'An axisymmetric balloon full of water sags and comes to rest, with the volume correction off',
  run() {
    const {
      time,
      volume,
      'balloon.ry': support,
    } = record(loadScenario('balloon', { set: ['solver.volumeCorrection=false', 'time.end=3'] }));
    const weight = 9.81 * (998.2 * volume[0] + 1100 * 0.0015 * SKIN_AREA);
    return [
      atMost('largest volume error', drift(volume), 1e-4, percent),
      within('force of the support at rest [N]', support[support.length - 1], weight, 0.01),
      chart(
        'Force of the support',
        TIME,
        'N',
        line(time, support),
        theory('weight', time, () => weight),
      ),
    ];
  },
};
