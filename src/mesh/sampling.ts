import { type Facets, NO_FACET } from '../geometry/facets.js';
import { between, distance, type Point } from '../geometry/polygon.js';
import { PROBE } from '../thresholds.js';
import type { Domain } from './domain.js';
import { squaredDistance } from './mesh.js';

/** A point of the mesh, as particles and their weights. */
export type Stencil = readonly (readonly [particle: number, weight: number])[];

/** The value at a stencil of a field that has `stride` values for each particle. */
export function interpolate(stencil: Stencil, field: Float64Array, stride = 1, component = 0): number {
  return stencil.reduce((sum, [i, weight]) => sum + weight * field[stride * i + component], 0);
}

/** Where a point lies in the mesh, or on a wall that the mesh wets. The stencil of a dry point is empty. */
export function locate(domain: Domain, point: Point): Stencil {
  return inCell(domain, point) ?? onFace(domain, point);
}

function inCell({ particles, mesh }: Domain, [px, py]: Point): Stencil | undefined {
  const { position: x } = particles;
  const { cells } = mesh;
  for (let e = 0; e < 3 * mesh.cellCount; e += 3) {
    const a = cells[e];
    const b = cells[e + 1];
    const c = cells[e + 2];
    const ax = x[2 * a] - px;
    const bx = x[2 * b] - px;
    const cx = x[2 * c] - px;
    if (ax * bx > 0 && ax * cx > 0) continue;
    const ay = x[2 * a + 1] - py;
    const by = x[2 * b + 1] - py;
    const cy = x[2 * c + 1] - py;
    const wa = bx * cy - by * cx;
    const wb = cx * ay - cy * ax;
    const wc = ax * by - ay * bx;
    if (wa < 0 || wb < 0 || wc < 0) continue;
    const total = wa + wb + wc;
    return [
      [a, wa / total],
      [b, wb / total],
      [c, wc / total],
    ];
  }
  return undefined;
}

function onFace({ particles, mesh, facets }: Domain, [px, py]: Point): Stencil {
  const { position: x, size } = particles;
  let stencil: Stencil = [];
  let nearest = Infinity;
  for (let f = 0; f < mesh.faceCount; f++) {
    const a = mesh.faces[2 * f];
    const b = mesh.faces[2 * f + 1];
    const squaredLength = squaredDistance(x, a, b);
    const along =
      ((px - x[2 * a]) * (x[2 * b] - x[2 * a]) + (py - x[2 * a + 1]) * (x[2 * b + 1] - x[2 * a + 1])) / squaredLength;
    if (along < -PROBE.margin || along > 1 + PROBE.margin) continue;
    const share = Math.max(0, Math.min(1, along));
    const qx = x[2 * a] + share * (x[2 * b] - x[2 * a]);
    const qy = x[2 * a + 1] + share * (x[2 * b + 1] - x[2 * a + 1]);
    const offset = Math.hypot(px - qx, py - qy);
    const reach = (mesh.faceWall[f] === NO_FACET ? PROBE.margin : PROBE.wallReach) * size[a];
    if (offset > reach || offset >= nearest) continue;
    // The dry side of a thin wall does not feel the fluid on its other side.
    if (offset > PROBE.margin * size[a] && isOnFarSide(facets, [px, py], [qx, qy], size[a])) continue;
    nearest = offset;
    stencil = [
      [a, 1 - share],
      [b, share],
    ];
  }
  return stencil;
}

/** Whether the way from `point` to `wet` passes right through a wall, and not just out of the one that it starts on. */
function isOnFarSide(facets: Facets, point: Point, wet: Point, h: number): boolean {
  const margin = (PROBE.margin * h) / distance(point, wet);
  const [behind, ahead] = [between(point, wet, -margin), between(point, wet, margin)];
  const entersFrom = (a: Point, b: Point): boolean => facets.firstHit(a[0], a[1], b[0], b[1]) !== NO_FACET;
  return entersFrom(behind, wet) && entersFrom(wet, ahead);
}
