// Rigid bodies with no fluid, against elementary mechanics.
import { loadScenario } from '../../scenario/load.js';
import type { ScenarioDefinition } from '../../scenario/schema.js';
import { atMost, type Check, chart, type Finding, line, TIME, theory, type ValidationCase, within } from '../case.js';
import { largest, type Recording, record } from '../signals.js';

const G = 9.81;
const ROUND_OFF = 1e-10;
const FRICTION_ANGLE = 25;
const RADIANS = Math.PI / 180;

const box = (left: number, bottom: number, right: number, top: number) => ({
  box: { min: [left, bottom], max: [right, top] },
});
const play = (end: number, bodies: ScenarioDefinition['bodies']): Recording =>
  record(loadScenario({ spacing: 0.02, time: { end }, bodies }));
const wander = (values: readonly number[]): number => largest(values.map((value) => Math.abs(value - values[0])));

function freeFlight(): Finding[] {
  const run = play(2, [
    {
      name: 'a',
      type: 'rigid',
      shape: box(-0.1, -0.05, 0.1, 0.05),
      density: 500,
      velocity: [3, 8],
      angularVelocity: 400,
    },
  ]);
  const errors = run.time.map((t, k) =>
    Math.hypot(run['a.x'][k] - 3 * t, run['a.y'][k] - 8 * t + (G * t * t) / 2, RADIANS * (run['a.angle'][k] - 400 * t)),
  );
  return [
    atMost('free flight: largest error of place [m]', largest(errors), ROUND_OFF),
    chart(
      'Height in free flight',
      TIME,
      'm',
      line(run.time, run['a.y']),
      theory('parabola', run.time, (t) => 8 * t - (G * t * t) / 2),
    ),
  ];
}

/** How far a block goes in a second down a slope of some degrees. */
function slide(degrees: number): number {
  const [cos, sin] = [Math.cos(RADIANS * degrees), Math.sin(RADIANS * degrees)];
  const tilted = (left: number, bottom: number, right: number, top: number) => ({
    polygon: [
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
    ].map(([x, y]) => [cos * x + sin * y, cos * y - sin * x]),
  });
  const run = play(1, [
    { name: 'slope', shape: tilted(-1, -0.1, 3, 0) },
    {
      name: 'a',
      type: 'rigid',
      shape: tilted(0, 0, 0.2, 0.05),
      density: 700,
      contactFriction: Math.tan(RADIANS * FRICTION_ANGLE),
    },
  ]);
  return Math.hypot(wander(run['a.x']), wander(run['a.y']));
}

function slope(): Check[] {
  const exact = (degrees: number): number =>
    (G * Math.sin(RADIANS * (degrees - FRICTION_ANGLE))) / (2 * Math.cos(RADIANS * FRICTION_ANGLE));
  return [
    atMost('slope 0.1° under the friction angle: slide [m]', slide(FRICTION_ANGLE - 0.1), ROUND_OFF),
    ...[0.1, 10].map((over) =>
      within(
        `slope ${over}° over it: slide in 1 s [m]`,
        slide(FRICTION_ANGLE + over),
        exact(FRICTION_ANGLE + over),
        1e-6,
      ),
    ),
  ];
}

/** Six boxes, some flush and some overhanging, with the heaviest on top. */
function stack(): Check[] {
  const lefts = [0, 0, 0.03, -0.02, -0.02, 0.01];
  const names = lefts.map((_, k) => `box${k}`);
  const run = play(10, [
    { name: 'floor', shape: box(-1, -0.1, 1, 0) },
    ...lefts.map((left, k) => ({
      name: names[k],
      type: 'rigid' as const,
      shape: box(left, 0.1 * k, left + 0.2, 0.1 * (k + 1)),
      density: 200 * 2 ** k,
    })),
  ]);
  return [
    atMost('stack, in 10 s: creep [m]', largest(names.map((name) => wander(run[`${name}.x`]))), ROUND_OFF),
    atMost('stack, in 10 s: overlap [m]', largest(names.map((name) => wander(run[`${name}.y`]))), ROUND_OFF),
  ];
}

export const dryBodies: ValidationCase = {
  name: 'dry-bodies',
  description: 'Free flight, a block on a slope, and a stack at rest',
  run: () => [...freeFlight(), ...slope(), ...stack()],
};
