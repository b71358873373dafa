// H.264 in MP4: by ffmpeg if there is one on the PATH that can, and otherwise by an encoder in WebAssembly.
import { type ChildProcessByStdio, spawn, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import type { H264MP4Encoder } from 'h264-mp4-encoder';
import type { Encoder, FilmFormat } from './encoder.js';

/** Both encoders' measure of loss. At this, words and thin jets stay sharp. */
const QUANTISER = 18;

export async function openMp4(path: string, format: FilmFormat): Promise<Encoder> {
  const encoders = spawnSync('ffmpeg', ['-hide_banner', '-encoders'], { encoding: 'utf8' }).stdout;
  if (encoders?.includes(' libx264 ')) return new Ffmpeg(path, format);
  const { createH264MP4Encoder } = (await import('h264-mp4-encoder')).default;
  return new BuiltIn(await createH264MP4Encoder(), path, format);
}

class Ffmpeg implements Encoder {
  private readonly process: ChildProcessByStdio<Writable, null, Readable>;
  /** What it complained of, if it failed. */
  private readonly ended: Promise<string | undefined>;

  constructor(path: string, { width, height, fps }: FilmFormat) {
    const args = [
      `-v error -y -f rawvideo -pix_fmt rgba -s ${width}x${height} -r ${fps} -i pipe:0`,
      '-vf scale=out_color_matrix=bt709 -colorspace bt709 -color_primaries bt709 -color_trc bt709',
      `-c:v libx264 -preset fast -crf ${QUANTISER} -pix_fmt yuv420p -movflags +faststart -f mp4`,
    ].flatMap((part) => part.split(' '));
    // The prefix keeps a name with a colon or a dash from being taken for a protocol or an option.
    this.process = spawn('ffmpeg', [...args, `file:${resolve(path)}`], { stdio: ['pipe', 'ignore', 'pipe'] });
    let complaint = '';
    this.process.stderr.on('data', (text) => {
      complaint += text;
    });
    // A broken pipe shows as the exit code.
    this.process.stdin.on('error', () => {});
    this.ended = new Promise((done) => {
      this.process.on('error', ({ message }) => done(message));
      this.process.on('close', (code) => done(code === 0 ? undefined : complaint.trim() || 'It was stopped.'));
    });
  }

  async add(pixels: Uint8Array, frames: number): Promise<void> {
    for (let k = 0; k < frames; k++) {
      if (await new Promise((written) => this.process.stdin.write(pixels, written))) await this.finish();
    }
  }

  async finish(): Promise<void> {
    this.process.stdin.end();
    const complaint = await this.ended;
    if (complaint)
      throw Object.assign(new Error(`ffmpeg could not write the film. ${complaint}`), { name: 'OutputError' });
  }

  close(): void {
    this.process.kill('SIGKILL');
  }
}

/** It holds the packed film in memory until the end. */
class BuiltIn implements Encoder {
  constructor(
    private readonly encoder: H264MP4Encoder,
    private readonly path: string,
    { width, height, fps }: FilmFormat,
  ) {
    Object.assign(encoder, { width, height, frameRate: fps, quantizationParameter: QUANTISER, speed: 5 });
    // It marks every frame as a key frame, so players can seek only if every frame is one.
    encoder.groupOfPictures = 1;
    encoder.initialize();
  }

  add(pixels: Uint8Array, frames: number): void {
    for (let k = 0; k < frames; k++) this.encoder.addFrameRgba(pixels);
  }

  finish(): void {
    const { encoder } = this;
    encoder.finalize();
    writeFileSync(this.path, encoder.FS.readFile(encoder.outputFilename));
    encoder.FS.unlink(encoder.outputFilename);
  }

  close(): void {
    this.encoder.delete();
  }
}
