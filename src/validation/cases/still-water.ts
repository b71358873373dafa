// Water at rest must stay at rest, with the pressure ρ g × depth, whatever the shape of its container.
import { loadScenario } from '../../scenario/load.js';
import type { ScenarioDefinition } from '../../scenario/schema.js';
import { atMost, chart, type Finding, line, percent, TIME, theory, type ValidationCase } from '../case.js';
import { largest, record } from '../signals.js';

const DEPTH = 0.37;
const DENSITY = 998.2;
const WEIGHT = DENSITY * 9.81;

export function stillIn(
  label: string,
  shape: NonNullable<ScenarioDefinition['bodies']>[number]['shape'],
  d = 2,
  limits = { spacing: 0.025, end: 10, speed: 1e-5, pressure: 1e-4 },
): Finding[] {
  const scenario = loadScenario({
    space: d === 2 ? '2d' : '3d',
    spacing: limits.spacing,
    time: { end: limits.end },
    fluids: [{ shape: { box: { min: [0, 0, 0].slice(-d), max: [1, 1, DEPTH].slice(-d) } }, density: DENSITY }],
    bodies: [{ shape, container: true, open: true }],
  });
  const { time, maxSpeed, pressureError } = record(scenario, (simulation) => {
    const { position, pressure } = simulation.snapshot();
    const errors = Array.from(pressure, (p, i) => Math.abs(p - WEIGHT * (DEPTH - position[d * i + d - 1])));
    return { pressureError: largest(errors) / (WEIGHT * DEPTH) };
  });
  return [
    atMost(`${label}: highest speed [m/s]`, largest(maxSpeed), limits.speed),
    atMost(`${label}: largest pressure error`, largest(pressureError), limits.pressure, percent),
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
