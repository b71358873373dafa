import { NO_EDGE, twinsOf } from '../geometry/3d/surface.js';
import type { Point } from '../geometry/points.js';
import { boundsOf, pointsIn } from '../geometry/points.js';
import type { Vector } from '../geometry/vector.js';
import { cross, inner, read, subtract, vector, vectors } from '../geometry/vector.js';
import type { BodySurface, Snapshot } from '../simulation/snapshot.js';

const RAY = vector([1, Math.E, Math.PI]);
const [corner, first, second, across] = vectors(4);

function encloses(line: readonly Point[], x: number, y: number): boolean {
  let inside = false;
  for (let k = 1; k < line.length; k++) {
    const [[ax, ay], [bx, by]] = [line[k - 1], line[k]];
    if (ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay)) inside = !inside;
  }
  return inside;
}

/** Counts crossings along a slanted ray, by the method of Möller and Trumbore. */
function surrounds({ position: x, triangles }: BodySurface, point: Vector): boolean {
  let inside = false;
  for (let k = 0; k < triangles.length; k += 3) {
    read(corner, x, triangles[k], 3);
    subtract(first, read(first, x, triangles[k + 1], 3), corner);
    subtract(second, read(second, x, triangles[k + 2], 3), corner);
    subtract(corner, point, corner);
    const scale = 1 / inner(first, cross(across, RAY, second));
    const u = scale * inner(corner, across);
    if (!(u >= 0 && u <= 1)) continue;
    const v = scale * inner(RAY, cross(across, corner, first));
    if (v >= 0 && u + v <= 1 && scale * inner(second, across) > 0) inside = !inside;
  }
  return inside;
}

function straysInSpace({ position, bodies }: Snapshot): Point[] {
  return bodies.flatMap(({ surface, solid }) => {
    if (!surface || twinsOf(surface.triangles).includes(NO_EDGE)) return [];
    const { min, max } = boundsOf(pointsIn(surface.position, 3));
    const isNear = (point: Point): boolean => point.every((value, axis) => value >= min[axis] && value <= max[axis]);
    return pointsIn(position, 3).filter((point) => (isNear(point) && surrounds(surface, vector(point))) === solid);
  });
}

/** The particles that are inside a solid, or outside a closed container. It shares no code with the walls. */
export function strays(snapshot: Snapshot): Point[] {
  if (snapshot.dimension === 3) return straysInSpace(snapshot);
  const { position, bodies, axisymmetric } = snapshot;
  const found: Point[] = [];
  for (const { lines, solid } of bodies) {
    const [line] = lines;
    // Round an axis, an outline that starts and ends on it is closed.
    if (String(line[0]) !== String(line.at(-1)) && !(axisymmetric && line[0][0] === 0 && line.at(-1)?.[0] === 0))
      continue;
    for (let k = 0; k < position.length; k += 2) {
      if (lines.filter((piece) => encloses(piece, position[k], position[k + 1])).length % 2 === Number(solid))
        found.push([position[k], position[k + 1]]);
    }
  }
  return found;
}
