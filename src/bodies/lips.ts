// Kutta's condition. Fluid that spills over a sharp edge leaves it along the wetted face, and turns only beyond it.
// An anchor there that was free would turn at once, as its cells do on average, and the jet would contract too little.

import { NO_FACET, Place } from '../geometry/barrier.js';
import type { Vector } from '../geometry/vector.js';
import { combine, inner, read, subtract, vector, vectors } from '../geometry/vector.js';
import type { Domain } from '../mesh/domain.js';
import { ON_SURFACE, ON_WALL } from '../mesh/mesh.js';
import { WALL } from '../thresholds.js';
import type { Walls } from './walls.js';

const [way, other, flow] = vectors(3);
const place = new Place();

interface Lip {
  /** The facet that is wet, or NO_FACET if more than one wall is. */
  facet: number;
  /** Over that facet, towards the edge. */
  readonly outward: Vector;
}

/** Makes the wetted facet `active` at each anchor on a slip wall over which fluid spills, while it presses on that. */
export function holdLips(domain: Domain, walls: Walls, active: Int32Array): void {
  const { particles, barrier } = domain;
  const { position, velocity, pressure, dimension: d } = particles;
  for (const [i, { facet, outward }] of findLips(domain)) {
    if (facet === NO_FACET || active[d * i] !== NO_FACET || pressure[i] <= 0) continue;
    // Each time that the anchor was caught, a wall that bends would take all its momentum on one node.
    if (barrier.facets.deforms[facet]) continue;
    barrier.slideway(particles.placeOf(i, place), way);
    combine(outward, outward, -inner(outward, way), way);
    subtract(flow, read(flow, velocity, i, d), walls.velocityAt(facet, read(way, position, i, d), false, other));
    if (inner(flow, outward) > 0) active[d * i] = facet;
  }
}

function findLips({ particles, mesh, barrier }: Domain): Map<number, Lip> {
  const { anchored, dimension: d } = particles;
  const { faces, faceWall, role } = mesh;
  const { normal } = barrier.facets;
  const lips = new Map<number, Lip>();
  const isLip = (i: number): boolean => anchored[i] === 1 && role[i] === (ON_WALL | ON_SURFACE);
  if (!particles.flagged(anchored).some(isLip)) return lips;
  for (let k = 0; k < d * mesh.faceCount; k++) {
    const i = faces[k];
    if (!isLip(i)) continue;
    const first = k - (k % d);
    const facet = faceWall[first / d];
    if (facet === NO_FACET) continue;
    const lip = lips.get(i) ?? { facet, outward: vector() };
    lips.set(i, lip);
    if (lip.facet === NO_FACET) continue;
    const alignment = inner(read(way, normal, facet, d), read(other, normal, lip.facet, d));
    if (alignment < Math.cos(WALL.juttingCorner)) lip.facet = NO_FACET;
    for (let end = first; end < first + d; end++)
      combine(lip.outward, lip.outward, 1, particles.offset(faces[end], i, way));
  }
  return lips;
}
