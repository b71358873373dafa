// A plate that is lifted from the surface first drags its added mass along: ρπc²/2 for a strip of half-width c, and
// 4ρc³/3 for a disc. The suction then fades as the contact line moves in with the flow (A. A. Korobkin, A linearized
// model of water exit, J. Fluid Mech. 737, 2013), at a rate that has nothing to do with the step.
import { loadScenario } from '../../scenario/load.js';
import { atMost, chart, type Finding, line, percent, TIME, type ValidationCase, within } from '../case.js';
import { drift, meanBetween, record } from '../signals.js';

const HALF_WIDTH = 0.1;
const ACCELERATION = 5;
const DENSITY = 1000;
const END = 0.2;

type Space = '2d' | 'axisymmetric' | '3d';

export function addedMassOf(space: Space): number {
  return DENSITY * (space === '2d' ? (Math.PI * HALF_WIDTH ** 2) / 2 : (4 * HALF_WIDTH ** 3) / 3);
}

/** The suction on a plate with some `spacings` in its half-width. */
export function lift(space: Space, spacings: number, time: { end?: number; maxStep?: number } = {}) {
  const solid = space === '3d';
  const reach = (solid ? 6 : 15) * HALF_WIDTH;
  const block = (radius: number, bottom: number, top: number) =>
    solid
      ? { cylinder: { from: [0, 0, bottom], to: [0, 0, top], radius } }
      : { box: { min: [space === '2d' ? -radius : 0, bottom], max: [radius, top] } };
  const up = solid ? 'z' : 'y';
  const run = record(
    loadScenario({
      space,
      spacing: 0.15,
      refine: [{ near: 'plate', spacing: HALF_WIDTH / spacings }],
      time: { end: END, ...time },
      fluids: [{ shape: block(reach, -reach, 0), density: DENSITY }],
      bodies: [
        { name: 'tank', shape: block(reach, -reach, 1), container: true },
        { name: 'plate', shape: block(HALF_WIDTH, 0, 0.05), motion: { [up]: `${ACCELERATION / 2}*t^2` } },
      ],
      output: { every: Math.min(0.04, time.end ?? END) },
    }),
  );
  const suction = run[`plate.f${up}`].map((force) => -force);
  return { time: run.time, suction, impulse: (time.end ?? END) * meanBetween(run.time, suction, 0, time.end ?? END) };
}

function findings(space: Space, spacings: number, cuts: readonly number[]): Finding[] {
  const plain = lift(space, spacings);
  const step = END / (plain.time.length - 1);
  const runs = [plain, ...cuts.map((cut) => lift(space, spacings, { maxStep: step / cut }))];
  const labels = ['default step', ...cuts.map((cut) => `step / ${cut}`)];
  const unit = space === '2d' ? 'N/m' : 'N';
  return [
    within(`${space}: first force [${unit}]`, plain.suction[0], addedMassOf(space) * ACCELERATION, 0.05),
    atMost(`${space}: change of impulse, to ${labels.at(-1)}`, drift(runs.map((run) => run.impulse)), 0.05, percent),
    chart(`Suction, ${space}`, TIME, unit, ...runs.map((run, k) => line(run.time, run.suction, labels[k]))),
  ];
}

export const waterExit: ValidationCase = {
  name: 'water-exit',
  description: 'A strip and a disc are lifted from the surface, at the default step and at far shorter ones',
  run: (coarse) => [
    ...findings('2d', 10, [4, 16]),
    ...findings('axisymmetric', 10, [4, 16]),
    ...(coarse ? [] : findings('3d', 8, [4])),
  ],
};
