// The case `elastic-obstacle` as a thin slab between slip walls. The reference is the run in the plane.
import { loadScenario } from '../../scenario/load.js';
import { atMost, chart, line, percent, TIME, type ValidationCase, within } from '../case.js';
import { drift, largest, type Recording, record } from '../signals.js';

const SPACING = 0.008;
const WIDTH = 4 * SPACING;
/** The first peak is over by then. */
const END = 0.3;

const slab = (left: number, bottom: number, right: number, top: number) => ({
  box: { min: [left, 0, bottom], max: [right, WIDTH, top] },
});

function inSpace(): Recording {
  return record(
    loadScenario({
      space: '3d',
      spacing: SPACING,
      time: { end: END },
      fluids: [{ shape: slab(0, 0, 0.146, 0.292), density: 1000 }],
      bodies: [
        { name: 'tank', shape: slab(0, 0, 0.584, 0.584), container: true, open: true },
        {
          name: 'obstacle',
          type: 'elastic',
          shape: slab(0.292, 0, 0.304, 0.08),
          density: 2500,
          young: 1e6,
          poisson: 0,
          free: ['x', 'z'],
          clamp: [slab(0.28, -0.001, 0.32, 0.0001)],
        },
      ],
      probes: [{ name: 'tip', displacement: [0.292, WIDTH / 2, 0.08], on: 'obstacle' }],
      output: { every: 0.01 },
    }),
  );
}

export const elasticObstacle3d: ValidationCase = {
  name: 'elastic-obstacle-3d',
  description: `The elastic obstacle as a slab four spacings wide, against the 2D run at the same spacing of ${SPACING}`,
  run() {
    const solid = inSpace();
    const plane = record(loadScenario('elastic-obstacle', { set: [`spacing=${SPACING}`, `time.end=${END}`] }));
    const peak = (run: Recording): number => largest(run['tip.x']);
    const when = (run: Recording): number => run.time[run['tip.x'].indexOf(peak(run))];
    return [
      within('first peak [m]', peak(solid), peak(plane), 0.15),
      within('its time [s]', when(solid), when(plane), 0.1),
      atMost('largest volume error', drift(solid.volume), 1e-4, percent),
      chart(
        'Deflection of the tip',
        TIME,
        'm',
        line(solid.time, solid['tip.x']),
        line(plane.time, plane['tip.x'], '2D'),
      ),
    ];
  },
};
