// A sphere of half the water's density, let go deep down, starts up at g (ρ − ρ/2) / (ρ/2 + ρ/2) = g/2.
// A floating box displaces its own weight.

import { loadScenario } from '../../scenario/load.js';
import type { Check, Finding, ValidationCase } from '../case.js';
import { chart, line, TIME, theory, within } from '../case.js';
import { meanBetween, record } from '../signals.js';
import { simulate } from '../soundness.js';

const WATER = 1000;
const RADIUS = 0.1;
/** From the sphere's centre to the walls and the surface. They change its added mass by under half a per cent. */
const ROOM = 8 * RADIUS;
const TANK = [0.8, 0.6];
const BOX = [0.4, 0.3, 0.1];
const DEPTH = 0.2;

function sphere(coarse: boolean): Check {
  const cube = (top: number) => ({ box: { min: [-ROOM, -ROOM, -ROOM], max: [ROOM, ROOM, top] } });
  const scenario = loadScenario({
    space: '3d',
    spacing: 0.12,
    refine: [{ near: 'ball', spacing: RADIUS / (coarse ? 8 : 10), within: 0.01 }],
    time: { end: 1 },
    fluids: [{ shape: cube(ROOM), density: WATER }],
    bodies: [
      { name: 'tank', shape: cube(2 * ROOM), container: true },
      { name: 'ball', type: 'rigid', shape: { sphere: { centre: [0, 0, 0], radius: RADIUS } }, density: WATER / 2 },
    ],
  });
  return within('sphere: first acceleration [m/s²]', simulate(scenario).readings()['ball.az'], 9.81 / 2, 0.05);
}

/** The box is let go 5 mm above its level, and bobs. */
function box(density: number, end: number): Finding[] {
  const exact = (BOX[2] * density) / WATER;
  const min = [(TANK[0] - BOX[0]) / 2, (TANK[1] - BOX[1]) / 2, DEPTH - exact + 0.005];
  const tank = (top: number) => ({ box: { min: [0, 0, 0], max: [...TANK, top] } });
  const {
    time,
    volume,
    'box.z': centre,
  } = record(
    loadScenario({
      space: '3d',
      spacing: 0.035,
      time: { end },
      fluids: [{ shape: tank(DEPTH), density: WATER }],
      bodies: [
        { name: 'tank', shape: tank(2 * DEPTH), container: true },
        { name: 'box', type: 'rigid', shape: { box: { min, max: min.map((low, axis) => low + BOX[axis]) } }, density },
      ],
    }),
  );
  // The water that is above the keel stands beside the box.
  const draft = centre.map(
    (z) => (volume[0] - TANK[0] * TANK[1] * (z - BOX[2] / 2)) / (TANK[0] * TANK[1] - BOX[0] * BOX[1]),
  );
  return [
    within(`box of density ${density}: mean draft [m]`, meanBetween(time, draft, 1, end), exact, 0.02),
    chart(
      `Draft at density ${density}`,
      TIME,
      'm',
      line(time, draft),
      theory('Archimedes', time, () => exact),
    ),
  ];
}

export const buoyancyInSpace: ValidationCase = {
  name: 'buoyancy-3d',
  description: 'The first acceleration of a submerged sphere, and the draft of a floating box',
  run: (coarse) => [sphere(coarse), ...(coarse ? box(500, 3) : [200, 500, 800].flatMap((density) => box(density, 5)))],
};
