import { grown } from './buffers.js';

/** Union-find. The root of a set is its lowest item. */
export class DisjointSets {
  private parent = new Int32Array(0);

  /** Puts each of `count` items in a set of its own. */
  reset(count: number): this {
    this.parent = grown(this.parent, count);
    for (let i = 0; i < count; i++) this.parent[i] = i;
    return this;
  }

  join(a: number, b: number): void {
    const { parent } = this;
    if (parent[a] === parent[b]) return;
    const first = this.rootOf(a);
    const second = this.rootOf(b);
    parent[first] = parent[second] = Math.min(first, second);
  }

  rootOf(item: number): number {
    const { parent } = this;
    let i = item;
    while (parent[i] !== i) {
      parent[i] = parent[parent[i]];
      i = parent[i];
    }
    return i;
  }
}
