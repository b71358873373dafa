import { accumulate, filled, grown } from '../../linalg/buffers.js';
import type { Ring } from './polygon.js';

/** Tells which points closed outlines enclose, even where the outlines overlap or cross. */
export class WindingIndex {
  /** The edges that span each vertical strip, as ax, ay, bx, by. */
  private edges = new Float64Array(0);
  private start = new Int32Array(2);
  private next = new Int32Array(0);
  private strips = 1;
  private left = 0;
  private stripsPerLength = 0;

  static of(rings: readonly Ring[]): WindingIndex {
    const ends: number[] = [];
    for (const ring of rings) {
      const first = ends.length / 2;
      for (let k = 0; k < ring.length; k++) ends.push(first + k, first + ((k + 1) % ring.length));
    }
    const index = new WindingIndex();
    index.update(Float64Array.from(rings.flat(2)), Int32Array.from(ends), ends.length / 2);
    return index;
  }

  /** Edge e runs from point `ends[2e]` to point `ends[2e + 1]`, with the inside on its left. */
  update(position: Float64Array, ends: Int32Array, count: number): void {
    let left = Infinity;
    let right = -Infinity;
    for (let k = 0; k < 2 * count; k++) {
      left = Math.min(left, position[2 * ends[k]]);
      right = Math.max(right, position[2 * ends[k]]);
    }
    this.left = left;
    this.strips = Math.ceil(count / 2) + 1;
    this.stripsPerLength = right > left ? (this.strips - 1) / (right - left) : 0;
    this.start = filled(this.start, this.strips + 1);
    const { start, strips } = this;

    for (let e = 0; e < count; e++) {
      const a = this.stripOf(position[2 * ends[2 * e]]);
      const b = this.stripOf(position[2 * ends[2 * e + 1]]);
      for (let strip = Math.min(a, b); strip <= Math.max(a, b); strip++) start[strip + 1]++;
    }
    accumulate(start, strips);
    this.edges = grown(this.edges, 4 * start[strips]);
    this.next = grown(this.next, strips);
    const { edges, next } = this;
    next.set(start.subarray(0, strips));
    for (let e = 0; e < count; e++) {
      const i = ends[2 * e];
      const j = ends[2 * e + 1];
      const a = this.stripOf(position[2 * i]);
      const b = this.stripOf(position[2 * j]);
      for (let strip = Math.min(a, b); strip <= Math.max(a, b); strip++) {
        const k = 4 * next[strip]++;
        edges[k] = position[2 * i];
        edges[k + 1] = position[2 * i + 1];
        edges[k + 2] = position[2 * j];
        edges[k + 3] = position[2 * j + 1];
      }
    }
  }

  encloses(x: number, y: number): boolean {
    const { edges, start } = this;
    const strip = this.stripOf(x);
    if (!(strip >= 0 && strip < this.strips)) return false;
    let winding = 0;
    for (let k = 4 * start[strip], end = 4 * start[strip + 1]; k < end; k += 4) {
      const ax = edges[k];
      const bx = edges[k + 2];
      if (ax <= x === bx <= x) continue;
      const height = edges[k + 1] + ((edges[k + 3] - edges[k + 1]) * (x - ax)) / (bx - ax);
      if (height > y) winding += ax > bx ? 1 : -1;
    }
    return winding > 0;
  }

  private stripOf(x: number): number {
    return Math.floor((x - this.left) * this.stripsPerLength);
  }
}
