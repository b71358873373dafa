import { fstatSync, writeFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { codeOf } from '../output/disk.js';
import type { Stream } from './terminal.js';

/** A reader that stops listening, as `head` does, is no failure. */
const READER_GONE = ['EPIPE', 'ECONNRESET', 'EOF'];

/** Notes a write that fails, and lets the command go on. */
export class CheckedStream implements Stream {
  private error: unknown;
  /** Node's stream for a file does not notice when only a part of a write fits on the disk. */
  private readonly file: number | undefined;

  constructor(private readonly stream: Stream) {
    stream.on?.('error', (error) => this.note(error));
    this.file = stream.fd !== undefined && fstatSync(stream.fd).isFile() ? stream.fd : undefined;
  }

  get isTTY(): boolean | undefined {
    return this.stream.isTTY;
  }

  get columns(): number | undefined {
    return this.stream.columns;
  }

  write(text: string): void {
    try {
      if (this.file === undefined) this.stream.write(text);
      else writeFileSync(this.file, text);
    } catch (error) {
      this.note(error);
    }
  }

  /** The first, if there has been one. */
  async failure(): Promise<unknown> {
    // A stream tells of an error only after the write has returned.
    await setImmediate();
    return this.error;
  }

  private note(error: unknown): void {
    if (!READER_GONE.includes(codeOf(error))) this.error ??= error;
  }
}
