// A particle whose lumped volume grows from one mesh to the next has taken mass from its neighbours,
// and should take their momentum with it. If the small, fast tip of a jet did not, the remeshing would
// create energy. Mixing momentum also smears the flow and shakes the pressure, so it is done on the
// free surface only, and fades out where the velocity is smooth.
import { addTo, combine, inner, read, scaled, vectors } from '../geometry/vector.js';
import { filled } from '../linalg/buffers.js';
import { REFINE } from '../thresholds.js';
import { type Mesh, ON_SURFACE } from './mesh.js';
import type { Particles } from './particles.js';

const [difference, own] = vectors(2);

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
    const { velocity: v, formerVolume, air, size, count, dimension: d } = this.particles;
    const { cells, cellCount, corners, volume: V, role } = this.mesh;
    this.volume = filled(this.volume, count);
    this.momentum = filled(this.momentum, d * count);
    const { volume, momentum } = this;
    const gainOf = (i: number): number => (role[i] & ON_SURFACE ? V[i] - air[i] - formerVolume[i] : 0);
    for (let k = 0; k < corners * cellCount; k++) {
      const i = cells[k];
      if (!(role[i] & ON_SURFACE && gainOf(i) > 0)) continue;
      for (let other = k - (k % corners), end = other + corners; other < end; other++) {
        const j = cells[other];
        if (j === i) continue;
        volume[i] += V[j];
        for (let axis = 0; axis < d; axis++) momentum[d * i + axis] += V[j] * v[d * j + axis];
      }
    }
    for (let i = 0; i < count; i++) {
      if (!(volume[i] > 0)) continue;
      combine(difference, scaled(difference, 1 / volume[i], read(difference, momentum, i, d)), -1, read(own, v, i, d));
      const roughness = (inner(difference, difference) * dt * dt) / (REFINE.roughStrain * size[i]) ** 2;
      addTo(difference, (Math.min(1, roughness) * gainOf(i)) / (gainOf(i) + formerVolume[i]), v, i, d);
    }
  }
}
