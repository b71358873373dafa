// A Delaunay triangulation knows nothing of walls. Where one is thin, or juts out, some tetrahedra pass through it.
// They are taken out, and the gap is filled from the fluid's side by gift wrapping: each open face is joined to the particle,
// among those that it can see, that gives the smallest sphere. That is the constrained Delaunay triangulation
// (Shewchuk, Discrete Comput. Geom. 39, 2008). Each side of a wall is wrapped as if the other were dry.
//
// Near a rim there may be no such triangulation, and a twisted hole is left. If no fan fills that, the edge of it that grazes the wall
// most is forbidden, and the cells round that edge are wrapped again.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { PointGrid } from '../../geometry/3d/point-grid.js';
import { boundsOf, meanOf, pointAt } from '../../geometry/points.js';
import { tetrahedronVolume } from '../../geometry/space.js';
import { filled } from '../../linalg/buffers.js';
import { isInFront, isInSphere } from '../../linalg/predicates.js';
import { SPATIAL, WALL } from '../../thresholds.js';
import type { Delaunay } from '../delaunay.js';
import { EMPTY, FLUID } from '../fate.js';
import { ON_SURFACE } from '../mesh.js';
import { Crossings } from './crossings.js';
import { apexOfFan, holesAmong } from './fans.js';
import type { FormerSurface } from './former-surface.js';
import { Front, NONE } from './front.js';
import { CLEAR, CORNER, Sight } from './sight.js';

export interface Fates {
  readonly fate: Uint8Array;
  /** The normal of each facet, and its distance from the origin. */
  readonly planes: Float64Array;
  /** Decides on a tetrahedron that has been added. */
  judge(t: number): void;
  /** Whether what lies beyond a face is fluid or wall, and not air. */
  isUnderWater(face: Int32Array): boolean;
}

export class Wrapping {
  private readonly sight: Sight;
  private readonly crossings: Crossings;
  private readonly front: Front;
  /** The particles that a face may be joined to, and 1 for each that is near enough to be among them but is not yet. */
  private candidates: number[] = [];
  private grid = new PointGrid(1);
  private near = new Uint8Array(0);

  constructor(
    private readonly former: FormerSurface,
    private readonly delaunay: Delaunay,
    barrier: SolidBarrier,
  ) {
    former.particles.arena.adopt(this);
    this.sight = new Sight(former.particles, barrier);
    this.crossings = new Crossings(former, delaunay, barrier, this.sight);
    this.front = new Front(delaunay, former.particles, (face, corners, point) =>
      this.sight.overlapAt(face, corners, point),
    );
  }

  /** Returns the sides that it has had to leave open under water. */
  mend(fates: Fates): number[] {
    this.sight.forget();
    let gap = this.crossings.find(fates.fate, fates.planes);
    if (gap.length === 0) return [];
    this.survey(gap, fates);
    // At last an edge may cut a corner, which a curved rim leaves standing out beyond its chords.
    const finish = (open: number[]): number[] => this.fillWithFans(this.fill([], open, fates, CORNER), fates);
    let unfilled = finish(this.fill(gap, [], fates));
    for (let round = 1; round <= SPATIAL.wrapRounds && unfilled.length > 0; round++) {
      gap = this.grazingEdgesOf(unfilled).flatMap(([a, b]) => {
        this.sight.forbid(a, b);
        return this.front.cellsOnEdge(a, b);
      });
      unfilled = this.fill(gap, unfilled, fates);
      if (gap.length === 0 || round === SPATIAL.wrapRounds) return finish(unfilled);
    }
    return unfilled;
  }

  /** Starts the front, and the list of particles, in a box round a gap. */
  private survey(gap: readonly number[], fates: Fates): void {
    const { position: x, size, count } = this.former.particles;
    const corners = gap.flatMap((t) => [...this.delaunay.cells.subarray(4 * t, 4 * t + 4)]);
    const sizes = boundsOf(corners.map((i) => [size[i]]));
    const { min, max } = boundsOf(corners.map((i) => pointAt(x, i, 3)));
    const margin = SPATIAL.wrapReach * sizes.max[0];
    this.near = filled(this.near, count, 1);
    for (let axis = 0; axis < 3; axis++) {
      const [low, high] = [min[axis] - margin, max[axis] + margin];
      for (let i = 0; i < count; i++) if (x[3 * i + axis] < low || x[3 * i + axis] > high) this.near[i] = 0;
    }
    this.front.reset(fates, this.near);
    this.grid = new PointGrid(SPATIAL.wrapReach * sizes.min[0]);
    this.candidates = [];
    for (let i = 0; i < count; i++) if (this.front.isExposed(i)) this.list(i);
  }

  /** Empties some tetrahedra, and wraps from the sides that this opens, and from those that are `waiting`. Returns what is left. */
  private fill(gap: readonly number[], waiting: readonly number[], fates: Fates, allowed = CLEAR): number[] {
    const { delaunay, sight, front } = this;
    const open = waiting.slice();
    const expose = (side: number): void => {
      if (!sight.liesOnWall(front.cornersOf(side))) open.push(side);
    };
    for (const t of gap) fates.fate[t] = EMPTY;
    for (const t of new Set(gap)) {
      for (const side of front.remove(t)) expose(side);
      for (const i of delaunay.cells.subarray(4 * t, 4 * t + 4)) this.list(i);
    }

    // A face whose best particle does not fit waits until all that is sure has been done.
    const doubtful: number[] = [];
    const unfilled: number[] = [];
    for (let next = 0, retried = 0; next < open.length || retried < doubtful.length; ) {
      const sure = next < open.length;
      const side = sure ? open[next++] : doubtful[retried++];
      if (fates.fate[side >> 2] === EMPTY || !front.isOpen(side)) continue;
      const [a, b, c] = front.cornersOf(side);
      const apex = this.apexFor(a, b, c, sure, allowed);
      if (apex === NONE) {
        (sure ? doubtful : unfilled).push(side);
        continue;
      }
      const t = delaunay.append([apex, a, c, b], delaunay.twin[side]);
      fates.judge(t);
      if (fates.fate[t] === EMPTY) unfilled.push(side);
      else for (let own = 4 * t; own < 4 * t + 4; own++) if (front.add(own)) expose(own);
    }
    return unfilled.filter((side) => front.isOpen(side) && fates.isUnderWater(front.cornersOf(side)));
  }

  private fillWithFans(unfilled: readonly number[], fates: Fates): number[] {
    const { delaunay, front } = this;
    const faces = unfilled.map((side) => [...front.cornersOf(side)]);
    for (const hole of holesAmong(faces)) {
      const apex = apexOfFan(
        hole.map((f) => faces[f]),
        this.former,
        this.sight,
        front,
      );
      if (apex === undefined) continue;
      for (const f of hole.filter((own) => !faces[own].includes(apex))) {
        const [a, b, c] = faces[f];
        const t = delaunay.append([apex, a, c, b], delaunay.twin[unfilled[f]]);
        fates.judge(t);
        fates.fate[t] = FLUID;
        for (let own = 4 * t; own < 4 * t + 4; own++) front.add(own);
      }
    }
    return unfilled.filter((side) => front.isOpen(side));
  }

  private list(i: number): void {
    if (!this.near[i]) return;
    this.near[i] = 0;
    this.candidates[this.grid.add(pointAt(this.former.particles.position, i, 3))] = i;
  }

  /** The edges of some holes that graze a wall most, and are not next to one that grazes it more. A hole in a splash is gone in a step anyway. */
  private grazingEdgesOf(unfilled: readonly number[]): number[][] {
    const { front, sight } = this;
    const { role, particles } = this.former;
    const isLasting = (face: number[]): boolean =>
      face.some((i) => particles.anchored[i] && !(role[i] & ON_SURFACE)) || face.every((i) => !(role[i] & ON_SURFACE));
    const faces = unfilled.map((side) => [...front.cornersOf(side)]).filter(isLasting);
    const edges = faces.flatMap((face) =>
      face.map((a, k) => ({ a, b: face[(k + 1) % 3], steepness: sight.steepnessOf(a, face[(k + 1) % 3]) })),
    );
    const claimed = new Set<number>();
    const chosen: number[][] = [];
    for (const { a, b } of edges
      .filter(({ steepness }) => steepness < Infinity)
      .sort((p, q) => p.steepness - q.steepness)) {
      if (claimed.has(a) || claimed.has(b)) continue;
      chosen.push([a, b]);
      for (const face of faces) if (face.includes(a) && face.includes(b)) for (const i of face) claimed.add(i);
    }
    return chosen;
  }

  /** The particle that gives the smallest sphere. If that does not fit, none if the choice has to be `sure`, or else the next. */
  private apexFor(a: number, b: number, c: number, sure: boolean, allowed: number): number {
    const { position: x, size } = this.former.particles;
    const { sight, front } = this;
    const sees = (i: number): boolean =>
      sight.between(a, i) <= allowed && sight.between(b, i) <= allowed && sight.between(c, i) <= allowed;
    const flat = WALL.skin * size[a] ** 3;
    const fold = front.foldOn(a, b, c, flat);
    if (fold !== NONE && sees(fold)) return fold;

    const nearby: number[] = [];
    this.grid.find(meanOf([a, b, c].map((i) => pointAt(x, i, 3))), SPATIAL.wrapReach * size[a], (k) => {
      const i = this.candidates[k];
      if (tetrahedronVolume(x, a, b, c, i) > flat) nearby.push(i);
      return false;
    });
    const passed: number[] = [];
    for (let attempt = 0; attempt < (sure ? 1 : SPATIAL.wrapAttempts); attempt++) {
      let best = NONE;
      for (const i of nearby)
        if ((best === NONE || isInSphere(x, a, b, c, best, i)) && !passed.includes(i) && sees(i)) best = i;
      if (best === NONE) break;
      const holds = (i: number): boolean =>
        !isInFront(x, a, b, best, i) && !isInFront(x, b, c, best, i) && !isInFront(x, c, a, best, i);
      if (!passed.some(holds) && !front.obstructs(a, b, c, best, passed)) return best;
      passed.push(best);
    }
    const last = sure ? NONE : front.foldOn(a, b, c, SPATIAL.foldedVolume * size[a] ** 3);
    return last !== NONE && sees(last) ? last : NONE;
  }
}
