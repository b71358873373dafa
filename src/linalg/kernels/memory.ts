// AssemblyScript. The factorisation has a memory to itself, which it hands out anew for each matrix.
import { Doubles, Ints } from './arrays';

const PAGE_BITS = 16;
let used: u64 = 0;
let capacity: u64 = 0;

/** Frees every array. */
export function reset(): void {
  used = __heap_base;
}

function useUpTo(end: u64): void {
  used = end;
  if (end < capacity) return;
  const pages = (end >> PAGE_BITS) as i32;
  if (memory.grow(pages + (pages >> 3) + 1 - memory.size()) < 0) unreachable();
  capacity = (memory.size() as u64) << PAGE_BITS;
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

export function ints(length: i32): Ints {
  return changetype<Ints>(allocate((length as u64) << 2));
}

export function doubles(length: i32): Doubles {
  return changetype<Doubles>(allocate((length as u64) << 3));
}
