import type { Barrier } from '../../geometry/barrier.js';
import type { Point } from '../../geometry/points.js';
import { squaredDistance, triangleArea } from '../../geometry/space.js';
import type { Vector } from '../../geometry/vector.js';
import { filled, grown } from '../../linalg/buffers.js';
import { Mesh, ON_SURFACE } from '../mesh.js';
import type { Particles } from '../particles.js';
import type { Stencil } from '../sampling.js';

/** Side e of a triangle is a half-edge, and runs from `cells[e]` to `cells[nextEdge(e)]`. */
export function nextEdge(e: number): number {
  return e % 3 === 2 ? e - 2 : e + 1;
}

export function previousEdge(e: number): number {
  return e % 3 === 0 ? e + 2 : e - 1;
}

export class TriangleMesh extends Mesh {
  constructor(particles: Particles, barrier: Barrier) {
    super(particles, barrier, [0, 1, 1, 2, 2, 0]);
  }

  measure(): void {
    const { position: x, space, count } = this.particles;
    this.volume = filled(this.volume, count);
    const { cells, volume } = this;
    for (let e = 0; e < 3 * this.cellCount; e += 3) {
      const a = cells[e];
      const b = cells[e + 1];
      const c = cells[e + 2];
      const twelfth = triangleArea(x, a, b, c) / 12;
      const atA = space.depthAt(x[2 * a]);
      const atB = space.depthAt(x[2 * b]);
      const atC = space.depthAt(x[2 * c]);
      volume[a] += twelfth * (2 * atA + atB + atC);
      volume[b] += twelfth * (atA + 2 * atB + atC);
      volume[c] += twelfth * (atA + atB + 2 * atC);
    }
    this.faceNormal = grown(this.faceNormal, 2 * this.faceCount);
    this.faceMass = grown(this.faceMass, 4 * this.faceCount);
    const { faces, faceNormal, faceMass } = this;
    for (let k = 0; k < 2 * this.faceCount; k++) {
      const i = faces[k];
      const j = faces[k ^ 1];
      faceNormal[k] = k & 1 ? x[2 * j] - x[2 * i] : x[2 * j + 1] - x[2 * i + 1];
      faceMass[2 * k] = space.depthAt((3 * x[2 * i] + x[2 * j]) / 4) / 3;
      faceMass[2 * k + 1] = space.depthAt((x[2 * i] + x[2 * j]) / 2) / 6;
    }
  }

  /** The least height of its triangles. */
  findThickness(out: Float64Array): void {
    const { position: x, count } = this.particles;
    const { cells, cellCount, role } = this;
    out.fill(Infinity, 0, count);
    for (let e = 0; e < 3 * cellCount; e += 3) {
      const a = cells[e];
      const b = cells[e + 1];
      const c = cells[e + 2];
      if (!((role[a] | role[b] | role[c]) & ON_SURFACE)) continue;
      const base = Math.sqrt(Math.max(squaredDistance(x, a, b), squaredDistance(x, b, c), squaredDistance(x, c, a)));
      const height = (2 * triangleArea(x, a, b, c)) / base;
      for (let k = e; k < e + 3; k++) out[cells[k]] = Math.min(out[cells[k]], height);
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
