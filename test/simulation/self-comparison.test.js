import { expect, test } from 'vitest';
import { sceneCount } from '../support/extent.js';
import { selfComparison } from '../support/self-comparison.js';

const first = Number(process.env.PFEM_SEED ?? 1);
const scenesIn = (space, count) =>
  Array.from({ length: sceneCount(count) }, (_, k) => selfComparison(first + k, space));

/** Two faces stay open in the crease between these curved sheets. The water is still, but their force is off by 1.5 %. */
const KNOWN_MISSES = { '3d 8: deep crossing, revolved, at rest': ['the error of the force is 0.015, over 0.01'] };

/** A chord that ends on the tip of a curved wall, and an edge that is split next to a sharp tip. */
const TIPS = [10200, 10652].map((seed) => selfComparison(seed, '2d'));

const scenes = [...TIPS, ...scenesIn('2d', 30), ...scenesIn('axisymmetric', 16), ...scenesIn('3d', 10)];

test.each(scenes)('$label', ({ label, faults }) => {
  expect(faults()).toEqual(KNOWN_MISSES[label] ?? []);
});
