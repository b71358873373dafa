import { boundsOf, longestSide, type Point } from '../../geometry/points.js';

/** Points that stray from a plane by this share of their extent lie in it. */
const FLAT = 1e-6;

/** The two axes of the plane in which some points in space lie, if it is square to the third. */
export function axesOfPlane(points: readonly Point[]): number[] | undefined {
  const bounds = boundsOf(points);
  const across = [2, 1, 0].find((axis) => bounds.max[axis] - bounds.min[axis] <= FLAT * longestSide(bounds));
  return across === undefined ? undefined : [0, 1, 2].filter((axis) => axis !== across);
}
