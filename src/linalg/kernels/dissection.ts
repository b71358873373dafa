// AssemblyScript. Geometric nested dissection (George, SIAM J. Numer. Anal. 10, 1973): cut the points
// in two across their longest extent, number each half, then number the points that separate them.
// Eliminating in this order keeps the Cholesky factor of a planar mesh at O(n log n) entries.
import { type Doubles, type Ints, ints } from './memory.js';

/** Below this many points a further cut costs more than it saves. */
const LEAF_SIZE = 6;

let start!: Ints;
let column!: Ints;
let position!: Doubles;
let dimension: i32;
let order!: Ints;
/** For each point, the number of the last cut that had it on its upper side. */
let side!: Ints;
let scratch!: Ints;
let cuts: i32;

/** The rows of a pattern in the order of their elimination. Row i is at `points[axes * i …]`. */
export function dissectionOrder(size: i32, rowStart: Ints, rowColumn: Ints, points: Doubles, axes: i32): Ints {
  start = rowStart;
  column = rowColumn;
  position = points;
  dimension = axes;
  order = ints(size);
  side = ints(size);
  scratch = ints(size);
  cuts = 0;
  for (let i = 0; i < size; i++) {
    order[i] = i;
    side[i] = 0;
  }
  dissect(0, size);
  return order;
}

function dissect(from: i32, to: i32): void {
  const count = to - from;
  if (count <= LEAF_SIZE) return;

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

  dissect(from, lowerEnd);
  dissect(lowerEnd, lowerEnd + upperCount);
}
