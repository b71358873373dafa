// The quantities that are reported at every step, and their names.
import type { Model } from './model.js';
import { probeColumns, readProbe } from './probes.js';
import type { State } from './state.js';

export const TOTALS = ['time', 'particles', 'volume', 'energy', 'maxSpeed'] as const;

/** In the order of `Walls.loads`. */
export function loadColumns(body: string): string[] {
  return ['fx', 'fy', 'mz'].map((load) => `${body}.${load}`);
}

export function seriesColumns({ probes, bodies }: Model): string[] {
  return [...TOTALS, ...probes.flatMap(probeColumns), ...bodies.flatMap(({ name }) => loadColumns(name))];
}

export function seriesRow(state: State): number[] {
  const { time, domain, model, walls } = state.stepper;
  return [
    time,
    domain.particles.count + state.droplets.length,
    domain.volume,
    state.energy(),
    state.maxSpeed(),
    ...model.probes.flatMap((probe) => readProbe(probe, state)),
    ...walls.loads,
  ];
}
