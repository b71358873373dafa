// How the walls' motion enters the fluid's equations. With q the bodies' unknown velocities:
//
//   v = P w + E q + known       a constrained particle moves with its wall, and is free along it
//   W q + flux                  is ∮ N u·n over the wetted faces, which the mass equation gains
//
// So a body feels the pressure Wᵀp, and the share Eᵀ of each attached particle's momentum. The known
// parts are exact for the velocities that the walls have when this is updated, curved paths and all.
import { NO_FACET, STILL } from '../geometry/facets.js';
import { nearestFraction } from '../geometry/polygon.js';
import { filled, grown } from '../linalg/buffers.js';
import { Entries } from '../linalg/entries.js';
import type { Domain } from '../mesh/domain.js';
import type { Contacts } from './contacts.js';
import type { Walls } from './walls.js';

/** A point of a wall, and how much of its velocity along a face's normal counts as flux at each end of that face. */
interface Bulge {
  readonly face: number;
  readonly facet: number;
  readonly x: number;
  readonly y: number;
  readonly atStart: number;
  readonly atEnd: number;
}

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
  private bulges: Bulge[] = [];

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
    for (let k = 0; k < 2 * mesh.faceCount; k++) this.addEnd(k);
    this.bulges = [];
    for (let face = 0; face < mesh.faceCount; face++) this.addBulges(face);
  }

  /** Moves some of the pressure's load from the ends of each face to the corners of an elastic wall between them. */
  loadBulges(p: Float64Array): void {
    const { faces, faceNormal: n } = this.domain.mesh;
    for (const { face, facet, x, y, atStart, atEnd } of this.bulges) {
      const share = atStart * p[faces[2 * face]] + atEnd * p[faces[2 * face + 1]];
      this.walls.addLoad(facet, x, y, share * n[2 * face], share * n[2 * face + 1]);
    }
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

  private addEnd(k: number): void {
    const { walls, faceVelocity } = this;
    const { faces, faceMass } = this.domain.mesh;
    const f = this.wallAtEnd(k);
    if (f === NO_FACET || walls.facets.frame[f] === STILL) return;
    const i = faces[k];
    const x = this.domain.particles.position;
    walls.findVelocity(f, x[2 * i], x[2 * i + 1], false);
    faceVelocity[2 * k] = walls.ux;
    faceVelocity[2 * k + 1] = walls.uy;
    if (this.wallAtEnd(k ^ 1) === NO_FACET) faceVelocity.copyWithin(2 * (k ^ 1), 2 * k, 2 * k + 2);
    this.addFlux(k, f, x[2 * i], x[2 * i + 1], faceMass[2 * k], faceMass[2 * k + 1]);
  }

  /**
   * An elastic wall can bulge between two particles, which the face between them does not see. Particles
   * that slide would carry that error along, so the corners' own movement is counted too.
   */
  private addBulges(face: number): void {
    const { walls } = this;
    const { deforms, next, origin, count } = walls.facets;
    const { position: x, space } = this.domain.particles;
    const from = this.contacts.faceWall[face];
    if (from === NO_FACET || !deforms[from] || walls.bodyOf(from).noSlip) return;
    const to = this.wallAtEnd(2 * face + 1);
    const [a, b] = this.domain.mesh.faces.subarray(2 * face, 2 * face + 2);
    const fractionAt = (f: number): number =>
      nearestFraction(origin[2 * f], origin[2 * f + 1], x[2 * a], x[2 * a + 1], x[2 * b], x[2 * b + 1]);
    for (let f = from, before = 0, passed = 0; f !== to && passed < count; passed++) {
      f = next[f];
      const s = fractionAt(f);
      const share = (((f === to ? 1 : fractionAt(next[f])) - before) / 2) * space.depthAt(origin[2 * f]);
      before = s;
      for (const [facet, px, py, weight] of [
        [f, origin[2 * f], origin[2 * f + 1], share],
        [from, x[2 * a], x[2 * a + 1], -share * (1 - s)],
        [to, x[2 * b], x[2 * b + 1], -share * s],
      ]) {
        walls.findVelocity(facet, px, py, false);
        this.addFlux(2 * face, facet, px, py, weight * (1 - s), weight * s);
        this.bulges.push({ face, facet, x: px, y: py, atStart: weight * (1 - s), atEnd: weight * s });
      }
    }
  }

  /** Adds shares of the wall velocity last found, which is that of (x, y), to the flux at end k of the faces and at its other end. */
  private addFlux(k: number, facet: number, x: number, y: number, own: number, other: number): void {
    const { walls, flux, W } = this;
    const { faces, faceNormal } = this.domain.mesh;
    const [i, j] = [faces[k], faces[k ^ 1]];
    const [nx, ny] = [faceNormal[k & ~1], faceNormal[k | 1]];
    let outward = walls.ux * nx + walls.uy * ny;
    walls.forEachUnknown(facet, x, y, (unknown, ux, uy, value) => {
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
