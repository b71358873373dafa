// The file system's calls, as they must be made to work on Windows and on network shares too.
import { fsyncSync, mkdirSync, renameSync, statSync, unlinkSync } from 'node:fs';
import { dirname } from 'node:path';

/** What is said while a virus scanner, an indexer or another machine has a file open. */
const PASSING = ['EPERM', 'EBUSY', 'EACCES'];
/** The waits double from the first, and so come to five seconds. */
const WAIT_MS = { first: 5, last: 2560 };
const UNSUPPORTED = ['EINVAL', 'ENOTSUP', 'ENOSYS'];
const REASONS: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it has reached the largest size that is allowed',
  EROFS: 'the disk is read-only',
  EBUSY: 'another program has it open',
};

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

/** Why a call failed, in words. */
export const reasonOf = (error: unknown): string => REASONS[codeOf(error)] ?? (error as Error).message;

/** Tries again for as long as a refusal may be a passing one. */
export function patiently<T>(call: () => T): T {
  for (let wait = WAIT_MS.first; ; wait *= 2) {
    try {
      return call();
    } catch (error) {
      if (wait > WAIT_MS.last || !PASSING.includes(codeOf(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
}

export function rename(from: string, to: string): void {
  patiently(() => renameSync(from, to));
}

/** The file need not be there. */
export function remove(path: string): void {
  try {
    patiently(() => unlinkSync(path));
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
  }
}

/** For a file that does no harm if it stays. */
export function discard(path: string): void {
  try {
    remove(path);
  } catch {
    // It must not hide the error that is being tidied up after, nor fail work that is done.
  }
}

/** Puts what has been written on the disk, where the file system offers that. */
export function sync(descriptor: number): void {
  try {
    fsyncSync(descriptor);
  } catch (error) {
    if (!UNSUPPORTED.includes(codeOf(error))) throw error;
  }
}

/** With the folders above it. Node's own `recursive` reports most refusals, such as a read-only disk's, as ENOENT. */
export function makeFolder(path: string): void {
  const isFolder = (folder: string): boolean => statSync(folder, { throwIfNoEntry: false })?.isDirectory() ?? false;
  if (isFolder(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    // Another process may have made it meanwhile.
    if (!isFolder(path)) throw error;
  }
}
