/** Gathers the bits of one unit (a NAL unit) of an H.264 stream. */
export class Bits {
  private bytes = new Uint8Array(256);
  private length = 0;
  /** The lowest `waiting` bits of this are not yet a whole byte. */
  private pending = 0;
  private waiting = 0;

  constructor(type: number) {
    // Every unit is marked as one that later pictures need.
    this.put(8, 0x60 | type);
  }

  /** Up to 24 bits. */
  put(count: number, value: number): this {
    this.pending = (this.pending << count) | value;
    for (this.waiting += count; this.waiting >= 8; this.waiting -= 8)
      this.add((this.pending >>> (this.waiting - 8)) & 255);
    return this;
  }

  /** In Exp-Golomb code. */
  unsigned(value: number): this {
    const zeros = 31 - Math.clz32(value + 1);
    return this.put(zeros, 0).put(zeros + 1, value + 1);
  }

  signed(value: number): this {
    return this.unsigned(value > 0 ? 2 * value - 1 : -2 * value);
  }

  finish(): Uint8Array {
    this.put(1, 1).put((8 - this.waiting) % 8, 0);
    return this.bytes.subarray(0, this.length);
  }

  private add(byte: number): void {
    if (this.length + 2 > this.bytes.length) {
      const longer = new Uint8Array(2 * this.bytes.length);
      longer.set(this.bytes);
      this.bytes = longer;
    }
    const { bytes, length } = this;
    // A 3 keeps these bytes from looking like the start of another unit.
    if (byte <= 3 && length > 1 && bytes[length - 1] === 0 && bytes[length - 2] === 0) bytes[this.length++] = 3;
    bytes[this.length++] = byte;
  }
}
