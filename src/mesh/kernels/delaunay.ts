// AssemblyScript. The Delaunay triangulation, by the method of Bowyer and Watson: each new point removes the cells whose
// spheres hold it, and is joined to the walls of that cavity. With exact predicates and a strict test the cavity is
// star-shaped, so that no cell is flat, whatever points are coplanar or cospherical.
import { Doubles, Ints } from '../../linalg/kernels/arrays';
import { cornerOfSide } from './cell';
import { isInCircle, isInFront, isInSphere, isOnRight } from './predicates';

const NONE = -1;
/** The items of `state`: how many cells there are, used or not; how many of them are spare; and the last that was made. */
const COUNT = 0;
const SPARE = 1;
const LAST = 2;

/**
 * Inserts `order[from … to)`, and returns how far it got before it ran out of room: for `capacity` cells, or in
 * `work`, which has 16 items for each of `room` walls. `verdict` has an item for each cell, and `mark` two for each point, all NONE.
 */
export function insertPoints(
  from: i32,
  to: i32,
  d: i32,
  order: Ints,
  x: Doubles,
  state: Ints,
  cells: Ints,
  twin: Ints,
  verdict: Ints,
  capacity: i32,
  mark: Ints,
  work: Ints,
  room: i32,
): i32 {
  return d === 2
    ? insertAll(from, to, 2, order, x, state, cells, twin, verdict, capacity, mark, work, room)
    : insertAll(from, to, 3, order, x, state, cells, twin, verdict, capacity, mark, work, room);
}

// @inline
function insertAll(
  from: i32,
  to: i32,
  d: i32,
  order: Ints,
  x: Doubles,
  state: Ints,
  cells: Ints,
  twin: Ints,
  verdict: Ints,
  capacity: i32,
  mark: Ints,
  work: Ints,
  room: i32,
): i32 {
  const spare = work;
  const walls = work.from(3 * room);
  const table = work.from(7 * room);
  let next = from;
  for (; next < to; next++) {
    const p = order[next];
    const start = locate(d, p, state[LAST], x, cells, twin);
    if (!holds(d, x, cells, start, p)) continue;

    // The cavity is gathered on top of the spare cells. A cell's verdict is twice the last point that was tried, plus 1 if it holds that.
    let end = state[SPARE];
    let wallCount = 0;
    spare[end++] = start;
    verdict[start] = 2 * p + 1;
    for (let k = state[SPARE]; k < end && end < room && wallCount < room - 4; k++) {
      const first = (d + 1) * spare[k];
      for (let side = 0; side <= d; side++) {
        const beyond = twin[first + side];
        let inside = 0;
        if (beyond !== NONE) {
          const t = cellOf(d, beyond);
          if (verdict[t] >> 1 !== p) {
            verdict[t] = 2 * p + i32(holds(d, x, cells, t, p));
            spare[end] = t;
            end += verdict[t] & 1;
          }
          inside = verdict[t] & 1;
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
    if (end >= room || wallCount >= room - 4 || corners * corners > 9 * room || state[COUNT] + wallCount > capacity)
      break;

    // Each new side stands on an edge of the cavity's walls, and its twin on the same edge reversed. In the plane that is
    // a point. In space the cavity's corners are numbered, and each side is entered in a table by its two.
    let count = state[COUNT];
    let numbered = 0;
    for (let w = 0; w < wallCount; w++) {
      const wall = walls.from(4 * w);
      const t = end > 0 ? spare[--end] : count++;
      const first = (d + 1) * t;
      verdict[t] = NONE;
      twin[first] = wall[3];
      if (wall[3] !== NONE) twin[wall[3]] = first;
      wall[3] = first;
      if (d === 2) {
        cells[first] = wall[0];
        cells[first + 1] = wall[1];
        cells[first + 2] = p;
        mark[wall[0]] = first + 2;
        continue;
      }
      cells[first] = p;
      for (let k = 0; k < 3; k++) {
        const i = wall[k];
        const fresh = mark[2 * i] !== p;
        cells[first + 1 + k] = i;
        wall[k] = select<i32>(numbered, mark[2 * i + 1], fresh);
        mark[2 * i] = p;
        mark[2 * i + 1] = wall[k];
        numbered += i32(fresh);
      }
      table[corners * wall[1] + wall[2]] = first + 1;
      table[corners * wall[2] + wall[0]] = first + 2;
      table[corners * wall[0] + wall[1]] = first + 3;
    }
    for (let w = 0; w < wallCount; w++) {
      const wall = walls.from(4 * w);
      const first = wall[3];
      if (d === 2) {
        twin[first + 1] = mark[wall[1]];
        twin[mark[wall[1]]] = first + 1;
      } else {
        twin[first + 1] = table[corners * wall[2] + wall[1]];
        twin[first + 2] = table[corners * wall[0] + wall[2]];
        twin[first + 3] = table[corners * wall[1] + wall[0]];
      }
    }
    state[LAST] = cellOf(d, walls[3]);
    state[COUNT] = count;
    state[SPARE] = end;
  }
  return next;
}

// @inline
function cellOf(d: i32, side: i32): i32 {
  return d === 2 ? i32(u32(side) / 3) : side >> 2;
}

// @inline
function holds(d: i32, x: Doubles, cells: Ints, t: i32, p: i32): bool {
  const own = cells.from((d + 1) * t);
  return d === 2 ? isInCircle(x, own[0], own[1], own[2], p) : isInSphere(x, own[0], own[1], own[2], own[3], p);
}

/** Walks towards a point, which cannot go round in circles in a Delaunay triangulation. */
// @inline
function locate(d: i32, p: i32, start: i32, x: Doubles, cells: Ints, twin: Ints): i32 {
  let t = start;
  for (let side = 0, entered = NONE; side <= d; side++) {
    const first = (d + 1) * t;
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
