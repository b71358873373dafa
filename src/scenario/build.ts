// Turns a scenario that fits the schema into a model, and finds the faults that no schema can.
import type { Body } from '../bodies/walls.js';
import { type Box, boundsOf, longestSide, type Point, perimeter, totalArea } from '../geometry/polygon.js';
import type { Fluid, Model } from '../simulation/model.js';
import { FLOW, SEED } from '../thresholds.js';
import { brief, briefPoint, Fault, type Path } from './errors.js';
import { compileExpression } from './expression.js';
import { type FluidShape, fill } from './filling.js';
import { checkedBox, checkReach, outlineOf, withFileRead } from './outlines.js';
import { buildProbes } from './probes.js';
import { checkMemory } from './resources.js';
import type { Spec } from './schema.js';

const DEFAULT_SNAPSHOTS = 100;
const MOST_SNAPSHOTS = 1e6;
/** The scene reaches this share of its size beyond the bodies, so that a spill is seen to fall. */
const SCENE_MARGIN = 0.25;
/** The volume is first estimated with at most this many spacings across, which is quick at any real spacing. */
const ESTIMATE_RESOLUTION = 500;

/** A scenario with nothing left to default or to read from another file. */
export type Resolved = ReturnType<typeof resolved>;

export function resolved(spec: Spec, defaultName: string, directory: string) {
  const named = <T extends Spec['fluids' | 'bodies'][number]>(list: string, stem: string, items: readonly T[]) => {
    const names = items.map(({ name }, index) => name ?? (items.length > 1 ? `${stem}${index + 1}` : stem));
    return items.map((item, index) => {
      if (names.indexOf(names[index]) < index)
        throw new Fault([list, index, 'name'], 'is used twice. Give each its own name.');
      return { ...item, name: names[index], shape: withFileRead(item.shape, directory, [list, index, 'shape']) };
    });
  };
  return {
    ...spec,
    $schema: undefined,
    name: spec.name ?? defaultName,
    fluids: named('fluids', 'fluid', spec.fluids),
    bodies: named('bodies', 'body', spec.bodies),
    output: { every: spec.output.every ?? Number((spec.time.end / DEFAULT_SNAPSHOTS).toPrecision(15)) },
  };
}

export function buildModel(spec: Resolved): Model {
  const { spacing, time, output, gravity } = spec;
  if (spec.fluids.length + spec.bodies.length === 0) {
    throw new Fault(
      ['fluids'],
      'is missing. Add a fluid, like fluids: [{ shape: { box: { min: [0, 0], max: [1, 1] } } }].',
    );
  }
  if (time.end / output.every > MOST_SNAPSHOTS) {
    throw new Fault(
      ['output', 'every'],
      `gives over a million snapshots. Use at least ${brief(time.end / MOST_SNAPSHOTS)}.`,
    );
  }
  const bodies = spec.bodies.map((body, index) => buildBody(body, spacing, ['bodies', index]));
  const shapes = spec.fluids.map(
    ({ shape, below }, index): FluidShape => ({
      outline: outlineOf(shape, spacing, ['fluids', index, 'shape']),
      below: below === undefined ? undefined : compileExpression(below, ['x'], ['fluids', index, 'below']),
    }),
  );

  const coarse = Math.max(
    spacing,
    longestSide(boundsOf([...shapes, ...bodies].flatMap(({ outline }) => outline))) / ESTIMATE_RESOLUTION,
  );
  if (coarse > spacing) checkMemory(roughVolume(shapes, bodies, coarse), spacing, isViscous(spec));
  for (const [list, items] of [
    ['fluids', shapes],
    ['bodies', bodies],
  ] as const) {
    for (const [index, { outline }] of items.entries()) checkReach(outline, spacing, [list, index, 'shape']);
  }
  const { regions, filled } = fill(shapes, bodies, spacing);
  const fluids = spec.fluids.map((fluid, index) => buildFluid(fluid, regions[index], spacing, ['fluids', index]));

  const occupied = boundsOf([...filled, ...bodies.map(({ outline }) => outline)].flat());
  const scene = spec.scene ? givenScene(spec.scene, filled.flat()) : sceneAround(occupied, gravity, bodies.length > 0);
  return {
    name: spec.name,
    gravity,
    spacing,
    end: time.end,
    maxStep: time.maxStep ?? Infinity,
    every: output.every,
    volumeCorrection: spec.solver.volumeCorrection,
    fluids,
    filled,
    bodies,
    probes: buildProbes(spec.probes, bodies, scene),
    scene,
  };
}

/** What is allowed, but is likely to disappoint. */
export function doubtsAbout({ bodies, spacing }: Model): Fault[] {
  return bodies.flatMap(({ outline }, index) =>
    longestSide(boundsOf(outline)) < spacing
      ? [
          new Fault(
            ['bodies', index, 'shape'],
            'is smaller than the spacing both ways, so the flow will hardly feel it. Use a finer spacing.',
          ),
        ]
      : [],
  );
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
function roughVolume(shapes: readonly FluidShape[], bodies: readonly Body[], coarse: number): number {
  try {
    return totalArea(fill(shapes, bodies, coarse).filled);
  } catch (error) {
    if (error instanceof Fault) return 0;
    throw error;
  }
}

function buildBody(
  { name, shape, container, open, wall }: Resolved['bodies'][number],
  spacing: number,
  path: Path,
): Body {
  if (open && !container)
    throw new Fault([...path, 'open'], 'applies to containers only. Add container: true, or remove it.');
  return {
    name,
    outline: outlineOf(shape, spacing, [...path, 'shape']),
    form: container ? (open ? 'open' : 'closed') : 'solid',
    noSlip: wall === 'no-slip',
    friction: typeof wall === 'object' ? wall.friction : 0,
  };
}

function buildFluid(spec: Resolved['fluids'][number], region: Fluid['region'], spacing: number, path: Path): Fluid {
  const area = totalArea(region);
  const thickness = (2 * area) / region.reduce((sum, ring) => sum + perimeter(ring), 0);
  if (thickness < SEED.thinnestFluid * spacing) {
    throw new Fault(
      ['spacing'],
      `of ${spacing} is too coarse for "${spec.name}", which is only about ${brief(thickness)} m thick. Use ${brief(thickness / 4)} or less.`,
    );
  }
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

function givenScene(box: Box, fluidCorners: readonly Point[]): Box {
  const { min, max } = checkedBox(box, ['scene']);
  const outside = fluidCorners.find((point) => point.some((value, axis) => value < min[axis] || value > max[axis]));
  if (outside) throw new Fault(['scene'], `leaves out the fluid at ${briefPoint(outside)}. Make it larger.`);
  return box;
}

/** What is thrown upwards comes back, so the scene has no top. With no bodies it has no bounds at all. */
function sceneAround(occupied: Box, gravity: Point, hasBodies: boolean): Box {
  const margin = hasBodies ? SCENE_MARGIN * longestSide(occupied) : Infinity;
  return {
    min: occupied.min.map((low, axis) => (gravity[axis] > 0 ? -Infinity : low - margin)),
    max: occupied.max.map((high, axis) => (gravity[axis] < 0 ? Infinity : high + margin)),
  };
}
