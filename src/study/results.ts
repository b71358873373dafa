// What each run of a sweep came to.
import { join } from 'node:path';
import type { Column } from '../report/columns.js';
import { NEGLIGIBLE, remarksOn } from '../report/run-report.js';
import { findingsOf } from '../run/report.js';
import { readSummary, StoredRun } from '../run/stored-run.js';
import { InputError } from '../scenario/errors.js';
import type { PlannedRun } from './plan.js';
import { outcomeOf, type Status } from './task.js';

/** A figure of a run, such as the highest value of a probe. */
export interface Measure {
  readonly column: Column;
  readonly kind: 'max' | 'maxTime' | 'min' | 'minTime' | 'impulse';
  readonly value: number;
}

export interface Result extends PlannedRun {
  readonly status: Status;
  /** Why it failed, why it should not be trusted, or what may surprise in it. */
  readonly note: string;
  readonly steps?: number;
  /** The least spacing anywhere. */
  readonly finest?: number;
  /** By name. Only a complete run has any, since the peaks of a part would mislead. */
  readonly measures: ReadonlyMap<string, Measure>;
}

export function resultOf(sweep: string, run: PlannedRun): Result {
  const folder = join(sweep, run.folder);
  const measures = new Map<string, Measure>();
  if (run.invalid !== undefined) return { ...run, status: 'failed', note: run.invalid, measures };
  const { status, error = '' } = outcomeOf(folder);
  if (status !== 'complete')
    return { ...run, status, note: [error, ...(readSummary(folder)?.warnings ?? [])].join(' ').trim(), measures };
  try {
    const findings = findingsOf(new StoredRun(folder));
    for (const { curve: _, min, minTime, max, maxTime, integral, ...column } of findings.history.signals) {
      const values = { max, maxTime, min, minTime, ...(column.hasImpulse && { impulse: integral }) };
      for (const [kind, value] of Object.entries(values))
        measures.set(`${column.name}.${kind}`, { column, kind: kind as Measure['kind'], value });
    }
    const note = [...(findings.ending?.warnings ?? []), ...remarksOn(findings)].join(' ');
    return { ...run, status, note, measures, steps: findings.history.rows - 1, finest: findings.scenario.model.finest };
  } catch (cause) {
    if (!(cause instanceof InputError)) throw cause;
    return { ...run, status: 'failed', note: cause.message, measures };
  }
}

/** One that is worth a plot, with its name and its unit. */
export interface Peak {
  readonly name: string;
  readonly unit: string;
  readonly column: Column;
}

/** For each probe, load and acceleration: its highest or lowest value, whichever is further from zero, and its impulse. */
export function peaksOf(results: readonly Result[]): Peak[] {
  const sizes = new Map<string, number>();
  const columns = new Map<string, Column>();
  for (const [name, { column, value }] of results.flatMap(({ measures }) => [...measures])) {
    sizes.set(name, Math.max(sizes.get(name) ?? 0, Math.abs(value)));
    columns.set(column.name, column);
  }
  const sizeOf = (name: string): number => sizes.get(name) ?? 0;
  const peakOf = ({ name }: Column): number => Math.max(sizeOf(`${name}.min`), sizeOf(`${name}.max`));
  const all = [...columns.values()];
  const isRoundOff = (column: Column): boolean =>
    column.section !== 'Probes' &&
    all.some((other) => other.unit === column.unit && peakOf(column) < NEGLIGIBLE * peakOf(other));
  return all
    .filter(({ section, quantity }) => section !== 'Motion' || quantity === 'acceleration')
    .filter((column) => !isRoundOff(column))
    .flatMap((column) => {
      const { name, unit } = column;
      const peak = sizeOf(`${name}.min`) > sizeOf(`${name}.max`) ? `${name}.min` : `${name}.max`;
      return [
        { name: peak, unit, column },
        { name: `${name}.impulse`, unit: `${unit} × s`, column },
      ].filter((candidate) => sizeOf(candidate.name) > 0);
    });
}

/** The results in groups that differ only in parameter `k`, each with the values that it holds fixed. */
export function groupsAlong(paths: readonly string[], results: readonly Result[], k: number): Map<string, Result[]> {
  const groups = new Map<string, Result[]>();
  for (const result of results) {
    const label = paths.flatMap((path, j) => (j === k ? [] : [`${path}=${result.values[j].text}`])).join(', ');
    const group = groups.get(label) ?? [];
    groups.set(label, group);
    group.push(result);
  }
  return groups;
}
