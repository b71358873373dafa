// Painting in Node.
import { createRequire } from 'node:module';
import { createCanvas, GlobalFonts, PngFilter } from '@napi-rs/canvas';
import type { Look } from './look.js';
import { Painter } from './painter.js';
import { FONT } from './pen.js';
import type { Ranges } from './survey.js';

// The font comes with the package, so that frames look the same on a machine that has none.
GlobalFonts.registerFromPath(createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'), FONT);

/** Frames have few colours, so unfiltered rows pack as small as filtered ones, in a third of the time. */
const PNG = { compressionLevel: 4, filters: PngFilter.None };

export function painterFor(look: Look, ranges: Ranges): Painter {
  return new Painter(look, ranges, (width, height) => createCanvas(width, height).getContext('2d'));
}

/** What was last painted, as a file. */
export function pngOf({ pen }: Painter): Buffer {
  return pen.context.canvas.encodeSync('png', PNG);
}

/** What was last painted, as red, green, blue and alpha by rows. */
export function pixelsOf({ pen, view }: Painter): Uint8Array {
  const { buffer, byteOffset, length } = pen.context.getImageData(0, 0, view.width, view.height).data;
  return new Uint8Array(buffer, byteOffset, length);
}
