// The quantities that are reported at every step, and their names.
import { type Body, moves } from '../bodies/body.js';
import type { Model } from './model.js';
import { mostPressed, probeColumns, readProbe } from './probes.js';
import type { State } from './state.js';

export const TOTALS = ['time', 'particles', 'volume', 'energy', 'maxSpeed'] as const;

const namesOf = (list: string): string[] => list.split(' ');

/** By dimension, the ends of the names of a body's columns. */
const SUFFIXES = {
  2: {
    loads: namesOf('fx fy mz maxPressure'),
    movement: namesOf('x y angle vx vy angularVelocity ax ay angularAcceleration'),
    deformation: namesOf('x y vx vy ax ay maxStress'),
    reaction: namesOf('rx ry rm'),
  },
  3: {
    loads: namesOf('fx fy fz mx my mz maxPressure'),
    movement: namesOf('x y z roll pitch yaw vx vy vz wx wy wz ax ay az alphax alphay alphaz'),
    deformation: namesOf('x y z vx vy vz ax ay az maxStress'),
    reaction: namesOf('rx ry rz rmx rmy rmz'),
  },
};

export function bodyColumns(body: Body): string[] {
  const { loads, movement, deformation, reaction } = SUFFIXES[body.pivot.length === 2 ? 2 : 3];
  const own = body.structure ? [...deformation, ...(body.clamps?.length ? reaction : [])] : moves(body) ? movement : [];
  return [...loads, ...own].map((quantity) => `${body.name}.${quantity}`);
}

export function seriesColumns({ probes, bodies }: Model): string[] {
  return [...TOTALS, ...probes.flatMap(probeColumns), ...bodies.flatMap(bodyColumns)];
}

export function seriesRow(state: State): number[] {
  const { time, domain, model, walls, flow, audit, share } = state.stepper;
  const peaks = mostPressed(domain, flow.pressure, walls.bodies.length).map((i) => (i < 0 ? 0 : flow.pressure[i]));
  return [
    time,
    domain.particles.count + state.droplets.length,
    domain.volume,
    audit.totals.energy,
    state.maxSpeed(),
    ...model.probes.flatMap((probe) => readProbe(probe, state, peaks)),
    ...model.bodies.flatMap((_, index) => {
      const mover = walls.mover(index);
      return [...walls.loads[index], peaks[index], ...(mover?.readings(share, flow.step.kick) ?? [])];
    }),
  ];
}
