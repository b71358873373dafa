import type { Mesh } from '../../mesh/mesh.js';
import type { Particles } from '../../mesh/particles.js';

/** The volume that face f sweeps in a unit of time beyond its flux, as it moves at v over a wall that moves at u. */
export function sweptByEdge(
  { position: x, space }: Particles,
  { faces, faceNormal: n }: Mesh,
  f: number,
  u: Float64Array,
  v: Float64Array,
  dt: number,
): number {
  const a = faces[2 * f];
  const b = faces[2 * f + 1];
  const ax = v[2 * a] - u[4 * f];
  const ay = v[2 * a + 1] - u[4 * f + 1];
  const bx = v[2 * b] - u[4 * f + 2];
  const by = v[2 * b + 1] - u[4 * f + 3];
  const atA = ax * n[2 * f] + ay * n[2 * f + 1];
  const atB = bx * n[2 * f] + by * n[2 * f + 1];
  const hoop = (space.slope * (ax * (2 * atA + atB) + bx * (atA + 2 * atB))) / 6;
  const depth = space.depthAt((x[2 * a] + x[2 * b]) / 2 + (dt * (ax + bx)) / 3);
  // Nor does it matter that it slides to where the wall moves differently: the flux has all of the wall's motion.
  const shear = (u[4 * f + 2] - u[4 * f]) * (ay + by) - (u[4 * f + 3] - u[4 * f + 1]) * (ax + bx);
  return (dt / 2) * ((ax * by - ay * bx - shear) * depth + hoop);
}
