import { closeSync, openSync, readSync } from 'node:fs';
import { createRequire } from 'node:module';
import { InputError } from './errors.js';
import { whyNotText } from './foreign-formats.js';

const CHUNK = 1 << 16;
const GZIP = '1f8b08';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file. Check its path',
  EISDIR: 'it is a folder. Name a file in it',
  EACCES: 'permission is denied. Make it readable',
};

export interface Text {
  /** With a line feed at the end of each line. */
  readonly text: string;
  /** Whether it is in a code page, which a file cannot name, and was taken to be in the Western one. */
  readonly guessed: boolean;
}

/** A pipe or a device has no size to ask for, so the limit is kept while reading. */
function readAtMost(path: string, mostBytes: number): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const chunks: Buffer[] = [];
    for (let total = 0, read = 1; read > 0 && total <= mostBytes; total += read) {
      const chunk = Buffer.allocUnsafe(CHUNK);
      read = readSync(descriptor, chunk);
      chunks.push(chunk.subarray(0, read));
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}

export function unreadable(path: string, reason: string): InputError {
  return new InputError(`Cannot read ${path}: ${reason}.`);
}

function tooLarge(path: string, mostBytes: number, when = ''): InputError {
  return unreadable(
    path,
    `it is larger than ${mostBytes / 1e6} MB${when}, which is the limit. Check that it is the right file, or thin it`,
  );
}

function unpacked(bytes: Buffer, path: string, mostBytes: number): Buffer {
  // Few files are packed, and loading zlib would slow every start.
  const { gunzipSync } = createRequire(import.meta.url)('node:zlib') as typeof import('node:zlib');
  try {
    return gunzipSync(bytes, { maxOutputLength: mostBytes });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE')
      throw tooLarge(path, mostBytes, ' once unpacked');
    throw unreadable(path, 'it is packed with gzip, and is damaged or cut short. Copy or pack it again');
  }
}

/** A gzipped file is unpacked, whatever its name, and the limit holds for what comes out. */
export function readBytes(path: string, mostBytes: number): Buffer {
  let bytes: Buffer;
  try {
    bytes = readAtMost(path, mostBytes);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw unreadable(path, REASONS[code] ?? message);
  }
  if (bytes.length > mostBytes) throw tooLarge(path, mostBytes);
  return bytes.toString('hex', 0, 3) === GZIP ? unpacked(bytes, path, mostBytes) : bytes;
}

export function readText(path: string, mostBytes: number): Text {
  return textOf(readBytes(path, mostBytes), path);
}

/** Takes UTF-8, UTF-16 or a Windows code page, with or without a byte-order mark and with any line ends. */
export function textOf(bytes: Buffer, path: string): Text {
  const refusal = (reason: string): InputError => unreadable(path, reason);
  const reason = whyNotText(bytes);
  if (reason) throw refusal(reason);

  const start = bytes.toString('hex', 0, 4);
  const encoding = /^(fffe|..00)/.test(start) ? 'utf-16le' : /^(feff|00)/.test(start) ? 'utf-16be' : 'utf-8';
  const exact = decoded(bytes, encoding);
  const text = exact ?? (encoding === 'utf-8' ? decoded(bytes, 'windows-1252') : undefined);
  if (text === undefined || text.includes('\0'))
    throw refusal('it is not text in UTF-8, UTF-16 or a Windows code page. Save it as UTF-8');
  // DOS ends a file with Ctrl-Z.
  return { text: text.replace(/\r\n?/g, '\n').replaceAll('\u001a', ''), guessed: exact === undefined };
}

function decoded(bytes: Buffer, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Unless it streams, Node 20 takes windows-1252 for Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}
