import { type Facets, NO_FACET } from '../geometry/facets.js';
import { triangleArea } from '../geometry/space.js';
import type { Archive } from '../linalg/archive.js';
import { filled, grown } from '../linalg/buffers.js';
import { WALL } from '../thresholds.js';
import type { Particles } from './particles.js';

/** Flags in `Mesh.role`. A particle with neither is inside; one with both is on a contact line. */
export const ON_WALL = 1;
export const ON_SURFACE = 2;

/** Half-edge e belongs to cell ⌊e / 3⌋ and runs from `cells[e]` to `cells[nextEdge(e)]`. */
export function nextEdge(e: number): number {
  return e % 3 === 2 ? e - 2 : e + 1;
}

export function previousEdge(e: number): number {
  return e % 3 === 0 ? e + 2 : e - 1;
}

/** The area that a triangle will have if its particles keep their velocities for a time. */
export function movedArea(
  { position: x, velocity: v }: Particles,
  a: number,
  b: number,
  c: number,
  time: number,
): number {
  const offset = (k: number, from: number): number => x[k] - x[from] + time * (v[k] - v[from]);
  return (
    (offset(2 * b, 2 * a) * offset(2 * c + 1, 2 * a + 1) - offset(2 * b + 1, 2 * a + 1) * offset(2 * c, 2 * a)) / 2
  );
}

export function squaredDistance(x: Float64Array, a: number, b: number): number {
  return (x[2 * b] - x[2 * a]) ** 2 + (x[2 * b + 1] - x[2 * a + 1]) ** 2;
}

/**
 * The facet from which the boundary edge a → b follows a wall, or NO_FACET if it is free surface.
 * `contact` holds two facets for each particle, as `Particles.facet` does.
 */
export function wallUnder(facets: Facets, particles: Particles, contact: Int32Array, a: number, b: number): number {
  const from = contact[2 * a + 1] === NO_FACET ? contact[2 * a] : contact[2 * a + 1];
  const to = contact[2 * b];
  if (from === NO_FACET || to === NO_FACET) return NO_FACET;
  const x = particles.position;
  const arc = facets.arcBetween(from, x[2 * a], x[2 * a + 1], to, x[2 * b], x[2 * b + 1]);
  const longest = WALL.detourRatio * Math.sqrt(squaredDistance(x, a, b)) + WALL.detourSlack * particles.size[a];
  return arc > 0 && arc < longest ? from : NO_FACET;
}

/** The triangles that fill the fluid, and their boundary. Every particle is in a triangle. */
export class Mesh {
  cellCount = 0;
  /** Three particles for each cell, anticlockwise. */
  cells = new Int32Array(0);
  /** For each half-edge, the opposite one, or −1 on the boundary. */
  twin = new Int32Array(0);

  faceCount = 0;
  /** Two particles for each boundary edge, with the fluid on its left. */
  faces = new Int32Array(0);
  /** The half-edge of each face. */
  faceEdge = new Int32Array(0);
  /** The facet under each face, or NO_FACET on the free surface. */
  faceWall = new Int32Array(0);

  /** The outward normal of each face, times its length, as of the last `measure`. */
  faceNormal = new Float64Array(0);
  /** For each end i of each face, whose other end is j: the means of N_i N_i and of N_i N_j, times the depth. */
  faceMass = new Float64Array(0);

  /** ON_WALL and ON_SURFACE, for each particle. */
  role = new Uint8Array(0);
  /** The lumped volume of each particle, as of the last `measure`. */
  volume = new Float64Array(0);

  /** Finds the faces and the roles, once `cells` and `twin` are set. */
  findBoundary(particles: Particles, facets: Facets): void {
    const { cells, twin } = this;
    this.role = filled(this.role, particles.count);
    this.faceCount = 0;
    for (let e = 0; e < 3 * this.cellCount; e++) {
      if (twin[e] >= 0) continue;
      const f = this.faceCount++;
      this.faces = grown(this.faces, 2 * f + 2);
      this.faceEdge = grown(this.faceEdge, f + 1);
      this.faceWall = grown(this.faceWall, f + 1);
      const a = cells[e];
      const b = cells[nextEdge(e)];
      this.faces[2 * f] = a;
      this.faces[2 * f + 1] = b;
      this.faceEdge[f] = e;
      this.faceWall[f] = wallUnder(facets, particles, particles.facet, a, b);
      const role = this.faceWall[f] === NO_FACET ? ON_SURFACE : ON_WALL;
      this.role[a] |= role;
      this.role[b] |= role;
    }
  }

  /** The boundary is kept too, since particles may have met walls after it was found. */
  persist(archive: Archive, particles: Particles): void {
    this.cellCount = archive.number('cellCount', this.cellCount);
    this.faceCount = archive.number('faceCount', this.faceCount);
    for (const key of ['cells', 'twin'] as const) this[key] = archive.array(key, this[key], 3 * this.cellCount);
    for (const key of ['faceEdge', 'faceWall'] as const) this[key] = archive.array(key, this[key], this.faceCount);
    this.faces = archive.array('faces', this.faces, 2 * this.faceCount);
    this.faceNormal = archive.array('faceNormal', this.faceNormal, 2 * this.faceCount);
    this.faceMass = archive.array('faceMass', this.faceMass, 4 * this.faceCount);
    this.role = archive.array('role', this.role, particles.count);
    this.volume = archive.array('volume', this.volume, particles.count);
  }

  /** Gives each particle the integral of its shape function: in the plane, a third of each of its triangles. */
  measure({ position: x, space, count }: Particles): void {
    this.volume = filled(this.volume, count);
    const { cells, volume } = this;
    for (let e = 0; e < 3 * this.cellCount; e += 3) {
      const a = cells[e];
      const b = cells[e + 1];
      const c = cells[e + 2];
      const twelfth = triangleArea(x, a, b, c) / 12;
      const atA = space.depthAt(x[2 * a]);
      const atB = space.depthAt(x[2 * b]);
      const atC = space.depthAt(x[2 * c]);
      volume[a] += twelfth * (2 * atA + atB + atC);
      volume[b] += twelfth * (atA + 2 * atB + atC);
      volume[c] += twelfth * (atA + atB + 2 * atC);
    }
    this.faceNormal = grown(this.faceNormal, 2 * this.faceCount);
    this.faceMass = grown(this.faceMass, 4 * this.faceCount);
    const { faces, faceNormal, faceMass } = this;
    for (let k = 0; k < 2 * this.faceCount; k++) {
      const i = faces[k];
      const j = faces[k ^ 1];
      faceNormal[k] = k & 1 ? x[2 * j] - x[2 * i] : x[2 * j + 1] - x[2 * i + 1];
      faceMass[2 * k] = space.depthAt((3 * x[2 * i] + x[2 * j]) / 4) / 3;
      faceMass[2 * k + 1] = space.depthAt((x[2 * i] + x[2 * j]) / 2) / 6;
    }
  }
}
