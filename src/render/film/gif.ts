// A GIF with one palette, in which each frame holds only the pixels that have changed.
import { closeSync, openSync, writeFileSync } from 'node:fs';
import gifenc from 'gifenc';
import type { Encoder, FilmFormat } from './encoder.js';
import { COLOURS, type Palette } from './palette.js';

/** The index of a pixel that is see-through. The palette has the others. */
const CLEAR = COLOURS;
const DISPOSAL = { keep: 1, clear: 2 };
/** A GIF counts time in these, in ms. */
const TICK = 10;

export class GifEncoder implements Encoder {
  private readonly stream = gifenc.GIFEncoder({ auto: false });
  private readonly descriptor: number;
  private readonly shown: Uint8Array;
  private readonly changed: Uint8Array;
  private frames = 0;

  constructor(
    path: string,
    private readonly format: FilmFormat,
    private readonly palette: Palette,
    private readonly transparent: boolean,
  ) {
    this.shown = new Uint8Array(format.width * format.height).fill(CLEAR);
    this.changed = new Uint8Array(this.shown.length);
    this.descriptor = openSync(path, 'w');
    this.stream.writeHeader();
  }

  add(pixels: Uint8Array, frames: number): void {
    const { shown, changed, palette, transparent, format } = this;
    const { width } = format;
    for (let i = 0, k = 0; i < shown.length; i++, k += 4) {
      const index =
        pixels[k + 3] < 128
          ? CLEAR
          : palette.indexOf(pixels[k], pixels[k + 1], pixels[k + 2], i % width, (i / width) | 0);
      changed[i] = index === shown[i] && !transparent ? CLEAR : index;
      shown[i] = index;
    }
    // Rounding the times, and not each delay, keeps the length right at any rate.
    const ticksAt = (frame: number): number => Math.round((1000 * frame) / (TICK * format.fps));
    const first = this.frames === 0;
    this.stream.writeFrame(changed, format.width, format.height, {
      first,
      palette: first
        ? Array.from({ length: CLEAR + 1 }, (_, k) => palette.colours[k] ?? palette.colours[0])
        : undefined,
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
