// AssemblyScript. Passes over all the cells of a mesh, or over its edges.
import { Bytes, Doubles, Ints, Shorts } from '../../linalg/kernels/arrays';
import { scratch, task } from '../../linalg/kernels/thread';
import { contentOf, depthOf, shareOf, spread, squaredDistance } from './cell';

/**
 * Clears the flag of each particle in a cell whose fate is other than 0. Where such a cell spans parts of space, sets in
 * each corner's `seam` the bits in which those parts differ.
 */
export function findOrphans(
  from: i32,
  to: i32,
  d: i32,
  cells: Ints,
  fate: Bytes,
  part: Bytes,
  orphaned: Bytes,
  seam: Bytes,
): void {
  for (let t = from; t < to; t++) {
    if (!fate[t]) continue;
    const corners = cells.from((d + 1) * t);
    const own = part[corners[0]];
    const differing = (own ^ part[corners[1]]) | (own ^ part[corners[2]]) | (own ^ part[corners[d]]);
    for (let k = 0; k <= d; k++) {
      if (orphaned[corners[k]]) orphaned[corners[k]] = 0;
      if (differing) atomic.or<u8>(changetype<usize>(seam) + corners[k], u8(differing));
    }
  }
}

/** Gives each particle its task in a division of some `parts`, and an orphan the number after the last. */
export function findTasks(from: i32, to: i32, parts: i32, part: Bytes, orphaned: Bytes, seam: Bytes, out: Ints): void {
  for (let i = from; i < to; i++) {
    const stage = 32 - clz(seam[i]);
    out[i] = orphaned[i] ? 2 * parts - 1 : 2 * parts - ((2 * parts) >> stage) + (part[i] >> stage);
  }
}

export function invertOrder(from: i32, to: i32, order: Ints, out: Ints): void {
  for (let k = from; k < to; k++) out[order[k]] = k;
}

/** Labels each cell with the lowest of its particles once they are renumbered, or with `none` if its fate is 0. */
export function findLowestCorners(
  from: i32,
  to: i32,
  d: i32,
  cells: Ints,
  fate: Bytes,
  renumbered: Ints,
  none: i32,
  out: Ints,
): void {
  for (let t = from; t < to; t++) {
    const own = cells.from((d + 1) * t);
    out[t] = fate[t]
      ? min(min(renumbered[own[0]], renumbered[own[1]]), min(renumbered[own[2]], renumbered[own[d]]))
      : none;
  }
}

/**
 * Copies the cells that `order` lists, with their particles renumbered. Lists those that have a side whose twin has the
 * fate 0, each as 16 times its number plus a bit for each such side.
 */
export function copyCells(
  from: i32,
  to: i32,
  d: i32,
  order: Ints,
  cells: Ints,
  twin: Ints,
  fate: Bytes,
  renumbered: Ints,
  out: Ints,
  list: Ints,
): i32 {
  let end = from;
  for (let cell = from; cell < to; cell++) {
    let open = 0;
    for (let k = 0, side = (d + 1) * order[cell]; k <= d; k++, side++) {
      out[(d + 1) * cell + k] = renumbered[cells[side]];
      open |= i32(!fate[d === 2 ? i32(u32(twin[side]) / 3) : twin[side] >> 2]) << k;
    }
    list[end] = 16 * cell + open;
    end += i32(open > 0);
  }
  return end - from;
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

/**
 * Finds the pattern of the edges, as `Pattern.fill` asks, and for each corner of each cell where the other corners are in
 * its row. `first` and `incident` list the corners that each particle is, and `slotOf` starts as −1.
 */
export function connect(
  from: i32,
  to: i32,
  perRow: i32,
  slack: i32,
  d: i32,
  cells: Ints,
  first: Ints,
  incident: Ints,
  start: Ints,
  column: Ints,
  offsets: Shorts,
  slotOf: Ints,
): i32 {
  const room = perRow * to + slack * (task() + 1);
  for (let i = from, row = perRow * from + slack * task(); i < to; i++) {
    if (row + 2 + d * (first[i + 1] - first[i]) > room) return 1;
    row =
      d === 2
        ? connectRow(2, i, row, cells, first, incident, column, offsets, slotOf)
        : connectRow(3, i, row, cells, first, incident, column, offsets, slotOf);
    start[i + 1] = row;
  }
  return 0;
}

/** Writes the row of particle i from the slot `row`, and returns its end. */
// @inline
function connectRow(
  d: i32,
  i: i32,
  row: i32,
  cells: Ints,
  first: Ints,
  incident: Ints,
  column: Ints,
  offsets: Shorts,
  slotOf: Ints,
): i32 {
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
  return slots;
}

/** Lists the particles that have an edge to a later one which is not between two lengths, in its mean spacing. */
export function findOddEdges(
  from: i32,
  to: i32,
  d: i32,
  x: Doubles,
  size: Doubles,
  start: Ints,
  column: Ints,
  shortest: f64,
  longest: f64,
  list: Ints,
): i32 {
  let found = from;
  for (let a = from; a < to; a++) {
    let odd = 0;
    for (let s = start[a] + 1, end = start[a + 1]; s < end; s++) {
      const b = column[s];
      const squared = 4 * squaredDistance(d, x.from(d * a), x.from(d * b));
      const h = size[a] + size[b];
      odd |= i32(b > a) & (i32(squared < shortest * shortest * h * h) | i32(squared > longest * longest * h * h));
    }
    list[found] = a;
    found += odd;
  }
  return found - from;
}

/** Lists the cells that going from x to `moved` turns inside out by more than `limit`, in spacings. */
export function findInverted(
  from: i32,
  to: i32,
  d: i32,
  x: Doubles,
  moved: Doubles,
  size: Doubles,
  cells: Ints,
  limit: f64,
  list: Ints,
): i32 {
  let end = from;
  for (let cell = from; cell < to; cell++) {
    const corners = cells.from((d + 1) * cell);
    const content = contentOf(d, moved, corners);
    const h = size[corners[0]];
    // A sliver that the remeshing has turned over is not the move's doing.
    if (content < -limit * h * h * (d === 3 ? h : 1) && contentOf(d, x, corners) >= content / 2) list[end++] = cell;
  }
  return end - from;
}

/** The volume inside closed boundaries. The depth at x is 1, or round an axis `slope` times x. */
export function sumEnclosed(from: i32, to: i32, d: i32, slope: f64, x: Doubles, faces: Ints): f64 {
  const cone = changetype<Ints>(scratch());
  let sum = 0.0;
  cone[0] = faces[0];
  for (let f = from; f < to; f++) {
    for (let k = 0; k < d; k++) cone[k + 1] = faces[d * f + k];
    sum += contentOf(d, x, cone) * depthOf(d, slope, x, cone);
  }
  return sum;
}
