// AssemblyScript. The loops of multigrid.ts. For its sweeps a level keeps the part of its matrix under the diagonal, by
// rows and in single precision: each entry is a column and a value. The part above is the same, transposed.
import { Doubles, Floats, Ints } from './arrays';

const NONE = -1;

/** Entries that are zero but for round-off would only cost time. */
const NEGLIGIBLE = 1e-9;

/** The diagonal is that of the rounded entries, so that a row's small sum is kept, and is stored inverted. */
export function keepLowerPart(
  size: i32,
  start: Ints,
  column: Ints,
  A: Doubles,
  lowerStart: Ints,
  lower: Ints,
  inverse: Doubles,
): void {
  const values = changetype<Floats>(lower);
  let end = 0;
  lowerStart[0] = 0;
  for (let i = 0; i < size; i++) {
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
  size: i32,
  start: Ints,
  lower: Ints,
  inverse: Doubles,
  b: Doubles,
  x: Doubles,
  r: Doubles,
): void {
  const values = changetype<Floats>(lower);
  for (let i = 0; i < size; i++) {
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

/** out += the sum of r over each aggregate. */
export function restrict(size: i32, aggregate: Ints, r: Doubles, out: Doubles): void {
  for (let i = 0; i < size; i++) out[aggregate[i]] += r[i];
}

/** x += scale times the value of its aggregate. */
export function prolong(size: i32, aggregate: Ints, scale: f64, coarse: Doubles, x: Doubles): void {
  for (let i = 0; i < size; i++) x[i] += scale * coarse[aggregate[i]];
}

/** A sweep backwards: x = (D + Lᵀ)⁻¹ (b − L x). `r` starts as b, and is used up. */
export function sweepBackwards(size: i32, start: Ints, lower: Ints, inverse: Doubles, x: Doubles, r: Doubles): void {
  const values = changetype<Floats>(lower);
  for (let i = size - 1; i >= 0; i--) {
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
export function subtractProduct(size: i32, start: Ints, column: Ints, A: Doubles, x: Doubles, b: Doubles): void {
  for (let i = 0; i < size; i++) {
    let sum = b[i];
    for (let s = start[i], end = start[i + 1]; s < end; s++) sum -= A[s] * x[column[s]];
    b[i] = sum;
  }
}

/**
 * An unknown whose strong neighbours are all free starts an aggregate with them. The rest join their strongest.
 * A coupling is strong if it is a share `strong` of the strongest in its row. Returns the count.
 */
export function findAggregates(size: i32, start: Ints, column: Ints, A: Doubles, strong: f64, aggregate: Ints): i32 {
  let count = 0;
  for (let i = 0; i < size; i++) aggregate[i] = NONE;
  for (let i = 0; i < size; i++) {
    if (aggregate[i] !== NONE) continue;
    const end = start[i + 1];
    let threshold = 0.0;
    for (let s = start[i] + 1; s < end; s++) threshold = min(threshold, strong * A[s]);
    let s = start[i] + 1;
    while (s < end && (A[s] >= threshold || aggregate[column[s]] === NONE)) s++;
    if (s < end) continue;
    for (s = start[i] + 1; s < end; s++) if (A[s] < threshold) aggregate[column[s]] = count;
    aggregate[i] = count++;
  }
  for (let i = 0; i < size; i++) {
    if (aggregate[i] !== NONE) continue;
    // Those that join late are marked, so that no chain of them forms.
    for (let s = start[i] + 1, strongest = 0.0; s < start[i + 1]; s++) {
      if (A[s] >= strongest || aggregate[column[s]] < 0) continue;
      strongest = A[s];
      aggregate[i] = -2 - aggregate[column[s]];
    }
  }
  for (let i = 0; i < size; i++) if (aggregate[i] < 0) aggregate[i] = -2 - aggregate[i];
  return count;
}

/**
 * Sums the rows and the columns of each aggregate from `from` on. `first` and `members` list its unknowns, and `slotOf`
 * starts as −1. Returns how many it has done before it ran out of `room` for slots.
 */
export function coarsen(
  from: i32,
  to: i32,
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
  room: i32,
): i32 {
  for (let row = from; row < to; row++) {
    const begin = outStart[row];
    let slots = begin;
    for (let k = first[row]; k < first[row + 1]; k++) slots += start[members[k] + 1] - start[members[k]];
    if (slots >= room) return row;
    slots = begin;
    for (let k = first[row]; k < first[row + 1]; k++) {
      // The first entry of the first member is its diagonal, and so opens the aggregate's.
      for (let s = start[members[k]], end = start[members[k] + 1]; s < end; s++) {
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
  return to;
}
