// Two threads against one. The same run goes on twice, a few steps at a time in turn, so that both meet the same machine.
import { loadScenario, Simulation } from '../dist/index.js';
import { Helpers } from '../dist/run/helpers.js';
import { MACHINE } from './timed.js';

/** The first rounds are not timed, since the compiler is still busy on the second core. */
const ROUNDS = { warm: 3, timed: 12 };

async function compare(name, spacing, stepsInRound) {
  const runs = [1, 2].map((threads) => {
    const simulation = new Simulation(loadScenario(name, { set: [`spacing=${spacing}`] }));
    return { simulation, helpers: new Helpers(simulation, threads), seconds: 0 };
  });
  for (const run of runs) run.helpers.update();
  for (let round = -ROUNDS.warm; round < ROUNDS.timed; round++) {
    for (const run of runs) {
      const started = performance.now();
      for (let step = 0; step < stepsInRound; step++) {
        run.simulation.step();
        run.readings = run.simulation.readings();
      }
      if (round >= 0) run.seconds += (performance.now() - started) / 1000;
    }
  }
  await runs[1].helpers.dismiss();
  const [one, two] = runs;
  if (JSON.stringify(one.readings) !== JSON.stringify(two.readings))
    throw new Error('The threads changed the results.');
  console.log(
    `${name}, ${one.readings.particles} particles: ${one.seconds.toFixed(1)} s on one thread and ${two.seconds.toFixed(1)} s on two, which is ${(one.seconds / two.seconds).toFixed(2)} times faster`,
  );
}

console.log(`On ${MACHINE}`);
await compare('dam-break', 0.00093, 15);
await compare('kleefsman', 0.0247, 3);
