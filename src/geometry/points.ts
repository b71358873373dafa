/** One coordinate for each axis. */
export type Point = readonly number[];

export interface Box {
  readonly min: Point;
  readonly max: Point;
}

/** In the plane, a ring of corners. In space, the corners of a closed surface, which its triangles join. */
export interface Shape {
  readonly outline: readonly Point[];
  /** Three corners for each, anticlockwise from outside. */
  readonly triangles?: Int32Array | undefined;
  /** How many of the last triangles are the lid of an open container, and no wall. */
  readonly lid?: number | undefined;
}

/** A part of the plane or of space. */
export interface Extent {
  readonly volume: number;
  /** Its area or volume, and the size of its boundary, with no regard to an axis. */
  readonly content: number;
  readonly boundary: number;
  readonly bounds: Box;
  /** Whether it holds a point, or comes within `margin` of it. */
  holds(point: Point, margin: number): boolean;
}

export function boundsOf(points: Iterable<Point>): Box {
  const min: number[] = [];
  const max: number[] = [];
  for (const point of points) {
    point.forEach((value, axis) => {
      min[axis] = Math.min(min[axis] ?? value, value);
      max[axis] = Math.max(max[axis] ?? value, value);
    });
  }
  return { min, max };
}

export function cornersOf({ min, max }: Box): Point[] {
  return Array.from({ length: 2 ** min.length }, (_, k) => min.map((low, axis) => ((k >> axis) & 1 ? max[axis] : low)));
}

export function longestSide({ min, max }: Box): number {
  return Math.max(...max.map((value, axis) => value - min[axis]));
}

export function distance(a: Point, b: Point): number {
  return a.length === 2 ? Math.hypot(b[0] - a[0], b[1] - a[1]) : Math.hypot(b[0] - a[0], b[1] - a[1], b[2] - a[2]);
}

export function between(a: Point, b: Point, fraction: number): Point {
  return a.map((value, axis) => value + fraction * (b[axis] - value));
}

export function meanOf(points: readonly Point[]): Point {
  return points[0].map((_, axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
}

/** Item i of some vectors that are interleaved. */
export function pointAt(vectors: ArrayLike<number>, i: number, dimension: number): Point {
  const k = dimension * i;
  return dimension === 2 ? [vectors[k], vectors[k + 1]] : [vectors[k], vectors[k + 1], vectors[k + 2]];
}

export function pointsIn(vectors: ArrayLike<number>, dimension: number): Point[] {
  return Array.from({ length: vectors.length / dimension }, (_, i) => pointAt(vectors, i, dimension));
}
