// A floating body displaces its own weight. A square bar of half the water's density is unstable
// upright, and floats on its diagonal.
import { loadScenario } from '../../scenario/load.js';
import type { ScenarioDefinition } from '../../scenario/schema.js';
import { type Check, chart, type Finding, inBand, line, TIME, theory, type ValidationCase, within } from '../case.js';
import { meanBetween, type Recording, record } from '../signals.js';

const WATER = 1000;
const TANK = 1;
const DEPTH = 0.3;
const [WIDTH, HEIGHT] = [0.4, 0.1];
/** It only damps the bobbing, which in water would go on for minutes. The walls are slip. */
const VISCOSITY = 10;
const END = 6;

function float(spacing: number, body: Omit<NonNullable<ScenarioDefinition['bodies']>[number], 'type'>): Recording {
  return record(
    loadScenario({
      spacing,
      time: { end: END },
      fluids: [{ shape: { box: { min: [0, 0], max: [TANK, DEPTH] } }, density: WATER, viscosity: VISCOSITY }],
      bodies: [
        { name: 'tank', shape: { box: { min: [0, 0], max: [TANK, 2 * DEPTH] } }, container: true },
        { name: 'box', type: 'rigid', ...body },
      ],
    }),
  );
}

/** The box is let go 5 mm above its level, which the lightest only just touches. */
function draft(spacing: number, density: number): Check {
  const exact = (HEIGHT * density) / WATER;
  const bottom = DEPTH - exact + 0.005;
  const shape = { box: { min: [(TANK - WIDTH) / 2, bottom], max: [(TANK + WIDTH) / 2, bottom + HEIGHT] } };
  const { time, volume, 'box.y': centre } = float(spacing, { shape, density });
  const keel = meanBetween(time, centre, END - 2, END) - HEIGHT / 2;
  // The water that is above the keel stands beside the box.
  const computed = (volume[0] - TANK * keel) / (TANK - WIDTH);
  return within(`density ${density}, spacing ${spacing}: draft [m]`, computed, exact, 0.01);
}

function squareBar(): Finding[] {
  const shape = { box: { min: [0.44, DEPTH - 0.06], max: [0.56, DEPTH + 0.06] } };
  const { time, 'box.angle': angle } = float(0.015, { shape, density: WATER / 2, angle: 2 });
  return [
    inBand('square bar: angle at rest [°]', meanBetween(time, angle, END - 2, END), 45, [44, 46]),
    chart(
      'Angle of the square bar',
      TIME,
      '°',
      line(time, angle),
      theory('at rest', time, () => 45),
    ),
  ];
}

export const floating: ValidationCase = {
  name: 'floating',
  description: "Flat boxes settle to Archimedes' draft, and a square bar turns onto its diagonal",
  run: () => [
    ...[0.025, 0.0125].flatMap((spacing) => [50, 500, 950].map((density) => draft(spacing, density))),
    ...squareBar(),
  ],
};
