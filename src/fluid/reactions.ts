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
import { ON_SURFACE, ON_WALL } from '../mesh/mesh.js';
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
    this.momentum.findImbalance(pressureForce, velocity, this.force);
  }

  loadWalls(): void {
    const { position: x, facet, dimension: d } = this.domain.particles;
    const { force, walls, contacts } = this;
    const { active } = contacts;
    walls.clearLoads();
    for (const i of this.domain.particles.onWalls())
      if (active[d * i] === NO_FACET) walls.addLoad(facet[d * i], read(point, x, i, d), read(rest, force, i, d));
    for (const i of contacts.constrained.subarray(0, contacts.count)) {
      read(point, x, i, d);
      read(rest, force, i, d);
      for (let side = 1; side < contacts.wallsOf(i); side++) {
        shared(part, contacts.shareOfWall(i, side), read(load, force, i, d), true);
        walls.addLoad(active[d * i + side], point, part);
        subtract(rest, rest, part);
      }
      walls.addLoad(active[d * i], point, rest);
    }
    this.forEachWettedEnd(ON_WALL | ON_SURFACE, (i, f) => walls.addLoad(f, read(point, x, i, d), load));
    this.coupling.loadBulges(this.pressure);
  }

  /** Lets go of the particles that pull on a wall, under a gravity of strength g. Returns whether there were any. */
  releaseContacts(g: number): boolean {
    const { force, contacts } = this;
    const { particles } = this.domain;
    const d = particles.dimension;
    this.forEachWettedEnd(ON_SURFACE, (i) => addTo(load, 1, force, i, d));
    return contacts.release(force, this.pressure, (i) => {
      // Fluid leaves the axis along it, or where it meets a wall. Peeling off would hollow out a jet.
      if (this.walls.isAxis(contacts.active[d * i]) && contacts.wallsOf(i) === 1) return Infinity;
      return WALL.release * this.properties.density[i] * g * particles.unitVolume(i);
    });
  }

  /** Visits each end of those faces that has one of some `roles`, with `load` set to its share ∫ N_i p n of their force. */
  private forEachWettedEnd(roles: number, visit: (particle: number, facet: number) => void): void {
    const { mesh } = this.domain;
    const { wetting } = this.contacts;
    for (let k = 0; k < mesh.dimension * mesh.faceCount; k++) {
      if (wetting.endWall[k] === NO_FACET || !(mesh.role[mesh.faces[k]] & roles)) continue;
      scaled(load, mesh.meanAtEnd(k, this.pressure), wetting.wallNormal(k, load));
      visit(mesh.faces[k], wetting.endWall[k]);
    }
  }
}
