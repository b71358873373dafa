// How the walls' motion enters the fluid's equations. With q the bodies' unknown velocities:
//
//   v = P w + E q + known       a constrained particle moves with its wall, and is free along it
//   W q + flux                  is ∮ N u·n over the wetted faces, which the mass equation gains
//
// So a body feels the pressure Wᵀp, and the share Eᵀ of each attached particle's momentum. The known
// parts are exact for the velocities that the walls have when this is updated, curved paths and all.
import { NO_FACET, STILL } from '../geometry/barrier.js';
import type { Vector } from '../geometry/vector.js';
import { addTo, combine, inner, read, scaled, vectors, write } from '../geometry/vector.js';
import { filled, grown } from '../linalg/buffers.js';
import { Entries } from '../linalg/entries.js';
import type { Domain } from '../mesh/domain.js';
import type { Contacts } from './contacts.js';
import { LensCoupling } from './lens-coupling.js';
import { shared } from './restraints.js';
import type { Walls } from './walls.js';

/**
 * A point of a wall, and how much of its velocity along a face's normal counts as flux at each end of that face.
 * The ends alone would miss how an elastic wall bulges between them.
 */
export interface Bulge {
  readonly face: number;
  readonly facet: number;
  readonly point: Vector;
  readonly weights: Vector;
}

const [point, u, taken, normal, weights] = vectors(5);

export class Coupling {
  /** Its rows are those of the particles' velocities. The entries come as whole vectors, in the order of the particles. */
  readonly E = new Entries();
  /** Row i is for particle i. */
  readonly W = new Entries();
  known = new Float64Array(0);
  flux = new Float64Array(0);
  /** E q + known, for the velocities that the walls have. */
  expected = new Float64Array(0);
  /** The velocity of the wall at each end of each face that lies on a wall or has an anchor. */
  faceVelocity = new Float64Array(0);
  readonly lenses: LensCoupling;
  private bulges: Bulge[] = [];

  constructor(
    private readonly domain: Domain,
    private readonly walls: Walls,
    private readonly contacts: Contacts,
    private readonly findBulges: (contacts: Contacts) => Bulge[],
  ) {
    domain.particles.arena.adopt(this);
    this.lenses = new LensCoupling(domain, walls);
  }

  /** Must follow every change of the contacts. */
  update(): void {
    const { particles, mesh } = this.domain;
    const { prescribed } = this.contacts;
    const { count: n, dimension: d } = particles;
    const { contacts } = this;
    this.E.count = this.W.count = 0;
    this.known = grown(this.known, d * n);
    this.expected = grown(this.expected, d * n);
    this.known.set(prescribed.subarray(0, d * n));
    this.expected.set(prescribed.subarray(0, d * n));
    this.flux = filled(this.flux, n);
    this.faceVelocity = filled(this.faceVelocity, d * d * mesh.faceCount);
    this.lenses.update();
    if (this.walls.moving.length === 0) return;
    for (let k = 0; k < contacts.count; k++) {
      const i = contacts.constrained[k];
      for (let side = 0; side < contacts.wallsOf(i); side++) this.attach(i, side);
    }
    for (let k = 0; k < d * mesh.faceCount; k++) this.addEnd(k);
    this.bulges = this.findBulges(contacts);
    for (const { face, facet, point, weights } of this.bulges) {
      this.walls.velocityAt(facet, point, false, u);
      this.addFlux(face, facet, point, read(normal, mesh.faceNormal, face, d), weights);
    }
  }

  /** Adds what the faces miss of a curved wall: the load on its lenses, and that on the corners of an elastic one. */
  loadBulges(p: Float64Array): void {
    this.lenses.loadWalls(p);
    const { faces, faceNormal, dimension: d } = this.domain.mesh;
    for (const { face, facet, point, weights } of this.bulges) {
      let share = 0;
      for (let k = 0; k < d; k++) share += weights[k] * p[faces[d * face + k]];
      this.walls.addLoad(facet, point, scaled(normal, share, read(normal, faceNormal, face, d)));
    }
  }

  /** Adds the motion that particle i takes from one of its walls. */
  private attach(i: number, side: number): void {
    const { walls, known, expected, E, contacts } = this;
    const { particles } = this.domain;
    const { position: x, velocity: v, dimension: d } = particles;
    const f = contacts.active[d * i + side];
    if (walls.facets.frame[f] === STILL) return;
    const Q = contacts.shareOfWall(i, side);
    // A particle that slides must end on the wall, so it goes by the point of the wall that it will reach.
    const lead = particles.facet[d * i + d - 1] === NO_FACET ? walls.dt : 0;
    combine(point, read(point, x, i, d), lead, read(u, v, i, d));
    shared(taken, Q, walls.velocityAt(f, point, lead > 0, u));
    addTo(taken, 1, known, i, d);
    addTo(taken, 1, expected, i, d);
    walls.forEachUnknown(f, read(point, x, i, d), (unknown, perUnit, value) => {
      shared(taken, Q, perUnit);
      for (let axis = 0; axis < d; axis++) E.add(d * i + axis, unknown, taken[axis]);
      addTo(taken, -value, known, i, d);
    });
  }

  private addEnd(k: number): void {
    const { walls, faceVelocity } = this;
    const { faces, faceMass, dimension: d } = this.domain.mesh;
    const { wetting } = this.contacts;
    const f = wetting.endWall[k];
    if (f === NO_FACET || walls.facets.frame[f] === STILL) return;
    walls.velocityAt(f, read(point, this.domain.particles.position, faces[k], d), false, u);
    const face = (k / d) | 0;
    for (let end = d * face; end < d * (face + 1); end++) {
      if (end === k || wetting.endWall[end] === NO_FACET) write(u, faceVelocity, end, d);
      weights[end - d * face] = faceMass[end === k ? 2 * k : 2 * k + 1];
    }
    this.addFlux(face, f, point, wetting.wallNormal(k, normal), weights);
  }

  /** Adds shares of the flux u·n, where u is the wall velocity last found, to each end of a face. */
  private addFlux(face: number, facet: number, at: Vector, n: Vector, shares: Vector): void {
    const { flux, W } = this;
    const { faces, dimension: d } = this.domain.mesh;
    let outward = inner(u, n);
    this.walls.forEachUnknown(facet, at, (unknown, perUnit, value) => {
      const rate = inner(perUnit, n);
      for (let k = 0; k < d; k++) W.add(faces[d * face + k], unknown, shares[k] * rate);
      outward -= value * rate;
    });
    for (let k = 0; k < d; k++) flux[faces[d * face + k]] += shares[k] * outward;
  }
}
