// Turns a scenario that fits the schema into a model, and finds the faults that no schema can.

import { type Body, isContainer } from '../bodies/body.js';
import type { Extent, Point } from '../geometry/points.js';
import { boundsOf, longestSide } from '../geometry/points.js';
import type { Fluid, Model } from '../simulation/model.js';
import { AXES } from '../simulation/probes.js';
import { SEED } from '../thresholds.js';
import { buildBodies, indexOfBody } from './bodies.js';
import { carried } from './carried-fluid.js';
import { doubtsAboutModel } from './doubts.js';
import type { Drafting, FluidShape } from './drafting.js';
import { brief, briefPoint, Fault, type Path } from './errors.js';
import { compileExpression } from './expression.js';
import { buildGravity } from './gravity.js';
import { LIMITS } from './limits.js';
import { buildProbes } from './probes.js';
import { grainFor } from './reach.js';
import { buildRefinements, finestSpacing } from './refinements.js';
import type { Resolved } from './resolve.js';
import { checkRoom } from './resources.js';
import { buildScene } from './scene.js';
import { draftingFor, SPACES } from './spaces.js';
import { doubtsAboutEdges, terrainOf, withGround } from './terrain/ground.js';

/** The volume is first estimated with at most this many spacings across, which is quick at any real spacing. */
const ESTIMATE_RESOLUTION = 500;

/** `memory` is what a run may take, in bytes. The doubts are about what is allowed, but is likely to disappoint. */
export function buildModel(given: Resolved, memory: number): { model: Model; doubts: Fault[] } {
  const space = SPACES[given.space];
  const drafting = draftingFor(space);
  const finest = finestSpacing(given);
  const spec = withGround(given, drafting, finest);
  const { spacing, time, output } = spec;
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
  const { gravity, mean, varying } = buildGravity(spec.gravity, space, time.end);
  const bodies = buildBodies(spec, drafting, finest).map((body, index) => {
    const mended = terrainOf(given.bodies[index])?.mended;
    return mended ? { ...body, mended: [...mended, ...(body.mended ?? [])] } : body;
  });
  const refinements = buildRefinements(spec, bodies, drafting);
  const shapes = spec.fluids.map((fluid, index) =>
    carried(fluidShape(fluid, bodies, drafting, finest, ['fluids', index]), {
      bodies,
      drafting,
      gravity,
      spacing: finest,
    }),
  );

  const overEdges = doubtsAboutEdges(
    given,
    shapes.map(({ outline }) => boundsOf(outline)),
  );
  const extent = longestSide(boundsOf([...shapes, ...bodies].flatMap(({ outline }) => outline)));
  const coarse = extent / ESTIMATE_RESOLUTION;
  const checkRoomFor = (filled: Pick<Extent, 'content' | 'boundary'>): void =>
    checkRoom({ space, filled, spacing, refinements, bodies, gravity, fluids: spec.fluids }, spec, memory);
  if (coarse > finest) checkRoomFor(roughly(shapes, bodies, drafting, coarse));
  const grain = Math.max(
    ...shapes.map((shape, index) => grainFor(shape, finest, ['fluids', index, 'shape'])),
    ...bodies.map((shape, index) => grainFor(shape, finest, ['bodies', index, 'shape'])),
  );
  drafting.checkOverlaps(bodies, finest);
  const { regions, filled, touch } = drafting.fill(shapes, bodies, finest);
  if (coarse <= finest) checkRoomFor(filled);
  const fluids = spec.fluids.map((fluid, index) => {
    checkThickness(fluid.name, regions[index], finest);
    return buildFluid(fluid, regions[index], ['fluids', index]);
  });

  const { occupied, scene } = buildScene(spec, filled, bodies, mean);
  const model = {
    name: spec.name,
    space,
    gravity,
    varyingGravity: varying,
    spacing,
    refinements,
    finest,
    grain,
    end: time.end,
    maxStep: time.maxStep ?? Infinity,
    every: output.every,
    volumeCorrection: spec.solver.volumeCorrection,
    airCushion: spec.solver.airCushion,
    subgrid: spec.solver.subgrid,
    fluids,
    filled,
    bodies,
    probes: buildProbes(spec.probes, bodies, scene, drafting),
    occupied,
    scene,
    sceneGrows: spec.scene === undefined,
  };
  return { model, doubts: [...overEdges, ...doubtsAboutModel(model, touch)] };
}

/** A film that the coarse spacing cannot see is no fault yet, so it counts as nothing. */
function roughly(
  shapes: readonly FluidShape[],
  bodies: readonly Body[],
  drafting: Drafting,
  coarse: number,
): Pick<Extent, 'content' | 'boundary'> {
  try {
    return drafting.fill(shapes, bodies, coarse).filled;
  } catch (error) {
    if (error instanceof Fault) return { content: 0, boundary: 0 };
    throw error;
  }
}

function fluidShape(
  spec: Resolved['fluids'][number],
  bodies: readonly Body[],
  drafting: Drafting,
  spacing: number,
  path: Path,
): FluidShape {
  const shape = drafting.shapeOf(spec.shape, spacing, [...path, 'shape']);
  const holder = spec.in === undefined ? undefined : bodies[indexOfBody(bodies, spec.in, [...path, 'in'])];
  if (holder && !isContainer(holder))
    throw new Fault(
      [...path, 'in'],
      `names "${holder.name}", which is no container. Give it container: true, or name a container.`,
    );
  if (spec.below === undefined) return { ...shape, holder, below: undefined };
  const level = AXES.slice(0, drafting.space.dimension - 1);
  const height = compileExpression(spec.below, level, [...path, 'below']);
  const below = (position: Point): number => {
    const value = height(position);
    if (Number.isFinite(value)) return value;
    const place = level.map((axis, k) => `${axis} = ${brief(position[k])}`).join(', ');
    throw new Fault([...path, 'below'], `is ${value} at ${place}. Make it a finite number all across the fluid.`);
  };
  return { ...shape, holder, below };
}

function checkThickness(name: string, { content, boundary }: Extent, spacing: number): void {
  const thickness = (2 * content) / boundary;
  if (thickness >= SEED.thinnestFluid * spacing) return;
  throw new Fault(
    ['spacing'],
    `of ${spacing} is too coarse for "${name}", which is only about ${brief(thickness)} m thick. Use ${brief(thickness / 4)} or less.`,
  );
}

function buildFluid(spec: Resolved['fluids'][number], region: Extent, path: Path): Fluid {
  const components = spec.velocity.map((source, axis) =>
    compileExpression(source, AXES.slice(0, spec.velocity.length), [...path, 'velocity', axis]),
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
