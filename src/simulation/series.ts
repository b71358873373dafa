// The quantities that are reported at every step, and their names.
import { type Body, moves } from '../bodies/body.js';
import { COORDINATES } from '../bodies/rigid-body.js';
import type { Model } from './model.js';
import { mostPressed, probeColumns, readProbe } from './probes.js';
import type { State } from './state.js';

export const TOTALS = ['time', 'particles', 'volume', 'energy', 'maxSpeed'] as const;
const LOADS = ['fx', 'fy', 'mz', 'maxPressure'];
const MOVEMENT = ['x', 'y', 'angle', 'vx', 'vy', 'angularVelocity', 'ax', 'ay', 'angularAcceleration'];
const DEFORMATION = ['x', 'y', 'vx', 'vy', 'ax', 'ay', 'maxStress'];
const REACTION = ['rx', 'ry', 'rm'];

export function bodyColumns(body: Body): string[] {
  const own = body.structure ? [...DEFORMATION, ...(body.clamps?.length ? REACTION : [])] : moves(body) ? MOVEMENT : [];
  return [...LOADS, ...own].map((quantity) => `${body.name}.${quantity}`);
}

export function seriesColumns({ probes, bodies }: Model): string[] {
  return [...TOTALS, ...probes.flatMap(probeColumns), ...bodies.flatMap(bodyColumns)];
}

export function seriesRow(state: State): number[] {
  const { time, domain, model, walls, flow } = state.stepper;
  const peaks = mostPressed(domain, flow.pressure, walls.bodies.length).map((i) => (i < 0 ? 0 : flow.pressure[i]));
  return [
    time,
    domain.particles.count + state.droplets.length,
    domain.volume,
    state.energy(),
    state.maxSpeed(),
    ...model.probes.flatMap((probe) => readProbe(probe, state, peaks)),
    ...model.bodies.flatMap((_, index) => {
      const mover = walls.mover(index);
      const loads = walls.loads.subarray(COORDINATES * index, COORDINATES * (index + 1));
      return [...loads, peaks[index], ...(mover?.readings(state.share, flow.step.kick) ?? [])];
    }),
  ];
}
