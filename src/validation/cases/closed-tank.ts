// In a closed tank the volume is constant, the energy can only fall, and nothing gets out.
import { loadScenario } from '../../scenario/load.js';
import type { Simulation } from '../../simulation/simulation.js';
import { atMost, chart, type Finding, line, percent, TIME, theory, type ValidationCase } from '../case.js';
import { climb, drift, largest, record } from '../signals.js';
import { strays } from '../strays.js';

/** The volume that is accounted for, and the number of particles that are where none may be. */
export function containment(simulation: Simulation): { kept: number; outside: number } {
  const { final, outflow } = simulation.volumeBudget;
  return { kept: final + outflow, outside: strays(simulation.snapshot()).length };
}

/** The budgets of a scenario, with the volume correction and without. */
export function budgetChecks(name: string, ...set: string[]): Finding[] {
  const runs = [true, false].map((corrected) => {
    const scenario = loadScenario(name, { set: [...set, 'probes=[]', `solver.volumeCorrection=${corrected}`] });
    return { corrected, label: `correction ${corrected ? 'on' : 'off'}`, run: record(scenario, containment) };
  });
  const changeOf = (title: string, column: string, reference: string): Finding =>
    chart(
      title,
      TIME,
      '%',
      ...runs.map(({ label, run }) =>
        line(
          run.time,
          run[column].map((value) => 100 * (value / run[column][0] - 1)),
          label,
        ),
      ),
      theory(reference, runs[0].run.time, () => 0),
    );
  return [
    ...runs.flatMap(({ corrected, label, run: { kept, energy, outside } }) => [
      atMost(`${label}: largest volume error`, drift(kept), corrected ? 1e-4 : 0.02, percent),
      atMost(`${label}: largest climb of energy`, climb(energy), 0.005, percent),
      atMost(`${label}: particles outside`, largest(outside), 0),
    ]),
    changeOf('Change of volume', 'kept', 'exact'),
    changeOf('Change of energy', 'energy', 'upper bound'),
  ];
}

export const closedTanks = Object.entries({
  'dam-break': 0.0073,
  'dam-break-step': 0.0073,
  'two-columns': 0.0073,
  'floating-box': 0.0125,
}).map(
  ([name, spacing]): ValidationCase => ({
    name: `${name}-8s`,
    description: `The ${name} scenario for 8 s at spacing ${spacing}, with and without the volume correction`,
    run: () => budgetChecks(name, `spacing=${spacing}`, 'time.end=8'),
  }),
);
