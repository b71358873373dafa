// Flows that are singular at a sharp edge, on a mesh that is no finer there than along the rest of the body.
import { loadScenario } from '../../scenario/load.js';
import { atMost, chart, type Finding, line, percent, TIME, theory, type ValidationCase, within } from '../case.js';
import { meanBetween, meanPeriod, record, risesThrough } from '../signals.js';

const WATER = 1000;
const G = 9.81;

const box = (min: number[], max: number[]) => ({ box: { min, max } });

/** The size of a signal's part in phase with cos ωt, and with sin ωt, over the period that starts at `from`. */
function harmonic(time: readonly number[], values: readonly number[], ω: number, from: number): number[] {
  return [Math.cos, Math.sin].map((wave) => {
    const product = values.map((value, k) => value * wave(ω * time[k]));
    return 2 * meanBetween(time, product, from, from + (2 * Math.PI) / ω);
  });
}

/** A strip of half width a has the added mass ρ π a², and a disc of radius a has 8 ρ a³/3. Neither has any damping. */
export function shakePlate(space: '2d' | 'axisymmetric' | '3d', across: number, maxStep = 1): Finding[] {
  const [a, ω, stroke] = [0.1, 4 * Math.PI, 2e-5];
  const up = space === '3d' ? 'z' : 'y';
  const corner = space === '3d' ? [0.8, 0.8, 0.8] : [2, 2];
  const shape = box(
    corner.map((x) => -x),
    corner,
  );
  const section = {
    line: [
      [space === '2d' ? -a : 0, 0],
      [a, 0],
    ],
  };
  const { time, [`plate.f${up}`]: force } = record(
    loadScenario({
      space,
      gravity: corner.map(() => 0),
      spacing: 0.3,
      refine: [{ near: 'plate', spacing: (2 * a) / across }],
      time: { end: 0.75, maxStep },
      fluids: [{ shape, density: WATER }],
      bodies: [
        { name: 'tank', shape, container: true },
        {
          name: 'plate',
          shape: space === '3d' ? { revolution: section } : section,
          motion: { [up]: `${stroke}*(1-cos(${ω}*t))` },
        },
      ],
      output: { every: 0.75 },
    }),
  );
  const [name, exact, unit] =
    space === '2d' ? ['strip', WATER * Math.PI * a ** 2, 'kg/m'] : [`${space} disc`, (8 * WATER * a ** 3) / 3, 'kg'];
  const mass = force.map((f) => -f / (stroke * ω ** 2));
  const [inertia, damping] = harmonic(time, mass, ω, 0.25);
  return [
    within(`${name}: added mass [${unit}]`, inertia, exact, 0.05),
    atMost(`${name}: damping force over that of inertia`, Math.abs(damping / inertia), 0.01, percent),
    chart(
      `Force on the ${name}, over its peak acceleration`,
      TIME,
      unit,
      line(time, mass),
      theory('potential flow', time, (t) => exact * Math.cos(ω * t)),
    ),
  ];
}

export const shakenPlate: ValidationCase = {
  name: 'shaken-plate',
  description: 'The added mass of a strip and a disc of no thickness, 20 spacings across, and in 3D 10',
  run: () => [...shakePlate('2d', 20), ...shakePlate('axisymmetric', 20), ...shakePlate('3d', 10)],
};

export const slot: ValidationCase = {
  name: 'slot',
  description: "A tank drains through a sharp slot 8 spacings wide, with Kirchhoff's contraction π/(π + 2)",
  run() {
    const [width, settled, end] = [0.04, 0.2, 0.5];
    const half = (side: number) => ({
      line: [
        [side * 0.4, 0.5],
        [side * 0.4, 0],
        [(side * width) / 2, 0],
      ],
    });
    const { time, volume, head } = record(
      loadScenario({
        spacing: 0.025,
        refine: [{ inside: box([-width, -0.05], [width, width]), spacing: width / 8 }],
        time: { end },
        scene: { min: [-1, -0.1], max: [1, 1] },
        fluids: [{ shape: box([-0.4, 0], [0.4, 0.4]) }],
        bodies: [
          { name: 'left', shape: half(-1) },
          { name: 'right', shape: half(1) },
        ],
        probes: [{ name: 'head', level: [0.2] }],
        output: { every: 0.1 },
      }),
    );
    const ideal = head.map((H) => width * Math.sqrt(2 * G * H));
    const drained = volume[time.indexOf(settled)] - volume[volume.length - 1];
    const coefficient = drained / ((end - settled) * meanBetween(time, ideal, settled, end));
    return [
      within('discharge coefficient', coefficient, Math.PI / (Math.PI + 2), 0.04),
      chart('Water in the scene', TIME, 'm²', line(time, volume)),
    ];
  },
};

export const wetCantilever: ValidationCase = {
  name: 'wet-cantilever',
  description:
    'A cantilever 20 spacings long rings under water, against beam modes with the added mass of potential flow',
  run() {
    const FREQUENCY = 3.581;
    const { time, 'tip.x': tip } = record(
      loadScenario({
        spacing: 0.15,
        refine: [{ near: 'beam', spacing: 0.01 }],
        time: { end: 1 },
        fluids: [{ shape: box([-1, 0], [1, 1]), density: WATER }],
        bodies: [
          { name: 'tank', shape: box([-1, 0], [1, 1.5]), container: true },
          {
            name: 'beam',
            type: 'elastic',
            shape: box([-0.002, 0], [0.002, 0.2]),
            density: 1000,
            young: 2e9,
            poisson: 0,
            clamp: [box([-0.01, -0.001], [0.01, 0])],
            velocity: [0.02, 0],
          },
        ],
        probes: [{ name: 'tip', displacement: [0, 0.2], on: 'beam' }],
        output: { every: 1 },
      }),
    );
    // The higher modes, which the start sets off too, have died away after the first period.
    const rises = risesThrough(time, tip, 0).filter((t) => t > 0.5 / FREQUENCY);
    const period = meanPeriod(rises);
    const [first, second] = rises.map((t) => Math.hypot(...harmonic(time, tip, (2 * Math.PI) / period, t)));
    return [
      within('frequency [Hz]', 1 / period, FREQUENCY, 0.03),
      atMost('change of amplitude in a cycle', Math.abs(1 - second / first), 0.03, percent),
      chart('Deflection of the tip', TIME, 'm', line(time, tip)),
    ];
  },
};
