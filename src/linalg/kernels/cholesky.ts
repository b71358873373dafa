// AssemblyScript. Multifrontal factorisation A = L D Lᵀ of a sparse symmetric positive definite matrix.
// Each block of the nested dissection is eliminated in a small dense matrix, its front, and passes
// what is left of that to the block that encloses it.

import { Doubles, Ints } from './arrays';
import { eliminate, PADDING } from './dense';
import { blockChildren, blockCount, blockEnd, dissect, order } from './dissection';
import { doubles, extendInts, ints, reset } from './memory';

// The caller fills these: the pattern of A by rows with the diagonal first, the position of each
// row, the values of A, and the right-hand side, which the solution replaces.
export let patternStart!: Ints;
export let patternColumn!: Ints;
export let points!: Doubles;
export let matrix!: Doubles;
export let vector!: Doubles;

let size: i32;
/** The place of each row in `order`. From here on rows go by their rank. */
let rank!: Ints;
/** The later rows that each block is coupled to, ascending: its border. A front holds the block, then its border. */
let borderStart!: Ints;
let border!: Ints;
/** The block's columns of each front, one after another, with 1/D on the diagonal. */
let columns!: Doubles;
/** The blocks whose updates wait for their parent, and those updates, as lower triangles by columns. */
let waiting!: Ints;
let updates!: Doubles;
let front!: Doubles;
/** The place of each row in the present front. */
let place!: Ints;
let gathered!: Ints;
let work!: Doubles;
let local!: Doubles;

/** Makes room for the caller's arrays. */
export function reserve(rows: i32, slots: i32, dimension: i32): void {
  reset();
  size = rows;
  patternStart = ints(rows + 1);
  patternColumn = ints(slots);
  points = doubles(dimension * rows);
  matrix = doubles(slots);
  vector = doubles(rows);
}

/** Orders the rows, finds the border of each block, and makes room for the factor. The last `kept` rows are in no block. */
export function analyse(dimension: i32, kept: i32): void {
  dissect(size, kept, patternStart, patternColumn, points, dimension);
  rank = ints(size);
  place = ints(size);
  work = doubles(size);
  waiting = ints(blockCount);
  borderStart = ints(blockCount + 1);
  border = ints(0);
  for (let k = 0; k < size; k++) {
    rank[order[k]] = k;
    place[k] = -1;
  }

  let depth = 0;
  let widest = 0;
  let entries = 0;
  let pending = 0;
  let mostPending = 0;
  borderStart[0] = 0;
  for (let block = 0; block < blockCount; block++) {
    depth -= blockChildren[block];
    findBorder(block, depth);
    for (let child = 0; child < blockChildren[block]; child++) pending -= triangle(borderOf(waiting[depth + child]));
    waiting[depth++] = block;
    pending += triangle(borderOf(block));
    mostPending = max(mostPending, pending);
    const width = pivotsOf(block) + borderOf(block);
    widest = max(widest, width);
    entries += width * pivotsOf(block);
  }
  columns = doubles(entries);
  updates = doubles(mostPending);
  front = doubles(widest * (widest + PADDING));
  local = doubles(widest);
  gathered = ints(widest);
}

export function factor(): void {
  let depth = 0;
  let pending = 0;
  let stored = 0;
  for (let block = 0; block < blockCount; block++) {
    const pivots = pivotsOf(block);
    const width = pivots + borderOf(block);
    startFront(block, width);
    for (let child = 0; child < blockChildren[block]; child++) {
      const below = waiting[--depth];
      pending -= triangle(borderOf(below));
      addUpdate(below, updates.from(pending), width);
    }
    eliminate(front, width, pivots, columns.from(stored));
    stored += width * pivots;
    for (let j = pivots; j < width; j++) {
      const column = front.from(j * (width + PADDING));
      for (let i = j; i < width; i++) updates[pending++] = column[i];
    }
    waiting[depth++] = block;
  }
}

/** The update that the last block leaves for the `kept` rows, as a full matrix. */
export function spreadUpdate(kept: i32): Doubles {
  const full = doubles(kept * kept);
  const count = borderOf(blockCount - 1);
  const rows = border.from(borderStart[blockCount - 1]);
  const first = size - kept;
  full.clear(kept * kept);
  for (let j = 0, k = 0; j < count; j++) {
    for (let i = j; i < count; i++, k++) {
      full[kept * (rows[i] - first) + rows[j] - first] = updates[k];
      full[kept * (rows[j] - first) + rows[i] - first] = updates[k];
    }
  }
  return full;
}

export function solve(): void {
  const x = work;
  const y = local;
  for (let k = 0; k < size; k++) x[k] = vector[order[k]];

  let stored = 0;
  for (let block = 0; block < blockCount; block++) {
    const pivots = pivotsOf(block);
    const width = pivots + borderOf(block);
    const own = x.from(blockEnd[block] - pivots);
    const rows = border.from(borderStart[block] - pivots);
    for (let i = 0; i < pivots; i++) y[i] = own[i];
    for (let i = pivots; i < width; i++) y[i] = x[rows[i]];
    for (let j = 0; j < pivots; j++, stored += width) {
      const column = columns.from(stored);
      const known = y[j];
      own[j] = known * column[j];
      for (let i = j + 1; i < width; i++) y[i] -= column[i] * known;
    }
    for (let i = pivots; i < width; i++) x[rows[i]] = y[i];
  }

  for (let block = blockCount - 1; block >= 0; block--) {
    const pivots = pivotsOf(block);
    const width = pivots + borderOf(block);
    const first = blockEnd[block] - pivots;
    const rows = border.from(borderStart[block] - pivots);
    for (let i = pivots; i < width; i++) y[i] = x[rows[i]];
    for (let j = pivots - 1; j >= 0; j--) {
      stored -= width;
      const column = columns.from(stored);
      let value = x[first + j];
      for (let i = width - 1; i > j; i--) value -= column[i] * y[i];
      y[j] = x[first + j] = vector[order[first + j]] = value;
    }
  }
}

function pivotsOf(block: i32): i32 {
  return blockEnd[block] - (block > 0 ? blockEnd[block - 1] : 0);
}

function borderOf(block: i32): i32 {
  return borderStart[block + 1] - borderStart[block];
}

function triangle(side: i32): i32 {
  return (side * (side + 1)) >> 1;
}

/** The later rows that the block, or a border of its children, reaches. The children wait from `depth` on. */
function findBorder(block: i32, depth: i32): void {
  const end = blockEnd[block];
  borderStart[block + 1] = borderStart[block];
  for (let child = 0; child < blockChildren[block]; child++) {
    const below = waiting[depth + child];
    for (let k = borderStart[below]; k < borderStart[below + 1]; k++) addToBorder(block, border[k]);
  }
  for (let k = end - pivotsOf(block); k < end; k++) {
    for (let s = patternStart[order[k]] + 1; s < patternStart[order[k] + 1]; s++)
      addToBorder(block, rank[patternColumn[s]]);
  }
}

/** Inserts a row in order, unless it is not a later one or is there already. */
function addToBorder(block: i32, row: i32): void {
  if (row < blockEnd[block] || place[row] === block) return;
  place[row] = block;
  let k = borderStart[block + 1];
  borderStart[block + 1] = k + 1;
  extendInts(1);
  for (const first = borderStart[block]; k > first && border[k - 1] > row; k--) border[k] = border[k - 1];
  border[k] = row;
}

/** Fills the front with the block's own entries of A. */
function startFront(block: i32, width: i32): void {
  const pivots = pivotsOf(block);
  const first = blockEnd[block] - pivots;
  const rows = border.from(borderStart[block] - pivots);
  for (let i = 0; i < pivots; i++) place[first + i] = i;
  for (let i = pivots; i < width; i++) place[rows[i]] = i;
  front.clear(width * (width + PADDING));
  for (let j = 0; j < pivots; j++) {
    const row = order[first + j];
    for (let s = patternStart[row], end = patternStart[row + 1]; s < end; s++) {
      const other = rank[patternColumn[s]];
      if (other >= first + j) front[j * (width + PADDING) + place[other]] = matrix[s];
    }
  }
}

function addUpdate(child: i32, update: Doubles, width: i32): void {
  const count = borderOf(child);
  const rows = border.from(borderStart[child]);
  const at = gathered;
  for (let i = 0; i < count; i++) at[i] = place[rows[i]];
  for (let j = 0, k = 0; j < count; j++) {
    const column = front.from(at[j] * (width + PADDING));
    for (let i = j; i < count; i++) column[at[i]] += update[k++];
  }
}
