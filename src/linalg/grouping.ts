import type { Arena } from './arena.js';
import { filled, grown } from './buffers.js';
import { Division } from './division.js';

/** Items, listed by their labels. Those with the same label stay in order. */
export class Grouping {
  items = new Int32Array(0);
  /** Where the items of each label begin, and then the end of the last. */
  first = new Int32Array(0);
  private readonly single = new Division();

  constructor(private readonly arena: Arena) {
    arena.adopt(this);
  }

  /** Threads share the work if they are given a division whose tasks have no label in common within a stage. */
  sort(range: number | Division, label: Int32Array, labels: number): this {
    const { kernels } = this.arena;
    const tasks = typeof range === 'number' ? this.single.whole(range) : range;
    this.items = grown(this.items, tasks.items);
    this.first = filled(this.first, labels + 2);
    kernels.countLabels(tasks, label, this.first);
    kernels.accumulateCounts(labels, this.first);
    kernels.placeItems(tasks, label, this.first, this.items);
    return this;
  }
}
