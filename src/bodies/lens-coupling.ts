// What the lenses between the mesh's chords and a curved wall do to the equations. A lens of volume l is wall, not fluid:
//
//   the force −l π of the pressure's gradient on it goes to the wall, and not to its particle
//   the mass equation gains l ∇N · (v − u), since it moves at the wall's velocity u
//
// The one is the transpose of the other. So a body has the buoyancy of its true volume, and the system stays symmetric.

import { STILL } from '../geometry/barrier.js';
import { addTo, combine, read, scaled, vectors } from '../geometry/vector.js';
import { filled, grown } from '../linalg/buffers.js';
import { Entries } from '../linalg/entries.js';
import type { Domain } from '../mesh/domain.js';
import type { Walls } from './walls.js';

const [point, u, load] = vectors(3);

export class LensCoupling {
  /** The velocity of the wall at each lens is U q + known. */
  private readonly U = new Entries();
  private known = new Float64Array(0);
  /** −l π for each, at the pressure last given to `shareForce`. */
  private force = new Float64Array(0);
  private wallVelocity = new Float64Array(0);

  constructor(
    private readonly domain: Domain,
    private readonly walls: Walls,
  ) {}

  update(): void {
    const { walls, U } = this;
    const { position: x, dimension: d } = this.domain.particles;
    const { count, particle, facet } = this.domain.mesh.lenses;
    U.count = 0;
    this.known = filled(this.known, d * count);
    this.force = grown(this.force, d * count);
    this.wallVelocity = grown(this.wallVelocity, d * count);
    for (let k = 0; k < count; k++) {
      if (walls.facets.frame[facet[k]] === STILL) continue;
      addTo(walls.velocityAt(facet[k], read(point, x, particle[k], d), false, u), 1, this.known, k, d);
      walls.forEachUnknown(facet[k], point, (unknown, perUnit, value) => {
        for (let axis = 0; axis < d; axis++) U.add(d * k + axis, unknown, perUnit[axis]);
        addTo(perUnit, -value, this.known, k, d);
      });
    }
  }

  /** Moves the lenses' part of the pressure force from the `fluid` to the `bodies`. `projected` is −V π. */
  shareForce(projected: Float64Array, V: Float64Array, fluid: Float64Array, bodies: Float64Array): void {
    const { count, particle, volume } = this.domain.mesh.lenses;
    const { force } = this;
    const d = this.walls.dimension;
    for (let k = 0; k < count; k++) {
      const i = particle[k];
      for (let axis = 0; axis < d; axis++) {
        force[d * k + axis] = (volume[k] / V[i]) * projected[d * i + axis];
        fluid[d * i + axis] -= force[d * k + axis];
      }
    }
    this.U.addTransposedProduct(force, bodies);
  }

  /**
   * Adds l (v − u) / τ to −V π, whose flux the mass equation takes with the weight τ / V. The bodies' velocities are q,
   * and if those are only a change, the walls' known motion is not `whole`.
   */
  addSlip(v: Float64Array, q: Float64Array, whole: boolean, τ: Float64Array, projected: Float64Array): void {
    const { count, particle, volume } = this.domain.mesh.lenses;
    const { wallVelocity, known } = this;
    const d = this.walls.dimension;
    for (let c = 0; c < d * count; c++) wallVelocity[c] = whole ? known[c] : 0;
    this.U.addProduct(q, wallVelocity);
    for (let k = 0; k < count; k++) {
      const i = particle[k];
      for (let axis = 0; axis < d; axis++)
        projected[d * i + axis] += (volume[k] / τ[i]) * (v[d * i + axis] - wallVelocity[d * k + axis]);
    }
  }

  loadWalls(p: Float64Array): void {
    const { position: x, dimension: d } = this.domain.particles;
    const { count, particle, facet } = this.domain.mesh.lenses;
    for (let k = 0; k < count; k++)
      this.walls.addLoad(facet[k], read(point, x, particle[k], d), read(load, this.force, k, d));
    for (const [a, b, wall, ground, area] of this.domain.mesh.lenses.footings) {
      scaled(point, 0.5, combine(point, read(point, x, a, d), 1, read(u, x, b, d)));
      scaled(load, (area * (p[a] + p[b])) / 2, read(load, this.walls.facets.normal, ground, d));
      this.walls.addLoad(ground, point, load);
      this.walls.addLoad(wall, point, scaled(load, -1, load));
    }
  }
}
