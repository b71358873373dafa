// Kleefsman, Fekken, Veldman, Iwanowski and Buchner, J. Comput. Phys. 206 (2005) 363-393, measured at MARIN, and set out by
// Issa and Violeau as SPHERIC test 2. The peaks are those of the full record, of which the plots show a few points.

import { loadScenario } from '../../scenario/load.js';
import type { ValidationCase } from '../case.js';
import { atMost, chart, inBand, line, points, TIME, within } from '../case.js';
import { largest, meanBetween, record, risesThrough, valueAt } from '../signals.js';
import { strays } from '../strays.js';

/** The level at x = 2.638 m, every 0.1 s. Between them it is within 3 mm of a straight line. */
// biome-ignore format: a table
const RESERVOIR = [
  0.547, 0.534, 0.511, 0.486, 0.46, 0.426, 0.395, 0.363, 0.332, 0.303, 0.279,
  0.254, 0.232, 0.214, 0.197, 0.182, 0.17, 0.159, 0.147, 0.138, 0.13,
].map((level, k) => [k / 10, level]);

/** In s and kPa. The impulse is that up to 2 s. */
// biome-ignore format: a table
const SENSORS = {
  P1: { peak: 11.2, impulse: 5.74, record: [[0.388, 0], [0.396, 5.2], [0.408, 10.8], [0.44, 8.6], [0.5, 6.5], [0.6, 4.8], [0.8, 3.7], [1, 3], [1.2, 3.1], [1.4, 2.7], [1.6, 3], [1.8, 3.1], [2, 3.1]] },
  P3: { peak: 6.6, impulse: 4.64, record: [[0.416, 0], [0.428, 4.4], [0.46, 6.5], [0.5, 5.2], [0.6, 4.2], [0.8, 3.7], [1, 3.2], [1.2, 2.7], [1.4, 2.1], [1.6, 2.3], [1.8, 2.2], [2, 2.2]] },
};
const END = 2;
/** P1 passes 500 Pa at this time. */
const RISE = { time: 0.393, pressure: 500 };
/** The peaks at this spacing and at 0.025 differ by under 2 %. */
const CONVERGED = 0.02;
/** At coarser spacings a peak scatters by this share, since the step in which water first touches a sensor is noisy. */
const COARSE_PEAK = 0.5;
/**
 * A second run has higher walls and a lid, so that whatever is found outside them has gone through one. It is
 * coarser, so its peaks also show how far those scatter.
 */
const CLOSED = ['bodies.tank.open=false', 'bodies.tank.shape.box.max=[3.22, 1, 4]'];

export const kleefsman: ValidationCase = {
  name: 'kleefsman',
  description: "Pressures on the box and the level in the reservoir in Kleefsman's dam break, to 2 s",
  run(coarse) {
    const [fine, rough] = (coarse ? [0.06, 0.07] : [CONVERGED, 0.03]).map((spacing) => `spacing=${spacing}`);
    const run = record(loadScenario('kleefsman', { set: [fine] }));
    const closed = record(loadScenario('kleefsman', { set: [rough, ...CLOSED] }), (simulation) => ({
      leaks: strays(simulation.snapshot()).length,
    }));
    const { time, reservoir } = run;
    const [times, levels] = [0, 1].map((column) => RESERVOIR.map((row) => row[column]));
    const kilopascals = (name: string): number[] => run[name].map((pascals) => pascals / 1000);
    return [
      inBand('P1 rises [s]', risesThrough(time, run.P1, RISE.pressure)[0] ?? NaN, RISE.time, [
        RISE.time - 0.04,
        RISE.time + 0.04,
      ]),
      ...Object.entries(SENSORS).flatMap(([name, { peak, impulse }]) => [
        within(`peak of ${name} [kPa]`, largest(kilopascals(name)), peak, coarse ? COARSE_PEAK : 0.25),
        within('  the same, coarser and closed', largest(closed[name]) / 1000, peak, COARSE_PEAK),
        within(`impulse of ${name} [kPa s]`, END * meanBetween(time, kilopascals(name), 0, END), impulse, 0.25),
      ]),
      atMost(
        'largest error of the level [m]',
        largest(time.map((t, k) => Math.abs(reservoir[k] - valueAt(times, levels, t)))),
        0.03,
      ),
      atMost('particles through a wall', largest(closed.leaks), 0),
      ...Object.entries(SENSORS).map(([name, sensor]) =>
        chart(name, TIME, 'kPa', line(time, kilopascals(name)), points('measured', sensor.record)),
      ),
      chart('Level in the reservoir', TIME, 'm', line(time, reservoir), points('measured', RESERVOIR)),
    ];
  },
};
