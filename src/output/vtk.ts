// Snapshots in VTK's XML formats: an unstructured grid (.vtu) for each, listed in a collection (.pvd).
import { endianness } from 'node:os';
import type { Snapshot } from '../simulation/snapshot.js';

export const CELL = { vertex: 1, line: 3, polyLine: 4, triangle: 5 };
/** The `body` of a cell that is fluid. */
export const FLUID = -1;

const BYTE_ORDER = endianness() === 'LE' ? 'LittleEndian' : 'BigEndian';

type VtkArray = Float64Array | Float32Array | Int32Array | Uint8Array;

/** Inline binary data: its length in bytes and then the bytes, in base 64, which keeps the file valid XML. */
function dataArray(name: string, values: VtkArray, components = 1): string {
  const type = values instanceof Uint8Array ? 'UInt8' : values.constructor.name.replace('Array', '');
  const bytes = Buffer.concat([
    new Uint8Array(Uint32Array.of(values.byteLength).buffer),
    new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
  ]);
  return `<DataArray type="${type}" Name="${name}" NumberOfComponents="${components}" NumberOfTuples="${values.length / components}" format="binary">${bytes.toString('base64')}</DataArray>`;
}

/** Copies vectors of `dimension` components into the three that VTK wants. */
function inSpace<T extends VtkArray>(out: T, vectors: Float64Array, dimension: number): T {
  for (let i = 0; i < vectors.length / dimension; i++) {
    for (let axis = 0; axis < dimension; axis++) out[3 * i + axis] = vectors[dimension * i + axis];
  }
  return out;
}

/** The fluid's triangles, then its droplets as vertices, then the bodies' outlines as polylines, their wetted faces as lines, and the elastic ones' elements. */
export function vtuOf(snapshot: Snapshot): string {
  const { dimension, position, radius, cells } = snapshot;
  const lines = snapshot.bodies.flatMap((body, index) => body.lines.map((line) => ({ line, body: index })));
  const firstNode = lines.reduce((sum, { line }) => sum + line.length, radius.length);
  const pointCount = snapshot.bodies.reduce((sum, { mesh }) => sum + (mesh?.stress.length ?? 0), firstNode);
  const points = inSpace(new Float64Array(3 * pointCount), position, dimension);

  const others: { type: number; body: number; corners: number[] }[] = [];
  radius.forEach((size, i) => {
    if (size > 0) others.push({ type: CELL.vertex, body: FLUID, corners: [i] });
  });
  let next = radius.length;
  for (const { line, body } of lines) {
    for (const [k, point] of line.entries()) points.set(point, 3 * (next + k));
    others.push({ type: CELL.polyLine, body, corners: line.map(() => next++) });
  }
  snapshot.bodies.forEach(({ wetted }, body) => {
    for (let k = 0; k < wetted.length; k += 2)
      others.push({ type: CELL.line, body, corners: [wetted[k], wetted[k + 1]] });
  });
  const velocity = inSpace(new Float32Array(3 * pointCount), snapshot.velocity, dimension);
  const [displacement, stress] = [new Float32Array(3 * pointCount), new Float32Array(pointCount)];
  snapshot.bodies.forEach(({ mesh }, body) => {
    if (!mesh) return;
    inSpace(points.subarray(3 * next), mesh.position, dimension);
    inSpace(velocity.subarray(3 * next), mesh.velocity, dimension);
    inSpace(displacement.subarray(3 * next), mesh.displacement, dimension);
    stress.set(mesh.stress, next);
    for (let k = 0; k < mesh.cells.length; k += mesh.corners) {
      const corners = Array.from(mesh.cells.subarray(k, k + mesh.corners), (node) => next + node);
      others.push({ type: mesh.corners === 3 ? CELL.triangle : CELL.line, body, corners });
    }
    next += mesh.stress.length;
  });
  const ofStructures =
    pointCount > firstNode ? `\n${dataArray('stress', stress)}\n${dataArray('displacement', displacement, 3)}` : '';

  const places = Float64Array.from(snapshot.probes.flatMap(([x, y]) => [x, y, 0]));
  const ofProbes = places.length > 0 ? `\n${dataArray('probePosition', places, 3)}` : '';

  const triangles = cells.length / 3;
  const cellCount = triangles + others.length;
  const connectivity = new Int32Array(others.reduce((sum, { corners }) => sum + corners.length, cells.length));
  const offsets = new Int32Array(cellCount).map((_, cell) => 3 * (cell + 1));
  const types = new Uint8Array(cellCount).fill(CELL.triangle);
  const bodies = new Int32Array(cellCount).fill(FLUID);
  connectivity.set(cells);
  let end = cells.length;
  others.forEach(({ type, body, corners }, k) => {
    connectivity.set(corners, end);
    end += corners.length;
    offsets[triangles + k] = end;
    types[triangles + k] = type;
    bodies[triangles + k] = body;
  });

  const scalars = (values: Float64Array): Float32Array => {
    const padded = new Float32Array(pointCount);
    padded.set(values);
    return padded;
  };
  return `<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="${BYTE_ORDER}" header_type="UInt32">
<UnstructuredGrid>
<FieldData>
${dataArray('TimeValue', Float64Array.of(snapshot.time))}${ofProbes}
</FieldData>
<Piece NumberOfPoints="${pointCount}" NumberOfCells="${cellCount}">
<PointData Scalars="pressure" Vectors="velocity">
${dataArray('pressure', scalars(snapshot.pressure))}
${dataArray('velocity', velocity, 3)}
${dataArray('radius', scalars(radius))}${ofStructures}
</PointData>
<CellData>
${dataArray('body', bodies)}
</CellData>
<Points>
${dataArray('position', points, 3)}
</Points>
<Cells>
${dataArray('connectivity', connectivity)}
${dataArray('offsets', offsets)}
${dataArray('types', types)}
</Cells>
</Piece>
</UnstructuredGrid>
</VTKFile>
`;
}

/** What stands before and after the entries of a .pvd file. */
export const COLLECTION = {
  start: `<?xml version="1.0"?>\n<VTKFile type="Collection" version="0.1" byte_order="${BYTE_ORDER}">\n<Collection>\n`,
  end: '</Collection>\n</VTKFile>\n',
};

/** `file` is relative to the collection, and must need no escaping. */
export function collectionEntry(time: number, file: string): string {
  return `<DataSet timestep="${time}" part="0" file="${file}"/>\n`;
}

/** The times in the text of a collection. */
export function timesIn(collection: string): number[] {
  return Array.from(collection.matchAll(/<DataSet timestep="([^"]+)"[^<]*\/>/g), ([, time]) => Number(time));
}
