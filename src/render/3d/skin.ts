// The outside of the fluid in 3D, which is all of it that shows until it is cut.
import type { Snapshot } from '../../simulation/snapshot.js';

/** Three particles for each face, anticlockwise from outside. */
export interface Skin {
  readonly free: Int32Array;
  /** Those that lie on a body. */
  readonly wetted: Int32Array;
}

export const NO_SKIN: Skin = { free: new Int32Array(0), wetted: new Int32Array(0) };

export function joined(lists: readonly Int32Array[]): Int32Array {
  const all = new Int32Array(lists.reduce((sum, list) => sum + list.length, 0));
  let end = 0;
  for (const list of lists) {
    all.set(list, end);
    end += list.length;
  }
  return all;
}

/** The cells, of `corners` points each, that `keeps` accepts. It is told where each begins. */
export function cellsWhere(cells: Int32Array, corners: number, keeps: (first: number) => boolean): Int32Array {
  const kept: number[] = [];
  for (let e = 0; e < cells.length; e += corners)
    if (keeps(e)) for (let k = e; k < e + corners; k++) kept.push(cells[k]);
  return Int32Array.from(kept);
}

export function freeSurfaceOf({ boundary, bodies }: Snapshot): Int32Array {
  // Each body's wetted faces are in the order of the boundary.
  const next = bodies.map(() => 0);
  return cellsWhere(boundary, 3, (e) => {
    const body = bodies.findIndex(
      ({ wetted }, k) =>
        wetted[next[k]] === boundary[e] &&
        wetted[next[k] + 1] === boundary[e + 1] &&
        wetted[next[k] + 2] === boundary[e + 2],
    );
    if (body >= 0) next[body] += 3;
    return body < 0;
  });
}

export function skinOf(snapshot: Snapshot): Skin {
  return { free: freeSurfaceOf(snapshot), wetted: joined(snapshot.bodies.map(({ wetted }) => wetted)) };
}
