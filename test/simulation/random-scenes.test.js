import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../dist/index.js';
import { strays } from '../../dist/validation/strays.js';
import { sceneCount } from '../support/extent.js';
import { start } from '../support/helpers.js';
import { meshFaults } from '../support/mesh-invariants.js';
import { randomElasticScene, randomMovingScene, randomScene } from '../support/random-scene.js';

/** A random scene may put a free body across another, or leave no room for the fluid. */
function startIfValid(scene) {
  try {
    return start(scene);
  } catch (error) {
    fc.pre(!(error instanceof InputError));
    throw error;
  }
}

test.each([
  ['fixed', randomScene, 30],
  ['moving', randomMovingScene, 16],
  ['elastic', randomElasticScene, 6],
])(
  'random scenes with %s bodies, from millimetres to kilometres, run without a leak, a NaN or a crash',
  (_, scenes, count) => {
    fc.assert(
      fc.property(scenes, (scene) => {
        const simulation = startIfValid(scene);
        const closed = !scene.bodies[0].open;
        // Water is really compressed: under 20 spacings of itself, and more where moving walls trap it.
        let compression = (998.2 * 9.81 * 20 * scene.spacing) / 2.2e9;
        for (;;) {
          const snapshot = simulation.snapshot();
          const { initial, final, outflow } = simulation.volumeBudget;
          if (scene.bodies.some(({ motion }) => motion))
            compression = Math.max(
              compression,
              ...snapshot.pressure.map((pressure) => Math.abs(pressure) / 2.2e9 / 30),
            );
          expect(Object.values(simulation.readings()).every(Number.isFinite)).toBe(true);
          expect(Math.abs((final + outflow) / initial - 1)).toBeLessThan(3e-4 + 30 * compression);
          if (closed) expect(outflow).toBe(0);
          if (simulation.steps % 5 === 0) expect([...meshFaults(snapshot), ...strays(snapshot)]).toEqual([]);
          if (simulation.done) break;
          simulation.step();
        }
      }),
      {
        seed: Number(process.env.PFEM_SEED ?? 1),
        numRuns: sceneCount(count),
        endOnFailure: true,
      },
    );
  },
  1_000_000,
);
