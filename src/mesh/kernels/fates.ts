// AssemblyScript. The part of the alpha shape that looks at every cell of a triangulation. A fate of 0 is empty, and 1 is fluid.
import { Bytes, Doubles, Ints } from '../../linalg/kernels/arrays';
import { dot } from './cell';
import { ON_SURFACE } from './flags';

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

/**
 * Lists the tetrahedra that have a corner on a wall, and another more than `depth` spacings behind that wall or on its
 * other side. `normal` is that of each particle's wall, or zero.
 */
export function findStraddling(
  from: i32,
  to: i32,
  particles: i32,
  cells: Ints,
  x: Doubles,
  size: Doubles,
  fate: Bytes,
  onWall: Bytes,
  normal: Doubles,
  depth: f64,
  opposed: f64,
  out: Ints,
): i32 {
  let found = from;
  for (let t = from; t < to; t++) {
    const corners = cells.from(4 * t);
    if (
      !isInner(3, corners, particles) ||
      !(onWall[corners[0]] | onWall[corners[1]] | onWall[corners[2]] | onWall[corners[3]])
    )
      continue;
    // The inside of a thick body is of no interest.
    if (!fate[t] && onWall[corners[0]] & onWall[corners[1]] & onWall[corners[2]] & onWall[corners[3]]) continue;
    let straddles = 0;
    for (let k = 0; k < 4; k++) {
      const i = corners[k];
      if (!onWall[i]) continue;
      const n = normal.from(3 * i);
      const level = dot(3, n, x.from(3 * i));
      for (let other = 0; other < 4; other++) {
        const j = corners[other];
        const gap = dot(3, n, x.from(3 * j)) - level;
        straddles |=
          i32(gap < -depth * size[i]) | (i32(gap < depth * size[i]) & i32(dot(3, n, normal.from(3 * j)) < opposed));
      }
    }
    if (straddles) out[found++] = t;
  }
  return found - from;
}
