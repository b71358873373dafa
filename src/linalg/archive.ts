import { grown, type NumberArray } from './buffers.js';

/** A state as named arrays. A single number is an array of one. */
export type SavedState = Readonly<Record<string, NumberArray>>;

/**
 * Saves or restores a state. Each part passes its values through and keeps what comes back, so one
 * method serves both ways. The names are those in checkpoint files, and must stay as they are.
 */
export class Archive {
  private constructor(
    private readonly arrays: Record<string, NumberArray>,
    readonly restoring: boolean,
    private readonly prefix = '',
  ) {}

  /** The state's arrays are the parts' own, not copies. */
  static save(persist: (archive: Archive) => void): SavedState {
    const arrays = {};
    persist(new Archive(arrays, false));
    return arrays;
  }

  static restore(saved: SavedState, persist: (archive: Archive) => void): void {
    persist(new Archive(saved, true));
  }

  part(name: string): Archive {
    return new Archive(this.arrays, this.restoring, `${this.prefix}${name}.`);
  }

  /** False for an entry that is newer than the state being restored. */
  has(name: string): boolean {
    return !this.restoring || this.prefix + name in this.arrays;
  }

  number(name: string, value: number): number {
    const [stored] = this.array(name, Float64Array.of(value));
    // A count that came back as a float would slow every loop over it.
    return Object.is(stored, stored | 0) ? stored | 0 : stored;
  }

  /** The first `length` items of an array that may have to grow. */
  array<T extends NumberArray>(name: string, array: T, length = array.length): T {
    const key = this.prefix + name;
    if (!this.restoring) {
      this.arrays[key] = array.subarray(0, length);
      return array;
    }
    if (this.arrays[key]?.length !== length) throw new RangeError(`its "${key}" does not fit the scenario`);
    const filled = grown(array, length);
    filled.set(this.arrays[key]);
    return filled;
  }

  /** A list of things that are each `width` numbers. */
  rows(name: string, width: number, rows: readonly (readonly number[])[]): number[][] {
    const count = this.number(`${name}.count`, rows.length);
    const values = this.array(name, Float64Array.from(rows.flat()), width * count);
    return Array.from({ length: count }, (_, k) => Array.from(values.subarray(width * k, width * (k + 1))));
  }
}
