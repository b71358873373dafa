// AssemblyScript. The Delaunay triangulation, by the method of Bowyer and Watson: each new point removes the cells whose
// spheres hold it, and is joined to the walls of that cavity. With exact predicates and a strict test the cavity is
// star-shaped, so that no cell is flat, whatever points are coplanar or cospherical.
import { Doubles, Ints } from '../../linalg/kernels/arrays';
import { task } from '../../linalg/kernels/thread';
import { cornerOfSide } from './cell';
import { isInCircle, isInFront, isInSphere, isOnRight } from './predicates';

const NONE = -1;
/**
 * The items of a task's `state`: the next of the `free` cells that it may take, and the end of those; how many cells it has spare; the last
 * that it made; and the range of points that it owns.
 */
const NEXT = 0;
const END = 1;
const SPARE = 2;
const LAST = 3;
const LOW = 4;
const HIGH = 5;
const STATE = 16;
/** A cavity with up to this many corners pairs its sides in a table. */
const MOST_TABLED = 256;
/** What `insert` says of a point. */
const DONE = 0;
const NO_ROOM = 1;
const NOT_OWNED = 2;

/**
 * Inserts `order[first … end)`, and returns how far it got before it ran out of room: for cells, or in `work`, which has 16
 * items for each of `room` walls. `verdict` has an item for each cell, and `mark` two for each point, all NONE. `cellAt` is
 * left with a cell that each point has had.
 */
export function insertPoints(
  first: i32,
  end: i32,
  d: i32,
  order: Ints,
  x: Doubles,
  state: Ints,
  cells: Ints,
  twin: Ints,
  free: Ints,
  verdict: Ints,
  cellAt: Ints,
  mark: Ints,
  work: Ints,
  room: i32,
): i32 {
  while (cells[(d + 1) * state[LAST]] === NONE) state[LAST]++;
  for (let next = first; next < end; next++) {
    const p = order[next];
    const outcome =
      d === 2
        ? insert(2, false, p, 0, x, state, cells, twin, free, verdict, mark, work, room)
        : insert(3, false, p, 0, x, state, cells, twin, free, verdict, mark, work, room);
    if (outcome !== DONE) return next;
    cellAt[p] = state[LAST];
  }
  return end;
}

/**
 * The same for many tasks at once. Each inserts the points that change only cells which it owns: those whose corners are all
 * its own, or on the frame, past the `count` of points. It lists the rest in `order`. Every `stride`th point has been tried.
 */
export function insertOwnPoints(
  from: i32,
  to: i32,
  d: i32,
  count: i32,
  stride: i32,
  order: Ints,
  x: Doubles,
  states: Ints,
  cells: Ints,
  twin: Ints,
  free: Ints,
  verdict: Ints,
  cellAt: Ints,
  mark: Ints,
  works: Ints,
  room: i32,
): i32 {
  const state = states.from(STATE * task());
  const work = works.from(16 * room * task());
  let left = from;
  for (let next = from, lost = true; next < to; next++) {
    const p = order[next];
    if (lost) {
      const near = p - (p % stride) + (p - (p % stride) < state[LOW] ? stride : 0);
      state[LAST] = near < state[HIGH] ? cellAt[near] : NONE;
    }
    lost =
      state[LAST] === NONE ||
      DONE !==
        (d === 2
          ? insert(2, true, p, count, x, state, cells, twin, free, verdict, mark, work, room)
          : insert(3, true, p, count, x, state, cells, twin, free, verdict, mark, work, room));
    if (lost) order[left++] = p;
    else cellAt[p] = state[LAST];
  }
  return left - from;
}

// @inline
function insert(
  d: i32,
  shared: bool,
  p: i32,
  count: i32,
  x: Doubles,
  state: Ints,
  cells: Ints,
  twin: Ints,
  free: Ints,
  verdict: Ints,
  mark: Ints,
  work: Ints,
  room: i32,
): i32 {
  const spare = work;
  const walls = work.from(3 * room);
  const start = locate(d, shared, p, count, x, state, cells, twin);
  if (start === NONE) return NOT_OWNED;
  if (!holds(d, x, cells, start, p)) return DONE;

  // The cavity is gathered on top of the spare cells. A cell's verdict is twice the last point that was tried, plus 1 if it holds that.
  let end = state[SPARE];
  let wallCount = 0;
  spare[end++] = start;
  verdict[start] = 2 * p + 1;
  for (let k = state[SPARE]; k < end; k++) {
    if (end >= room || wallCount >= room - 4) return NO_ROOM;
    const first = (d + 1) * spare[k];
    if (shared && !isOwned(d, cells.from(first), count, state)) return NOT_OWNED;
    for (let side = 0; side <= d; side++) {
      const beyond = twin[first + side];
      let inside = 0;
      if (beyond !== NONE) {
        const t = cellOf(d, beyond);
        const known = verdict[t];
        inside = known & 1;
        if (known >> 1 !== p) {
          inside = i32(holds(d, x, cells, t, p));
          verdict[t] = 2 * p + inside;
          spare[end] = t;
          end += inside;
        }
      }
      // It is written in any case, since a branch here could not be predicted.
      const wall = walls.from(4 * wallCount);
      wallCount += 1 - inside;
      wall[0] = cells[first + cornerOfSide(d, side, 0)];
      wall[1] = cells[first + cornerOfSide(d, side, 1)];
      if (d === 3) wall[2] = cells[first + cornerOfSide(d, side, 2)];
      wall[3] = beyond;
    }
  }
  const corners = d === 2 ? 0 : (wallCount >> 1) + 2;
  // A point outside a flat wall joins all the points of that, and a table of their pairs would fill the memory.
  const tabled = corners <= MOST_TABLED;
  if ((tabled ? corners * corners : corners + 9 * wallCount) > 9 * room || state[NEXT] + wallCount - end > state[END])
    return NO_ROOM;

  // Each task has marks of its own for the frame.
  const frameMarks = shared ? 4 * task() : 0;
  // Each new side stands on an edge of the cavity's walls, and its twin on the same edge reversed. In the plane that is
  // a point. In space the cavity's corners are numbered, and each side is entered in a table by its two.
  const table = work.from(7 * room);
  let next = state[NEXT];
  let numbered = 0;
  for (let w = 0; w < wallCount; w++) {
    const wall = walls.from(4 * w);
    const t = end > 0 ? spare[--end] : free[next++];
    const first = (d + 1) * t;
    verdict[t] = NONE;
    twin[first] = wall[3];
    if (wall[3] !== NONE) twin[wall[3]] = first;
    wall[3] = first;
    if (d === 2) {
      cells[first] = wall[0];
      cells[first + 1] = wall[1];
      cells[first + 2] = p;
      mark[markOf(shared, wall[0], count, frameMarks)] = first + 2;
      continue;
    }
    cells[first] = p;
    for (let k = 0; k < 3; k++) {
      const own = mark.from(markOf(shared, wall[k], count, frameMarks));
      const fresh = own[0] !== p;
      cells[first + 1 + k] = wall[k];
      wall[k] = select<i32>(numbered, own[1], fresh);
      own[0] = p;
      own[1] = wall[k];
      numbered += i32(fresh);
    }
    if (!tabled) continue;
    table[corners * wall[1] + wall[2]] = first + 1;
    table[corners * wall[2] + wall[0]] = first + 2;
    table[corners * wall[0] + wall[1]] = first + 3;
  }
  if (!tabled) pairByLists(walls, wallCount, corners, table, twin);
  for (let w = 0; w < wallCount && tabled; w++) {
    const wall = walls.from(4 * w);
    const first = wall[3];
    if (d === 2) {
      const other = mark[markOf(shared, wall[1], count, frameMarks)];
      twin[first + 1] = other;
      twin[other] = first + 1;
    } else {
      twin[first + 1] = table[corners * wall[2] + wall[1]];
      twin[first + 2] = table[corners * wall[0] + wall[2]];
      twin[first + 3] = table[corners * wall[1] + wall[0]];
    }
  }
  for (let k = state[SPARE]; k < end; k++) cells[(d + 1) * spare[k]] = NONE;
  state[LAST] = cellOf(d, walls[3]);
  state[NEXT] = next;
  state[SPARE] = end;
  return DONE;
}

/** Pairs the new sides of a large cavity. Each of its corners lists those whose edges start there: their ends, themselves, and the next. */
function pairByLists(walls: Ints, wallCount: i32, corners: i32, head: Ints, twin: Ints): void {
  const entries = head.from(corners);
  for (let corner = 0; corner < corners; corner++) head[corner] = NONE;
  for (let k = 0; k < 3 * wallCount; k++) {
    const wall = walls.from(4 * (k / 3));
    const start = wall[(k + 1) % 3];
    const end = wall[(k + 2) % 3];
    const side = wall[3] + 1 + (k % 3);
    let other = head[end];
    while (other !== NONE && entries[3 * other] !== start) other = entries[3 * other + 2];
    if (other !== NONE) {
      twin[side] = entries[3 * other + 1];
      twin[twin[side]] = side;
      continue;
    }
    entries[3 * k] = end;
    entries[3 * k + 1] = side;
    entries[3 * k + 2] = head[start];
    head[start] = k;
  }
}

// @inline
function markOf(shared: bool, i: i32, count: i32, frameMarks: i32): i32 {
  return 2 * (shared && i >= count ? i + frameMarks : i);
}

// @inline
function cellOf(d: i32, side: i32): i32 {
  return d === 2 ? i32(u32(side) / 3) : side >> 2;
}

// @inline
function isOwned(d: i32, corners: Ints, count: i32, state: Ints): bool {
  let owned = 1;
  for (let k = 0; k <= d; k++)
    owned &= i32(u32(corners[k] - state[LOW]) < u32(state[HIGH] - state[LOW])) | i32(corners[k] >= count);
  return owned === 1;
}

// @inline
function holds(d: i32, x: Doubles, cells: Ints, t: i32, p: i32): bool {
  const own = cells.from((d + 1) * t);
  return d === 2 ? isInCircle(x, own[0], own[1], own[2], p) : isInSphere(x, own[0], own[1], own[2], own[3], p);
}

/** Walks from the last cell towards a point, which cannot go round in circles in a Delaunay triangulation. NONE if the way is not owned. */
// @inline
function locate(d: i32, shared: bool, p: i32, count: i32, x: Doubles, state: Ints, cells: Ints, twin: Ints): i32 {
  let t = state[LAST];
  for (let side = 0, entered = NONE; side <= d; side++) {
    const first = (d + 1) * t;
    if (shared && side === 0 && !isOwned(d, cells.from(first), count, state)) return NONE;
    if (first + side === entered) continue;
    const a = cells[first + cornerOfSide(d, side, 0)];
    const b = cells[first + cornerOfSide(d, side, 1)];
    if (!(d === 2 ? isOnRight(x, a, b, p) : isInFront(x, a, b, cells[first + cornerOfSide(d, side, 2)], p))) continue;
    entered = twin[first + side];
    t = cellOf(d, entered);
    side = -1;
  }
  return t;
}
