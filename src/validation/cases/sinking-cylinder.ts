// A cylinder sinks midway between no-slip walls. In creeping flow its speed is Faxén's. At a Reynolds
// number near 2 the reference is the simulation of Franci, Oñate and Carbonell, "Unified Lagrangian
// formulation for solid and fluid mechanics and FSI problems", section 9.1.
import { loadScenario } from '../../scenario/load.js';
import { chart, type Finding, line, TIME, theory, type ValidationCase, within } from '../case.js';
import { meanBetween, record } from '../signals.js';

const RADIUS = 0.0025;

function sink(viscosity: number, end: number, reference: number, tolerance: number): Finding[] {
  const channel = { box: { min: [-0.02, -0.11], max: [0.02, 0.07] } };
  const { time, 'cylinder.vy': velocity } = record(
    loadScenario({
      spacing: 0.003,
      refine: [{ near: 'cylinder', spacing: RADIUS / 10, within: RADIUS / 10 }],
      time: { end },
      fluids: [{ shape: channel, density: 1000, viscosity }],
      bodies: [
        { shape: channel, container: true, wall: 'no-slip' },
        {
          name: 'cylinder',
          type: 'rigid',
          shape: { circle: { centre: [0, 0], radius: RADIUS } },
          density: 1200,
          wall: 'no-slip',
        },
      ],
    }),
  );
  const speed = velocity.map((vy) => -1000 * vy);
  return [
    within(`viscosity ${viscosity} Pa s: speed [mm/s]`, meanBetween(time, speed, 0.9 * end, end), reference, tolerance),
    chart(
      `Speed, at ${viscosity} Pa s`,
      TIME,
      'mm/s',
      line(time, speed),
      theory('terminal', time, () => reference),
    ),
  ];
}

export const sinkingCylinder: ValidationCase = {
  name: 'sinking-cylinder',
  description: 'The terminal speed of a cylinder of density 1200 between walls 8 diameters apart',
  run: () => [...sink(1, 0.4, 3.65, 0.03), ...sink(0.1, 1.5, 33.6, 0.05)],
};
