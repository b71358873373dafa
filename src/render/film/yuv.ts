import type { FilmFormat } from './encoder.js';

/** Its number in H.264 and in MP4, as primaries, as a transfer function and as a matrix. */
export const BT709 = 1;

const [RED, BLUE] = [0.2126, 0.0722];
const GREEN = 1 - RED - BLUE;
const LUMA_RANGE = 219 / 255;
const CHROMA_RANGE = 224 / 255;

/** A picture as BT.709's Y′CbCr in the limited range, with chroma for each square of four pixels. */
export class Yuv {
  /** The three planes, one after another. */
  readonly bytes: Uint8Array;
  readonly planes: readonly Uint8Array[];

  constructor(private readonly format: FilmFormat) {
    const quarter = (format.width * format.height) / 4;
    const bytes = new Uint8Array(6 * quarter);
    this.bytes = bytes;
    this.planes = [
      bytes.subarray(0, 4 * quarter),
      bytes.subarray(4 * quarter, 5 * quarter),
      bytes.subarray(5 * quarter),
    ];
  }

  /** `pixels` are red, green, blue and alpha by rows. */
  set(pixels: Uint8Array): void {
    const { width, height } = this.format;
    const [luma, blue, red] = this.planes;
    for (let i = 0, k = 0; i < luma.length; i++, k += 4)
      luma[i] = 16.5 + LUMA_RANGE * (RED * pixels[k] + GREEN * pixels[k + 1] + BLUE * pixels[k + 2]);
    const below = 4 * width;
    const meanAt = (k: number): number => (pixels[k] + pixels[k + 4] + pixels[k + below] + pixels[k + below + 4]) / 4;
    for (let y = 0, i = 0; y < height; y += 2) {
      for (let k = y * below; k < (y + 1) * below; k += 8, i++) {
        const r = meanAt(k);
        const b = meanAt(k + 2);
        const grey = RED * r + GREEN * meanAt(k + 1) + BLUE * b;
        blue[i] = 128.5 + (CHROMA_RANGE / (2 * (1 - BLUE))) * (b - grey);
        red[i] = 128.5 + (CHROMA_RANGE / (2 * (1 - RED))) * (r - grey);
      }
    }
  }
}
