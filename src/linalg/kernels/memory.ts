// AssemblyScript. Arrays are bare addresses in the module's memory, with no bounds checks.

@unmanaged
export class Ints {
  @operator('[]') @inline get(i: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((i as usize) << 2));
  }
  @operator('[]=') @inline set(i: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((i as usize) << 2), value);
  }
  /** The same array, starting at item i. */
  @inline from(i: i32): Ints {
    return changetype<Ints>(changetype<usize>(this) + ((i as usize) << 2));
  }
}

@unmanaged
export class Doubles {
  @operator('[]') @inline get(i: i32): f64 {
    return load<f64>(changetype<usize>(this) + ((i as usize) << 3));
  }
  @operator('[]=') @inline set(i: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + ((i as usize) << 3), value);
  }
  /** The same array, starting at item i. */
  @inline from(i: i32): Doubles {
    return changetype<Doubles>(changetype<usize>(this) + ((i as usize) << 3));
  }
  /** Items i and i + 1. */
  @inline pair(i: i32): v128 {
    return v128.load(changetype<usize>(this.from(i)));
  }
  @inline setPair(i: i32, value: v128): void {
    v128.store(changetype<usize>(this.from(i)), value);
  }
  @inline clear(length: i32): void {
    memory.fill(changetype<usize>(this), 0, (length as usize) << 3);
  }
}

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
