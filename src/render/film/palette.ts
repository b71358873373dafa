// The one set of colours that a GIF has for all its frames.
import gifenc from 'gifenc';
import { PROBE_COLOUR } from '../overlays.js';
import type { Painter } from '../painter.js';
import { type Rgb, rgbOf } from '../theme.js';

/** A GIF has one more, which is see-through. */
export const COLOURS = 255;
/** Of the pixels of a sample, one in this many is counted. */
const STRIDE = 7;

function ramp(from: Rgb, to: Rgb, steps: number): Rgb[] {
  return Array.from({ length: steps }, (_, k) =>
    from.map((part, c) => Math.round(part + ((to[c] - part) * (k + 1)) / steps)),
  );
}

/** The colours that a painter uses, and their blends along edges. Knowing them beats guessing them from the frames. */
export function knownPalette({ pen: { theme }, scales, look }: Painter): Rgb[] {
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
  return [...fixed, ...fills.flatMap((colours) => sampled(colours, each))];
}

/** Light gives each colour in 3D too many shades to list, so these are fitted to the pixels of some frames. */
export function fittedPalette({ pen: { theme } }: Painter, samples: Iterable<Uint8Array>): Rgb[] {
  const exact = [theme.background, theme.ink, PROBE_COLOUR].map(rgbOf);
  const counted: number[] = [];
  for (const pixels of samples)
    for (let k = 0; k < pixels.length; k += 4 * STRIDE)
      if (pixels[k + 3] > 0) counted.push(pixels[k], pixels[k + 1], pixels[k + 2], 255);
  return [...exact, ...(counted.length > 0 ? gifenc.quantize(Uint8Array.from(counted), COLOURS - exact.length) : [])];
}
