import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { NO_EDGE } from '../../geometry/3d/surface.js';
import { areaOf } from '../../geometry/3d/triangle.js';
import { NO_FACET, Place } from '../../geometry/barrier.js';
import type { Vector } from '../../geometry/vector.js';
import { combine, inner, normalise, read, scaled, vectors } from '../../geometry/vector.js';
import { ALPHA, REFINE, SPATIAL, WALL } from '../../thresholds.js';
import type { Particles } from '../particles.js';
import { facetsAcrossRim } from './rims.js';

/** What stands between two particles: nothing, the corner of a wall, or a wall that the way passes right through. */
export const CLEAR = 0;
export const CORNER = 1;
export const THROUGH = 2;

const [from, to, normal, area, corner, arch] = vectors(6);
const place = new Place();
const NO_WALLS: readonly number[] = [];

/** Which particles an edge of the mesh may join. It may cut into a smooth wall, as any chord does, but may not cross one. */
export class Sight {
  private readonly known = new Map<number, number>();
  private pinned: number[] | undefined;
  private readonly walls = new Map<number, { facets: readonly number[]; lift: Vector }>();

  constructor(
    private readonly particles: Particles,
    private readonly barrier: SolidBarrier,
  ) {}

  /** Must follow every change of the particles. */
  forget(): void {
    this.known.clear();
    this.walls.clear();
    this.pinned = undefined;
  }

  between(a: number, b: number): number {
    if (a > b) return this.between(b, a);
    const key = a * this.particles.count + b;
    let found = this.known.get(key);
    if (found === undefined) {
      found = this.look(a, b);
      this.known.set(key, found);
    }
    return found;
  }

  /** Treats an edge as if it cut a corner. */
  forbid(a: number, b: number): void {
    this.known.set(Math.min(a, b) * this.particles.count + Math.max(a, b), CORNER);
  }

  /**
   * The sine of the least angle at which an edge leaves a wall. One that leaves only a rim, or none, counts as steep, and the
   * more so the shorter it is. One that runs along a wall is infinitely so.
   */
  steepnessOf(a: number, b: number): number {
    const { particles, barrier } = this;
    if (this.facetsOf(a).some((f) => this.facetOn(b, f) !== NO_FACET)) return Infinity;
    let least = 1 + 1 / particles.separation(a, b);
    for (const [i, j] of [
      [a, b],
      [b, a],
    ]) {
      normalise(particles.offset(i, j, to));
      for (const f of particles.anchored[i] ? NO_WALLS : this.facetsOf(i))
        least = Math.min(least, inner(to, read(normal, barrier.facets.normal, f, 3)));
    }
    return least;
  }

  /** Whether two sets of particles are on opposite sides of a curved wall, and a point is so near it that their chords may overlap there. */
  overlapAt(some: Int32Array, others: Int32Array, point: Vector): boolean {
    const { particles, barrier } = this;
    const reach = REFINE.shallowestParticle * particles.size[some[0]];
    const areParted = (i: number, j: number): boolean =>
      particles.isOnWall(i) && particles.isOnWall(j) && this.between(i, j) === THROUGH;
    const isChord = (i: number, j: number): boolean =>
      this.facetsOf(i).some(
        (f) => this.facetOn(j, f) !== NO_FACET && barrier.facets.alignment(f, this.facetOn(j, f)) < 1 - WALL.roundOff,
      );
    return (
      some.some((i) => others.some((j) => areParted(i, j))) &&
      [some, others].some((own) => own.some((i) => own.some((j) => i < j && isChord(i, j)))) &&
      barrier.tree.distance(point, reach) < reach
    );
  }

  /** Whether a face, anticlockwise from outside the fluid, has all its corners on one patch of wall, and looks at it. */
  liesOnWall(face: Int32Array): boolean {
    const { barrier, particles } = this;
    const { position: x, anchored, size } = particles;
    const [a, b, c] = face;
    normalise(areaOf(area, x, face, 0));
    return this.facetsOf(a).some((f) => {
      if (inner(area, read(normal, barrier.facets.normal, f, 3)) >= 0) return false;
      if (this.facetOn(b, f) === NO_FACET || this.facetOn(c, f) === NO_FACET) return false;
      if (!(anchored[a] && anchored[b] && anchored[c])) return true;
      // Three particles on a rim may span a hole, unless two are across its thickness.
      if (
        Math.min(particles.separation(a, b), particles.separation(b, c), particles.separation(c, a)) < SPATIAL.thinRim
      )
        return true;
      corner.fill(0);
      for (const i of face) combine(corner, corner, 1 / 3, read(from, x, i, 3));
      const reach = REFINE.shallowestParticle * size[a];
      return barrier.firstHit(combine(from, corner, -reach, area), combine(to, corner, reach, area)) !== NO_FACET;
    });
  }

  private look(a: number, b: number): number {
    const { facets } = this.barrier;
    if (this.areBackToBack(a, b)) return THROUGH;
    const shared = this.archOver(a, b);
    const entry = this.firstHit(a, b, 1);
    if (entry === NO_FACET) return !shared && (this.shavesEdge(a, b) || this.shavesEdge(b, a)) ? CORNER : CLEAR;
    // It may graze a wall that bulges: that of one of its ends, or any that it enters and leaves on one side.
    if (this.facetOn(b, entry) !== NO_FACET) return CLEAR;
    const exit = this.firstHit(b, a, 1);
    if (exit === NO_FACET || this.facetOn(a, exit) !== NO_FACET || facets.areOnePatch(entry, exit)) return CLEAR;
    return facets.alignment(entry, exit) < ALPHA.opposed ? THROUGH : CORNER;
  }

  /** Whether they are on the two sides of one wall. In a curved crease the way between them may graze another wall first. */
  private areBackToBack(a: number, b: number): boolean {
    const { facets } = this.barrier;
    const { position: x, anchored } = this.particles;
    if (anchored[a] || anchored[b]) return false;
    const isBehind = (f: number, i: number): boolean => facets.gap(f, read(corner, x, i, 3)) < 0;
    return this.facetsOf(a).some((f) =>
      this.facetsOf(b).some(
        (g) =>
          facets.body[f] === facets.body[g] &&
          facets.alignment(f, g) < ALPHA.opposed &&
          !facets.areOnePatch(f, g) &&
          (isBehind(f, b) || isBehind(g, a)),
      ),
    );
  }

  /** Whether two particles share a wall. Leaves in `arch` how far the way between them rises to clear it, and so to meet whatever stands on it. */
  private archOver(a: number, b: number): boolean {
    const { facets } = this.barrier;
    const { position: x } = this.particles;
    let shared = false;
    arch.fill(0);
    for (const f of this.facetsOf(a)) {
      const g = this.facetOn(b, f);
      if (g === NO_FACET) continue;
      shared = true;
      const rise = -(facets.gap(f, read(corner, x, b, 3)) + facets.gap(g, read(corner, x, a, 3))) / 4;
      if (rise > 0)
        combine(
          arch,
          arch,
          rise,
          normalise(combine(normal, read(normal, facets.normal, f, 3), 1, read(corner, facets.normal, g, 3))),
        );
    }
    return shared;
  }

  /** Whether the way from a comes to b in the very plane of its wall, and so through the edge of that. */
  private shavesEdge(a: number, b: number): boolean {
    const { position: x, size, anchored } = this.particles;
    read(corner, x, a, 3);
    if (anchored[b] || !this.facetsOf(b).some((f) => this.barrier.facets.gap(f, corner) < SPATIAL.lift * size[b]))
      return false;
    const hit = this.firstHit(a, b, -1);
    return hit !== NO_FACET && this.facetOn(b, hit) === NO_FACET;
  }

  /** From just off the walls of a, to just off those of b, or with a `sign` of −1 to just within them. */
  private firstHit(a: number, b: number, sign: number): number {
    const { particles } = this;
    combine(from, read(from, particles.position, a, 3), 1, arch);
    combine(to, read(to, particles.position, b, 3), 1, arch);
    if (particles.isOnWall(a)) combine(from, from, 1, this.wallsOf(a).lift);
    if (particles.isOnWall(b)) combine(to, to, sign, this.wallsOf(b).lift);
    return this.barrier.firstHit(from, to);
  }

  /** The facet that particle i has on the same patch as facet f, and on the same side of it. */
  private facetOn(i: number, f: number): number {
    for (const g of this.facetsOf(i)) if (this.barrier.facets.areOnePatch(f, g)) return g;
    return NO_FACET;
  }

  private facetsOf(i: number): readonly number[] {
    return this.particles.isOnWall(i) ? this.wallsOf(i).facets : NO_WALLS;
  }

  /** Whether an anchor is on a corner, and has another beside it across a thin rim. */
  private isPaired(i: number): boolean {
    const { particles } = this;
    const isPinned = (j: number): boolean => particles.anchored[j] === 1 && particles.facet[3 * j + 2] !== NO_FACET;
    if (!isPinned(i)) return false;
    this.pinned ??= [...particles.anchored.subarray(0, particles.count).keys()].filter(isPinned);
    return this.pinned.some((j) => j !== i && particles.separation(i, j) < SPATIAL.thinRim);
  }

  private wallsOf(i: number): { facets: readonly number[]; lift: Vector } {
    let found = this.walls.get(i);
    if (found) return found;
    const { barrier, particles } = this;
    const { facets, lining, glider } = barrier;
    const { facets: touched, anchored } = particles.placeOf(i, place);
    const own = [...touched].filter((f) => f !== NO_FACET);
    const lift = new Float64Array(3);
    for (const f of own) combine(lift, lift, 1, read(normal, facets.normal, f, 3));
    if (anchored) {
      // At the rim of a thin wall the normals cancel.
      const edge = glider.edgeOf(place);
      if (edge !== NO_EDGE)
        for (const e of [edge, lining.twin[edge]]) combine(lift, lift, 1, facets.outward(e, normal));
      own.push(...facetsAcrossRim(barrier, place, particles.size[i], this.isPaired(i)));
    }
    found = { facets: own, lift: scaled(lift, SPATIAL.lift * particles.size[i], normalise(lift)) };
    this.walls.set(i, found);
    return found;
  }
}
