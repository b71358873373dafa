// The one set of colours that a GIF has for all its frames.
import gifenc from 'gifenc';
import { between, distance } from '../../geometry/points.js';
import { PROBE_COLOUR } from '../overlays.js';
import type { Painter } from '../painter.js';
import { type Rgb, rgbOf } from '../theme.js';

/** A GIF has one more, which is see-through. */
export const COLOURS = 255;
/** Of the pixels of a sample, one in this many is counted. */
const STRIDE = 7;

/** Bayer's thresholds, in sixteenths. The pattern is fixed in the picture, so what stands still does not flicker. */
const DITHER = Uint8Array.of(0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5);
/** Colours that are further apart than this are not mixed, since the dots would show. */
const WIDEST_MIX = 40;
/** A colour that is this near to one of the palette is left plain. Looking it up loses a bit of each channel. */
const NEAR_ENOUGH = 2;

export class Palette {
  /** For each colour of 7 bits a channel, once it has been looked up: the nearest index plus 1, a second index, and the sixteenths of that. */
  private readonly known = new Int32Array(2 ** 21);
  /** For each colour, those that it may be mixed with. */
  private readonly partners: readonly number[][];

  /** If it `dithers`, it gives a colour that it lacks as a pattern of two, so that smooth shade has no bands. */
  constructor(
    readonly colours: readonly Rgb[],
    dithers: boolean,
  ) {
    const mixes = (from: Rgb, to: Rgb): boolean =>
      dithers && distance(from, to) > 0 && distance(from, to) <= WIDEST_MIX;
    this.partners = colours.map((from) => [...colours.keys()].filter((k) => mixes(from, colours[k])));
  }

  indexOf(red: number, green: number, blue: number, x: number, y: number): number {
    const key = ((red >> 1) << 14) | ((green >> 1) << 7) | (blue >> 1);
    this.known[key] ||= this.entryFor([red, green, blue]);
    const entry = this.known[key];
    return entry >> 16 > DITHER[4 * (y & 3) + (x & 3)] ? (entry >> 8) & 255 : (entry & 255) - 1;
  }

  private entryFor(wanted: Rgb): number {
    const nearest = gifenc.nearestColorIndex(this.colours, wanted);
    const from = this.colours[nearest];
    const error = distance(from, wanted);
    let best = { error, entry: 1 + nearest };
    if (error < NEAR_ENOUGH) return best.entry;
    for (const second of this.partners[nearest]) {
      const to = this.colours[second];
      const span = distance(from, to);
      const share = (error ** 2 + span ** 2 - distance(to, wanted) ** 2) / (2 * span ** 2);
      // Of two mixes that are as true, that of closer colours is less grainy.
      const left = distance(between(from, to, share), wanted) + (share * span) / 4;
      if (share > 0 && left < best.error)
        best = { error: left, entry: (1 + nearest) | (second << 8) | (Math.round(DITHER.length * share) << 16) };
    }
    return best.entry;
  }
}

function ramp(from: Rgb, to: Rgb, steps: number): Rgb[] {
  return Array.from({ length: steps }, (_, k) =>
    from.map((part, c) => Math.round(part + ((to[c] - part) * (k + 1)) / steps)),
  );
}

/** The colours that a painter uses, and their blends along edges. Knowing them beats guessing them from the frames. */
export function knownPalette({ pen: { theme }, scales, look }: Painter): Palette {
  const [background, ink] = [theme.background, theme.ink].map(rgbOf);
  const [shallow, deep] = theme.water.map(rgbOf);
  const sampled = (colours: readonly Rgb[], count: number): Rgb[] =>
    Array.from({ length: count }, (_, k) => colours[Math.round((k * (colours.length - 1)) / (count - 1))]);
  const water = look.field === 'water' ? [ramp(shallow, deep, 96)] : [];
  const fills = [...water, ...scales.map(({ colours }) => colours)];
  const solids = [theme.fixedBody, theme.freeBody, theme.paleWater, theme.surface, theme.faint, PROBE_COLOUR].map(
    rgbOf,
  );
  const fixed = [
    background,
    ...ramp(background, ink, 14),
    ...solids.flatMap((solid) => [...ramp(ink, solid, 3), ...ramp(background, solid, 3).slice(0, 2)]),
    ...fills.flatMap((colours) => sampled(colours, 5).flatMap((fill) => ramp(background, fill, 5).slice(0, 4))),
    ...sampled(fills[0], 6).flatMap((fill) => ramp(ink, fill, 3).slice(0, 2)),
  ];
  const each = Math.floor((COLOURS - fixed.length) / fills.length);
  return new Palette([...fixed, ...fills.flatMap((colours) => sampled(colours, each))], false);
}

/** Light gives each colour in 3D too many shades to list, so these are fitted to the pixels of some frames. */
export function fittedPalette({ pen: { theme } }: Painter, samples: Iterable<Uint8Array>): Palette {
  const exact = [theme.background, theme.ink, PROBE_COLOUR].map(rgbOf);
  const counted: number[] = [];
  for (const pixels of samples)
    for (let k = 0; k < pixels.length; k += 4 * STRIDE)
      if (pixels[k + 3] > 0) counted.push(pixels[k], pixels[k + 1], pixels[k + 2], 255);
  const fitted = counted.length > 0 ? gifenc.quantize(Uint8Array.from(counted), COLOURS - exact.length) : [];
  return new Palette([...exact, ...fitted], true);
}
