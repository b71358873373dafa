// A particle whose lumped volume grows from one mesh to the next has taken mass from its neighbours,
// and should take their momentum with it. If the small, fast tip of a jet did not, the remeshing would
// create energy. Mixing momentum also smears the flow and shakes the pressure, so it is done in
// sheets and tips only, and fades out where the velocity is smooth.
import { addTo, combine, inner, read, scaled, subtract, vectors, write } from '../geometry/vector.js';
import { grown } from '../linalg/buffers.js';
import { REFINE } from '../thresholds.js';
import type { Mesh } from './mesh.js';
import type { Particles } from './particles.js';

const [difference, own] = vectors(2);

export class MomentumRemap {
  /** For each particle of the free surface, the change of its velocity. */
  private change = new Float64Array(0);

  constructor(
    private readonly particles: Particles,
    private readonly mesh: Mesh,
  ) {}

  /** `dt` is the length of the move since the last mesh. */
  apply(dt: number): void {
    const { velocity: v, formerVolume, air, size, count, dimension: d } = this.particles;
    const { pattern, volume: V, role, surface } = this.mesh;
    const { start, column } = pattern;
    this.change = grown(this.change, d * count);
    const { change } = this;
    const gainOf = (i: number): number => V[i] - air[i] - formerVolume[i];
    const mixes = (i: number): boolean => {
      if (!(gainOf(i) > 0)) return false;
      for (let s = start[i] + 1; s < start[i + 1]; s++) if (!role[column[s]]) return false;
      return true;
    };
    for (const i of surface) {
      if (!mixes(i)) continue;
      let volume = 0;
      difference[0] = difference[1] = difference[2] = 0;
      for (let s = start[i] + 1; s < start[i + 1]; s++) {
        volume += V[column[s]];
        combine(difference, difference, V[column[s]], read(own, v, column[s], d));
      }
      subtract(difference, scaled(difference, 1 / volume, difference), read(own, v, i, d));
      const roughness = (inner(difference, difference) * dt * dt) / (REFINE.roughStrain * size[i]) ** 2;
      write(
        scaled(difference, (Math.min(1, roughness) * gainOf(i)) / (gainOf(i) + formerVolume[i]), difference),
        change,
        i,
        d,
      );
    }
    for (const i of surface) if (mixes(i)) addTo(read(difference, change, i, d), 1, v, i, d);
  }
}
