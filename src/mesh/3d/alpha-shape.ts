// An alpha shape with memory. A tetrahedron inside the surface that the fluid has carried here stays fluid unless it is
// too thin to keep. One outside becomes fluid only if it is small and lies between two surfaces that are about to meet.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import type { TriangleFacets } from '../../geometry/3d/facets.js';
import { facetLike } from '../../geometry/3d/facets.js';
import { NO_FACET } from '../../geometry/barrier.js';
import type { Box, Extent } from '../../geometry/points.js';
import type { Vector } from '../../geometry/vector.js';
import { asPoint, combine, inner, normalise, read, subtract, vectors } from '../../geometry/vector.js';
import { grown } from '../../linalg/buffers.js';
import { ALPHA, PROBE } from '../../thresholds.js';
import type { Delaunay } from '../delaunay.js';
import { SIDES } from '../delaunay.js';
import { CLOSING, EMPTY, FLUID } from '../fate.js';
import { ON_SURFACE } from '../mesh.js';
import type { FormerSurface } from './former-surface.js';
import { DOUBTFUL, Trimming } from './trimming.js';
import type { Fates } from './wrapping.js';
import { Wrapping } from './wrapping.js';

const points = new Int32Array(4);
const [centroid, normal, other, axis, point] = vectors(5);

export class SolidAlphaShape implements Fates {
  /** EMPTY, FLUID or CLOSING, for each tetrahedron of the triangulation. */
  fate = new Uint8Array(0);
  /** The share of the last gap that was measured which closes in a second. */
  private closingRate = 0;
  private horizon = 0;
  private region: Extent | undefined;
  private readonly facets: TriangleFacets;
  private readonly wrapping: Wrapping;
  private readonly trimming: Trimming;

  constructor(
    private readonly former: FormerSurface,
    private readonly delaunay: Delaunay,
    barrier: SolidBarrier,
  ) {
    former.particles.arena.adopt(this);
    this.facets = barrier.facets;
    this.trimming = new Trimming(former, delaunay);
    this.wrapping = new Wrapping(former.particles, delaunay, barrier);
  }

  /** `horizon` is how far to look ahead for surfaces that meet, and a `region` takes the place of the former surface. */
  classify(horizon: number, scene: Box, region?: Extent): void {
    const { count, cells } = this.delaunay;
    const { particles, role, origin, normal: normals } = this.former;
    this.horizon = horizon;
    this.region = region;
    this.fate = grown(this.fate, count);
    const { arena } = particles;
    // The tetrahedra that are near enough to the boundary for there to be any doubt.
    const unsure = arena.list(count, (list) =>
      arena.kernels.sortTetrahedra(
        count,
        particles.count,
        cells,
        role,
        origin,
        normals,
        ALPHA.opposed,
        this.fate,
        list,
      ),
    );
    for (const t of unsure) this.fate[t] = this.fateOf(t);
    this.trimming.peel(this.fate, unsure);
    this.trimming.smooth(this.fate, unsure);
    this.wrapping.mend(this);
    this.trimming.tear(this.fate, scene);
  }

  isEmpty(t: number): boolean {
    return this.fate[t] === EMPTY;
  }

  empty(t: number): void {
    this.fate = grown(this.fate, t + 1);
    this.fate[t] = EMPTY;
  }

  judge(t: number): void {
    const fate = this.fateOf(t);
    this.empty(t);
    if (fate !== DOUBTFUL) this.fate[t] = fate;
  }

  /** Books the air in the tetrahedra that have been taken in between two surfaces. */
  bookAir(): void {
    const { particles, origin, due } = this.former;
    const { cells, count } = this.delaunay;
    const fate = this.fate.subarray(0, count);
    for (let t = fate.indexOf(CLOSING); t >= 0; t = fate.indexOf(CLOSING, t + 1)) {
      const volume = this.delaunay.volumeOf(t);
      this.findAxis(t);
      this.measureGap(t);
      for (let k = 4 * t; k < 4 * t + 4; k++) {
        particles.air[cells[k]] += volume / 4;
        particles.airRate[cells[k]] += (this.closingRate * volume) / 4;
        due[origin[cells[k]]] += volume / 4;
      }
    }
  }

  private wasFluid(point: Vector): boolean {
    return this.region ? this.region.holds(asPoint(point, 3), 0) : this.former.tree.encloses(point);
  }

  private fateOf(t: number): number {
    if (!this.delaunay.isInner(t)) return EMPTY;
    const { role } = this.former;
    const { cells } = this.delaunay;
    const a = cells[4 * t];
    const b = cells[4 * t + 1];
    const c = cells[4 * t + 2];
    const d = cells[4 * t + 3];
    if (role[a] && role[b] && role[c] && role[d]) return this.fateAtBoundary(t);
    if (!((role[a] | role[b] | role[c] | role[d]) & ON_SURFACE) || !this.findAxis(t)) return FLUID;
    return this.wasFluid(this.centroidOf(t)) ? FLUID : EMPTY;
  }

  /** Whether all its corners are on one wall. */
  private hugsWall(t: number): boolean {
    const { facet } = this.former.particles;
    const { cells } = this.delaunay;
    for (let own = 3 * cells[4 * t], end = own + 3; own < end && facet[own] !== NO_FACET; own++) {
      let sharing = 1;
      for (let k = 4 * t + 1; k < 4 * t + 4; k++)
        if (facetLike(this.facets, facet, cells[k], facet[own]) !== NO_FACET) sharing++;
      if (sharing === 4) return true;
    }
    return false;
  }

  private fateAtBoundary(t: number): number {
    const { particles } = this.former;
    const { cells } = this.delaunay;
    const h = particles.size[cells[4 * t]];
    const volume = this.delaunay.volumeOf(t) / (h * h * h);
    if (volume < ALPHA.flatArea || (volume < ALPHA.sliverVolume && this.hugsWall(t))) return DOUBTFUL;
    let longest = 0;
    for (let k = 4 * t; k < 4 * t + 3; k++) {
      for (let j = k + 1; j < 4 * t + 4; j++) longest = Math.max(longest, particles.separation(cells[k], cells[j]));
    }
    if (longest > PROBE.longestFace) return EMPTY;
    this.centroidOf(t);
    if (this.isInWall(t)) return EMPTY;
    if (this.wasInside(t)) return longest < ALPHA.join ? FLUID : DOUBTFUL;
    if (longest >= ALPHA.join || !this.findAxis(t)) return EMPTY;
    this.measureGap(t);
    return this.closingRate * this.horizon > 1 ? CLOSING : EMPTY;
  }

  /** Most have a face of the former surface for a side, which tells at once. Where two surfaces meet, the outside of one may be inside the other. */
  private wasInside(t: number): boolean {
    const { former } = this;
    const sides = SIDES[3];
    for (let k = 0; k < 4; k++) points[k] = former.pointOf(this.delaunay.cells[4 * t + k]);
    for (let k = 0; k < 12 && !this.region; k += 3) {
      if (former.faceOf(points[sides[k]], points[sides[k + 1]], points[sides[k + 2]]) >= 0) return true;
      if (former.faceOf(points[sides[k]], points[sides[k + 2]], points[sides[k + 1]]) >= 0 && !this.findAxis(t))
        return false;
    }
    return this.wasFluid(centroid);
  }

  /** Whether its centroid is behind the walls at all its corners. A new particle on a bulging wall or on an edge leaves such behind it. */
  private isInWall(t: number): boolean {
    const { facet, anchored } = this.former.particles;
    for (let k = 4 * t; k < 4 * t + 4; k++) {
      const i = this.delaunay.cells[k];
      if (facet[3 * i] === NO_FACET) return false;
      const behindFirst = this.facets.gap(facet[3 * i], centroid) < 0;
      const behindSecond =
        facet[3 * i + 1] === NO_FACET ? behindFirst : this.facets.gap(facet[3 * i + 1], centroid) < 0;
      if (!(anchored[i] ? behindFirst && behindSecond : behindFirst || behindSecond)) return false;
    }
    return true;
  }

  /** Whether two of its corners are on free surfaces that face opposite ways. Leaves `axis` along the normal of one. */
  private findAxis(t: number): boolean {
    const { former } = this;
    const { cells } = this.delaunay;
    let least: number = ALPHA.opposed;
    for (let k = 4 * t; k < 4 * t + 3; k++) {
      if (!(former.role[cells[k]] & ON_SURFACE)) continue;
      former.normalAt(cells[k], normal);
      for (let j = k + 1; j < 4 * t + 4; j++) {
        const alignment = inner(normal, former.normalAt(cells[j], other));
        if (alignment >= least) continue;
        least = alignment;
        normalise(subtract(axis, normal, other));
      }
    }
    return least < ALPHA.opposed;
  }

  /** Between the corners that face along `axis` and those that face against it. */
  private measureGap(t: number): void {
    const { former } = this;
    const { position, velocity } = former.particles;
    const { cells } = this.delaunay;
    let near = 0;
    for (let k = 4 * t; k < 4 * t + 4; k++) if (inner(former.normalAt(cells[k], normal), axis) > 0) near++;
    let gap = 0;
    let speed = 0;
    for (let k = 4 * t; k < 4 * t + 4; k++) {
      const weight = inner(former.normalAt(cells[k], normal), axis) > 0 ? -1 / near : 1 / (4 - near);
      gap += weight * inner(read(point, position, cells[k], 3), axis);
      speed -= weight * inner(read(point, velocity, cells[k], 3), axis);
    }
    this.closingRate = gap > 0 ? speed / gap : 0;
  }

  private centroidOf(t: number): Vector {
    centroid[0] = centroid[1] = centroid[2] = 0;
    for (let k = 4 * t; k < 4 * t + 4; k++)
      combine(centroid, centroid, 1 / 4, read(point, this.former.particles.position, this.delaunay.cells[k], 3));
    return centroid;
  }
}
