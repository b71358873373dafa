import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { NO_EDGE } from '../../geometry/3d/surface.js';
import { NO_FACET, Place } from '../../geometry/barrier.js';
import type { Vector } from '../../geometry/vector.js';
import { combine, copy, normalise, read, scaled, vectors, write } from '../../geometry/vector.js';
import { filled, grown } from '../../linalg/buffers.js';
import { ALPHA, SPATIAL, WALL } from '../../thresholds.js';
import type { Delaunay } from '../delaunay.js';
import type { Particles } from '../particles.js';

const [from, to, normal, lift] = vectors(4);
const place = new Place();

/** Whether a wall stands between two particles: one that the edge would pass right through. It may cut a corner, as any chord does. */
export class Sight {
  private readonly known = new Map<number, boolean>();
  private onWall = new Uint8Array(0);
  private normal = new Float64Array(0);

  constructor(
    private readonly particles: Particles,
    private readonly barrier: SolidBarrier,
  ) {
    particles.arena.adopt(this);
  }

  /** Must follow every change of the particles. */
  forget(): void {
    this.known.clear();
  }

  /** Nearly all the cells that have a blocked edge, and some more: those with one corner on a wall, and another behind that. */
  suspects({ cells, count: total }: Delaunay, fate: Uint8Array): Int32Array {
    const { facet, position, size, count, arena } = this.particles;
    this.onWall = grown(this.onWall, count);
    this.normal = filled(this.normal, 3 * count);
    for (let i = 0; i < count; i++) {
      this.onWall[i] = facet[3 * i] === NO_FACET ? 0 : 1;
      if (this.onWall[i]) write(read(normal, this.barrier.facets.normal, facet[3 * i], 3), this.normal, i, 3);
    }
    return arena.list(total, (list) =>
      arena.kernels.findStraddling(
        total,
        count,
        cells,
        position,
        size,
        fate,
        this.onWall,
        this.normal,
        WALL.deepestCut,
        ALPHA.opposed,
        list,
      ),
    );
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
