// A body released deep in a wide fluid starts with the acceleration g (ρ − ρ_b) / (ρ_b + C ρ), where C
// is 1 for a cylinder and 1/2 for a sphere.
import { loadScenario } from '../../scenario/load.js';
import { chart, type Finding, points, theory, type ValidationCase, within } from '../case.js';
import { simulate } from '../soundness.js';

const WATER = 1000;
const RADIUS = 0.05;
/** From the centre to the walls and the surface. They change the added mass by under half a per cent. */
const ROOM = 20 * RADIUS;

const DENSITIES = [10, 500, 2000];

function release(space: '2d' | 'axisymmetric', density: number): number {
  const scenario = loadScenario({
    space,
    spacing: 0.08,
    refine: [{ near: 'body', spacing: RADIUS / 16 }],
    time: { end: 1 },
    fluids: [{ shape: { box: { min: [-ROOM, -ROOM], max: [ROOM, ROOM] } }, density: WATER }],
    bodies: [
      { name: 'tank', shape: { box: { min: [-ROOM, -ROOM], max: [ROOM, 2 * ROOM] } }, container: true },
      { name: 'body', type: 'rigid', shape: { circle: { centre: [0, 0], radius: RADIUS } }, density },
    ],
  });
  return simulate(scenario).readings()['body.ay'];
}

function releaseAll(space: '2d' | 'axisymmetric'): Finding[] {
  const [shape, C] = space === '2d' ? ['cylinder', 1] : ['sphere', 0.5];
  const exact = (density: number): number => (9.81 * (WATER - density)) / (density + C * WATER);
  const found = DENSITIES.map((density) => [density, release(space, density)]);
  const span = Array.from({ length: 41 }, (_, k) => 50 * k);
  return [
    ...found.map(([density, a]) => within(`${shape} of density ${density} [m/s²]`, a, exact(density), 0.02)),
    chart(
      `First acceleration of a ${shape}`,
      'density [kg/m³]',
      'm/s²',
      points('pfem', found),
      theory('theory', span, exact),
    ),
  ];
}

export const addedMass: ValidationCase = {
  name: 'added-mass',
  description: 'The first acceleration of a submerged cylinder and sphere',
  run: () => (['2d', 'axisymmetric'] as const).flatMap(releaseAll),
};
