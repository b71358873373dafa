import type { PlaneBarrier } from '../../geometry/2d/barrier.js';
import { NO_FACET } from '../../geometry/barrier.js';
import type { Point } from '../../geometry/points.js';
import { squaredDistance, triangleArea } from '../../geometry/space.js';
import type { Vector } from '../../geometry/vector.js';
import { WALL } from '../../thresholds.js';
import { Mesh } from '../mesh.js';

/** Side e of a triangle is a half-edge, and runs from `cells[e]` to `cells[nextEdge(e)]`. */
export function nextEdge(e: number): number {
  return e % 3 === 2 ? e - 2 : e + 1;
}

export function previousEdge(e: number): number {
  return e % 3 === 0 ? e + 2 : e - 1;
}

export class TriangleMesh extends Mesh {
  declare protected readonly barrier: PlaneBarrier;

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

  /** Each is the polygon between an edge and the corners of the wall that it passes, shared so as to keep its moment. */
  protected findLenses(): void {
    const { faces, faceWall, lenses } = this;
    const { position: x, facet, size, space } = this.particles;
    const { facets } = this.barrier;
    const { origin, next } = facets;
    for (let f = 0; f < this.faceCount; f++) {
      const a = faces[2 * f];
      const b = faces[2 * f + 1];
      const to = facet[2 * b];
      if (faceWall[f] === NO_FACET || faceWall[f] === to || facets.under(x, facet, a, b, size[a]) === NO_FACET)
        continue;
      const ex = x[2 * b] - x[2 * a];
      const ey = x[2 * b + 1] - x[2 * a + 1];
      let volume = 0;
      let moment = 0;
      for (let g = faceWall[f]; g !== to; ) {
        g = next[g];
        const cx = origin[2 * g] - x[2 * a];
        const cy = origin[2 * g + 1] - x[2 * a + 1];
        const nx = g === to ? ex : origin[2 * next[g]] - x[2 * a];
        const ny = g === to ? ey : origin[2 * next[g] + 1] - x[2 * a + 1];
        const part = ((nx * cy - ny * cx) / 2) * space.depthAt(x[2 * a] + (cx + nx) / 3);
        volume += part;
        moment += (part * ((cx + nx) * ex + (cy + ny) * ey)) / (3 * (ex * ex + ey * ey));
      }
      if (Math.abs(volume) + Math.abs(moment) < WALL.skin * this.particles.unitVolume(a)) continue;
      lenses.add(a, faceWall[f], volume - moment);
      lenses.add(b, to, moment);
    }
  }

  /** Walls that move apart leave a real void, into which the fluid flows. */
  protected closingWall(f: number): number {
    const contact = this.particles.facet;
    const { frame } = this.barrier.facets;
    let wall = NO_FACET;
    for (let k = 0; k < 4; k++) {
      const own = contact[2 * this.faces[2 * f + (k >> 1)] + (k & 1)];
      if (own === NO_FACET) continue;
      if (wall !== NO_FACET && frame[own] !== frame[wall]) return NO_FACET;
      wall = own;
    }
    return wall;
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
