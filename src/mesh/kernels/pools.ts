// AssemblyScript. The loops of pools.ts.
import { Doubles, Ints } from '../../linalg/kernels/arrays';

/** V exp(compression), to second order, less the air. */
// @inline
function contentOf(i: i32, V: Doubles, compression: Doubles, air: Doubles): f64 {
  return V[i] * (1 + compression[i] * (1 + compression[i] / 2)) - air[i];
}

/** Adds each particle's content to what its pool holds, and its volume to the pool's. */
export function sumPools(
  count: i32,
  pool: Ints,
  V: Doubles,
  compression: Doubles,
  air: Doubles,
  held: Doubles,
  volume: Doubles,
): void {
  for (let i = 0; i < count; ) {
    const own = pool[i];
    let content = 0.0;
    let sum = 0.0;
    for (; i < count && pool[i] === own; i++) {
      content += contentOf(i, V, compression, air);
      sum += V[i];
    }
    held[own] += content;
    volume[own] += sum;
  }
}

/** Gives each particle its `next` pool, and adds to that its share of the `debt` of its last, which is for a unit of volume. */
export function handOnDebts(count: i32, pool: Ints, next: Ints, V: Doubles, debt: Doubles, out: Doubles): void {
  for (let i = 0; i < count; ) {
    const own = next[i];
    let sum = 0.0;
    for (; i < count && next[i] === own; i++) {
      sum += debt[pool[i]] * V[i];
      pool[i] = own;
    }
    out[own] += sum;
  }
}

/** Numbers the sets of particles that edges join, in the order of their lowest. Returns how many there are. */
export function findComponents(count: i32, start: Ints, column: Ints, label: Ints, queue: Ints): i32 {
  let found = 0;
  for (let i = 0; i < count; i++) label[i] = -1;
  for (let lowest = 0, next = 0, end = 0; lowest < count; lowest++) {
    if (label[lowest] >= 0) continue;
    label[lowest] = found;
    for (queue[end++] = lowest; next < end; next++) {
      for (let s = start[queue[next]] + 1, last = start[queue[next] + 1]; s < last; s++) {
        const j = column[s];
        queue[end] = j;
        end += i32(label[j] < 0);
        label[j] = found;
      }
    }
    found++;
  }
  return found;
}
