// The reference is interFoam (OpenFOAM 1912) on 160 × 160 cells. Experiments lag every code by about
// a tenth, since a real gate takes time to lift.
import { loadScenario } from '../../scenario/load.js';
import { chart, line, points, TIME, type ValidationCase, within } from '../case.js';
import { record, valueAt } from '../signals.js';

const REFERENCE = [
  [0.05, 0.178],
  [0.1, 0.25],
  [0.15, 0.342],
  [0.2, 0.45],
  [0.25, 0.573],
];

export const damBreakFront: ValidationCase = {
  name: 'dam-break-front',
  description: 'The front of a collapsing column, at spacing 0.00365 on a slip floor, against interFoam',
  run() {
    const { time, front } = record(loadScenario('dam-break', { set: ['spacing=0.00365', 'time.end=0.25'] }));
    return [
      ...REFERENCE.map(([t, reach]) => within(`front at ${t} s [m]`, valueAt(time, front, t), reach, 0.03)),
      chart('Front', TIME, 'm', line(time, front), points('interFoam', REFERENCE)),
    ];
  },
};
