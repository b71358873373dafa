// A GIF with one palette, in which each frame holds only the pixels that have changed.
import { closeSync, openSync, writeFileSync } from 'node:fs';
import gifenc from 'gifenc';
import { PROBE_COLOUR } from '../overlays.js';
import type { Painter } from '../painter.js';
import { type Rgb, rgbOf } from '../theme.js';
import type { Encoder, FilmFormat } from './encoder.js';

/** The index of a pixel that is see-through. The palette has the others. */
const CLEAR = 255;
const DISPOSAL = { keep: 1, clear: 2 };
/** A GIF counts time in these, in ms. */
const TICK = 10;

function ramp(from: Rgb, to: Rgb, steps: number): Rgb[] {
  return Array.from({ length: steps }, (_, k) =>
    from.map((part, c) => Math.round(part + ((to[c] - part) * (k + 1)) / steps)),
  );
}

/** The colours that a painter uses, and their blends along edges. Knowing them beats guessing them from the frames. */
function paletteOf({ pen: { theme }, scales, look }: Painter): Rgb[] {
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
  const each = Math.floor((CLEAR - fixed.length) / fills.length);
  return [...fixed, ...fills.flatMap((colours) => sampled(colours, each))];
}

export class GifEncoder implements Encoder {
  private readonly stream = gifenc.GIFEncoder({ auto: false });
  private readonly descriptor: number;
  private readonly palette: Rgb[];
  private readonly transparent: boolean;
  /** For each colour of 7 bits a channel, its index plus 1 once it has been looked up. */
  private readonly known = new Uint8Array(2 ** 21);
  private readonly shown: Uint8Array;
  private readonly changed: Uint8Array;
  private frames = 0;

  constructor(
    path: string,
    private readonly format: FilmFormat,
    painter: Painter,
  ) {
    this.palette = paletteOf(painter);
    this.transparent = painter.look.transparent;
    this.shown = new Uint8Array(format.width * format.height).fill(CLEAR);
    this.changed = new Uint8Array(this.shown.length);
    this.descriptor = openSync(path, 'w');
    this.stream.writeHeader();
  }

  add(pixels: Uint8Array, frames: number): void {
    const { known, shown, changed, palette, transparent, format } = this;
    for (let i = 0, k = 0; i < shown.length; i++, k += 4) {
      const key = ((pixels[k] >> 1) << 14) | ((pixels[k + 1] >> 1) << 7) | (pixels[k + 2] >> 1);
      known[key] ||= 1 + gifenc.nearestColorIndex(palette, [pixels[k], pixels[k + 1], pixels[k + 2]]);
      const index = pixels[k + 3] < 128 ? CLEAR : known[key] - 1;
      changed[i] = index === shown[i] && !transparent ? CLEAR : index;
      shown[i] = index;
    }
    // Rounding the times, and not each delay, keeps the length right at any rate.
    const ticksAt = (frame: number): number => Math.round((1000 * frame) / (TICK * format.fps));
    const first = this.frames === 0;
    this.stream.writeFrame(changed, format.width, format.height, {
      first,
      palette: first ? Array.from({ length: CLEAR + 1 }, (_, k) => palette[k] ?? palette[0]) : undefined,
      delay: TICK * (ticksAt(this.frames + frames) - ticksAt(this.frames)),
      transparent: true,
      transparentIndex: CLEAR,
      dispose: transparent ? DISPOSAL.clear : DISPOSAL.keep,
    });
    this.frames += frames;
    this.flush();
  }

  finish(): void {
    this.stream.finish();
    this.flush();
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private flush(): void {
    writeFileSync(this.descriptor, this.stream.bytesView());
    this.stream.reset();
  }
}
