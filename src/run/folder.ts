// The folder of a run: which files belong to it, and how they are written.
import { closeSync, existsSync, openSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { discard, patiently, remove, rename, sync } from '../output/disk.js';

/** Raised whenever the files change so that an older reader would misread them. */
export const FORMAT_VERSION = 2;

/** Every earlier format is still read. */
export function isKnownFormat(version: unknown): boolean {
  return Number.isInteger(version) && Number(version) >= 1 && Number(version) <= FORMAT_VERSION;
}

/** In the order in which they are removed, so that a run that is half removed never passes for a whole one. */
export const FILES = {
  summary: 'summary.json',
  report: 'report.html',
  checkpoint: 'checkpoint.bin',
  previousCheckpoint: 'checkpoint.previous.bin',
  /** Holds room on the disk for the summary while the run goes on. */
  reserve: 'summary.reserve',
  series: 'series.csv',
  collection: 'snapshots.pvd',
  /** The format version and the resolved scenario. Its presence marks the folder as a run. */
  run: 'run.json',
} as const;

const NUMBERED = { snapshots: 'vtu', frames: 'png' } as const;
const PARTIAL = /\.\d+\.partial$/;

type Numbered = keyof typeof NUMBERED;

export function numberedName(kind: Numbered, index: number): string {
  return `${String(index).padStart(6, '0')}.${NUMBERED[kind]}`;
}

/** The index in such a name. NaN for any other name. */
export function numberOf(kind: Numbered, name: string): number {
  const index = Number.parseInt(name, 10);
  return name === numberedName(kind, index) ? index : NaN;
}

/** The path, within the folder, of a snapshot or frame. */
export function numberedFile(kind: Numbered, index: number): string {
  return `${kind}/${numberedName(kind, index)}`;
}

/** Text as one step of a path, whatever it holds. */
export function asFolderName(text: string): string {
  return text.replace(/[^\p{L}\p{M}\p{N}._ =,-]|^[. -]|[. ]$/gu, '_');
}

/** The default folder for a scenario. It is directly inside out/. */
export function defaultFolder(name: string): string {
  return join('out', asFolderName(name));
}

/** Where this process writes a file until it is whole. */
export function partialOf(path: string): string {
  return `${path}.${process.pid}.partial`;
}

/** Writes a file so that nobody ever sees it half written. `whenWritten` is called just before it takes its name. */
export function writeWhole(
  path: string,
  contents: string | Uint8Array | Iterable<string | Uint8Array>,
  whenWritten?: (partial: string) => void,
): void {
  const partial = partialOf(path);
  try {
    writePieces(partial, typeof contents === 'string' || contents instanceof Uint8Array ? [contents] : contents);
    whenWritten?.(partial);
    rename(partial, path);
  } catch (error) {
    discard(partial);
    throw Object.assign(error as Error, { path });
  }
}

function writePieces(path: string, pieces: Iterable<string | Uint8Array>): void {
  const descriptor = openSync(path, 'w');
  try {
    for (const piece of pieces) writeFileSync(descriptor, piece);
  } finally {
    closeSync(descriptor);
  }
}

/** The file outlasts a power cut too. */
export function writeJson(path: string, value: object): void {
  writeWhole(path, `${JSON.stringify(value, null, 2)}\n`, syncToDisk);
}

export function syncToDisk(path: string): void {
  const descriptor = patiently(() => openSync(path, 'r+'));
  try {
    sync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

const namesIn = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder) : []);

/** The snapshots and frames from the `first` on, and whatever a process that was killed has left half written. */
export function leftoversOf(folder: string, first: number): string[] {
  const numbered = (['snapshots', 'frames'] as const).flatMap((kind) =>
    namesIn(join(folder, kind))
      .filter((name) => numberOf(kind, name.replace(PARTIAL, '')) >= (PARTIAL.test(name) ? 0 : first))
      .map((name) => join(kind, name)),
  );
  const own: readonly string[] = Object.values(FILES);
  return [
    ...numbered,
    ...namesIn(folder).filter((name) => PARTIAL.test(name) && own.includes(name.replace(PARTIAL, ''))),
  ];
}

export function framesFrom(folder: string, first: number): string[] {
  return namesIn(join(folder, 'frames')).flatMap((name) =>
    numberOf('frames', name) >= first ? join('frames', name) : [],
  );
}

/** The files in a folder whose names are those of a run's. */
export function filesOfRun(folder: string): string[] {
  const named = Object.values(FILES).filter((file) => existsSync(join(folder, file)));
  return [
    ...named.filter((file) => file !== FILES.run),
    ...leftoversOf(folder, 0),
    ...named.filter((file) => file === FILES.run),
  ];
}

export function removeAll(folder: string, files: readonly string[]): void {
  for (const file of files) remove(join(folder, file));
}
