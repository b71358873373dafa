// A few rows of the picture, with four samples in each pixel. A picture of any size is drawn band by band.

/** Each row of pixels is four rows of samples. These are how far across its pixel each lies, so that no two line up. */
export const SAMPLE_PLACES = Float64Array.of(0.375, 0.875, 0.125, 0.625);
export const SAMPLES = 4;
/** In pixels. A band then stays in the processor's cache. */
export const BAND_HEIGHT = 16;

/** The colour and the depth of the nearest thing at each sample of a band, by rows. Where there is none, 0 and infinity. */
export class Band {
  readonly colour: Int32Array;
  readonly depth: Float32Array;
  /** Rows of samples in the whole picture: its first, and the one after its last. */
  top = 0;
  bottom = 0;
  /** Nothing is drawn outside these columns. */
  left: number;
  right = 0;

  constructor(readonly width: number) {
    this.colour = new Int32Array(width * SAMPLES * BAND_HEIGHT);
    this.depth = new Float32Array(this.colour.length).fill(Infinity);
    this.left = width;
  }

  /** Empties it, to hold the rows of pixels from `top` up to `bottom`. */
  moveTo(top: number, bottom: number): void {
    this.fill(this.colour, 0);
    this.fill(this.depth, Infinity);
    this.top = SAMPLES * top;
    this.bottom = SAMPLES * bottom;
    this.left = this.width;
    this.right = 0;
  }

  /** Notes that something is drawn between two places across the picture. */
  reach(from: number, to: number): void {
    this.left = Math.min(this.left, Math.max(0, Math.floor(from)));
    this.right = Math.max(this.right, Math.min(this.width, Math.ceil(to)));
  }

  /** The first of its rows at or below a place down the picture, or `bottom`. */
  rowAt(y: number): number {
    return Math.max(this.top, Math.min(this.bottom, Math.ceil(SAMPLES * y - 0.5))) | 0;
  }

  /** The first column whose sample in a row is at or beyond a place across the picture, or `width`. */
  columnAt(x: number, row: number): number {
    return Math.max(0, Math.min(this.width, Math.ceil(x - SAMPLE_PLACES[row % SAMPLES]))) | 0;
  }

  private fill(values: Int32Array | Float32Array, value: number): void {
    for (let start = 0; start < values.length; start += this.width)
      values.fill(value, start + this.left, start + this.right);
  }
}

/** Something that draws itself. Its places are in the picture's space: to the right, down and away, in pixels. */
export interface Figure {
  drawOn(band: Band): void;
}
