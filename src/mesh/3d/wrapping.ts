// A Delaunay triangulation knows nothing of walls. Where one is thin, some tetrahedra pass through it.
// They are taken out, and the gap is filled from the fluid's side by gift wrapping: each open face is joined to the particle,
// among those that it can see, that gives the smallest sphere. That is the constrained Delaunay triangulation
// (Shewchuk, Discrete Comput. Geom. 39, 2008).

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { PointGrid } from '../../geometry/3d/point-grid.js';
import { NO_FACET } from '../../geometry/barrier.js';
import { meanOf, pointAt } from '../../geometry/points.js';
import { squaredDistance } from '../../geometry/space.js';
import { filled } from '../../linalg/buffers.js';
import { isInFront, isInSphere } from '../../linalg/predicates.js';
import { SPATIAL } from '../../thresholds.js';
import type { Delaunay } from '../delaunay.js';
import type { Particles } from '../particles.js';
import { Front } from './front.js';
import { Sight } from './sight.js';

const NONE = -1;
/** After this many particles that do not fit, a face is left as a bump on the wall. */
const ATTEMPTS = 4;

/** In spacings: as far as the tetrahedra on an open face can reach, and those on them. */
const NEAR = 2 * SPATIAL.longestInnerEdge;

const ends = new Int32Array(3);

export interface Fates {
  readonly fate: Uint8Array;
  isEmpty(t: number): boolean;
  empty(t: number): void;
  /** Whether a side was on the boundary of the last mesh. */
  wasFace(side: number): boolean;
  /** Decides on a tetrahedron that has been added. */
  judge(t: number): void;
}

export class Wrapping {
  private readonly sight: Sight;
  private blocked = new Uint8Array(0);

  constructor(
    private readonly particles: Particles,
    private readonly delaunay: Delaunay,
    private readonly barrier: SolidBarrier,
  ) {
    this.sight = new Sight(particles, barrier);
  }

  mend(fates: Fates): void {
    const { delaunay } = this;
    const gap = this.findBlocked(fates);
    for (const t of gap) fates.empty(t);
    const around: number[] = [];
    for (const t of gap)
      for (let k = 4 * t; k < 4 * t + 4; k++) if (!this.blocked[delaunay.twin[k] >> 2]) around.push(delaunay.twin[k]);
    const open = around.filter((side) => !fates.isEmpty(side >> 2) && !this.liesOnWall(side));
    if (open.length === 0) return;
    const total = delaunay.count;
    const front = new Front(delaunay, this.particles.position, (t) => t < total && this.blocked[t] === 1, around);
    const nearby = this.candidatesIn(gap);
    for (const side of open) {
      if (!front.isOpen(side)) continue;
      const face = front.cornersOf(side);
      const apex = this.apexFor(face, nearby(face), front);
      if (apex === NONE) continue;
      const t = delaunay.append([apex, face[0], face[2], face[1]], delaunay.twin[side]);
      fates.judge(t);
      for (let own = 4 * t; own < 4 * t + 4 && !fates.isEmpty(t); own++) {
        if (front.add(own) && !this.liesOnWall(own)) open.push(own);
      }
    }
  }

  /** Leaves out those far from any that holds fluid, or hides some. Spray beyond a wall makes thousands. */
  private findBlocked(fates: Fates): number[] {
    const { delaunay } = this;
    const { twin, count: total } = delaunay;
    this.blocked = filled(this.blocked, total);
    this.sight.forget();
    const suspects = this.sight.suspects(delaunay, fates.fate);
    const isNear = this.surroundings(suspects.filter((t) => this.matters(t, fates) && this.hasBlockedEdge(t)));
    const gap: number[] = [];
    const consider = (t: number): void => {
      if (this.blocked[t] || !isNear(t) || !this.hasBlockedEdge(t)) return;
      this.blocked[t] = 1;
      gap.push(t);
    };
    for (const t of suspects) consider(t);
    for (const t of gap)
      for (let k = 4 * t; k < 4 * t + 4; k++) if (delaunay.isInner(twin[k] >> 2)) consider(twin[k] >> 2);
    return gap;
  }

  private matters(t: number, fates: Fates): boolean {
    for (let k = 4 * t; k < 4 * t + 4 && fates.isEmpty(t); k++) {
      const side = this.delaunay.twin[k];
      if (!fates.isEmpty(side >> 2) && !this.liesOnWall(side) && !fates.wasFace(side)) return true;
    }
    return !fates.isEmpty(t);
  }

  /** Returns a test of whether a cell has two corners near those of some others. */
  private surroundings(others: Int32Array): (t: number) => boolean {
    const { position, size, count } = this.particles;
    const { cells } = this.delaunay;
    const { grid } = this.indexCorners(others, NEAR);
    const near = new Int8Array(others.length > 0 ? count : 0);
    return (t) => {
      let corners = 0;
      for (let k = 4 * t; k < 4 * t + 4 && corners < 2 && others.length > 0; k++) {
        const i = cells[k];
        near[i] ||= grid.find(pointAt(position, i, 3), NEAR * size[i]) >= 0 ? 1 : -1;
        if (near[i] > 0) corners++;
      }
      return corners === 2;
    };
  }

  private hasBlockedEdge(t: number): boolean {
    const { cells } = this.delaunay;
    const x = this.particles.position;
    // If any is blocked, the longest nearly always is.
    let [a, b, longest] = [0, 0, 0];
    for (let k = 4 * t; k < 4 * t + 3; k++) {
      for (let j = k + 1; j < 4 * t + 4; j++) {
        const squared = squaredDistance(x, cells[k], cells[j], 3);
        if (squared <= longest) continue;
        a = cells[k];
        b = cells[j];
        longest = squared;
      }
    }
    if (this.sight.isBlocked(a, b)) return true;
    for (let k = 4 * t; k < 4 * t + 3; k++) {
      for (let j = k + 1; j < 4 * t + 4; j++) if (this.sight.isBlocked(cells[k], cells[j])) return true;
    }
    return false;
  }

  /** The corners of some cells, in a grid that suits a search as far as `reach` spacings. */
  private indexCorners(some: Iterable<number>, reach: number): { corners: number[]; grid: PointGrid } {
    const { position, size } = this.particles;
    const distinct = new Set<number>();
    for (const t of some) for (let k = 4 * t; k < 4 * t + 4; k++) distinct.add(this.delaunay.cells[k]);
    const corners = [...distinct];
    const grid = new PointGrid(reach * corners.reduce((least, i) => Math.min(least, size[i]), Infinity));
    for (const i of corners) grid.add(pointAt(position, i, 3));
    return { corners, grid };
  }

  /** Returns a search for the corners of the gap that are near a face. */
  private candidatesIn(gap: readonly number[]): (face: readonly number[]) => number[] {
    const { position, size } = this.particles;
    const { corners, grid } = this.indexCorners(gap, SPATIAL.longestInnerEdge);
    return (own) => {
      const found: number[] = [];
      grid.find(
        meanOf(own.map((i) => pointAt(position, i, 3))),
        SPATIAL.longestInnerEdge * size[own[0]],
        (k) => found.push(corners[k]) < 0,
      );
      return found;
    };
  }

  /** Near a rim there may be no such triangulation. The next best particle then serves, if its tetrahedron fits. */
  private apexFor(face: readonly number[], nearby: readonly number[], front: Front): number {
    const { position: x } = this.particles;
    const { sight } = this;
    const [a, b, c] = face;
    // The chords of a curved wall overlap those of its other side.
    const isOnThisSide = (other: number[]): boolean =>
      other.every((i) => face.some((j) => i === j || !sight.isBlocked(i, j)));
    let candidates = nearby.filter((i) => i !== a && i !== b && i !== c && isInFront(x, a, b, c, i));
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      let best = NONE;
      for (const i of candidates) {
        if (best !== NONE && !isInSphere(x, a, b, c, best, i)) continue;
        if (!sight.isBlocked(a, i) && !sight.isBlocked(b, i) && !sight.isBlocked(c, i)) best = i;
      }
      if (best === NONE || !front.obstructs(face, best, isOnThisSide)) return best;
      candidates = candidates.filter((i) => i !== best);
    }
    return NONE;
  }

  private liesOnWall(side: number): boolean {
    const { position, facet, size } = this.particles;
    for (let k = 0; k < 3; k++) ends[k] = this.delaunay.cornerOf(side, k);
    return this.barrier.wallUnder(position, facet, ends, 0, size[ends[0]]) !== NO_FACET;
  }
}
