// The mesh, material and clamps of an elastic solid or a membrane.
import { type Body, linesOf, poseAt } from '../bodies/body.js';
import { MASS_POINTS, shapeGradients } from '../bodies/elastic/quadratic-triangle.js';
import { Facets } from '../geometry/facets.js';
import { boundsOf, centroid, distance, type Point, perimeter, type Ring, signedArea } from '../geometry/polygon.js';
import { AS_DRAWN } from '../geometry/pose.js';
import type { Space } from '../geometry/space.js';
import { WindingIndex } from '../geometry/winding.js';
import { meshSolid, nodesAlong } from '../mesh/structure-mesh.js';
import { ELASTIC, WALL } from '../thresholds.js';
import { brief, briefPoint, Fault, type Path } from './errors.js';
import { checkReach, outlineOf } from './outlines.js';
import type { BodySpec } from './resolve.js';

const MOST_ELEMENTS = 100_000;

export interface Surroundings {
  readonly space: Space;
  /** The finest spacing anywhere, and the fluid's spacing at this body. */
  readonly finest: number;
  readonly spacing: number;
  readonly fluidDensity: number;
  /** The body that the clamps are on, and its index. */
  readonly host: readonly [Body, number] | undefined;
}

/** The body as its mesh has it, which follows a curve by chords. */
export function withStructure(spec: BodySpec, body: Body, around: Surroundings, path: Path): Body {
  const { density, young, poisson, thickness } = checkKeys(spec, body, around.space, path);
  const clamps = (spec.clamp ?? []).map((shape, k) => outlineOf(shape, around.finest, [...path, 'clamp', k]));
  for (const [k, clamp] of clamps.entries()) checkReach(clamp, around.finest, [...path, 'clamp', k]);
  const { outline, nodes, triangles } =
    spec.type === 'membrane'
      ? meshMembrane(spec, body, clamps, around, path)
      : meshBody(spec, body, clamps, around, path);
  const held = new Uint8Array(nodes.length);
  clamps.forEach((clamp, k) => {
    const covered = coveredBy(clamp, nodes, around);
    for (const node of covered) held[node] = 1;
    if (covered.length > 0) return;
    const { min, max } = boundsOf(outline);
    throw new Fault(
      [...path, 'clamp', k],
      `holds no node of "${body.name}", which spans ${briefPoint(min)} to ${briefPoint(max)}. Make it overlap the body, or make it larger.`,
    );
  });
  const [host, hostIndex] = around.host ?? [];
  return {
    ...body,
    outline,
    disc: undefined,
    clamps,
    pivot: body.form === 'line' ? outline[0] : centroid(outline),
    structure: {
      nodes: Float64Array.from(nodes.flat()),
      triangles: Int32Array.from(triangles),
      thickness,
      pressure: spec.pressure ?? 0,
      density,
      young,
      poisson,
      hypoelastic: spec.material === 'hypoelastic',
      damping: spec.damping ?? 0,
      held,
      host: hostIndex,
      start: host ? poseAt(host, 0) : AS_DRAWN,
      velocity: spec.velocity ?? [0, 0],
      wetDensity: Math.max(density, around.fluidDensity),
    },
  };
}

function checkKeys(spec: BodySpec, { form }: Body, space: Space, path: Path) {
  const fault = (key: string, problem: string): Fault => new Fault([...path, key], problem);
  const needed = (key: 'density' | 'young' | 'poisson' | 'thickness', example: string): number => {
    const value = spec[key];
    if (value === undefined) throw new Fault(path, `has no ${key}. Add it, like ${key}: ${example}.`);
    return value;
  };
  if (spec.type === 'elastic' && form !== 'solid')
    throw fault(
      form === 'line' ? 'shape' : 'container',
      'makes a wall of no thickness. Use type: membrane with a thickness, or draw the wall itself as a polygon.',
    );
  if (spec.pressure !== undefined && (form === 'line' || form === 'open'))
    throw fault('pressure', 'needs an inside, and this membrane is open. Remove it, or close the membrane.');
  if (spec.on !== undefined && !spec.clamp?.length)
    throw fault('on', 'says what the clamps are on, and there are none. Add clamp.');
  if (space.axisymmetric && spec.velocity?.[0])
    throw fault('velocity', 'is off the axis. In an axisymmetric run make its x 0.');
  return {
    density: needed('density', '1100'),
    young: needed('young', '1.0e6'),
    poisson: needed('poisson', '0.3'),
    thickness: spec.type === 'membrane' ? needed('thickness', '0.001') : undefined,
  };
}

function checkCount(elements: number, size: number, path: Path): void {
  if (elements > MOST_ELEMENTS)
    throw new Fault(
      [...path, 'spacing'],
      `of ${brief(size)} gives about ${elements.toPrecision(2)} elements, and the limit is ${MOST_ELEMENTS}. Make it coarser.`,
    );
}

function meshBody(
  spec: BodySpec,
  { outline }: Body,
  clamps: readonly Ring[],
  { spacing, fluidDensity }: Surroundings,
  path: Path,
) {
  const [area, around] = [signedArea(outline), perimeter(outline)];
  const [fewest, most] = ELASTIC.elementsAround;
  const across = (2 * area) / around / ELASTIC.elementsAcross;
  const rubbery = (spec.poisson ?? 0) > ELASTIC.rubbery;
  const useful =
    fluidDensity > 0
      ? Math.min(ELASTIC.leastUseful * spacing, around / ELASTIC.fewestAround, rubbery ? across : Infinity)
      : 0;
  const size = spec.spacing ?? Math.max(around / most, useful, Math.min(around / fewest, across));
  checkCount((2 * area) / size ** 2 + around / size, size, path);
  const coarse = new Fault([...path, 'spacing'], `of ${brief(size)} is too coarse for this outline. Set a finer one.`);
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

function meshMembrane(
  spec: BodySpec,
  body: Body,
  clamps: readonly Ring[],
  { space, spacing }: Surroundings,
  path: Path,
) {
  const lines = linesOf(body);
  if (lines.length > 1)
    throw new Fault(
      [...path, 'open'],
      'cuts this membrane in pieces. Give each piece a body of its own, with shape: { line: … }.',
    );
  const length = lines[0].slice(1).reduce((sum, point, k) => sum + distance(lines[0][k], point), 0);
  const size = spec.spacing ?? Math.min(ELASTIC.membraneSpacing * spacing, length / ELASTIC.fewestMembraneElements);
  checkCount(length / size, size, path);
  const points = nodesAlong(lines[0], size, clamps, 1, (a, b) => space.axisymmetric && a[0] <= 0 && b[0] <= 0);
  const outline = body.form === 'line' || body.form === 'open' ? points : points.slice(0, -1);
  return { outline, nodes: outline, triangles: [] };
}

/** A node on the clamp's edge is held too. */
function coveredBy(clamp: Ring, nodes: readonly Point[], { finest }: Surroundings): number[] {
  const [inside, edges] = [WindingIndex.of([clamp]), Facets.around([clamp], finest)];
  return [...nodes.keys()].filter((node) => {
    const [x, y] = nodes[node];
    return inside.encloses(x, y) || edges.near(x, y, 2 * WALL.behindAxis * finest).length > 0;
  });
}
