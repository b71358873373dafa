import type { Bits } from './bits.js';
import { CHROMA_MEANS, writeLevels } from './levels.js';
import { quantise, quantiseMeans, restore } from './transform.js';

/** The column and the row of each 4 × 4 block of a macroblock, in the order in which they are sent. */
const ACROSS = [0, 1, 0, 1, 2, 3, 2, 3, 0, 1, 0, 1, 2, 3, 2, 3];
const DOWN = [0, 0, 1, 1, 0, 0, 1, 1, 2, 2, 3, 3, 2, 2, 3, 3];
/** Rounding levels down more often than up saves more bits than it costs. */
const ROUNDING = { intra: 1 / 3, inter: 1 / 6 };

/** The luma or one chroma of a picture. A macroblock is first predicted in `shown`, and then corrected there. */
export class Plane {
  wanted: Uint8ClampedArray;
  /** As a decoder has it. */
  shown: Uint8ClampedArray;
  wantedBefore: Uint8ClampedArray;
  shownBefore: Uint8ClampedArray;
  /** The first sample of the macroblock in hand, and its index. */
  x = 0;
  y = 0;
  at = 0;
  private readonly blocks: number;
  private readonly levels = new Int32Array(256);
  private readonly means: Int32Array;
  private readonly meanLevels: Int32Array;
  private meansApart = false;
  /** The number of levels that were sent for each block of the picture. */
  private readonly counts: Uint8Array;

  /** `size` is the side of a macroblock. */
  constructor(
    readonly width: number,
    readonly height: number,
    readonly size: 8 | 16,
  ) {
    [this.wanted, this.shown, this.wantedBefore, this.shownBefore] = [0, 1, 2, 3].map(
      () => new Uint8ClampedArray(width * height),
    );
    this.blocks = (size / 4) ** 2;
    this.means = new Int32Array(this.blocks);
    this.meanLevels = new Int32Array(this.blocks);
    this.counts = new Uint8Array((width * height) / 16);
  }

  /** Begins a picture, whose last column and row are repeated to fill the macroblocks. */
  begin(samples: Uint8Array, width: number): void {
    [this.wanted, this.wantedBefore] = [this.wantedBefore, this.wanted];
    [this.shown, this.shownBefore] = [this.shownBefore, this.shown];
    for (let y = 0; y < this.height; y++) {
      const from = Math.min(y * width, samples.length - width);
      this.wanted.set(samples.subarray(from, from + width), y * this.width);
      this.wanted.fill(samples[from + width - 1], y * this.width + width, (y + 1) * this.width);
    }
    this.shown.set(this.shownBefore);
    this.counts.fill(0);
  }

  moveTo(column: number, row: number): void {
    this.x = column * this.size;
    this.y = row * this.size;
    this.at = this.y * this.width + this.x;
  }

  /** The sum of the differences between the macroblock and some samples that lie `shift` further on, as far as `enough`. */
  distanceTo(samples: Uint8ClampedArray, shift = 0, enough = Infinity): number {
    const { wanted, size, width } = this;
    let sum = 0;
    for (let row = 0, at = this.at; row < size && sum < enough; row++, at += width)
      for (let i = at; i < at + size; i++) sum += Math.abs(wanted[i] - samples[i + shift]);
    return sum;
  }

  /** Corrects the prediction. Returns a bit for each group of four blocks that has levels. */
  correct(intra: boolean): number {
    const { levels, means, blocks, size } = this;
    const rounding = intra ? ROUNDING.intra : ROUNDING.inter;
    const meanOf = (block: number): number => (DOWN[block] * size) / 4 + ACROSS[block];
    const startOf = (block: number): number => this.at + 4 * (DOWN[block] * this.width + ACROSS[block]);
    this.meansApart = intra || size === 8;
    for (let b = 0; b < blocks; b++) means[meanOf(b)] = quantise(this, startOf(b), rounding, levels, 16 * b);
    if (this.meansApart) quantiseMeans(means, rounding, this.meanLevels);
    let groups = 0;
    for (let b = 0; b < blocks; b++) {
      let any = 0;
      for (let k = Number(this.meansApart); k < 16; k++) any |= levels[16 * b + k];
      if (any) groups |= 1 << (b >> 2);
      const mean = this.meansApart ? means[meanOf(b)] : undefined;
      if (any || mean) restore(this, startOf(b), levels, 16 * b, mean);
    }
    return groups;
  }

  get hasMeans(): boolean {
    return this.meanLevels.some((level) => level !== 0);
  }

  writeMeans(bits: Bits): void {
    const context = this.size === 8 ? CHROMA_MEANS : this.contextAt(this.x / 4, this.y / 4);
    writeLevels(bits, this.meanLevels, 0, this.blocks, context);
  }

  writeBlocks(bits: Bits, groups: number): void {
    for (let b = 0; b < this.blocks; b++) {
      if (!(groups & (1 << (b >> 2)))) continue;
      const [x, y] = [this.x / 4 + ACROSS[b], this.y / 4 + DOWN[b]];
      const count = writeLevels(bits, this.levels, 16 * b + Number(this.meansApart), 16 * b + 16, this.contextAt(x, y));
      this.counts[(y * this.width) / 4 + x] = count;
    }
  }

  private contextAt(x: number, y: number): number {
    const at = (y * this.width) / 4 + x;
    const left = x > 0 ? this.counts[at - 1] : 0;
    const above = y > 0 ? this.counts[at - this.width / 4] : 0;
    return x > 0 && y > 0 ? (left + above + 1) >> 1 : left + above;
  }
}
