// The mesh of a membrane in space.

import type { Body } from '../../bodies/body.js';
import { tensorsOf } from '../../geometry/3d/moments.js';
import { geodesicSphere } from '../../geometry/3d/shapes.js';
import type { Surface } from '../../geometry/3d/surface.js';
import { coordinatesOf, NO_EDGE, twinsOf, wallsOf } from '../../geometry/3d/surface.js';
import { nextCorner } from '../../geometry/3d/triangle.js';
import type { Shape } from '../../geometry/points.js';
import { DisjointSets } from '../../linalg/disjoint-sets.js';
import { nodesAlong } from '../../mesh/2d/structure-mesh.js';
import { gridTriangles, levelsBetween } from '../../mesh/3d/structure/prisms.js';
import { remeshed } from '../../mesh/3d/structure/remeshing.js';
import { Template } from '../../mesh/3d/structure/template.js';
import { ELASTIC } from '../../thresholds.js';
import type { StructureMesh, Surroundings } from '../drafting.js';
import type { Path } from '../errors.js';
import type { BodySpec } from '../resolve.js';
import { centreOf } from '../shapes.js';
import { checkElementCount, tooCoarse } from '../structure.js';
import { type Extrusion, extrusionOf, tracesOf } from './extrusion.js';
import { placed } from './surfaces.js';

/** The area of an even triangle with sides of 1. */
const TRIANGLE = Math.sqrt(3) / 4;
const ICOSAHEDRON = 20;

export function meshSkin(
  spec: BodySpec,
  body: Body,
  clamps: readonly Shape[],
  { finest, spacing }: Surroundings,
  path: Path,
): StructureMesh {
  const walls = { outline: body.outline, triangles: wallsOf(body) };
  const { content: area, centre } = tensorsOf(coordinatesOf(body), walls.triangles, false);
  const sizeFor = (triangles: number): number => Math.sqrt(area / (TRIANGLE * triangles));
  const [fewest, most] = ELASTIC.membraneTriangles;
  const size = spec.spacing ?? Math.max(sizeFor(most), Math.min(ELASTIC.membraneSpacing * spacing, sizeFor(fewest)));
  const triangles = area / (TRIANGLE * size ** 2);
  checkElementCount(triangles, size, path, ELASTIC.mostElementsInSpace);

  const { sphere } = spec.shape;
  const extrusion = body.form === 'line' ? extrusionOf(spec.shape, finest, [...path, 'shape']) : undefined;
  let mesh: Surface;
  if (sphere && body.form !== 'open') {
    const levels = Math.max(1, Math.round(Math.log2(triangles / ICOSAHEDRON) / 2));
    const ball = geodesicSphere(centreOf(sphere, path), sphere.radius, levels);
    mesh = { ...ball, outline: ball.outline.map((point) => placed(point, spec.shape)) };
  } else mesh = extrusion ? curtain(extrusion, clamps, size) : remeshed(new Template(walls), size).surface;

  const kept = tensorsOf(coordinatesOf(mesh), mesh.triangles, false).content / area;
  if (!(Math.abs(kept - 1) < ELASTIC.lostVolume)) throw tooCoarse(size, path);
  return { ...(body.form === 'open' ? withFans(mesh) : mesh), nodes: mesh.outline, cells: [], pivot: centre };
}

function curtain(extrusion: Extrusion, clamps: readonly Shape[], size: number): Surface {
  const { rings, stops } = tracesOf(clamps, extrusion);
  const line = nodesAlong(extrusion.section, size, rings);
  const levels = levelsBetween(extrusion.from, extrusion.to, size, stops);
  return {
    outline: levels.flatMap((level) => line.map((point) => extrusion.place(point, level))),
    triangles: Int32Array.from(gridTriangles(line.length, levels.length).flat()),
  };
}

/** With a lid on each opening that fans out from a point of its rim, since every point must be a node. */
function withFans({ outline, triangles }: Surface): Surface {
  const twin = twinsOf(triangles);
  const rim = [...twin.keys()].filter((e) => twin[e] === NO_EDGE).map((e) => [triangles[nextCorner(e)], triangles[e]]);
  const openings = new DisjointSets().reset(outline.length);
  for (const [a, b] of rim) openings.join(a, b);
  const lid = rim.map(([a, b]) => [a, b, openings.rootOf(a)]).filter(([a, b, hub]) => hub !== a && hub !== b);
  return { outline, triangles: Int32Array.from([...triangles, ...lid.flat()]), lid: lid.length };
}
