// Snapshots in VTK's XML formats: an unstructured grid (.vtu) for each, listed in a collection (.pvd).
import type { Snapshot } from '../simulation/snapshot.js';
import { layoutInSpace } from './3d/layout.js';
import {
  type Block,
  BYTE_ORDER,
  CELL,
  dropletBlock,
  FLUID,
  type Layout,
  type NamedArray,
  PART,
  textOf,
  type VtkArray,
} from './vtk-grid.js';

/** Copies vectors of `dimension` components into the three that VTK wants. */
function inSpace<T extends VtkArray>(out: T, vectors: Float64Array, dimension: number): T {
  for (let i = 0; i < vectors.length / dimension; i++) {
    for (let axis = 0; axis < dimension; axis++) out[3 * i + axis] = vectors[dimension * i + axis];
  }
  return out;
}

/** The fluid's triangles, then its droplets as vertices, then the bodies' outlines and their wetted faces as lines, and the elastic ones' elements. */
function layoutInPlane({ cells, radius, bodies }: Snapshot): Layout {
  const blocks: Block[] = [
    { type: CELL.triangle, part: PART.fluid, body: FLUID, corners: 3, cells },
    dropletBlock(radius),
  ];
  const segments = { type: CELL.line, corners: 2 };
  let pointCount = radius.length;
  const walls = bodies.flatMap(({ lines }, body) =>
    lines
      .filter((line) => line.length > 1)
      .map((line) => {
        const firstPoint = pointCount;
        // Not a polyline, which meshio drops.
        const ends = Int32Array.from({ length: 2 * (line.length - 1) }, (_, k) => (k + 1) >> 1);
        blocks.push({ ...segments, part: PART.wall, body, cells: ends, firstPoint });
        pointCount += line.length;
        return { firstPoint, position: line.flatMap(([x, y]) => [x, y, 0]) };
      }),
  );
  for (const [body, { wetted }] of bodies.entries())
    blocks.push({ ...segments, part: PART.wetted, body, cells: wetted });
  const firstNodes = bodies.map(({ mesh }, body) => {
    const firstPoint = pointCount;
    if (!mesh) return firstPoint;
    const { corners, cells } = mesh;
    blocks.push({
      type: corners === 3 ? CELL.triangle : CELL.line,
      part: PART.structure,
      body,
      corners,
      cells,
      firstPoint,
    });
    pointCount += mesh.stress.length;
    return firstPoint;
  });
  return { pointCount, walls, firstNodes, blocks, fieldData: [] };
}

export function vtuOf(snapshot: Snapshot): Iterable<string> {
  const { dimension, bodies, probes } = snapshot;
  const layout = dimension === 3 ? layoutInSpace(snapshot) : layoutInPlane(snapshot);
  const { pointCount } = layout;
  const points = inSpace(new Float64Array(3 * pointCount), snapshot.position, dimension);
  const velocity = inSpace(new Float32Array(3 * pointCount), snapshot.velocity, dimension);
  const displacement = new Float32Array(3 * pointCount);
  const [pressure, radius, stress] = [0, 1, 2].map(() => new Float32Array(pointCount));
  pressure.set(snapshot.pressure);
  radius.set(snapshot.radius);
  for (const { firstPoint, position } of layout.walls) points.set(position, 3 * firstPoint);
  bodies.forEach(({ mesh }, body) => {
    if (!mesh) return;
    const first = layout.firstNodes[body];
    inSpace(points.subarray(3 * first), mesh.position, dimension);
    inSpace(velocity.subarray(3 * first), mesh.velocity, dimension);
    inSpace(displacement.subarray(3 * first), mesh.displacement, dimension);
    stress.set(mesh.stress, first);
  });

  const pointData: NamedArray[] = [
    ['pressure', pressure],
    ['velocity', velocity, 3],
    ['radius', radius],
  ];
  if (bodies.some(({ mesh }) => mesh)) pointData.push(['stress', stress], ['displacement', displacement, 3]);
  const fieldData: NamedArray[] = [['TimeValue', Float64Array.of(snapshot.time)], ...layout.fieldData];
  const places = Float64Array.from(probes.flatMap(([x, y, z = 0]) => [x, y, z]));
  if (places.length > 0) fieldData.push(['probePosition', places, 3]);
  // Most of a file in 3D is lists of cells, and zeros on the bodies' points, which pack well.
  return textOf({ ...layout, points, pointData, fieldData, compressed: dimension === 3 });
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
