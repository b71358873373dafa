import type { Box } from '../geometry/polygon.js';

/** Sizes in pixels. The margins hold the title, the scale bar and the colour bar. */
const LARGEST_PLOT = { width: 1100, height: 620 };
const SMALLEST_PLOT = { width: 420, height: 200 };
export const MARGIN = { left: 36, right: 50, top: 56, bottom: 44 };
export const BAR_WIDTH = 90;

/** Where a window on the scene lies in a picture. */
export class View {
  readonly width: number;
  readonly height: number;
  /** Where the window ends and the colour bars begin. */
  readonly right: number;
  /** Pixels in a metre. */
  readonly scale: number;
  private readonly originX: number;
  private readonly originY: number;

  constructor({ min, max }: Box, colourBars: number) {
    const [across, up] = [max[0] - min[0], max[1] - min[1]];
    this.scale = Math.min(LARGEST_PLOT.width / across, LARGEST_PLOT.height / up);
    // Video encoders want even sizes.
    const plotWidth = 2 * Math.ceil(Math.max(SMALLEST_PLOT.width, across * this.scale) / 2);
    const plotHeight = 2 * Math.ceil(Math.max(SMALLEST_PLOT.height, up * this.scale) / 2);
    this.right = MARGIN.left + plotWidth;
    this.width = this.right + BAR_WIDTH * colourBars + MARGIN.right;
    this.height = MARGIN.top + plotHeight + MARGIN.bottom;
    this.originX = MARGIN.left + plotWidth / 2 - (this.scale * (min[0] + max[0])) / 2;
    this.originY = MARGIN.top + plotHeight / 2 + (this.scale * (min[1] + max[1])) / 2;
  }

  x(metres: number): number {
    return this.originX + this.scale * metres;
  }

  y(metres: number): number {
    return this.originY - this.scale * metres;
  }
}
