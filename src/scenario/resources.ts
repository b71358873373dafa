import { totalmem } from 'node:os';
import { perimeter, totalArea } from '../geometry/polygon.js';
import type { Model } from '../simulation/model.js';
import { REFINE } from '../thresholds.js';
import { brief, Fault } from './errors.js';
import { LIMITS } from './limits.js';

/** Measured by bench/memory.js: the process with no particles, and what each particle adds. */
const BASE_BYTES = 100e6;
const BYTES_PER_PARTICLE = 6200;
/** Implicit viscosity adds a factor of the velocity block. */
const BYTES_PER_VISCOUS_PARTICLE = 7000;

export function memoryNeeded(particles: number, viscous: boolean): number {
  return BASE_BYTES + particles * (viscous ? BYTES_PER_VISCOUS_PARTICLE : BYTES_PER_PARTICLE);
}

export function briefBytes(bytes: number): string {
  return bytes < 1e9 ? `${Math.round(bytes / 1e6)} MB` : `${Number((bytes / 1e9).toPrecision(3))} GB`;
}

/**
 * About how many particles a model's main spacing gives, and how many each refinement adds. A body is
 * taken to be under water, so that is an upper bound.
 */
export function estimateParticles({
  filled,
  spacing,
  refinements,
  bodies,
}: Pick<Model, 'filled' | 'spacing' | 'refinements' | 'bodies'>): number[] {
  const area = totalArea(filled);
  const added = refinements.map((rule) => {
    const lines = rule.kind === 'surface' ? filled : [rule.kind === 'body' ? bodies[rule.body].outline : rule.outline];
    // No more than half of the fluid's outline is free surface, unless it is in flight.
    const length = lines.reduce((sum, ring) => sum + perimeter(ring), 0) / (rule.kind === 'surface' ? 2 : 1);
    const fine =
      (rule.kind === 'region' ? totalArea(lines) : 0) +
      length * (rule.within + (rule.spacing / REFINE.grading) * (1 - rule.spacing / spacing));
    return Math.min(area, fine) / rule.spacing ** 2;
  });
  return [area / spacing ** 2, ...added];
}

export function availableMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/** Refuses spacings that give more particles than the limit, or than `available` bytes hold. `counts` are as `estimateParticles` gives them. */
export function checkMemory(
  counts: readonly number[],
  spacings: readonly number[],
  viscous: boolean,
  available: number,
): void {
  const particles = counts.reduce((sum, count) => sum + count);
  const needed = memoryNeeded(particles, viscous);
  const excess = Math.max((needed - BASE_BYTES) / (available - BASE_BYTES), particles / LIMITS.particles);
  if (excess <= 1) return;
  const worst = counts.indexOf(Math.max(...counts));
  const bound =
    needed > available
      ? `this machine has ${briefBytes(available)}`
      : `the limit is ${LIMITS.particles / 1e6} million particles`;
  throw new Fault(
    worst === 0 ? ['spacing'] : ['refine', worst - 1, 'spacing'],
    `of ${spacings[worst]} gives about ${particles.toPrecision(2)} particles, which need ${briefBytes(needed)} of memory, and ${bound}. Use a spacing above ${brief(spacings[worst] * Math.sqrt(excess))}.`,
  );
}
