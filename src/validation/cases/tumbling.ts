// A box that spins about its middle axis in free flight turns over again and again. The reference is Euler's equations.
import type { Point } from '../../geometry/points.js';
import { distance } from '../../geometry/points.js';
import { RADIANS, reversed, rotationBy, turned } from '../../geometry/rotation.js';
import { loadScenario } from '../../scenario/load.js';
import { atMost, chart, line, TIME, theory, type ValidationCase, within } from '../case.js';
import { largest, meanPeriod, record, risesThrough, valueAt } from '../signals.js';

const SIDES = [0.3, 0.2, 0.1];
/** For a mass of 12 kg. */
const INERTIA = SIDES.map((side) => Math.hypot(...SIDES) ** 2 - side ** 2);
/** In degrees a second. */
const SPIN = [20, 360, 20];
const END = 16;

/** The spin about the middle axis at even times, by the midpoint rule in steps far shorter than the run's. */
function euler(): { time: number[]; spin: number[] } {
  const dt = 5e-4;
  const rateAt = (ω: Point): Point =>
    INERTIA.map((own, k) => ((INERTIA[(k + 1) % 3] - INERTIA[(k + 2) % 3]) * ω[(k + 1) % 3] * ω[(k + 2) % 3]) / own);
  const time = Array.from({ length: END / dt + 1 }, (_, k) => k * dt);
  let ω = SPIN.map((rate) => RADIANS * rate);
  const spin = time.map(() => {
    const now = ω;
    ω = rateAt(rateAt(now).map((rate, k) => now[k] + (dt / 2) * rate)).map((rate, k) => now[k] + dt * rate);
    return now[1];
  });
  return { time, spin };
}

export const tumbling: ValidationCase = {
  name: 'tumbling',
  description: 'A box in free flight keeps its angular momentum, and turns over as it spins about its middle axis',
  run() {
    const shape = { box: { min: [0, 0, 0], max: SIDES } };
    const run = record(
      loadScenario({
        space: '3d',
        gravity: [0, 0, 0],
        spacing: 0.1,
        time: { end: END },
        bodies: [{ name: 'a', type: 'rigid', shape, mass: 12, angularVelocity: SPIN }],
      }),
    );
    const states = run.time.map((_, k) => {
      const inRadians = (names: string[]): number[] => names.map((name) => RADIANS * run[`a.${name}`][k]);
      const rotation = rotationBy(inRadians(['roll', 'pitch', 'yaw']));
      const own = turned(reversed(rotation), inRadians(['wx', 'wy', 'wz']));
      return {
        spin: own[1],
        momentum: turned(
          rotation,
          own.map((rate, axis) => INERTIA[axis] * rate),
        ),
      };
    });
    const first = SPIN.map((rate, axis) => INERTIA[axis] * RADIANS * rate);
    const errors = states.map(({ momentum }) => distance(momentum, first) / Math.hypot(...first));
    const spin = states.map((state) => state.spin);
    const exact = euler();
    return [
      atMost('largest error of the angular momentum, as a share of it', largest(errors), 1e-6),
      within(
        'period of two flips [s]',
        meanPeriod(risesThrough(run.time, spin, 0)),
        meanPeriod(risesThrough(exact.time, exact.spin, 0)),
        0.01,
      ),
      chart(
        'Spin about its middle axis',
        TIME,
        'rad/s',
        line(run.time, spin),
        theory("Euler's equations", run.time, (t) => valueAt(exact.time, exact.spin, t)),
      ),
    ];
  },
};
