// Takes from the tetrahedra that have been judged fluid what would make a ragged boundary, or a particle with no mass.

import type { Box } from '../../geometry/points.js';
import { filled, grown } from '../../linalg/buffers.js';
import { ALPHA } from '../../thresholds.js';
import type { Delaunay } from '../delaunay.js';
import { EMPTY, FLUID } from '../fate.js';
import type { FormerSurface } from './former-surface.js';

export class Trimming {
  /** The tetrahedra that the last `tear` took out because they had left the scene. */
  readonly gone: number[] = [];
  private volume = new Float64Array(0);
  private exposed = new Int32Array(0);

  constructor(
    private readonly former: FormerSurface,
    private readonly delaunay: Delaunay,
  ) {
    former.particles.arena.adopt(this);
  }

  /** Slivers lie in layers on a surface, and their centroids may disagree. This takes out the flaps, and fills the cracks. */
  smooth(fate: Uint8Array, unsure: Int32Array): void {
    const { cells, twin } = this.delaunay;
    const { position, size, arena } = this.former.particles;
    this.exposed = grown(this.exposed, unsure.length);
    arena.kernels.peel(unsure.length, unsure, twin, fate, this.exposed);
    for (let round = 0, changed = 1; changed > 0 && round < ALPHA.smoothingRounds; round++)
      changed = arena.kernels.smoothSlivers(
        unsure.length,
        unsure,
        cells,
        twin,
        position,
        size,
        this.former.role,
        ALPHA.sliverVolume,
        fate,
      );
  }

  /** Empties the tetrahedra whose corners all have little fluid, and those at a particle that has next to none or has left the scene. */
  tear(fate: Uint8Array, { min, max }: Box): void {
    const { particles, role } = this.former;
    const { position: x, size, count, arena } = particles;
    const { cells, count: total } = this.delaunay;
    this.volume = filled(this.volume, count);
    const { volume } = this;
    arena.kernels.lumpFluid(total, x, cells, fate, volume);
    let leaving = false;
    for (let i = 0; i < count; i++) {
      volume[i] /= size[i] * size[i] * size[i];
      for (let c = 0; c < 3 && role[i]; c++) {
        if (x[3 * i + c] >= min[c] && x[3 * i + c] <= max[c]) continue;
        volume[i] = -Infinity;
        leaving = true;
      }
    }
    this.gone.length = 0;
    // A sheet is torn in the first round only, or it would unravel at once.
    for (let share: number = ALPHA.volumeOfThickness, found = 1; found > 0; share = 0) {
      const [sheet, film] = share > 0 ? [share * ALPHA.thinnestSheet, share * ALPHA.thinnestFilm] : [-1, -1];
      const thin = arena.list(total, (list) =>
        arena.kernels.findThin(total, cells, fate, role, volume, ALPHA.leastVolume, sheet, film, list),
      );
      found = thin.length;
      for (const t of thin) {
        if (leaving && fate[t] === FLUID && cells.subarray(4 * t, 4 * t + 4).some((i) => volume[i] === -Infinity))
          this.gone.push(t);
        const quarter = fate[t] === FLUID ? this.delaunay.volumeOf(t) / 4 : 0;
        for (let k = 4 * t; k < 4 * t + 4; k++) volume[cells[k]] -= quarter / size[cells[k]] ** 3;
        fate[t] = EMPTY;
      }
    }
  }
}
