// The measurements are attributed to Greenhow and Lin, MIT Ocean Engineering report 83-19 (1983), and
// were digitised from later papers. Three points of the heavier cylinder are left out: they imply a
// speed above that of its entry.
import { loadScenario } from '../../scenario/load.js';
import { type Check, type ValidationCase, within } from '../case.js';
import { record, valueAt } from '../signals.js';

const DIAMETER = 0.11;
const TIME_UNIT = Math.sqrt(DIAMETER / 9.81);
/** By density: the time in √(D/g), and the depth in diameters. */
const MEASURED = new Map([
  [
    500,
    [
      [0.1004, 0.1683],
      [0.2773, 0.4954],
      [0.3777, 0.6094],
      [0.7969, 1.0676],
      [1.131, 1.2205],
    ],
  ],
  [
    1000,
    [
      [0.8429, 1.6823],
      [1.0321, 2.0104],
      [1.8814, 2.724],
    ],
  ],
]);

function enter(density: number, points: number[][]): Check[] {
  const set = [`bodies.cylinder.density=${density}`];
  const { time, 'cylinder.y': height } = record(loadScenario('cylinder-entry', { set }));
  return points.map(([when, depth]) =>
    within(
      `density ${density}: depth at time ${when} [D]`,
      (height[0] - valueAt(time, height, when * TIME_UNIT)) / DIAMETER,
      depth,
      0.1,
    ),
  );
}

export const cylinderEntry: ValidationCase = {
  name: 'cylinder-entry',
  description: 'The depth of a cylinder of 0.11 m that hits water at 2.955 m/s, against measurements',
  run: () => [...MEASURED].flatMap(([density, points]) => enter(density, points)),
};
