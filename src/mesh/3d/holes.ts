// The holes that the wrapping has had to leave under water. Each comes of a few particles in a twisted arrangement, so
// one of them is taken out, and the mesh is made again. A hole that outlasts that is closed, as a bump on the wall.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { NO_FACET } from '../../geometry/barrier.js';
import { read, vector } from '../../geometry/vector.js';
import { DisjointSets } from '../../linalg/disjoint-sets.js';
import type { Delaunay } from '../delaunay.js';
import { AT_HOLE, ON_SURFACE } from '../mesh.js';
import type { FormerSurface } from './former-surface.js';

const point = vector();

export class Holes {
  /** The particles round each. */
  private list: number[][] = [];
  private readonly sets = new DisjointSets();

  constructor(
    private readonly former: FormerSurface,
    private readonly delaunay: Delaunay,
    private readonly barrier: SolidBarrier,
  ) {}

  /** From the sides that are left open. */
  find(unfilled: readonly number[]): void {
    this.list = [];
    if (unfilled.length === 0) return;
    const { sets } = this;
    const corners = unfilled.flatMap((side) => [0, 1, 2].map((k) => this.delaunay.cornerOf(side, k)));
    sets.reset(this.former.particles.count);
    for (let k = 0; k < corners.length; k++) sets.join(corners[k], corners[k - (k % 3)]);
    const byRoot = new Map(corners.map((i) => [sets.rootOf(i), [] as number[]]));
    for (const i of new Set(corners)) byRoot.get(sets.rootOf(i))?.push(i);
    this.list = [...byRoot.values()];
  }

  /** Removes from each the particle that is nearest to a wall and can be spared. Returns whether there were any. */
  loosen(): boolean {
    const { former, barrier } = this;
    const { particles, role } = former;
    const clearanceOf = (i: number): number =>
      barrier.tree.distance(read(point, particles.position, i, 3), Infinity);
    let loosened = false;
    for (const corners of this.list.filter((own) => !this.isInSplash(own))) {
      const spare = corners.filter((i) => !(role[i] & ON_SURFACE) && !particles.isOnWall(i));
      if (spare.length === 0) continue;
      const victim = spare.reduce((best, i) => (clearanceOf(i) < clearanceOf(best) ? i : best));
      former.remove(victim, corners[victim === corners[0] ? 1 : 0]);
      loosened = true;
    }
    return loosened;
  }

  /** Marks their corners. One that reaches from a wall that bends to the air stays open: closing it would load a single node with a blow. */
  close(): void {
    const { role, particles } = this.former;
    const bends = (i: number): boolean =>
      particles.facet.subarray(3 * i, 3 * i + 3).some((f) => f !== NO_FACET && this.barrier.facets.deforms[f]);
    for (let i = 0; i < particles.count; i++) role[i] &= ~AT_HOLE;
    for (const corners of this.list) {
      if (corners.some((i) => role[i] & ON_SURFACE) && corners.some(bends)) continue;
      for (const i of corners) role[i] |= AT_HOLE;
    }
  }

  /** There it is gone in a step anyway. */
  private isInSplash(corners: readonly number[]): boolean {
    const { role, particles } = this.former;
    return corners.some((i) => role[i] & ON_SURFACE && particles.isOnWall(i));
  }
}
