import type { Box, Point } from '../geometry/points.js';
import { type Look, quantitiesOf } from './look.js';

/** Sizes in pixels, in a picture of the default size. The margins hold the heading, the scale bar and the colour bars. */
const LARGEST = { width: 1280, height: 720 };
const MARGIN = { left: 28, right: 28, top: 54, bottom: 44 };
const BARE_MARGIN = { left: 6, right: 6, top: 6, bottom: 6 };
export const BAR_WIDTH = 92;
/** The words need this much room, however narrow or flat the window. */
const SMALLEST_PANEL = { width: 400, height: 170 };
/** Words shrink with the picture only down to this share of their size. */
const SMALLEST_UNIT = 0.8;

export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const even = (pixels: number): number => 2 * Math.ceil(pixels / 2 - 1e-9);

/** Where the parts of a picture lie, and where a point of the scene lies in it. */
export class View {
  readonly width: number;
  readonly height: number;
  /** The size of words and lines, against that in a picture of the default size. */
  readonly unit: number;
  /** All that the margins leave. */
  readonly room: Rectangle;
  /** The part of that which the window fills. */
  readonly plot: Rectangle;
  /** What the words and the colour bars stand round: the plot, or more if that is small. */
  readonly panel: Rectangle;
  /** Pixels in a metre. */
  readonly scale: number;
  private originX = 0;
  private originY = 0;

  constructor(look: Look) {
    const [across, up] = [0, 1].map((axis) => look.window.max[axis] - look.window.min[axis]);
    const [givenWidth, givenHeight] = look.size ?? [];
    const wanted = givenWidth ? Math.max(SMALLEST_UNIT, givenWidth / LARGEST.width, (givenHeight ?? 0) / 900) : 1;
    const unit = look.unit ?? Math.min(wanted, (givenWidth ?? Infinity) / 600, (givenHeight ?? Infinity) / 270);
    const margin = look.labels ? MARGIN : BARE_MARGIN;
    const bars = look.labels ? BAR_WIDTH * quantitiesOf(look).length : 0;
    const [marginX, marginY] = [unit * (margin.left + margin.right + bars), unit * (margin.top + margin.bottom)];
    const least = look.labels ? [unit * SMALLEST_PANEL.width, unit * SMALLEST_PANEL.height] : [0, 0];
    const tallest = givenHeight ?? (givenWidth ? 2 * givenWidth : LARGEST.height);

    this.unit = unit;
    this.scale = Math.min(((givenWidth ?? LARGEST.width) - marginX) / across, (tallest - marginY) / up);
    // Video encoders want even sizes.
    this.width = givenWidth ?? even(Math.max(least[0], across * this.scale) + marginX);
    this.height = givenHeight ?? even(Math.max(least[1], up * this.scale) + marginY);
    const room = {
      left: unit * margin.left,
      top: unit * margin.top,
      width: this.width - marginX,
      height: this.height - marginY,
    };
    const centred = (width: number, height: number): Rectangle => ({
      left: Math.round(room.left + (room.width - width) / 2),
      top: Math.round(room.top + (room.height - height) / 2),
      width: Math.round(width),
      height: Math.round(height),
    });
    this.room = room;
    this.plot = centred(across * this.scale, up * this.scale);
    this.panel = centred(
      Math.min(room.width, Math.max(least[0], this.plot.width)),
      Math.min(room.height, Math.max(least[1], this.plot.height)),
    );
    this.aim(look.window);
  }

  /** Moves the window. It keeps its size. */
  aim({ min, max }: Box): void {
    const { plot, scale } = this;
    this.originX = plot.left + plot.width / 2 - (scale * (min[0] + max[0])) / 2;
    this.originY = plot.top + plot.height / 2 + (scale * (min[1] + max[1])) / 2;
  }

  x(metres: number): number {
    return this.originX + this.scale * metres;
  }

  y(metres: number): number {
    return this.originY - this.scale * metres;
  }

  /** Positions in metres, in pixels. */
  project(position: Float64Array): Float64Array {
    const pixels = new Float64Array(position.length);
    for (let k = 0; k < position.length; k += 2) {
      pixels[k] = this.x(position[k]);
      pixels[k + 1] = this.y(position[k + 1]);
    }
    return pixels;
  }

  /** The point of the scene at a pixel. */
  pointAt(x: number, y: number): Point {
    return [(x - this.originX) / this.scale, (this.originY - y) / this.scale];
  }
}
