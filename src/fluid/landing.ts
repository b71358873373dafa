// A contact line lies between particles. If the particle ahead of it flew freely until it struck the wall, the load
// would come as one blow for each, with a peak that grows as the step shrinks. So its approach is taken up while the
// line passes it. On a free face that looks at a wall, at an angle α, each end has the pressure
//
//   P = K ρ w² (h/g − h/δ),      while g < δ = β h sin α,
//
// where g is the gap and w the rate at which it closes. That is within β spacings of where the face's plane meets the
// wall. P takes out the energy that the blow would have, and the particle lands at rest. It vanishes where the surface
// meets the wall at a right angle or in a jet, and in a flat slam, which is a true blow.
//
// Where the line peels back, it lies beyond the last particle on the wall by more than the mesh shows. So the one that
// has just lifted off keeps a share of the suction, P = ρ (γ h − g) dw/dt, until its gap is γ h. That cancels the
// error of first order in the added mass of a plate.

import type { Walls } from '../bodies/walls.js';
import type { Wetting } from '../bodies/wetting.js';
import { NO_FACET } from '../geometry/barrier.js';
import { addTo, combine, inner, norm, normalise, read, scaled, vectors } from '../geometry/vector.js';
import { filled, grown } from '../linalg/buffers.js';
import type { Entries } from '../linalg/entries.js';
import type { Domain } from '../mesh/domain.js';
import { ON_SURFACE } from '../mesh/mesh.js';
import { WALL } from '../thresholds.js';
import type { Properties } from './material.js';

const [here, ahead, outward, normal, u, v] = vectors(6);

/** Each landing particle is a row of the cushion's equation Z v + P / c = 0. */
export class Landing {
  count = 0;
  /** For each row: 1/c, the rate of closing for a unit P if its particle were alone, and the rate that known motions give. */
  compliance = new Float64Array(0);
  mobility = new Float64Array(0);
  knownRate = new Float64Array(0);
  private particle = new Int32Array(0);
  private firstRow = 0;

  /** The particles that may be landing. */
  private readonly nearby: number[] = [];
  /** For each particle of the surface: the sum of its free faces' areas, the facet that lies that way, and the one that it would land on. */
  private exposed = new Float64Array(0);
  private wall = new Int32Array(0);
  private seen = new Int32Array(0);
  /** For each of those: the best cos α of its faces, its gap, the area that they show the wall, and that times h/g − h/δ. */
  private facing = new Float64Array(0);
  private gap = new Float64Array(0);
  private area = new Float64Array(0);
  private resistance = new Float64Array(0);
  /** Its neighbour on that wall, if the contact line lies between the two, or else −1. */
  private holder = new Int32Array(0);

  constructor(
    private readonly domain: Domain,
    private readonly walls: Walls,
    private readonly wetting: Wetting,
    private readonly properties: Properties,
  ) {}

  /** Adds its rows to Z, from `firstRow` on. */
  assemble(kick: number, Z: Entries, firstRow: number): void {
    const { count } = this.domain.particles;
    this.count = this.nearby.length = 0;
    this.firstRow = firstRow;
    for (const key of ['seen', 'wall', 'holder'] as const) this[key] = filled(this[key], count, NO_FACET);
    for (const key of ['facing', 'gap', 'area', 'resistance'] as const) this[key] = grown(this[key], count);
    this.lookOut();
    this.chooseWalls();
    for (const i of this.nearby) this.findGap(i);
    this.sumFaces();
    for (const key of ['compliance', 'mobility', 'knownRate'] as const)
      this[key] = grown(this[key], this.nearby.length);
    this.particle = grown(this.particle, this.nearby.length);
    for (const i of this.nearby) if (this.wall[i] !== NO_FACET && this.area[i] > 0) this.addRow(i, kick, Z);
  }

  loadWalls(pressure: Float64Array): void {
    const { position, dimension: d } = this.domain.particles;
    for (let k = 0; k < this.count; k++) {
      const i = this.particle[k];
      read(normal, this.walls.facets.normal, this.wall[i], d);
      scaled(normal, -pressure[this.firstRow + k] * this.area[i], normal);
      this.walls.addLoad(this.wall[i], read(here, position, i, d), normal);
    }
  }

  /** Finds the facet that each particle of the surface looks at. */
  private lookOut(): void {
    const { mesh, particles, barrier } = this.domain;
    const { position, size, count, dimension: d } = particles;
    const { freeFaces, freeCount } = this.wetting;
    this.exposed = filled(this.exposed, d * count);
    for (let k = 0; k < freeCount; k++) {
      read(outward, mesh.faceNormal, freeFaces[k], d);
      for (let end = 0; end < d; end++) addTo(outward, 1, this.exposed, mesh.faces[d * freeFaces[k] + end], d);
    }
    for (const i of mesh.surface) {
      if (particles.isOnWall(i)) continue;
      normalise(read(outward, this.exposed, i, d));
      read(here, position, i, d);
      this.seen[i] = barrier.firstHit(here, combine(ahead, here, WALL.landingReach * size[i], outward));
    }
  }

  /** Offers each free face the walls that its ends see or touch. The tip of a wave sees none itself. */
  private chooseWalls(): void {
    const { faces } = this.domain.mesh;
    const { facet, dimension: d } = this.domain.particles;
    const { freeFaces, freeCount } = this.wetting;
    for (let k = 0; k < freeCount; k++) {
      const face = freeFaces[k];
      for (let end = d * face; end < d * (face + 1); end++) {
        const i = faces[end];
        if (this.seen[i] !== NO_FACET) this.offer(face, this.seen[i]);
        for (let own = d * i; own < d * (i + 1) && facet[own] !== NO_FACET; own++) this.offer(face, facet[own]);
      }
    }
  }

  /** Gives a facet to the ends of a face that are off it, unless they look more squarely at another. */
  private offer(face: number, facet: number): void {
    const { faces, role, dimension: d } = this.domain.mesh;
    const cosine = this.cosine(face, facet);
    if (!(cosine > 0) || this.walls.isAxis(facet)) return;
    for (let end = d * face; end < d * (face + 1); end++) {
      const i = faces[end];
      if (!(role[i] & ON_SURFACE) || this.isHeld(i)) continue;
      if (this.wall[i] === NO_FACET) this.nearby.push(i);
      else if (cosine <= this.facing[i]) continue;
      this.wall[i] = facet;
      this.facing[i] = cosine;
    }
  }

  /** Finds the facet straight across the gap from particle i. */
  private findGap(i: number): void {
    const { barrier, particles } = this.domain;
    const { position, size, dimension: d } = particles;
    const reach = WALL.landingReach * size[i];
    this.area[i] = this.resistance[i] = 0;
    read(here, position, i, d);
    read(normal, barrier.facets.normal, this.wall[i], d);
    // One that has yet to move off the very edge of a wall would miss it.
    const touches = Math.abs(barrier.gap(this.wall[i], here, 'now')) < WALL.skin * size[i];
    const f = touches ? this.wall[i] : barrier.firstHit(here, combine(ahead, here, -reach, normal));
    this.wall[i] = f;
    if (f !== NO_FACET) this.gap[i] = Math.max(barrier.gap(f, here, 'now'), barrier.facets.tolerance);
  }

  private sumFaces(): void {
    const { mesh, particles } = this.domain;
    const { faces, dimension: d } = mesh;
    const { freeFaces, freeCount } = this.wetting;
    for (let k = 0; k < freeCount; k++) {
      const face = freeFaces[k];
      for (let end = d * face; end < d * (face + 1); end++) {
        const i = faces[end];
        const cosine = this.wall[i] === NO_FACET ? 0 : this.cosine(face, this.wall[i]);
        if (!(cosine > 0)) continue;
        const shown = cosine * norm(outward) * mesh.shareOfEnd(end);
        const onset = WALL.landingReach * Math.sqrt(Math.max(0, 1 - cosine * cosine));
        this.area[i] += shown;
        this.resistance[i] += shown * Math.max(0, particles.size[i] / this.gap[i] - 1 / onset);
        for (let other = d * face; other < d * (face + 1); other++)
          if (particles.margin[faces[other]] > 0 && this.isHeld(faces[other])) this.holder[i] = faces[other];
      }
    }
  }

  /** One w of the square is that of the last move. */
  private addRow(i: number, kick: number, Z: Entries): void {
    const { walls } = this;
    const { position, velocity, size, count, dimension: d } = this.domain.particles;
    const f = this.wall[i];
    read(normal, walls.facets.normal, f, d);
    walls.velocityAt(f, read(here, position, i, d), false, u);
    const A = this.area[i];
    const ρ = this.properties.density[i];
    const j = this.holder[i];
    const across = inner(read(v, velocity, i, d), normal);
    const lastRate = j < 0 ? NaN : inner(read(v, velocity, j, d), normal) - across;
    const lifts = lastRate * kick < WALL.skin * size[i];
    const c = lifts
      ? (ρ * (WALL.liftingLayer * size[i] - this.gap[i])) / (A * kick)
      : (WALL.landingLoss * ρ * (inner(u, normal) - across) * this.resistance[i]) / (A * A);
    if (!(c > 0)) return;
    const k = this.count++;
    this.particle[k] = i;
    this.compliance[k] = 1 / c;
    this.mobility[k] = (kick * A * A) / (ρ * this.domain.mesh.volume[i]);
    this.knownRate[k] = A * (inner(u, normal) - (lifts ? lastRate : 0));
    for (let axis = 0; axis < d; axis++) Z.add(this.firstRow + k, d * i + axis, A * normal[axis]);
    walls.forEachUnknown(f, here, (unknown, perUnit, value) => {
      Z.add(this.firstRow + k, d * count + unknown, -A * inner(perUnit, normal));
      this.knownRate[k] -= A * value * inner(perUnit, normal);
    });
  }

  /** cos α. Sets `outward` to the face's area and `normal` to the facet's. */
  private cosine(face: number, facet: number): number {
    const { faceNormal, dimension: d } = this.domain.mesh;
    read(outward, faceNormal, face, d);
    return -inner(outward, read(normal, this.walls.facets.normal, facet, d)) / norm(outward);
  }

  /** Whether particle i is anchored, or already on a wall that faces about the same way as `normal`. */
  private isHeld(i: number): boolean {
    const { facet, anchored } = this.domain.particles;
    return anchored[i] === 1 || this.walls.sideLike(facet, i, normal) >= 0;
  }
}
