// Blunt bodies that enter water. The sphere's reference is the theory of M. Shiffman and D. C. Spencer (1945), for a
// steady speed and no gravity. In Wagner's theory a cylinder at the depth z wets a half-width of 2 √(R z), so its first
// force is 2π ρ V² R. Nothing is filtered, so each peak is that of a single step.
import { loadScenario } from '../../scenario/load.js';
import { atMost, chart, type Finding, line, percent, TIME, theory, type ValidationCase, within } from '../case.js';
import { drift, largest, meanBetween, record } from '../signals.js';

const RADIUS = 0.1;
const DENSITY = 1000;
export const SPHERE_PEAK = 1.06;

type Space = '2d' | 'axisymmetric' | '3d';

/** The force over ρV²/2 times the frontal area, against the depth in radii. The speed is 1 m/s, and `travel` the most in a step, in radii. */
export function slam(space: Space, spacings: number, depth: number, travel?: number) {
  const solid = space === '3d';
  const reach = (solid ? 5 : 8) * RADIUS;
  const tank = (top: number) =>
    solid
      ? { cylinder: { from: [0, 0, -reach], to: [0, 0, top], radius: reach } }
      : { box: { min: [space === '2d' ? -reach : 0, -reach], max: [reach, top] } };
  const upright = (z: number): number[] => (solid ? [0, 0, z] : [0, z]);
  const spacing = RADIUS / spacings;
  const clearance = spacing / 20;
  const ball = { centre: upright(RADIUS + clearance), radius: RADIUS };
  const end = clearance + depth * RADIUS;
  const up = solid ? 'z' : 'y';
  const run = record(
    loadScenario({
      space,
      gravity: upright(0),
      spacing: 0.08,
      refine: [{ near: 'ball', spacing, within: 2 * spacing }],
      time: { end, ...(travel && { maxStep: travel * RADIUS }) },
      fluids: [{ shape: tank(0), density: DENSITY }],
      bodies: [
        { name: 'tank', shape: tank(4 * RADIUS), container: true },
        { name: 'ball', shape: solid ? { sphere: ball } : { circle: ball }, motion: { [up]: '-t' } },
      ],
      output: { every: end },
    }),
  );
  const area = space === '2d' ? 2 * RADIUS : Math.PI * RADIUS ** 2;
  return {
    depth: run.time.map((time) => (time - clearance) / RADIUS),
    coefficient: run[`ball.f${up}`].map((force) => force / ((DENSITY / 2) * area)),
  };
}

function sphere(space: Space, spacings: number, cuts: readonly number[]): Finding[] {
  const depth = 0.25;
  const plain = slam(space, spacings, depth);
  const runs = [plain, ...cuts.map((cut) => slam(space, spacings, depth, depth / (plain.depth.length - 1) / cut))];
  const labels = ['default step', ...cuts.map((cut) => `step / ${cut}`)];
  const curves = runs.map((run, k) => line(run.depth, run.coefficient, labels[k]));
  return [
    ...runs.map((run, k) => within(`sphere, ${space}, ${labels[k]}: peak`, largest(run.coefficient), SPHERE_PEAK, 0.1)),
    chart(
      `Slamming coefficient of a sphere, ${space}`,
      'depth [R]',
      'F / (ρV²πR²/2)',
      ...curves,
      theory("Shiffman and Spencer's peak", plain.depth, () => SPHERE_PEAK),
    ),
  ];
}

function cylinder(): Finding[] {
  const depth = 0.002;
  const run = slam('2d', 200, depth, depth / 50);
  return [
    within('cylinder: mean to a depth of R/500', meanBetween(run.depth, run.coefficient, 0, depth), 2 * Math.PI, 0.1),
  ];
}

/** A cone of 20° deadrise and 10 kg, which falls in at 4 m/s. */
function cone(spacings: readonly number[]): Finding[] {
  const polygon = [
    [0, 0.002],
    [0.15, 0.0566],
    [0.15, 0.12],
    [0, 0.12],
  ];
  const runs = spacings.map((spacing) =>
    record(
      loadScenario({
        space: 'axisymmetric',
        spacing: 0.04,
        refine: [{ near: 'cone', spacing, within: 0.01 }],
        time: { end: 0.015 },
        fluids: [{ shape: { box: { min: [0, -1], max: [1.2, 0] } } }],
        bodies: [
          { name: 'tank', shape: { box: { min: [0, -1], max: [1.2, 0.6] } }, container: true },
          { name: 'cone', type: 'rigid', shape: { polygon }, mass: 10, velocity: [0, -4] },
        ],
        output: { every: 0.001 },
      }),
    ),
  );
  const curves = runs.map((run, k) => line(run.time, run['cone.ay'], `spacing ${spacings[k]}`));
  return [
    atMost(
      'cone: change of the peak with the spacing',
      drift(runs.map((run) => largest(run['cone.ay']))),
      0.05,
      percent,
    ),
    chart('Deceleration of a cone', TIME, 'm/s²', ...curves),
  ];
}

export const slamming: ValidationCase = {
  name: 'slamming',
  description: 'The peak load on a sphere, a cylinder and a cone that enter water, as the step and the spacing shrink',
  run: (coarse) => [
    ...sphere('axisymmetric', 25, [3, 9]),
    ...(coarse ? [] : sphere('3d', 12, [3])),
    ...cylinder(),
    ...cone(coarse ? [0.002, 0.004] : [0.001, 0.002, 0.004, 0.008]),
  ],
};
