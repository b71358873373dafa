import type { Point } from '../geometry/points.js';
import type { Snapshot } from '../simulation/snapshot.js';

function encloses(line: readonly Point[], x: number, y: number): boolean {
  let inside = false;
  for (let k = 1; k < line.length; k++) {
    const [[ax, ay], [bx, by]] = [line[k - 1], line[k]];
    if (ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay)) inside = !inside;
  }
  return inside;
}

/** The particles that are inside a solid, or outside a closed container. It shares no code with the walls. */
export function strays({ position, bodies, axisymmetric }: Snapshot): Point[] {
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
