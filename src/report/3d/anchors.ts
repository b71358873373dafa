// A rigid body may have many triangles, so a reel holds them once. Each frame says only where three of their corners are.
import { wayBetween } from '../../geometry/3d/triangle.js';
import { squaredDistance } from '../../geometry/space.js';
import {
  combine,
  cross,
  inner,
  normalise,
  read,
  subtract,
  type Vector,
  vectors,
  write,
} from '../../geometry/vector.js';

/** Three points that are far from being in line. */
export function anchorsOf(position: Float64Array): number[] {
  const best = (merit: (i: number) => number): number => {
    let found = 0;
    for (let i = 1; 3 * i < position.length; i++) if (merit(i) > merit(found)) found = i;
    return found;
  };
  const [side, arm] = vectors(2);
  const far = best((i) => squaredDistance(position, 0, i, 3));
  wayBetween(side, position, 0, far);
  return [0, far, best((i) => inner(cross(arm, side, wayBetween(arm, position, 0, i)), arm))];
}

/** The first of three points, and then axes that turn with them. */
function basisOn(position: Float64Array, [a, b, c]: readonly number[]): Vector[] {
  const [origin, first, second, third] = vectors(4);
  normalise(wayBetween(first, position, a, b));
  normalise(cross(second, first, wayBetween(second, position, a, c)));
  return [read(origin, position, a, 3), first, second, cross(third, first, second)];
}

/** Points, moved as one so that their anchors come to `places`. */
export function carried(position: Float64Array, anchors: readonly number[], places: Float64Array): Float64Array {
  const [from, to] = [basisOn(position, anchors), basisOn(places, [0, 1, 2])];
  const moved = new Float64Array(position.length);
  const [arm, point] = vectors(2);
  for (let i = 0; 3 * i < position.length; i++) {
    subtract(arm, read(arm, position, i, 3), from[0]);
    point.set(to[0]);
    for (let axis = 1; axis <= 3; axis++) combine(point, point, inner(arm, from[axis]), to[axis]);
    write(point, moved, i, 3);
  }
  return moved;
}
