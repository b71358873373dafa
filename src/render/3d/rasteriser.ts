// Turns figures into pixels with a z-buffer, and remembers how far away each pixel is.
import type { Raster } from '../shading.js';
import { BAND_HEIGHT, Band, type Figure, SAMPLES } from './band.js';
import { mixed, RED_BLUE } from './light.js';

/** A wall hides fluid that is less than this far in front of it, in pixels. Wetted faces lie on the wall, and would flicker. */
const WALL_LEAD = 0.5;

/** What a picture holds. */
export interface Cast {
  /** The far walls of containers, which hide nothing. */
  readonly backdrop: Figure[];
  readonly bodies: Figure[];
  readonly fluid: Figure[];
}

/** How much fluid hides of a body behind it: from `least` to `most`, and half way between at a depth of `half` pixels. */
export interface Opacity {
  readonly least: number;
  readonly most: number;
  readonly half: number;
}

export class Rasteriser {
  /** For each pixel, the depth of the bodies and that of the fluid, at the sample where each is furthest. */
  readonly bodyDepth: Float32Array;
  readonly fluidDepth: Float32Array;
  private readonly backdrop: Band;
  private readonly bodies: Band;
  private readonly fluid: Band;
  private readonly pixels: Int32Array;

  constructor(readonly raster: Raster) {
    const { width, pixels } = raster;
    this.pixels = new Int32Array(pixels.buffer, pixels.byteOffset, pixels.length);
    this.bodyDepth = new Float32Array(pixels.length);
    this.fluidDepth = new Float32Array(pixels.length);
    this.backdrop = new Band(width);
    this.bodies = new Band(width);
    this.fluid = new Band(width);
  }

  /** With no `opacity`, the fluid is opaque. */
  draw(cast: Cast, opacity: Opacity | undefined): void {
    const { backdrop, bodies, fluid } = this;
    const { height } = this.raster;
    this.pixels.fill(0);
    this.bodyDepth.fill(Infinity);
    this.fluidDepth.fill(Infinity);
    for (let top = 0; top < height; top += BAND_HEIGHT) {
      const bottom = Math.min(height, top + BAND_HEIGHT);
      for (const layer of ['backdrop', 'bodies', 'fluid'] as const) {
        this[layer].moveTo(top, bottom);
        for (const figure of cast[layer]) figure.drawOn(this[layer]);
      }
      layBodies(bodies, backdrop);
      layFluid(fluid, bodies, backdrop, opacity);
      average(backdrop, this.pixels);
      noteFurthest(bodies, this.bodyDepth);
      noteFurthest(fluid, this.fluidDepth);
    }
  }
}

function layBodies({ colour, width, left, right }: Band, onto: Band): void {
  const laid = onto.colour;
  onto.reach(left, right);
  for (let start = 0; start < colour.length; start += width)
    for (let k = start + left; k < start + right; k++) if (colour[k] !== 0) laid[k] = colour[k];
}

function layFluid(fluid: Band, { depth: bodyDepth }: Band, onto: Band, opacity: Opacity | undefined): void {
  const { colour, depth, width, left, right } = fluid;
  const { least, most, half } = opacity ?? { least: 1, most: 1, half: 1 };
  const laid = onto.colour;
  onto.reach(left, right);
  for (let start = 0; start < colour.length; start += width) {
    for (let k = start + left; k < start + right; k++) {
      if (colour[k] === 0) continue;
      const cover = bodyDepth[k] - depth[k];
      if (cover === Infinity) laid[k] = colour[k];
      else if (cover > WALL_LEAD)
        laid[k] = mixed(colour[k], laid[k], (256 * (most - ((most - least) * half) / (half + cover))) | 0);
    }
  }
}

function average({ colour, width, left, right, top, bottom }: Band, pixels: Int32Array): void {
  for (let row = top; row < bottom; row += SAMPLES) {
    const start = (row - top) * width;
    const first = ((row / SAMPLES) | 0) * width;
    for (let column = left; column < right; column++) {
      const a = colour[start + column];
      const b = colour[start + column + width];
      const c = colour[start + column + 2 * width];
      const d = colour[start + column + 3 * width];
      pixels[first + column] =
        a === b && b === c && c === d
          ? a
          : meanOf(
              (a & RED_BLUE) + (b & RED_BLUE) + (c & RED_BLUE) + (d & RED_BLUE),
              ((a >> 8) & RED_BLUE) + ((b >> 8) & RED_BLUE) + ((c >> 8) & RED_BLUE) + ((d >> 8) & RED_BLUE),
            );
    }
  }
}

function noteFurthest({ depth, width, left, right, top, bottom }: Band, furthest: Float32Array): void {
  for (let row = top; row < bottom; row += SAMPLES) {
    const start = (row - top) * width;
    const first = ((row / SAMPLES) | 0) * width;
    for (let column = left, k = start + left; column < right; column++, k++) {
      let most = depth[k];
      for (let sample = 1; sample < SAMPLES; sample++)
        if (depth[k + sample * width] > most) most = depth[k + sample * width];
      furthest[first + column] = most;
    }
  }
}

/** From the sums of four samples. An image's colours are not multiplied by its alpha, so empty samples do not darken them. */
function meanOf(redBlue: number, greenAlpha: number): number {
  const alpha = greenAlpha >> 16;
  if (alpha === 255 * SAMPLES) return ((redBlue >> 2) & RED_BLUE) | (((greenAlpha >> 2) & RED_BLUE) << 8);
  const covered = alpha / 255;
  const red = (redBlue & 0xffff) / covered;
  const green = (greenAlpha & 0xffff) / covered;
  const blue = (redBlue >> 16) / covered;
  return red | (green << 8) | (blue << 16) | ((alpha / SAMPLES) << 24);
}
