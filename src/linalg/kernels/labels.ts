// AssemblyScript. The three passes of a counting sort. See grouping.ts.
import { Ints } from './arrays';

export function countLabels(from: i32, to: i32, label: Ints, first: Ints): void {
  for (let k = from; k < to; k++) first[label[k] + 2]++;
}

export function accumulateCounts(labels: i32, first: Ints): void {
  for (let i = 0; i < labels; i++) first[i + 2] += first[i + 1];
}

export function placeItems(from: i32, to: i32, label: Ints, first: Ints, out: Ints): void {
  for (let k = from; k < to; k++) {
    const at = first[label[k] + 1];
    out[at] = k;
    first[label[k] + 1] = at + 1;
  }
}
