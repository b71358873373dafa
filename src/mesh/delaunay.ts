// The Delaunay triangulation of points in the plane or in space. The method is in kernels/delaunay.ts.

import { tetrahedronVolume } from '../geometry/space.js';
import { Arena } from '../linalg/arena.js';
import { filled, grown } from '../linalg/buffers.js';

/** By dimension, the corners of a cell that are on each of its sides, in the order of a face. In space side k is opposite corner k. */
export const SIDES: Readonly<Record<number, readonly number[]>> = {
  2: [0, 1, 1, 2, 2, 0],
  3: [1, 2, 3, 0, 3, 2, 0, 1, 3, 0, 2, 1],
};

const NONE = -1;

/** A cell round all the points, this many times as wide as they are, spares the method a convex hull. */
const FRAME_SIZE = 1e3;
const FRAMES = { 2: [-1, -1, 1, -1, 0, 1], 3: [1, 1, 1, 1, -1, -1, -1, -1, 1, -1, 1, -1] };
/** Points go in by rounds, each with this many times more, so that no round works along a ragged edge. */
const ROUND_RATIO = 8;
/** About how many cells there are for each point. */
const CELLS_PER_POINT = { 2: 2, 3: 6.3 };

export class Delaunay {
  /** How many cells there is room for, used or not. */
  count = 0;
  pointCount = 0;
  /** The points, and then those of the frame. */
  points = new Float64Array(0);
  /** The points of each cell, in an order that gives it a positive volume. The first is −1 if it is not in use. */
  cells = new Int32Array(0);
  /** For each side, the one that it lies against, or −1. */
  twin = new Int32Array(0);
  /** An item for each cell, which is free for other use until the next triangulation. */
  spare = new Int32Array(0);
  private order = new Int32Array(0);
  private mark = new Int32Array(0);
  private work = new Int32Array(0);
  private readonly state: Int32Array;

  constructor(
    private readonly dimension: 2 | 3,
    private readonly arena = new Arena(),
  ) {
    arena.adopt(this);
    this.state = arena.allocate(Int32Array, 3);
  }

  /** It is fastest if points that follow each other are near, or those that do in `along`. A point that repeats another is left out. */
  triangulate(points: Float64Array, count: number, along?: Int32Array): this {
    const { dimension: d, state } = this;
    this.frame(points, count);
    this.findOrder(along);
    for (let next = 0, capacity = Math.ceil(CELLS_PER_POINT[d] * count) + 16, room = 256; next < count; ) {
      this.reserve(capacity);
      this.work = grown(this.work, 16 * room);
      const { cells, twin, spare, work } = this;
      capacity = Math.min(spare.length, Math.floor(cells.length / (d + 1)));
      spare.fill(NONE, 0, state[0]);
      const before = next;
      next = this.arena.kernels.insertPoints(
        next,
        count,
        d,
        this.order,
        this.points,
        state,
        cells,
        twin,
        spare,
        capacity,
        this.mark,
        work,
        room,
      );
      if (state[0] + room > capacity) capacity += room;
      if (next === before) room *= 2;
    }
    this.count = state[0];
    for (let k = 0; k < state[1]; k++) this.cells[(d + 1) * this.work[k]] = NONE;
    return this;
  }

  /** Whether a cell is in use, and has no corner on the frame. */
  isInner(t: number): boolean {
    const { cells, dimension: d } = this;
    const first = (d + 1) * t;
    return (
      cells[first] !== NONE &&
      Math.max(cells[first], cells[first + 1], cells[first + 2], cells[first + d]) < this.pointCount
    );
  }

  /** Of a tetrahedron. */
  volumeOf(t: number): number {
    const { cells } = this;
    return tetrahedronVolume(this.points, cells[4 * t], cells[4 * t + 1], cells[4 * t + 2], cells[4 * t + 3]);
  }

  /** Adds a cell of the caller's own, with one side as the twin of all of its. Returns its index. */
  append(corners: readonly number[], twin: number): number {
    this.reserve(this.count + 1);
    this.cells.set(corners, corners.length * this.count);
    this.twin.fill(twin, corners.length * this.count, corners.length * (this.count + 1));
    return this.count++;
  }

  private frame(points: Float64Array, count: number): void {
    const { dimension: d } = this;
    this.pointCount = count;
    this.points = grown(this.points, d * (count + d + 1));
    const x = this.points;
    x.set(points.subarray(0, d * count));
    let reach = 0;
    for (let axis = 0; axis < d; axis++)
      for (let k = axis; k < d * count; k += d) reach = Math.max(reach, Math.abs(x[k] - x[axis]));
    for (const [k, sign] of FRAMES[d].entries())
      x[d * count + k] = (count > 0 ? x[k % d] : 0) + sign * FRAME_SIZE * (reach || 1);
    this.mark = filled(this.mark, 2 * (count + d + 1), NONE);
    this.count = 0;
    this.append(
      Array.from({ length: d + 1 }, (_, k) => count + k),
      NONE,
    );
    this.state.set([1, 0, 0]);
  }

  private findOrder(along?: Int32Array): void {
    const { pointCount: count } = this;
    this.order = grown(this.order, count);
    const { order } = this;
    let stride = 1;
    while (stride * ROUND_RATIO ** 2 < count) stride *= ROUND_RATIO;
    for (let first = true, k = 0; stride >= 1; stride /= ROUND_RATIO, first = false) {
      for (let p = 0, turn = 0; p < count; p += stride, turn++)
        if (first || turn % ROUND_RATIO !== 0) order[k++] = along ? along[p] : p;
    }
  }

  private reserve(count: number): void {
    this.cells = grown(this.cells, (this.dimension + 1) * count);
    this.twin = grown(this.twin, (this.dimension + 1) * count);
    this.spare = grown(this.spare, count);
  }
}
