// An alpha shape with memory. A tetrahedron inside the surface that the fluid has carried here stays fluid unless it is
// too thin to keep. One outside becomes fluid only if it is small and lies between two surfaces that are about to meet.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import type { TriangleFacets } from '../../geometry/3d/facets.js';
import { facetLike } from '../../geometry/3d/facets.js';
import { NO_FACET } from '../../geometry/barrier.js';
import type { Box } from '../../geometry/points.js';
import { tetrahedronVolume } from '../../geometry/space.js';
import type { Vector } from '../../geometry/vector.js';
import { combine, inner, normalise, read, subtract, vectors } from '../../geometry/vector.js';
import { filled, grown } from '../../linalg/buffers.js';
import { ALPHA, PROBE } from '../../thresholds.js';
import { CLOSING, EMPTY, FLUID } from '../fate.js';
import { ON_SURFACE, ON_WALL } from '../mesh.js';
import { type Delaunay, UNUSED } from './delaunay.js';
import type { FormerSurface } from './former-surface.js';
import type { Fates } from './wrapping.js';
import { Wrapping } from './wrapping.js';

/** Fluid unless it is at the boundary: too flat or too long for its centroid to tell. */
const DOUBTFUL = 3;

const [centroid, normal, other, axis, point] = vectors(5);

export class SolidAlphaShape implements Fates {
  /** EMPTY, FLUID or CLOSING, for each tetrahedron of the triangulation. */
  fate = new Uint8Array(0);
  /** The share of the last gap that was measured which closes in a second. */
  private closingRate = 0;
  private volume = new Float64Array(0);
  private exposed = new Int32Array(0);
  private horizon = 0;
  private wasFluid: (point: Vector) => boolean = () => false;
  private readonly facets: TriangleFacets;
  private readonly wrapping: Wrapping;

  constructor(
    private readonly former: FormerSurface,
    private readonly delaunay: Delaunay,
    barrier: SolidBarrier,
  ) {
    this.facets = barrier.facets;
    this.wrapping = new Wrapping(former.particles, delaunay, barrier);
  }

  /** `horizon` is how far to look ahead for surfaces that meet, and `wasFluid` says whether a point was inside. */
  classify(horizon: number, scene: Box, wasFluid: (point: Vector) => boolean): void {
    const { count } = this.delaunay;
    this.horizon = horizon;
    this.wasFluid = wasFluid;
    this.fate = grown(this.fate, count);
    for (let t = 0; t < count; t++) this.fate[t] = this.fateOf(t);
    this.peel();
    this.wrapping.mend(this);
    for (let round = 0; this.tear(scene, round === 0); round++);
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
    for (let t = 0; t < count; t++) {
      if (this.fate[t] !== CLOSING) continue;
      const volume = this.volumeOf(t);
      this.findAxis(t);
      this.measureGap(t);
      for (let k = 4 * t; k < 4 * t + 4; k++) {
        particles.air[cells[k]] += volume / 4;
        particles.airRate[cells[k]] += (this.closingRate * volume) / 4;
        due[origin[cells[k]]] += volume / 4;
      }
    }
  }

  private fateOf(t: number): number {
    const { role, particles } = this.former;
    const { cells } = this.delaunay;
    const a = cells[4 * t];
    const b = cells[4 * t + 1];
    const c = cells[4 * t + 2];
    const d = cells[4 * t + 3];
    if (a === UNUSED || Math.max(a, b, c, d) >= particles.count) return EMPTY;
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
    const volume = this.volumeOf(t) / (h * h * h);
    if (volume < ALPHA.flatArea || (volume < ALPHA.wallSliver && this.hugsWall(t))) return DOUBTFUL;
    let longest = 0;
    for (let k = 4 * t; k < 4 * t + 3; k++) {
      for (let j = k + 1; j < 4 * t + 4; j++) longest = Math.max(longest, particles.separation(cells[k], cells[j]));
    }
    if (longest > PROBE.longestFace) return EMPTY;
    this.centroidOf(t);
    if (this.isInWall(t)) return EMPTY;
    if (this.wasFluid(centroid)) return longest < ALPHA.join ? FLUID : DOUBTFUL;
    if (longest >= ALPHA.join || !this.findAxis(t)) return EMPTY;
    this.measureGap(t);
    return this.closingRate * this.horizon > 1 ? CLOSING : EMPTY;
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

  /** Empties the doubtful tetrahedra that empty space reaches. The rest are slivers within the fluid. */
  private peel(): void {
    const { fate } = this;
    const { twin, count } = this.delaunay;
    let waiting = 0;
    const expose = (t: number): void => {
      fate[t] = EMPTY;
      this.exposed = grown(this.exposed, waiting + 1);
      this.exposed[waiting++] = t;
    };
    for (let t = 0; t < count; t++) {
      for (let k = 4 * t; k < 4 * t + 4 && fate[t] === DOUBTFUL; k++) if (fate[twin[k] >> 2] === EMPTY) expose(t);
    }
    while (waiting > 0) {
      for (let k = 4 * this.exposed[--waiting], end = k + 4; k < end; k++)
        if (fate[twin[k] >> 2] === DOUBTFUL) expose(twin[k] >> 2);
    }
    for (let t = 0; t < count; t++) if (fate[t] === DOUBTFUL) fate[t] = FLUID;
  }

  /**
   * Empties the tetrahedra at a particle that has next to no fluid or has left the scene and, if `sheets`, those whose
   * corners all have little. Returns whether there were any.
   */
  private tear({ min, max }: Box, sheets: boolean): boolean {
    const { particles, role } = this.former;
    const { position: x, size, count } = particles;
    const { cells, count: total } = this.delaunay;
    const { fate } = this;
    this.volume = filled(this.volume, count);
    const { volume } = this;
    for (let t = 0; t < total; t++) {
      const quarter = fate[t] === FLUID ? this.volumeOf(t) / 4 : 0;
      for (let k = 4 * t; k < 4 * t + 4 && quarter > 0; k++) volume[cells[k]] += quarter;
    }
    for (let i = 0; i < count; i++) {
      volume[i] /= size[i] * size[i] * size[i];
      for (let c = 0; c < 3; c++) if (x[3 * i + c] < min[c] || x[3 * i + c] > max[c]) volume[i] = 0;
    }
    let torn = false;
    for (let t = 0; t < total; t++) {
      if (fate[t] === EMPTY) continue;
      let least = Infinity;
      let most = 0;
      let roles = 0;
      for (let k = 4 * t; k < 4 * t + 4; k++) {
        least = Math.min(least, volume[cells[k]]);
        most = Math.max(most, volume[cells[k]]);
        roles |= role[cells[k]];
      }
      const thinnest = roles & ON_WALL ? ALPHA.thinnestFilm : ALPHA.thinnestSheet;
      if (least >= ALPHA.leastVolume && !(sheets && most < ALPHA.volumeOfThickness * thinnest)) continue;
      fate[t] = EMPTY;
      torn = true;
    }
    return torn;
  }

  private volumeOf(t: number): number {
    const { cells } = this.delaunay;
    return tetrahedronVolume(
      this.former.particles.position,
      cells[4 * t],
      cells[4 * t + 1],
      cells[4 * t + 2],
      cells[4 * t + 3],
    );
  }

  private centroidOf(t: number): Vector {
    centroid[0] = centroid[1] = centroid[2] = 0;
    for (let k = 4 * t; k < 4 * t + 4; k++)
      combine(centroid, centroid, 1 / 4, read(point, this.former.particles.position, this.delaunay.cells[k], 3));
    return centroid;
  }
}
