// Reads STL, as text or binary, and Wavefront OBJ.

import { firstOfEach } from '../../geometry/3d/repeats.js';
import type { Surface } from '../../geometry/3d/surface.js';
import { NO_EDGE, twinsOf, withCornersJoined } from '../../geometry/3d/surface.js';
import type { Point } from '../../geometry/points.js';
import { pointAt, pointsIn } from '../../geometry/points.js';
import { triangulated } from '../../mesh/3d/mending/openings.js';
import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { readBytes, textOf } from '../text-file.js';
import { foreignFormat } from './surface-formats.js';

export interface SurfaceData {
  points: number[][];
  triangles: number[][];
}

/** A binary STL file has a header, a count of its triangles, and for each a normal, three corners and two spare bytes. */
const STL = { header: 80, start: 84, record: 50, normal: 12 };
/** A line that counts, with those that a backslash carries it on to. */
const STATEMENT = /^[^\S\n]*(vertex|endloop|surf|v|f)(?=[\s#]|$)((?:[^#\n]*\\[^\S\n]*\n){0,20000}[^#\n]*)/gim;

/** Corners that are drawn twice become one. Nothing else is mended. */
export function readSurface(path: string): SurfaceData {
  return dataOf(surfaceIn(path));
}

export function dataOf({ outline, triangles }: Surface): SurfaceData {
  return { points: outline as number[][], triangles: pointsIn(triangles, 3) as number[][] };
}

export function surfaceIn(path: string): Surface {
  const bytes = readBytes(path, LIMITS.surfaceBytes);
  try {
    const surface = isBinary(bytes, path) ? binaryStl(bytes, path) : textual(textOf(bytes, path).text, path);
    if (surface.triangles.length > 0) return surface;
    throw new InputError(
      `${path} has no triangles. In 3D a shape's file is STL or OBJ. For an outline, use extrusion: { file: … }.`,
    );
  } catch (error) {
    throw (error instanceof InputError && foreignFormat(path, bytes)) || error;
  }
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
  return /\.stl(\.gz)?$/i.test(path) && !wide && bytes.subarray(STL.header, STL.start).includes(0);
}

function binaryStl(bytes: Buffer, path: string): Surface {
  const stated = bytes.readUInt32LE(STL.header);
  const held = (bytes.length - STL.start) / STL.record;
  if (held < stated)
    throw new InputError(
      `${path} is cut short: it has ${Math.floor(held)} of its ${stated} triangles. Export or copy it again.`,
    );
  // Some programs never go back to write the count.
  const count = Number.isInteger(held) ? held : stated;
  checkCount(count, path);
  const x = new Float32Array(9 * count);
  const view = new DataView(bytes.buffer, bytes.byteOffset + STL.start + STL.normal * Math.sign(count));
  for (let k = 0; k < x.length; k++) x[k] = view.getFloat32(STL.record * Math.floor(k / 9) + 4 * (k % 9), true);
  const wrong = Math.floor(x.findIndex((value) => !isCoordinate(value)) / 3);
  if (wrong >= 0)
    throw new InputError(
      `${path}: triangle ${Math.floor(wrong / 3) + 1} has a corner at [${pointAt(x, wrong, 3).join(', ')}]. Export it again.`,
    );
  const corners = new Int32Array(3 * count).map((_, k) => k);
  return joined(corners, firstOfEach(new Int32Array(x.buffer), 3), (k) => pointAt(x, k, 3).map(shortest));
}

/** Most corners are exact repeats of an earlier one, and those are quick to find. */
function joined(corners: Int32Array, first: Int32Array, pointOf: (k: number) => Point): Surface {
  const outline: Point[] = [];
  const numbers = new Int32Array(first.length);
  for (let k = 0; k < first.length; k++) numbers[k] = first[k] < k ? numbers[first[k]] : outline.push(pointOf(k)) - 1;
  return withCornersJoined({ outline, triangles: corners.map((corner) => numbers[corner]) });
}

/** The decimal that a single-precision number was made from, so that a wall drawn at 0.1 meets a fluid that is. */
function shortest(single: number): number {
  const decimal = Number(single.toPrecision(6));
  return Math.fround(decimal) === single ? decimal : single;
}

function isCoordinate(value: number): boolean {
  return Math.abs(value) <= LIMITS.coordinate;
}

/** With a decimal comma, or Fortran's exponent. */
function numberIn(word: string): number {
  const plain = Number(word);
  return Number.isNaN(plain) ? Number(word.replace(',', '.').replace(/d/i, 'e')) : plain;
}

/** STL has a `vertex` for each corner of each triangle. OBJ has a `v` for each point, and an `f` for each polygon. */
function textual(text: string, path: string): Surface {
  const [x, corners]: number[][] = [[], []];
  let [loose, isStl] = [0, false];
  for (const { 0: line, 1: first, 2: rest, index } of text.matchAll(STATEMENT)) {
    const words = rest.match(/[^\s\\]+/g) ?? [];
    const [keyword, count] = [first.toLowerCase(), x.length / 3];
    const fault = (problem: string): InputError => {
      const row = text.slice(0, index).split('\n').length;
      return new InputError(`${path}:${row}: "${line.trim().split('\n')[0].slice(0, 60)}" ${problem}`);
    };
    if (keyword === 'v' || keyword === 'vertex') {
      // A point in OBJ may go on with a weight or a colour.
      const point = (keyword === 'v' ? words.slice(0, 3) : words).map(numberIn);
      if (point.length !== 3 || !point.every(isCoordinate)) throw fault('is no point. Give it three numbers.');
      x.push(point[0], point[1], point[2]);
      if (keyword === 'vertex') loose++;
    } else if (keyword === 'endloop') {
      if (loose !== 3) throw fault(`ends a facet of ${loose} corners. Give each three.`);
      corners.push(count - 3, count - 2, count - 1);
      [loose, isStl] = [0, true];
    } else if (keyword === 'f') {
      const face = words.map((word) => Number(word.split('/')[0])).map((k) => (k < 0 ? count + k : k - 1));
      if (face.length < 3 || !face.every((k) => Number.isInteger(k) && k >= 0 && k < count))
        throw fault(`is no face. List three or more of the ${count} points above it, counted from 1.`);
      if (face.length > LIMITS.corners)
        throw fault(`has ${face.length} corners, and the limit is ${LIMITS.corners}. Export it as triangles.`);
      for (const corner of triangulated(face, (k) => pointAt(x, k, 3))) corners.push(corner);
    } else throw fault('is a free-form surface, which is not read. Export it as a mesh of polygons.');
  }
  if (loose > 0) throw new InputError(`${path} is cut short: it ends within a facet. Export or copy it again.`);
  checkCount(corners.length / 3, path);
  const first = firstOfEach(new Int32Array(Float64Array.from(x).buffer), 6);
  const surface = joined(Int32Array.from(corners), first, (k) => pointAt(x, k, 3));
  // What is left of a solid would be taken for a sheet.
  if (isStl && !/end\s*solid/i.test(text.slice(-2000)) && twinsOf(surface.triangles).includes(NO_EDGE))
    throw new InputError(
      `${path} is cut short: it has no endsolid. Export or copy it again, or if it is whole, add that line.`,
    );
  return surface;
}
