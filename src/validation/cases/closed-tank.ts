// In a closed tank the volume is constant, the energy can only fall, and nothing gets out.
import { loadScenario } from '../../scenario/load.js';
import { atMost, type Check, percent, type ValidationCase } from '../case.js';
import { climb, drift, largest, record } from '../signals.js';
import { strays } from '../strays.js';

function churn(name: string, spacing: number, corrected: boolean): Check[] {
  const set = [`spacing=${spacing}`, 'time.end=8', 'probes=[]', `solver.volumeCorrection=${corrected}`];
  const { volume, energy, outside } = record(loadScenario(name, { set }), (simulation) => ({
    outside: strays(simulation.snapshot()).length,
  }));
  const label = `correction ${corrected ? 'on' : 'off'}`;
  return [
    atMost(`${label}: largest volume error`, drift(volume), corrected ? 1e-4 : 0.02, percent),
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
    run: () => [...churn(name, spacing, true), ...churn(name, spacing, false)],
  }),
);
