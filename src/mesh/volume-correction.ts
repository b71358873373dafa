// Gives each pool back the volume that it has lost or gained, by offsetting its free surface along
// the normal (Oñate, Franci and Carbonell, Int. J. Numer. Meth. Fluids 74, 2014, fig. 8).

import { triangleArea } from '../geometry/space.js';
import { filled } from '../linalg/buffers.js';
import { CORRECTION, WALL } from '../thresholds.js';
import { type Mesh, ON_SURFACE, squaredDistance } from './mesh.js';
import type { Outline } from './outline.js';
import type { Pools } from './pools.js';

export class VolumeCorrection {
  /** How far each particle moves for a unit offset, in its spacing. */
  private freedom = new Float64Array(0);
  /** The volume that each pool gains for a unit offset. */
  private rate = new Float64Array(0);

  constructor(
    private readonly outline: Outline,
    private readonly mesh: Mesh,
    private readonly pools: Pools,
  ) {}

  apply(): void {
    this.giveBack();
    if (this.isNeeded() && this.passOnDebts()) this.giveBack();
  }

  private giveBack(): void {
    for (let pass = 0; pass < CORRECTION.passes && this.isNeeded(); pass++) {
      this.findFreedom();
      this.offsetSurface();
      this.mesh.measure(this.outline.particles);
      this.pools.measure();
    }
  }

  /** A small pool that is caught between walls has no room to take what it is owed. The nearest large one takes it instead. */
  private passOnDebts(): boolean {
    const { faces, faceCount } = this.mesh;
    const { particles } = this.outline;
    const { pool, position: x } = particles;
    const { owed, held } = this.pools;
    const isSmall = (i: number): boolean => held[pool[i]] < CORRECTION.smallPool * particles.unitVolume(i);
    let passed = false;
    for (let f = 0; f < faceCount; f++) {
      const i = faces[2 * f];
      const debt = owed[pool[i]] - held[pool[i]];
      if (Math.abs(debt) < CORRECTION.smallDebt * particles.unitVolume(i) || !isSmall(i)) continue;
      const heir = faces
        .subarray(0, 2 * faceCount)
        .reduce(
          (best, j) => (!isSmall(j) && (best < 0 || squaredDistance(x, i, j) < squaredDistance(x, i, best)) ? j : best),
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

  private findFreedom(): void {
    const { position: x, size, count } = this.outline.particles;
    const { cells, cellCount, role } = this.mesh;
    this.freedom = filled(this.freedom, count, 1);
    const { freedom } = this;
    for (let e = 0; e < 3 * cellCount; e += 3) {
      const a = cells[e];
      const b = cells[e + 1];
      const c = cells[e + 2];
      if (!((role[a] | role[b] | role[c]) & ON_SURFACE)) continue;
      const base = Math.sqrt(Math.max(squaredDistance(x, a, b), squaredDistance(x, b, c), squaredDistance(x, c, a)));
      const height = (2 * triangleArea(x, a, b, c)) / base;
      for (let k = e; k < e + 3; k++) {
        const i = cells[k];
        freedom[i] = Math.min(freedom[i], height / (CORRECTION.fullHeight * size[i]));
      }
    }
  }

  private offsetSurface(): void {
    const { outline, mesh, pools, freedom } = this;
    const { particles, glider } = outline;
    const { pool, size, count } = particles;
    outline.trace(mesh);
    outline.measureGradient();
    this.rate = filled(this.rate, pools.count);
    const { rate } = this;
    const { gradient } = outline;
    for (let i = 0; i < count; i++) {
      if (mesh.role[i] & ON_SURFACE) rate[pool[i]] += freedom[i] * size[i] * outline.swellRate(i);
    }
    for (let i = 0; i < count; i++) {
      const swellRate = mesh.role[i] & ON_SURFACE ? outline.swellRate(i) : 0;
      if (!(swellRate * size[i] > WALL.roundOff * particles.unitVolume(i))) continue;
      const wanted = (pools.owed[pool[i]] - pools.held[pool[i]]) / rate[pool[i]];
      const offset = Math.max(-CORRECTION.largestOffset, Math.min(CORRECTION.largestOffset, wanted));
      const scale = (offset * freedom[i] * size[i]) / swellRate;
      particles.glide(i, scale * gradient[2 * i], scale * gradient[2 * i + 1], glider);
    }
  }
}
