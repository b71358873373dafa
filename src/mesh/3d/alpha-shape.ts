// An alpha shape with memory. A tetrahedron inside the surface that the fluid has carried here stays fluid unless it is
// too thin to keep. One outside becomes fluid only if it is small and lies between two surfaces that are about to meet.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { areaOf } from '../../geometry/3d/triangle.js';
import { NO_FACET } from '../../geometry/barrier.js';
import type { Box, Extent } from '../../geometry/points.js';
import { asPoint, combine, normalise, read, scaled, subtract, vectors } from '../../geometry/vector.js';
import { grown } from '../../linalg/buffers.js';
import { ALPHA, PROBE, REFINE, SPATIAL, WALL } from '../../thresholds.js';
import type { Delaunay } from '../delaunay.js';
import { AT_HOLE, ON_SURFACE } from '../mesh.js';
import type { FormerSurface } from './former-surface.js';
import { markHoles } from './holes.js';
import { Trimming } from './trimming.js';
import type { Fates } from './wrapping.js';
import { Wrapping } from './wrapping.js';

/** The kernel finds out for itself whether a tetrahedron was inside. */
const ASK_FORMER = -1;

const [centroid, point, way] = vectors(3);

export class SolidAlphaShape implements Fates {
  /** EMPTY, FLUID or CLOSING, for each tetrahedron of the triangulation. */
  fate = new Uint8Array(0);
  private fateIfInside = new Uint8Array(0);
  planes = new Float64Array(0);
  private region: Extent | undefined;
  private readonly limits: Float64Array;
  /** The tetrahedra that are near enough to the boundary for there to be any doubt. */
  private unsure = new Int32Array(0);
  private unsureCount = 0;
  private readonly wrapping: Wrapping;
  readonly trimming: Trimming;

  constructor(
    private readonly former: FormerSurface,
    private readonly delaunay: Delaunay,
    private readonly barrier: SolidBarrier,
  ) {
    const { arena } = former.particles;
    arena.adopt(this);
    this.limits = arena.allocate(Float64Array, 7);
    this.trimming = new Trimming(former, delaunay);
    this.wrapping = new Wrapping(former, delaunay, barrier);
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
    const unsure = arena.list(count, (list) =>
      arena.kernels.sortTetrahedra(count, particles.count, cells, role, origin, normal, ALPHA.opposed, this.fate, list),
    );
    this.judgeAll(unsure);
    this.unsureCount = unsure.length;
    this.unsure = grown(this.unsure, unsure.length);
    this.unsure.set(unsure);
    const open = this.wrapping.mend(this).map((side) => [0, 1, 2].map((k) => this.delaunay.cornerOf(side, k)));
    markHoles(open, this.former, this.barrier, horizon);
    this.trimming.smooth(this.fate, this.unsure.subarray(0, this.unsureCount));
    this.trimming.tear(this.fate, scene);
  }

  judge(t: number): void {
    this.fate = grown(this.fate, t + 1);
    this.unsure = grown(this.unsure, ++this.unsureCount);
    this.judgeAll(this.unsure.subarray(this.unsureCount - 1, this.unsureCount).fill(t));
  }

  isUnderWater(face: Int32Array): boolean {
    const { role, particles, tree } = this.former;
    const [a, b, c] = [role[face[0]], role[face[1]], role[face[2]]];
    if (a & b & c & ON_SURFACE) return false;
    if (a & b & c & AT_HOLE || !((a | b | c) & ON_SURFACE)) return true;
    scaled(centroid, SPATIAL.lift * particles.size[face[0]], normalise(areaOf(centroid, particles.position, face, 0)));
    for (const i of face) combine(centroid, centroid, 1 / 3, read(point, particles.position, i, 3));
    const isInWall = (i: number): boolean => {
      const own = [...particles.facet.subarray(3 * i, 3 * i + 3)].filter((f) => f !== NO_FACET);
      const isBehind = (f: number): boolean => this.barrier.facets.gap(f, centroid) < 0;
      return (
        !(role[i] & ON_SURFACE) && own.length > 0 && (particles.anchored[i] ? own.every(isBehind) : own.some(isBehind))
      );
    };
    if (face.some(isInWall)) return true;
    if (this.region) return this.region.holds(asPoint(centroid, 3), 0);
    if (tree.encloses(centroid)) return true;
    // Just outside a wetted face is the lens of a hollow wall.
    const reach = REFINE.shallowestParticle * particles.size[face[0]];
    return tree.distance(centroid, reach) < reach && this.former.isWetted[tree.nearest] === 1;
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
      if (fate[t] !== this.fateIfInside[t] && this.liesIn(region, t)) fate[t] = this.fateIfInside[t];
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

  /**
   * Whether a region holds a tetrahedron's centroid. One that lies in the lens of a chord, just behind a wall, is asked about
   * where the way to it from a corner meets that wall.
   */
  private liesIn(region: Extent, t: number): boolean {
    const { position, facet, size } = this.former.particles;
    const { barrier } = this;
    const corners = this.delaunay.cells.subarray(4 * t, 4 * t + 4);
    centroid.fill(0);
    for (const i of corners) combine(centroid, centroid, 1 / 4, read(point, position, i, 3));
    if (region.holds(asPoint(centroid, 3), 0)) return true;
    return corners.some((i) => {
      const wall = barrier.firstHit(read(point, position, i, 3), centroid);
      if (wall === NO_FACET || -barrier.facets.gap(wall, centroid) > REFINE.shallowestParticle * size[i]) return false;
      if (facet.subarray(3 * i, 3 * i + 3).some((f) => f !== NO_FACET && barrier.facets.areOnePatch(f, wall)))
        return false;
      combine(point, point, (1 - SPATIAL.lift) * barrier.hitFraction, subtract(way, centroid, point));
      return region.holds(asPoint(point, 3), 0);
    });
  }
}
