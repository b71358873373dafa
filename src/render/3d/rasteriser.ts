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
  private readonly bodies: Band;
  private readonly fluid: Band;
  private readonly pixels: Int32Array;

  constructor(readonly raster: Raster) {
    const { width, pixels } = raster;
    this.pixels = new Int32Array(pixels.buffer, pixels.byteOffset, pixels.length);
    this.bodyDepth = new Float32Array(pixels.length);
    this.fluidDepth = new Float32Array(pixels.length);
    this.bodies = new Band(width);
    this.fluid = new Band(width);
  }

  /** With no `opacity`, the fluid is opaque. */
  draw(cast: Cast, opacity: Opacity | undefined): void {
    const { bodies, fluid } = this;
    const { height } = this.raster;
    this.pixels.fill(0);
    this.bodyDepth.fill(Infinity);
    this.fluidDepth.fill(Infinity);
    for (let top = 0; top < height; top += BAND_HEIGHT) {
      const bottom = Math.min(height, top + BAND_HEIGHT);
      bodies.moveTo(top, bottom);
      fluid.moveTo(top, bottom);
      for (const figure of cast.backdrop) figure.drawOn(bodies);
      bodies.sendBack();
      for (const figure of cast.bodies) figure.drawOn(bodies);
      for (const figure of cast.fluid) figure.drawOn(fluid);
      for (let row = top; row < bottom; row++) this.resolve(row, opacity);
    }
  }

  /** Lays the fluid over the bodies at each sample of a row of pixels, and takes the mean in each pixel. */
  private resolve(row: number, opacity: Opacity | undefined): void {
    const { bodies, fluid, pixels, bodyDepth, fluidDepth } = this;
    const { colour: bodyColours, depth: bodyDepths, width } = bodies;
    const { colour: fluidColours, depth: fluidDepths } = fluid;
    const start = (SAMPLES * row - bodies.top) * width;
    const end = Math.max(bodies.right, fluid.right);
    for (let column = Math.min(bodies.left, fluid.left); column < end; column++) {
      let redBlue = 0;
      let greenAlpha = 0;
      let furthestBody = -Infinity;
      let furthestFluid = -Infinity;
      for (let sample = 0, k = start + column; sample < SAMPLES; sample++, k += width) {
        const body = bodyDepths[k];
        const water = fluidDepths[k];
        let pixel = water + WALL_LEAD < body ? fluidColours[k] : bodyColours[k];
        if (opacity && body < Infinity && water + WALL_LEAD < body) {
          const { least, most, half } = opacity;
          pixel = mixed(pixel, bodyColours[k], (256 * (most - ((most - least) * half) / (half + body - water))) | 0);
        }
        redBlue += pixel & RED_BLUE;
        greenAlpha += (pixel >> 8) & RED_BLUE;
        if (body > furthestBody) furthestBody = body;
        if (water > furthestFluid) furthestFluid = water;
      }
      if (greenAlpha === 0) continue;
      pixels[row * width + column] = meanOf(redBlue, greenAlpha);
      bodyDepth[row * width + column] = furthestBody;
      fluidDepth[row * width + column] = furthestFluid;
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
