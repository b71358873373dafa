import type { SolidBarrier } from '../../geometry/3d/barrier.js';
import { areaOf, nextCorner, previousCorner, weighCorners } from '../../geometry/3d/triangle.js';
import { NO_FACET } from '../../geometry/barrier.js';
import type { Point } from '../../geometry/points.js';
import { squaredLength } from '../../geometry/space.js';
import type { Vector } from '../../geometry/vector.js';
import { combine, inner, read, vectors } from '../../geometry/vector.js';
import { Mesh } from '../mesh.js';
import { LensFinder } from './lenses.js';

const [area, centre, other] = vectors(3);

export class TetrahedronMesh extends Mesh {
  declare protected readonly barrier: SolidBarrier;

  protected measureFaces(): void {
    const { position, arena } = this.particles;
    arena.kernels.measureTriangles(this.faceCount, position, this.faces, this.faceNormal, this.faceMass);
  }

  protected findLenses(): void {
    new LensFinder(this, this.particles, this.barrier).find();
  }

  /**
   * The one that it faces most squarely, on the body that most of its corners touch. Where they touch none, fluid has left
   * the scene, unless it is `atHole`.
   */
  protected closingWall(f: number, atHole: boolean): number {
    const { faces, barrier } = this;
    const { facet, position } = this.particles;
    const { body, normal } = barrier.facets;
    areaOf(area, position, faces, f);
    const touched = Array.from(faces.subarray(3 * f, 3 * f + 3), (i) =>
      [...facet.subarray(3 * i, 3 * i + 3)].filter((own) => own !== NO_FACET),
    );
    const cornersOn = (wall: number): number => touched.filter((own) => own.some((g) => body[g] === body[wall])).length;
    const alignmentOf = (wall: number): number => inner(area, read(other, normal, wall, 3));
    const [wall = NO_FACET] = touched
      .flat()
      .sort((g, h) => cornersOn(h) - cornersOn(g) || alignmentOf(g) - alignmentOf(h));
    if (wall !== NO_FACET || !atHole) return wall;
    barrier.tree.distance(read(other, position, faces[3 * f], 3), Infinity);
    return barrier.tree.nearest;
  }

  protected override isOnOneWall(f: number): boolean {
    const { facets } = this.barrier;
    const [first, ...others] = Array.from(this.faces.subarray(3 * f, 3 * f + 3), (i) =>
      [...this.particles.facet.subarray(3 * i, 3 * i + 3)].filter((own) => own !== NO_FACET),
    );
    return first.some((wall) => others.every((own) => own.some((g) => facets.areOnePatch(g, wall))));
  }

  /** The wedge that a thin rim's single row of anchors cuts off has a foot. That lies on the floor, but under the rim's body. */
  protected override ownerOf(f: number): number {
    const { particles, faces, faceWall, barrier } = this;
    const { facet, anchored, position } = particles;
    for (let k = 3 * f; k < 3 * f + 3; k++) if (!particles.isInCorner(faces[k])) return faceWall[f];
    const corners = [...faces.subarray(3 * f, 3 * f + 3)];
    if (!corners.some((i) => anchored[i])) return faceWall[f];
    centre.fill(0);
    for (const i of corners) combine(centre, centre, 1 / 3, read(other, position, i, 3));
    const { facets } = barrier;
    const covers = (g: number): boolean =>
      g !== NO_FACET && facets.body[g] !== facets.body[faceWall[f]] && facets.gap(g, centre) < -facets.tolerance;
    const inCreases = corners.filter((i) => !anchored[i]).flatMap((i) => [...facet.subarray(3 * i, 3 * i + 3)]);
    return inCreases.find(covers) ?? faceWall[f];
  }

  /** Single cells may be slivers, so it goes by the particle's volume: half of the thickness, times its share of the surface. */
  findThickness(out: Float64Array): void {
    const { faces, faceNormal, faceWall, volume } = this;
    for (const i of this.surface) out[i] = 0;
    for (let f = 0; f < this.faceCount; f++) {
      if (faceWall[f] !== NO_FACET) continue;
      const share = Math.sqrt(squaredLength(faceNormal, f, 3)) / 3;
      for (let k = 3 * f; k < 3 * f + 3; k++) out[faces[k]] += share;
    }
    for (const i of this.surface) out[i] = (2 * volume[i]) / out[i];
  }

  weighOnFace(f: number, point: Vector, weights: Vector): void {
    weighCorners(weights, this.particles.position, this.faces, f, point);
  }

  heightOfFace(f: number, x: Float64Array, position: Point, margin: number): number {
    const { faces } = this;
    let total = 0;
    let height = 0;
    let perimeter = 0;
    for (let k = 3 * f; k < 3 * f + 3; k++) {
      const a = 3 * faces[nextCorner(k)];
      const b = 3 * faces[previousCorner(k)];
      const weight = (x[a] - position[0]) * (x[b + 1] - position[1]) - (x[a + 1] - position[1]) * (x[b] - position[0]);
      const length = Math.abs(x[b] - x[a]) + Math.abs(x[b + 1] - x[a + 1]);
      if (weight < -margin * length) return NaN;
      total += Math.max(0, weight);
      height += Math.max(0, weight) * x[3 * faces[k] + 2];
      perimeter += length;
    }
    return total > margin * perimeter ? height / total : NaN;
  }
}
