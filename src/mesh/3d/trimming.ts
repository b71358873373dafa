// Takes from the tetrahedra that have been judged fluid what would make a ragged boundary, or a particle with no mass.

import type { Box } from '../../geometry/points.js';
import { filled, grown } from '../../linalg/buffers.js';
import { ALPHA } from '../../thresholds.js';
import { CLOSING, EMPTY, FLUID } from '../fate.js';
import { ON_WALL } from '../mesh.js';
import type { Delaunay } from './delaunay.js';
import type { FormerSurface } from './former-surface.js';

/** Fluid unless it is at the boundary: too flat or too long for its centroid to tell. */
export const DOUBTFUL = 3;

export class Trimming {
  private volume = new Float64Array(0);
  private exposed = new Int32Array(0);

  constructor(
    private readonly former: FormerSurface,
    private readonly delaunay: Delaunay,
  ) {}

  /** Empties the doubtful tetrahedra that empty space reaches. The rest are slivers within the fluid. */
  peel(fate: Uint8Array): void {
    const { twin, count } = this.delaunay;
    let waiting = 0;
    const expose = (t: number): void => {
      fate[t] = EMPTY;
      this.exposed = grown(this.exposed, waiting + 1);
      this.exposed[waiting++] = t;
    };
    for (let t = 0; t < count; t++) {
      for (let k = 4 * t; k < 4 * t + 4 && fate[t] === DOUBTFUL; k++) if (fate[twin[k] >> 2] === EMPTY) expose(t);
    }
    while (waiting > 0) {
      for (let k = 4 * this.exposed[--waiting], end = k + 4; k < end; k++)
        if (fate[twin[k] >> 2] === DOUBTFUL) expose(twin[k] >> 2);
    }
    for (let t = 0; t < count; t++) if (fate[t] === DOUBTFUL) fate[t] = FLUID;
  }

  /** Slivers lie in layers on a surface, and their centroids may disagree. One that differs from three of its neighbours is a flap or a crack. */
  smooth(fate: Uint8Array): void {
    const { delaunay } = this;
    const { cells, twin, count } = delaunay;
    const { size } = this.former.particles;
    for (let round = 0, changed = true; changed && round < ALPHA.smoothingRounds; round++) {
      changed = false;
      for (let t = 0; t < count; t++) {
        if (cells[4 * t] < 0 || fate[t] === CLOSING) continue;
        let unlike = 0;
        for (let k = 4 * t; k < 4 * t + 4; k++)
          if (fate[twin[k] >> 2] === (fate[t] === EMPTY ? FLUID : EMPTY)) unlike++;
        if (unlike < 3 || !delaunay.isInner(t) || delaunay.volumeOf(t) > ALPHA.sliverVolume * size[cells[4 * t]] ** 3)
          continue;
        fate[t] = fate[t] === EMPTY ? FLUID : EMPTY;
        changed = true;
      }
    }
  }

  /**
   * Empties the tetrahedra at a particle that has next to no fluid or has left the scene and, if `sheets`, those whose
   * corners all have little. Returns whether there were any.
   */
  tear(fate: Uint8Array, { min, max }: Box, sheets: boolean): boolean {
    const { particles, role } = this.former;
    const { position: x, size, count } = particles;
    const { cells, count: total } = this.delaunay;
    this.volume = filled(this.volume, count);
    const { volume } = this;
    for (let t = 0; t < total; t++) {
      const quarter = fate[t] === FLUID ? this.delaunay.volumeOf(t) / 4 : 0;
      for (let k = 4 * t; k < 4 * t + 4 && quarter > 0; k++) volume[cells[k]] += quarter;
    }
    for (let i = 0; i < count; i++) {
      volume[i] /= size[i] * size[i] * size[i];
      for (let c = 0; c < 3; c++) if (x[3 * i + c] < min[c] || x[3 * i + c] > max[c]) volume[i] = 0;
    }
    let torn = false;
    for (let t = 0; t < total; t++) {
      if (fate[t] === EMPTY) continue;
      let least = Infinity;
      let most = 0;
      let roles = 0;
      for (let k = 4 * t; k < 4 * t + 4; k++) {
        least = Math.min(least, volume[cells[k]]);
        most = Math.max(most, volume[cells[k]]);
        roles |= role[cells[k]];
      }
      const thinnest = roles & ON_WALL ? ALPHA.thinnestFilm : ALPHA.thinnestSheet;
      if (least >= ALPHA.leastVolume && !(sheets && most < ALPHA.volumeOfThickness * thinnest)) continue;
      fate[t] = EMPTY;
      torn = true;
    }
    return torn;
  }
}
