import { interpolateInferno, interpolateViridis } from 'd3-scale-chromatic';

const LEVELS = 256;

/** The least of 1, 2, 2.5, 5, 10 … times a power of ten that is at least `value`. */
export function roundUp(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return Number((decade * ([1, 2, 2.5, 5].find((step) => step * decade >= value) ?? 10)).toPrecision(2));
}

/** Both are perceptually uniform. That for stress leaves out inferno's darkest part, in which an outline would be lost. */
export const FLUID_COLOURS = interpolateViridis;
export const STRESS_COLOURS = (share: number): string => interpolateInferno(0.25 + 0.7 * share);

/** Maps the values from 0 to a round number onto colours. */
export class ColourScale {
  readonly ticks: readonly number[];
  readonly top: number;
  /** Red, green and blue for each level. */
  readonly table = new Uint8Array(3 * LEVELS);

  constructor(highest: number, colourAt: (share: number) => string) {
    const step = roundUp(highest / 6);
    const steps = Math.ceil(highest / step);
    this.ticks = Array.from({ length: steps + 1 }, (_, k) => Number((k * step).toPrecision(4)));
    this.top = this.ticks[steps];
    for (let level = 0; level < LEVELS; level++) {
      const rgb = Number.parseInt(colourAt(level / (LEVELS - 1)).slice(1), 16);
      this.table.set([rgb >> 16, (rgb >> 8) & 255, rgb & 255], 3 * level);
    }
  }

  /** Where a value's colour starts in `table`. Values beyond the range take the colour of its end. */
  offsetOf(value: number): number {
    return 3 * Math.max(0, Math.min(LEVELS - 1, ((value / this.top) * LEVELS) | 0));
  }

  css(value: number): string {
    const offset = this.offsetOf(value);
    return `rgb(${this.table.subarray(offset, offset + 3).join()})`;
  }
}
