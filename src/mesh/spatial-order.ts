// Orders points along a Z-shaped curve, so that those which are near in space are near in memory.

import { accumulate, filled, grown } from '../linalg/buffers.js';

const KEY_BITS = 30;
const DIGIT_BITS = 10;

export class SpatialOrder {
  private key = new Int32Array(0);
  private order = new Int32Array(0);
  private other = new Int32Array(0);
  private readonly start = new Int32Array((1 << DIGIT_BITS) + 1);

  /** The indices of the points that are not `removed`, in order. The array is reused. */
  of(x: Float64Array, count: number, dimension: number, removed?: Uint8Array): Int32Array {
    this.order = grown(this.order, count);
    this.other = grown(this.other, count);
    this.findKeys(x, count, dimension);
    let kept = 0;
    for (let i = 0; i < count; i++) if (!removed?.[i]) this.order[kept++] = i;
    for (let shift = 0; shift < KEY_BITS; shift += DIGIT_BITS) {
      const { order, other, key, start } = this;
      const mask = (1 << DIGIT_BITS) - 1;
      start.fill(0);
      for (let k = 0; k < kept; k++) start[((key[order[k]] >> shift) & mask) + 1]++;
      accumulate(start, mask);
      for (let k = 0; k < kept; k++) other[start[(key[order[k]] >> shift) & mask]++] = order[k];
      this.order = other;
      this.other = order;
    }
    return this.order.subarray(0, kept);
  }

  private findKeys(x: Float64Array, count: number, d: number): void {
    this.key = filled(this.key, count);
    const { key } = this;
    const low = new Float64Array(d).fill(Infinity);
    let side = 0;
    for (let axis = 0; axis < d; axis++) {
      for (let k = axis; k < d * count; k += d) if (x[k] < low[axis]) low[axis] = x[k];
      for (let k = axis; k < d * count; k += d) if (x[k] - low[axis] > side) side = x[k] - low[axis];
    }
    const scale = side > 0 ? (2 ** (KEY_BITS / d) - 1) / side : 0;
    for (let axis = 0; axis < d; axis++) {
      for (let i = 0; i < count; i++) key[i] |= spread(((x[d * i + axis] - low[axis]) * scale) | 0, d) << axis;
    }
  }
}

/** Moves bit k to place d × k. */
function spread(value: number, d: number): number {
  let bits = value;
  if (d === 2) {
    bits = (bits | (bits << 8)) & 0x00ff00ff;
    bits = (bits | (bits << 4)) & 0x0f0f0f0f;
    bits = (bits | (bits << 2)) & 0x33333333;
    return (bits | (bits << 1)) & 0x55555555;
  }
  bits = (bits | (bits << 16)) & 0x030000ff;
  bits = (bits | (bits << 8)) & 0x0300f00f;
  bits = (bits | (bits << 4)) & 0x030c30c3;
  return (bits | (bits << 2)) & 0x09249249;
}
