// Puts the particles of the free surface on the surface that was drawn. Flat faces between points of a curved surface cut
// its crests and fill its troughs, so they are then moved by the mean gap round them, which keeps both volume and amplitude.

import type { SolidRegion } from '../../geometry/3d/region.js';
import { NO_FACET, Place, skinOf } from '../../geometry/barrier.js';
import type { Vector } from '../../geometry/vector.js';
import { asPoint, combine, inner, norm, normalise, read, scaled, vectors } from '../../geometry/vector.js';
import { REFINE, WALL } from '../../thresholds.js';
import type { SolidDomain } from './domain.js';

/** The rule of three points on a triangle, which is exact for quadratics, has each this far towards one corner. */
const GAUSS = 2 / 3;

const [way, step, point, other] = vectors(4);
const place = new Place();

export function snapToSurface({ particles, mesh, barrier }: SolidDomain, region: SolidRegion): void {
  const outward = swellingOf(particles.count, mesh);
  for (const i of mesh.surface) {
    const h = particles.size[i];
    if (!(norm(read(way, outward, i, 3)) > REFINE.leastSwellRate * h * h)) continue;
    normalise(way);
    const gap = gapAlong(h, (distance) => {
      barrier.glide(particles.placeOf(i, place), scaled(step, distance, way));
      for (const f of place.facets)
        if (f !== NO_FACET)
          combine(place.point, place.point, skinOf(barrier.facets), read(other, barrier.facets.normal, f, 3));
      return region.holds(asPoint(place.point, 3));
    });
    if (gap !== 0) particles.glide(i, scaled(step, gap, way));
  }
}

export function makeUpChords({ particles, mesh, barrier }: SolidDomain, region: SolidRegion): void {
  const { faces, faceCount, faceWall, faceNormal } = mesh;
  const { position: x, size, count } = particles;
  const missing = new Float64Array(count);
  for (let k = 0; k < 3 * faceCount; k++) {
    const f = (k / 3) | 0;
    if (faceWall[f] !== NO_FACET) continue;
    const area = norm(read(way, faceNormal, f, 3));
    normalise(way);
    point.fill(0);
    for (let end = 3 * f; end < 3 * f + 3; end++)
      combine(point, point, weightOf(end, k), read(other, x, faces[end], 3));
    const gap = gapAlong(size[faces[k]], (distance) => region.holds(asPoint(combine(other, point, distance, way), 3)));
    if (gap === 0 || meetsWall(barrier, point, combine(other, point, 2 * gap, way))) continue;
    for (let end = 3 * f; end < 3 * f + 3; end++) missing[faces[end]] += (weightOf(end, k) * area * gap) / 3;
  }
  const outward = swellingOf(count, mesh);
  for (const i of mesh.surface) {
    const rate = norm(read(way, outward, i, 3));
    if (missing[i] !== 0 && rate > REFINE.leastSwellRate * size[i] ** 2)
      particles.glide(i, scaled(step, missing[i] / inner(way, way), way));
  }
}

function weightOf(end: number, nearest: number): number {
  return end === nearest ? GAUSS : (1 - GAUSS) / 2;
}

function meetsWall(barrier: SolidDomain['barrier'], from: Vector, to: Vector): boolean {
  return barrier.firstHit(from, to) !== NO_FACET || barrier.firstHit(to, from) !== NO_FACET;
}

function swellingOf(count: number, mesh: SolidDomain['mesh']): Float64Array {
  const gradient = new Float64Array(3 * count);
  mesh.measure();
  mesh.findSwelling(gradient);
  return gradient;
}

/** How far out the fluid ends, by bisection. It is 0 if that is within round-off, or too far for a chord. */
function gapAlong(h: number, holds: (distance: number) => boolean): number {
  const near = WALL.skin * h;
  const isShort = holds(near);
  if (!isShort && holds(-near)) return 0;
  let [inside, outside] = isShort ? [near, REFINE.largestSwell * h] : [-REFINE.largestSwell * h, -near];
  if (isShort ? holds(outside) : !holds(inside)) return 0;
  while (outside - inside > near) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}
