export type NumberArray = Float64Array | Int32Array | Uint8Array;

export type TypedArray = NumberArray | Float32Array | Uint16Array;

export interface ArrayKind<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): T;
  new (buffer: never, byteOffset: number, length: number): T;
}

/** Hands out arrays from a memory of its own. */
export interface Allocator {
  allocate<T extends TypedArray>(Kind: ArrayKind<T>, length: number): T;
  release(array: TypedArray): void;
}

/** Spare room on each growth, so that a slowly growing mesh reallocates rarely: less from a length at which it costs much. */
const HEADROOM = { small: 1.25, large: 1.05, from: 200_000 };

const allocators = new WeakMap<ArrayBufferLike, Allocator>();

export function belongsTo(buffer: ArrayBufferLike, allocator: Allocator): void {
  allocators.set(buffer, allocator);
}

/** Returns `array` if it holds `length` items, or else a longer copy of it from the same memory, which takes its place. */
export function grown<T extends TypedArray>(array: T, length: number): T {
  return array.length >= length
    ? array
    : longer(array, Math.ceil(HEADROOM[length < HEADROOM.from ? 'small' : 'large'] * length) + 16);
}

function longer<T extends TypedArray>(array: T, length: number): T {
  const Kind = array.constructor as ArrayKind<T>;
  const allocator = allocators.get(array.buffer);
  const copy = allocator?.allocate(Kind, length) ?? new Kind(length);
  copy.set(array);
  allocator?.release(array);
  return copy;
}

/** Like `grown`, with the first `length` items set to `value`. */
export function filled<T extends TypedArray>(array: T, length: number, value = 0): T {
  const result = grown(array, length);
  result.fill(value, 0, length);
  return result;
}

export function dot(a: Float64Array, b: Float64Array, length: number): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += a[i] * b[i];
  return sum;
}

/** Turns the counts in `start[1..rows]` into the offset at which each row begins. */
export function accumulate(start: Int32Array, rows: number): void {
  for (let row = 0; row < rows; row++) start[row + 1] += start[row];
}
