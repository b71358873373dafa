// AssemblyScript. The factorisation has a memory to itself, which it hands out anew for each matrix.
import { Doubles, Ints } from './arrays';

/** Grows the memory to hold so many bytes, and returns how many it holds. It throws if it cannot. */
declare function growTo(bytes: f64): f64;

let used: u64 = 0;
let capacity: u64 = 0;

/** Frees every array. */
export function reset(): void {
  used = __heap_base;
}

function useUpTo(end: u64): void {
  used = end;
  if (end >= capacity) capacity = growTo((end + 1) as f64) as u64;
}

function allocate(bytes: u64): usize {
  const address = (used + 15) & ~15;
  useUpTo(address + bytes);
  return address as usize;
}

/** Lengthens the array that was allocated last. */
export function extendInts(count: i32): void {
  useUpTo(used + ((count as u64) << 2));
}

/** Makes sure that one more array would fit. */
export function expectDoubles(length: i32): void {
  const before = used;
  doubles(length);
  used = before;
}

export function ints(length: i32): Ints {
  return changetype<Ints>(allocate((length as u64) << 2));
}

/** The length of a huge factor may have overflowed its sign. */
export function doubles(length: i32): Doubles {
  return changetype<Doubles>(allocate((length as u32 as u64) << 3));
}
