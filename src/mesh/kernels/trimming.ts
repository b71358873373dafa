// AssemblyScript. The loops of 3d/trimming.ts.
import { Bytes, Doubles, Ints } from '../../linalg/kernels/arrays';
import { greater } from '../../linalg/kernels/numbers';
import { contentOf, leastOver, spread } from './cell';
import { CLOSING, DOUBTFUL, EMPTY, FLUID, ON_SURFACE, ON_WALL } from './flags';

/** Empties the doubtful tetrahedra that empty space reaches. The rest are slivers within the fluid. */
export function peel(count: i32, unsure: Ints, twin: Ints, fate: Bytes, exposed: Ints): void {
  let waiting = 0;
  for (let next = 0; next < count; next++) {
    const t = unsure[next];
    for (let k = 4 * t; k < 4 * t + 4 && fate[t] === DOUBTFUL; k++) {
      if (fate[twin[k] >> 2] !== EMPTY) continue;
      fate[t] = EMPTY;
      exposed[waiting++] = t;
    }
  }
  while (waiting > 0) {
    for (let k = 4 * exposed[--waiting], end = k + 4; k < end; k++) {
      if (fate[twin[k] >> 2] !== DOUBTFUL) continue;
      fate[twin[k] >> 2] = EMPTY;
      exposed[waiting++] = twin[k] >> 2;
    }
  }
  for (let next = 0; next < count; next++) if (fate[unsure[next]] === DOUBTFUL) fate[unsure[next]] = FLUID;
}

/** Turns over the fate of each `sliver` at the free surface that differs from three of its neighbours. Returns how many there were. */
export function smoothSlivers(
  count: i32,
  unsure: Ints,
  cells: Ints,
  twin: Ints,
  x: Doubles,
  size: Doubles,
  role: Bytes,
  sliver: f64,
  fate: Bytes,
): i32 {
  let changed = 0;
  for (let next = 0; next < count; next++) {
    const t = unsure[next];
    const opposite = fate[t] === EMPTY ? FLUID : EMPTY;
    let unlike = 0;
    for (let k = 4 * t; k < 4 * t + 4; k++) unlike += i32(fate[twin[k] >> 2] === opposite);
    if (unlike < 3 || fate[t] === CLOSING) continue;
    let roles = opposite === EMPTY ? ON_SURFACE : 0;
    let replaced = false;
    for (let k = 4 * t; k < 4 * t + 4; k++) {
      // Taking one out may not lay bare a particle that was under water.
      roles = opposite === EMPTY ? roles & role[cells[k]] : roles | role[cells[k]];
      // Wrapping may have put another cell in the place of an empty one.
      replaced = replaced || (opposite === FLUID && twin[twin[k]] !== k);
    }
    if (replaced || !(roles & ON_SURFACE)) continue;
    const h = size[cells[4 * t]];
    if (contentOf(3, x, cells.from(4 * t)) > sliver * h * h * h) continue;
    fate[t] = opposite;
    changed++;
  }
  return changed;
}

/** volume += a quarter of each tetrahedron that is fluid. */
export function lumpFluid(count: i32, x: Doubles, cells: Ints, fate: Bytes, volume: Doubles): void {
  for (let t = 0; t < count; t++) {
    if (fate[t] !== FLUID) continue;
    const corners = cells.from(4 * t);
    spread(corners, contentOf(3, x, corners) / 4, volume);
  }
}

/** Lists the tetrahedra that have a corner with less volume than `least`, or whose corners all have less than a sheet or a film. */
export function findThin(
  from: i32,
  to: i32,
  cells: Ints,
  fate: Bytes,
  role: Bytes,
  volume: Doubles,
  least: f64,
  sheet: f64,
  film: f64,
  out: Ints,
): i32 {
  let found = from;
  const enough = greater(least, greater(sheet, film));
  for (let t = from; t < to; t++) {
    const corners = cells.from(4 * t);
    if (!fate[t]) continue;
    const smallest = leastOver(3, corners, volume);
    if (smallest >= enough) continue;
    const most = greater(
      greater(volume[corners[0]], volume[corners[1]]),
      greater(volume[corners[2]], volume[corners[3]]),
    );
    const onWall = (role[corners[0]] | role[corners[1]] | role[corners[2]] | role[corners[3]]) & ON_WALL;
    const thinnest = onWall ? film : sheet;
    if (least > smallest || thinnest > most) out[found++] = t;
  }
  return found - from;
}
