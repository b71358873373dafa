// AssemblyScript. Geometric nested dissection: cut the points in two across their longest extent,
// number each half, then number the points that separate them. Eliminating in this order keeps the
// Cholesky factor of a planar mesh at O(n log n) entries.
import { Doubles, Ints } from './arrays';
import { ints } from './memory';

/** Below this many points a further cut costs more than it saves. */
const LEAF_SIZE = 10;

/** The rows in the order of their elimination. */
export let order!: Ints;
/** That order is a sequence of blocks, each a leaf or a separator, and each after those that it separates. */
export let blockCount: i32;
export let blockEnd!: Ints;
export let blockChildren!: Ints;

let start!: Ints;
let column!: Ints;
let position!: Doubles;
let dimension: i32;
/** For each point, the number of the last cut that had it on its upper side. */
let side!: Ints;
let scratch!: Ints;
let cuts: i32;

/** Orders the rows of a pattern, but for the last `kept`. Row i is at `points[axes * i …]`. */
export function dissect(size: i32, kept: i32, rowStart: Ints, rowColumn: Ints, points: Doubles, axes: i32): void {
  start = rowStart;
  column = rowColumn;
  position = points;
  dimension = axes;
  order = ints(size);
  side = ints(size);
  scratch = ints(size);
  blockEnd = ints(2 * size + 1);
  blockChildren = ints(2 * size + 1);
  blockCount = 0;
  cuts = 0;
  for (let i = 0; i < size; i++) {
    order[i] = i;
    side[i] = 0;
  }
  divide(0, size - kept);
}

function divide(from: i32, to: i32): void {
  const children = to - from > LEAF_SIZE ? bisect(from, to) : 0;
  blockChildren[blockCount] = children;
  blockEnd[blockCount++] = to;
}

/** Divides both halves of a range, leaves their separator at its end, and returns how many halves have points. */
function bisect(from: i32, to: i32): i32 {
  const count = to - from;
  let axis = 0;
  let cut = 0.0;
  let widest = -1.0;
  for (let a = 0; a < dimension; a++) {
    const origin = position[dimension * order[from] + a];
    let sum = 0.0;
    let squares = 0.0;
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

  const upper = ++cuts;
  let upperCount = 0;
  for (let k = from; k < to; k++) {
    const i = order[k];
    if (position[dimension * i + axis] > cut) {
      side[i] = upper;
      scratch[upperCount++] = i;
    }
  }
  if (upperCount === 0 || upperCount === count) return 0;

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

  if (lowerEnd > from) divide(from, lowerEnd);
  divide(lowerEnd, lowerEnd + upperCount);
  return lowerEnd > from ? 2 : 1;
}
