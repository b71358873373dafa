// The operators of linear tetrahedra. A sliver leaves V and G bounded, and would only spoil the Laplacian, whose entries
// go as 1/V. So it counts there with a weight w < 1, and with the same in the projection of the pressure's gradient, so
// that the stabilisation still vanishes for a linear pressure. It keeps its volume, and sets no limit on the step.

import { wayBetween } from '../../geometry/3d/triangle.js';
import { NO_FACET } from '../../geometry/barrier.js';
import { addTo, combine, cross, inner, read, subtract, vectors, write } from '../../geometry/vector.js';
import { filled, grown } from '../../linalg/buffers.js';
import type { TetrahedronMesh } from '../../mesh/3d/mesh.js';
import { ON_SURFACE } from '../../mesh/mesh.js';
import type { Particles } from '../../mesh/particles.js';
import { SPATIAL } from '../../thresholds.js';
import { Operators } from '../operators.js';
import { measureCell } from './tetrahedron.js';

const g = new Float64Array(12);
const [mean, first, second, third, area, sum] = vectors(6);

export class TetrahedronOperators extends Operators {
  /** For each cell, w / V. */
  stiffness = new Float64Array(0);
  private weightedVolume = new Float64Array(0);
  /** The particles of each sliver, and (1 − w) V ∇N / 4 for each of those. */
  private sliverCount = 0;
  private slivers = new Int32Array(0);
  private excess = new Float64Array(0);
  /** The velocity of each corner of a face, as its wall sees it. */
  private readonly sliding = new Float64Array(9);

  constructor(
    particles: Particles,
    protected override readonly mesh: TetrahedronMesh,
  ) {
    super(particles, mesh, mesh.pattern);
  }

  override get projectedVolume(): Float64Array {
    return this.weightedVolume;
  }

  assemble(): void {
    const { cells, cellCount, offsets, volume: lumped } = this.mesh;
    const { position: x, count } = this.particles;
    const { start, slots } = this.pattern;
    this.gradient = filled(this.gradient, 3 * slots);
    this.stiffness = grown(this.stiffness, cellCount);
    this.weightedVolume = grown(this.weightedVolume, count);
    this.weightedVolume.set(lumped.subarray(0, count));
    this.sliverCount = 0;
    const { gradient: G, stiffness } = this;
    for (let cell = 0, k = 0; cell < cellCount; cell++, k += 4) {
      const V = measureCell(x, cells, k, g);
      const full =
        SPATIAL.sliver * Math.min(lumped[cells[k]], lumped[cells[k + 1]], lumped[cells[k + 2]], lumped[cells[k + 3]]);
      stiffness[cell] = 1 / Math.max(Math.abs(V), full);
      if (V < full) this.addSliver(k, V, V * stiffness[cell]);
      for (let a = 0, at = 3 * k; a < 4; a++) {
        const row = start[cells[k + a]];
        for (let b = 0; b < 4; b++) {
          const slot = 3 * (a === b ? row : row + offsets[at++]);
          G[slot] += g[3 * b] / 4;
          G[slot + 1] += g[3 * b + 1] / 4;
          G[slot + 2] += g[3 * b + 2] / 4;
        }
      }
    }
  }

  laplacian(weight: Float64Array, out: Float64Array): void {
    const { cells, cellCount, offsets } = this.mesh;
    const x = this.particles.position;
    const { start, slots, size } = this.pattern;
    out.fill(0, 0, slots);
    for (let cell = 0, k = 0; cell < cellCount; cell++, k += 4) {
      measureCell(x, cells, k, g);
      const scale = weight[cell] * this.stiffness[cell];
      for (let a = 0; a < 3; a++) {
        for (let b = a + 1; b < 4; b++) {
          const entry = scale * (g[3 * a] * g[3 * b] + g[3 * a + 1] * g[3 * b + 1] + g[3 * a + 2] * g[3 * b + 2]);
          out[start[cells[k + a]] + offsets[3 * (k + a) + b - 1]] += entry;
          out[start[cells[k + b]] + offsets[3 * (k + b) + a]] += entry;
        }
      }
    }
    for (let i = 0; i < size; i++) {
      let diagonal = 0;
      for (let s = start[i] + 1; s < start[i + 1]; s++) diagonal -= out[s];
      out[start[i]] = diagonal;
    }
  }

  bodyForceAndProduct(p: Float64Array, A: Float64Array, force: Float64Array, product: Float64Array): void {
    const { size, start, column } = this.pattern;
    const G = this.gradient;
    for (let i = 0; i < size; i++) {
      const own = p[i];
      let gx = 0;
      let gy = 0;
      let gz = 0;
      let total = 0;
      // The rows of G and A sum to zero, so only differences count.
      for (let s = start[i] + 1, end = start[i + 1]; s < end; s++) {
        const rise = p[column[s]] - own;
        gx += G[3 * s] * rise;
        gy += G[3 * s + 1] * rise;
        gz += G[3 * s + 2] * rise;
        total += A[s] * rise;
      }
      force[3 * i] = -gx;
      force[3 * i + 1] = -gy;
      force[3 * i + 2] = -gz;
      product[i] = total;
    }
  }

  override project(p: Float64Array, force: Float64Array): void {
    const { slivers, excess } = this;
    for (let k = 0; k < 4 * this.sliverCount; k += 4) {
      sum[0] = sum[1] = sum[2] = 0;
      for (let c = k + 1; c < k + 4; c++) combine(sum, sum, p[slivers[c]] - p[slivers[k]], read(area, excess, c, 3));
      for (let c = k; c < k + 4; c++) addTo(sum, 1, force, slivers[c], 3);
    }
  }

  subtractFlux(v: Float64Array, w: Float64Array, f: Float64Array, out: Float64Array): void {
    const { size, start, column } = this.pattern;
    const { gradient: G, slivers, excess } = this;
    for (let i = 0; i < size; i++) {
      const ux = v[3 * i] - w[i] * f[3 * i];
      const uy = v[3 * i + 1] - w[i] * f[3 * i + 1];
      const uz = v[3 * i + 2] - w[i] * f[3 * i + 2];
      for (let s = start[i], end = start[i + 1]; s < end; s++)
        out[column[s]] -= G[3 * s] * ux + G[3 * s + 1] * uy + G[3 * s + 2] * uz;
    }
    for (let k = 0; k < 4 * this.sliverCount; k += 4) {
      sum[0] = sum[1] = sum[2] = 0;
      for (let c = k; c < k + 4; c++) combine(sum, sum, w[slivers[c]], read(area, f, slivers[c], 3));
      for (let c = k; c < k + 4; c++) out[slivers[c]] -= inner(sum, read(area, excess, c, 3));
    }
  }

  /** A sliver may lie in the surface of deep fluid. In a sheet, one of its particles has no neighbour that is not on the surface. */
  override spansSheet(cell: number): boolean {
    const { cells, role, pattern } = this.mesh;
    for (let k = 4 * cell; k < 4 * cell + 4; k++) {
      let s = pattern.start[cells[k]] + 1;
      const end = pattern.start[cells[k] + 1];
      while (s < end && role[pattern.column[s]] & ON_SURFACE) s++;
      if (s === end) return true;
    }
    return false;
  }

  secondOrderDilation(faceWall: Int32Array, u: Float64Array, v: Float64Array, dt: number, out: Float64Array): void {
    const { cells, cellCount, faces, faceCount } = this.mesh;
    const { position: x, anchored, count } = this.particles;
    out.fill(0, 0, count);
    for (let k = 0; k < 4 * cellCount; k += 4) {
      const quarter =
        (dt / 24) * beyondLinear(x, v, 3 * cells[k], 3 * cells[k + 1], 3 * cells[k + 2], 3 * cells[k + 3], dt);
      out[cells[k]] += quarter;
      out[cells[k + 1]] += quarter;
      out[cells[k + 2]] += quarter;
      out[cells[k + 3]] += quarter;
    }
    // Summed over the cells this is what the faces sweep beyond their flux, but a face sweeps nothing as it slides on a wall.
    for (let f = 0; f < faceCount; f++) {
      if (
        faceWall[f] === NO_FACET &&
        !(anchored[faces[3 * f]] | anchored[faces[3 * f + 1]] | anchored[faces[3 * f + 2]])
      )
        continue;
      const share = this.sweptBeyondFlux(f, u, v, dt) / 3;
      for (let k = 3 * f; k < 3 * f + 3; k++) out[faces[k]] -= share;
    }
  }

  /** With r = v − u, and A(t) = A₀ + t A₁ + t² A₂ the face's area as it moves: r̄ · [Δt (A₁(r) + 2 A₁(u)) / 2 + Δt² A₂(r) / 3]. */
  private sweptBeyondFlux(f: number, u: Float64Array, v: Float64Array, dt: number): number {
    const { faces } = this.mesh;
    const { position: x } = this.particles;
    const r = this.sliding;
    mean[0] = mean[1] = mean[2] = 0;
    for (let k = 0; k < 3; k++) {
      write(subtract(first, read(first, v, faces[3 * f + k], 3), read(second, u, 3 * f + k, 3)), r, k, 3);
      combine(mean, mean, 1 / 3, first);
    }
    let swept = (dt * dt * inner(mean, cross(area, wayBetween(first, r, 0, 1), wayBetween(second, r, 0, 2)))) / 6;
    combine(first, first, 2, wayBetween(third, u, 3 * f, 3 * f + 1));
    combine(second, second, 2, wayBetween(third, u, 3 * f, 3 * f + 2));
    swept += (dt / 4) * inner(mean, cross(area, first, wayBetween(third, x, faces[3 * f], faces[3 * f + 2])));
    return swept + (dt / 4) * inner(mean, cross(area, wayBetween(third, x, faces[3 * f], faces[3 * f + 1]), second));
  }

  /** The cell that begins at corner k has just been measured. */
  private addSliver(k: number, V: number, w: number): void {
    const { cells } = this.mesh;
    const at = 4 * this.sliverCount++;
    this.slivers = grown(this.slivers, at + 4);
    this.excess = grown(this.excess, 3 * (at + 4));
    for (let c = 0; c < 12; c++) this.excess[3 * at + c] = ((1 - w) * g[c]) / 4;
    for (let c = 0; c < 4; c++) {
      this.slivers[at + c] = cells[k + c];
      this.weightedVolume[cells[k + c]] -= ((1 - w) * V) / 4;
    }
  }
}

/** Six times the terms of a cell's volume after a move that go as Δt² and Δt³, over Δt². */
function beyondLinear(
  x: Float64Array,
  v: Float64Array,
  a: number,
  b: number,
  c: number,
  d: number,
  dt: number,
): number {
  const bx = v[b] - v[a];
  const by = v[b + 1] - v[a + 1];
  const bz = v[b + 2] - v[a + 2];
  const cx = v[c] - v[a];
  const cy = v[c + 1] - v[a + 1];
  const cz = v[c + 2] - v[a + 2];
  const dx = v[d] - v[a];
  const dy = v[d + 1] - v[a + 1];
  const dz = v[d + 2] - v[a + 2];
  return (
    (x[b] - x[a] + dt * bx) * (cy * dz - cz * dy) +
    (x[b + 1] - x[a + 1] + dt * by) * (cz * dx - cx * dz) +
    (x[b + 2] - x[a + 2] + dt * bz) * (cx * dy - cy * dx) +
    (x[c] - x[a]) * (dy * bz - dz * by) +
    (x[c + 1] - x[a + 1]) * (dz * bx - dx * bz) +
    (x[c + 2] - x[a + 2]) * (dx * by - dy * bx) +
    (x[d] - x[a]) * (by * cz - bz * cy) +
    (x[d + 1] - x[a + 1]) * (bz * cx - bx * cz) +
    (x[d + 2] - x[a + 2]) * (bx * cy - by * cx)
  );
}
