import { grown } from '../../linalg/buffers.js';
import type { Landmark } from '../barrier.js';
import type { Vector } from '../vector.js';
import { squaredDistanceTo } from './triangle.js';

const BRANCH = -1;
/** Middles that this many halvings do not part are as good as one point. */
const MOST_HALVINGS = 60;

/** A tree of boxes round triangles. It finds those near a point or on a line without allocating, and follows them as they move. */
export class TriangleTree implements Landmark {
  /** The triangles of the last `search` or `pierce`. */
  found = new Int32Array(0);
  /** Where the last `pierce` met each, along its axis, and 1 or −1 as the triangle faces along that or against it. */
  crossedAt = new Float64Array(0);
  facing = new Int32Array(0);
  /** The triangle of the last `distance`, or −1 if none was within its limit. */
  nearest = -1;
  private points: Float64Array = new Float64Array(0);
  private triangles: Int32Array = new Int32Array(0);
  /** Nodes are stored depth first, so a branch's first child follows it. */
  nodes = 0;
  /** The low corner and the high one, for each node. */
  box = new Float64Array(0);
  /** The node that follows each node's last descendant. */
  skip = new Int32Array(0);
  /** The triangle of each leaf, or −1 for a branch. */
  triangle = new Int32Array(0);
  private middle = new Float64Array(0);
  private readonly window = new Float64Array(6);

  /** Both arrays are kept, not copied. */
  build(points: Float64Array, triangles: Int32Array, count = triangles.length / 3): this {
    this.points = points;
    this.triangles = triangles;
    this.found = grown(this.found, count);
    this.box = grown(this.box, 12 * count);
    this.skip = grown(this.skip, 2 * count);
    this.triangle = grown(this.triangle, 2 * count);
    this.middle = grown(this.middle, 3 * count);
    const { middle, found } = this;
    const bounds = this.window.fill(Infinity, 0, 3).fill(-Infinity, 3);
    for (let t = 0; t < count; t++) {
      found[t] = t;
      for (let axis = 0; axis < 3; axis++) {
        const sum =
          points[3 * triangles[3 * t] + axis] +
          points[3 * triangles[3 * t + 1] + axis] +
          points[3 * triangles[3 * t + 2] + axis];
        middle[3 * t + axis] = sum;
        if (sum < bounds[axis]) bounds[axis] = sum;
        if (sum > bounds[axis + 3]) bounds[axis + 3] = sum;
      }
    }
    this.nodes = 0;
    if (count > 0) this.divide(0, count, bounds);
    this.refit();
    return this;
  }

  refit(): void {
    const { points: x, triangles, box, skip, triangle } = this;
    for (let node = this.nodes - 1; node >= 0; node--) {
      const t = triangle[node];
      for (let axis = 0, k = 6 * node; axis < 3; axis++, k++) {
        if (t === BRANCH) {
          const second = 6 * skip[node + 1] + axis;
          box[k] = Math.min(box[k + 6], box[second]);
          box[k + 3] = Math.max(box[k + 9], box[second + 3]);
        } else {
          const a = x[3 * triangles[3 * t] + axis];
          const b = x[3 * triangles[3 * t + 1] + axis];
          const c = x[3 * triangles[3 * t + 2] + axis];
          box[k] = Math.min(a, b, c);
          box[k + 3] = Math.max(a, b, c);
        }
      }
    }
  }

  /** Lists in `found` every triangle that may come within `margin` of the box with two given corners, and returns their number. */
  search(from: Vector, to: Vector, margin: number): number {
    for (let axis = 0; axis < 3; axis++) {
      this.window[axis] = Math.min(from[axis], to[axis]) - margin;
      this.window[axis + 3] = Math.max(from[axis], to[axis]) + margin;
    }
    return this.searchWindow();
  }

  /** Lists the triangles that a ray from a point along an axis passes through. A ray through an edge counts for one side of it only. */
  pierce(point: Vector, axis: number): number {
    const { points: x, triangles, found, window } = this;
    for (let k = 0; k < 3; k++) window[k] = window[k + 3] = point[k];
    window[axis + 3] = Infinity;
    const candidates = this.searchWindow();
    this.crossedAt = grown(this.crossedAt, candidates);
    this.facing = grown(this.facing, candidates);
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    let count = 0;
    for (let k = 0; k < candidates; k++) {
      const t = found[k];
      let turns = 0;
      let total = 0;
      let height = 0;
      for (let corner = 0; corner < 3; corner++) {
        const a = 3 * triangles[3 * t + ((corner + 1) % 3)];
        const b = 3 * triangles[3 * t + ((corner + 2) % 3)];
        const weight = (x[a + u] - point[u]) * (x[b + v] - point[v]) - (x[a + v] - point[v]) * (x[b + u] - point[u]);
        turns += Math.sign(weight || x[a + v] - x[b + v] || x[b + u] - x[a + u]);
        total += weight;
        height += weight * x[3 * triangles[3 * t + corner] + axis];
      }
      if (Math.abs(turns) < 3 || !(height / total > point[axis])) continue;
      found[count] = t;
      this.crossedAt[count] = height / total;
      this.facing[count++] = Math.sign(turns);
    }
    return count;
  }

  /** Whether closed surfaces that face outwards wind round a point. */
  encloses(point: Vector): boolean {
    let winding = 0;
    for (let k = this.pierce(point, 2) - 1; k >= 0; k--) winding += this.facing[k];
    return winding > 0;
  }

  distance(point: Vector, limit: number): number {
    this.nearest = -1;
    const squared = this.nodes > 0 ? this.approach(0, point, limit * limit) : 0;
    return this.nearest < 0 ? limit : Math.sqrt(squared);
  }

  private searchWindow(): number {
    const { box, skip, triangle, found, nodes, window } = this;
    const x0 = window[0];
    const y0 = window[1];
    const z0 = window[2];
    const x1 = window[3];
    const y1 = window[4];
    const z1 = window[5];
    let count = 0;
    for (let node = 0; node < nodes; ) {
      const k = 6 * node;
      if (
        box[k] <= x1 &&
        box[k + 3] >= x0 &&
        box[k + 1] <= y1 &&
        box[k + 4] >= y0 &&
        box[k + 2] <= z1 &&
        box[k + 5] >= z0
      ) {
        if (triangle[node] !== BRANCH) found[count++] = triangle[node];
        node++;
      } else {
        node = skip[node];
      }
    }
    return count;
  }

  /** In squared distances. */
  private approach(node: number, point: Vector, best: number): number {
    const t = this.triangle[node];
    if (t !== BRANCH) {
      const squared = squaredDistanceTo(this.points, this.triangles, t, point);
      if (!(squared < best)) return best;
      this.nearest = t;
      return squared;
    }
    const first = node + 1;
    const second = this.skip[first];
    const toFirst = this.toBox(first, point);
    const toSecond = this.toBox(second, point);
    if (Math.min(toFirst, toSecond) >= best) return best;
    const nearer = this.approach(toFirst < toSecond ? first : second, point, best);
    return Math.max(toFirst, toSecond) < nearer
      ? this.approach(toFirst < toSecond ? second : first, point, nearer)
      : nearer;
  }

  private toBox(node: number, point: Vector): number {
    const { box } = this;
    let squared = 0;
    for (let axis = 0, k = 6 * node; axis < 3; axis++, k++) {
      const beyond = point[axis] < box[k] ? box[k] - point[axis] : point[axis] - box[k + 3];
      if (beyond > 0) squared += beyond * beyond;
    }
    return squared;
  }

  /** Makes the node of the triangles `found[from … to)`. It halves a box that holds their middles, until some are in each half. */
  private divide(from: number, to: number, bounds: Float64Array): void {
    const node = this.nodes++;
    this.triangle[node] = to - from === 1 ? this.found[from] : BRANCH;
    if (to - from > 1) this.halve(from, to, bounds, MOST_HALVINGS);
    this.skip[node] = this.nodes;
  }

  private halve(from: number, to: number, bounds: Float64Array, tries: number): void {
    if (to - from === 2 || tries === 0) {
      this.divide(from, (from + to) >> 1, bounds);
      this.divide((from + to) >> 1, to, bounds);
      return;
    }
    const { found: order, middle } = this;
    let axis = bounds[3] - bounds[0] > bounds[4] - bounds[1] ? 0 : 1;
    if (bounds[5] - bounds[2] > bounds[axis + 3] - bounds[axis]) axis = 2;
    const low = bounds[axis];
    const high = bounds[axis + 3];
    const cut = (low + high) / 2;
    let split = from;
    for (let k = from; k < to; k++) {
      // It is swapped in any case, since a branch here could not be predicted.
      const t = order[k];
      order[k] = order[split];
      order[split] = t;
      split += Number(middle[3 * t + axis] < cut);
    }
    bounds[axis + 3] = cut;
    if (split === to) this.halve(from, to, bounds, tries - 1);
    else if (split > from) this.divide(from, split, bounds);
    bounds[axis + 3] = high;
    bounds[axis] = cut;
    if (split === from) this.halve(from, to, bounds, tries - 1);
    else if (split < to) this.divide(split, to, bounds);
    bounds[axis] = low;
  }
}
