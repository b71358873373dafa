import { totalmem } from 'node:os';
import { brief, Fault } from './errors.js';

/** Measured by bench/memory.js: the process with no particles, and what each particle adds. */
const BASE_BYTES = 100e6;
const BYTES_PER_PARTICLE = 5700;
/** Implicit viscosity adds a factor of the velocity block. */
const BYTES_PER_VISCOUS_PARTICLE = 7000;

export function memoryNeeded(particles: number, viscous: boolean): number {
  return BASE_BYTES + particles * (viscous ? BYTES_PER_VISCOUS_PARTICLE : BYTES_PER_PARTICLE);
}

export function briefBytes(bytes: number): string {
  return bytes < 1e9 ? `${Math.round(bytes / 1e6)} MB` : `${Number((bytes / 1e9).toPrecision(3))} GB`;
}

/** Refuses a spacing whose particles this machine cannot hold. */
export function checkMemory(volume: number, spacing: number, viscous: boolean): void {
  const available = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const particles = volume / spacing ** 2;
  const needed = memoryNeeded(particles, viscous);
  if (needed <= available) return;
  const finest = spacing * Math.sqrt((needed - BASE_BYTES) / (available - BASE_BYTES));
  throw new Fault(
    ['spacing'],
    `of ${spacing} gives about ${particles.toPrecision(2)} particles, which need ${briefBytes(needed)} of memory, and this machine has ${briefBytes(available)}. Use a spacing above ${brief(finest)}.`,
  );
}
