// The measurements are attributed to Greenhow and Lin, MIT Ocean Engineering report 83-19 (1983), and
// were digitised, with an SPH simulation, from papers by Sun et al. (2018). Three points of the heavier
// cylinder are left out: they imply a speed above that of its entry.
import { loadScenario } from '../../scenario/load.js';
import { type Check, chart, type Finding, line, points, type ValidationCase, within } from '../case.js';
import { record, valueAt } from '../signals.js';

const DIAMETER = 0.11;
const TIME_UNIT = Math.sqrt(DIAMETER / 9.81);
const TOLERANCE = 0.1;

/** Times are in √(D/g), and depths in diameters. Where the published simulations miss a point too, that of SPH is given. */
const POINTS = [
  { density: 500, time: 0.1004, measured: 0.1683, simulated: 0.2072 },
  { density: 500, time: 0.2773, measured: 0.4954 },
  { density: 500, time: 0.3777, measured: 0.6094 },
  { density: 500, time: 0.7969, measured: 1.0676 },
  { density: 500, time: 1.131, measured: 1.2205, simulated: 1.3333 },
  { density: 1000, time: 0.8429, measured: 1.6823 },
  { density: 1000, time: 1.0321, measured: 2.0104, simulated: 1.7911 },
  { density: 1000, time: 1.8814, measured: 2.724 },
];

function enter(density: number): Finding[] {
  const run = record(loadScenario('cylinder-entry', { set: [`bodies.cylinder.density=${density}`] }));
  const times = run.time.map((seconds) => seconds / TIME_UNIT);
  const depths = run['cylinder.y'].map((height, _, [first]) => (first - height) / DIAMETER);
  const own = POINTS.filter((point) => point.density === density);
  const checks = own.flatMap(({ time, measured, simulated }): Check[] => {
    const depth = valueAt(times, depths, time);
    const check = within(`density ${density}: depth at time ${time} [D]`, depth, measured, TOLERANCE);
    return simulated
      ? [{ ...check, disputed: true }, within('  the same, against SPH', depth, simulated, TOLERANCE)]
      : [check];
  });
  const references = [
    points(
      'measured',
      own.map(({ time, measured }) => [time, measured]),
    ),
    points(
      'SPH',
      own.flatMap(({ time, simulated }) => (simulated ? [[time, simulated]] : [])),
    ),
  ];
  return [...checks, chart(`Depth, at density ${density}`, 'time [√(D/g)]', 'D', line(times, depths), ...references)];
}

export const cylinderEntry: ValidationCase = {
  name: 'cylinder-entry',
  description: 'The depth of a cylinder of 0.11 m that hits water at 2.955 m/s, against measurements',
  run: () => [500, 1000].flatMap(enter),
};
