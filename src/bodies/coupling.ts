// How the walls' motion enters the fluid's equations. With q the bodies' unknown velocities:
//
//   v = P w + E q + known       a constrained particle moves with its wall, and is free along it
//   W q + flux                  is ∮ N u·n over the wetted faces, which the mass equation gains
//
// So a body feels the pressure Wᵀp, and the share Eᵀ of each attached particle's momentum. The known
// parts are exact for the velocities that the walls have when this is updated, curved paths and all.
import { NO_FACET, STILL } from '../geometry/facets.js';
import { filled, grown } from '../linalg/buffers.js';
import { Entries } from '../linalg/entries.js';
import type { Domain } from '../mesh/domain.js';
import type { Contacts } from './contacts.js';
import type { Walls } from './walls.js';

export class Coupling {
  /** Row 2i + axis is for particle i. The entries come in pairs, x and y, in the order of the particles. */
  readonly E = new Entries();
  /** Row i is for particle i. */
  readonly W = new Entries();
  known = new Float64Array(0);
  flux = new Float64Array(0);
  /** E q + known, for the velocities that the walls have. */
  expected = new Float64Array(0);
  /** The velocity of the wall at each end of each face that lies on a wall or has an anchor. */
  faceVelocity = new Float64Array(0);

  constructor(
    private readonly domain: Domain,
    private readonly walls: Walls,
    private readonly contacts: Contacts,
  ) {}

  /** Must follow every change of the contacts. */
  update(): void {
    const { particles, mesh } = this.domain;
    const { prescribed } = this.contacts;
    const n = particles.count;
    this.E.count = this.W.count = 0;
    this.known = grown(this.known, 2 * n);
    this.expected = grown(this.expected, 2 * n);
    this.known.set(prescribed.subarray(0, 2 * n));
    this.expected.set(prescribed.subarray(0, 2 * n));
    this.flux = filled(this.flux, n);
    this.faceVelocity = filled(this.faceVelocity, 4 * mesh.faceCount);
    if (this.walls.moving.length === 0) return;
    for (let k = 0; k < this.contacts.count; k++) {
      this.attach(this.contacts.constrained[k], 0);
      this.attach(this.contacts.constrained[k], 1);
    }
    for (let k = 0; k < 2 * mesh.faceCount; k++) this.addFlux(k);
  }

  /** The wall that carries end k of the faces, whose share the free surface's flux leaves out; or NO_FACET. */
  wallAtEnd(k: number): number {
    const { anchored, facet } = this.domain.particles;
    const i = this.domain.mesh.faces[k];
    const wetted = this.contacts.faceWall[k >> 1];
    if (wetted === NO_FACET) return anchored[i] ? facet[2 * i] : NO_FACET;
    return k & 1 ? this.contacts.touching[2 * i] : wetted;
  }

  /** Adds the motion that particle i takes from one of its two walls. */
  private attach(i: number, side: number): void {
    const { walls, known, expected, E } = this;
    const f = this.contacts.active[2 * i + side];
    if (f === NO_FACET || walls.facets.frame[f] === STILL) return;
    const x = this.domain.particles.position;
    const Q = this.contacts.shareOfWall(i, side);
    this.findWallVelocity(i, f);
    for (let axis = 0; axis < 2; axis++) {
      const taken = Q[2 * axis] * walls.ux + Q[2 * axis + 1] * walls.uy;
      known[2 * i + axis] += taken;
      expected[2 * i + axis] += taken;
    }
    walls.forEachUnknown(f, x[2 * i], x[2 * i + 1], (unknown, ux, uy, value) => {
      for (let axis = 0; axis < 2; axis++) {
        const entry = Q[2 * axis] * ux + Q[2 * axis + 1] * uy;
        E.add(2 * i + axis, unknown, entry);
        known[2 * i + axis] -= entry * value;
      }
    });
  }

  private addFlux(k: number): void {
    const { walls, flux, faceVelocity, W } = this;
    const { faces, faceNormal, faceMass } = this.domain.mesh;
    const f = this.wallAtEnd(k);
    if (f === NO_FACET || walls.facets.frame[f] === STILL) return;
    const [i, j] = [faces[k], faces[k ^ 1]];
    const x = this.domain.particles.position;
    this.findWallVelocity(i, f);
    faceVelocity[2 * k] = walls.ux;
    faceVelocity[2 * k + 1] = walls.uy;
    if (this.wallAtEnd(k ^ 1) === NO_FACET) faceVelocity.copyWithin(2 * (k ^ 1), 2 * k, 2 * k + 2);

    const [nx, ny] = [faceNormal[k & ~1], faceNormal[k | 1]];
    const [own, other] = [faceMass[2 * k], faceMass[2 * k + 1]];
    let outward = walls.ux * nx + walls.uy * ny;
    walls.forEachUnknown(f, x[2 * i], x[2 * i + 1], (unknown, ux, uy, value) => {
      W.add(i, unknown, own * (ux * nx + uy * ny));
      W.add(j, unknown, other * (ux * nx + uy * ny));
      outward -= value * (ux * nx + uy * ny);
    });
    flux[i] += own * outward;
    flux[j] += other * outward;
  }

  /** A particle that slides must end on the wall, so it goes by the point of the wall that it will reach. */
  private findWallVelocity(i: number, f: number): void {
    const { particles } = this.domain;
    const { position: x, velocity: v } = particles;
    const lead = particles.isInCorner(i) ? 0 : this.walls.dt;
    this.walls.findVelocity(f, x[2 * i] + lead * v[2 * i], x[2 * i + 1] + lead * v[2 * i + 1], lead > 0);
  }
}
