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
  const keyOf = (faces: Int32Array, e: number): string => `${faces[e]} ${faces[e + 1]} ${faces[e + 2]}`;
  const onWalls = new Set<string>();
  for (const { wetted } of bodies) for (let e = 0; e < wetted.length; e += 3) onWalls.add(keyOf(wetted, e));
  return cellsWhere(boundary, 3, (e) => !onWalls.has(keyOf(boundary, e)));
}

export function skinOf(snapshot: Snapshot): Skin {
  return { free: freeSurfaceOf(snapshot), wetted: joined(snapshot.bodies.map(({ wetted }) => wetted)) };
}
