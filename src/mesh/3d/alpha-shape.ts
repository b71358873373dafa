// An alpha shape with memory. A tetrahedron inside the surface that the fluid has carried here stays fluid unless it is
// too thin to keep. One outside becomes fluid only if it is small and lies between two surfaces that are about to meet.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import type { Box, Extent, Point } from '../../geometry/points.js';
import { asPoint, combine, read, vectors } from '../../geometry/vector.js';
import { grown } from '../../linalg/buffers.js';
import { ALPHA, PROBE, WALL } from '../../thresholds.js';
import type { Delaunay } from '../delaunay.js';
import { CLOSING, EMPTY } from '../fate.js';
import type { FormerSurface } from './former-surface.js';
import { Trimming } from './trimming.js';
import type { Fates } from './wrapping.js';
import { Wrapping } from './wrapping.js';

/** The kernel finds out for itself whether a tetrahedron was inside. */
const ASK_FORMER = -1;

const [centroid, point] = vectors(2);

export class SolidAlphaShape implements Fates {
  /** EMPTY, FLUID or CLOSING, for each tetrahedron of the triangulation. */
  fate = new Uint8Array(0);
  private fateIfInside = new Uint8Array(0);
  /** The normal of each facet, and its distance from the origin. */
  private planes = new Float64Array(0);
  private region: Extent | undefined;
  private readonly limits: Float64Array;
  /** Room for one cell, or for one face. */
  private readonly single: Int32Array;
  private readonly wrapping: Wrapping;
  private readonly trimming: Trimming;

  constructor(
    private readonly former: FormerSurface,
    private readonly delaunay: Delaunay,
    private readonly barrier: SolidBarrier,
  ) {
    const { arena } = former.particles;
    arena.adopt(this);
    this.limits = arena.allocate(Float64Array, 7);
    this.single = arena.allocate(Int32Array, 3);
    this.trimming = new Trimming(former, delaunay);
    this.wrapping = new Wrapping(former.particles, delaunay, barrier);
  }

  /** `horizon` is how far to look ahead for surfaces that meet, and a `region` takes the place of the former surface. */
  classify(horizon: number, scene: Box, region?: Extent): void {
    const { count, cells } = this.delaunay;
    const { particles, role, origin, normal } = this.former;
    const { arena } = particles;
    this.limits.set([
      ALPHA.flatArea,
      ALPHA.sliverVolume,
      PROBE.longestFace,
      ALPHA.join,
      ALPHA.opposed,
      Math.cos(WALL.hollowCorner),
      horizon,
    ]);
    this.region = region;
    this.fate = grown(this.fate, count);
    this.findPlanes();
    // The tetrahedra that are near enough to the boundary for there to be any doubt.
    const unsure = arena.list(count, (list) =>
      arena.kernels.sortTetrahedra(count, particles.count, cells, role, origin, normal, ALPHA.opposed, this.fate, list),
    );
    this.judgeAll(unsure);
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

  wasFace(side: number): boolean {
    const { pointOf, faces, firstFace, nextFace, particles } = this.former;
    const { single } = this;
    for (let k = 0; k < 3; k++) single[k] = this.delaunay.cornerOf(side, k);
    particles.arena.kernels.matchFaces(1, single, pointOf, faces, firstFace, nextFace, single);
    return single[0] >= 0;
  }

  judge(t: number): void {
    this.empty(t);
    this.judgeAll(this.single.subarray(0, 1).fill(t));
    if (this.fate[t] > CLOSING) this.empty(t);
  }

  /** Books the air in the tetrahedra that have been taken in between two surfaces. */
  bookAir(): void {
    const { particles, role, origin, normal, due } = this.former;
    const { position, velocity, air, airRate, arena } = particles;
    const { cells, count } = this.delaunay;
    arena.kernels.bookAir(
      count,
      cells,
      this.fate,
      position,
      velocity,
      role,
      origin,
      normal,
      this.limits,
      air,
      airRate,
      due,
    );
  }

  private findPlanes(): void {
    const { facets } = this.barrier;
    this.planes = grown(this.planes, 4 * facets.count);
    point.fill(0);
    for (let f = 0; f < facets.count; f++) {
      for (let axis = 0; axis < 3; axis++) this.planes[4 * f + axis] = facets.normal[3 * f + axis];
      this.planes[4 * f + 3] = -facets.gap(f, point);
    }
  }

  private judgeAll(list: Int32Array): void {
    const { region, fate } = this;
    this.judgeInto(fate, list, region ? 0 : ASK_FORMER);
    if (!region) return;
    this.fateIfInside = grown(this.fateIfInside, fate.length);
    this.judgeInto(this.fateIfInside, list, 1);
    for (const t of list)
      if (fate[t] !== this.fateIfInside[t] && region.holds(this.centroidOf(t), 0)) fate[t] = this.fateIfInside[t];
  }

  private judgeInto(fate: Uint8Array, list: Int32Array, assumed: number): void {
    const { particles, role, origin, normal, pointOf, points, faces, firstFace, nextFace, tree } = this.former;
    const { position, velocity, size, facet, anchored, arena } = particles;
    // biome-ignore format: by where they come from
    arena.kernels.judgeTetrahedra(
      list.length, list, this.delaunay.cells,
      position, velocity, size, facet, anchored, this.planes,
      role, origin, normal, pointOf, points, faces, firstFace, nextFace,
      tree.nodes, tree.box, tree.skip, tree.triangle,
      this.limits, assumed, fate,
    );
  }

  private centroidOf(t: number): Point {
    centroid.fill(0);
    for (let k = 4 * t; k < 4 * t + 4; k++)
      combine(centroid, centroid, 1 / 4, read(point, this.former.particles.position, this.delaunay.cells[k], 3));
    return asPoint(centroid, 3);
  }
}
