// An unstructured grid as the text of a .vtu file.
import { endianness } from 'node:os';
import { deflateSync } from 'node:zlib';
import { sealed } from './seal.js';

export const CELL = { vertex: 1, line: 3, polyLine: 4, triangle: 5, tetrahedron: 10 };
/** The values of the array `part`. Cells of one type serve for several things, which a threshold on it tells apart. */
export const PART = { fluid: 0, droplet: 1, freeSurface: 2, wetted: 3, wall: 4, structure: 5 };
/** The `body` of a cell that is fluid. */
export const FLUID = -1;
export const BYTE_ORDER = endianness() === 'LE' ? 'LittleEndian' : 'BigEndian';
export const COMPRESSOR = 'vtkZLibDataCompressor';

export type VtkArray = Float64Array | Float32Array | Int32Array | Uint8Array;
export type NamedArray = readonly [name: string, values: VtkArray, components?: number];

/** Cells of one type, one part and one owner. */
export interface Block {
  readonly type: number;
  readonly part: number;
  readonly body: number;
  readonly corners: number;
  readonly cells: Int32Array;
  /** The point of the grid from which `cells` count. */
  readonly firstPoint?: number;
}

export interface Grid {
  /** In double precision, which map coordinates need. */
  readonly points: Float64Array;
  readonly blocks: readonly Block[];
  readonly fieldData: readonly NamedArray[];
  readonly pointData: readonly NamedArray[];
  readonly compressed: boolean;
}

const words = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);

/** Bytes that are encoded at a time. A multiple of 3, so that base 64 needs no padding between them. */
const PIECE = 3 << 14;

function* base64Of(bytes: Buffer): Generator<string> {
  for (let at = 0; at < bytes.length; at += PIECE) yield bytes.toString('base64', at, at + PIECE);
}

/** Its length in bytes and then the bytes, in base 64, which keeps the file valid XML. */
function* plainText(bytes: Buffer): Generator<string> {
  // Two bytes make the length up to a multiple of 3.
  yield Buffer.concat([words(bytes.length), bytes.subarray(0, 2)]).toString('base64');
  yield* base64Of(bytes.subarray(2));
}

/** The number of blocks, the size of each and of the last, and their packed sizes; then, encoded apart, the blocks. */
function* compressedText(bytes: Buffer): Generator<string> {
  if (bytes.length === 0) return yield words(0, 0, 0).toString('base64');
  const packed = deflateSync(bytes, { level: 1 });
  yield words(1, bytes.length, bytes.length, packed.length).toString('base64');
  yield* base64Of(packed);
}

/** For each cell, the value of its block. */
function byCell(blocks: readonly Block[], values: readonly number[]): Int32Array {
  return spread(new Int32Array(cellCountOf(blocks)), blocks, values);
}

function cellCountOf(blocks: readonly Block[]): number {
  return blocks.reduce((sum, { cells, corners }) => sum + cells.length / corners, 0);
}

function spread<T extends VtkArray>(all: T, blocks: readonly Block[], values: readonly number[]): T {
  let end = 0;
  blocks.forEach(({ cells, corners }, k) => {
    all.fill(values[k], end, end + cells.length / corners);
    end += cells.length / corners;
  });
  return all;
}

function cellArraysOf(blocks: readonly Block[]): NamedArray[] {
  const connectivity = new Int32Array(blocks.reduce((sum, { cells }) => sum + cells.length, 0));
  let end = 0;
  for (const { cells, firstPoint } of blocks) {
    connectivity.set(firstPoint ? cells.map((i) => firstPoint + i) : cells, end);
    end += cells.length;
  }
  const [sizes, types] = [blocks.map(({ corners }) => corners), blocks.map(({ type }) => type)];
  const offsets = byCell(blocks, sizes);
  for (let cell = 1; cell < offsets.length; cell++) offsets[cell] += offsets[cell - 1];
  return [
    ['connectivity', connectivity],
    ['offsets', offsets],
    ['types', spread(new Uint8Array(offsets.length), blocks, types)],
  ];
}

/** In pieces, so that a large grid is never text all at once. */
export function textOf(grid: Grid): Iterable<string> {
  return sealed(piecesOf(grid));
}

function* piecesOf({ points, blocks, fieldData, pointData, compressed }: Grid): Generator<string> {
  function* section(tag: string, arrays: readonly NamedArray[], attributes = ''): Generator<string> {
    yield `<${tag}${attributes}>\n`;
    for (const [name, values, components = 1] of arrays) {
      const type = values instanceof Uint8Array ? 'UInt8' : values.constructor.name.replace('Array', '');
      yield `<DataArray type="${type}" Name="${name}" NumberOfComponents="${components}" NumberOfTuples="${values.length / components}" format="binary">`;
      yield* (compressed ? compressedText : plainText)(
        Buffer.from(values.buffer, values.byteOffset, values.byteLength),
      );
      yield '</DataArray>\n';
    }
    yield `</${tag}>\n`;
  }
  const owners = byCell(
    blocks,
    blocks.map(({ body }) => body),
  );
  const parts = spread(
    new Uint8Array(owners.length),
    blocks,
    blocks.map(({ part }) => part),
  );
  yield `<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="${BYTE_ORDER}" header_type="UInt32"${compressed ? ` compressor="${COMPRESSOR}"` : ''}>
<UnstructuredGrid>
`;
  yield* section('FieldData', fieldData);
  yield `<Piece NumberOfPoints="${points.length / 3}" NumberOfCells="${owners.length}">\n`;
  yield* section('PointData', pointData, ' Scalars="pressure" Vectors="velocity"');
  yield* section('CellData', [
    ['body', owners],
    ['part', parts],
  ]);
  yield* section('Points', [['position', points, 3]]);
  yield* section('Cells', cellArraysOf(blocks));
  yield '</Piece>\n</UnstructuredGrid>\n';
}

/** Where things lie in a grid. The particles are its first points. */
export interface Layout extends Pick<Grid, 'blocks' | 'fieldData'> {
  readonly pointCount: number;
  /** The points of bodies that are no nodes of a structure, with three coordinates each. */
  readonly walls: readonly { readonly firstPoint: number; readonly position: ArrayLike<number> }[];
  /** For each body, the point at which its nodes begin if it is a structure. */
  readonly firstNodes: readonly number[];
}

export function dropletBlock(radius: Float64Array): Block {
  const droplets: number[] = [];
  for (let i = 0; i < radius.length; i++) if (radius[i] > 0) droplets.push(i);
  const cells = Int32Array.from(droplets);
  return { type: CELL.vertex, part: PART.droplet, body: FLUID, corners: 1, cells };
}
