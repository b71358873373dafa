import { expect, test } from 'vitest';
import { ALL, sceneCount } from '../support/extent.js';
import { selfComparison } from '../support/self-comparison.js';

const first = Number(process.env.PFEM_SEED ?? 1);
const scenesIn = (space, count) =>
  Array.from({ length: sceneCount(count) }, (_, k) => selfComparison(first + k, space));

/** Seeds that draw something rare. */
const RARE = {
  '2d': {
    10200: 'a chord that ends on the tip of a curved wall',
    10652: 'an edge that is split next to a sharp tip',
    10207: 'a bend just under the waterline',
    10555: 'a wall that meets the floor at a slight angle',
  },
  '3d': {
    10009: 'a film over a curved wall, next to another wall',
    10386: 'a waterline under an overhang',
    ...(ALL && {
      10255: 'a thin shell that ends on a wall',
      20086: 'a hollow crease behind a jutting one',
      20389: 'a sheet that meets the floor at a slight angle',
      20665: 'the foot of a thin rim',
      20187: 'a twisted hole under a thin plate',
      20415: 'a film over a curved edge',
      10361: 'curved sheets that cross',
      20002: 'the corner of a sheet',
      10111: 'a corner just over the floor',
      10240: 'a face that is folded in a curved crease',
    }),
  },
};

const rare = Object.entries(RARE).flatMap(([space, seeds]) =>
  Object.entries(seeds).map(([seed, label]) => ({ ...selfComparison(Number(seed), space), label })),
);
const scenes = [...rare, ...scenesIn('2d', 30), ...scenesIn('axisymmetric', 16), ...scenesIn('3d', 6)];

test.each(scenes)('$label', ({ faults }) => {
  expect(faults()).toEqual([]);
});
