// What is no fault in a finished run, but may surprise whoever reads its numbers.

import type { Model } from '../simulation/model.js';
import { probeColumns } from '../simulation/probes.js';
import type { VolumeBudget } from '../simulation/simulation.js';
import { ELASTIC, STEP } from '../thresholds.js';
import type { History } from './history.js';

/** A spill of less than this share of the fluid is an everyday thing. */
const GREAT_SPILL = 0.5;

export function silentProbes({ probes }: Model, { signals }: History): string[] {
  const silent = new Set(signals.filter(({ min, max }) => min === 0 && max === 0).map(({ name }) => name));
  const names = probes
    .filter((probe) => probe.kind === 'pressure' || probe.kind === 'velocity')
    .filter((probe) => probeColumns(probe).every((column) => silent.has(column)))
    .map(({ name }) => `"${name}"`);
  if (names.length === 0) return [];
  return [
    `${names.join(' and ')} read 0 throughout, as a dry probe does. If that is a surprise, see where the probes are with pfem check --picture.`,
  ];
}

export function spill({ initial, outflow }: VolumeBudget): string[] {
  if (!(outflow > GREAT_SPILL * initial)) return [];
  return [
    `${Math.round((100 * outflow) / initial)} % of the fluid left the scene. If that is a surprise, look at the frames to see where.`,
  ];
}

export function unfollowedRinging(periods: Readonly<Record<string, number>>, { time, rows }: History): string[] {
  return Object.entries(periods)
    .filter(([, period]) => period < (ELASTIC.fewestRingingSteps * time) / (rows - 1))
    .map(
      ([name, period]) =>
        `"${name}" vibrates with a period as short as ${Number(period.toPrecision(2))} s, which the steps do not follow, so its peaks under a sudden load may be too low. To follow it, set time.maxStep to ${Number((period / STEP.stepsPerBodyPeriod).toPrecision(1))}.`,
    );
}
