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

@unmanaged
export class Floats {
  @operator('[]') @inline get(i: i32): f64 {
    return load<f32>(changetype<usize>(this) + ((i as usize) << 2)) as f64;
  }
  @operator('[]=') @inline set(i: i32, value: f64): void {
    store<f32>(changetype<usize>(this) + ((i as usize) << 2), value as f32);
  }
}

@unmanaged
export class Shorts {
  @operator('[]') @inline get(i: i32): i32 {
    return load<u16>(changetype<usize>(this) + ((i as usize) << 1)) as i32;
  }
  @operator('[]=') @inline set(i: i32, value: i32): void {
    store<u16>(changetype<usize>(this) + ((i as usize) << 1), value as u16);
  }
}

@unmanaged
export class Bytes {
  @operator('[]') @inline get(i: i32): i32 {
    return load<u8>(changetype<usize>(this) + (i as usize)) as i32;
  }
  @operator('[]=') @inline set(i: i32, value: i32): void {
    store<u8>(changetype<usize>(this) + (i as usize), value as u8);
  }
}
