// Lists of numbers as bytes. Each is its length, its step, and then the differences between its values in whole steps,
// at seven bits a byte. A spike of any height is kept.
import { grown } from '../linalg/buffers.js';

/** A step is a power of two, and is stored as its exponent. */
function exponentFor(step: number): number {
  return step > 0 ? Math.max(-200, Math.floor(Math.log2(step))) : 0;
}

export class Writer {
  private bytes = new Uint8Array(1 << 16);
  private length = 0;

  whole(value: number): void {
    // No number needs more than 147 bytes.
    if (this.length + 147 > this.bytes.length) this.bytes = grown(this.bytes, 2 * this.length);
    let rest = value < 0 ? -2 * value - 1 : 2 * value;
    while (rest >= 128) {
      const higher = Math.floor(rest / 128);
      this.bytes[this.length++] = 128 + (rest - 128 * higher);
      rest = higher;
    }
    this.bytes[this.length++] = rest;
  }

  list(values: Float64Array, step: number, stride: number): void {
    const exponent = exponentFor(step);
    const scale = 2 ** -exponent;
    this.whole(values.length);
    this.whole(exponent);
    for (let k = 0; k < values.length; k++)
      this.whole(Math.floor(scale * values[k] + 0.5) - (k < stride ? 0 : Math.floor(scale * values[k - stride] + 0.5)));
  }

  indices(values: Int32Array): void {
    this.list(new Float64Array(values), 1, 1);
  }

  get written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}

export class Reader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get hasMore(): boolean {
    return this.at < this.bytes.length;
  }

  whole(): number {
    const { bytes } = this;
    let [value, weight] = [0, 1];
    for (; bytes[this.at] >= 128; weight *= 128) value += weight * (bytes[this.at++] - 128);
    value += weight * bytes[this.at++];
    return value % 2 === 1 ? -(value + 1) / 2 : value / 2;
  }

  list(stride: number): Float64Array {
    const values = new Float64Array(this.whole());
    const step = 2 ** this.whole();
    for (let k = 0; k < values.length; k++) values[k] = this.whole() + (k < stride ? 0 : values[k - stride]);
    return values.map((value) => value * step);
  }

  indices(): Int32Array {
    return new Int32Array(this.list(1));
  }
}
