// AssemblyScript. The part of the alpha shape that looks at every cell of a triangulation. A fate of 0 is empty, and 1 is fluid.
import { Bytes, Doubles, Ints } from '../../linalg/kernels/arrays';
import { dot } from './cell';
import { EMPTY, ON_SURFACE } from './flags';

/** Whether a cell is in use, and has no corner on the frame. */
// @inline
function isInner(d: i32, corners: Ints, particles: i32): bool {
  const highest = max(max(u32(corners[0]), u32(corners[1])), max(u32(corners[2]), u32(corners[d])));
  return highest < u32(particles);
}

/** Lists the triangles in use that have a corner which is `marked`. */
export function findMarkedTriangles(from: i32, to: i32, particles: i32, cells: Ints, marked: Bytes, list: Ints): i32 {
  let found = from;
  for (let t = from; t < to; t++) {
    let any = 0;
    for (let k = 3 * t; k < 3 * t + 3; k++) if (u32(cells[k]) < u32(particles)) any |= marked[cells[k]];
    if (any) list[found++] = t;
  }
  return found - from;
}

/**
 * A triangle is fluid unless it has a corner that is `marked`, or its centroid is outside a box. Those that may be
 * otherwise are listed.
 */
export function sortTriangles(
  from: i32,
  to: i32,
  particles: i32,
  cells: Ints,
  marked: Bytes,
  fate: Bytes,
  unsure: Ints,
): i32 {
  let found = from;
  for (let t = from; t < to; t++) {
    const corners = cells.from(3 * t);
    const inner = isInner(2, corners, particles);
    fate[t] = i32(inner);
    if (inner && marked[corners[0]] | marked[corners[1]] | marked[corners[2]]) unsure[found++] = t;
  }
  return found - from;
}

/** So is a tetrahedron, unless all its corners are on the boundary, or two are on surfaces whose normals are `opposed`. */
export function sortTetrahedra(
  from: i32,
  to: i32,
  particles: i32,
  cells: Ints,
  role: Bytes,
  origin: Ints,
  normal: Doubles,
  opposed: f64,
  fate: Bytes,
  unsure: Ints,
): i32 {
  let found = from;
  for (let t = from; t < to; t++) {
    const corners = cells.from(4 * t);
    const inner = isInner(3, corners, particles);
    fate[t] = i32(inner);
    if (!inner) continue;
    const a = role[corners[0]];
    const b = role[corners[1]];
    const c = role[corners[2]];
    const d = role[corners[3]];
    let doubtful = a * b * c * d > 0;
    if (!doubtful && (a & ON_SURFACE) + (b & ON_SURFACE) + (c & ON_SURFACE) + (d & ON_SURFACE) > ON_SURFACE) {
      for (let k = 0; k < 3; k++) {
        for (let j = k + 1; j < 4; j++)
          if (dot(3, normal.from(3 * origin[corners[k]]), normal.from(3 * origin[corners[j]])) < opposed)
            doubtful = true;
      }
    }
    if (doubtful) unsure[found++] = t;
  }
  return found - from;
}

/** Whether particle i is on a patch of wall. `patch` has three for each particle, or −1. */
// @inline
function isOnPatch(patch: Ints, i: i32, wanted: i32): i32 {
  return i32(patch[3 * i] === wanted) | i32(patch[3 * i + 1] === wanted) | i32(patch[3 * i + 2] === wanted);
}

/** Whether a side of a tetrahedron is plainly boundary: all on the free surface, or all on one patch of wall. */
function isBoundary(corners: Ints, side: i32, role: Bytes, patch: Ints): bool {
  const a = corners[(side + 1) & 3];
  const b = corners[(side + 2) & 3];
  const c = corners[(side + 3) & 3];
  for (let k = 3 * a; k < 3 * a + 3 && patch[k] >= 0; k++)
    if (isOnPatch(patch, b, patch[k]) & isOnPatch(patch, c, patch[k])) return true;
  return (role[a] & role[b] & role[c] & ON_SURFACE) !== 0;
}

/**
 * Lists the tetrahedra at a wall that may pass through one. Those that hold fluid have a corner less than `lift` spacings in
 * front of another's wall, and not on it. Those that are empty lie against fluid, on a side that is not plainly boundary.
 */
export function findStraddling(
  from: i32,
  to: i32,
  cells: Ints,
  twin: Ints,
  fate: Bytes,
  particles: i32,
  x: Doubles,
  size: Doubles,
  role: Bytes,
  facet: Ints,
  patch: Ints,
  planes: Doubles,
  lift: f64,
  out: Ints,
): i32 {
  let found = from;
  for (let t = from; t < to; t++) {
    const corners = cells.from(4 * t);
    if (!isInner(3, corners, particles)) continue;
    if ((facet[3 * corners[0]] & facet[3 * corners[1]] & facet[3 * corners[2]] & facet[3 * corners[3]]) < 0) continue;
    let suspect = false;
    for (let k = 0; k < 4 && !suspect; k++) {
      const i = corners[k];
      if (!fate[t]) suspect = fate[twin[4 * t + k] >> 2] !== EMPTY && !isBoundary(corners, k, role, patch);
      for (let own = 3 * i; own < 3 * i + 3 && facet[own] >= 0 && fate[t] !== EMPTY; own++) {
        const plane = planes.from(4 * facet[own]);
        for (let other = 1; other < 4; other++) {
          const j = corners[(k + other) & 3];
          if (dot(3, plane, x.from(3 * j)) - plane[3] < lift * size[i] && !isOnPatch(patch, j, patch[own]))
            suspect = true;
        }
      }
    }
    if (suspect) out[found++] = t;
  }
  return found - from;
}

/**
 * Lists the tetrahedra with fluid and a corner that is `near`, which have an empty one beside them, each as 16 times its number plus a bit for each such
 * side. Flags their corners as `meshed`.
 */
export function findExposed(
  from: i32,
  to: i32,
  cells: Ints,
  twin: Ints,
  fate: Bytes,
  near: Bytes,
  meshed: Bytes,
  out: Ints,
): i32 {
  let found = from;
  for (let t = from; t < to; t++) {
    if (!fate[t] || !(near[cells[4 * t]] | near[cells[4 * t + 1]] | near[cells[4 * t + 2]] | near[cells[4 * t + 3]]))
      continue;
    let open = 0;
    for (let k = 0; k < 4; k++) {
      open |= i32(!fate[twin[4 * t + k] >> 2]) << k;
      if (!meshed[cells[4 * t + k]]) meshed[cells[4 * t + k]] = 1;
    }
    if (open) out[found++] = 16 * t + open;
  }
  return found - from;
}
