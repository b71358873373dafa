// The lenses between a mesh of tetrahedra and its walls. The depth of each is taken at the corners of its face, at the middles
// of its edges and at its centre. A wall that is wholly wet has a known volume, which then mends what that leaves.

import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { areaOf, nextCorner } from '../../geometry/3d/triangle.js';
import { NO_FACET } from '../../geometry/barrier.js';
import { squaredDistance, tetrahedronVolume } from '../../geometry/space.js';
import { combine, cross, inner, norm, read, scaled, vectors } from '../../geometry/vector.js';
import { WALL } from '../../thresholds.js';
import { type Mesh, ON_SURFACE } from '../mesh.js';
import type { Particles } from '../particles.js';

/** The weights of the rule of seven points on a triangle, which is exact for cubics. */
const WEIGHT = { corner: 3 / 60, middle: 8 / 60, centre: 27 / 60 };

const [area, point, other, normal] = vectors(4);

/** The faces of the mesh that lie on one shell of facets. */
interface Cover {
  /** Whether they have no edge, but close round the shell. */
  whole: boolean;
  area: number;
  /** The volume that the faces and their lenses enclose, measured from one of the particles. */
  volume: number;
  readonly origin: number;
}

export class LensFinder {
  /** For each corner of the face in hand: its facet on the face's wall, or NO_FACET, and how deep it is behind that wall. */
  private readonly own = new Int32Array(3);
  private readonly depth = new Float64Array(3);

  constructor(
    private readonly mesh: Mesh,
    private readonly particles: Particles,
    private readonly barrier: SolidBarrier,
  ) {}

  find(): void {
    const { faces, faceCount, faceWall } = this.mesh;
    const { position: x, size } = this.particles;
    const { facets, lining } = this.barrier;
    const covers = new Map<number, Cover>();
    for (let f = 0; f < faceCount; f++) {
      if (faceWall[f] === NO_FACET) continue;
      const shell = lining.shell[faceWall[f]];
      if (!covers.has(shell)) covers.set(shell, { whole: true, area: 0, volume: 0, origin: faces[3 * f] });
      const cover = covers.get(shell) as Cover;
      const lens = this.isCurved(f) ? this.lensOf(f) : 0;
      if (lens !== 0) this.share(f, lens);
      cover.whole &&= this.isInside(f, shell);
      if (!cover.whole) continue;
      cover.area += norm(areaOf(area, x, faces, f));
      cover.volume += lens - tetrahedronVolume(x, cover.origin, faces[3 * f], faces[3 * f + 1], faces[3 * f + 2]);
    }

    const depths = new Map<number, number>();
    for (const [shell, { whole, area, volume }] of covers)
      if (whole) depths.set(shell, (facets.volumeOfShell(shell) - volume) / area);
    for (let f = 0; f < faceCount && depths.size > 0; f++) {
      const depth = faceWall[f] === NO_FACET ? 0 : (depths.get(lining.shell[faceWall[f]]) ?? 0);
      if (Math.abs(depth) <= WALL.skin * size[faces[3 * f]]) continue;
      this.isCurved(f);
      this.share(f, depth * norm(areaOf(area, x, faces, f)));
    }
  }

  /** Whether no corner of a face is at a waterline, or touches another shell. */
  private isInside(f: number, shell: number): boolean {
    const { faces, role } = this.mesh;
    const { facet } = this.particles;
    for (let k = 0; k < 9; k++) {
      const i = faces[3 * f + ((k / 3) | 0)];
      const touched = facet[3 * i + (k % 3)];
      if (touched !== NO_FACET && (role[i] & ON_SURFACE || this.barrier.lining.shell[touched] !== shell)) return false;
    }
    return true;
  }

  /** Finds the corners' `own` facets, and returns whether they are other than one plane. */
  private isCurved(f: number): boolean {
    const { faces, faceWall } = this.mesh;
    const { facet } = this.particles;
    const { facets, lining } = this.barrier;
    const wall = faceWall[f];
    let curved = false;
    for (let k = 0; k < 3; k++) {
      this.own[k] = NO_FACET;
      for (let at = 3 * faces[3 * f + k], end = at + 3; at < end && facet[at] !== NO_FACET; at++)
        if (lining.patch[facet[at]] === lining.patch[wall]) this.own[k] = facet[at];
      curved ||=
        this.own[k] !== wall && (this.own[k] === NO_FACET || facets.alignment(this.own[k], wall) < 1 - WALL.roundOff);
    }
    return curved;
  }

  private lensOf(f: number): number {
    const { faces, faceWall } = this.mesh;
    const { position: x } = this.particles;
    const { own, depth } = this;
    areaOf(area, x, faces, f);
    let volume = 0;
    // A corner may be off this wall: across a thin rim, or at a hole.
    for (let k = 0; k < 3; k++) {
      depth[k] = own[k] === NO_FACET ? this.depthUnder(faceWall[f], read(point, x, faces[3 * f + k], 3)) : 0;
      if (own[k] === NO_FACET) volume -= WEIGHT.corner * depth[k] * inner(area, normal);
    }
    // The wall is longer than the chord, by its mean curvature times the depth.
    let curvature = 0;
    let squares = 0;
    for (let k = 3 * f; k < 3 * f + 3; k++) {
      const a = faces[k];
      const b = faces[nextCorner(k)];
      scaled(point, 0.5, combine(point, read(point, x, a, 3), 1, read(other, x, b, 3)));
      const middle = this.depthUnder(own[k % 3] === NO_FACET ? faceWall[f] : own[k % 3], point);
      const sagitta = middle - (depth[k % 3] + depth[(k + 1) % 3]) / 2;
      volume -= WEIGHT.middle * middle * inner(area, normal);
      squares -= WEIGHT.middle * middle * middle * inner(area, normal);
      if (Math.abs(sagitta) <= this.barrier.facets.tolerance) continue;
      curvature += (8 * sagitta) / (3 * squaredDistance(x, a, b, 3) || Infinity);
      this.addFooting(f, k, sagitta);
    }
    point.fill(0);
    for (let k = 3 * f; k < 3 * f + 3; k++) combine(point, point, 1 / 3, read(other, x, faces[k], 3));
    const centre = this.depthUnder(faceWall[f], point);
    volume -= WEIGHT.centre * centre * inner(area, normal);
    squares -= WEIGHT.centre * centre * centre * inner(area, normal);
    return volume + Math.max(-Math.abs(volume), Math.min(Math.abs(volume), curvature * squares));
  }

  /** How far a point is behind the wall that goes on from a facet. Leaves `normal` as it is there. */
  private depthUnder(start: number, at: Float64Array): number {
    const { facets } = this.barrier;
    const under = this.barrier.facetUnder(start, at);
    read(normal, facets.normal, under, 3);
    return -facets.gap(under, at);
  }

  /** Where the edge from end k of a face runs in the crease with another body, the lens has a side on that body's wall. */
  private addFooting(f: number, k: number, sagitta: number): void {
    const { faces, faceWall, lenses } = this.mesh;
    const { facet } = this.particles;
    const { facets, lining } = this.barrier;
    const a = faces[k];
    const b = faces[nextCorner(k)];
    for (let at = 3 * a; at < 3 * a + 3 && facet[at] !== NO_FACET; at++) {
      const ground = facet[at];
      if (facets.body[ground] === facets.body[faceWall[f]]) continue;
      if (!facet.subarray(3 * b, 3 * b + 3).some((g) => g !== NO_FACET && lining.patch[g] === lining.patch[ground]))
        continue;
      const sine = norm(cross(other, normal, read(other, facets.normal, ground, 3)));
      const side =
        (2 * sagitta * Math.sqrt(squaredDistance(this.particles.position, a, b, 3))) /
        (3 * Math.max(sine, WALL.narrowestCorner));
      lenses.footings.push([a, b, faceWall[f], ground, side]);
    }
  }

  private share(f: number, volume: number): void {
    const { faces, faceWall, lenses } = this.mesh;
    for (let k = 0; k < 3; k++)
      lenses.add(faces[3 * f + k], this.own[k] === NO_FACET ? faceWall[f] : this.own[k], volume / 3);
  }
}
