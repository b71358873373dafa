import { readFileSync } from 'node:fs';
import { InputError } from './errors.js';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file. Check its path',
  EISDIR: 'it is a folder. Name a file in it',
  EACCES: 'permission is denied. Make it readable',
};

/** Reads text in UTF-8, or in the UTF-16 that its byte-order mark announces. */
export function readText(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot read ${path}: ${REASONS[code] ?? message}.`);
  }
  const mark = bytes.length >= 2 ? bytes.readUInt16BE(0) : 0;
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new InputError(`Cannot read ${path}: it is not text in UTF-8 or UTF-16. Save it as UTF-8.`);
  }
}
