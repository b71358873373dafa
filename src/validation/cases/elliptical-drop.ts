// A disc of radius R that starts with v = (−A x, A y) stays an ellipse of constant area, with
//   da/dt = −A a,   dA/dt = A² (a⁴ − R⁴) / (a⁴ + R⁴).
// Its kinetic energy, ∝ A² (a² + b²) with b = R²/a, is constant, which gives A as a function of a.
import { loadScenario } from '../../scenario/load.js';
import { atLeast, chart, points, theory, type ValidationCase, within } from '../case.js';
import { largest, slope } from '../signals.js';
import { simulate } from '../soundness.js';

/** With R = 1 m and A = 1/s at the start. */
const END = 0.76;
const SPACINGS = [0.1, 0.05, 0.025, 0.0125];

/** The short semi-axis, by the midpoint rule in steps so small that it is exact to nine digits. */
export function exactMinorAxis(time: number): number {
  const rate = (a: number): number => -a * Math.sqrt(2 / (a ** 2 + a ** -2));
  const steps = 20000;
  const dt = time / steps;
  let a = 1;
  for (let step = 0; step < steps; step++) a += dt * rate(a + (dt / 2) * rate(a));
  return a;
}

function computedAxes(spacing: number): number[] {
  const scenario = loadScenario({
    gravity: [0, 0],
    spacing,
    time: { end: END },
    fluids: [{ shape: { circle: { centre: [0, 0], radius: 1 } }, velocity: ['-x', 'y'] }],
    output: { every: END },
  });
  const simulation = simulate(scenario);
  while (!simulation.done) simulation.step();
  const position = Array.from(simulation.snapshot().position);
  return [0, 1].map((axis) => {
    const along = position.filter((_, k) => k % 2 === axis);
    return (largest(along) + largest(along.map((value) => -value))) / 2;
  });
}

export const ellipticalDrop: ValidationCase = {
  name: 'elliptical-drop',
  description: 'A disc stretched into an ellipse with no gravity, at A t = 0.76, with 10 to 80 spacings in its radius',
  run() {
    const a = exactMinorAxis(END);
    const axes = SPACINGS.map(computedAxes);
    const errors = axes.map(([minor, major]) => Math.hypot(minor / a - 1, major * a - 1));
    return [
      within('short semi-axis at R/20 [R]', axes[1][0], a, 0.005),
      within('long semi-axis at R/20 [R]', axes[1][1], 1 / a, 0.005),
      atLeast('order of convergence, R/10 to R/80', slope(SPACINGS.map(Math.log), errors.map(Math.log)), 2, 1.7),
      {
        ...chart(
          'Error of the axes',
          'spacing [R]',
          'relative error',
          points(
            'pfem',
            SPACINGS.map((spacing, k) => [spacing, errors[k]]),
          ),
          theory('second order', SPACINGS, (spacing) => errors[0] * (spacing / SPACINGS[0]) ** 2),
        ),
        logarithmic: true,
      },
    ];
  },
};
