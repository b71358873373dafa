import * as maps from 'd3-scale-chromatic';
import type { ColourMap, Quantity, Range } from './look.js';
import { type Rgb, rgbOf } from './theme.js';

export const LEVELS = 256;
const MOST_TICKS = 8;

/** Lightness changes evenly along each, and from the middle of the last. */
const MAPS: Record<ColourMap, (share: number) => string> = {
  viridis: maps.interpolateViridis,
  // The blackest part of these two is left out, since outlines and a dark background would be lost in it.
  inferno: (share) => maps.interpolateInferno(0.15 + 0.82 * share),
  magma: (share) => maps.interpolateMagma(0.15 + 0.82 * share),
  plasma: maps.interpolatePlasma,
  cividis: maps.interpolateCividis,
  greys: (share) => maps.interpolateGreys(0.15 + 0.85 * share),
  'blue-red': (share) => maps.interpolateRdBu(1 - share),
};

export const QUANTITIES: Record<Quantity, { unit: string; colours: ColourMap }> = {
  pressure: { unit: 'Pa', colours: 'viridis' },
  speed: { unit: 'm/s', colours: 'viridis' },
  vorticity: { unit: '1/s', colours: 'viridis' },
  stress: { unit: 'Pa', colours: 'inferno' },
};

/** Whether it may be negative. In 3D, vorticity is the length of a vector. */
export function isSigned(quantity: Quantity, dimension: number): boolean {
  return quantity === 'pressure' || (quantity === 'vorticity' && dimension === 2);
}

/** The whole level, among those that there are. */
export const limited = (level: number): number => (level > 0 ? (level < LEVELS ? level | 0 : LEVELS - 1) : 0);

/** Opaque pixels, as an image holds them. */
export function pixelsFor(colours: readonly Rgb[]): Uint32Array {
  return new Uint32Array(Uint8Array.from(colours.flatMap((rgb) => [...rgb, 255])).buffer);
}

/** The least of 1, 2, 5, 10 … times a power of ten that is at least `value`. */
export function roundUp(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return Number((decade * ([1, 2, 5].find((step) => step * decade >= value * (1 - 1e-9)) ?? 10)).toPrecision(1));
}

/** The range, widened to round numbers. */
export function rounded([low, high]: Range): Range {
  const step = roundUp((high - low) / MOST_TICKS);
  return [step * Math.floor(low / step), step * Math.ceil(high / step)];
}

/** Maps a range of values onto colours. Values beyond it take the colour of its end. */
export class ColourScale {
  readonly low: number;
  readonly high: number;
  readonly signed: boolean;
  /** One for each level. */
  readonly pixels: Uint32Array;
  readonly colours: readonly Rgb[];
  /** Whether the values near zero, which most of a fluid has, are nearly white. */
  readonly isPale: boolean;

  constructor(
    readonly quantity: Quantity,
    dimension: number,
    range: Range,
    chosen?: ColourMap,
  ) {
    this.signed = isSigned(quantity, dimension);
    const map = chosen ?? (quantity === 'vorticity' && this.signed ? 'blue-red' : QUANTITIES[quantity].colours);
    [this.low, this.high] = range;
    this.isPale = map === 'greys' || map === 'blue-red';
    this.colours = Array.from({ length: LEVELS }, (_, level) => rgbOf(MAPS[map](level / (LEVELS - 1))));
    this.pixels = pixelsFor(this.colours);
  }

  /** Round values in the range, at most about `most` of them. */
  ticks(most: number): number[] {
    const step = roundUp((this.high - this.low) / Math.min(most, MOST_TICKS));
    const first = Math.ceil(this.low / step - 1e-9);
    return Array.from({ length: Math.floor(this.high / step + 1e-9) - first + 1 }, (_, k) => (first + k) * step);
  }

  /** From 0 to `LEVELS` over the range, and not rounded or limited. */
  levelOf(value: number): number {
    return (LEVELS * (value - this.low)) / (this.high - this.low);
  }

  css(value: number): string {
    return `rgb(${this.colours[limited(this.levelOf(value))].join()})`;
  }
}
