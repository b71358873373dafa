// AssemblyScript. Orders points along a Z-shaped curve, by a radix sort of their interleaved coordinates.
import { Bytes, Doubles, Ints } from '../../linalg/kernels/arrays';
import { greater, lesser } from './cell';

const KEY_BITS = 30;
const DIGIT_BITS = 10;
const DIGITS = 1 << DIGIT_BITS;

/** Leaves the points that are not `removed` at the start of `work`, which has 3 × count + 1025 items. Returns how many. */
export function sortAlongCurve(count: i32, d: i32, x: Doubles, removed: Bytes, work: Ints): i32 {
  const key = work.from(2 * count);
  const start = work.from(3 * count);
  findKeys(count, d, x, key);
  // An odd number of passes ends in the half that it did not start in.
  let order = work.from(count);
  let other = work;
  let kept = 0;
  for (let i = 0; i < count; i++) if (!removed[i]) order[kept++] = i;
  for (let shift = 0; shift < KEY_BITS; shift += DIGIT_BITS) {
    for (let digit = 0; digit <= DIGITS; digit++) start[digit] = 0;
    for (let k = 0; k < kept; k++) start[((key[order[k]] >> shift) & (DIGITS - 1)) + 1]++;
    for (let digit = 0; digit < DIGITS; digit++) start[digit + 1] += start[digit];
    for (let k = 0; k < kept; k++) {
      const digit = (key[order[k]] >> shift) & (DIGITS - 1);
      other[start[digit]] = order[k];
      start[digit]++;
    }
    const sorted = other;
    other = order;
    order = sorted;
  }
  return kept;
}

/** out = the rows of `values` that `order` lists. Each row has `width` bytes. */
export function gatherRows(count: i32, order: Ints, width: i32, values: Bytes, out: Bytes): void {
  const from = changetype<usize>(values);
  const to = changetype<usize>(out);
  for (let i = 0; i < count; i++) {
    if (width === 1) out[i] = values[order[i]];
    else
      for (let k = 0; k < width; k += 4)
        store<i32>(to + usize(width * i + k), load<i32>(from + usize(width * order[i] + k)));
  }
}

function findKeys(count: i32, d: i32, x: Doubles, key: Ints): void {
  let side = 0.0;
  for (let axis = 0; axis < d; axis++) {
    const low = lowest(count, d, x.from(axis));
    for (let i = 0; i < count; i++) side = greater(side, x[d * i + axis] - low);
  }
  const scale = side > 0 ? f64((1 << (KEY_BITS / d)) - 1) / side : 0;
  for (let i = 0; i < count; i++) key[i] = 0;
  for (let axis = 0; axis < d; axis++) {
    const low = lowest(count, d, x.from(axis));
    for (let i = 0; i < count; i++) key[i] |= spread(i32((x[d * i + axis] - low) * scale), d) << axis;
  }
}

function lowest(count: i32, stride: i32, x: Doubles): f64 {
  let low = Infinity;
  for (let i = 0; i < count; i++) low = lesser(low, x[stride * i]);
  return low;
}

/** Moves bit k to place d × k. */
// @inline
function spread(value: i32, d: i32): i32 {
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
