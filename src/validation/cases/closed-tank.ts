// In a closed tank the volume is constant, the energy can only fall, and nothing gets out.
import { boundsOf } from '../../geometry/polygon.js';
import { loadScenario } from '../../scenario/load.js';
import type { Snapshot } from '../../simulation/snapshot.js';
import { atMost, type Check, percent, type ValidationCase } from '../case.js';
import { climb, drift, largest, record } from '../signals.js';

/** The particles outside a container or inside a solid. Every body here is a box. */
function strays({ position, bodies }: Snapshot): number {
  let count = 0;
  for (const { lines, solid } of bodies) {
    const { min, max } = boundsOf(lines.flat());
    for (let k = 0; k < position.length; k += 2) {
      const inside =
        position[k] > min[0] && position[k] < max[0] && position[k + 1] > min[1] && position[k + 1] < max[1];
      if (inside === solid) count++;
    }
  }
  return count;
}

function churn(name: string, corrected: boolean): Check[] {
  const set = ['spacing=0.0073', 'time.end=8', 'probes=[]', `solver.volumeCorrection=${corrected}`];
  const { volume, energy, outside } = record(loadScenario(name, { set }), (simulation) => ({
    outside: strays(simulation.snapshot()),
  }));
  const label = `correction ${corrected ? 'on' : 'off'}`;
  return [
    atMost(`${label}: largest volume error`, drift(volume), corrected ? 1e-4 : 0.02, percent),
    atMost(`${label}: largest climb of energy`, climb(energy), 0.005, percent),
    atMost(`${label}: particles outside`, largest(outside), 0),
  ];
}

export const closedTanks = ['dam-break', 'dam-break-step', 'two-columns'].map(
  (name): ValidationCase => ({
    name: `${name}-8s`,
    description: `The ${name} scenario for 8 s at spacing 0.0073, with and without the volume correction`,
    run: () => [...churn(name, true), ...churn(name, false)],
  }),
);
