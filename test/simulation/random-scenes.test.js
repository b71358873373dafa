import fc from 'fast-check';
import { expect, test } from 'vitest';
import { strays } from '../../dist/validation/strays.js';
import { start } from '../support/helpers.js';
import { meshFaults } from '../support/mesh-invariants.js';
import { randomScene } from '../support/random-scene.js';

test('random scenes, from millimetres to kilometres, run without a leak, a NaN or a crash', () => {
  fc.assert(
    fc.property(randomScene, (scene) => {
      const simulation = start(scene);
      const closed = !scene.bodies[0].open;
      // Water under 20 spacings of itself is really compressed by this share.
      const compression = (998.2 * 9.81 * 20 * scene.spacing) / 2.2e9;
      for (;;) {
        const snapshot = simulation.snapshot();
        const { initial, final, outflow } = simulation.volumeBudget;
        expect(Object.values(simulation.readings()).every(Number.isFinite)).toBe(true);
        expect(Math.abs((final + outflow) / initial - 1)).toBeLessThan(3e-4 + 30 * compression);
        if (closed) expect(outflow).toBe(0);
        if (simulation.steps % 5 === 0) expect([...meshFaults(snapshot), ...strays(snapshot)]).toEqual([]);
        if (simulation.done) break;
        simulation.step();
      }
    }),
    { seed: Number(process.env.PFEM_SEED ?? 1), numRuns: Number(process.env.PFEM_SCENES ?? 50), endOnFailure: true },
  );
}, 1_000_000);
