import { expect, test } from 'vitest';
import { Clipper } from '../../dist/geometry/2d/clipping.js';
import {
  centroid,
  normalised,
  selfCrossing,
  shiftedLeft,
  signedArea,
  totalArea,
  wrapped,
} from '../../dist/geometry/2d/polygon.js';
import { boxRing, circleRing, wedgeRing, withoutLid } from '../../dist/geometry/2d/shapes.js';
import { WindingIndex } from '../../dist/geometry/2d/winding.js';

const square = (x, y, side) => boxRing({ min: [x, y], max: [x + side, y + side] });

const U_SHAPE = [
  [0, 0],
  [3, 0],
  [3, 2],
  [2, 2],
  [2, 1],
  [1, 1],
  [1, 2],
  [0, 2],
];

test('shapes have their textbook areas and centroids', () => {
  expect(signedArea(circleRing([3, 4], 2, 1)) / (4 * Math.PI)).toBeCloseTo(1, 4);
  const wedge = wedgeRing([1, 2], Math.PI / 4, 6);
  expect(signedArea(wedge)).toBeCloseTo(9, 12);
  expect(centroid(wedge)).toEqual([expect.closeTo(1, 12), expect.closeTo(4, 12)]);
});

test('an outline may run either way round and repeat its first point', () => {
  const ring = normalised([
    [0, 0],
    [0, 1],
    [1, 1],
    [1, 1],
    [1, 0],
    [0, 0],
  ]);
  expect(ring).toHaveLength(4);
  expect(signedArea(ring)).toBe(1);
});

test('crossings are found, and a comb has none', () => {
  expect(
    selfCrossing([
      [0, 0],
      [2, 2],
      [2, 0],
      [0, 2],
    ]),
  ).toEqual([1, 1]);
  expect(
    selfCrossing([
      [0, 0],
      [4, 0],
      [4, 2],
      [2, 0],
      [0, 2],
    ]),
  ).toEqual([2, 0]);
  expect(
    selfCrossing([
      [0, 0],
      [1, 0],
      [2, 0],
    ]),
  ).toBeDefined();
  expect(selfCrossing(U_SHAPE)).toBeUndefined();
});

test('shifting edges changes the area by the perimeter times the shift', () => {
  expect(signedArea(shiftedLeft(square(0, 0, 1), 0.01))).toBeCloseTo(0.98 ** 2, 12);
  expect(
    signedArea(
      wrapped(
        [
          [0, 1],
          [0, 0],
          [2, 0],
        ],
        0.01,
      ),
    ),
  ).toBeCloseTo(-0.02 * 3.02, 12);
});

test('the lid is the level top, or else all that faces up', () => {
  expect(withoutLid(square(0, 0, 1))).toEqual([
    [
      [0, 1],
      [0, 0],
      [1, 0],
      [1, 1],
    ],
  ]);
  expect(
    withoutLid([
      [0, 0],
      [2, 0],
      [2, 1],
      [0, 3],
    ]),
  ).toEqual([
    [
      [0, 3],
      [0, 0],
      [2, 0],
      [2, 1],
    ],
  ]);
  expect(withoutLid(U_SHAPE)).toHaveLength(2);
  const [bowl] = withoutLid(circleRing([0, 0], 1, 1));
  expect(Math.max(...bowl.map(([, y]) => y))).toBeCloseTo(0, 12);
});

test('clipping obeys inclusion and exclusion, far from the origin too', () => {
  const clipper = new Clipper(1e-10);
  const [a, b] = [[square(5000, 5000, 2)], [circleRing([5002, 5002], 1, 0.01)]];
  expect(totalArea(clipper.intersection(a, b))).toBeCloseTo(Math.PI / 4, 4);
  expect(totalArea(clipper.difference(a, b))).toBeCloseTo(4 - Math.PI / 4, 4);
  expect(totalArea(clipper.union([...a, ...b]))).toBeCloseTo(4 + (3 * Math.PI) / 4, 3);
});

test('holes are outside, and overlaps are inside', () => {
  const index = WindingIndex.of([square(0, 0, 4), square(1, 1, 1).toReversed(), square(3, 3, 2)]);
  expect(
    [
      [0.5, 0.5],
      [1.5, 1.5],
      [3.5, 3.5],
      [4.5, 4.5],
      [4.5, 0.5],
      [-1, 1],
    ].map(([x, y]) => index.encloses(x, y)),
  ).toEqual([true, false, true, true, false, false]);
});
