// Where the parts of a 3D snapshot lie in its grid, and how they are found again.
import { freeSurfaceOf, joined } from '../../render/3d/skin.js';
import type { FrameBody, Scene } from '../../render/frame.js';
import type { Snapshot } from '../../simulation/snapshot.js';
import { type Block, CELL, dropletBlock, FLUID, type Layout, PART, type VtkArray } from '../vtk-grid.js';

/** The fluid's tetrahedra, droplets and free surface; then each body's wetted faces, its walls, and its tetrahedra if it has any. */
export function layoutInSpace(snapshot: Snapshot): Layout {
  const { bodies, cells, radius } = snapshot;
  const starts = [radius.length];
  for (const [k, { mesh, surface }] of bodies.entries())
    starts.push(starts[k] + ((mesh ?? surface)?.position.length ?? 0) / 3);
  const triangles = { type: CELL.triangle, corners: 3 };
  const tetrahedra = { type: CELL.tetrahedron, corners: 4 };
  const blocks: Block[] = [
    { ...tetrahedra, part: PART.fluid, body: FLUID, cells },
    dropletBlock(radius),
    { ...triangles, part: PART.freeSurface, body: FLUID, cells: freeSurfaceOf(snapshot) },
  ];
  bodies.forEach(({ wetted, surface, mesh }, body) => {
    const own = { body, firstPoint: starts[body] };
    blocks.push({ ...triangles, part: PART.wetted, body, cells: wetted });
    if (surface) blocks.push({ ...triangles, ...own, part: PART.wall, cells: surface.triangles });
    if (mesh?.corners === 4) blocks.push({ ...tetrahedra, ...own, part: PART.structure, cells: mesh.cells });
  });
  return {
    pointCount: starts[bodies.length],
    walls: bodies.flatMap(({ surface }, k) => (surface ? [{ firstPoint: starts[k], position: surface.position }] : [])),
    firstNodes: starts,
    blocks,
    // With these, a reader need not unpack the arrays that have a value for each cell.
    fieldData: [
      ['firstPoint', Int32Array.from(starts)],
      ['blocks', Int32Array.from(blocks.flatMap(({ part, body, cells }) => [part, body, cells.length])), 3],
    ],
  };
}

/** `elastic` says of each body whether it is a structure. */
export function sceneInSpace(
  array: (name: string) => VtkArray,
  elastic: readonly boolean[],
): Omit<Scene, 'time' | 'probes'> {
  const [connectivity, list, starts] = ['connectivity', 'blocks', 'firstPoint'].map(array);
  if (starts.length !== elastic.length + 1) throw new Error('its bodies are not those of the run');
  const blocks = new Map<string, Int32Array>();
  for (let k = 0, first = 0; k < list.length; first += list[k + 2], k += 3)
    blocks.set(`${list[k]} ${list[k + 1]}`, connectivity.subarray(first, first + list[k + 2]) as Int32Array);
  const cellsOf = (part: number, body: number): Int32Array => blocks.get(`${part} ${body}`) ?? new Int32Array(0);
  const valuesOf = (name: string, stride: number, from = 0, to = starts[0]): Float64Array =>
    new Float64Array(array(name).subarray(stride * from, stride * to));

  const bodies = elastic.map((isElastic, body): FrameBody => {
    const [from, to] = [starts[body], starts[body + 1]];
    const position = valuesOf('position', 3, from, to);
    const [triangles, tetrahedra] = [PART.wall, PART.structure].map((part) => cellsOf(part, body).map((i) => i - from));
    const elements = tetrahedra.length > 0 ? { corners: 4, cells: tetrahedra } : { corners: 3, cells: triangles };
    const mesh = isElastic ? { position, stress: valuesOf('stress', 1, from, to), ...elements } : undefined;
    return { lines: [], surface: { position, triangles }, mesh };
  });
  return {
    dimension: 3,
    position: valuesOf('position', 3),
    velocity: valuesOf('velocity', 3),
    pressure: valuesOf('pressure', 1),
    radius: valuesOf('radius', 1),
    cells: cellsOf(PART.fluid, FLUID),
    skin: {
      free: cellsOf(PART.freeSurface, FLUID),
      wetted: joined(elastic.map((_, body) => cellsOf(PART.wetted, body))),
    },
    bodies,
  };
}
