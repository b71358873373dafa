import { ElasticBody } from '../bodies/elastic/elastic-body.js';
import type { Extreme } from '../output/extremes.js';
import type { EnergyBudget } from '../simulation/audit/energy.js';
import type { Simulation, VolumeBudget } from '../simulation/simulation.js';
import { VERSION } from '../version.js';
import { FORMAT_VERSION } from './folder.js';

/** What summary.json holds. */
export interface RunSummary {
  readonly formatVersion: number;
  /** Of pfem. */
  readonly version: string;
  readonly name: string;
  readonly status: 'complete' | 'interrupted' | 'failed';
  /** Why the run failed. */
  readonly error?: string;
  /** The scenario's warnings, and then why the results should not be trusted. It is empty for a sound run. */
  readonly warnings: readonly string[];
  /** The simulated time that was reached, in seconds. */
  readonly time: number;
  readonly steps: number;
  readonly rejectedSteps: number;
  /** The rejected steps, counted by their reason. */
  readonly rejections: Readonly<Record<string, number>>;
  /** Steps taken although they created energy, because no shorter step was better. */
  readonly unsoundSteps: number;
  readonly solverIterations: number;
  readonly cpuSeconds: number;
  /** Wall-clock seconds, by phase. */
  readonly phaseSeconds: Readonly<Record<string, number>>;
  /** By the name of each probe's column. */
  readonly probes: Readonly<Record<string, Readonly<Extreme>>>;
  readonly volume: VolumeBudget;
  readonly energy: EnergyBudget;
  /** By the name of each clamped solid: about the period of its lowest vibration, in seconds, as wet as it is at the end. */
  readonly periods?: Readonly<Record<string, number>>;
}

export type Outcome = Pick<RunSummary, 'status' | 'error' | 'time' | 'cpuSeconds' | 'probes'>;

export function summarise(simulation: Simulation, { status, error, time, cpuSeconds, probes }: Outcome): RunSummary {
  const { model, rejections, unsoundSteps, flow, walls, stopwatch, audit } = simulation.stepper;
  const periods = walls.moving.flatMap((mover) =>
    mover instanceof ElasticBody && mover.period < Infinity ? [[mover.body.name, mover.period]] : [],
  );
  return {
    formatVersion: FORMAT_VERSION,
    version: VERSION,
    name: model.name,
    status,
    ...(error === undefined ? {} : { error }),
    warnings: simulation.warnings,
    time,
    steps: simulation.steps,
    rejectedSteps: Object.values(rejections).reduce((sum, count) => sum + count, 0),
    rejections,
    unsoundSteps,
    solverIterations: flow.iterations,
    cpuSeconds,
    phaseSeconds: Object.fromEntries(
      Object.entries(stopwatch.seconds).map(([phase, seconds]) => [phase, Number(seconds.toFixed(3))]),
    ),
    probes,
    volume: simulation.volumeBudget,
    energy: audit.energy.budget,
    ...(periods.length > 0 && { periods: Object.fromEntries(periods) }),
  };
}
