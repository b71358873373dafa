// AssemblyScript. Questions to the surface of 3d/former-surface.ts.
import { Doubles, Ints } from '../../linalg/kernels/arrays';

const NONE = -1;

/** For each particle, the point that it still is, or −1 if it is new or has been moved. */
export function findPoints(from: i32, to: i32, x: Doubles, origin: Ints, points: Doubles, out: Ints): void {
  for (let i = from; i < to; i++) {
    const then = points.from(3 * origin[i]);
    out[i] = x[3 * i] === then[0] && x[3 * i + 1] === then[1] && x[3 * i + 2] === then[2] ? origin[i] : NONE;
  }
}

/** The face that has three points, in that order round it, or −1. The faces are in linked lists, by their lowest point. */
// @inline
export function faceOf(a: i32, b: i32, c: i32, faces: Ints, firstFace: Ints, nextFace: Ints): i32 {
  const lowest = min(a, min(b, c));
  let f = lowest < 0 ? NONE : firstFace[lowest];
  for (; f !== NONE; f = nextFace[f]) {
    const p = faces[3 * f];
    const q = faces[3 * f + 1];
    const r = faces[3 * f + 2];
    if (
      (i32(p === a) & i32(q === b) & i32(r === c)) |
      (i32(p === b) & i32(q === c) & i32(r === a)) |
      (i32(p === c) & i32(q === a) & i32(r === b))
    )
      break;
  }
  return f;
}

/** For each of some `others`, whose corners have the points `pointOf`: the former face that it is, or −1. */
export function matchFaces(
  from: i32,
  to: i32,
  others: Ints,
  pointOf: Ints,
  faces: Ints,
  firstFace: Ints,
  nextFace: Ints,
  out: Ints,
): void {
  for (let f = from; f < to; f++)
    out[f] = faceOf(
      pointOf[others[3 * f]],
      pointOf[others[3 * f + 1]],
      pointOf[others[3 * f + 2]],
      faces,
      firstFace,
      nextFace,
    );
}

/** `TriangleTree.encloses`, on the arrays of such a tree. */
// @inline
export function encloses(
  px: f64,
  py: f64,
  pz: f64,
  x: Doubles,
  faces: Ints,
  nodes: i32,
  box: Doubles,
  skip: Ints,
  triangle: Ints,
): bool {
  let winding = 0;
  for (let node = 0; node < nodes; ) {
    const own = box.from(6 * node);
    const met = i32(own[0] <= px) & i32(own[3] >= px) & i32(own[1] <= py) & i32(own[4] >= py) & i32(own[5] >= pz);
    const t = triangle[node];
    node = select<i32>(node + 1, skip[node], met);
    if (!(met & i32(t >= 0))) continue;
    let turns = 0;
    let total = 0.0;
    let height = 0.0;
    for (let corner = 0; corner < 3; corner++) {
      const a = x.from(3 * faces[3 * t + ((corner + 1) % 3)]);
      const b = x.from(3 * faces[3 * t + ((corner + 2) % 3)]);
      const weight = (a[0] - px) * (b[1] - py) - (a[1] - py) * (b[0] - px);
      const side = weight !== 0 ? weight : a[1] !== b[1] ? a[1] - b[1] : b[0] - a[0];
      turns += i32(side > 0) - i32(side < 0);
      total += weight;
      height += weight * x[3 * faces[3 * t + corner] + 2];
    }
    if (abs(turns) === 3 && height / total > pz) winding += turns;
  }
  return winding > 0;
}
