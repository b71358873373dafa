import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError, loadScenario, Simulation } from '../../dist/index.js';
import { bundledNames } from '../../dist/scenario/bundled.js';
import { sceneCount } from '../support/extent.js';
import { copyOf } from '../support/helpers.js';
import { randomElasticScene, randomMovingScene, randomScene } from '../support/random-scene.js';
import { randomSceneInSpace } from '../support/random-scene-3d.js';

const WIDE = process.env.PFEM_SCENES !== undefined;

/** A second simulation is made anew from its own saved state every few steps, and must agree to the last bit. */
function expectSameWhenRestored(scenario, every, steps = Infinity) {
  const whole = new Simulation(scenario);
  let broken = new Simulation(scenario);
  while (!whole.done && whole.steps < steps) {
    whole.step();
    let saved;
    broken.stepKeeping((state) => (saved = copyOf(state)));
    if (whole.steps % every === 0) broken = new Simulation({ ...scenario, saved });
    expect([broken.steps, broken.readings(), broken.volumeBudget]).toEqual([
      whole.steps,
      whole.readings(),
      whole.volumeBudget,
    ]);
  }
  expect(broken.snapshot()).toEqual(whole.snapshot());
}

test.each(WIDE ? bundledNames() : ['balloon', 'capsule', 'elastic-wedge', 'viscous-slump'])(
  '%s goes on from a saved state',
  (name) => {
    expectSameWhenRestored(loadScenario(name), 7, WIDE ? 400 : 25);
  },
  1_000_000,
);

test('a scene in 3D, with a thin wall and a free body, goes on from a saved state', () => {
  expectSameWhenRestored(loadScenario({ ...randomSceneInSpace(20, 0.11), output: { every: 0.1 } }), 5, 25);
});

test.each([
  ['fixed', randomScene, 3],
  ['moving', randomMovingScene, 4],
  ['elastic', randomElasticScene, 2],
])(
  'random scenes with %s bodies go on from a saved state',
  (_, scenes, count) => {
    const property = fc.property(scenes, (scene) => {
      try {
        expectSameWhenRestored(loadScenario(scene), 3);
      } catch (error) {
        fc.pre(!(error instanceof InputError));
        throw error;
      }
    });
    fc.assert(property, {
      seed: Number(process.env.PFEM_SEED ?? 2),
      numRuns: sceneCount(count),
      endOnFailure: true,
    });
  },
  1_000_000,
);
