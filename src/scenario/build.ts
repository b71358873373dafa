// Turns a scenario that fits the schema into a model, and finds the faults that no schema can.
import { axisBody, type Body, isContainer } from '../bodies/body.js';
import { Clipper, type Region } from '../geometry/clipping.js';
import { boundsOf, longestSide, type Point, perimeter, signedArea, totalArea } from '../geometry/polygon.js';
import { Space } from '../geometry/space.js';
import type { Fluid, Model } from '../simulation/model.js';
import { FLOW, SEED, WALL } from '../thresholds.js';
import { buildBodies, indexOfBody } from './bodies.js';
import { brief, briefPoint, Fault, type Path } from './errors.js';
import { compileExpression } from './expression.js';
import { type FluidShape, fill } from './filling.js';
import { LIMITS } from './limits.js';
import { checkReach, checkRightOfAxis, outlineOf } from './outlines.js';
import { checkOverlaps } from './overlaps.js';
import { buildProbes } from './probes.js';
import { buildRefinements, finestSpacing } from './refinements.js';
import type { Resolved } from './resolve.js';
import { checkMemory, estimateParticles } from './resources.js';
import { buildScene } from './scene.js';

/** The volume is first estimated with at most this many spacings across, which is quick at any real spacing. */
const ESTIMATE_RESOLUTION = 500;

/** `memory` is what a run may take, in bytes. */
export function buildModel(spec: Resolved, memory: number): Model {
  const { spacing, time, output, gravity } = spec;
  if (spec.fluids.length + spec.bodies.length === 0) {
    throw new Fault(
      ['fluids'],
      'is missing. Add a fluid, like fluids: [{ shape: { box: { min: [0, 0], max: [1, 1] } } }].',
    );
  }
  if (time.end / output.every > LIMITS.snapshots) {
    throw new Fault(
      ['output', 'every'],
      `gives over a million snapshots. Use at least ${brief(time.end / LIMITS.snapshots)}.`,
    );
  }
  const space = spec.space === 'axisymmetric' ? Space.AXISYMMETRIC : Space.PLANE;
  if (space.axisymmetric && gravity[0] !== 0)
    throw new Fault(['gravity'], 'must lie along the axis in an axisymmetric run. Make its first value 0.');
  const finest = finestSpacing(spec);
  const bodies = buildBodies(spec, space, finest);
  const refinements = buildRefinements(spec, bodies);
  const shapes = spec.fluids.map((fluid, index) => fluidShape(fluid, bodies, space, finest, ['fluids', index]));

  const walls = (at: number): Body[] => (space.axisymmetric ? [...bodies, axisBody(at)] : bodies);
  const extent = longestSide(boundsOf([...shapes, ...bodies].flatMap(({ outline }) => outline)));
  const coarse = extent / ESTIMATE_RESOLUTION;
  if (coarse > finest) {
    const counts = estimateParticles({ filled: roughly(shapes, walls(coarse), coarse), spacing, refinements, bodies });
    checkMemory(counts, [spacing, ...refinements.map((rule) => rule.spacing)], isViscous(spec), memory);
  }
  for (const [list, items] of [
    ['fluids', shapes],
    ['bodies', bodies],
  ] as const) {
    for (const [index, { outline }] of items.entries()) checkReach(outline, finest, [list, index, 'shape']);
  }
  checkOverlaps(bodies, finest);
  const { regions, filled } = fill(shapes, walls(finest), finest);
  const fluids = spec.fluids.map((fluid, index) => {
    checkThickness(fluid.name, regions[index], finest);
    return buildFluid(fluid, regions[index], ['fluids', index]);
  });

  const { occupied, scene } = buildScene(spec, filled, bodies);
  return {
    name: spec.name,
    space,
    gravity,
    spacing,
    refinements,
    finest,
    end: time.end,
    maxStep: time.maxStep ?? Infinity,
    every: output.every,
    volumeCorrection: spec.solver.volumeCorrection,
    airCushion: spec.solver.airCushion,
    fluids,
    filled,
    bodies,
    probes: buildProbes(spec.probes, bodies, scene),
    occupied,
    scene,
    sceneGrows: spec.scene === undefined,
  };
}

/** What is allowed, but is likely to disappoint. */
export function doubtsAbout(model: Model): Fault[] {
  return [...tinyBodies(model), ...touchingFluids(model)];
}

function touchingFluids({ fluids, finest }: Model): Fault[] {
  const clipper = new Clipper(WALL.roundOff * finest);
  const pieces = (region: Region): number => clipper.union(region).filter((ring) => signedArea(ring) > 0).length;
  return fluids.flatMap(({ region, density }, index) => {
    const touches = (other: Fluid): boolean =>
      pieces([...region, ...other.region]) < pieces(region) + pieces(other.region);
    const other = fluids.slice(0, index).find((earlier) => earlier.density !== density && touches(earlier));
    const advice = `differs from that of "${other?.name}", which it touches. Such an interface stirs up false currents, so do not trust the flow near it.`;
    return other ? [new Fault(['fluids', index, 'density'], advice)] : [];
  });
}

function tinyBodies({ bodies, fluids, spacing, refinements }: Model): Fault[] {
  return bodies.flatMap(({ outline }, index) => {
    const finer = refinements.filter((rule) => rule.kind !== 'body' || rule.body === index);
    const local = Math.min(spacing, ...finer.map((rule) => rule.spacing));
    if (fluids.length === 0 || longestSide(boundsOf(outline)) >= local) return [];
    const advice =
      'is smaller than the spacing both ways, so the flow will hardly feel it. Refine near it, or use a finer spacing.';
    return [new Fault(['bodies', index, 'shape'], advice)];
  });
}

/** Whether viscosity is likely to be implicit, at the step that gravity waves allow. */
export function isViscous({
  fluids,
  spacing,
  gravity,
}: Pick<Model, 'spacing' | 'gravity'> & { fluids: readonly { viscosity: number; density: number }[] }): boolean {
  const step = Math.sqrt(spacing / Math.hypot(...gravity));
  return fluids.some(({ viscosity, density }) => (viscosity / density) * step > FLOW.implicitViscosity * spacing ** 2);
}

/** A film that the coarse spacing cannot see is no fault yet, so it counts as nothing. */
function roughly(shapes: readonly FluidShape[], bodies: readonly Body[], coarse: number): Region {
  try {
    return fill(shapes, bodies, coarse).filled;
  } catch (error) {
    if (error instanceof Fault) return [];
    throw error;
  }
}

function fluidShape(
  spec: Resolved['fluids'][number],
  bodies: readonly Body[],
  space: Space,
  spacing: number,
  path: Path,
): FluidShape {
  const outline = outlineOf(spec.shape, spacing, [...path, 'shape']);
  if (space.axisymmetric) checkRightOfAxis(outline, spacing, [...path, 'shape']);
  const holder = spec.in === undefined ? undefined : bodies[indexOfBody(bodies, spec.in, [...path, 'in'])];
  if (holder && !isContainer(holder))
    throw new Fault(
      [...path, 'in'],
      `names "${holder.name}", which is no container. Give it container: true, or name a container.`,
    );
  return {
    outline,
    holder,
    below: spec.below === undefined ? undefined : compileExpression(spec.below, ['x'], [...path, 'below']),
  };
}

function checkThickness(name: string, region: Region, spacing: number): void {
  const thickness = (2 * totalArea(region)) / region.reduce((sum, ring) => sum + perimeter(ring), 0);
  if (thickness >= SEED.thinnestFluid * spacing) return;
  throw new Fault(
    ['spacing'],
    `of ${spacing} is too coarse for "${name}", which is only about ${brief(thickness)} m thick. Use ${brief(thickness / 4)} or less.`,
  );
}

function buildFluid(spec: Resolved['fluids'][number], region: Region, path: Path): Fluid {
  const components = spec.velocity.map((source, axis) =>
    compileExpression(source, ['x', 'y'], [...path, 'velocity', axis]),
  );
  const velocity = (position: Point): Point => {
    const value = components.map((component) => component(position));
    if (value.every(Number.isFinite)) return value;
    throw new Fault(
      [...path, 'velocity'],
      `is [${value.join(', ')}] at ${briefPoint(position)}. Make it finite all over the fluid.`,
    );
  };
  const { name, density, viscosity, bulkModulus } = spec;
  return { name, density, viscosity, bulkModulus, region, velocity };
}
