// The folder of a run: which files belong to it, and how it is made ready for a new one.
import { accessSync, constants, existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../scenario/errors.js';

/** Raised whenever the files change so that an older reader would misread them. */
export const FORMAT_VERSION = 1;

export const FILES = {
  /** The format version and the resolved scenario. Its presence marks the folder as a run. */
  run: 'run.json',
  series: 'series.csv',
  summary: 'summary.json',
  collection: 'snapshots.pvd',
  report: 'report.html',
} as const;

const NUMBERED = { snapshots: 'vtu', frames: 'png' } as const;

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

/** Where this process writes a file until it is whole. */
export function partialOf(path: string): string {
  return `${path}.${process.pid}.partial`;
}

/** The default folder for a scenario. Whatever its name holds, the folder is directly inside out/. */
export function defaultFolder(name: string): string {
  return join('out', name.replace(/[^\p{L}\p{M}\p{N}._ -]|^[. -]|[. ]$/gu, '_'));
}

/** Writes a file so that nobody ever sees it half written. */
export function writeWhole(path: string, contents: string | Uint8Array): void {
  const partial = partialOf(path);
  try {
    writeFileSync(partial, contents);
    renameSync(partial, path);
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
}

export function refuseToOverwrite(folder: string): void {
  if (usingFolder(folder, () => filesOfRun(folder)).length === 0) return;
  throw new InputError(
    `${folder} already holds a run. Add --force to replace it, or choose another folder with --out.`,
  );
}

/** Makes the folder ready for a run. It removes the files of an earlier run, and nothing else. */
export function prepareFolder(folder: string, frames: boolean): void {
  usingFolder(folder, () => {
    mkdirSync(join(folder, 'snapshots'), { recursive: true });
    if (frames) mkdirSync(join(folder, 'frames'), { recursive: true });
    accessSync(folder, constants.W_OK);
    for (const file of filesOfRun(folder)) rmSync(join(folder, file));
  });
}

function usingFolder<T>(folder: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new InputError(
      `Cannot use ${folder} for the results: ${(error as Error).message}. Choose another folder with --out.`,
    );
  }
}

/** The files in a folder that a run writes. */
function filesOfRun(folder: string): string[] {
  const numbered = Object.entries(NUMBERED).flatMap(([kind, extension]) => {
    const own = new RegExp(`^\\d{6,}\\.${extension}(\\.\\d+\\.partial)?$`);
    const files = existsSync(join(folder, kind)) ? readdirSync(join(folder, kind)) : [];
    return files.filter((file) => own.test(file)).map((file) => join(kind, file));
  });
  return [...Object.values(FILES).filter((file) => existsSync(join(folder, file))), ...numbered];
}
