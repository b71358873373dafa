import { areaOf, nextCorner, previousCorner, weighCorners } from '../../geometry/3d/triangle.js';
import { NO_FACET } from '../../geometry/barrier.js';
import type { Point } from '../../geometry/points.js';
import { squaredLength, tetrahedronVolume } from '../../geometry/space.js';
import type { Vector } from '../../geometry/vector.js';
import { read, squaredSpan, vectors, write } from '../../geometry/vector.js';
import { REFINE, WALL } from '../../thresholds.js';
import { SIDES } from '../delaunay.js';
import { Mesh, ON_SURFACE } from '../mesh.js';
import type { Stencil } from '../sampling.js';

const [area, corner] = vectors(2);

export class TetrahedronMesh extends Mesh {
  protected measureFaces(): void {
    const { faces, faceNormal, faceMass } = this;
    for (let f = 0; f < this.faceCount; f++) write(areaOf(area, this.particles.position, faces, f), faceNormal, f, 3);
    for (let k = 0; k < 6 * this.faceCount; k++) faceMass[k] = k & 1 ? 1 / 12 : 1 / 6;
  }

  /** No free surface opens under water, where a face spans a hollow that is too small for the mesh. */
  override wallUnder(f: number, contact: Int32Array, roles: Uint8Array): number {
    const a = this.faces[3 * f];
    const b = this.faces[3 * f + 1];
    const c = this.faces[3 * f + 2];
    const any = Math.max(contact[3 * a], contact[3 * b], contact[3 * c]);
    if (any === NO_FACET) return NO_FACET;
    const wall = super.wallUnder(f, contact, roles);
    return wall !== NO_FACET || (roles[a] | roles[b] | roles[c]) & ON_SURFACE ? wall : any;
  }

  /** Single cells may be slivers, so it goes by the particle's volume: half of the thickness, times its share of the surface. */
  findThickness(out: Float64Array): void {
    const { faces, faceNormal, faceWall, volume } = this;
    const { count } = this.particles;
    out.fill(0, 0, count);
    for (let f = 0; f < this.faceCount; f++) {
      const share = faceWall[f] === NO_FACET ? Math.sqrt(squaredLength(faceNormal, f, 3)) / 3 : 0;
      for (let k = 3 * f; k < 3 * f + 3; k++) out[faces[k]] += share;
    }
    for (let i = 0; i < count; i++) out[i] = (2 * volume[i]) / out[i];
  }

  locate(point: Vector): Stencil | undefined {
    const { position: x, size, count } = this.particles;
    const { cells } = this;
    const { items: incident, first: firstIncident } = this.incident;
    const own = new Float64Array(15);
    own.set(point, 12);
    for (let i = 0; i < count; i++) {
      const reach = REFINE.longestInnerEdge * size[i];
      if (Math.abs(x[3 * i] - point[0]) > reach || squaredSpan(point, read(corner, x, i, 3)) > reach * reach) continue;
      for (let k = firstIncident[i]; k < firstIncident[i + 1]; k++) {
        const first = incident[k] & ~3;
        for (let c = 0; c < 4; c++) write(read(corner, x, cells[first + c], 3), own, c, 3);
        const whole = tetrahedronVolume(own, 0, 1, 2, 3);
        const weight = (c: number): number =>
          tetrahedronVolume(own, 4, SIDES[3][3 * c], SIDES[3][3 * c + 1], SIDES[3][3 * c + 2]) / whole;
        if (whole > WALL.skin * size[i] ** 3 && [0, 1, 2, 3].every((c) => weight(c) >= -WALL.skin))
          return [0, 1, 2, 3].map((c) => [cells[first + c], weight(c)]);
      }
    }
    return undefined;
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
