/** For each row of `width` integers, the first row that equals it. A `Map` would take ten times as long. */
export function firstOfEach(rows: Int32Array, width: number): Int32Array {
  const first = new Int32Array(rows.length / width);
  const mask = 2 ** Math.ceil(Math.log2(1.5 * first.length + 1)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  for (let row = 0; row < first.length; row++) {
    let hash = 0;
    for (let k = 0; k < width; k++) {
      hash = Math.imul(hash ^ rows[width * row + k], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      if (slots[slot] < 0) slots[slot] = row;
      let k = 0;
      while (k < width && rows[width * row + k] === rows[width * slots[slot] + k]) k++;
      first[row] = slots[slot];
      if (k === width) break;
    }
  }
  return first;
}

/** For each edge, the first one between the same corners, whichever way that runs. */
export function firstOfEachEdge(triangles: Int32Array): Int32Array {
  const ends = new Int32Array(2 * triangles.length);
  for (let e = 0; e < triangles.length; e++) {
    const next = triangles[e % 3 === 2 ? e - 2 : e + 1];
    ends[2 * e] = Math.min(triangles[e], next);
    ends[2 * e + 1] = Math.max(triangles[e], next);
  }
  return firstOfEach(ends, 2);
}

/** For each triangle, the first one with the same corners, in any order. */
export function firstOfEachTriangle(triangles: Int32Array): Int32Array {
  const sorted = new Int32Array(triangles.length);
  for (let k = 0; k < triangles.length; k += 3) {
    sorted[k] = Math.min(triangles[k], triangles[k + 1], triangles[k + 2]);
    sorted[k + 2] = Math.max(triangles[k], triangles[k + 1], triangles[k + 2]);
    sorted[k + 1] = triangles[k] + triangles[k + 1] + triangles[k + 2] - sorted[k] - sorted[k + 2];
  }
  return firstOfEach(sorted, 3);
}

/** For each item, how many have the same first one. */
export function countsOf(first: Int32Array): Int32Array {
  const counts = new Int32Array(first.length);
  for (let k = 0; k < first.length; k++) counts[first[k]]++;
  for (let k = 0; k < first.length; k++) counts[k] = counts[first[k]];
  return counts;
}

/** The items that have each key, in the order in which the keys first come. */
export function groupedBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) addToGroup(groups, keyOf(item), item);
  return groups;
}

export function addToGroup<T, K>(groups: Map<K, T[]>, key: K, item: T): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
