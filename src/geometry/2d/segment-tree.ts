import { grown } from '../../linalg/buffers.js';
import type { Landmark } from '../barrier.js';
import type { Vector } from '../vector.js';
import { nearestFraction } from './polygon.js';

const BRANCH = -1;

/** A tree of boxes round straight segments. It finds those near a point without allocating, and follows them as they move. */
export class SegmentTree implements Landmark {
  /** The result of the last `search`. */
  found = new Int32Array(0);
  private points: Float64Array = new Float64Array(0);
  private ends: Int32Array = new Int32Array(0);
  /** Nodes are stored depth first, so a branch's first child follows it. */
  private nodes = 0;
  /** Left, bottom, right and top, for each node. */
  private box = new Float64Array(0);
  /** The node that follows each node's last descendant. */
  private skip = new Int32Array(0);
  /** The segment of each leaf, or BRANCH. */
  private segment = new Int32Array(0);

  /** Segment e joins the points `ends[2e]` and `ends[2e + 1]`. Both arrays are kept, not copied. */
  build(points: Float64Array, ends: Int32Array, count: number): this {
    this.points = points;
    this.ends = ends;
    this.found = grown(this.found, count);
    this.box = grown(this.box, 8 * count);
    this.skip = grown(this.skip, 2 * count);
    this.segment = grown(this.segment, 2 * count);
    for (let e = 0; e < count; e++) this.found[e] = e;
    this.nodes = 0;
    if (count > 0) this.divide(0, count);
    this.refit();
    return this;
  }

  /** Must follow every move of the points. */
  refit(): void {
    const { points: x, ends, box, skip, segment } = this;
    for (let node = this.nodes - 1; node >= 0; node--) {
      const e = segment[node];
      for (let axis = 0, k = 4 * node; axis < 2; axis++, k++) {
        if (e === BRANCH) {
          const second = 4 * skip[node + 1] + axis;
          box[k] = Math.min(box[k + 4], box[second]);
          box[k + 2] = Math.max(box[k + 6], box[second + 2]);
        } else {
          box[k] = Math.min(x[2 * ends[2 * e] + axis], x[2 * ends[2 * e + 1] + axis]);
          box[k + 2] = Math.max(x[2 * ends[2 * e] + axis], x[2 * ends[2 * e + 1] + axis]);
        }
      }
    }
  }

  /** Lists in `found` every segment that may come within `margin` of the box with two given corners, and returns their number. */
  search(x0: number, y0: number, x1: number, y1: number, margin: number): number {
    const { box, skip, segment, found, nodes } = this;
    const left = Math.min(x0, x1) - margin;
    const right = Math.max(x0, x1) + margin;
    const bottom = Math.min(y0, y1) - margin;
    const top = Math.max(y0, y1) + margin;
    let count = 0;
    for (let node = 0; node < nodes; ) {
      const k = 4 * node;
      if (box[k] <= right && box[k + 1] <= top && box[k + 2] >= left && box[k + 3] >= bottom) {
        if (segment[node] !== BRANCH) found[count++] = segment[node];
        node++;
      } else {
        node = skip[node];
      }
    }
    return count;
  }

  /** The distance from a point to the nearest segment, or `limit` if that is less. */
  distance(point: Vector, limit: number): number {
    return this.nodes > 0 ? Math.sqrt(this.nearest(0, point[0], point[1], limit * limit)) : limit;
  }

  /** In squared distances. */
  private nearest(node: number, x: number, y: number, best: number): number {
    const e = this.segment[node];
    if (e !== BRANCH) {
      const { points } = this;
      const a = 2 * this.ends[2 * e];
      const b = 2 * this.ends[2 * e + 1];
      const share = nearestFraction(x, y, points[a], points[a + 1], points[b], points[b + 1]);
      const dx = points[a] + share * (points[b] - points[a]) - x;
      const dy = points[a + 1] + share * (points[b + 1] - points[a + 1]) - y;
      return Math.min(best, dx * dx + dy * dy);
    }
    const first = node + 1;
    const second = this.skip[first];
    const toFirst = this.toBox(first, x, y);
    const toSecond = this.toBox(second, x, y);
    if (Math.min(toFirst, toSecond) >= best) return best;
    const nearer = this.nearest(toFirst < toSecond ? first : second, x, y, best);
    return Math.max(toFirst, toSecond) < nearer
      ? this.nearest(toFirst < toSecond ? second : first, x, y, nearer)
      : nearer;
  }

  private toBox(node: number, x: number, y: number): number {
    const { box } = this;
    const k = 4 * node;
    return Math.max(0, box[k] - x, x - box[k + 2]) ** 2 + Math.max(0, box[k + 1] - y, y - box[k + 3]) ** 2;
  }

  /** Makes the node of the segments `found[from … to)`, which it splits across the longer side of their middles' box. */
  private divide(from: number, to: number): void {
    const { found: order } = this;
    const node = this.nodes++;
    this.segment[node] = to - from === 1 ? order[from] : BRANCH;
    if (to - from > 1) {
      let [axis, cut, widest] = [0, 0, -1];
      for (let a = 0; a < 2; a++) {
        let [low, high] = [Infinity, -Infinity];
        for (let k = from; k < to; k++) {
          low = Math.min(low, this.middle(order[k], a));
          high = Math.max(high, this.middle(order[k], a));
        }
        if (high - low > widest) [axis, cut, widest] = [a, (low + high) / 2, high - low];
      }
      let split = from;
      for (let k = from; k < to; k++) {
        const e = order[k];
        if (this.middle(e, axis) >= cut) continue;
        order[k] = order[split];
        order[split++] = e;
      }
      if (split === from) split = (from + to) >> 1;
      this.divide(from, split);
      this.divide(split, to);
    }
    this.skip[node] = this.nodes;
  }

  private middle(e: number, axis: number): number {
    return (this.points[2 * this.ends[2 * e] + axis] + this.points[2 * this.ends[2 * e + 1] + axis]) / 2;
  }
}
