import { totalmem } from 'node:os';
import type { Extent } from '../geometry/points.js';
import type { Space } from '../geometry/space.js';
import type { Model, Scenario } from '../simulation/model.js';
import { dearestExplicit } from '../simulation/step-control.js';
import { FLOW, REFINE, STEP } from '../thresholds.js';
import { brief, Fault } from './errors.js';
import { LIMITS } from './limits.js';
import type { Resolved } from './resolve.js';
import { draftingFor } from './spaces.js';

/** Measured by bench/memory.js: the process with no particles, and what each particle adds. */
const BASE_BYTES = 100e6;
/** By dimension. Implicit viscosity adds a factor of the velocity block. */
const BYTES_PER_PARTICLE = { 2: { plain: 1600, viscous: 7000 }, 3: { plain: 3000, viscous: 40_000 } };

export function memoryNeeded(particles: number, viscous: boolean, { dimension }: Space): number {
  return BASE_BYTES + particles * BYTES_PER_PARTICLE[dimension][viscous ? 'viscous' : 'plain'];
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
}: Pick<Model, 'space' | 'spacing' | 'refinements' | 'bodies'> & {
  filled: Pick<Extent, 'content' | 'boundary'>;
}): number[] {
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

export function availableMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/** The bytes that a run of a scenario takes, if it starts with at least so many `particles`. */
export function memoryOf({ model }: Scenario, particles = 0): number {
  const estimate = totalParticles(model);
  return memoryNeeded(Math.max(particles, estimate), isViscous(model, estimate), model.space);
}

/** Refuses spacings that give more particles than the limit, or than `available` bytes hold. */
export function checkRoom(
  draft: Parameters<typeof estimateParticles>[0] & Parameters<typeof isViscous>[0],
  _spec: Resolved,
  available: number,
): void {
  const { space, spacing, refinements } = draft;
  const counts = estimateParticles(draft);
  const spacings = [spacing, ...refinements.map((rule) => rule.spacing)];
  const particles = counts.reduce((sum, count) => sum + count);
  const needed = memoryNeeded(particles, isViscous(draft, particles), space);
  const most = LIMITS.particles / (space.dimension - 1);
  const excess = Math.max((needed - BASE_BYTES) / (available - BASE_BYTES), particles / most);
  if (excess <= 1) return;
  const worst = counts.indexOf(Math.max(...counts));
  const bound =
    needed > available ? `this machine has ${briefBytes(available)}` : `the limit is ${most / 1e6} million particles`;
  throw new Fault(
    worst === 0 ? ['spacing'] : ['refine', worst - 1, 'spacing'],
    `of ${spacings[worst]} gives about ${particles.toPrecision(2)} particles, which need ${briefBytes(needed)} of memory, and ${bound}. Use a spacing above ${brief(spacings[worst] * excess ** (1 / space.dimension))}.`,
  );
}

/** Whether viscosity is likely to be implicit, at the step that gravity waves allow. */
export function isViscous(
  {
    fluids,
    spacing,
    gravity,
  }: Pick<Model, 'spacing' | 'gravity'> & { fluids: readonly { viscosity: number; density: number }[] },
  particles: number,
): boolean {
  const wave = STEP.wave * Math.sqrt(spacing / Math.hypot(...gravity));
  const step = (STEP.growth * wave) / dearestExplicit(particles, gravity.length);
  return fluids.some(({ viscosity, density }) => (viscosity / density) * step > FLOW.implicitViscosity * spacing ** 2);
}
