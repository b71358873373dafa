import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solidWallOf } from '../../dist/bodies/3d/walls.js';
import { SolidBarrier } from '../../dist/geometry/3d/barrier.js';
import { boxSurface, cylinderSurface, extruded, sphereSurface } from '../../dist/geometry/3d/shapes.js';
import { Place, STILL } from '../../dist/geometry/barrier.js';

/** Returns a function that moves one point, and gives where it is and how many walls it touches. */
function walkerAmong(start, ...bodies) {
  const barrier = new SolidBarrier(
    bodies.map(([form, surface]) => solidWallOf({ ...surface, form }, STILL)),
    0.1,
  );
  const place = new Place();
  place.point.set(start);
  return (...by) => {
    barrier.glide(place, Float64Array.from(by));
    return { at: [...place.point], walls: place.facets.filter((f) => f >= 0).length, anchored: place.anchored };
  };
}

const room = ['closed', boxSurface({ min: [0, 0, 0], max: [4, 4, 4] })];
const state = (at, walls, anchored = false) => ({ at: at.map((value) => expect.closeTo(value, 5)), walls, anchored });

test('a point lands on a face, slides into an edge and along it, and stops in a corner', () => {
  const move = walkerAmong([1, 1, 1], room);
  expect(move(1, 0.5, -2)).toEqual(state([2, 1.5, 0], 1));
  expect(move(5, 1, 0)).toEqual(state([4, 2.5, 0], 2));
  expect(move(1, 7, -1)).toEqual(state([4, 4, 0], 3));
  expect(move(-1, -1, 1)).toEqual(state([4, 4, 0], 3));
});

test('a point that slides to a jutting edge is anchored, follows that, and is pinned where it ends', () => {
  const move = walkerAmong([1.5, 1.5, 2], room, ['solid', boxSurface({ min: [1, 1, -1], max: [2, 3, 1] })]);
  expect(move(0, 0, -3)).toEqual(state([1.5, 1.5, 1], 1));
  expect(move(1, 1, 0)).toEqual(state([2, 2.5, 1], 2, true));
  expect(move(0, 3, 0)).toEqual(state([2, 3, 1], 3, true));
});

test('sliding over a cylinder follows a helix', () => {
  const move = walkerAmong([0.5, 0.001, 1], ['closed', cylinderSurface([0, 0, 0], [0, 0, 4], 1, 0.01)]);
  move(0.5001, 0, 0);
  const [x, y, z] = move(0, 2, 1).at;
  expect(Math.atan2(y, x)).toBeCloseTo(2.001, 3);
  expect(z).toBeCloseTo(2, 4);
});

test('no walk leaves a ball, enters a pillar, or passes a wall of no thickness', () => {
  const step = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -100, max: 100 }).map((k) => k / 250)));
  const bodies = [
    ['closed', sphereSurface([0, 0, 0], 1, 1)],
    ['solid', cylinderSurface([0.4, 0, -2], [0.4, 0, 2], 0.2, 1)],
    [
      'line',
      extruded(
        [
          [-0.2, -2],
          [-0.2, 2],
        ],
        false,
        1,
        -2,
        2,
      ),
    ],
  ];
  const barrier = new SolidBarrier(
    bodies.map(([form, surface]) => solidWallOf({ ...surface, form }, STILL)),
    0.1,
  );
  fc.assert(
    fc.property(fc.array(step, { minLength: 60, maxLength: 60 }), (steps) => {
      const place = new Place();
      for (const [k, by] of steps.entries()) {
        if (k % 3 === 0) place.free();
        barrier.glide(place, Float64Array.from(by));
        const [x, y, z] = place.point;
        if (!(Math.hypot(x, y, z) < 1 && Math.hypot(x - 0.4, y) > 0.1999 && x > -0.2))
          throw new Error(`strayed to ${place.point}`);
      }
    }),
    { seed: 3, numRuns: 300 },
  );
});
