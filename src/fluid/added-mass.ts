// The mass that the fluid adds to a way in which a body moves. Its walls then drive the flux b = W u into the fluid, and
//
//   added mass = k bᵀS⁻¹b,
//
// where S = ∫ (k/ρ) ∇N · ∇N is the Laplacian with the free surface. One cycle of the preconditioner is near enough.

import type { Coupling } from '../bodies/coupling.js';
import type { Walls } from '../bodies/walls.js';
import { filled } from '../linalg/buffers.js';
import type { Particles } from '../mesh/particles.js';
import type { Properties } from './material.js';
import type { Preconditioner } from './preconditioner.js';

export class AddedMass {
  private flux = new Float64Array(0);
  private pressure = new Float64Array(0);

  constructor(
    private readonly particles: Particles,
    private readonly walls: Walls,
    private readonly coupling: Coupling,
    private readonly preconditioner: Preconditioner,
    private readonly properties: Properties,
  ) {
    particles.arena.adopt(this);
  }

  /** Offers it to the bodies, after a solve for a kick of some length. */
  offer(kick: number): void {
    for (const mover of this.walls.moving) {
      mover.weighFluid?.((mode) => {
        const q = new Float64Array(this.walls.unknowns);
        for (const [item, unknown] of mover.unknown.entries()) if (unknown >= 0) q[unknown] = mode[item];
        return this.of(q, kick, 2 * mover.radius);
      });
    }
  }

  /** A sealed fluid has no room for the flux, so that way of moving is not taken. It counts as a layer of at most `depth`. */
  private of(q: Float64Array, kick: number, depth: number): number {
    const { particles } = this;
    const { count, size } = particles;
    this.flux = filled(this.flux, count);
    this.pressure = filled(this.pressure, count);
    const { flux, pressure } = this;
    this.coupling.W.addProduct(q, flux);
    let layer = 0;
    for (let i = 0; i < count; i++)
      if (flux[i] !== 0)
        layer += (this.properties.density[i] * depth * flux[i] ** 2 * size[i]) / particles.unitVolume(i);
    if (layer === 0) return 0;
    this.preconditioner.solve(flux, pressure);
    return Math.min(layer, kick * particles.arena.kernels.dotProduct(count, flux, pressure));
  }
}
