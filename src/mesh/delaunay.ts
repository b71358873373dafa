// The Delaunay triangulation of points in the plane or in space. The method is in kernels/delaunay.ts.

import { tetrahedronVolume } from '../geometry/space.js';
import { Arena } from '../linalg/arena.js';
import { filled, grown } from '../linalg/buffers.js';
import { MOST_PARTS, ORDER } from '../linalg/division.js';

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
const CELLS_PER_POINT = { 2: 2, 3: 6.6 };

/** Threads share a round that has this many points for each part of space. */
const FEWEST_SHARED = 500;
/** The walls that a cavity may have, at first. */
const ROOM = 256;
/** The items of a task's state, as in the kernel. */
const STATE = { spare: 2, last: 3, length: 16 };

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
  /** The cells that are not in use, and how many those are. */
  private free = new Int32Array(0);
  private freeCount = 0;
  private cellAt = new Int32Array(0);
  private order = new Int32Array(0);
  private mark = new Int32Array(0);
  private work = new Int32Array(0);
  private readonly state: Int32Array;

  constructor(
    private readonly dimension: 2 | 3,
    private readonly arena = new Arena(),
  ) {
    arena.adopt(this);
    this.state = arena.allocate(Int32Array, STATE.length * MOST_PARTS);
  }

  /**
   * It is fastest if points that follow each other are near. Threads share the work if they come in parts of space, whose
   * number is a power of two, and each pair of which is a larger part. A point that repeats another is left out.
   */
  triangulate(points: Float64Array, count: number, partStart: readonly number[] = [0, count]): this {
    this.frame(points, count);
    this.reserve(Math.ceil(CELLS_PER_POINT[this.dimension] * count));
    this.order = grown(this.order, count);
    let stride = 1;
    while (stride * ROUND_RATIO ** 2 < count) stride *= ROUND_RATIO;
    for (let first = true; stride >= 1; stride /= ROUND_RATIO, first = false) {
      let waiting = 0;
      for (let p = 0, turn = 0; p < count; p += stride, turn++)
        if (first || turn % ROUND_RATIO !== 0) this.order[waiting++] = p;
      let starts = waiting >= FEWEST_SHARED * partStart.length ? partStart : [];
      for (; starts.length > 2; starts = starts.filter((_, k) => k % 2 === 0))
        waiting = this.insertInParts(waiting, starts, ROUND_RATIO * stride);
      this.insert(waiting);
    }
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

  /** Corner k of a tetrahedron's side. */
  cornerOf(side: number, k: number): number {
    return this.cells[(side & ~3) + SIDES[3][3 * (side & 3) + k]];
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
    this.arena.kernels.findReach(count, d, x);
    const reach = this.arena.team.most();
    for (const [k, sign] of FRAMES[d].entries())
      x[d * count + k] = (count > 0 ? x[k % d] : 0) + sign * FRAME_SIZE * (reach || 1);
    this.mark = filled(this.mark, 2 * (count + 4 * MOST_PARTS), NONE);
    this.cellAt = filled(this.cellAt, count, NONE);
    this.count = this.freeCount = 0;
    this.append(
      Array.from({ length: d + 1 }, (_, k) => count + k),
      NONE,
    );
  }

  /** Inserts the first points of the `order`. */
  private insert(waiting: number): void {
    const { dimension: d, state, arena } = this;
    state[STATE.spare] = state[STATE.last] = 0;
    for (let next = 0, room = ROOM; next < waiting; ) {
      const verdict = this.prepare(Math.ceil(CELLS_PER_POINT[d] * (waiting - next)) + room, 16 * room);
      const before = next;
      state.set([0, this.freeCount]);
      next = arena.kernels.insertPoints(
        next,
        waiting,
        d,
        this.order,
        this.points,
        state,
        this.cells,
        this.twin,
        this.free,
        verdict,
        this.cellAt,
        this.mark,
        this.work,
        room,
      );
      this.keepFree(1);
      if (next === before) room *= 2;
    }
  }

  /** Inserts what each part can of them by itself, and returns how many are left. */
  private insertInParts(waiting: number, partStart: readonly number[], stride: number): number {
    const { dimension: d, arena, order } = this;
    const count = partStart.length - 1;
    const start = new Int32Array(count + 1);
    const verdict = this.prepare(Math.ceil(CELLS_PER_POINT[d] * waiting), 16 * ROOM * count);
    for (let part = 0, k = 0; part < count; part++) {
      while (k < waiting && order[k] < partStart[part + 1]) k++;
      start[part + 1] = k;
      const share = [start[part], k].map((point) => Math.floor((this.freeCount * point) / (waiting || 1)));
      this.state.set([...share, 0, NONE, partStart[part], partStart[part + 1]], STATE.length * part);
    }
    arena.kernels.insertOwnPoints(
      { count, start, order: ORDER.any },
      d,
      this.pointCount,
      stride,
      order,
      this.points,
      this.state,
      this.cells,
      this.twin,
      this.free,
      verdict,
      this.cellAt,
      this.mark,
      this.work,
      ROOM,
    );
    this.keepFree(count);
    return arena.team.collect(order).length;
  }

  /** Makes room for a kernel, with at least some free cells, and returns its verdicts. */
  private prepare(freeCount: number, work: number): Int32Array {
    const corners = this.dimension + 1;
    const count = this.count + Math.max(0, freeCount - this.freeCount);
    this.reserve(count);
    this.cells.fill(NONE, corners * this.count, corners * count);
    this.free = grown(this.free, freeCount);
    for (const { free } = this; this.count < count; ) free[this.freeCount++] = this.count++;
    this.work = grown(this.work, work);
    return this.arena.borrow(count).fill(NONE, 0, count);
  }

  /** Closes up the free cells that some tasks have left. */
  private keepFree(tasks: number): void {
    this.freeCount = 0;
    for (let task = 0; task < tasks; task++) {
      const [next, end] = this.state.subarray(STATE.length * task);
      this.free.copyWithin(this.freeCount, next, end);
      this.freeCount += end - next;
    }
  }

  private reserve(count: number): void {
    this.cells = grown(this.cells, (this.dimension + 1) * count);
    this.twin = grown(this.twin, (this.dimension + 1) * count);
  }
}
