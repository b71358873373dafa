// Frames, a film or one picture, from the snapshots of a run.
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { discard, makeFolder, remove, rename } from '../output/disk.js';
import { painterFor, pixelsOf, pngOf } from '../render/canvas.js';
import type { Encoder } from '../render/film/encoder.js';
import { GifEncoder } from '../render/film/gif.js';
import { openMp4 } from '../render/film/mp4.js';
import { fittedPalette, knownPalette } from '../render/film/palette.js';
import type { Timing } from '../render/film/timing.js';
import type { Painter } from '../render/painter.js';
import type { Footage } from '../report/reel.js';
import { numberedName, numberOf, partialOf, writeWhole } from './folder.js';

/** The colours of a GIF in 3D are fitted to this many of its frames. */
const PALETTE_SAMPLES = 6;

/** Told the share that is done. It stops the work by throwing. */
export type Progress = (share: number) => void;

async function paintEach(
  painter: Painter,
  footage: Footage,
  { shots }: Timing,
  progress: Progress,
  use: (frames: number) => void | Promise<void>,
): Promise<void> {
  for (const [k, { index, frames }] of shots.entries()) {
    painter.paint(footage.frame(index));
    await use(frames);
    progress((k + 1) / shots.length);
    // The canvas frees its memory only between turns of the event loop.
    await setImmediate();
  }
}

export function writePicture(file: string, footage: Footage, index: number): void {
  const painter = painterFor(footage.look, footage.ranges);
  painter.paint(footage.frame(index));
  makeFolder(dirname(file));
  writeWhole(file, pngOf(painter));
}

/** They replace the numbered frames that the folder holds. */
export async function writeFrames(folder: string, footage: Footage, timing: Timing, progress: Progress): Promise<void> {
  const painter = painterFor(footage.look, footage.ranges);
  makeFolder(folder);
  let count = 0;
  await paintEach(painter, footage, timing, progress, (frames) => {
    const png = pngOf(painter);
    for (let k = 0; k < frames; k++) writeWhole(join(folder, numberedName('frames', count++)), png);
  });
  for (const name of readdirSync(folder)) if (numberOf('frames', name) >= count) remove(join(folder, name));
}

/** The pixels of a few frames, from all through a film. */
function* samplesOf(painter: Painter, footage: Footage, { shots }: Timing): Iterable<Uint8Array> {
  const count = Math.min(PALETTE_SAMPLES, shots.length);
  for (let k = 0; k < count; k++) {
    painter.paint(footage.frame(shots[Math.floor(((k + 0.5) * shots.length) / count)].index));
    yield pixelsOf(painter);
  }
}

/** An earlier film of that name is replaced only by a whole one. */
export async function writeFilm(file: string, footage: Footage, timing: Timing, progress: Progress): Promise<void> {
  const painter = painterFor(footage.look, footage.ranges);
  const frames = timing.shots.reduce((sum, shot) => sum + shot.frames, 0);
  const format = { width: painter.view.width, height: painter.view.height, fps: timing.fps, frames };
  const partial = partialOf(file);
  makeFolder(dirname(file));
  try {
    const encoder: Encoder = /\.gif$/i.test(file)
      ? new GifEncoder(
          partial,
          format,
          painter.look.camera ? fittedPalette(painter, samplesOf(painter, footage, timing)) : knownPalette(painter),
          painter.look.transparent,
        )
      : await openMp4(partial, format);
    try {
      await paintEach(painter, footage, timing, progress, (count) => encoder.add(pixelsOf(painter), count));
      await encoder.finish();
    } finally {
      encoder.close();
    }
    rename(partial, file);
  } catch (error) {
    discard(partial);
    throw Object.assign(error as Error, { path: file });
  }
}
