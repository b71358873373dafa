import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { NO_EDGE } from '../../geometry/3d/surface.js';
import { NO_FACET, Place } from '../../geometry/barrier.js';
import type { Vector } from '../../geometry/vector.js';
import { combine, copy, normalise, read, scaled, vectors } from '../../geometry/vector.js';
import { ALPHA, SPATIAL, WALL } from '../../thresholds.js';
import type { Particles } from '../particles.js';

const [from, to, normal, lift] = vectors(4);
const place = new Place();

/** Whether a wall stands between two particles: one that the edge would pass right through. It may cut a corner, as any chord does. */
export class Sight {
  private readonly known = new Map<number, boolean>();

  constructor(
    private readonly particles: Particles,
    private readonly barrier: SolidBarrier,
  ) {}

  /** Must follow every change of the particles. */
  forget(): void {
    this.known.clear();
  }

  /** A quick test that holds for nearly every cell with a blocked edge: one of its corners is on a wall, and another is behind that. */
  mayBeBlocked(cells: Int32Array, first: number): boolean {
    const { facet, position, size } = this.particles;
    const { facets } = this.barrier;
    for (let k = first; k < first + 4; k++) {
      const f = facet[3 * cells[k]];
      for (let other = first; other < first + 4 && f !== NO_FACET; other++) {
        const j = cells[other];
        const gap = other === k ? Infinity : facets.gap(f, read(to, position, j, 3));
        if (gap < -WALL.deepestCut * size[j]) return true;
        if (
          gap < WALL.deepestCut * size[j] &&
          facet[3 * j] !== NO_FACET &&
          facets.alignment(f, facet[3 * j]) < ALPHA.opposed
        )
          return true;
      }
    }
    return false;
  }

  isBlocked(a: number, b: number): boolean {
    const key = a < b ? a * this.particles.count + b : b * this.particles.count + a;
    let blocked = this.known.get(key);
    if (blocked === undefined) {
      const { barrier } = this;
      const entry = barrier.firstHit(this.lifted(Math.min(a, b), from), this.lifted(Math.max(a, b), to));
      const exit = entry === NO_FACET ? NO_FACET : barrier.firstHit(to, from);
      blocked = exit !== NO_FACET && barrier.facets.alignment(entry, exit) < ALPHA.opposed;
      this.known.set(key, blocked);
    }
    return blocked;
  }

  /** out = a point a little way off the walls that a particle is on. */
  private lifted(i: number, out: Vector): Vector {
    const { barrier, particles } = this;
    const { facets, lining, glider } = barrier;
    const { point, facets: own, anchored } = particles.placeOf(i, place);
    if (own[0] === NO_FACET) return copy(out, point);
    lift.fill(0);
    for (let k = 0; k < 3 && own[k] !== NO_FACET; k++) combine(lift, lift, 1, read(normal, facets.normal, own[k], 3));
    // At the rim of a thin wall the normals cancel.
    const edge = anchored ? glider.edgeOf(place) : NO_EDGE;
    if (edge !== NO_EDGE) for (const e of [edge, lining.twin[edge]]) combine(lift, lift, 1, facets.outward(e, normal));
    scaled(lift, SPATIAL.lift * particles.size[i], normalise(lift));
    return combine(out, point, 1, lift);
  }
}
