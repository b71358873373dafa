import type { ImageData } from '@napi-rs/canvas';
import { ColourScale } from './colour-scale.js';
import { type Frame, valuesOf } from './frame.js';
import { dimensionOf, type Look, quantitiesOf } from './look.js';
import { type Context, Pen } from './pen.js';
import type { Raster } from './shading.js';
import type { Ranges } from './survey.js';
import { THEMES } from './theme.js';
import { View } from './view.js';

/** The width of the fluid's rim, in the view's units. */
export const RIM = 0.8;

/** Gives a context on a canvas of some size. */
export type Canvases = (width: number, height: number, use: 'picture' | 'layer') => Context;

/** The canvases and the colours of one film, in 2D or 3D. */
export class Easel {
  readonly view: View;
  readonly pen: Pen;
  readonly scales: readonly ColourScale[];
  /** What is shaded pixel by pixel goes here, and then onto the picture by way of the layer. */
  readonly raster: Raster;
  private readonly layer: Context;
  private readonly image: ImageData;

  constructor(
    readonly look: Look,
    readonly ranges: Ranges,
    canvases: Canvases,
  ) {
    this.view = new View(look);
    const { width, height } = this.view;
    this.pen = new Pen(canvases(width, height, 'picture'), this.view, THEMES[look.theme]);
    this.scales = quantitiesOf(look).map((quantity) =>
      quantity === look.field
        ? new ColourScale(quantity, dimensionOf(look), look.range ?? ranges[quantity], look.colours)
        : new ColourScale(quantity, dimensionOf(look), ranges[quantity]),
    );
    this.layer = canvases(width, height, 'layer');
    this.image = this.layer.createImageData(width, height);
    const { buffer, byteOffset } = this.image.data;
    this.raster = { width, height, pixels: new Uint32Array(buffer, byteOffset, width * height) };
  }

  /** That of an arrow of the usual length. */
  get arrowSpeed(): number {
    const { field, range } = this.look;
    return field === 'speed' && range && range[1] > 0 ? range[1] : this.ranges.speed[1];
  }

  get stresses(): ColourScale | undefined {
    return this.scales.find(({ quantity }) => quantity === 'stress');
  }

  /** A colour that stands out on the fluid. */
  get overlayInk(): string {
    const { field, theme } = this.look;
    const pale = field === 'water' || field === 'stress' ? theme === 'light' : this.scales[0].isPale;
    return pale ? THEMES.light.ink : THEMES.light.background;
  }

  /** What colours the fluid, unless it is plain. */
  valuesIn(frame: Frame): Float64Array | undefined {
    const { field } = this.look;
    return field === 'water' || field === 'stress' ? undefined : valuesOf(frame, field);
  }

  /** Lays the raster on the picture. */
  showRaster(): void {
    this.layer.putImageData(this.image, 0, 0);
    this.pen.context.drawImage(this.layer.canvas, 0, 0);
  }
}
