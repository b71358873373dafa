// The Delaunay triangulation in space, by the method of Bowyer and Watson: each new point removes the tetrahedra whose
// spheres hold it, and is joined to the walls of that cavity. With exact predicates and a strict test the cavity is
// star-shaped, so that no tetrahedron is flat, whatever points are coplanar or cospherical.

import { isInFront, isInSphere } from '../../geometry/3d/predicates.js';
import { tetrahedronVolume } from '../../geometry/space.js';
import { filled, grown } from '../../linalg/buffers.js';

/** Side k of a tetrahedron is opposite corner k. These are its corners, anticlockwise from outside. */
export const SIDES: readonly number[] = [1, 2, 3, 0, 3, 2, 0, 1, 3, 0, 2, 1];
const SIDE = Int32Array.from(SIDES);

/** In place of the first corner of a tetrahedron that is not in use. */
const UNUSED = -1;
const NONE = -1;

/** A tetrahedron round all the points, this many times as wide as they are, spares the method a convex hull. */
const FRAME = [1, 1, 1, 1, -1, -1, -1, -1, 1, -1, 1, -1];
const FRAME_SIZE = 1e3;
/** Points go in by rounds, each with this many times more, so that no round works along a ragged edge. */
const ROUND_RATIO = 8;

export class Delaunay {
  /** How many tetrahedra there is room for, used or not. */
  count = 0;
  /** Four points for each, in an order that gives it a positive volume. Those past the last that was given are the frame's. */
  cells = new Int32Array(0);
  /** For each side, the one that it lies against, or −1. */
  twin = new Int32Array(0);
  private x = new Float64Array(0);
  /** For each tetrahedron, twice the last point that was tested against it, plus 1 if that was in its sphere. */
  private verdict = new Int32Array(0);
  /** Tetrahedra that are free for use. The cavity is gathered on top of them. */
  private spare = new Int32Array(64);
  private spareCount = 0;
  /** For each wall of the cavity: its corners, and the side beyond it. */
  private walls = new Int32Array(256);
  /** The new sides that still want a twin, listed by the point that their edge starts at: its end, the side, and the next. */
  private firstOpen = new Int32Array(0);
  private open = new Int32Array(0);
  private last = 0;
  private pointCount = 0;

  /** It is fastest if points that follow each other are near. A point that repeats an earlier one is left out. */
  triangulate(points: Float64Array, count: number): this {
    this.pointCount = count;
    this.frame(points, count);
    let stride = 1;
    while (stride * ROUND_RATIO ** 2 < count) stride *= ROUND_RATIO;
    for (let first = true; stride >= 1; stride /= ROUND_RATIO, first = false) {
      for (let p = 0; p < count; p += stride) if (first || p % (stride * ROUND_RATIO) !== 0) this.insert(p);
    }
    for (let k = 0; k < this.spareCount; k++) this.cells[4 * this.spare[k]] = UNUSED;
    return this;
  }

  /** Whether a tetrahedron is in use, and has no corner on the frame. */
  isInner(t: number): boolean {
    const { cells } = this;
    return (
      cells[4 * t] !== UNUSED &&
      Math.max(cells[4 * t], cells[4 * t + 1], cells[4 * t + 2], cells[4 * t + 3]) < this.pointCount
    );
  }

  volumeOf(t: number): number {
    const { cells } = this;
    return tetrahedronVolume(this.x, cells[4 * t], cells[4 * t + 1], cells[4 * t + 2], cells[4 * t + 3]);
  }

  /** Adds a tetrahedron of the caller's own, with one side as the twin of all four of its. Returns its index. */
  append(a: number, b: number, c: number, d: number, twin: number): number {
    this.reserve(this.count + 1);
    this.cells.set([a, b, c, d], 4 * this.count);
    this.twin.fill(twin, 4 * this.count, 4 * this.count + 4);
    return this.count++;
  }

  private frame(points: Float64Array, count: number): void {
    this.x = grown(this.x, 3 * count + FRAME.length);
    const { x } = this;
    x.set(points.subarray(0, 3 * count));
    let reach = 0;
    for (let k = 3; k < 3 * count; k++) reach = Math.max(reach, Math.abs(x[k] - x[k % 3]));
    for (const [k, sign] of FRAME.entries())
      x[3 * count + k] = (count > 0 ? x[k % 3] : 0) + sign * FRAME_SIZE * (reach || 1);
    this.firstOpen = filled(this.firstOpen, count + 4, NONE);
    this.reserve(6 * count + 1);
    this.cells.set([count, count + 1, count + 2, count + 3]);
    this.twin.fill(NONE, 0, 4);
    this.verdict[0] = NONE;
    this.count = 1;
    this.spareCount = this.last = 0;
  }

  private reserve(count: number): void {
    this.cells = grown(this.cells, 4 * count);
    this.twin = grown(this.twin, 4 * count);
    this.verdict = grown(this.verdict, count);
  }

  private insert(p: number): void {
    const { x, cells } = this;
    const t = this.locate(p);
    if (isInSphere(x, cells[4 * t], cells[4 * t + 1], cells[4 * t + 2], cells[4 * t + 3], p))
      this.fill(p, this.hollowOut(p, t));
  }

  /** Walks towards a point, which cannot go round in circles in a Delaunay triangulation. */
  private locate(p: number): number {
    const { x, cells, twin } = this;
    let first = 4 * this.last;
    for (let k = 0, entered = NONE; k < 4; k++) {
      if (first + k === entered) continue;
      if (!isInFront(x, cells[first + SIDE[3 * k]], cells[first + SIDE[3 * k + 1]], cells[first + SIDE[3 * k + 2]], p))
        continue;
      entered = twin[first + k];
      first = entered & ~3;
      k = -1;
    }
    return first >> 2;
  }

  /** Frees the tetrahedra whose spheres hold point p, from one of them outwards. Returns the number of the cavity's walls. */
  private hollowOut(p: number, start: number): number {
    const { x, cells, twin, verdict } = this;
    let { spare, walls } = this;
    let end = this.spareCount;
    let wallEnd = 0;
    spare[end++] = start;
    verdict[start] = 2 * p + 1;
    for (let next = this.spareCount; next < end; next++) {
      if (end + 5 > spare.length) spare = this.spare = grown(spare, 2 * end);
      if (wallEnd + 16 > walls.length) walls = this.walls = grown(walls, 2 * wallEnd);
      const first = 4 * spare[next];
      for (let k = 0; k < 4; k++) {
        const beyond = twin[first + k];
        const t = beyond >> 2;
        if (beyond !== NONE && verdict[t] >> 1 !== p) {
          const holds = isInSphere(x, cells[4 * t], cells[4 * t + 1], cells[4 * t + 2], cells[4 * t + 3], p);
          verdict[t] = holds ? 2 * p + 1 : 2 * p;
          if (holds) spare[end++] = t;
        }
        if (beyond !== NONE && verdict[t] & 1) continue;
        walls[wallEnd++] = cells[first + SIDE[3 * k]];
        walls[wallEnd++] = cells[first + SIDE[3 * k + 1]];
        walls[wallEnd++] = cells[first + SIDE[3 * k + 2]];
        walls[wallEnd++] = beyond;
      }
    }
    this.spareCount = end;
    return wallEnd >> 2;
  }

  /** Joins point p to each wall. Side k > 0 of a new tetrahedron stands on an edge of its wall, which one other has reversed. */
  private fill(p: number, wallCount: number): void {
    if (this.count + wallCount > Math.min(this.verdict.length, this.cells.length >> 2))
      this.reserve(this.count + wallCount);
    if (9 * wallCount > this.open.length) this.open = grown(this.open, 9 * wallCount);
    const { cells, twin, verdict, walls, spare, firstOpen, open } = this;
    let opened = 0;
    for (let w = 0; w < 4 * wallCount; w += 4) {
      const t = this.spareCount > 0 ? spare[--this.spareCount] : this.count++;
      verdict[t] = NONE;
      cells[4 * t] = p;
      twin[4 * t] = walls[w + 3];
      if (walls[w + 3] !== NONE) twin[walls[w + 3]] = 4 * t;
      for (let k = 1; k < 4; k++) {
        cells[4 * t + k] = walls[w + k - 1];
        const from = walls[k === 3 ? w : w + k];
        const to = walls[k === 1 ? w + 2 : w + k - 2];
        let match = firstOpen[to];
        while (match !== NONE && open[match] !== from) match = open[match + 2];
        if (match === NONE) {
          open[opened] = to;
          open[opened + 1] = 4 * t + k;
          open[opened + 2] = firstOpen[from];
          firstOpen[from] = opened;
          opened += 3;
        } else {
          twin[4 * t + k] = open[match + 1];
          twin[open[match + 1]] = 4 * t + k;
        }
      }
      this.last = t;
    }
    for (let w = 0; w < 4 * wallCount; w += 4)
      firstOpen[walls[w]] = firstOpen[walls[w + 1]] = firstOpen[walls[w + 2]] = NONE;
  }
}
