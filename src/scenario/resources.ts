// What a run will need, and the refusal of one that cannot have it.
import type { Extent } from '../geometry/points.js';
import { MOST_BYTES } from '../linalg/reservation.js';
import type { Model, Scenario } from '../simulation/model.js';
import { dearestExplicit } from '../simulation/step-control.js';
import { FLOW, REFINE, STEP } from '../thresholds.js';
import { brief, Fault, type Path } from './errors.js';
import { LIMITS } from './limits.js';
import type { MemoryLimit } from './machine.js';
import { finestSpacing } from './refinements.js';
import type { Resolved } from './resolve.js';
import { draftingFor } from './spaces.js';

/** All are measured by bench/memory.js. This is the process with no particles. */
const BASE_BYTES = 100e6;
/** By dimension. Implicit viscosity adds a matrix, and then its factor. */
const BYTES_PER_PARTICLE = { 2: { plain: 1600, viscous: 3100 }, 3: { plain: 3000, viscous: 10_000 } };
/** That factor, for each particle of a fluid that is so many particles across. */
const FACTOR_BYTES = { 2: (across: number) => 350 * Math.log(1 + across), 3: (across: number) => 1450 * across };
/** The particles that each spacing of a fluid's boundary adds, or in 3D each square one, to those of its bulk. */
const BOUNDARY_PARTICLES = 0.6;
/** Frames are drawn from a second copy of the scenario, so these two lie between a run with them and one without. */
export const BYTES_PER_TRIANGLE = 2300;
/** For each number in a table of motion, its times among them. */
export const BYTES_PER_TABLE_VALUE = 250;

/** As much of a model as is known before its fluids are cut to shape. */
type Draft = Pick<Model, 'space' | 'spacing' | 'refinements' | 'bodies' | 'gravity'> & {
  readonly filled: Pick<Extent, 'content' | 'boundary'>;
  readonly fluids: readonly Liquid[];
};
type Liquid = { readonly viscosity: number; readonly density: number };

/** A run needs more memory than there is. */
export class MemoryFault extends Fault {
  constructor(
    path: Path,
    private readonly need: string,
    private readonly remedy: string,
  ) {
    super(path, `${need} ${remedy}`);
  }

  /** With whose limit it is. */
  under(limit: MemoryLimit | undefined): Fault {
    return limit ? new Fault(this.path, `${this.need} ${limit.advice} ${this.remedy}`) : this;
  }
}

export function briefBytes(bytes: number): string {
  return bytes < 1e9 ? `${Math.round(bytes / 1e6)} MB` : `${Number((bytes / 1e9).toPrecision(3))} GB`;
}

/**
 * About how many particles a model's main spacing gives, and how many each refinement adds. A body is
 * taken to be under water, so that is an upper bound.
 */
export function estimateParticles({
  space,
  filled,
  spacing,
  refinements,
  bodies,
}: Omit<Draft, 'gravity' | 'fluids'>): number[] {
  const d = space.dimension;
  const added = refinements.map((rule) => {
    const { content, boundary } =
      rule.kind === 'surface'
        ? filled
        : draftingFor(space).extentOf(rule.kind === 'body' ? bodies[rule.body] : rule.shape, rule.spacing);
    // No more than half of the fluid's boundary is free surface, unless it is in flight.
    const near = boundary / (rule.kind === 'surface' ? 2 : 1);
    const graded = (rule.spacing / ((d - 1) * REFINE.grading)) * (1 - (rule.spacing / spacing) ** (d - 1));
    return (
      Math.min(filled.content, (rule.kind === 'region' ? content : 0) + near * (rule.within + graded)) /
      rule.spacing ** d
    );
  });
  return [filled.content / spacing ** d, ...added];
}

export function totalParticles(model: Model): number {
  return estimateParticles(model).reduce((sum, count) => sum + count);
}

/** The bytes that a run of a scenario takes, if it starts with at least so many `particles`. */
export function memoryOf({ model, resolved, readingBytes = 0 }: Scenario, particles = 0): number {
  const spec = resolved as Resolved;
  const flow = flowBytes(model, spec, Math.max(particles, totalParticles(model)));
  const running = inputsOf(model, spec).reduce((sum, { bytes }) => sum + bytes, flow.all);
  // A large file is thinned as it is read, so reading it may take more than the run.
  return BASE_BYTES + Math.max(readingBytes, running);
}

/** What so many particles take in all, and the part of that which is the factor of implicit viscosity. */
function flowBytes(
  draft: Draft,
  spec: Resolved,
  particles: number,
  finest = finestSpacing(spec),
): { all: number; factor: number } {
  const d = draft.space.dimension;
  const { content, boundary } = draft.filled;
  const steps = { maxStep: Math.min(spec.time.maxStep ?? Infinity, spec.time.end), every: spec.output.every };
  if (!(content > 0 && isViscous({ ...draft, ...steps, spacing: finest }, particles)))
    return { all: particles * BYTES_PER_PARTICLE[d].plain, factor: 0 };
  // Refinement counts as a finer spacing everywhere.
  const spacing = (content / particles) ** (1 / d);
  const unknowns = particles + (BOUNDARY_PARTICLES * boundary) / spacing ** (d - 1);
  // The side of a square or a cube, and up to d times the depth of a layer.
  const across = (2 * d * content) / boundary / spacing;
  const factor = unknowns * FACTOR_BYTES[d](across);
  return { all: unknowns * BYTES_PER_PARTICLE[d].viscous + factor, factor };
}

/** A part of a scenario that takes memory at any spacing. */
interface Input {
  readonly path: Path;
  readonly bytes: number;
  readonly size: string;
  readonly remedy: string;
}

function inputsOf({ bodies }: Draft, spec: Resolved): Input[] {
  const surface = (path: Path, triangles = 0): Input => ({
    path,
    bytes: BYTES_PER_TRIANGLE * triangles,
    size: `${triangles} triangles`,
    remedy: 'Export it more coarsely.',
  });
  const table = (path: Path, motion: object = {}): Input => {
    const lengths = Object.values(motion).map((column) => (Array.isArray(column) ? column.length : 0));
    return {
      path,
      bytes: BYTES_PER_TABLE_VALUE * lengths.reduce((sum, length) => sum + length, 0),
      size: `${Math.max(...lengths)} rows`,
      remedy: 'Keep fewer of them.',
    };
  };
  return [
    ...bodies.map(({ triangles = [] }, k) => surface(['bodies', k, 'shape'], triangles.length / 3)),
    ...spec.fluids.map(({ shape }, k) => surface(['fluids', k, 'shape'], shape.surface?.triangles.length)),
    ...spec.refine.map(({ inside }, k) => surface(['refine', k, 'inside'], inside?.surface?.triangles.length)),
    ...spec.bodies.map(({ motion }, k) => table(['bodies', k, 'motion'], motion)),
  ];
}

/** Refuses more particles than the limit, and a run that `available` bytes cannot hold. Infinity is for one that is only read. */
export function checkRoom(draft: Draft, spec: Resolved, available: number): void {
  const d = draft.space.dimension;
  const counts = estimateParticles(draft);
  const particles = counts.reduce((sum, count) => sum + count);
  const inputs = inputsOf(draft, spec);
  const fixed = inputs.reduce((sum, { bytes }) => sum + bytes, BASE_BYTES);
  const { all, factor } = flowBytes(draft, spec, particles);
  const need = `${briefBytes(fixed + all)} of memory`;
  const lack = `and only ${briefBytes(available)} is available.`;
  if (available <= BASE_BYTES)
    throw new MemoryFault([], `needs ${need}, ${lack}`, `No run needs less than ${briefBytes(BASE_BYTES)}.`);
  if (fixed >= available) {
    const { path, size, remedy } = inputs.reduce((most, input) => (input.bytes > most.bytes ? input : most));
    throw new MemoryFault(path, `has ${size}, with which a run needs ${need}, ${lack}`, remedy);
  }

  const mostParticles = LIMITS.particles / (d - 1);
  const mostFactor = available < Infinity ? MOST_BYTES : Infinity;
  const fits = (coarsening: number): boolean => {
    const count = particles / coarsening ** d;
    const flow = flowBytes(draft, spec, count, coarsening * finestSpacing(spec));
    return count <= mostParticles && flow.factor <= mostFactor && fixed + flow.all <= available;
  };
  if (fits(1)) return;
  let coarsening = Math.max(1, (particles / mostParticles) ** (1 / d));
  while (coarsening < Infinity && !fits(coarsening)) coarsening *= 1.01;

  const worst = counts.indexOf(Math.max(...counts));
  const path = worst === 0 ? ['spacing'] : ['refine', worst - 1, 'spacing'];
  const { spacing } = worst === 0 ? draft : draft.refinements[worst - 1];
  const gives = `of ${spacing} gives about ${particles.toPrecision(2)} particles`;
  const remedy = `Use a spacing above ${brief(spacing * coarsening)}`;
  if (particles > mostParticles)
    throw new Fault(
      path,
      `${gives}, which need ${need}, and the limit is ${mostParticles / 1e6} million particles. ${remedy}.`,
    );
  const explicit =
    factor > 0
      ? `, or make the viscosity explicit with a time.maxStep under ${brief(explicitStep(draft.fluids, finestSpacing(spec)))}`
      : '';
  if (factor > mostFactor)
    throw new Fault(
      path,
      `${gives}, whose implicit viscosity needs ${briefBytes(factor)} of memory in one piece, and WebAssembly can address ${briefBytes(MOST_BYTES)}. ${remedy}${explicit}.`,
    );
  throw new MemoryFault(path, `${gives}, which need ${need}, ${lack}`, `${remedy}${explicit}.`);
}

/** The longest step with which viscosity is explicit. */
function explicitStep(fluids: readonly Liquid[], spacing: number): number {
  const diffusivity = Math.max(0, ...fluids.map(({ viscosity, density }) => viscosity / density));
  return (FLOW.implicitViscosity * spacing ** 2) / (STEP.growth * diffusivity);
}

/** Whether viscosity is likely to be implicit, at the step that gravity waves and the scenario allow. */
export function isViscous(
  {
    fluids,
    spacing,
    gravity,
    maxStep,
    every,
  }: Pick<Model, 'spacing' | 'gravity' | 'maxStep' | 'every'> & Pick<Draft, 'fluids'>,
  particles: number,
): boolean {
  const wave = STEP.wave * Math.sqrt(spacing / Math.hypot(...gravity));
  const step = Math.min(wave / dearestExplicit(particles, gravity.length), maxStep, every);
  return step > explicitStep(fluids, spacing);
}
