// AssemblyScript. Passes over the triangles that bound a mesh in space.
import { Doubles, Ints } from '../../linalg/kernels/arrays';
import { squaredDistance } from './cell';

/** out = (b − a) × (c − a) / 2, for the corners of a triangle. */
// @inline
function findArea(a: Doubles, b: Doubles, c: Doubles, out: Doubles): void {
  out[0] = ((b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1])) / 2;
  out[1] = ((b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2])) / 2;
  out[2] = ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
}

/** As `Mesh.faceNormal` and `Mesh.faceMass`. */
export function measureTriangles(from: i32, to: i32, x: Doubles, faces: Ints, normal: Doubles, mass: Doubles): void {
  for (let k = 3 * from; k < 3 * to; k += 3)
    findArea(x.from(3 * faces[k]), x.from(3 * faces[k + 1]), x.from(3 * faces[k + 2]), normal.from(k));
  for (let k = 3 * from; k < 3 * to; k++) mass.setPair(2 * k, f64x2(1.0 / 6, 1.0 / 12));
}

/** Lists the ends of faces from which the edge to the next end is not between two lengths, in its mean spacing. */
export function findOddSides(
  from: i32,
  to: i32,
  faces: Ints,
  x: Doubles,
  size: Doubles,
  shortest: f64,
  longest: f64,
  list: Ints,
): i32 {
  let found = from;
  for (let k = from; k < to; k++) {
    const a = faces[k];
    const b = faces[k % 3 === 2 ? k - 2 : k + 1];
    const squared = 4 * squaredDistance(3, x.from(3 * a), x.from(3 * b));
    const h = size[a] + size[b];
    list[found] = k;
    found += i32(squared < shortest * shortest * h * h) | i32(squared > longest * longest * h * h);
  }
  return found - from;
}
