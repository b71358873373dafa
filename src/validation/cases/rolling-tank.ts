import { loadScenario } from '../../scenario/load.js';
import { atLeast, atMost, chart, line, percent, TIME, theory, type ValidationCase } from '../case.js';
import { drift, largest, record, risesThrough } from '../signals.js';
import { strays } from '../strays.js';

const END = 30;
const PERIOD = 1.6366;
/** Only an impact takes the sensor this high, in Pa. The swell between them stays under half of it. */
const IMPACT = 1000;

export const rollingTank: ValidationCase = {
  name: 'rolling-tank',
  description: 'SPHERIC test 10 with a sine for the angle, for 30 s at spacing 0.009',
  run() {
    const scenario = loadScenario('rolling-tank', { set: [`time.end=${END}`, 'spacing=0.009'] });
    const { time, volume, sensor, outside } = record(scenario, (simulation) => ({
      outside: strays(simulation.snapshot()).length,
    }));
    const rolls = Math.floor(END / PERIOD);
    const struck = new Set(risesThrough(time, sensor, IMPACT).map((moment) => Math.floor(moment / PERIOD)));
    return [
      atMost('largest volume error', drift(volume), 1e-4, percent),
      atMost('particles outside', largest(outside), 0),
      atLeast('rolls after the first with an impact', struck.size, rolls - 1, rolls - 2),
      chart(
        'Pressure at the sensor',
        TIME,
        'Pa',
        line(time, sensor),
        theory('an impact', time, () => IMPACT),
      ),
    ];
  },
};
