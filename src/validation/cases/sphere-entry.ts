// A sphere that falls straight into water is the same problem in space and round an axis, where a far finer mesh is cheap.
// There the highest value is that of one step, while the first jet forms, and scatters by a tenth from one spacing to
// the next. So the reference is the median of several runs.

import { loadScenario } from '../../scenario/load.js';
import type { ValidationCase } from '../case.js';
import { chart, line, TIME, within } from '../case.js';
import type { Recording } from '../signals.js';
import { largest, record } from '../signals.js';

const RADIUS = 0.1;
const SPEED = 3;
const [WIDTH, DEPTH] = [0.5, 0.4];
/** By then it has sunk half of its radius, and is well past the peak. */
const END = (0.5 * RADIUS) / SPEED;

/** In spacings to the radius. */
const REFERENCES = [60, 70, 80, 90, 100];

function entry(space: '3d' | 'axisymmetric', spacing: number): Recording {
  const solid = space === '3d';
  const tank = (top: number) =>
    solid
      ? { cylinder: { from: [0, 0, -DEPTH], to: [0, 0, top], radius: WIDTH } }
      : { box: { min: [0, -DEPTH], max: [WIDTH, top] } };
  const upright = (z: number): number[] => (solid ? [0, 0, z] : [0, z]);
  const ball = { centre: upright(1.01 * RADIUS), radius: RADIUS };
  const run = record(
    loadScenario({
      space,
      spacing: 0.06,
      refine: [{ near: 'ball', spacing, within: 2 * spacing }],
      time: { end: END },
      fluids: [{ shape: tank(0), density: 1000 }],
      bodies: [
        { name: 'tank', shape: tank(DEPTH), container: true },
        {
          name: 'ball',
          type: 'rigid',
          shape: solid ? { sphere: ball } : { circle: ball },
          density: 500,
          velocity: upright(-SPEED),
        },
      ],
      output: { every: END },
    }),
  );
  return {
    time: run.time,
    deceleration: run[solid ? 'ball.az' : 'ball.ay'],
    velocity: run[solid ? 'ball.vz' : 'ball.vy'],
  };
}

export const sphereEntry: ValidationCase = {
  name: 'sphere-entry',
  description: 'A sphere falls into water at 3 m/s, in 3D and in an axisymmetric run',
  run(coarse) {
    const solid = entry('3d', RADIUS / (coarse ? 14 : 20));
    const rounds = REFERENCES.map((count) => entry('axisymmetric', RADIUS / count));
    const peaks = rounds.map(({ deceleration }) => largest(deceleration)).sort((a, b) => a - b);
    const round = rounds[rounds.length - 1];
    const lost = ({ velocity }: Recording): number => velocity[velocity.length - 1] + SPEED;
    return [
      within('peak deceleration [m/s²]', largest(solid.deceleration), peaks[peaks.length >> 1], 0.1),
      within('speed lost [m/s]', lost(solid), lost(round), 0.05),
      chart(
        'Deceleration',
        TIME,
        'm/s²',
        line(solid.time, solid.deceleration, '3D'),
        line(round.time, round.deceleration, 'axisymmetric'),
      ),
    ];
  },
};
