// Fills any closed surface with tetrahedra: the Delaunay triangulation of its remeshed points and of a lattice inside,
// less what lies outside. Slivers on the surface are peeled off, and the corners of the rest are shaken until they go.

import { EDGES } from '../../../geometry/3d/quadratic-tetrahedron.js';
import { Solid } from '../../../geometry/3d/solid.js';
import type { Surface } from '../../../geometry/3d/surface.js';
import type { Point } from '../../../geometry/points.js';
import { between, meanOf } from '../../../geometry/points.js';
import { squaredDistance, tetrahedronVolume } from '../../../geometry/space.js';
import { vector } from '../../../geometry/vector.js';
import { CONTACT, ELASTIC, SEED } from '../../../thresholds.js';
import { Delaunay } from '../../delaunay.js';
import { type Cell, exposedSides, type QuadraticMesh, quadraticMesh } from './quadratic-mesh.js';
import { remeshed } from './remeshing.js';
import { Template } from './template.js';

/** The side of the cube of a body-centred lattice whose edges are one long on average. */
const CUBE = 1.1;

export function tetrahedralMesh(drawn: Surface, size: number): QuadraticMesh {
  const template = new Template(drawn);
  const skin = remeshed(template, size);
  const solid = new Solid(skin.surface);
  const sown = [...skin.points, ...latticeIn(solid, size)];
  const points = [...sown];
  const shake = (a: number, round: number): void => {
    if (skin.creases[a]?.size > 0 || skin.corners.has(a)) return;
    const phase = a + Math.E * round;
    const moved = sown[a].map((value, axis) => value + ELASTIC.shake * size * Math.sin((axis + 1) * phase * phase));
    points[a] = a < skin.points.length ? template.nearest(moved, false) : moved;
  };

  let best = { points: sown, cells: [] as Cell[], worst: -Infinity };
  for (let round = 1; round <= ELASTIC.shakes && best.worst < ELASTIC.sliver; round++) {
    const x = Float64Array.from(points.flat());
    const inside = new Solid({ ...solid.shape, outline: points.slice(0, skin.points.length) });
    const cells = peeled(cellsIn(inside, points, x), x, skin.points.length);
    const worst = cells.reduce((least, cell) => Math.min(least, shapeOf(x, cell)), Infinity);
    if (worst > best.worst) best = { points: [...points], cells, worst };
    for (const cell of cells) if (shapeOf(x, cell) < ELASTIC.sliver) for (const a of cell) shake(a, round);
  }
  return quadraticMesh(best.points, best.cells, (a, b, exposed) => {
    const middle = between(best.points[a], best.points[b], 0.5);
    return exposed ? template.nearest(middle, skin.creases[a]?.has(b)) : middle;
  });
}

function latticeIn(solid: Solid, size: number): Point[] {
  const { min, max } = solid.bounds;
  const middle = between(min, max, 0.5);
  const halfCube = (CUBE * size) / 2;
  const [xs, ys, zs] = min.map((low, axis) => {
    const reach = Math.floor((middle[axis] - low) / halfCube);
    return Array.from({ length: 2 * reach + 1 }, (_, k) => k - reach);
  });
  const clearance = SEED.clearance * size;
  const points: Point[] = [];
  for (const i of xs) {
    for (const j of ys.filter((index) => (index - i) % 2 === 0)) {
      const column = zs
        .filter((k) => (k - i) % 2 === 0)
        .map((k) => [i, j, k].map((index, axis) => middle[axis] + halfCube * index));
      points.push(
        ...column.filter((point) => solid.holds(point) && solid.tree.distance(vector(point), clearance) >= clearance),
      );
    }
  }
  return points;
}

function cellsIn(solid: Solid, points: readonly Point[], x: Float64Array): Cell[] {
  const delaunay = new Delaunay(3).triangulate(x, points.length);
  return Array.from({ length: delaunay.count }, (_, t) => t)
    .filter((t) => delaunay.isInner(t))
    .map((t) => [...delaunay.cells.subarray(4 * t, 4 * t + 4)])
    .filter((cell) => solid.holds(meanOf(cell.map((a) => points[a]))));
}

/** Without the slivers that lie flat on the surface, whose points come first. */
function peeled(cells: readonly Cell[], x: Float64Array, onSurface: number): Cell[] {
  const flat = new Set(cells.filter((cell) => cell.every((a) => a < onSurface) && shapeOf(x, cell) < ELASTIC.sliver));
  for (let kept = [...cells]; ; ) {
    const exposed = exposedSides(kept).map(({ cell }) => cell);
    // To take one with a single side exposed would leave a pit that reaches another part of the surface.
    const loose = new Set(
      exposed.filter((cell, k) => flat.has(cell) && (exposed[k + 1] === cell || shapeOf(x, cell) < CONTACT.flat)),
    );
    if (loose.size === 0) return kept;
    kept = kept.filter((cell) => !loose.has(cell));
  }
}

/** Its volume, over that of a regular tetrahedron whose edges have the same mean square. */
function shapeOf(x: Float64Array, cell: Cell): number {
  const squared = EDGES.reduce((sum, [a, b]) => sum + squaredDistance(x, cell[a], cell[b], 3), 0) / EDGES.length;
  return (6 * Math.SQRT2 * tetrahedronVolume(x, cell[0], cell[1], cell[2], cell[3])) / squared ** 1.5;
}
