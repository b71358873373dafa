// AssemblyScript. Orders points along a Z-shaped curve, by a radix sort of their interleaved coordinates.
import { Bytes, Doubles, Ints } from '../../linalg/kernels/arrays';
import { greater, lesser } from '../../linalg/kernels/numbers';

/** An array of any kind. */
type Rows = Bytes;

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

/** out = the rows of `values` that `order` lists. Each row has `width` bytes: one, or a multiple of four. */
export function gatherRows(from: i32, to: i32, order: Ints, width: i32, values: Rows, out: Rows): void {
  const source = changetype<usize>(values);
  const target = changetype<usize>(out);
  if (width === 1) for (let i = from; i < to; i++) out[i] = values[order[i]];
  else if (width === 8) for (let i = from; i < to; i++) store<u64>(target + 8 * i, load<u64>(source + 8 * order[i]));
  else if (width === 16) for (let i = from; i < to; i++) v128.store(target + 16 * i, v128.load(source + 16 * order[i]));
  else {
    for (let i = from; i < to; i++)
      for (let k = 0; k < width; k += 4) store<i32>(target + width * i + k, load<i32>(source + width * order[i] + k));
  }
}

export function copyRows(from: i32, to: i32, width: i32, values: Rows, out: Rows): void {
  memory.copy(changetype<usize>(out) + width * from, changetype<usize>(values) + width * from, width * (to - from));
}

/** Finds the part of each point that `order` lists. Node k of the tree of cuts has an axis and a place, and the children 2k and 2k + 1. */
export function findParts(
  from: i32,
  to: i32,
  d: i32,
  order: Ints,
  x: Doubles,
  parts: i32,
  cuts: Doubles,
  out: Ints,
): void {
  for (let k = from; k < to; k++) {
    let node = 1;
    while (node < parts) node = 2 * node + i32(x[d * order[k] + i32(cuts[2 * node])] >= cuts[2 * node + 1]);
    out[k] = node - parts;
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
