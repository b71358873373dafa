// Reads STL, as text or binary, and Wavefront OBJ.

import earcut from 'earcut';
import { welded } from '../../geometry/3d/surface.js';
import type { Point } from '../../geometry/points.js';
import { pointsIn } from '../../geometry/points.js';
import { combine, cross, inner, normalise, perpendicular, vector } from '../../geometry/vector.js';
import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { readBytes, textOf } from '../text-file.js';

export interface SurfaceData {
  points: number[][];
  triangles: number[][];
}

/** A binary STL file has a header, a count of its triangles, and for each a normal, three corners and two spare bytes. */
const STL = { header: 80, start: 84, record: 50, normal: 12 };

export function readSurface(path: string): SurfaceData {
  const bytes = readBytes(path, LIMITS.surfaceBytes);
  const read = isBinary(bytes, path) ? binaryStl(bytes, path) : textual(textOf(bytes, path).text, path);
  if (read.triangles.length === 0)
    throw new InputError(
      `${path} has no triangles. In 3D a shape's file is STL or OBJ. For an outline, use extrusion: { file: … }.`,
    );
  checkCount(read.triangles.length, path);
  const { outline, triangles } = welded({ outline: read.points, triangles: Int32Array.from(read.triangles.flat()) });
  return { points: outline as number[][], triangles: pointsIn(triangles, 3) as number[][] };
}

function checkCount(triangles: number, path: string): void {
  if (triangles > LIMITS.triangles)
    throw new InputError(
      `${path} has ${triangles} triangles, and the limit is ${LIMITS.triangles}. Export it more coarsely.`,
    );
}

/** Many binary files begin with "solid" too, so the length decides. Text in UTF-16 has zeros in its first two bytes or a mark there. */
function isBinary(bytes: Buffer, path: string): boolean {
  if (bytes.length < STL.start) return false;
  if (bytes.length === STL.start + STL.record * bytes.readUInt32LE(STL.header)) return true;
  const wide = /^(fffe|feff|..00..00|00..00)/.test(bytes.toString('hex', 0, 4)) && bytes.readUInt32LE(0) !== 0;
  return /\.stl$/i.test(path) && !wide && bytes.subarray(STL.header, STL.start).includes(0);
}

function binaryStl(bytes: Buffer, path: string): SurfaceData {
  const count = bytes.readUInt32LE(STL.header);
  const whole = Math.floor((bytes.length - STL.start) / STL.record);
  if (whole < count)
    throw new InputError(`${path} is cut short: it has ${whole} of its ${count} triangles. Export or copy it again.`);
  checkCount(count, path);
  const points = Array.from({ length: 3 * count }, (_, k) => {
    const at = STL.start + STL.record * Math.floor(k / 3) + STL.normal + 12 * (k % 3);
    const point = [0, 4, 8].map((offset) => shortest(bytes.readFloatLE(at + offset)));
    if (point.every(isCoordinate)) return point;
    throw new InputError(
      `${path}: triangle ${Math.floor(k / 3) + 1} has a corner at [${point.join(', ')}]. Export it again.`,
    );
  });
  return { points, triangles: inThrees(points.length) };
}

/** The decimal that a single-precision number was made from, so that a wall drawn at 0.1 meets a fluid that is. */
function shortest(single: number): number {
  const decimal = Number(single.toPrecision(6));
  return Math.fround(decimal) === single ? decimal : single;
}

function isCoordinate(value: number): boolean {
  return Math.abs(value) <= LIMITS.coordinate;
}

function inThrees(count: number): number[][] {
  return Array.from({ length: count / 3 }, (_, t) => [3 * t, 3 * t + 1, 3 * t + 2]);
}

/** STL has a `vertex` for each corner of each triangle. OBJ has a `v` for each point, and an `f` for each polygon. */
function textual(text: string, path: string): SurfaceData {
  const points: number[][] = [];
  const triangles: number[][] = [];
  let [loose, carried] = [0, ''];
  text.split('\n').forEach((raw, row) => {
    const line = carried + raw.replace(/#.*/, '').trim();
    carried = line.endsWith('\\') ? `${line.slice(0, -1)} ` : '';
    if (carried) return;
    const [first, ...words] = line.split(/\s+/);
    const keyword = first.toLowerCase();
    const fault = (problem: string): InputError =>
      new InputError(`${path}:${row + 1}: "${line.slice(0, 60)}" ${problem}`);
    if (keyword === 'v' || keyword === 'vertex') {
      const point = words.slice(0, 3).map((word) => Number(word.replace(',', '.')));
      if (point.length < 3 || !point.every(isCoordinate)) throw fault('is no point. Give it three numbers.');
      points.push(point);
      if (keyword === 'vertex') loose++;
    } else if (keyword === 'endloop') {
      if (loose !== 3) throw fault(`ends a facet of ${loose} corners. Give each three.`);
      triangles.push([3, 2, 1].map((back) => points.length - back));
      loose = 0;
    } else if (keyword === 'f') {
      const corners = words
        .map((word) => Number(word.split('/')[0]))
        .map((index) => (index < 0 ? points.length + index : index - 1));
      if (corners.length < 3 || !corners.every((index) => points[index]))
        throw fault(`is no face. List three or more of the ${points.length} points above it, counted from 1.`);
      for (const triangle of triangulated(corners, points)) triangles.push(triangle);
    }
  });
  if (loose > 0) throw new InputError(`${path} is cut short: it ends within a facet. Export or copy it again.`);
  return { points, triangles };
}

/** A polygon may be concave, so it is cut up in its own plane. */
function triangulated(corners: number[], points: readonly Point[]): number[][] {
  if (corners.length === 3) return [corners];
  const ring = corners.map((corner) => vector(points[corner]));
  const normal = ring.reduce(
    (sum, point, k) => combine(sum, sum, 1, cross(vector(), point, ring[(k + 1) % ring.length])),
    vector(),
  );
  const first = perpendicular(vector(), normalise(normal));
  const second = cross(vector(), normal, first);
  const cut = earcut(ring.flatMap((point) => [inner(point, first), inner(point, second)]));
  // Corners that are in line may be left out, which would open a gap beside them.
  if (cut.length === 3 * (corners.length - 2)) return pointsIn(cut, 3).map((own) => own.map((k) => corners[k]));
  return corners.slice(2).map((corner, k) => [corners[0], corners[k + 1], corner]);
}
