// Where fluid starts in space. It is never built as a surface, only asked whether it holds a point.

import type { Box, Extent, Point } from '../points.js';
import { boundsOf } from '../points.js';
import { vector } from '../vector.js';
import type { Solid } from './solid.js';

/** Inside a shape, under a height and in one of some containers, if there are any, but in none of the obstacles. */
export interface Part {
  readonly shape: Solid;
  readonly below?: ((position: Point) => number) | undefined;
  readonly containers: readonly Solid[];
  readonly obstacles: readonly Solid[];
}

export interface Drawing {
  readonly bounds: Box;
  holds(point: Point): boolean;
  /** Whether a point is in neither the fluid nor a body. */
  isAir(point: Point): boolean;
}

/** Its volume is summed over this many upright columns each way, and more where those are cut at the sides of shapes. */
const COLUMNS = 64;

export class SolidRegion implements Extent {
  readonly volume: number;
  readonly content: number;
  readonly boundary: number;
  readonly bounds: Box;
  private readonly solids: readonly Solid[];

  constructor(readonly parts: readonly Part[]) {
    const solids = [
      ...new Set(parts.flatMap(({ shape, containers, obstacles }) => [shape, ...containers, ...obstacles])),
    ];
    this.solids = solids;
    const reach = boundsOf(parts.flatMap((part) => Object.values(reachOf(part))));
    const [xs, ys] = [0, 1].map((axis) => (parts.length > 0 ? cutsAlong(axis, reach, solids) : []));
    const corners: Point[] = [];
    let [volume, boundary] = [0, 0];
    let last = new Float64Array(ys.length + 1);
    xs.forEach((x, i) => {
      const depths = new Float64Array(ys.length + 1);
      for (let j = 1; j < ys.length && i > 0; j++) {
        const ends = this.endsOfColumn([(xs[i - 1] + x) / 2, (ys[j - 1] + ys[j]) / 2]);
        const area = (x - xs[i - 1]) * (ys[j] - ys[j - 1]);
        depths[j] = ends.reduce((sum, z, k) => sum + (k % 2 ? z : -z), 0);
        volume += area * depths[j];
        boundary += area * ends.length + Math.abs(depths[j] - last[j]) * (ys[j] - ys[j - 1]);
        if (i === xs.length - 1) boundary += depths[j] * (ys[j] - ys[j - 1]);
        if (ends.length > 0) corners.push([xs[i - 1], ys[j - 1], ends[0]], [x, ys[j], ends[ends.length - 1]]);
      }
      for (let j = 1; j <= ys.length && i > 0; j++) boundary += Math.abs(depths[j] - depths[j - 1]) * (x - xs[i - 1]);
      last = depths;
    });
    this.volume = this.content = volume;
    this.boundary = boundary;
    this.bounds = boundsOf(corners);
  }

  holds(point: Point, margin = 0): boolean {
    return anyHolds(this.parts, point, margin);
  }

  /** The same place, as other parts draw it. */
  with(parts: readonly Part[]): Drawing {
    return {
      bounds: this.bounds,
      holds: (point) => anyHolds(parts, point, 0),
      isAir: (point) => !anyHolds(parts, point, 0) && parts.some((part) => hasRoom(part, point, 0)),
    };
  }

  /** The heights at which an upright line enters and leaves. */
  endsOfColumn(position: Point): number[] {
    const foot = vector([...position, -Infinity]);
    const crossings = this.solids.flatMap(({ tree }) => {
      const count = tree.pierce(foot, 2);
      return [...tree.crossedAt.subarray(0, count)];
    });
    const tops = this.parts.flatMap(({ shape, below }) =>
      below && shape.tree.pierce(foot, 2) > 0 ? [below(position)] : [],
    );
    const heights = [...new Set([...crossings, ...tops])].sort((a, b) => a - b);
    const wet = heights.slice(1).map((z, k) => this.holds([...position, (heights[k] + z) / 2]));
    return heights.filter((_, k) => (wet[k] ?? false) !== (wet[k - 1] ?? false));
  }
}

function anyHolds(parts: readonly Part[], point: Point, margin: number): boolean {
  return parts.some(
    (part) =>
      part.shape.holds(point, margin) &&
      !(part.below && point[2] > part.below(point) + margin) &&
      hasRoom(part, point, margin),
  );
}

function hasRoom({ containers, obstacles }: Part, point: Point, margin: number): boolean {
  return (
    (containers.length === 0 ||
      containers.some((container) => container.holdsOrCovers(point) || container.holds(point, margin))) &&
    !obstacles.some(
      (obstacle) => obstacle.holdsOrCovers(point) && obstacle.tree.distance(vector(point), margin) >= margin,
    )
  );
}

/** A box round a part. Containers do not bound it above, since they may be open. */
export function reachOf({ shape, containers }: Part): Box {
  const { min, max } =
    containers.length > 0 ? boundsOf(containers.flatMap(({ bounds }) => [bounds.min, bounds.max])) : shape.bounds;
  const low = shape.bounds.min.map((value, axis) => Math.max(value, min[axis]));
  return {
    min: low,
    max: shape.bounds.max.map((value, axis) => Math.max(low[axis], axis === 2 ? value : Math.min(value, max[axis]))),
  };
}

/** Each shape gets columns of its own, so that a small one is measured as well as a large one. */
function cutsAlong(axis: number, { min, max }: Box, solids: readonly Solid[]): number[] {
  const sides = solids
    .flatMap(({ bounds }) => [bounds.min[axis], bounds.max[axis]])
    .filter((side) => side > min[axis] && side < max[axis]);
  const stops = [...new Set([min[axis], max[axis], ...sides])].sort((a, b) => a - b);
  const fewest = Math.ceil(COLUMNS / stops.length / 2);
  const cuts = stops.slice(1).flatMap((to, k) => {
    const count = Math.max(fewest, Math.ceil((COLUMNS * (to - stops[k])) / (max[axis] - min[axis])));
    return Array.from({ length: count }, (_, column) => stops[k] + ((to - stops[k]) * column) / count);
  });
  return [...cuts, max[axis]];
}
