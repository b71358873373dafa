// Finds the tetrahedra of a Delaunay triangulation that pass through a wall, where that matters to the fluid.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { filled, grown } from '../../linalg/buffers.js';
import { SPATIAL } from '../../thresholds.js';
import type { Delaunay } from '../delaunay.js';
import { EMPTY } from '../fate.js';
import { ON_SURFACE } from '../mesh.js';
import type { FormerSurface } from './former-surface.js';
import { CLEAR, type Sight, THROUGH } from './sight.js';

export class Crossings {
  /** For each particle, the patch of each of its facets, or −1. */
  private patch = new Int32Array(0);
  /** The edges that must go. */
  private readonly cutting = new Set<number>();
  /** For each tetrahedron, 1 once it has been found. */
  private seen = new Uint8Array(0);

  constructor(
    private readonly former: FormerSurface,
    private readonly delaunay: Delaunay,
    private readonly barrier: SolidBarrier,
    private readonly sight: Sight,
  ) {
    former.particles.arena.adopt(this);
  }

  /** Those that hold fluid, or hide some. `planes` has the normal of each facet, and its distance from the origin. */
  find(fate: Uint8Array, planes: Float64Array): number[] {
    const { twin, count } = this.delaunay;
    this.seen = filled(this.seen, count);
    const found: number[] = [];
    this.cutting.clear();
    const consider = (t: number): void => {
      if (this.seen[t] || !this.crossesWall(t)) return;
      this.seen[t] = 1;
      found.push(t);
    };
    for (const t of this.suspects(fate, planes)) consider(t);
    for (const t of found)
      for (let k = 4 * t; k < 4 * t + 4; k++) if (fate[twin[k] >> 2] !== EMPTY) consider(twin[k] >> 2);
    return found;
  }

  /** Nearly all of them, and some more. The array is borrowed. */
  private suspects(fate: Uint8Array, planes: Float64Array): Int32Array {
    const { role, particles } = this.former;
    const { facet, position, size, count, arena } = particles;
    const { cells, twin, count: total } = this.delaunay;
    const { patch } = this.barrier.lining;
    this.patch = grown(this.patch, 3 * count);
    for (let k = 0; k < 3 * count; k++) this.patch[k] = facet[k] < 0 ? -1 : patch[facet[k]];
    return arena.list(total, (list) =>
      // biome-ignore format: by where they come from
      arena.kernels.findStraddling(
        total, cells, twin, fate,
        count, position, size, role, facet, this.patch,
        planes, SPATIAL.lift, list,
      ),
    );
  }

  /** An edge may cut a corner where the surface is sweeping over that, as there are no anchors yet to join instead. */
  private crossesWall(t: number): boolean {
    const { cells } = this.delaunay;
    const { role, particles } = this.former;
    let isAtWetEdge = false;
    for (let k = 4 * t; k < 4 * t + 4; k++)
      isAtWetEdge ||= particles.anchored[cells[k]] === 1 && !(role[cells[k]] & ON_SURFACE);
    let crosses = false;
    for (let k = 4 * t; k < 4 * t + 3; k++) {
      for (let j = k + 1; j < 4 * t + 4; j++) {
        const between = this.sight.between(cells[k], cells[j]);
        if (between === CLEAR) continue;
        const edge = Math.min(cells[k], cells[j]) * particles.count + Math.max(cells[k], cells[j]);
        if (between === THROUGH || isAtWetEdge || !((role[cells[k]] | role[cells[j]]) & ON_SURFACE))
          this.cutting.add(edge);
        crosses ||= this.cutting.has(edge);
      }
    }
    return crosses;
  }
}
