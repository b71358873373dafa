// What a decoder is told of the film, and of each picture, before its macroblocks.
import type { FilmFormat } from '../encoder.js';
import { BT709 } from '../yuv.js';
import { Bits } from './bits.js';
import { QUANTISER } from './transform.js';

const UNIT = { picture: 1, keyPicture: 5, sequenceParameters: 7, pictureParameters: 8 };
const SLICE = { predicted: 5, intra: 7 };
const CONSTRAINED_BASELINE = 0x42c0;
/** Ten times the level, and the macroblocks that it allows in a picture and in a second. */
const LEVELS = [
  [31, 3600, 108_000],
  [40, 8192, 245_760],
  [42, 8704, 522_240],
  [51, 36_864, 983_040],
  [52, 36_864, 2_073_600],
  [60, 139_264, 4_177_920],
];
const HIGHEST_LEVEL = 62;
const FRAME_NUMBER_BITS = 4;

export const macroblocksIn = (pixels: number): number => Math.ceil(pixels / 16);

function levelFor(columns: number, rows: number, fps: number): number {
  const size = Math.max(columns * rows, Math.max(columns, rows) ** 2 / 8);
  return LEVELS.find(([, each, rate]) => size <= each && columns * rows * fps <= rate)?.[0] ?? HIGHEST_LEVEL;
}

export function sequenceParameters({ width, height, fps }: FilmFormat): Uint8Array {
  const [columns, rows] = [width, height].map(macroblocksIn);
  const bits = new Bits(UNIT.sequenceParameters);
  bits.put(16, CONSTRAINED_BASELINE).put(8, levelFor(columns, rows, fps));
  bits.unsigned(0); // Its id.
  bits.unsigned(FRAME_NUMBER_BITS - 4);
  bits.unsigned(2); // Pictures are shown in the order in which they come.
  bits.unsigned(1).put(1, 0); // Each refers to one other, and none is left out.
  bits.unsigned(columns - 1).unsigned(rows - 1);
  bits.put(3, 0b111); // They are progressive, and cropped by so many pairs of pixels:
  for (const spare of [0, 16 * columns - width, 0, 16 * rows - height]) bits.unsigned(spare / 2);

  bits.put(1, 1); // What follows is for the display.
  bits.put(1, 1).put(8, 1).put(1, 0); // Square pixels, and no overscan.
  bits.put(1, 1).put(3, 5).put(1, 0); // A signal of no broadcast format, in the limited range.
  bits.put(1, 1).put(8, BT709).put(8, BT709).put(8, BT709); // Its primaries, transfer and matrix.
  bits.put(1, 1).unsigned(1).unsigned(1); // Chroma lies in the middle of its four pixels.
  bits.put(4, 0); // The container has the timing.
  bits.put(2, 0b11).unsigned(0).unsigned(0).unsigned(9).unsigned(9); // No limit on sizes, and shifts under 128 pixels.
  bits.unsigned(0).unsigned(1); // A picture can be shown at once.
  return bits.finish();
}

export function pictureParameters(): Uint8Array {
  const bits = new Bits(UNIT.pictureParameters);
  bits.unsigned(0).unsigned(0); // Its id, and that of the sequence's.
  bits.put(2, 0).unsigned(0); // CAVLC, no fields, and one group of slices.
  bits.unsigned(0).unsigned(0).put(3, 0); // One reference, with no weights.
  bits.signed(QUANTISER - 26);
  bits.signed(0).signed(0); // Chroma has the same quantiser.
  bits.put(3, 0b100); // A slice says whether it is deblocked.
  return bits.finish();
}

/** Begins the one slice of a picture, which comes `sinceKey` pictures after the key picture of that number. */
export function beginSlice(key: number, sinceKey: number): Bits {
  const isKey = sinceKey === 0;
  const bits = new Bits(isKey ? UNIT.keyPicture : UNIT.picture);
  bits.unsigned(0); // Its first macroblock.
  bits.unsigned(isKey ? SLICE.intra : SLICE.predicted).unsigned(0);
  bits.put(FRAME_NUMBER_BITS, sinceKey % 2 ** FRAME_NUMBER_BITS);
  // Either way, references are kept in the default manner.
  if (isKey) bits.unsigned(key % 2).put(2, 0);
  else bits.put(3, 0);
  return bits.signed(0).unsigned(1); // The same quantiser, and no deblocking, which would do little at so fine a one.
}
