import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planeWallOf } from '../../dist/bodies/2d/outlines.js';
import { PlaneBarrier } from '../../dist/geometry/2d/barrier.js';
import { Glider } from '../../dist/geometry/2d/glider.js';
import { boxRing, circleRing } from '../../dist/geometry/2d/shapes.js';
import { NO_FACET, STILL } from '../../dist/geometry/barrier.js';

const gliderAmong = (...bodies) =>
  new Glider(
    new PlaneBarrier(
      bodies.map(([form, outline]) => planeWallOf({ form, outline }, STILL, 0.1)),
      0.1,
    ).facets,
  );
const room = ['closed', boxRing({ min: [0, 0], max: [4, 4] })];
const at = (x, y) => [expect.closeTo(x, 5), expect.closeTo(y, 5)];

test('a point lands, slides on, and stops in a hollow corner', () => {
  const glider = gliderAmong(room);
  glider.move(1, 1, NO_FACET, 2, -2);
  expect([glider.x, glider.y]).toEqual(at(3, 0));
  glider.move(glider.x, glider.y, glider.facet, 5, 0);
  expect([glider.x, glider.y]).toEqual(at(4, 0));
  expect(glider.second).not.toBe(NO_FACET);
  expect(glider.anchored).toBe(false);
});

test('a point aimed exactly at an apex does not enter the body', () => {
  const glider = gliderAmong(room, [
    'solid',
    [
      [1, 0],
      [3, 0],
      [2, 1],
    ],
  ]);
  glider.move(2, 2, NO_FACET, 0, -1.5);
  expect(glider.y).toBeGreaterThanOrEqual(1 - Math.abs(glider.x - 2));
});

test('sliding round a circle covers the arc that was asked for', () => {
  const glider = gliderAmong(['closed', circleRing([0, 0], 1, 0.01)]);
  glider.move(0, 0, NO_FACET, 0, -1);
  glider.moveAlong(glider.x, glider.y, glider.facet, 2);
  expect([glider.x, glider.y]).toEqual([expect.closeTo(Math.sin(2), 3), expect.closeTo(-Math.cos(2), 3)]);
});

test('no walk leaves a round room, or passes a wall of almost no thickness', () => {
  const glider = gliderAmong(
    ['closed', circleRing([0, 0], 1, 0.01)],
    [
      'solid',
      [
        [-2, -2],
        [2, 2],
        [2, 2 + 1e-9],
        [-2, -2 + 1e-9],
      ],
    ],
  );
  const move = fc.tuple(fc.integer({ min: 0, max: 719 }), fc.integer({ min: -10, max: 0 }), fc.boolean());
  fc.assert(
    fc.property(fc.array(move, { minLength: 100, maxLength: 100 }), (moves) => {
      glider.move(0.5, -0.5, NO_FACET, 0, 0);
      for (const [halfDegrees, decade, letGo] of moves) {
        const angle = (halfDegrees * Math.PI) / 360;
        glider.move(
          glider.x,
          glider.y,
          letGo ? NO_FACET : glider.facet,
          10 ** decade * Math.cos(angle),
          10 ** decade * Math.sin(angle),
        );
        if (Math.hypot(glider.x, glider.y) >= 1 || glider.y >= glider.x) return false;
      }
      return true;
    }),
    { seed: 2, numRuns: 300 },
  );
});
