// The operators of linear triangles.

import { NO_FACET } from '../../geometry/barrier.js';
import { triangleArea } from '../../geometry/space.js';
import { accumulate, filled, grown } from '../../linalg/buffers.js';
import { nextEdge } from '../../mesh/2d/mesh.js';
import { Operators } from '../operators.js';

export class TriangleOperators extends Operators {
  /** The volume of each cell. */
  volume = new Float64Array(0);
  /** ∇N of each corner of each cell, as x and y. */
  shapeGradient = new Float64Array(0);
  /** For each half-edge a → b, the slots of (a, b) and of (b, a). */
  forwardSlot = new Int32Array(0);
  backwardSlot = new Int32Array(0);
  private nextSlot = new Int32Array(0);
  /** ∫ N over a cell, for each of its corners, over twice its area. */
  private readonly share = new Float64Array(3);

  assemble(): void {
    this.findPattern();
    const { cells, cellCount } = this.mesh;
    const { position: x, space } = this.particles;
    this.gradient = filled(this.gradient, 2 * this.pattern.slots);
    this.volume = grown(this.volume, cellCount);
    this.shapeGradient = grown(this.shapeGradient, 6 * cellCount);
    const { gradient: G, shapeGradient: dN, forwardSlot, backwardSlot, share } = this;
    const { start } = this.pattern;
    for (let cell = 0; cell < cellCount; cell++) {
      const first = 3 * cell;
      const a = cells[first];
      const b = cells[first + 1];
      const c = cells[first + 2];
      const twiceArea =
        (x[2 * b] - x[2 * a]) * (x[2 * c + 1] - x[2 * a + 1]) - (x[2 * b + 1] - x[2 * a + 1]) * (x[2 * c] - x[2 * a]);
      const inverse = 1 / twiceArea;
      const sumX = x[2 * a] + x[2 * b] + x[2 * c];
      this.volume[cell] = (twiceArea / 2) * space.depthAt(sumX * (1 / 3));
      for (let k = 0; k < 3; k++) share[k] = space.depthAt((sumX + x[2 * cells[first + k]]) / 4) * (1 / 6);
      for (let k = 0; k < 3; k++) {
        const e = first + k;
        const following = k === 2 ? first : e + 1;
        const preceding = k === 0 ? first + 2 : e - 1;
        const nx = x[2 * cells[following] + 1] - x[2 * cells[preceding] + 1];
        const ny = x[2 * cells[preceding]] - x[2 * cells[following]];
        dN[2 * e] = nx * inverse;
        dN[2 * e + 1] = ny * inverse;
        // ∫ N_i ∇N_j = ∇N_j ∫ N_i, for this corner j and each of the three rows i.
        const own = 2 * start[cells[e]];
        const fromFollowing = 2 * backwardSlot[e];
        const fromPreceding = 2 * forwardSlot[preceding];
        G[own] += nx * share[k];
        G[own + 1] += ny * share[k];
        G[fromFollowing] += nx * share[following - first];
        G[fromFollowing + 1] += ny * share[following - first];
        G[fromPreceding] += nx * share[preceding - first];
        G[fromPreceding + 1] += ny * share[preceding - first];
      }
    }
  }

  laplacian(weight: Float64Array, out: Float64Array): void {
    const { cells, cellCount } = this.mesh;
    const { volume, shapeGradient: dN, forwardSlot, backwardSlot } = this;
    const { start, slots } = this.pattern;
    out.fill(0, 0, slots);
    for (let cell = 0; cell < cellCount; cell++) {
      const scale = weight[cell] * volume[cell];
      for (let e = 3 * cell + 2, next = 3 * cell; next < 3 * cell + 3; e = next++) {
        const entry = scale * (dN[2 * e] * dN[2 * next] + dN[2 * e + 1] * dN[2 * next + 1]);
        out[forwardSlot[e]] += entry;
        out[backwardSlot[e]] += entry;
        out[start[cells[e]]] -= entry;
        out[start[cells[next]]] -= entry;
      }
    }
  }

  bodyForceAndProduct(p: Float64Array, A: Float64Array, force: Float64Array, product: Float64Array): void {
    const { size, start, column } = this.pattern;
    const G = this.gradient;
    for (let i = 0; i < size; i++) {
      const own = p[i];
      let gx = 0;
      let gy = 0;
      let sum = 0;
      // The rows of G and A sum to zero, so only differences count.
      for (let s = start[i] + 1, end = start[i + 1]; s < end; s++) {
        const rise = p[column[s]] - own;
        gx += G[2 * s] * rise;
        gy += G[2 * s + 1] * rise;
        sum += A[s] * rise;
      }
      force[2 * i] = -gx;
      force[2 * i + 1] = -gy;
      product[i] = sum;
    }
  }

  subtractFlux(v: Float64Array, w: Float64Array, f: Float64Array, out: Float64Array): void {
    const { size, start, column } = this.pattern;
    const G = this.gradient;
    for (let i = 0; i < size; i++) {
      const ux = v[2 * i] - w[i] * f[2 * i];
      const uy = v[2 * i + 1] - w[i] * f[2 * i + 1];
      for (let s = start[i], end = start[i + 1]; s < end; s++) out[column[s]] -= G[2 * s] * ux + G[2 * s + 1] * uy;
    }
  }

  /** Δt ∫ N_i (det ∇v + the hoop's share) */
  secondOrderDilation(faceWall: Int32Array, u: Float64Array, v: Float64Array, dt: number, out: Float64Array): void {
    const { cells, cellCount, faces, faceCount, faceNormal: n } = this.mesh;
    const { position: x, anchored, count, space } = this.particles;
    const dN = this.shapeGradient;
    out.fill(0, 0, count);
    for (let e = 0; e < 3 * cellCount; e += 3) {
      const a = cells[e];
      const b = cells[e + 1];
      const c = cells[e + 2];
      const third =
        (dt / 6) *
        ((v[2 * b] - v[2 * a]) * (v[2 * c + 1] - v[2 * a + 1]) - (v[2 * b + 1] - v[2 * a + 1]) * (v[2 * c] - v[2 * a]));
      if (!space.axisymmetric) {
        out[a] += third;
        out[b] += third;
        out[c] += third;
        continue;
      }
      // A ring's volume is 2π (x + Δt v_x) times its area, so its stretch also multiplies the first-order change of that.
      let spread = 0;
      for (let k = e; k < e + 3; k++) spread += v[2 * cells[k]] * dN[2 * k] + v[2 * cells[k] + 1] * dN[2 * k + 1];
      const stretched = space.slope * dt * (third + (spread * triangleArea(x, a, b, c)) / 3);
      const [sumX, sumV] = [x[2 * a] + x[2 * b] + x[2 * c], v[2 * a] + v[2 * b] + v[2 * c]];
      for (let k = e; k < e + 3; k++) {
        const i = cells[k];
        out[i] += third * space.depthAt((sumX + x[2 * i]) / 4) + (stretched * (sumV + v[2 * i])) / 4;
      }
    }
    // Summed over the cells this is what the faces sweep beyond their flux, but a face sweeps nothing as it slides on a wall.
    for (let f = 0; f < faceCount; f++) {
      const a = faces[2 * f];
      const b = faces[2 * f + 1];
      if (faceWall[f] === NO_FACET && !anchored[a] && !anchored[b]) continue;
      const ax = v[2 * a] - u[4 * f];
      const ay = v[2 * a + 1] - u[4 * f + 1];
      const bx = v[2 * b] - u[4 * f + 2];
      const by = v[2 * b + 1] - u[4 * f + 3];
      const atA = ax * n[2 * f] + ay * n[2 * f + 1];
      const atB = bx * n[2 * f] + by * n[2 * f + 1];
      const hoop = (space.slope * (ax * (2 * atA + atB) + bx * (atA + 2 * atB))) / 6;
      const depth = space.depthAt((x[2 * a] + x[2 * b]) / 2 + (dt * (ax + bx)) / 3);
      // Nor does it matter that it slides to where the wall moves differently: the flux has all of the wall's motion.
      const shear = (u[4 * f + 2] - u[4 * f]) * (ay + by) - (u[4 * f + 3] - u[4 * f + 1]) * (ax + bx);
      const half = (dt / 4) * ((ax * by - ay * bx - shear) * depth + hoop);
      out[a] -= half;
      out[b] -= half;
    }
  }

  /** Each half-edge a → b gives the entry (a, b). On the boundary, where it has no twin, it gives (b, a) too. */
  private findPattern(): void {
    const { cells, cellCount, twin, faces, faceCount } = this.mesh;
    const { pattern } = this;
    const n = this.particles.count;
    pattern.size = n;
    pattern.start = filled(pattern.start, n + 1, 1);
    const { start } = pattern;
    start[0] = 0;
    for (let e = 0; e < 3 * cellCount; e++) start[cells[e] + 1]++;
    for (let f = 0; f < faceCount; f++) start[faces[2 * f + 1] + 1]++;
    accumulate(start, n);

    pattern.column = grown(pattern.column, start[n]);
    this.nextSlot = grown(this.nextSlot, n);
    this.forwardSlot = grown(this.forwardSlot, 3 * cellCount);
    this.backwardSlot = grown(this.backwardSlot, 3 * cellCount);
    const { column } = pattern;
    const { nextSlot, forwardSlot, backwardSlot } = this;
    for (let i = 0; i < n; i++) {
      column[start[i]] = i;
      nextSlot[i] = start[i] + 1;
    }
    for (let e = 0; e < 3 * cellCount; e++) {
      const a = cells[e];
      const b = cells[nextEdge(e)];
      const slot = nextSlot[a]++;
      column[slot] = b;
      forwardSlot[e] = slot;
      if (twin[e] >= 0) {
        backwardSlot[twin[e]] = slot;
      } else {
        backwardSlot[e] = nextSlot[b]++;
        column[backwardSlot[e]] = a;
      }
    }
  }
}
