// Boolean operations on regions, done exactly on a fine grid of integers.
import { difference, FillRule, intersect, type Paths64, union } from 'clipper2-ts';
import type { Ring } from './polygon.js';

/** The points that its rings wind round anticlockwise. A clockwise ring is a hole. */
export type Region = readonly Ring[];

export class Clipper {
  /** Corners are rounded to multiples of `resolution`. */
  constructor(private readonly resolution: number) {}

  union(region: Region): Region {
    return this.toRegion(union(this.toPaths(region), FillRule.Positive));
  }

  intersection(a: Region, b: Region): Region {
    return this.toRegion(intersect(this.toPaths(a), this.toPaths(b), FillRule.Positive));
  }

  difference(a: Region, b: Region): Region {
    return this.toRegion(difference(this.toPaths(a), this.toPaths(b), FillRule.Positive));
  }

  private toPaths(region: Region): Paths64 {
    const { resolution } = this;
    return region.map((ring) =>
      ring.map(([x, y]) => ({ x: Math.round(x / resolution), y: Math.round(y / resolution) })),
    );
  }

  private toRegion(paths: Paths64): Region {
    const { resolution } = this;
    return paths.map((path) => path.map(({ x, y }) => [x * resolution, y * resolution]));
  }
}
