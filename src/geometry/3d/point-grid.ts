import type { Point } from '../points.js';

/** Points in cubes, to find those that are near to a place. Not for hot loops. */
export class PointGrid {
  private readonly points: Point[] = [];
  /** The last point in each cube, by a hash of its place, and for each point the one before it there. */
  private readonly last = new Map<number, number>();
  private readonly earlier: number[] = [];

  constructor(private readonly side: number) {}

  /** Returns its number. They count from 0. */
  add(point: Point): number {
    const key = keyOf(this.cubeOf(point[0]), this.cubeOf(point[1]), this.cubeOf(point[2]));
    this.earlier.push(this.last.get(key) ?? -1);
    this.last.set(key, this.points.length);
    return this.points.push(point) - 1;
  }

  /** A point within reach that is `wanted`, or −1. */
  find(point: Point, reach: number, wanted?: (index: number) => boolean): number {
    const [x, y, z] = point;
    for (let i = this.cubeOf(x - reach); i <= this.cubeOf(x + reach); i++) {
      for (let j = this.cubeOf(y - reach); j <= this.cubeOf(y + reach); j++) {
        for (let k = this.cubeOf(z - reach); k <= this.cubeOf(z + reach); k++) {
          for (let index = this.last.get(keyOf(i, j, k)) ?? -1; index >= 0; index = this.earlier[index]) {
            const other = this.points[index];
            const near = (other[0] - x) ** 2 + (other[1] - y) ** 2 + (other[2] - z) ** 2 <= reach * reach;
            if (near && (wanted?.(index) ?? true)) return index;
          }
        }
      }
    }
    return -1;
  }

  private cubeOf(coordinate: number): number {
    return Math.floor(coordinate / this.side);
  }
}

function keyOf(i: number, j: number, k: number): number {
  return (Math.imul(i, 73856093) ^ Math.imul(j, 19349663) ^ Math.imul(k, 83492791)) & 0x3fffffff;
}
