import type { Point } from '../../geometry/points.js';
import { squaredDistance, triangleArea } from '../../geometry/space.js';
import type { Vector } from '../../geometry/vector.js';
import { Mesh, ON_SURFACE } from '../mesh.js';
import type { Stencil } from '../sampling.js';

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
    const { position: x, count } = this.particles;
    const { cells, role } = this;
    const { items: incident, first: firstIncident } = this.incident;
    for (let i = 0; i < count; i++) {
      out[i] = Infinity;
      for (let k = firstIncident[i]; k < firstIncident[i + 1] && role[i] & ON_SURFACE; k++) {
        const b = cells[nextEdge(incident[k])];
        const c = cells[previousEdge(incident[k])];
        const base = Math.sqrt(Math.max(squaredDistance(x, i, b), squaredDistance(x, b, c), squaredDistance(x, c, i)));
        out[i] = Math.min(out[i], (2 * triangleArea(x, i, b, c)) / base);
      }
    }
  }

  locate([px, py]: Vector): Stencil | undefined {
    const { position: x } = this.particles;
    const { cells } = this;
    for (let e = 0; e < 3 * this.cellCount; e += 3) {
      const a = cells[e];
      const b = cells[e + 1];
      const c = cells[e + 2];
      const ax = x[2 * a] - px;
      const bx = x[2 * b] - px;
      const cx = x[2 * c] - px;
      if (ax * bx > 0 && ax * cx > 0) continue;
      const ay = x[2 * a + 1] - py;
      const by = x[2 * b + 1] - py;
      const cy = x[2 * c + 1] - py;
      const wa = bx * cy - by * cx;
      const wb = cx * ay - cy * ax;
      const wc = ax * by - ay * bx;
      if (wa < 0 || wb < 0 || wc < 0) continue;
      const total = wa + wb + wc;
      return [
        [a, wa / total],
        [b, wb / total],
        [c, wc / total],
      ];
    }
    return undefined;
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
