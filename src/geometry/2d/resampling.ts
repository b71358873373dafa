import type { Point } from '../points.js';
import { between, distance } from '../points.js';

/**
 * Points evenly spaced along a path between each of its `stops` and the next. `pieces` says how many
 * to make of a stretch, given its length and its ends. The path's first and last corner are stops.
 */
export function resampledPath(
  path: readonly Point[],
  isStop: (corner: number) => boolean,
  pieces: (length: number, from: Point, to: Point) => number,
): Point[] {
  const arc = [0];
  for (let k = 1; k < path.length; k++) arc.push(arc[k - 1] + distance(path[k - 1], path[k]));
  const stops = [...path.keys()].filter((k) => k === 0 || k === path.length - 1 || isStop(k));
  const points = stops.slice(1).flatMap((to, s) => {
    const from = stops[s];
    const count = pieces(arc[to] - arc[from], path[from], path[to]);
    let k = from;
    return Array.from({ length: count }, (_, piece) => {
      const target = arc[from] + ((arc[to] - arc[from]) * piece) / count;
      while (arc[k + 1] <= target) k++;
      return between(path[k], path[k + 1], (target - arc[k]) / (arc[k + 1] - arc[k]));
    });
  });
  return [...points, path[path.length - 1]];
}
