// No free surface fixes the level of the pressure in a sealed pool. Only its compression does, and at a
// liquid's stiffness a millionth of its volume is worth kilopascals.

import type { Walls } from '../bodies/walls.js';
import { NO_FACET } from '../geometry/barrier.js';
import type { Domain } from '../mesh/domain.js';
import { CORRECTION, FLOW } from '../thresholds.js';

/** For each pool, 1 if no free surface bounds it and, where `walls` are given, none that deforms and no two that move apart. */
function sealedPools({ particles, mesh, pools, barrier: { facets } }: Domain, walls?: Walls): Uint8Array {
  const { pool, facet, dimension: d } = particles;
  const sealed = new Uint8Array(pools.count).fill(1);
  for (let f = 0; f < mesh.faceCount; f++) {
    const i = mesh.faces[d * f];
    if (!sealed[pool[i]]) continue;
    const own = facet[d * i];
    const other = facet[d * i + 1];
    const slides =
      walls &&
      other !== NO_FACET &&
      facets.frame[own] !== facets.frame[other] &&
      !walls.isAxis(own) &&
      !walls.isAxis(other);
    if (mesh.faceWall[f] === NO_FACET || slides || (walls && facets.deforms[own])) sealed[pool[i]] = 0;
  }
  return sealed;
}

/** Shifts the pressure of each sealed pool so that its lowest is zero. */
export function startAtZero(domain: Domain, pressure: Float64Array): void {
  const { pool, count } = domain.particles;
  const sealed = sealedPools(domain);
  const lowest = new Float64Array(sealed.length).fill(Infinity);
  for (let i = 0; i < count; i++) lowest[pool[i]] = Math.min(lowest[pool[i]], pressure[i]);
  for (let i = 0; i < count; i++) if (sealed[pool[i]]) pressure[i] -= lowest[pool[i]];
}

/** Where rigid walls leave a pool the same room whatever they do, shifts its pressure so that its mean stays as it was. */
export function keepMeanPressure(domain: Domain, walls: Walls, pressure: Float64Array): void {
  const sealed = sealedPools(domain, walls);
  if (!sealed.includes(1)) return;
  const { pool, pressure: before, count } = domain.particles;
  const { volume } = domain.mesh;
  const [rise, total] = [new Float64Array(sealed.length), new Float64Array(sealed.length)];
  for (let i = 0; i < count; i++) {
    rise[pool[i]] += volume[i] * (pressure[i] - before[i]);
    total[pool[i]] += volume[i];
  }
  for (let i = 0; i < count; i++) if (sealed[pool[i]]) pressure[i] -= rise[pool[i]] / total[pool[i]];
}

/** A small pool that moving walls have trapped, and squeezed or stretched beyond reason, would leak out between them. */
export function burstTrappedPools(domain: Domain, walls: Walls): void {
  if (walls.moving.length === 0) return;
  const sealed = sealedPools(domain);
  if (!sealed.includes(1)) return;
  const { particles, pools, crushed } = domain;
  const { pool, compression, count } = particles;
  const strained = new Set<number>();
  for (let i = 0; i < count; i++) {
    const small = pools.held[pool[i]] < CORRECTION.smallPool * particles.unitVolume(i);
    if (sealed[pool[i]] && small && Math.abs(compression[i]) > FLOW.burstingStrain) strained.add(pool[i]);
  }
  for (let i = 0; i < count; i++) if (strained.has(pool[i])) crushed.push(i);
}

/**
 * A sealed pool has no surface to offset, but an elastic wall can make room for what it is owed.
 * Returns the share by which each pool is to swell in the next move.
 */
export function swellings(domain: Domain): Float64Array {
  const { particles, mesh, pools } = domain;
  const { facets } = domain.barrier;
  const sealed = sealedPools(domain);
  const swelling = new Float64Array(pools.count);
  if (!sealed.includes(1)) return swelling;
  for (let f = 0; f < mesh.faceCount; f++) {
    const pool = particles.pool[mesh.faces[mesh.dimension * f]];
    if (sealed[pool] && facets.deforms[mesh.faceWall[f]])
      swelling[pool] = CORRECTION.sealedShare * (pools.owed[pool] / pools.held[pool] - 1);
  }
  return swelling;
}
