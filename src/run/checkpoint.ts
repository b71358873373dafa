// A checkpoint file is a line that names the format, a line of JSON, the arrays that the JSON lists
// (little-endian, one after another), and last the SHA-256 of all that.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SavedState } from '../linalg/archive.js';
import { rename } from '../output/disk.js';
import type { Extreme } from '../output/extremes.js';
import type { Mark } from '../output/growing-file.js';
import { InputError } from '../scenario/errors.js';
import type { Resolved } from '../scenario/resolve.js';
import { VERSION } from '../version.js';
import { FILES, FORMAT_VERSION, isKnownFormat, syncToDisk, writeWhole } from './folder.js';

const FIRST_LINE = /^pfem checkpoint (\d+)$/;
const TYPES = { Float64Array, Int32Array, Uint8Array };
const HASH_BYTES = 32;

/** What the run's files held. The row of the checkpoint's own step comes after. */
export interface Recorded {
  readonly series: Mark;
  readonly collection: Mark;
  readonly snapshots: number;
  readonly extremes: Readonly<Record<string, Extreme>>;
}

export interface Checkpoint {
  /** The `fingerprint` of the scenario. */
  readonly scenario: string;
  readonly recorded: Recorded;
  readonly cpuSeconds: number;
  readonly phaseSeconds: Readonly<Record<string, number>>;
  readonly state: SavedState;
}

interface Header extends Omit<Checkpoint, 'state'> {
  readonly version: string;
  readonly arrays: readonly (readonly [name: string, type: keyof typeof TYPES, length: number])[];
}

const sha256 = (data: string | Uint8Array): Buffer => createHash('sha256').update(data).digest();

/** The same for scenarios that differ only in what may change between one part of a run and the next. */
export function fingerprint({ time, output, picture: _, ...rest }: Resolved): string {
  return sha256(JSON.stringify([rest, time.maxStep, output.every])).toString('hex');
}

export function timeOf({ state }: Checkpoint): number {
  return state.time[0];
}

/** The checkpoint that was the latest becomes the previous one. At every moment one of the two is whole. */
export function writeCheckpoint(folder: string, { state, ...rest }: Checkpoint): void {
  const entries = Object.entries(state);
  const arrays = entries.map(([name, array]) => [name, array.constructor.name, array.length]);
  const contents = [
    Buffer.from(`pfem checkpoint ${FORMAT_VERSION}\n${JSON.stringify({ version: VERSION, ...rest, arrays })}\n`),
    ...entries.map(([, { buffer, byteOffset, byteLength }]) => new Uint8Array(buffer, byteOffset, byteLength)),
  ];
  const hash = contents.reduce((sum, piece) => sum.update(piece), createHash('sha256'));
  const latest = join(folder, FILES.checkpoint);
  writeWhole(latest, [...contents, hash.digest()], (partial) => {
    syncToDisk(partial);
    if (existsSync(latest)) rename(latest, join(folder, FILES.previousCheckpoint));
  });
}

/** Undefined if the file is damaged. */
export function readCheckpoint(path: string): Checkpoint | undefined {
  const file = readFileSync(path);
  const contents = file.subarray(0, Math.max(0, file.length - HASH_BYTES));
  if (!sha256(contents).equals(file.subarray(contents.length))) return undefined;
  const headerAt = contents.indexOf('\n') + 1;
  const format = Number(FIRST_LINE.exec(contents.toString('latin1', 0, headerAt - 1))?.[1]);
  if (format > FORMAT_VERSION)
    throw new InputError(
      `${path} has format version ${format}. This pfem reads up to version ${FORMAT_VERSION}, so upgrade it.`,
    );
  if (!isKnownFormat(format)) return undefined;

  let at = contents.indexOf('\n', headerAt) + 1;
  const { arrays, ...rest }: Header = JSON.parse(contents.toString('utf8', headerAt, at));
  const entries = arrays.map(([name, type, length]) => {
    const array = new TYPES[type](length);
    at += contents.copy(new Uint8Array(array.buffer), 0, at, at + array.byteLength);
    return [name, array];
  });
  return { ...rest, state: Object.fromEntries(entries) };
}
