import { expect, test } from 'vitest';
import { sceneCount } from '../support/extent.js';
import { selfComparison } from '../support/self-comparison.js';

const first = Number(process.env.PFEM_SEED ?? 1);
const scenesIn = (space, count) =>
  Array.from({ length: sceneCount(count) }, (_, k) => selfComparison(first + k, space));

test.each([...scenesIn('2d', 30), ...scenesIn('axisymmetric', 16), ...scenesIn('3d', 10)])('$label', ({ faults }) => {
  expect(faults()).toEqual([]);
});
