// Reads back the snapshots that vtk.ts writes. It is no reader of VTK files in general.

import { inflateSync } from 'node:zlib';
import { type Point, pointsIn } from '../geometry/points.js';
import type { FrameBody, Scene } from '../render/frame.js';
import { sceneInSpace } from './3d/layout.js';
import { checkSeal } from './seal.js';
import { BYTE_ORDER, CELL, COMPRESSOR, FLUID, PART, type VtkArray } from './vtk-grid.js';

const TYPES = { Float64: Float64Array, Float32: Float32Array, Int32: Int32Array, UInt8: Uint8Array };
const OPENING = /^<DataArray type="(Float64|Float32|Int32|UInt8)" Name="(\w+)"/;
const ALWAYS_THERE = ['offsets', 'types', 'body', 'pressure', 'velocity', 'radius', 'TimeValue'];

/** The four words before a packed block, in base 64. An empty array has three, and no block. */
const PACKED_HEADER = 24;

function plainBytes(text: string): Uint8Array | undefined {
  const bytes = Buffer.from(text, 'base64');
  return bytes.length >= 4 && bytes.readUInt32LE(0) === bytes.length - 4 ? bytes.subarray(4) : undefined;
}

function unpackedBytes(text: string): Uint8Array | undefined {
  try {
    const size = Buffer.from(text.slice(0, PACKED_HEADER), 'base64').readUInt32LE(4);
    if (size === 0) return new Uint8Array(0);
    const packed = Buffer.from(text.slice(PACKED_HEADER), 'base64');
    // One chunk saves joining many. Deflate packs at most 1032 to 1, which bounds a size that is damaged.
    const bytes = inflateSync(packed, { chunkSize: 64 + Math.min(size, 1032 * packed.length) });
    return bytes.length === size ? bytes : undefined;
  } catch {
    return undefined;
  }
}

/** By name. Each is unpacked when it is first asked for. */
type Arrays = ReadonlyMap<string, () => VtkArray>;

function arraysOf(file: Buffer): Arrays {
  const heading = file.toString('latin1', 0, 200);
  if (!heading.includes(BYTE_ORDER)) throw new Error('pfem did not write it');
  const bytesOf = heading.includes(COMPRESSOR) ? unpackedBytes : plainBytes;
  const arrays = new Map<string, () => VtkArray>();
  for (let at = file.indexOf('<DataArray'); at >= 0; ) {
    const start = file.indexOf('>', at) + 1;
    const end = file.indexOf('<', start);
    const [, type, name] = OPENING.exec(file.toString('latin1', at, start)) ?? [];
    if (!name || end < start) throw new Error('an array is damaged');
    let values: VtkArray | undefined;
    arrays.set(name, () => {
      if (values) return values;
      const bytes = bytesOf(file.toString('latin1', start, end));
      if (!bytes) throw new Error('an array is damaged');
      // The copy aligns the values.
      values = new TYPES[type as keyof typeof TYPES](new Uint8Array(bytes).buffer);
      return values;
    });
    at = file.indexOf('<DataArray', end);
  }
  return arrays;
}

/** Throws an error that says what is wrong with a damaged file. In one that has no seal, a changed value may pass. */
export function checkVtu(file: Buffer): void {
  if (checkSeal(file)) return;
  const arrays = arraysOf(file);
  for (const unpack of arrays.values()) unpack();
  const [points, connectivity] = ['position', 'connectivity', ...ALWAYS_THERE].map((name) => arrayIn(arrays, name));
  if (connectivity.some((point) => point < 0 || 3 * point >= points.length)) throw new Error('it is damaged');
}

function arrayIn(arrays: Arrays, name: string): VtkArray {
  const values = arrays.get(name)?.();
  if (values) return values;
  throw new Error(`it has no array "${name}"`);
}

/** The x and y of vectors `from` to `to`. */
function inPlane(vectors: VtkArray, from: number, to: number): Float64Array {
  const plane = new Float64Array(2 * (to - from));
  for (let i = from, k = 0; i < to; i++, k += 2) {
    plane[k] = vectors[3 * i];
    plane[k + 1] = vectors[3 * i + 1];
  }
  return plane;
}

/** `elastic` says of each body whether it is a structure. The file should have passed `checkVtu`. */
export function readVtu(file: Buffer, dimension: number, elastic: readonly boolean[]): Scene {
  const arrays = arraysOf(file);
  const array = (name: string): VtkArray => arrayIn(arrays, name);
  return {
    ...(dimension === 3 ? sceneInSpace(array, elastic) : sceneInPlane(array, arrays.get('part')?.(), elastic.length)),
    time: array('TimeValue')[0],
    probes: pointsIn(arrays.get('probePosition')?.() ?? [], 3).map((place) => place.slice(0, dimension)),
  };
}

/** Older files have no `parts`, and a polyline for each outline. */
function sceneInPlane(
  array: (name: string) => VtkArray,
  parts: VtkArray | undefined,
  bodyCount: number,
): Omit<Scene, 'time' | 'probes'> {
  const [points, connectivity, offsets, types, owners] = ['position', 'connectivity', 'offsets', 'types', 'body'].map(
    array,
  );
  const pointAt = (vectors: VtkArray, i: number): Point => [vectors[3 * i], vectors[3 * i + 1]];

  let triangles = 0;
  while (types[triangles] === CELL.triangle && owners[triangles] === FLUID) triangles++;
  // The particles come first, then the points of the outlines, and then the structures' nodes.
  let [particles, firstNode] = [points.length / 3, 0];
  const owned = Array.from({ length: bodyCount }, () => ({
    lines: [] as Point[][],
    cells: [] as number[],
    corners: 0,
  }));
  for (let cell = triangles; cell < types.length; cell++) {
    const corners = Array.from(connectivity.subarray(offsets[cell - 1] ?? 0, offsets[cell]));
    const own = owned[owners[cell]];
    if (types[cell] === CELL.polyLine || parts?.[cell] === PART.wall) {
      // Each outline has points of its own, so a segment goes on from the last if they share one.
      if (corners[0] === firstNode - 1) own.lines[own.lines.length - 1].push(pointAt(points, corners[1]));
      else own.lines.push(corners.map((i) => pointAt(points, i)));
      particles = Math.min(particles, corners[0]);
      firstNode = corners[corners.length - 1] + 1;
    } else if (own && corners[0] >= firstNode) {
      own.cells.push(...corners);
      own.corners = corners.length;
    }
  }

  const bodies = owned.map(({ lines, cells, corners }): FrameBody => {
    if (cells.length === 0) return { lines };
    const first = cells.reduce((least, node) => Math.min(least, node));
    const end = cells.reduce((most, node) => Math.max(most, node)) + 1;
    const stress = new Float64Array(array('stress').subarray(first, end));
    return {
      lines,
      mesh: {
        position: inPlane(points, first, end),
        stress,
        corners,
        cells: Int32Array.from(cells, (node) => node - first),
      },
    };
  });
  return {
    dimension: 2,
    position: inPlane(points, 0, particles),
    velocity: inPlane(array('velocity'), 0, particles),
    pressure: new Float64Array(array('pressure').subarray(0, particles)),
    radius: new Float64Array(array('radius').subarray(0, particles)),
    cells: connectivity.subarray(0, 3 * triangles) as Int32Array,
    bodies,
  };
}
