// The forces between the fluid and the walls: what is left over in the momentum equation of each
// constrained particle, and the pressure on the faces that the free surface's flux leaves out.
import type { Contacts } from '../bodies/contacts.js';
import type { Coupling } from '../bodies/coupling.js';
import type { Walls } from '../bodies/walls.js';
import { NO_FACET } from '../geometry/facets.js';
import { grown } from '../linalg/buffers.js';
import type { Domain } from '../mesh/domain.js';
import { WALL } from '../thresholds.js';
import type { Properties } from './material.js';
import type { Momentum } from './momentum.js';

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
  ) {}

  /** Must precede each use. */
  measure(pressureForce: Float64Array, velocity: Float64Array, pressure: Float64Array): void {
    const length = 2 * this.domain.particles.count;
    this.pressure = pressure;
    this.force = grown(this.force, length);
    this.force.set(pressureForce.subarray(0, length));
    this.momentum.addImbalance(velocity, this.force);
  }

  loadWalls(): void {
    const { position: x, facet, count } = this.domain.particles;
    const { force, walls, contacts } = this;
    const { active } = contacts;
    walls.clearLoads();
    for (let i = 0; i < count; i++) {
      const f = active[2 * i] === NO_FACET ? facet[2 * i] : active[2 * i];
      if (f === NO_FACET) continue;
      let [fx, fy] = [force[2 * i], force[2 * i + 1]];
      if (active[2 * i + 1] !== NO_FACET) {
        const Q = contacts.shareOfWall(i, 1);
        const [onSecondX, onSecondY] = [Q[0] * fx + Q[2] * fy, Q[1] * fx + Q[3] * fy];
        walls.addLoad(active[2 * i + 1], x[2 * i], x[2 * i + 1], onSecondX, onSecondY);
        [fx, fy] = [fx - onSecondX, fy - onSecondY];
      }
      walls.addLoad(f, x[2 * i], x[2 * i + 1], fx, fy);
    }
    this.forEachWettedEnd((i, f, fx, fy) => walls.addLoad(f, x[2 * i], x[2 * i + 1], fx, fy));
    this.coupling.loadBulges(this.pressure);
  }

  /** Lets go of the particles that pull on a wall, under a gravity of strength g. Returns whether there were any. */
  releaseContacts(g: number): boolean {
    const { force, contacts } = this;
    const { particles } = this.domain;
    this.forEachWettedEnd((i, _, fx, fy) => {
      force[2 * i] += fx;
      force[2 * i + 1] += fy;
    });
    return contacts.release(force, (i) => {
      // Fluid leaves the axis along it, or where it meets a wall. Peeling off would hollow out a jet.
      if (this.walls.isAxis(contacts.active[2 * i]) && contacts.active[2 * i + 1] === NO_FACET) return Infinity;
      // A liquid thick enough for its boundary layer to be resolved clings to a no-slip wall.
      if (this.momentum.implicit && this.walls.bodyOf(contacts.active[2 * i]).noSlip) return Infinity;
      return WALL.release * this.properties.density[i] * g * particles.unitVolume(i);
    });
  }

  /** Visits the share ∫ N_i p n that each particle has in the force on those faces. */
  private forEachWettedEnd(visit: (particle: number, facet: number, fx: number, fy: number) => void): void {
    const { faces, faceCount, faceNormal: n, faceMass } = this.domain.mesh;
    const p = this.pressure;
    for (let k = 0; k < 2 * faceCount; k++) {
      const f = this.coupling.wallAtEnd(k);
      if (f === NO_FACET) continue;
      const share = faceMass[2 * k] * p[faces[k]] + faceMass[2 * k + 1] * p[faces[k ^ 1]];
      visit(faces[k], f, share * n[k & ~1], share * n[k | 1]);
    }
  }
}
