// Every simulation that a case starts must end sound, whatever else the case measures.
import type { Scenario } from '../simulation/model.js';
import { Simulation } from '../simulation/simulation.js';
import { atMost, type Finding } from './case.js';

/** What the simulations of the case that is running have come to. Only the latest is kept, since each holds much memory. */
let ledger: { unsoundSteps: number; warnings: string[]; latest?: Simulation | undefined } | undefined;

/** A case finishes with one simulation before it starts the next. */
export function simulate(scenario: Scenario): Simulation {
  enterLatest();
  const simulation = new Simulation(scenario);
  if (ledger) ledger.latest = simulation;
  return simulation;
}

/** The findings of a case, with the checks on all that it has simulated at their end, and the warnings that those count. */
export function withSoundness(run: () => Finding[]): { findings: Finding[]; warnings: string[] } {
  const own = { unsoundSteps: 0, warnings: [] as string[] };
  ledger = own;
  try {
    const findings = run();
    enterLatest();
    const { unsoundSteps, warnings } = own;
    const checks = [atMost('steps that created energy', unsoundSteps, 0), atMost('warnings', warnings.length, 0)];
    return { findings: [...findings, ...checks], warnings };
  } finally {
    ledger = undefined;
  }
}

function enterLatest(): void {
  if (!ledger?.latest) return;
  const { unsoundSteps, audit } = ledger.latest.stepper;
  ledger.unsoundSteps += unsoundSteps;
  ledger.warnings.push(...audit.warnings());
  ledger.latest = undefined;
}
