// The outline of a mesh of triangles.

/** The edges that no triangle has the other way round, as pairs of points with the mesh on their left. */
export function boundaryOf(cells: Int32Array, points: number): Int32Array {
  const endOf = (k: number): number => cells[k % 3 === 2 ? k - 2 : k + 1];
  // The edges that leave each point, as linked lists.
  const first = new Int32Array(points).fill(-1);
  const next = new Int32Array(cells.length);
  for (let k = 0; k < cells.length; k++) {
    next[k] = first[cells[k]];
    first[cells[k]] = k;
  }
  const edges: number[] = [];
  for (let k = 0; k < cells.length; k++) {
    let back = first[endOf(k)];
    while (back >= 0 && endOf(back) !== cells[k]) back = next[back];
    if (back < 0) edges.push(cells[k], endOf(k));
  }
  return Int32Array.from(edges);
}

/** Edges joined end to end. Each loop ends on the point where it starts. */
export function loopsOf(edges: Int32Array): number[][] {
  const leaving = new Map<number, number[]>();
  for (let k = 0; k < edges.length; k += 2) leaving.set(edges[k], [...(leaving.get(edges[k]) ?? []), edges[k + 1]]);
  const loops: number[][] = [];
  for (const [start, ends] of leaving) {
    if (ends.length === 0) continue;
    const loop: number[] = [];
    for (let i: number | undefined = start; i !== undefined; i = leaving.get(i)?.pop()) loop.push(i);
    loops.push(loop);
  }
  return loops;
}
