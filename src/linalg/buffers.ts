export type NumberArray = Float64Array | Int32Array | Uint8Array;

/** Spare room on each growth, so that a slowly growing mesh reallocates rarely. */
const HEADROOM = 1.25;

/** Returns `array` if it holds `length` items, or else a longer copy of it. */
export function grown<T extends NumberArray | Uint16Array>(array: T, length: number): T {
  if (array.length >= length) return array;
  const Kind = array.constructor as new (length: number) => T;
  const longer = new Kind(Math.ceil(HEADROOM * length) + 16);
  longer.set(array);
  return longer;
}

/** Like `grown`, with the first `length` items set to `value`. */
export function filled<T extends NumberArray>(array: T, length: number, value = 0): T {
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
