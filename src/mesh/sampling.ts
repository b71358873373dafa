import type { Barrier } from '../geometry/barrier.js';
import { NO_FACET } from '../geometry/barrier.js';
import type { Point } from '../geometry/points.js';
import type { Vector } from '../geometry/vector.js';
import { combine, norm, read, squaredSpan, subtract, vector, vectors } from '../geometry/vector.js';
import { PROBE } from '../thresholds.js';
import type { Domain } from './domain.js';

/** A point of the mesh, as particles and their weights. */
export type Stencil = readonly (readonly [particle: number, weight: number])[];

const [weights, foot, corner] = vectors(3);

/** The value at a stencil of a field that has `stride` values for each particle. */
export function interpolate(stencil: Stencil, field: Float64Array, stride = 1, component = 0): number {
  return stencil.reduce((sum, [i, weight]) => sum + weight * field[stride * i + component], 0);
}

/** Where a point lies in the mesh, or on a wall that the mesh wets. The stencil of a dry point is empty. */
export function locate(domain: Domain, point: Point): Stencil {
  return (
    onFace(domain, vector(point), PROBE.onWall) ??
    domain.mesh.locate(vector(point)) ??
    onFace(domain, vector(point), PROBE.wallReach) ??
    []
  );
}

/** The nearest point of the boundary, if that is the free surface and at the point, or a wall and within `wallReach`. */
function onFace({ particles, mesh, barrier }: Domain, point: Vector, wallReach: number): Stencil | undefined {
  const { position: x, size, dimension: d } = particles;
  const { faces } = mesh;
  let stencil: Stencil | undefined;
  let nearest = Infinity;
  for (let f = 0; f < mesh.faceCount; f++) {
    const first = faces[d * f];
    if (Math.abs(x[d * first] - point[0]) > PROBE.longestFace * size[first]) continue;
    mesh.weighOnFace(f, point, weights);
    if (!(Math.min(weights[0], weights[1], weights[d - 1]) >= -PROBE.margin)) continue;
    foot.fill(0);
    for (let k = 0; k < d; k++) combine(foot, foot, weights[k], read(corner, x, faces[d * f + k], d));
    const offset = Math.sqrt(squaredSpan(point, foot));
    const reach = Math.min(wallReach, mesh.faceWall[f] === NO_FACET ? PROBE.margin : Infinity) * size[first];
    if (offset > reach || offset >= nearest) continue;
    // The dry side of a thin wall does not feel the fluid on its other side.
    if (offset > PROBE.margin * size[first] && isOnFarSide(barrier, point, foot, size[first])) continue;
    nearest = offset;
    stencil = Array.from({ length: d }, (_, k) => [faces[d * f + k], weights[k]]);
  }
  return stencil;
}

/** Whether the way from `point` to `wet` passes right through a wall, and not just out of the one that it starts on. */
function isOnFarSide(barrier: Barrier, point: Vector, wet: Vector, h: number): boolean {
  const way = subtract(vector(), wet, point);
  const [behind, ahead] = [-1, 1].map((sign) => combine(vector(), point, (sign * PROBE.margin * h) / norm(way), way));
  return barrier.firstHit(behind, wet) !== NO_FACET && barrier.firstHit(wet, ahead) !== NO_FACET;
}
