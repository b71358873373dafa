import { createHash, type Hash } from 'node:crypto';
import { closeSync, existsSync, ftruncateSync, openSync, readSync, writeSync } from 'node:fs';
import { sync } from './disk.js';

const CHUNK = 1 << 20;

/** How far a file had grown, and the SHA-256 of that much. */
export interface Mark {
  readonly length: number;
  readonly hash: string;
}

function hashOfStart(path: string, length: number): Hash {
  const hash = createHash('sha256');
  const chunk = Buffer.alloc(Math.min(CHUNK, length));
  const descriptor = openSync(path, 'r');
  try {
    for (let at = 0, read = 1; at < length && read > 0; at += read) {
      read = readSync(descriptor, chunk, 0, Math.min(chunk.length, length - at), at);
      hash.update(chunk.subarray(0, read));
    }
  } finally {
    closeSync(descriptor);
  }
  return hash;
}

export function stillBegins(path: string, { length, hash }: Mark): boolean {
  return existsSync(path) && hashOfStart(path, length).digest('hex') === hash;
}

/** A file that is added to, and that holds only whole additions even when the disk fills up. */
export class GrowingFile {
  private readonly descriptor: number;
  private readonly hash: Hash;
  private length: number;

  /** It starts empty, or is cut back to `from`. `trailer` always ends it. */
  constructor(
    private readonly path: string,
    from?: Mark,
    private readonly trailer = '',
  ) {
    this.length = from?.length ?? 0;
    this.hash = from ? hashOfStart(path, from.length) : createHash('sha256');
    this.descriptor = openSync(path, from ? 'r+' : 'w');
    if (from) this.cutBack();
  }

  append(text: string): void {
    try {
      this.write(text + this.trailer);
    } catch (error) {
      this.cutBack();
      throw Object.assign(error as Error, { path: this.path });
    }
    this.hash.update(text);
    this.length += Buffer.byteLength(text);
  }

  /** If `durable`, what it holds is then on the disk, and outlasts a power cut. */
  mark(durable = true): Mark {
    if (durable) sync(this.descriptor);
    return { length: this.length, hash: this.hash.copy().digest('hex') };
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private write(text: string): void {
    const bytes = Buffer.from(text);
    for (let done = 0; done < bytes.length; )
      done += writeSync(this.descriptor, bytes, done, bytes.length - done, this.length + done);
  }

  private cutBack(): void {
    const trailer = this.length > 0 ? this.trailer : '';
    if (trailer) this.write(trailer);
    ftruncateSync(this.descriptor, this.length + Buffer.byteLength(trailer));
  }
}
