// AssemblyScript. Arrays are bare addresses in the module's memory, with no bounds checks.

@unmanaged
export class Ints {
  @operator('[]') @inline get(i: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((i as usize) << 2));
  }
  @operator('[]=') @inline set(i: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((i as usize) << 2), value);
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
}

const PAGE_BITS = 16;
let used: u64 = 0;

/** Frees every array. */
export function reset(): void {
  used = __heap_base;
}

function allocate(bytes: u64): usize {
  const address = (used + 15) & ~15;
  used = address + bytes;
  const missing = ((used >> PAGE_BITS) as i32) + 1 - memory.size();
  if (missing > 0 && memory.grow(missing) < 0) unreachable();
  return address as usize;
}

export function ints(length: i32): Ints {
  return changetype<Ints>(allocate((length as u64) << 2));
}

export function doubles(length: i32): Doubles {
  return changetype<Doubles>(allocate((length as u64) << 3));
}
