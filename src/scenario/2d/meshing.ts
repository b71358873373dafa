// The meshes of elastic bodies in the plane.

import { linesOf } from '../../bodies/2d/outlines.js';
import { MASS_POINTS, shapeGradients } from '../../bodies/2d/quadratic-triangle.js';
import type { Body } from '../../bodies/body.js';
import type { Ring } from '../../geometry/2d/polygon.js';
import { centroid, perimeter, signedArea } from '../../geometry/2d/polygon.js';
import { distance } from '../../geometry/points.js';
import type { Space } from '../../geometry/space.js';
import { meshSolid, nodesAlong } from '../../mesh/2d/structure-mesh.js';
import { ELASTIC } from '../../thresholds.js';
import type { StructureMesh, Surroundings } from '../drafting.js';
import type { Path } from '../errors.js';
import { Fault } from '../errors.js';
import type { BodySpec } from '../resolve.js';
import { checkElementCount, tooCoarse } from '../structure.js';

export function meshBody(
  spec: BodySpec,
  { outline }: Body,
  clamps: readonly Ring[],
  { spacing, fluidDensity }: Surroundings,
  path: Path,
): StructureMesh {
  const [area, around] = [signedArea(outline), perimeter(outline)];
  const [fewest, most] = ELASTIC.elementsAround;
  const across = (2 * area) / around / ELASTIC.elementsAcross;
  const rubbery = (spec.poisson ?? 0) > ELASTIC.rubbery;
  const useful =
    fluidDensity > 0
      ? Math.min(ELASTIC.leastUseful * spacing, around / ELASTIC.fewestAround, rubbery ? across : Infinity)
      : 0;
  const size = spec.spacing ?? Math.max(around / most, useful, Math.min(around / fewest, across));
  checkElementCount((2 * area) / size ** 2 + around / size, size, path);
  const mesh = checkedSolidMesh(outline, size, clamps, path);
  return { outline: mesh.outline, nodes: mesh.nodes, cells: mesh.triangles, pivot: centroid(mesh.outline) };
}

export function checkedSolidMesh(
  outline: Ring,
  size: number,
  clamps: readonly Ring[],
  path: Path,
): ReturnType<typeof meshSolid> {
  const coarse = tooCoarse(size, path);
  let mesh: ReturnType<typeof meshSolid>;
  try {
    mesh = meshSolid(outline, size, clamps);
  } catch {
    throw coarse;
  }
  const nodes = Float64Array.from(mesh.nodes.flat());
  for (let e = 0; e < mesh.triangles.length; e += 6) {
    if (MASS_POINTS.some(({ L }) => !(shapeGradients(L, nodes, mesh.triangles.slice(e, e + 6)).area > 0))) throw coarse;
  }
  if (new Set(mesh.triangles).size < mesh.nodes.length) throw coarse;
  return mesh;
}

export function meshMembrane(
  spec: BodySpec,
  body: Body,
  clamps: readonly Ring[],
  space: Space,
  { spacing }: Surroundings,
  path: Path,
): StructureMesh {
  const lines = linesOf(body);
  if (lines.length > 1)
    throw new Fault(
      [...path, 'open'],
      'cuts this membrane in pieces. Give each piece a body of its own, with shape: { line: … }.',
    );
  const length = lines[0].slice(1).reduce((sum, point, k) => sum + distance(lines[0][k], point), 0);
  const size = spec.spacing ?? Math.min(ELASTIC.membraneSpacing * spacing, length / ELASTIC.fewestMembraneElements);
  checkElementCount(length / size, size, path);
  const points = nodesAlong(lines[0], size, clamps, 1, (a, b) => space.axisymmetric && a[0] <= 0 && b[0] <= 0);
  const outline = body.form === 'line' || body.form === 'open' ? points : points.slice(0, -1);
  return { outline, nodes: outline, cells: [], pivot: body.form === 'line' ? outline[0] : centroid(outline) };
}
