// Geometric nested dissection (George, SIAM J. Numer. Anal. 10, 1973): cut the points in two across
// their longest extent, number each half, then number the points that separate them. Eliminating in
// this order keeps a Cholesky factor of a planar mesh at O(n log n) entries.
import { filled, grown } from './buffers.js';
import type { Pattern } from './sparse.js';

/** Below this many points a further cut costs more than it saves. */
const LEAF_SIZE = 6;

export class Dissection {
  /** The rows in the order of their elimination. */
  order = new Int32Array(0);
  private side = new Int32Array(0);
  private scratch = new Int32Array(0);
  private cuts = 0;

  /** `position` holds `dimension` coordinates for each row of the pattern. */
  update(pattern: Pattern, position: Float64Array, dimension: number): void {
    const { size } = pattern;
    this.order = grown(this.order, size);
    this.scratch = grown(this.scratch, size);
    this.side = filled(this.side, size);
    this.cuts = 0;
    for (let i = 0; i < size; i++) this.order[i] = i;
    this.dissect(pattern, position, dimension, 0, size);
  }

  private dissect(pattern: Pattern, position: Float64Array, dimension: number, from: number, to: number): void {
    const count = to - from;
    if (count <= LEAF_SIZE) return;
    const { order, side, scratch } = this;
    const { start, column } = pattern;

    let axis = 0;
    let cut = 0;
    let widest = -1;
    for (let a = 0; a < dimension; a++) {
      const origin = position[dimension * order[from] + a];
      let sum = 0;
      let squares = 0;
      for (let k = from; k < to; k++) {
        const offset = position[dimension * order[k] + a] - origin;
        sum += offset;
        squares += offset * offset;
      }
      const spread = squares - (sum * sum) / count;
      if (spread > widest) {
        widest = spread;
        axis = a;
        cut = origin + sum / count;
      }
    }

    const upper = ++this.cuts;
    let upperCount = 0;
    for (let k = from; k < to; k++) {
      const i = order[k];
      if (position[dimension * i + axis] > cut) {
        side[i] = upper;
        scratch[upperCount++] = i;
      }
    }
    if (upperCount === 0 || upperCount === count) return;

    let lowerEnd = from;
    let placed = upperCount;
    for (let k = from; k < to; k++) {
      const i = order[k];
      if (side[i] === upper) continue;
      const end = start[i + 1];
      let s = start[i] + 1;
      while (s < end && side[column[s]] !== upper) s++;
      if (s < end) scratch[placed++] = i;
      else order[lowerEnd++] = i;
    }
    for (let k = 0; k < placed; k++) order[lowerEnd + k] = scratch[k];

    this.dissect(pattern, position, dimension, from, lowerEnd);
    this.dissect(pattern, position, dimension, lowerEnd, lowerEnd + upperCount);
  }
}
