import type { Barrier } from '../geometry/barrier.js';
import { NO_FACET } from '../geometry/barrier.js';
import type { Point } from '../geometry/points.js';
import type { Vector } from '../geometry/vector.js';
import { combine, inner, norm, read, squaredSpan, subtract, vector, vectors } from '../geometry/vector.js';
import { PROBE, WALL } from '../thresholds.js';
import type { Domain } from './domain.js';
import { ON_SURFACE } from './mesh.js';

/** A point of the mesh, as particles and their weights. */
export type Stencil = readonly (readonly [particle: number, weight: number])[];

const [weights, foot, corner, edge] = vectors(4);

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

/** The nearest point of the boundary, if that is the free surface and at the point, or lies on a wall and is within `wallReach`. */
function onFace(domain: Domain, point: Vector, wallReach: number): Stencil | undefined {
  const { particles, mesh, barrier } = domain;
  const { position: x, size, dimension: d } = particles;
  const { faces } = mesh;
  let stencil: Stencil | undefined;
  let nearest = Infinity;
  const under = wallReach > PROBE.margin ? barrier.near(point, PROBE.onCurve * domain.sizes.finest) : [];
  for (let f = 0; f < mesh.faceCount; f++) {
    const first = faces[d * f];
    if (Math.abs(x[d * first] - point[0]) > PROBE.longestFace * size[first]) continue;
    if (Math.abs(x[d * first + 1] - point[1]) > PROBE.longestFace * size[first]) continue;
    const wets = mesh.faceWall[f] !== NO_FACET || (under.length > 0 && closesOn(domain, f, under[0]));
    mesh.weighOnFace(f, point, weights);
    // Where chords meet at an angle, a point of the wall may be over none of them, and is nearest to their joint.
    const beside = !(Math.min(weights[0], weights[1], weights[d - 1]) >= -PROBE.margin);
    if (beside && !(wets && weighOnRim(domain, f, point))) continue;
    foot.fill(0);
    for (let k = 0; k < d; k++) combine(foot, foot, weights[k], read(corner, x, faces[d * f + k], d));
    const offset = Math.sqrt(squaredSpan(point, foot));
    const reach = Math.min(wallReach, wets ? Infinity : PROBE.margin) * size[first];
    if (!(offset <= reach && offset < nearest)) continue;
    // The dry side of a thin wall does not feel the fluid on its other side.
    if (offset > PROBE.margin * size[first] && isOnFarSide(barrier, point, foot, size[first])) continue;
    nearest = offset;
    stencil = Array.from({ length: d }, (_, k) => [faces[d * f + k], weights[k]]);
  }
  return stencil;
}

/** Whether a free face looks at a facet. In an impact it bears the load before it has landed. */
function closesOn({ particles, mesh, barrier }: Domain, f: number, facet: number): boolean {
  const { dimension: d } = particles;
  read(edge, mesh.faceNormal, f, d);
  return inner(edge, read(corner, barrier.facets.normal, facet, d)) < -Math.cos(WALL.facing) * norm(edge);
}

/** Sets `weights` to those of the nearest point on the edges of a face. Returns false if that is on the waterline, with dry wall beyond. */
function weighOnRim({ particles, mesh }: Domain, f: number, point: Vector): boolean {
  const { position: x, dimension: d } = particles;
  let nearest = Infinity;
  for (let k = 0; k < d; k++) {
    const next = (k + 1) % d;
    particles.offset(mesh.faces[d * f + k], mesh.faces[d * f + next], edge);
    subtract(corner, point, read(corner, x, mesh.faces[d * f + k], d));
    const share = Math.max(0, Math.min(1, inner(corner, edge) / inner(edge, edge)));
    const offset = norm(combine(corner, corner, -share, edge));
    if (!(offset < nearest)) continue;
    nearest = offset;
    weights.fill(0);
    weights[k] = 1 - share;
    weights[next] = share;
  }
  for (let k = 0; k < d; k++) if (weights[k] > 0 && !(mesh.role[mesh.faces[d * f + k]] & ON_SURFACE)) return true;
  return false;
}

/** Whether the way from `point` to `wet` passes right through a wall, and not just out of the one that it starts on. */
function isOnFarSide(barrier: Barrier, point: Vector, wet: Vector, h: number): boolean {
  const way = subtract(vector(), wet, point);
  const [behind, ahead] = [-1, 1].map((sign) => combine(vector(), point, (sign * PROBE.margin * h) / norm(way), way));
  return barrier.firstHit(behind, wet) !== NO_FACET && barrier.firstHit(wet, ahead) !== NO_FACET;
}
