// An encoder for H.264's Constrained Baseline profile, which every player takes. It predicts whole macroblocks only.
import type { FilmFormat } from '../encoder.js';
import type { Yuv } from '../yuv.js';
import type { Bits } from './bits.js';
import { beginSlice, macroblocksIn } from './headers.js';
import { predictIntra } from './intra.js';
import { isSame, predictShifted, type Shift, Shifts, STILL, searchMotion } from './motion.js';
import { Plane } from './plane.js';

/** A player can begin at every such picture. */
export const KEY_EVERY = 100;
/** What an intra macroblock's longer header is worth, as a distance. */
const COST_OF_INTRA = 32;
/** The patterns of an inter macroblock, in the order of their codes. */
const PATTERNS = [
  0, 16, 1, 2, 4, 8, 32, 3, 5, 10, 12, 15, 47, 7, 11, 13, 14, 6, 9, 31, 35, 37, 42, 44, 33, 34, 36, 40, 39, 43, 45, 46,
  17, 18, 20, 24, 19, 21, 26, 28, 23, 27, 29, 30, 22, 25, 38, 41,
];
/** How much of the chroma's correction is sent. */
const CHROMA = { none: 0, means: 1, all: 2 };
const ALL_GROUPS = 15;
/** The number of the first intra type of macroblock that is used. */
const FIRST_INTRA = { key: 1, predicted: 6 };

export class PictureEncoder {
  private readonly luma: Plane;
  private readonly chromas: readonly Plane[];
  private readonly planes: readonly Plane[];
  private pictures = 0;
  /** Macroblocks since the last that was written. */
  private skipped = 0;

  constructor(private readonly format: FilmFormat) {
    const [columns, rows] = [format.width, format.height].map(macroblocksIn);
    this.planes = ([16, 8, 8] as const).map((size) => new Plane(size * columns, size * rows, size));
    [this.luma, ...this.chromas] = this.planes;
  }

  /** The unit for the next picture. */
  encode(picture: Yuv): Uint8Array {
    const { planes, luma } = this;
    for (const [k, plane] of planes.entries()) plane.begin(picture.planes[k], (this.format.width * plane.size) / 16);
    const sinceKey = this.pictures % KEY_EVERY;
    const bits = beginSlice(Math.floor(this.pictures++ / KEY_EVERY), sinceKey);
    const shifts = new Shifts(luma.width / 16);
    for (let row = 0; row < luma.height / 16; row++) {
      for (let column = 0; column < luma.width / 16; column++) {
        for (const plane of planes) plane.moveTo(column, row);
        if (sinceKey === 0) this.writeIntra(bits, FIRST_INTRA.key, predictIntra([luma]).mode);
        else shifts.add(this.writePredicted(bits, shifts));
      }
    }
    if (this.skipped > 0) this.endSkipping(bits);
    return bits.finish();
  }

  private writePredicted(bits: Bits, shifts: Shifts): Shift | undefined {
    const { planes, luma } = this;
    // Most of a frame does not change, and is shown as it was.
    if (planes.every((plane) => plane.distanceTo(plane.wantedBefore, 0, 1) === 0))
      return this.writeInter(bits, shifts, STILL, 0, CHROMA.none);
    const { shift, distance } = searchMotion(luma, shifts.guess);
    const intra = distance > COST_OF_INTRA ? predictIntra([luma]) : undefined;
    if (intra && intra.distance + COST_OF_INTRA < distance) {
      this.endSkipping(bits);
      this.writeIntra(bits, FIRST_INTRA.predicted, intra.mode);
      return undefined;
    }
    for (const plane of planes) predictShifted(plane, shift);
    return this.writeInter(bits, shifts, shift, luma.correct(false), this.correctChromas(false));
  }

  private writeInter(bits: Bits, shifts: Shifts, shift: Shift, groups: number, chroma: number): Shift {
    const pattern = groups + 16 * chroma;
    if (pattern === 0 && isSame(shift, shifts.ofSkipped)) {
      this.skipped++;
      return shift;
    }
    const { guess } = shifts;
    this.endSkipping(bits);
    bits.unsigned(0); // One shift for the whole macroblock, in quarters of a pixel.
    for (const axis of [0, 1]) bits.signed(4 * (shift[axis] - guess[axis]));
    bits.unsigned(PATTERNS.indexOf(pattern));
    if (pattern > 0) bits.signed(0); // The same quantiser.
    this.luma.writeBlocks(bits, groups);
    this.writeChromas(bits, chroma);
    return shift;
  }

  /** The luma has been predicted in that `mode`. */
  private writeIntra(bits: Bits, firstType: number, mode: number): void {
    const { luma } = this;
    const chromaMode = predictIntra(this.chromas).mode;
    const hasLevels = luma.correct(true) !== 0;
    const chroma = this.correctChromas(true);
    bits.unsigned(firstType + mode + 4 * chroma + 12 * Number(hasLevels));
    bits.unsigned(chromaMode).signed(0);
    luma.writeMeans(bits);
    if (hasLevels) luma.writeBlocks(bits, ALL_GROUPS);
    this.writeChromas(bits, chroma);
  }

  private correctChromas(intra: boolean): number {
    const { chromas } = this;
    if (chromas[0].correct(intra) | chromas[1].correct(intra)) return CHROMA.all;
    return chromas.some((plane) => plane.hasMeans) ? CHROMA.means : CHROMA.none;
  }

  private writeChromas(bits: Bits, chroma: number): void {
    if (chroma >= CHROMA.means) for (const plane of this.chromas) plane.writeMeans(bits);
    if (chroma === CHROMA.all) for (const plane of this.chromas) plane.writeBlocks(bits, ALL_GROUPS);
  }

  private endSkipping(bits: Bits): void {
    bits.unsigned(this.skipped);
    this.skipped = 0;
  }
}
