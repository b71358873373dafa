// The forces between the fluid and the walls: what is left over in the momentum equation of each
// constrained particle, and the pressure on the faces that the free surface's flux leaves out.

import type { Contacts } from '../bodies/contacts.js';
import type { Coupling } from '../bodies/coupling.js';
import { shared } from '../bodies/restraints.js';
import type { Walls } from '../bodies/walls.js';
import { NO_FACET } from '../geometry/barrier.js';
import { addTo, read, scaled, subtract, vectors } from '../geometry/vector.js';
import { grown } from '../linalg/buffers.js';
import type { Domain } from '../mesh/domain.js';
import { WALL } from '../thresholds.js';
import type { Properties } from './material.js';
import type { Momentum } from './momentum.js';

const [point, rest, part, load] = vectors(4);

export class Reactions {
  /** The force that each particle puts on the walls that constrain it, beyond the pressure on wetted faces. */
  private force = new Float64Array(0);
  private pressure: Float64Array = new Float64Array(0);

  constructor(
    private readonly domain: Domain,
    private readonly walls: Walls,
    private readonly contacts: Contacts,
    private readonly coupling: Coupling,
    private readonly momentum: Momentum,
    private readonly properties: Properties,
  ) {
    domain.particles.arena.adopt(this);
  }

  /** Must precede each use. */
  measure(pressureForce: Float64Array, velocity: Float64Array, pressure: Float64Array): void {
    const length = this.walls.dimension * this.domain.particles.count;
    this.pressure = pressure;
    this.force = grown(this.force, length);
    this.force.set(pressureForce.subarray(0, length));
    this.momentum.addImbalance(velocity, this.force);
  }

  loadWalls(): void {
    const { position: x, facet, count, dimension: d } = this.domain.particles;
    const { force, walls, contacts } = this;
    const { active } = contacts;
    walls.clearLoads();
    for (let i = 0; i < count; i++) {
      const f = active[d * i] === NO_FACET ? facet[d * i] : active[d * i];
      if (f === NO_FACET) continue;
      read(point, x, i, d);
      read(rest, force, i, d);
      for (let side = 1; side < contacts.wallsOf(i); side++) {
        shared(part, contacts.shareOfWall(i, side), read(load, force, i, d), true);
        walls.addLoad(active[d * i + side], point, part);
        subtract(rest, rest, part);
      }
      walls.addLoad(f, point, rest);
    }
    this.forEachWettedEnd((i, f) => walls.addLoad(f, read(point, x, i, d), load));
    this.coupling.loadBulges(this.pressure);
  }

  /** Lets go of the particles that pull on a wall, under a gravity of strength g. Returns whether there were any. */
  releaseContacts(g: number): boolean {
    const { force, contacts } = this;
    const { particles } = this.domain;
    const d = particles.dimension;
    this.forEachWettedEnd((i) => addTo(load, 1, force, i, d));
    return contacts.release(force, (i) => {
      // Fluid leaves the axis along it, or where it meets a wall. Peeling off would hollow out a jet.
      if (this.walls.isAxis(contacts.active[d * i]) && contacts.wallsOf(i) === 1) return Infinity;
      // A liquid thick enough for its boundary layer to be resolved clings to a no-slip wall.
      if (this.momentum.implicit && this.walls.bodyOf(contacts.active[d * i]).noSlip) return Infinity;
      return WALL.release * this.properties.density[i] * g * particles.unitVolume(i);
    });
  }

  /** Visits each end of those faces, with `load` set to its share ∫ N_i p n of their force. */
  private forEachWettedEnd(visit: (particle: number, facet: number) => void): void {
    const { mesh } = this.domain;
    const { wetting } = this.contacts;
    for (let k = 0; k < mesh.dimension * mesh.faceCount; k++) {
      if (wetting.endWall[k] === NO_FACET) continue;
      scaled(load, mesh.meanAtEnd(k, this.pressure), wetting.wallNormal(k, load));
      visit(mesh.faces[k], wetting.endWall[k]);
    }
  }
}
