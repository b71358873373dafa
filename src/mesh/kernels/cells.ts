// AssemblyScript. Passes over all the cells of a mesh, or over its edges.
import { Bytes, Doubles, Ints, Shorts } from '../../linalg/kernels/arrays';
import { contentOf, shareOf, spread, squaredDistance } from './cell';

/** Flags the particles that are in no cell whose fate is other than 0. */
export function findOrphans(count: i32, corners: i32, cells: Ints, fate: Bytes, orphaned: Bytes): void {
  for (let t = 0; t < count; t++) {
    if (fate[t]) for (let k = corners * t; k < corners * (t + 1); k++) orphaned[cells[k]] = 0;
  }
}

/** Numbers those cells from 0, and the others −1. Returns how many there are. */
export function numberCells(count: i32, fate: Bytes, number: Ints): i32 {
  let kept = 0;
  for (let t = 0; t < count; t++) {
    number[t] = fate[t] ? kept : -1;
    kept += i32(fate[t] !== 0);
  }
  return kept;
}

/** Copies the numbered cells with their particles renumbered, and lists the sides that are left with no twin. Returns how many. */
export function copyCells(
  count: i32,
  d: i32,
  cells: Ints,
  twin: Ints,
  number: Ints,
  renumbered: Ints,
  out: Ints,
  sides: Ints,
  room: i32,
): i32 {
  let found = 0;
  for (let t = 0; t < count; t++) {
    if (number[t] < 0) continue;
    for (let k = 0; k <= d; k++) {
      const side = (d + 1) * t + k;
      out[(d + 1) * number[t] + k] = renumbered[cells[side]];
      if (number[d === 2 ? i32(u32(twin[side]) / 3) : twin[side] >> 2] >= 0) continue;
      if (found < room) sides[found] = (d + 1) * number[t] + k;
      found++;
    }
  }
  return found;
}

/** volume += the integral of each particle's shape function. */
export function lumpVolumes(from: i32, to: i32, d: i32, slope: f64, x: Doubles, cells: Ints, volume: Doubles): void {
  if (d === 2) lump(from, to, 2, slope, x, cells, volume);
  else lump(from, to, 3, slope, x, cells, volume);
}

// @inline
function lump(from: i32, to: i32, d: i32, slope: f64, x: Doubles, cells: Ints, volume: Doubles): void {
  for (let cell = from; cell < to; cell++) {
    const corners = cells.from((d + 1) * cell);
    const content = contentOf(d, x, corners);
    if (d === 3) spread(corners, content / 4, volume);
    else for (let k = 0; k <= d; k++) volume[corners[k]] += content * shareOf(d, slope, x, corners, k);
  }
}

/** Lists the corners that each particle is. `first` starts as zeros, with two items more than there are particles. */
export function indexCorners(count: i32, particles: i32, cells: Ints, first: Ints, incident: Ints): void {
  for (let k = 0; k < count; k++) first[cells[k] + 2]++;
  for (let i = 0; i < particles; i++) first[i + 2] += first[i + 1];
  for (let k = 0; k < count; k++) {
    const at = first[cells[k] + 1];
    incident[at] = k;
    first[cells[k] + 1] = at + 1;
  }
}

/**
 * Finds the pattern of the edges, and for each corner of each cell where the other corners are in its row. `slotOf` starts as −1.
 * Returns how many rows it has done before it ran out of `room` for slots.
 */
export function connect(
  from: i32,
  to: i32,
  d: i32,
  cells: Ints,
  first: Ints,
  incident: Ints,
  start: Ints,
  column: Ints,
  room: i32,
  offsets: Shorts,
  slotOf: Ints,
): i32 {
  return d === 2
    ? connectRows(from, to, 2, cells, first, incident, start, column, room, offsets, slotOf)
    : connectRows(from, to, 3, cells, first, incident, start, column, room, offsets, slotOf);
}

// @inline
function connectRows(
  from: i32,
  to: i32,
  d: i32,
  cells: Ints,
  first: Ints,
  incident: Ints,
  start: Ints,
  column: Ints,
  room: i32,
  offsets: Shorts,
  slotOf: Ints,
): i32 {
  let i = from;
  for (; i < to && start[i] + 2 + d * (first[i + 1] - first[i]) <= room; i++) {
    const row = start[i];
    let slots = row + 1;
    column[row] = i;
    for (let k = first[i], end = first[i + 1]; k < end; k++) {
      const own = incident[k];
      const place = i32(u32(own) % u32(d + 1));
      for (let other = 0; other < d; other++) {
        const j = cells[own - place + other + i32(other >= place)];
        // A branch here could not be predicted.
        const fresh = slotOf[j] < row;
        const slot = select<i32>(slots, slotOf[j], fresh);
        column[slot] = j;
        slotOf[j] = slot;
        slots += i32(fresh);
        offsets[d * own + other] = slot - row;
      }
    }
    start[i + 1] = slots;
  }
  return i;
}

/** Gives each particle the lowest one that edges lead to from it. */
export function findComponents(count: i32, start: Ints, column: Ints, root: Ints, queue: Ints): void {
  for (let i = 0; i < count; i++) root[i] = -1;
  for (let lowest = 0, next = 0, end = 0; lowest < count; lowest++) {
    if (root[lowest] >= 0) continue;
    root[lowest] = lowest;
    for (queue[end++] = lowest; next < end; next++) {
      for (let s = start[queue[next]] + 1, last = start[queue[next] + 1]; s < last; s++) {
        const j = column[s];
        queue[end] = j;
        end += i32(root[j] < 0);
        root[j] = lowest;
      }
    }
  }
}

/** Lists the two ends of each edge that is not between two lengths, in its mean spacing. Returns how many items that takes. */
export function findOddEdges(
  count: i32,
  d: i32,
  x: Doubles,
  size: Doubles,
  start: Ints,
  column: Ints,
  shortest: f64,
  longest: f64,
  out: Ints,
  room: i32,
): i32 {
  let found = 0;
  for (let a = 0; a < count; a++) {
    for (let s = start[a] + 1, end = start[a + 1]; s < end; s++) {
      const b = column[s];
      const squared = squaredDistance(d, x.from(d * a), x.from(d * b));
      const h = (size[a] + size[b]) / 2;
      if (!(i32(b > a) & (i32(squared < shortest * shortest * h * h) | i32(squared > longest * longest * h * h))))
        continue;
      if (found + 2 <= room) {
        out[found] = a;
        out[found + 1] = b;
      }
      found += 2;
    }
  }
  return found;
}

/** The first cell from `from` that going from x to `moved` turns inside out by more than `limit`, in spacings, or `to`. */
export function nextInverted(
  from: i32,
  to: i32,
  d: i32,
  x: Doubles,
  moved: Doubles,
  size: Doubles,
  cells: Ints,
  limit: f64,
): i32 {
  for (let cell = from; cell < to; cell++) {
    const corners = cells.from((d + 1) * cell);
    const content = contentOf(d, moved, corners);
    const h = size[corners[0]];
    // A sliver that the remeshing has turned over is not the move's doing.
    if (content < -limit * h * h * (d === 3 ? h : 1) && contentOf(d, x, corners) >= content / 2) return cell;
  }
  return to;
}
