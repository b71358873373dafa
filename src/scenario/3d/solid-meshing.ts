// The mesh of an elastic solid in space. Its matrix is factored at every step, so by default it keeps to a budget of nodes.

import type { Body } from '../../bodies/body.js';
import { groupsOf } from '../../bodies/elastic/elements.js';
import { perimeter, signedArea } from '../../geometry/2d/polygon.js';
import { tensorsOf } from '../../geometry/3d/moments.js';
import { Solid } from '../../geometry/3d/solid.js';
import { CROWDED, coordinatesOf, twinsOf } from '../../geometry/3d/surface.js';
import type { Box, Shape } from '../../geometry/points.js';
import { boundsOf, longestSide } from '../../geometry/points.js';
import { gridTriangles, levelsBetween, prismMesh } from '../../mesh/3d/structure/prisms.js';
import type { QuadraticMesh } from '../../mesh/3d/structure/quadratic-mesh.js';
import { tetrahedralMesh } from '../../mesh/3d/structure/tetrahedra.js';
import { ELASTIC } from '../../thresholds.js';
import { checkedSolidMesh } from '../2d/meshing.js';
import type { StructureMesh, Surroundings } from '../drafting.js';
import type { Path } from '../errors.js';
import type { BodySpec } from '../resolve.js';
import type { ShapeSpec } from '../schema.js';
import { checkElementCount, tooCoarse } from '../structure.js';
import { type Extrusion, extrusionOf, tracesOf, unplaced } from './extrusion.js';
import { placed } from './surfaces.js';

/** One way to mesh a shape, with elements of some size. */
interface Mesher {
  /** About how many nodes that gives. */
  nodesAt(size: number): number;
  mesh(size: number): QuadraticMesh;
  /** The coarsest that it can do, even if that goes over the budget. */
  readonly coarsest?: number;
}

/** A mesh of ten-node tetrahedra has up to about this many nodes for each. */
const NODES_PER_ELEMENT = 2;
/** The default size grows by this factor until the mesh is within its budget. */
const COARSENING = 1.05;

export function meshSolidBody(
  spec: BodySpec,
  body: Body,
  clamps: readonly Shape[],
  { finest, spacing, fluidDensity }: Surroundings,
  path: Path,
): StructureMesh {
  const solid = new Solid(body);
  const { shape } = spec;
  const elongation = spec.spacing === undefined ? ELASTIC.elongation : 1;
  const extrusion = extrusionOf(shape, finest, [...path, 'shape']);
  const mesher = shape.box
    ? boxMesher(shape.box, shape, clamps, elongation)
    : extrusion
      ? extrusionMesher(extrusion, clamps, elongation, path)
      : generalMesher(solid);

  const across = (2 * solid.volume) / solid.boundary / ELASTIC.elementsAcross;
  const useful = Math.min(ELASTIC.membraneSpacing * spacing, longestSide(solid.bounds) / ELASTIC.fewestAlong);
  let affordable = Math.max(across, fluidDensity > 0 ? useful : 0);
  while (mesher.nodesAt(affordable) > ELASTIC.usualNodes) affordable *= COARSENING;
  const size = spec.spacing ?? Math.min(affordable, mesher.coarsest ?? Infinity);
  checkElementCount(mesher.nodesAt(size) / NODES_PER_ELEMENT, size, path, ELASTIC.mostElementsInSpace);

  const mesh = mesher.mesh(size);
  if (mesh.cells.length === 0 || twinsOf(mesh.triangles).includes(CROWDED)) throw tooCoarse(size, path);
  const { content, centre } = tensorsOf(coordinatesOf(mesh), mesh.triangles, true);
  if (!(Math.abs(content / solid.volume - 1) < ELASTIC.lostVolume)) throw tooCoarse(size, path);
  return { ...mesh, pivot: centre };
}

/** A grid, with longer elements along an axis that every clamp runs right along, since the load varies least that way. */
function boxMesher({ min, max }: Box, shape: ShapeSpec, clamps: readonly Shape[], elongation: number): Mesher {
  const { scale = 1 } = shape;
  const boxes = clamps.map(({ outline }) => boundsOf(outline.map((point) => unplaced(point, shape))));
  const sides = max.map((high, axis) => high - min[axis]);
  const isAlongClamps = (axis: number): boolean =>
    boxes.length > 0 &&
    sides[axis] > Math.min(...sides) &&
    boxes.every((box) => box.min[axis] <= min[axis] && box.max[axis] >= max[axis]);
  const step = (size: number, axis: number): number => ((isAlongClamps(axis) ? elongation : 1) * size) / scale;
  return {
    nodesAt: (size) =>
      sides.reduce((nodes, side, axis) => nodes * (2 * Math.max(1, Math.round(side / step(size, axis))) + 1), 1),
    mesh(size) {
      const [xs, ys, zs] = min.map((low, axis) =>
        levelsBetween(
          low,
          max[axis],
          step(size, axis),
          boxes.flatMap((box) => [box.min[axis], box.max[axis]]),
        ),
      );
      const section = {
        nodes: zs.flatMap((z) => xs.map((x) => [x, z])),
        triangles: gridTriangles(xs.length, zs.length),
      };
      return prismMesh(section, ys, ([x, z], y) => placed([x, y, z], shape));
    },
  };
}

function extrusionMesher(extrusion: Extrusion, clamps: readonly Shape[], elongation: number, path: Path): Mesher {
  const { section, from, to, place } = extrusion;
  const [area, around] = [signedArea(section), perimeter(section)];
  const { rings, stops } = tracesOf(clamps, extrusion);
  const inSection = (size: number): number => Math.min(size, around / ELASTIC.fewestAroundInSpace);
  return {
    nodesAt: (size) =>
      ((8 * area) / (Math.sqrt(3) * inSection(size) ** 2) + (2 * around) / inSection(size)) *
      (2 * Math.max(1, Math.round((to - from) / (elongation * size))) + 1),
    mesh(size) {
      const { nodes, triangles } = checkedSolidMesh(section, inSection(size), rings, path);
      return prismMesh(
        { nodes, triangles: groupsOf(Int32Array.from(triangles), 6) },
        levelsBetween(from, to, elongation * size, stops),
        place,
      );
    },
  };
}

function generalMesher({ volume, boundary, triangles, shape }: Solid): Mesher {
  return {
    // A lattice of unit edges has about 1.5 points in a unit of volume, each with seven edges. The surface adds about three nodes to a unit of area.
    nodesAt: (size) => (12 * volume) / size ** 3 + (3 * boundary) / size ** 2,
    mesh: (size) => tetrahedralMesh({ outline: shape.outline, triangles }, size),
    coarsest: (ELASTIC.longestOverThickness * 2 * volume) / boundary,
  };
}
