import { type Box, between, boundsOf, cornersOf, type Point } from '../geometry/points.js';
import { along, axesOf } from './camera.js';
import { type Look, quantitiesOf } from './look.js';

/** Sizes in pixels, in a picture of the default size. The margins hold the heading, the scale bar and the colour bars. */
const LARGEST = { width: 1280, height: 720 };
const MARGIN = { left: 28, right: 28, top: 54, bottom: 44 };
const BARE_MARGIN = { left: 6, right: 6, top: 6, bottom: 6 };
export const BAR_WIDTH = 92;
/** In 3D the left margin is wider by this, for the triad of axes. */
export const TRIAD_WIDTH = 56;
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
  /** Directions in the scene: to the right, up, and in 3D towards the camera. */
  readonly axes: readonly Point[];
  /** Where it is aimed. */
  window: Box;
  private readonly lens: Box | undefined;
  private originX = 0;
  private originY = 0;
  private originZ = 0;

  constructor(look: Look) {
    this.axes = axesOf(look.camera);
    this.window = look.window;
    this.lens = look.lens;
    const seen = look.lens ?? boundsOf(cornersOf(look.window).map((corner) => this.turned(corner)));
    const [across, up] = [0, 1].map((axis) => seen.max[axis] - seen.min[axis]);
    const [givenWidth, givenHeight] = look.size ?? [];
    const wanted = givenWidth ? Math.max(SMALLEST_UNIT, givenWidth / LARGEST.width, (givenHeight ?? 0) / 900) : 1;
    const unit = look.unit ?? Math.min(wanted, (givenWidth ?? Infinity) / 600, (givenHeight ?? Infinity) / 270);
    const margin = look.labels ? { ...MARGIN, left: MARGIN.left + (look.camera ? TRIAD_WIDTH : 0) } : BARE_MARGIN;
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
  aim(window: Box): void {
    const { plot, scale, lens } = this;
    const [x, y, nearness = 0] = this.turned(between(window.min, window.max, 0.5));
    const shift = lens ? between(lens.min, lens.max, 0.5) : [0, 0];
    this.window = window;
    this.originX = plot.left + plot.width / 2 - scale * (x + shift[0]);
    this.originY = plot.top + plot.height / 2 + scale * (y + shift[1]);
    this.originZ = scale * nearness;
  }

  pixelOf(point: Point): Point {
    const [x, y] = this.turned(point);
    return [this.x(x), this.y(y)];
  }

  /** From metres along the first of its axes. */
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

  /** Positions in 3D, in the picture's space: to the right, down, and away from the camera, in pixels. */
  projectInDepth(position: Float64Array): Float64Array {
    const pixels = new Float64Array(position.length);
    [this.originX, this.originY, this.originZ].forEach((origin, axis) => {
      const [x, y, z] = this.axes[axis].map((part) => (axis === 0 ? part : -part) * this.scale);
      for (let k = 0; k < position.length; k += 3)
        pixels[k + axis] = origin + x * position[k] + y * position[k + 1] + z * position[k + 2];
    });
    return pixels;
  }

  /** How far right of the window's middle a pixel is, and how far above it, in metres. */
  offsetAt(x: number, y: number): Point {
    const [middleX, middleY] = this.pixelOf(between(this.window.min, this.window.max, 0.5));
    return [(x - middleX) / this.scale, (middleY - y) / this.scale];
  }

  private turned(point: Point): Point {
    return this.axes.map((axis) => along(axis, point));
  }
}
