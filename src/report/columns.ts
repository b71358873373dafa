// What each column of the series measures, and in which plot it stands.
import { type Body, isContainer, isFree } from '../bodies/body.js';
import type { Space } from '../geometry/space.js';
import type { Quantity } from '../scenario/units.js';
import type { Model, Probe } from '../simulation/model.js';
import { probeColumns } from '../simulation/probes.js';
import { bodyColumns } from '../simulation/series.js';

export interface Column {
  readonly name: string;
  readonly quantity: Quantity;
  readonly unit: string;
  readonly plot: string;
  /** The highest value on a body moves about, so its integral is nothing's impulse. */
  readonly hasImpulse: boolean;
  readonly section: 'Probes' | 'Forces' | 'Motion';
}

type Meaning = readonly [Quantity, unit: string, plot: string];

const OF_PROBE: Record<Probe['kind'], Meaning> = {
  pressure: ['pressure', 'Pa', 'Pressure'],
  maxPressure: ['pressure', 'Pa', 'Highest pressure on a body'],
  level: ['length', 'm', 'Level'],
  front: ['length', 'm', 'Front'],
  velocity: ['speed', 'm/s', 'Velocity'],
  displacement: ['length', 'm', 'Displacement'],
};

function meaningOfBody(suffix: string, { perMetre, dimension }: Space): Meaning {
  const [force, depth] = perMetre ? (['force per metre', '/m'] as const) : (['force', ''] as const);
  const moment = perMetre ? 'moment per metre' : 'moment';
  const meanings: [string, Meaning][] = [
    ['fx fy fz', [force, `N${depth}`, 'force of the fluid']],
    ['mx my mz', [moment, `N m${depth}`, 'moment of the fluid']],
    ['maxPressure', ['pressure', 'Pa', 'highest pressure']],
    ['maxStress', ['pressure', 'Pa', 'highest stress']],
    ['rx ry rz', [force, `N${depth}`, 'force of the clamps']],
    ['rm rmx rmy rmz', [moment, `N m${depth}`, 'moment of the clamps']],
    [dimension === 3 ? 'x y' : 'x', ['length', 'm', 'place across']],
    [dimension === 3 ? 'z' : 'y', ['length', 'm', 'height']],
    ['angle roll pitch yaw', ['angle', '°', 'angle']],
    ['vx vy vz', ['speed', 'm/s', 'velocity']],
    ['angularVelocity wx wy wz', ['angular velocity', '°/s', 'angular velocity']],
    ['ax ay az', ['acceleration', 'm/s²', 'acceleration']],
    ['angularAcceleration alphax alphay alphaz', ['angular acceleration', '°/s²', 'angular acceleration']],
  ];
  return meanings.filter(([suffixes]) => suffixes.split(' ').includes(suffix))[0][1];
}

function isLoad(quantity: Quantity): boolean {
  return /^(pressure|force|moment)/.test(quantity);
}

/** Those of the probes and the bodies. */
export function columnsOf({ probes, bodies, space }: Model): Column[] {
  const ofProbes = probes.flatMap((probe) => {
    const [quantity, unit, plot] = OF_PROBE[probe.kind];
    return probeColumns(probe).map(
      (name): Column => ({ name, quantity, unit, plot, hasImpulse: probe.kind === 'pressure', section: 'Probes' }),
    );
  });
  // What is free to move matters more than the tank round it.
  const rank = (body: Body): number => Number(isFree(body)) + Number(!isContainer(body));
  const ofBodies = bodies
    .toSorted((a, b) => rank(b) - rank(a))
    .flatMap((body) =>
      bodyColumns(body).map((name): Column => {
        const [quantity, unit, plot] = meaningOfBody(name.slice(body.name.length + 1), space);
        return {
          name,
          quantity,
          unit,
          plot: `${body.name}: ${plot}`,
          hasImpulse: isLoad(quantity) && quantity !== 'pressure',
          section: isLoad(quantity) ? 'Forces' : 'Motion',
        };
      }),
    );
  return [...ofProbes, ...ofBodies];
}
