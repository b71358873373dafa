// AssemblyScript. The fate of each tetrahedron near the boundary. The method is described in 3d/alpha-shape.ts.
import { Bytes, Doubles, Ints } from '../../linalg/kernels/arrays';
import { greater } from '../../linalg/kernels/numbers';
import { scratch } from '../../linalg/kernels/thread';
import { contentOf, cornerOfSide, dot, spread, squaredDistance } from './cell';
import { AT_HOLE, CLOSING, DOUBTFUL, EMPTY, FLUID, NO_FACET, ON_SURFACE } from './flags';
import { encloses, faceOf } from './former-surface';

/** The items of `limits`. */
const FLAT = 0;
const SLIVER = 1;
const LONGEST = 2;
const JOIN = 3;
const OPPOSED = 4;
const ALIKE = 5;
const HORIZON = 6;

/** Whether its centroid was in the fluid decides between two fates. */
// @inline
function either(inside: i32, outside: i32): i32 {
  return inside + 4 * outside;
}

/**
 * Judges the tetrahedra in a list. `planes` has each facet's normal, and its distance from the origin. If `assumed` is 0 or 1,
 * it takes the place of asking the former surface whether a tetrahedron was inside.
 */
export function judgeTetrahedra(
  from: i32,
  to: i32,
  list: Ints,
  cells: Ints,
  x: Doubles,
  v: Doubles,
  size: Doubles,
  facet: Ints,
  anchored: Bytes,
  planes: Doubles,
  role: Bytes,
  origin: Ints,
  normal: Doubles,
  pointOf: Ints,
  points: Doubles,
  faces: Ints,
  firstFace: Ints,
  nextFace: Ints,
  nodes: i32,
  box: Doubles,
  skip: Ints,
  triangle: Ints,
  limits: Doubles,
  assumed: i32,
  fate: Bytes,
): void {
  const centroid = scratch();
  const axis = centroid.from(4);
  for (let k = from; k < to; k++) {
    const c = cells.from(4 * list[k]);
    const atBoundary = role[c[0]] * role[c[1]] * role[c[2]] * role[c[3]] > 0;
    const all = role[c[0]] & role[c[1]] & role[c[2]] & role[c[3]];
    const opposed = findAxis(c, role, origin, normal, limits[OPPOSED], axis);
    for (let a = 0; a < 3; a++)
      centroid[a] = (x[3 * c[0] + a] + x[3 * c[1] + a] + x[3 * c[2] + a] + x[3 * c[3] + a]) / 4;

    let fates = either(FLUID, opposed ? EMPTY : FLUID);
    if (atBoundary) {
      const h = size[c[0]];
      const volume = contentOf(3, x, c) / (h * h * h);
      const longest = longestEdge(c, x, size);
      // Peeling off one that reaches from the open surface to a wall under water would lay that bare.
      const mayPeel = all & ON_SURFACE || (facet[3 * c[0]] | facet[3 * c[1]] | facet[3 * c[2]] | facet[3 * c[3]]) >= 0;
      if ((volume < limits[FLAT] && mayPeel) || (volume < limits[SLIVER] && hugsWall(c, facet, planes, limits[ALIKE])))
        fates = either(DOUBTFUL, DOUBTFUL);
      else if (longest > limits[LONGEST] || isInWall(c, centroid, facet, anchored, planes))
        fates = either(EMPTY, EMPTY);
      else if (longest >= limits[JOIN]) fates = either(mayPeel ? DOUBTFUL : FLUID, EMPTY);
      else
        fates = either(
          FLUID,
          opposed && closingRate(c, x, v, origin, normal, axis) * limits[HORIZON] > 1 ? CLOSING : EMPTY,
        );
    }

    let inside = fates >> 2 === (fates & 3) ? 1 : assumed;
    // Under water nothing is outside but the walls, whatever the last mesh has missed.
    const any = role[c[0]] | role[c[1]] | role[c[2]] | role[c[3]];
    if (inside < 0 && (all & AT_HOLE || !(any & ON_SURFACE)) && isClearOfWalls(c, centroid, facet, anchored, planes))
      inside = 1;
    // Most have a face of the former surface for a side, which tells at once. Where two surfaces meet, the outside of one may be inside the other.
    for (let side = 0; side < 4 && atBoundary && inside < 0; side++) {
      const p = pointOf[c[cornerOfSide(3, side, 0)]];
      const q = pointOf[c[cornerOfSide(3, side, 1)]];
      const r = pointOf[c[cornerOfSide(3, side, 2)]];
      if (faceOf(p, q, r, faces, firstFace, nextFace) >= 0) inside = 1;
      else if (!opposed && faceOf(p, r, q, faces, firstFace, nextFace) >= 0) inside = 0;
    }
    // One that is doubtful if it was inside is peeled off if it was not.
    if (inside < 0 && (fates & 3) === DOUBTFUL) inside = 1;
    if (inside < 0)
      inside = i32(encloses(centroid[0], centroid[1], centroid[2], points, faces, nodes, box, skip, triangle));
    fate[list[k]] = inside ? fates & 3 : fates >> 2;
  }
}

/** Books the air in the tetrahedra that have been taken in between two surfaces. */
export function bookAir(
  count: i32,
  cells: Ints,
  fate: Bytes,
  x: Doubles,
  v: Doubles,
  role: Bytes,
  origin: Ints,
  normal: Doubles,
  limits: Doubles,
  air: Doubles,
  airRate: Doubles,
  due: Doubles,
): void {
  const axis = scratch();
  for (let t = 0; t < count; t++) {
    if (fate[t] !== CLOSING) continue;
    const c = cells.from(4 * t);
    const quarter = contentOf(3, x, c) / 4;
    findAxis(c, role, origin, normal, limits[OPPOSED], axis);
    spread(c, quarter, air);
    spread(c, quarter * closingRate(c, x, v, origin, normal, axis), airRate);
    for (let k = 0; k < 4; k++) due[origin[c[k]]] += quarter;
  }
}

/** In spacings. */
function longestEdge(c: Ints, x: Doubles, size: Doubles): f64 {
  let squared = 0.0;
  for (let k = 0; k < 3; k++) {
    for (let j = k + 1; j < 4; j++) {
      const h = size[c[k]] + size[c[j]];
      squared = greater(squared, squaredDistance(3, x.from(3 * c[k]), x.from(3 * c[j])) / (h * h));
    }
  }
  return 2 * sqrt(squared);
}

/** Whether all its corners are on one wall. */
function hugsWall(c: Ints, facet: Ints, planes: Doubles, alike: f64): bool {
  for (let own = 3 * c[0], end = own + 3; own < end && facet[own] !== NO_FACET; own++) {
    let sharing = 0;
    for (let k = 1; k < 4; k++) {
      for (let other = 3 * c[k], last = other + 3; other < last && facet[other] !== NO_FACET; other++)
        sharing |= i32(dot(3, planes.from(4 * facet[own]), planes.from(4 * facet[other])) > alike) << k;
    }
    if (sharing === 0b1110) return true;
  }
  return false;
}

/** Whether its centroid is behind the walls at all its corners. A new particle on a bulging wall or on an edge leaves such behind it. */
function isInWall(c: Ints, centroid: Doubles, facet: Ints, anchored: Bytes, planes: Doubles): bool {
  for (let k = 0; k < 4; k++) {
    const own = facet.from(3 * c[k]);
    if (own[0] === NO_FACET) return false;
    const first = planes.from(4 * own[0]);
    const second = own[1] === NO_FACET ? first : planes.from(4 * own[1]);
    const behind = i32(dot(3, first, centroid) < first[3]) + i32(dot(3, second, centroid) < second[3]);
    if (behind < 1 + anchored[c[k]]) return false;
  }
  return true;
}

/** Whether its centroid is in front of the walls at all its corners. */
function isClearOfWalls(c: Ints, centroid: Doubles, facet: Ints, anchored: Bytes, planes: Doubles): bool {
  for (let k = 0; k < 4; k++) {
    let before = 0;
    let behind = 0;
    for (let own = 3 * c[k], end = own + 3; own < end && facet[own] !== NO_FACET; own++) {
      const plane = planes.from(4 * facet[own]);
      if (dot(3, plane, centroid) < plane[3]) behind++;
      else before++;
    }
    if (behind > 0 && (before === 0 || !anchored[c[k]])) return false;
  }
  return true;
}

/** Whether two of its corners are on free surfaces that face opposite ways. Leaves `axis` along the normal of one. */
function findAxis(c: Ints, role: Bytes, origin: Ints, normal: Doubles, opposed: f64, axis: Doubles): bool {
  let least = opposed;
  for (let k = 0; k < 3; k++) {
    if (!(role[c[k]] & ON_SURFACE)) continue;
    const own = normal.from(3 * origin[c[k]]);
    for (let j = k + 1; j < 4; j++) {
      const other = normal.from(3 * origin[c[j]]);
      if (dot(3, own, other) >= least) continue;
      least = dot(3, own, other);
      for (let a = 0; a < 3; a++) axis[a] = own[a] - other[a];
    }
  }
  return least < opposed;
}

/** The share of the gap that closes in a second, between the corners that face along `axis` and those that face against it. */
function closingRate(c: Ints, x: Doubles, v: Doubles, origin: Ints, normal: Doubles, axis: Doubles): f64 {
  let near = 0.0;
  for (let k = 0; k < 4; k++) if (dot(3, normal.from(3 * origin[c[k]]), axis) > 0) near++;
  let gap = 0.0;
  let speed = 0.0;
  for (let k = 0; k < 4; k++) {
    const weight = dot(3, normal.from(3 * origin[c[k]]), axis) > 0 ? -1 / near : 1 / (4 - near);
    gap += weight * dot(3, x.from(3 * c[k]), axis);
    speed -= weight * dot(3, v.from(3 * c[k]), axis);
  }
  return gap > 0 ? speed / gap : 0;
}
