// In a closed tank the volume is constant, the energy can only fall, and nothing gets out.
import { loadScenario } from '../../scenario/load.js';
import type { Simulation } from '../../simulation/simulation.js';
import { atMost, type Check, percent, type ValidationCase } from '../case.js';
import { climb, drift, largest, record } from '../signals.js';
import { strays } from '../strays.js';

/** The volume that is accounted for, and the number of particles that are where none may be. */
export function containment(simulation: Simulation): { kept: number; outside: number } {
  const { final, outflow } = simulation.volumeBudget;
  return { kept: final + outflow, outside: strays(simulation.snapshot()).length };
}

/** The budgets of a scenario, with the volume correction and without. */
export function budgetChecks(name: string, ...set: string[]): Check[] {
  return [true, false].flatMap((corrected) =>
    churn(name, [...set, 'probes=[]', `solver.volumeCorrection=${corrected}`], corrected),
  );
}

function churn(name: string, set: string[], corrected: boolean): Check[] {
  const { kept, energy, outside } = record(loadScenario(name, { set }), containment);
  const label = `correction ${corrected ? 'on' : 'off'}`;
  return [
    atMost(`${label}: largest volume error`, drift(kept), corrected ? 1e-4 : 0.02, percent),
    atMost(`${label}: largest climb of energy`, climb(energy), 0.005, percent),
    atMost(`${label}: particles outside`, largest(outside), 0),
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
