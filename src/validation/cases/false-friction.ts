// Smooth flows that lose no energy, or a known amount, so that whatever else they lose is the method's doing.
import { loadScenario } from '../../scenario/load.js';
import { atMost, chart, line, percent, TIME, theory, type ValidationCase, within } from '../case.js';
import { drift, meanBetween, type Recording, record } from '../signals.js';

const WATER = 1000;

/** Water that turns at 2 rad/s in a slip circle, with 10 spacings in the radius. */
export function rotate(time: { end: number; maxStep?: number }): Recording {
  const shape = { circle: { centre: [0, 0], radius: 0.5 } };
  return record(
    loadScenario({
      gravity: [0, 0],
      spacing: 0.05,
      time,
      fluids: [{ shape, velocity: ['-2*y', '2*x'] }],
      bodies: [{ name: 'tank', shape, container: true }],
      output: { every: time.end },
    }),
  );
}

export const rigidRotation: ValidationCase = {
  name: 'rigid-rotation',
  description: 'Water turns as one in a slip circle for 10 s, and keeps its energy at any step',
  run() {
    const runs = { 'default step': rotate({ end: 10 }), 'step of 0.005 s': rotate({ end: 10, maxStep: 0.005 }) };
    const named = Object.entries(runs);
    return [
      ...named.map(([name, { energy }]) => atMost(`${name}: largest change of energy`, drift(energy), 0.02, percent)),
      chart('Energy', TIME, 'J/m', ...named.map(([name, { time, energy }]) => line(time, energy, name))),
    ];
  },
};

/** The drag coefficient of a cylinder or a sphere with 10 spacings in its radius, towed through four radii. */
function tow(space: '2d' | 'axisymmetric'): { time: number[]; drag: number[] } {
  const [radius, speed] = [0.1, 0.5];
  const shape = { box: { min: [-1, -1.5], max: [1, 1.5] } };
  const recording = record(
    loadScenario({
      space,
      gravity: [0, 0],
      spacing: radius,
      refine: [{ near: 'body', spacing: radius / 10 }],
      time: { end: 0.8 },
      fluids: [{ shape, density: WATER, viscosity: 0 }],
      bodies: [
        { name: 'tank', shape, container: true },
        { name: 'body', shape: { circle: { centre: [0, -0.2], radius } }, motion: { y: `${speed}*t` } },
      ],
      output: { every: 0.8 },
    }),
  );
  const area = space === '2d' ? 2 * radius : Math.PI * radius ** 2;
  return {
    time: recording.time,
    drag: recording['body.fy'].map((force) => (-2 * force) / (WATER * speed ** 2 * area)),
  };
}

export const slipCylinder: ValidationCase = {
  name: 'slip-cylinder',
  description: "A slip cylinder and sphere at steady speed in an inviscid fluid have no drag (d'Alembert)",
  run() {
    const named = Object.entries({ cylinder: tow('2d'), sphere: tow('axisymmetric') });
    return [
      ...named.map(([name, { time, drag }]) =>
        atMost(`${name}: drag coefficient`, Math.abs(meanBetween(time, drag, 0.1, 0.8)), 0.03),
      ),
      chart('Drag', TIME, 'coefficient', ...named.map(([name, { time, drag }]) => line(time, drag, name))),
    ];
  },
};

export const taylorGreen: ValidationCase = {
  name: 'taylor-green',
  description: 'A Taylor-Green vortex at Re = 1000, 40 spacings across, loses energy as exp(−4π² ν t)',
  run() {
    const [ν, end] = [1e-3, 2];
    const shape = { box: { min: [0, 0], max: [1, 1] } };
    const velocity = ['sin(pi*x)*cos(pi*y)', '-cos(pi*x)*sin(pi*y)'];
    const { time, energy } = record(
      loadScenario({
        gravity: [0, 0],
        spacing: 0.025,
        time: { end },
        fluids: [{ shape, density: WATER, viscosity: WATER * ν, velocity }],
        bodies: [{ name: 'tank', shape, container: true }],
        output: { every: end },
      }),
    );
    const rate = 4 * Math.PI ** 2;
    return [
      within(
        'viscosity from the decay [m²/s]',
        Math.log(energy[0] / energy[energy.length - 1]) / (rate * end),
        ν,
        0.05,
      ),
      chart(
        'Energy',
        TIME,
        'J/m',
        line(time, energy),
        theory('theory', time, (t) => (WATER / 4) * Math.exp(-rate * ν * t)),
      ),
    ];
  },
};
