// The snapshots of a run that can still be read, and words for those that cannot.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf } from '../output/disk.js';
import { timesIn } from '../output/vtk.js';
import { checkVtu } from '../output/vtu-reader.js';
import { brief } from '../scenario/errors.js';
import { FILES, numberedFile } from './folder.js';

/** Further losses are only counted. */
const MOST_NAMED = 10;

interface Loss {
  /** Within the run's folder. */
  readonly file: string;
  readonly time: number;
  readonly reason: string;
}

/** Of every snapshot that the run has written. */
export function snapshotTimes(folder: string): number[] {
  const path = join(folder, FILES.collection);
  return existsSync(path) ? timesIn(readFileSync(path, 'utf8')) : [];
}

export const faultIn = (error: unknown): string =>
  codeOf(error) === 'ENOENT' ? 'it is missing' : (error as Error).message;

/** Sorts a run's snapshots, in order and each once, into the sound and the lost. The run may still be adding to them. */
export class Snapshots {
  /** The number in the name of each sound one. */
  private readonly sound: number[] = [];
  private readonly losses: Loss[] = [];
  private listed: number[] = [];

  constructor(private readonly folder: string) {}

  get lost(): number {
    return this.losses.length;
  }

  /** Those of the sound ones, among the first `count` or all that there are now. */
  times(count = Infinity): number[] {
    this.listed = snapshotTimes(this.folder);
    while (this.sorted < Math.min(count, this.listed.length)) this.sortNext();
    return this.sound.map((number) => this.listed[number]);
  }

  /** `index` counts only the sound ones. */
  pathOf(index: number): string {
    while (this.sound.length <= index && this.sortNext());
    return join(this.folder, numberedFile('snapshots', this.sound[index] ?? this.sorted));
  }

  /** Of the losses that have been found so far. They name each file from `folder`. */
  warnings(folder = this.folder): string[] {
    const { losses } = this;
    const named = losses
      .slice(0, MOST_NAMED)
      .map(
        ({ file, time, reason }) =>
          `the snapshot ${join(folder, file)}, at ${brief(time)} s, is left out because ${reason}. Restore it from a copy, or repeat the run.`,
      );
    if (losses.length <= MOST_NAMED) return named;
    const last = join(folder, losses[losses.length - 1].file);
    return [...named, `${losses.length} snapshots are left out in all, of which the last is ${last}.`];
  }

  private get sorted(): number {
    return this.sound.length + this.losses.length;
  }

  /** Returns false if the run has not written another. */
  private sortNext(): boolean {
    const number = this.sorted;
    const file = numberedFile('snapshots', number);
    try {
      checkVtu(readFileSync(join(this.folder, file)));
      this.sound.push(number);
    } catch (error) {
      if (number >= this.listed.length) this.listed = snapshotTimes(this.folder);
      if (number >= this.listed.length) return false;
      this.losses.push({ file, time: this.listed[number], reason: faultIn(error) });
    }
    return true;
  }
}
