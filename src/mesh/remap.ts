// A particle whose lumped volume grows from one mesh to the next has taken mass from its neighbours,
// and should take their momentum with it. If the small, fast tip of a jet did not, the remeshing would
// create energy. Mixing momentum also smears the flow and shakes the pressure, so it is done on the
// free surface only, and fades out where the velocity is smooth.
import { filled } from '../linalg/buffers.js';
import { REFINE } from '../thresholds.js';
import { type Mesh, ON_SURFACE } from './mesh.js';
import type { Particles } from './particles.js';

export class MomentumRemap {
  /** For each particle, the volume of its neighbours, and their volume times velocity. */
  private volume = new Float64Array(0);
  private momentum = new Float64Array(0);

  constructor(
    private readonly particles: Particles,
    private readonly mesh: Mesh,
  ) {}

  /** `dt` is the length of the move since the last mesh. */
  apply(dt: number): void {
    const { velocity: v, formerVolume, air, size, count } = this.particles;
    const { cells, cellCount, volume: V, role } = this.mesh;
    this.volume = filled(this.volume, count);
    this.momentum = filled(this.momentum, 2 * count);
    const { volume, momentum } = this;
    for (let e = 0; e < 3 * cellCount; e += 3) {
      const a = cells[e];
      const b = cells[e + 1];
      const c = cells[e + 2];
      if (!((role[a] | role[b] | role[c]) & ON_SURFACE)) continue;
      const total = V[a] + V[b] + V[c];
      const px = V[a] * v[2 * a] + V[b] * v[2 * b] + V[c] * v[2 * c];
      const py = V[a] * v[2 * a + 1] + V[b] * v[2 * b + 1] + V[c] * v[2 * c + 1];
      for (let k = e; k < e + 3; k++) {
        const i = cells[k];
        volume[i] += total - V[i];
        momentum[2 * i] += px - V[i] * v[2 * i];
        momentum[2 * i + 1] += py - V[i] * v[2 * i + 1];
      }
    }
    for (let i = 0; i < count; i++) {
      const gained = V[i] - air[i] - formerVolume[i];
      if (!(role[i] & ON_SURFACE && gained > 0)) continue;
      const dx = momentum[2 * i] / volume[i] - v[2 * i];
      const dy = momentum[2 * i + 1] / volume[i] - v[2 * i + 1];
      const roughness = ((dx * dx + dy * dy) * dt * dt) / (REFINE.roughStrain * size[i]) ** 2;
      const share = (Math.min(1, roughness) * gained) / (gained + formerVolume[i]);
      v[2 * i] += share * dx;
      v[2 * i + 1] += share * dy;
    }
  }
}
