// The finite-element operators of linear triangles or tetrahedra, by particle, on one sparse pattern:
//
//   G_ij = ∫ N_i ∇N_j          the gradient
//   B_ij = ∮ N_i N_j n         over the free surface, for the particles j that move with it
//   D    = B − Gᵀ              the divergence, whose rows sum to the exact rate of change of volume
//
// The pressure force is Dᵀp. Leaving the walls out of B says that no fluid passes them, and keeps
// still water still on a wall of any shape. Round an axis every integral has the weight 2πx.

import type { Wetting } from '../bodies/wetting.js';
import { Pattern } from '../linalg/sparse.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Particles } from '../mesh/particles.js';

export abstract class Operators {
  /** G, as a vector for each slot. */
  gradient = new Float64Array(0);

  constructor(
    protected readonly particles: Particles,
    protected readonly mesh: Mesh,
    readonly pattern = new Pattern(),
  ) {}

  /** Must follow every change of the mesh. */
  abstract assemble(): void;

  /** out = ∫ w ∇N_i · ∇N_j, with one weight w for each cell. */
  abstract laplacian(weight: Float64Array, out: Float64Array): void;

  /** force = −G p and product = A p, in one pass over the pattern. */
  abstract bodyForceAndProduct(p: Float64Array, A: Float64Array, force: Float64Array, product: Float64Array): void;

  /** out −= Gᵀ(v − w f), with one weight w for each particle. */
  abstract subtractFlux(v: Float64Array, w: Float64Array, f: Float64Array, out: Float64Array): void;

  /**
   * out = the part of the change of each particle's volume, per unit time, that is not linear in the move.
   * `u` is the velocity of the wall at each end of each face.
   */
  abstract secondOrderDilation(
    faceWall: Int32Array,
    u: Float64Array,
    v: Float64Array,
    dt: number,
    out: Float64Array,
  ): void;

  /** The volume over which each particle projects the pressure's gradient. */
  get projectedVolume(): Float64Array {
    return this.mesh.volume;
  }

  /** Turns −G p into minus that volume times the projected gradient. */
  project(_p: Float64Array, _force: Float64Array): void {}

  /** Whether a cell whose corners are all on the free surface has that surface on both sides. */
  spansSheet(_cell: number): boolean {
    return true;
  }

  /** out += B v */
  addSurfaceFlux({ freeFaces, freeCount, freeNormal: n }: Wetting, v: Float64Array, out: Float64Array): void {
    const { faces, faceMass, dimension: d } = this.mesh;
    for (let free = 0, at = 0; free < freeCount; free++) {
      const first = d * freeFaces[free];
      let shared = 0;
      for (let k = first; k < first + d; k++, at += d) {
        const i = faces[k];
        const outward = v[d * i] * n[at] + v[d * i + 1] * n[at + 1] + (d === 3 ? v[d * i + 2] * n[at + 2] : 0);
        out[i] += (faceMass[2 * k] - faceMass[2 * k + 1]) * outward;
        shared += faceMass[2 * k + 1] * outward;
      }
      for (let k = first; k < first + d; k++) out[faces[k]] += shared;
    }
  }

  /** out += Bᵀp */
  addSurfaceForce({ freeFaces, freeCount, freeNormal: n }: Wetting, p: Float64Array, out: Float64Array): void {
    const { faces, faceMass, dimension: d } = this.mesh;
    for (let free = 0, at = 0; free < freeCount; free++) {
      const first = d * freeFaces[free];
      const sum = p[faces[first]] + p[faces[first + 1]] + (d === 3 ? p[faces[first + 2]] : 0);
      for (let k = first; k < first + d; k++, at += d) {
        const i = faces[k];
        const share = faceMass[2 * k] * p[i] + faceMass[2 * k + 1] * (sum - p[i]);
        out[d * i] += share * n[at];
        out[d * i + 1] += share * n[at + 1];
        if (d === 3) out[d * i + 2] += share * n[at + 2];
      }
    }
  }
}
