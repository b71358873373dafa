// A snapshot ends with the SHA-256 of all before it, in a comment that other readers pass over.
import { createHash } from 'node:crypto';

const endingWith = (hash: string): string => `<!-- sha256 ${hash} -->\n</VTKFile>\n`;
const ENDING_BYTES = endingWith('').length + 64;
/** How snapshots ended before they had a seal. */
const UNSEALED_ENDING = '</UnstructuredGrid>\n</VTKFile>\n';

/** `pieces` are a VTK file without its last tag. */
export function* sealed(pieces: Iterable<string>): Generator<string> {
  const hash = createHash('sha256');
  for (const piece of pieces) {
    hash.update(piece);
    yield piece;
  }
  yield endingWith(hash.digest('hex'));
}

/** Returns whether the file has a seal, and throws if it does not match it. */
export function checkSeal(file: Buffer): boolean {
  const end = Math.max(0, file.length - ENDING_BYTES);
  const ending = file.toString('latin1', end);
  if (ending.endsWith(UNSEALED_ENDING)) return false;
  if (ending === endingWith(createHash('sha256').update(file.subarray(0, end)).digest('hex'))) return true;
  throw new Error(/<!-- sha256|<\/VTKFile>/.test(ending) ? 'it is damaged' : 'it is cut short');
}
