// AssemblyScript. Passes over all the particles, most of which pick out the few that need more care.
import { Bytes, Doubles, Ints } from '../../linalg/kernels/arrays';
import { greater, lesser } from '../../linalg/kernels/numbers';
import { squaredDistance } from './cell';
import { NO_FACET } from './flags';

/** Lists those that have any of some flags. */
export function findFlagged(from: i32, to: i32, flags: Bytes, wanted: i32, list: Ints): i32 {
  let end = from;
  for (let i = from; i < to; i++) {
    list[end] = i;
    end += i32((flags[i] & wanted) !== 0);
  }
  return end - from;
}

/** Lists the places where a value stands. */
export function findEqual(from: i32, to: i32, values: Ints, wanted: i32, list: Ints): i32 {
  let end = from;
  for (let k = from; k < to; k++) if (values[k] === wanted) list[end++] = k;
  return end - from;
}

/** Lists those whose first facet is one. */
export function findOnWalls(from: i32, to: i32, d: i32, facet: Ints, list: Ints): i32 {
  let end = from;
  for (let i = from; i < to; i++) {
    list[end] = i;
    end += i32(facet[d * i] !== NO_FACET);
  }
  return end - from;
}

/** Lists those within `reach` of their spacings of a point. */
export function findNear(
  from: i32,
  to: i32,
  d: i32,
  x: Doubles,
  size: Doubles,
  point: Doubles,
  reach: f64,
  list: Ints,
): i32 {
  let end = from;
  for (let i = from; i < to; i++)
    if (squaredDistance(d, x.from(d * i), point) <= reach * reach * size[i] * size[i]) list[end++] = i;
  return end - from;
}

/** The furthest that any is from the first, along an axis. */
export function findReach(from: i32, to: i32, d: i32, x: Doubles): f64 {
  let reach = 0.0;
  for (let i = from; i < to; i++)
    for (let axis = 0; axis < d; axis++) reach = greater(reach, abs(x[d * i + axis] - x[axis]));
  return reach;
}

/** For each batch, the low and the high corner of a box round the paths x to x + Δt v of its particles that touch no wall. */
export function boundPaths(
  from: i32,
  to: i32,
  d: i32,
  batch: i32,
  x: Doubles,
  v: Doubles,
  dt: f64,
  facet: Ints,
  boxes: Doubles,
): void {
  for (
    let first = ((from + batch - 1) / batch) * batch, box = (6 * first) / batch;
    first < to;
    first += batch, box += 6
  ) {
    for (let axis = 0; axis < d; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = first; i < first + batch; i++) {
        if (facet[d * i] !== NO_FACET) continue;
        const here = x[d * i + axis];
        const there = here + dt * v[d * i + axis];
        low = lesser(low, lesser(here, there));
        high = greater(high, greater(here, there));
      }
      boxes[box + axis] = low;
      boxes[box + 3 + axis] = high;
    }
  }
}

/** Moves those particles, in the batches that are `clear`, and lists all others. Squeezes the air out of all. */
export function moveFreely(
  from: i32,
  to: i32,
  d: i32,
  batch: i32,
  clear: Bytes,
  x: Doubles,
  v: Doubles,
  dt: f64,
  facet: Ints,
  air: Doubles,
  airRate: Doubles,
  list: Ints,
): i32 {
  let end = from;
  for (let i = from; i < to; i++) {
    if (facet[d * i] !== NO_FACET || !clear[i / batch]) list[end++] = i;
    else for (let k = d * i; k < d * (i + 1); k++) x[k] += dt * v[k];
    air[i] -= lesser(air[i], airRate[i] * dt);
    if (air[i] === 0) airRate[i] = 0;
  }
  return end - from;
}

/** Notes the fluid that each has, and gives up on air that is no longer squeezed. */
export function rememberVolumes(
  from: i32,
  to: i32,
  volume: Doubles,
  air: Doubles,
  airRate: Doubles,
  out: Doubles,
): void {
  for (let i = from; i < to; i++) {
    out[i] = greater(0, volume[i] - air[i]);
    if (airRate[i] === 0) air[i] = 0;
  }
}
