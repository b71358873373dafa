// A body released deep in a wide fluid starts with the acceleration g (ρ − ρ_b) / (ρ_b + C ρ), where C
// is 1 for a cylinder and 1/2 for a sphere.
import { loadScenario } from '../../scenario/load.js';
import { Simulation } from '../../simulation/simulation.js';
import { type Check, type ValidationCase, within } from '../case.js';

const WATER = 1000;
const RADIUS = 0.05;
/** From the centre to the walls and the surface. They change the added mass by under half a per cent. */
const ROOM = 20 * RADIUS;

function release(space: '2d' | 'axisymmetric', density: number): Check {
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
  const [shape, C] = space === '2d' ? ['cylinder', 1] : ['sphere', 0.5];
  const exact = (9.81 * (WATER - density)) / (density + C * WATER);
  return within(`${shape} of density ${density} [m/s²]`, new Simulation(scenario).readings()['body.ay'], exact, 0.02);
}

export const addedMass: ValidationCase = {
  name: 'added-mass',
  description: 'The first acceleration of a submerged cylinder and sphere',
  run: () =>
    (['2d', 'axisymmetric'] as const).flatMap((space) => [10, 500, 2000].map((density) => release(space, density))),
};
