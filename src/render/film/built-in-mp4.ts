import { closeSync, openSync, writeFileSync, writeSync } from 'node:fs';
import type { Encoder, FilmFormat } from './encoder.js';
import { PictureEncoder } from './h264/pictures.js';
import { headOf, sampleOf } from './mp4-boxes.js';
import { Yuv } from './yuv.js';

/** Each picture goes to the file at once, and only its size is kept. */
export class BuiltInMp4 implements Encoder {
  private readonly descriptor: number;
  private readonly picture: Yuv;
  private readonly encoder: PictureEncoder;
  private readonly sizes: Uint32Array;
  private written = 0;

  constructor(
    path: string,
    private readonly format: FilmFormat,
  ) {
    this.picture = new Yuv(format);
    this.encoder = new PictureEncoder(format);
    this.sizes = new Uint32Array(format.frames);
    this.descriptor = openSync(path, 'w');
  }

  add(pixels: Uint8Array, frames: number): void {
    if (this.written === 0) writeFileSync(this.descriptor, headOf(this.format, this.sizes));
    this.picture.set(pixels);
    for (let k = 0; k < frames; k++) {
      const sample = sampleOf(this.encoder.encode(this.picture));
      writeFileSync(this.descriptor, sample);
      this.sizes[this.written++] = sample.length;
    }
  }

  finish(): void {
    const head = headOf(this.format, this.sizes);
    for (let at = 0; at < head.length; ) at += writeSync(this.descriptor, head, at, head.length - at, at);
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
