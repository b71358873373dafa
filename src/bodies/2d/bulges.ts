import { nearestFraction } from '../../geometry/2d/polygon.js';
import { NO_FACET } from '../../geometry/barrier.js';
import type { Vector } from '../../geometry/vector.js';
import { read, vector } from '../../geometry/vector.js';
import type { PlaneDomain } from '../../mesh/2d/domain.js';
import type { Contacts } from '../contacts.js';
import type { Bulge } from '../coupling.js';

/**
 * An elastic wall can bulge between two particles, which the face between them does not see. Particles
 * that slide would carry that error along, so the corners' own movement is counted too.
 */
export function bulgesOf(
  { particles, mesh, facets }: PlaneDomain,
  { wetting: { faceWall }, touching }: Contacts,
): Bulge[] {
  const { deforms, next, origin, count } = facets;
  const { position: x, space } = particles;
  const bulges: Bulge[] = [];
  for (let face = 0; face < mesh.faceCount; face++) {
    const from = faceWall[face];
    if (from === NO_FACET || !deforms[from]) continue;
    const [a, b] = mesh.faces.subarray(2 * face, 2 * face + 2);
    if (facets.under(x, touching, a, b, particles.size[a]) === NO_FACET) continue;
    const to = touching[2 * b];
    const fractionAt = (f: number): number =>
      nearestFraction(origin[2 * f], origin[2 * f + 1], x[2 * a], x[2 * a + 1], x[2 * b], x[2 * b + 1]);
    for (let f = from, before = 0, passed = 0; f !== to && passed < count; passed++) {
      f = next[f];
      const s = fractionAt(f);
      const share = (((f === to ? 1 : fractionAt(next[f])) - before) / 2) * space.depthAt(origin[2 * f]);
      before = s;
      const add = (facet: number, point: Vector, weight: number): number =>
        bulges.push({ face, facet, point, weights: vector([weight * (1 - s), weight * s]) });
      add(f, read(vector(), origin, f, 2), share);
      add(from, read(vector(), x, a, 2), -share * (1 - s));
      add(to, read(vector(), x, b, 2), -share * s);
    }
  }
  return bulges;
}
