// Gives each pool back the volume that it has lost or gained, by offsetting its free surface along
// the normal (Oñate, Franci and Carbonell, Int. J. Numer. Meth. Fluids 74, 2014, fig. 8).

import { squaredDistance } from '../geometry/space.js';
import { norm, read, scaled, vector } from '../geometry/vector.js';
import { filled, grown } from '../linalg/buffers.js';
import { CORRECTION, WALL } from '../thresholds.js';
import type { Mesh } from './mesh.js';
import type { Particles } from './particles.js';
import type { Pools } from './pools.js';

const shift = vector();

export class VolumeCorrection {
  /** How far each particle moves for a unit offset, in its spacing. */
  private freedom = new Float64Array(0);
  private gradient = new Float64Array(0);
  /** The volume that each pool gains for a unit offset. */
  private rate = new Float64Array(0);

  constructor(
    private readonly particles: Particles,
    private readonly mesh: Mesh,
    private readonly pools: Pools,
  ) {}

  apply(): void {
    this.giveBack();
    if (this.isNeeded() && this.passOnDebts()) this.giveBack();
  }

  private giveBack(): void {
    for (let pass = 0; pass < CORRECTION.passes && this.isNeeded(); pass++) {
      this.offsetSurface();
      this.mesh.measure();
      this.pools.measure();
    }
  }

  /** A small pool that is caught between walls has no room to take what it is owed. The nearest large one takes it instead. */
  private passOnDebts(): boolean {
    const { faces, faceCount } = this.mesh;
    const { particles } = this;
    const { pool, position: x, dimension: d } = particles;
    const { owed, held } = this.pools;
    const isSmall = (i: number): boolean => held[pool[i]] < CORRECTION.smallPool * particles.unitVolume(i);
    let passed = false;
    for (let f = 0; f < faceCount; f++) {
      const i = faces[d * f];
      const debt = owed[pool[i]] - held[pool[i]];
      if (Math.abs(debt) < CORRECTION.smallDebt * particles.unitVolume(i) || !isSmall(i)) continue;
      const heir = faces
        .subarray(0, d * faceCount)
        .reduce(
          (best, j) =>
            !isSmall(j) && (best < 0 || squaredDistance(x, i, j, d) < squaredDistance(x, i, best, d)) ? j : best,
          -1,
        );
      if (heir < 0) continue;
      owed[pool[i]] -= debt;
      owed[pool[heir]] += debt;
      passed = true;
    }
    return passed;
  }

  private isNeeded(): boolean {
    const { owed, held, count } = this.pools;
    let [error, total] = [0, 0];
    for (let pool = 0; pool < count; pool++) {
      error += Math.abs(owed[pool] - held[pool]);
      total += held[pool];
    }
    return error > CORRECTION.tolerance * total;
  }

  private offsetSurface(): void {
    const { particles, mesh, pools } = this;
    const { pool, size, count, dimension: d } = particles;
    this.freedom = grown(this.freedom, count);
    this.gradient = grown(this.gradient, d * count);
    this.rate = filled(this.rate, pools.count);
    const { freedom, gradient, rate } = this;
    mesh.findThickness(freedom);
    mesh.findSwelling(gradient);
    for (const i of mesh.surface) {
      freedom[i] = Math.min(1, freedom[i] / (CORRECTION.fullHeight * size[i]));
      rate[pool[i]] += freedom[i] * size[i] * norm(read(shift, gradient, i, d));
    }
    for (const i of mesh.surface) {
      const swellRate = norm(read(shift, gradient, i, d));
      if (!(swellRate * size[i] > WALL.roundOff * particles.unitVolume(i))) continue;
      const wanted = (pools.owed[pool[i]] - pools.held[pool[i]]) / rate[pool[i]];
      const offset = Math.max(-CORRECTION.largestOffset, Math.min(CORRECTION.largestOffset, wanted));
      particles.glide(i, scaled(shift, (offset * freedom[i] * size[i]) / swellRate, shift));
    }
  }
}
