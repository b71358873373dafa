// H.264 in MP4: by ffmpeg if there is one on the PATH that can, and otherwise by pfem's own encoder.
import { type ChildProcessByStdio, spawn, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import type { Encoder, FilmFormat } from './encoder.js';
import { Yuv } from './yuv.js';

/** x264's measure of loss. At this, words and thin jets stay sharp. */
const RATE_FACTOR = 18;
/** Said of the input too, since some versions of ffmpeg tag the output as the input is, or convert between the two. */
const COLOURS =
  '-pix_fmt yuv420p -color_range tv -colorspace bt709 -color_primaries bt709 -color_trc bt709 -chroma_sample_location center';

export async function openMp4(path: string, format: FilmFormat): Promise<Encoder> {
  const encoders = spawnSync('ffmpeg', ['-hide_banner', '-encoders'], { encoding: 'utf8' }).stdout;
  if (encoders?.includes(' libx264 ')) return new Ffmpeg(path, format);
  const { BuiltInMp4 } = await import('./built-in-mp4.js');
  return new BuiltInMp4(path, format);
}

class Ffmpeg implements Encoder {
  private readonly process: ChildProcessByStdio<Writable, null, Readable>;
  /** What it complained of, if it failed. */
  private readonly ended: Promise<string | undefined>;
  private readonly picture: Yuv;

  constructor(path: string, format: FilmFormat) {
    const { width, height, fps } = format;
    this.picture = new Yuv(format);
    const args = [
      // Without -xerror it ends well even if the disk fills up.
      `-v error -xerror -y -f rawvideo ${COLOURS} -s ${width}x${height} -r ${fps} -i pipe:0`,
      `-c:v libx264 -preset fast -crf ${RATE_FACTOR} ${COLOURS} -movflags +faststart+write_colr -f mp4`,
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
    this.picture.set(pixels);
    for (let k = 0; k < frames; k++) {
      if (await new Promise((written) => this.process.stdin.write(this.picture.bytes, written))) await this.finish();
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
