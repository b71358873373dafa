import { wayBetween } from '../../geometry/3d/triangle.js';
import { combine, cross, inner, read, subtract, vectors, write } from '../../geometry/vector.js';
import type { Mesh } from '../../mesh/mesh.js';
import type { Particles } from '../../mesh/particles.js';

const [mean, first, second, third, area] = vectors(5);
const r = new Float64Array(9);

/**
 * The volume that face f sweeps in a unit of time beyond its flux, as it moves at v over a wall that moves at u. With
 * r = v − u, and A(t) = A₀ + t A₁ + t² A₂ its area on the way, that is r̄ · [Δt (A₁(r) + 2 A₁(u)) / 2 + Δt² A₂(r) / 3].
 */
export function sweptByTriangle(
  { position: x }: Particles,
  { faces }: Mesh,
  f: number,
  u: Float64Array,
  v: Float64Array,
  dt: number,
): number {
  mean[0] = mean[1] = mean[2] = 0;
  for (let k = 0; k < 3; k++) {
    write(subtract(first, read(first, v, faces[3 * f + k], 3), read(second, u, 3 * f + k, 3)), r, k, 3);
    combine(mean, mean, 1 / 3, first);
  }
  let swept = (dt * dt * inner(mean, cross(area, wayBetween(first, r, 0, 1), wayBetween(second, r, 0, 2)))) / 6;
  combine(first, first, 2, wayBetween(third, u, 3 * f, 3 * f + 1));
  combine(second, second, 2, wayBetween(third, u, 3 * f, 3 * f + 2));
  swept += (dt / 4) * inner(mean, cross(area, first, wayBetween(third, x, faces[3 * f], faces[3 * f + 2])));
  return swept + (dt / 4) * inner(mean, cross(area, wayBetween(third, x, faces[3 * f], faces[3 * f + 1]), second));
}
