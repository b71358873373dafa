// AssemblyScript. The loops of multigrid.ts. For its sweeps a level keeps the part of its matrix under the diagonal, by
// rows and in single precision: each entry is a column and a value. The part above is the same, transposed.
import { Bytes, Doubles, Floats, Ints } from './arrays';
import { lesser } from './numbers';
import { task } from './thread';

const NONE = -1;

/** Entries that are zero but for round-off would only cost time. */
const NEGLIGIBLE = 1e-9;

/**
 * The diagonal is that of the rounded entries, so that a row's small sum is kept, and is stored inverted. Each task's
 * entries lie apart, so `lowerStart` has an item more for each. Those of rows from `firstSeam` on may be all that they have.
 */
export function keepLowerPart(
  from: i32,
  to: i32,
  firstSeam: i32,
  start: Ints,
  column: Ints,
  A: Doubles,
  starts: Ints,
  lower: Ints,
  inverse: Doubles,
): void {
  const values = changetype<Floats>(lower);
  const lowerStart = starts.from(task());
  let end = start[from] + max(0, start[from] - start[firstSeam]) + 2 * task();
  lowerStart[from] = end;
  for (let i = from; i < to; i++) {
    let diagonal = A[start[i]];
    for (let s = start[i] + 1, last = start[i + 1]; s < last; s++) {
      lower[end] = column[s];
      values[end + 1] = A[s];
      diagonal += A[s] - values[end + 1];
      end += 2 * (i32(column[s] < i) & i32(abs(A[s]) > NEGLIGIBLE * A[start[i]]));
    }
    inverse[i] = 1 / diagonal;
    lowerStart[i + 1] = end;
  }
}

/** From zero, a Gauss-Seidel sweep forwards: x = (D + L)⁻¹ b. It leaves the residual r = −Lᵀx. */
export function sweepForwards(
  from: i32,
  to: i32,
  starts: Ints,
  lower: Ints,
  inverse: Doubles,
  b: Doubles,
  x: Doubles,
  r: Doubles,
): void {
  const values = changetype<Floats>(lower);
  const start = starts.from(task());
  for (let i = from; i < to; i++) {
    const end = start[i + 1];
    let sum = b[i];
    for (let s = start[i]; s < end; s += 2) sum -= values[s + 1] * x[lower[s]];
    const own = sum * inverse[i];
    x[i] = own;
    r[i] = 0;
    for (let s = start[i]; s < end; s += 2) {
      const target = r.from(lower[s]);
      target[0] -= values[s + 1] * own;
    }
  }
}

/** out = the sum of r over each aggregate. */
export function restrict(from: i32, to: i32, first: Ints, members: Ints, r: Doubles, out: Doubles): void {
  for (let row = from; row < to; row++) {
    let sum = 0.0;
    for (let k = first[row], end = first[row + 1]; k < end; k++) sum += r[members[k]];
    out[row] = sum;
  }
}

/** x += scale times the value of its aggregate. Also sets r to b, for the sweep back. */
export function prolong(
  from: i32,
  to: i32,
  aggregate: Ints,
  scale: f64,
  coarse: Doubles,
  x: Doubles,
  b: Doubles,
  r: Doubles,
): void {
  for (let i = from; i < to; i++) {
    x[i] += scale * coarse[aggregate[i]];
    r[i] = b[i];
  }
}

/** A sweep backwards: x = (D + Lᵀ)⁻¹ (b − L x). `r` starts as b, and is used up. */
export function sweepBackwards(
  from: i32,
  to: i32,
  starts: Ints,
  lower: Ints,
  inverse: Doubles,
  x: Doubles,
  r: Doubles,
): void {
  const values = changetype<Floats>(lower);
  const start = starts.from(task());
  for (let i = to - 1; i >= from; i--) {
    const end = start[i + 1];
    let sum = r[i];
    for (let s = start[i]; s < end; s += 2) sum -= values[s + 1] * x[lower[s]];
    const own = sum * inverse[i];
    x[i] = own;
    for (let s = start[i]; s < end; s += 2) {
      const target = r.from(lower[s]);
      target[0] -= values[s + 1] * own;
    }
  }
}

/** b −= A x */
export function subtractProduct(
  from: i32,
  to: i32,
  start: Ints,
  column: Ints,
  A: Doubles,
  x: Doubles,
  b: Doubles,
): void {
  for (let i = from; i < to; i++) {
    let sum = b[i];
    for (let s = start[i], end = start[i + 1]; s < end; s++) sum -= A[s] * x[column[s]];
    b[i] = sum;
  }
}

/**
 * An unknown whose strong neighbours in its own part of space are all free becomes the `root` of an aggregate with them.
 * A coupling is strong if it is a share `strong` of the strongest in its row. `root` starts as −1. Returns how many it made.
 */
export function findRoots(
  from: i32,
  to: i32,
  start: Ints,
  column: Ints,
  A: Doubles,
  part: Bytes,
  strong: f64,
  root: Ints,
): i32 {
  let count = 0;
  for (let i = from; i < to; i++) {
    if (root[i] !== NONE) continue;
    const end = start[i + 1];
    let threshold = 0.0;
    for (let s = start[i] + 1; s < end; s++) threshold = lesser(threshold, strong * A[s]);
    let s = start[i] + 1;
    while (s < end && (root[column[s]] === NONE || A[s] >= threshold || part[column[s]] !== part[i])) s++;
    if (s < end) continue;
    for (s = start[i] + 1; s < end; s++) if (A[s] < threshold && part[column[s]] === part[i]) root[column[s]] = i;
    root[i] = i;
    count++;
  }
  return count;
}

/** Writes each unknown's root, or else that of its strongest neighbour that has one. */
export function joinRoots(
  from: i32,
  to: i32,
  start: Ints,
  column: Ints,
  A: Doubles,
  part: Bytes,
  root: Ints,
  out: Ints,
): void {
  for (let i = from; i < to; i++) {
    let joined = root[i];
    let strongest = 0.0;
    for (let s = start[i] + 1, end = joined === NONE ? start[i + 1] : 0; s < end; s++) {
      const j = column[s];
      const better = i32(A[s] < strongest) & i32(root[j] !== NONE) & i32(part[j] === part[i]);
      joined = select<i32>(root[j], joined, better);
      strongest = lesser(strongest, A[s] * f64(better));
    }
    out[i] = joined;
  }
}

/** Replaces the roots by numbers, in the order of each aggregate's last unknown, whose task it thus inherits. `number` starts as −1. */
export function numberAggregates(size: i32, count: i32, aggregate: Ints, number: Ints): void {
  for (let i = size - 1, next = count - 1; i >= 0; i--) {
    const fresh = number[aggregate[i]] === NONE;
    const own = select<i32>(next, number[aggregate[i]], fresh);
    number[aggregate[i]] = own;
    aggregate[i] = own;
    next -= i32(fresh);
  }
}

/** Sums the rows and the columns of each aggregate, as `Pattern.fill` asks. `first` and `members` list its unknowns, and `slotOf` starts as −1. */
export function coarsen(
  from: i32,
  to: i32,
  perRow: i32,
  slack: i32,
  start: Ints,
  column: Ints,
  A: Doubles,
  aggregate: Ints,
  first: Ints,
  members: Ints,
  slotOf: Ints,
  outStart: Ints,
  outColumn: Ints,
  out: Doubles,
): i32 {
  const room = perRow * to + slack * (task() + 1);
  for (let row = from, slots = perRow * from + slack * task(); row < to; row++) {
    const begin = slots;
    for (let k = first[row]; k < first[row + 1]; k++) {
      const end = start[members[k] + 1];
      if (slots + end - start[members[k]] >= room) return 1;
      // The first entry of the first member is its diagonal, and so opens the aggregate's.
      for (let s = start[members[k]]; s < end; s++) {
        const other = aggregate[column[s]];
        const fresh = slotOf[other] < begin;
        const slot = select<i32>(slots, slotOf[other], fresh);
        out[slots] = 0;
        outColumn[slot] = other;
        out[slot] += A[s];
        slotOf[other] = slot;
        slots += i32(fresh);
      }
    }
    outStart[row + 1] = slots;
  }
  return 0;
}
