// Which part of the mesh's boundary moves with the fluid in this step, and which with a wall.

import { NO_FACET, Place } from '../geometry/barrier.js';
import type { Vector } from '../geometry/vector.js';
import { copy, inner, norm, read, scaled, subtract, vectors, write } from '../geometry/vector.js';
import { grown } from '../linalg/buffers.js';
import { Division } from '../linalg/division.js';
import type { Domain } from '../mesh/domain.js';

const [normal, slideway, candidate] = vectors(3);
const place = new Place();

export class Wetting {
  /** The facet under each face, as `Mesh.faceWall`, less those that have peeled off. */
  faceWall = new Int32Array(0);
  /** For each end of each face: the wall that carries it, on a wetted face or at an anchor; or NO_FACET. */
  endWall = new Int32Array(0);
  /** The free faces, and at each of their ends the part of their normal along which that end can move them. */
  freeCount = 0;
  readonly freeTasks = new Division();
  freeFaces = new Int32Array(0);
  freeNormal = new Float64Array(0);

  constructor(private readonly domain: Domain) {
    domain.particles.arena.adopt(this);
  }

  /** `touching` is like `Particles.facet`. */
  update(touching: Int32Array): void {
    const { particles, mesh } = this.domain;
    const { anchored, dimension: d } = particles;
    const { faces, faceCount, faceNormal } = mesh;
    this.faceWall = grown(this.faceWall, faceCount);
    this.endWall = grown(this.endWall, d * faceCount);
    this.freeFaces = grown(this.freeFaces, faceCount);
    this.freeNormal = grown(this.freeNormal, d * d * faceCount);
    this.freeCount = 0;
    for (let f = 0; f < faceCount; f++) {
      const wall = mesh.wallUnder(f, touching);
      this.faceWall[f] = wall;
      read(normal, faceNormal, f, d);
      if (wall !== NO_FACET) {
        for (let k = d * f; k < d * (f + 1); k++) this.endWall[k] = this.mostOpposed(touching, faces[k], wall);
        continue;
      }
      const first = d * this.freeCount;
      this.freeFaces[this.freeCount++] = f;
      for (let k = 0; k < d; k++) {
        const i = faces[d * f + k];
        this.endWall[d * f + k] = anchored[i] ? touching[d * i] : NO_FACET;
        write(anchored[i] ? this.slidingPart(i) : normal, this.freeNormal, first + k, d);
      }
    }
    this.freeTasks.follow(mesh.faceTasks, this.freeCount, (k) => this.freeFaces[k]);
  }

  /** The rest of the normal at end k: that which goes with its `endWall`. */
  wallNormal(k: number, out: Vector): Vector {
    const { faces, faceNormal, dimension: d } = this.domain.mesh;
    const f = (k / d) | 0;
    read(normal, faceNormal, f, d);
    return this.faceWall[f] === NO_FACET ? subtract(out, normal, this.slidingPart(faces[k])) : copy(out, normal);
  }

  /** Of `normal`, along the edge of an anchor. */
  private slidingPart(i: number): Vector {
    const { particles, barrier } = this.domain;
    barrier.slideway(particles.placeOf(i, place), slideway);
    return scaled(slideway, inner(slideway, normal), slideway);
  }

  /** The facet of particle i that faces `normal` most squarely, on the same body as the face's `wall` if it touches that. */
  private mostOpposed(touching: Int32Array, i: number, wall: number): number {
    const { facets } = this.domain.barrier;
    const d = this.domain.particles.dimension;
    let best = touching[d * i] === NO_FACET ? wall : touching[d * i];
    let least = Infinity;
    for (let k = d * i; k < d * (i + 1) && touching[d * i + 1] !== NO_FACET && touching[k] !== NO_FACET; k++) {
      // Two alignments differ by at most 2.
      const penalty = facets.body[touching[k]] === facets.body[wall] ? 0 : 2;
      const alignment = inner(read(candidate, facets.normal, touching[k], d), normal) / norm(normal) + penalty;
      if (alignment >= least) continue;
      least = alignment;
      best = touching[k];
    }
    return best;
  }
}
