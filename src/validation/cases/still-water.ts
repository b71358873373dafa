// Water at rest must stay at rest, with the pressure ρ g × depth, whatever the shape of its container.
import { loadScenario } from '../../scenario/load.js';
import type { ScenarioDefinition } from '../../scenario/schema.js';
import { atMost, chart, type Finding, line, percent, TIME, theory, type ValidationCase } from '../case.js';
import { largest, record } from '../signals.js';

const DEPTH = 0.37;
const DENSITY = 998.2;
const WEIGHT = DENSITY * 9.81;

function stillIn(label: string, shape: NonNullable<ScenarioDefinition['bodies']>[number]['shape']): Finding[] {
  const scenario = loadScenario({
    spacing: 0.025,
    time: { end: 10 },
    fluids: [{ shape: { box: { min: [0, 0], max: [1, DEPTH] } }, density: DENSITY }],
    bodies: [{ shape, container: true, open: true }],
  });
  const { time, maxSpeed, pressureError } = record(scenario, (simulation) => {
    const { position, pressure } = simulation.snapshot();
    const errors = Array.from(pressure, (p, i) => Math.abs(p - WEIGHT * (DEPTH - position[2 * i + 1])));
    return { pressureError: largest(errors) / (WEIGHT * DEPTH) };
  });
  return [
    atMost(`${label}: highest speed [m/s]`, largest(maxSpeed), 1e-5),
    atMost(`${label}: largest pressure error`, largest(pressureError), 1e-4, percent),
    chart(
      `Highest speed in the ${label}`,
      TIME,
      'm/s',
      line(time, maxSpeed),
      theory('exact', time, () => 0),
    ),
  ];
}

export const stillWater: ValidationCase = {
  name: 'still-water',
  description: 'Still water for 10 s, in a box and in a bowl',
  run: () => [
    ...stillIn('box', { box: { min: [0, 0], max: [1, 0.6] } }),
    ...stillIn('bowl', { circle: { centre: [0.5, 0.5], radius: 0.5 } }),
  ],
};
