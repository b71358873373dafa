import type { Point } from '../../geometry/points.js';
import { squaredDistance, triangleArea } from '../../geometry/space.js';
import type { Vector } from '../../geometry/vector.js';
import { Mesh } from '../mesh.js';

/** Side e of a triangle is a half-edge, and runs from `cells[e]` to `cells[nextEdge(e)]`. */
export function nextEdge(e: number): number {
  return e % 3 === 2 ? e - 2 : e + 1;
}

export function previousEdge(e: number): number {
  return e % 3 === 0 ? e + 2 : e - 1;
}

export class TriangleMesh extends Mesh {
  protected measureFaces(): void {
    const { position: x, space } = this.particles;
    const { faces, faceNormal, faceMass } = this;
    for (let k = 0; k < 2 * this.faceCount; k++) {
      const i = faces[k];
      const j = faces[k ^ 1];
      faceNormal[k] = k & 1 ? x[2 * j] - x[2 * i] : x[2 * j + 1] - x[2 * i + 1];
      faceMass[2 * k] = space.depthAt((3 * x[2 * i] + x[2 * j]) / 4) / 3;
      faceMass[2 * k + 1] = space.depthAt((x[2 * i] + x[2 * j]) / 2) / 6;
    }
  }

  isOnBoundary(a: number, b: number): boolean {
    const { cells } = this;
    const { items: incident, first: firstIncident } = this.incident;
    let sharing = 0;
    for (let k = firstIncident[a]; k < firstIncident[a + 1]; k++)
      if (cells[nextEdge(incident[k])] === b || cells[previousEdge(incident[k])] === b) sharing++;
    return sharing < 2;
  }

  /** The least height of its triangles. */
  findThickness(out: Float64Array): void {
    const { position: x } = this.particles;
    const { cells } = this;
    const { items: incident, first: firstIncident } = this.incident;
    for (const i of this.surface) {
      out[i] = Infinity;
      for (let k = firstIncident[i]; k < firstIncident[i + 1]; k++) {
        const b = cells[nextEdge(incident[k])];
        const c = cells[previousEdge(incident[k])];
        const base = Math.sqrt(Math.max(squaredDistance(x, i, b), squaredDistance(x, b, c), squaredDistance(x, c, i)));
        out[i] = Math.min(out[i], (2 * triangleArea(x, i, b, c)) / base);
      }
    }
  }

  heightOfFace(f: number, x: Float64Array, position: Point, margin: number): number {
    const a = 2 * this.faces[2 * f];
    const b = 2 * this.faces[2 * f + 1];
    if (x[a] - x[b] <= margin || position[0] < x[b] - margin || position[0] > x[a] + margin) return NaN;
    return x[a + 1] + Math.max(0, Math.min(1, (x[a] - position[0]) / (x[a] - x[b]))) * (x[b + 1] - x[a + 1]);
  }

  weighOnFace(f: number, point: Vector, weights: Vector): void {
    const x = this.particles.position;
    const a = this.faces[2 * f];
    const b = this.faces[2 * f + 1];
    const along =
      (point[0] - x[2 * a]) * (x[2 * b] - x[2 * a]) + (point[1] - x[2 * a + 1]) * (x[2 * b + 1] - x[2 * a + 1]);
    weights[1] = along / squaredDistance(x, a, b);
    weights[0] = 1 - weights[1];
  }
}
