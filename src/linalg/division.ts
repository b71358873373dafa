// How a loop is cut into tasks for threads. The cuts depend on the data alone, so results do not depend on the threads.
//
// Space is halved a few times, into parts. A loop that adds to an item's neighbours has a task for each part, with the
// items whose neighbours are all in that part; then one for each pair, with the items on the seam between them; and so on
// up to the whole. Tasks of one stage touch nothing in common.

/** The stages of a division run from the parts to the whole, or back. Other tasks may all run at once. */
export const ORDER = { any: 0, upwards: 1, downwards: 2 } as const;

export interface Tasks {
  readonly count: number;
  /** The first item of each, and then the end of the last. */
  readonly start: Int32Array;
  readonly order: number;
}

export const MOST_PARTS = 32;
export const MOST_TASKS = 2 * MOST_PARTS;

/** The most pieces, a power of two, that leave each with `fewest` items. */
export function piecesFor(items: number, fewest: number): number {
  return Math.min(MOST_PARTS, 1 << (31 - Math.clz32(Math.max(1, items / fewest))));
}

export class Division implements Tasks {
  count = 1;
  readonly start = new Int32Array(MOST_TASKS + 2);
  readonly order = ORDER.upwards;

  get parts(): number {
    return (this.count + 1) / 2;
  }

  get items(): number {
    return this.start[this.count];
  }

  get backwards(): Tasks {
    return { count: this.count, start: this.start, order: ORDER.downwards };
  }

  /** For a loop that writes only to its own items. */
  get apart(): Tasks {
    return { count: this.count, start: this.start, order: ORDER.any };
  }

  /** Makes it one task. */
  whole(items: number): this {
    this.count = 1;
    this.start[1] = items;
    return this;
  }

  /** Gives each of its items the task that its key has in another division. The keys must not fall. */
  follow(other: Division, items: number, keyOf: (item: number) => number): this {
    this.count = other.count;
    for (let task = 1; task < this.count; task++) {
      let low = this.start[task - 1];
      for (let high = items; low < high; ) {
        const middle = (low + high) >> 1;
        if (keyOf(middle) < other.start[task]) low = middle + 1;
        else high = middle;
      }
      this.start[task] = low;
    }
    this.start[this.count] = items;
    return this;
  }
}
