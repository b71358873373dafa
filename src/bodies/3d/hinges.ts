// The bending of a surface of triangles. Each edge is a hinge, and each triangle takes its curvature from the
// angles θ by which its three have turned, as in the rotation-free triangle of Oñate and Zárate:
//
//   κ = Σ w θ (l / A) t tᵀ,      energy = A D ((1 − ν) κ : κ + ν (tr κ)²) / 2,      D = E h³ / 12 (1 − ν²).
//
// l is the length of an edge, t lies across it, and w is the triangle's share of its angle. A free edge takes
// the angle that leaves it no moment. The stresses are the moments ∂energy/∂θ, three for each triangle.

import { turnOver } from '../../geometry/3d/lining.js';
import { twinsOf } from '../../geometry/3d/surface.js';
import { areaOf, nextCorner, previousCorner, wayBetween } from '../../geometry/3d/triangle.js';
import { addTo, inner, norm, read, vector, vectors } from '../../geometry/vector.js';
import type { Structure } from '../elastic/structure.js';

const [edge, arm, normal] = vectors(3);

export class Hinges {
  /** Six nodes for each triangle: its corners, and then the one across each edge, or at a free edge its own. */
  readonly patches: number[][];
  private readonly twin: Int32Array;
  private readonly restAngle: Float64Array;
  /** For each triangle, the 3 × 3 matrix that turns its angles into its moments. */
  private readonly stiffness: Float64Array;
  /** For each edge, the moment for a unit of its length that a unit of its stress stands for. */
  private readonly lineMoment: Float64Array;
  private readonly angle: Float64Array;
  /** The result of `differentiate`: for each of a triangle's edges, ∂θ/∂x at each node of its patch. */
  private readonly slopes = new Float64Array(54);
  private readonly weighted = new Float64Array(54);

  constructor(
    { nodes, held, young, poisson }: Structure,
    thickness: number,
    private readonly triangles: Int32Array,
  ) {
    const twin = twinsOf(triangles);
    const D = (young * thickness ** 3) / (12 * (1 - poisson ** 2));
    const all = Array.from({ length: triangles.length / 3 }, (_, t) => t);
    const edgesOf = (t: number): number[] => [3 * t, 3 * t + 1, 3 * t + 2];
    const area = all.map((t) => norm(areaOf(normal, nodes, triangles, t)));
    // A triangle that is wholly clamped leaves all of the angle to its neighbour.
    const yielding = all.map((t) => (edgesOf(t).every((e) => held[triangles[e]]) ? 0 : area[t]));
    const shareOf = (e: number): number => {
      const own = yielding[(e / 3) | 0];
      return twin[e] < 0 || own === 0 ? Number(own > 0) : own / (own + yielding[(twin[e] / 3) | 0]);
    };
    const along = (e: number): Float64Array => wayBetween(vector(), nodes, triangles[e], triangles[nextCorner(e)]);
    this.twin = twin;
    this.patches = all.map((t) => [
      ...edgesOf(t).map((e) => triangles[e]),
      ...edgesOf(t).map((e) => triangles[previousCorner(twin[e] < 0 ? e : twin[e])]),
    ]);
    this.restAngle = Float64Array.from(twin, (other, e) => (other < 0 ? 0 : turnOver(nodes, triangles, e, other)));
    this.angle = new Float64Array(twin.length);
    this.lineMoment = Float64Array.from(twin, (_, e) => (shareOf(e) > 0 ? 1 / (shareOf(e) * norm(along(e))) : 0));
    this.stiffness = Float64Array.from(
      all.flatMap((t) => {
        const sides = edgesOf(t).map((e) => ({ way: along(e), length: norm(along(e)), share: shareOf(e) }));
        const full = sides.map((a) =>
          sides.map((b) => {
            const cosine = inner(a.way, b.way) / (a.length * b.length);
            return (D / area[t]) * a.share * a.length * b.share * b.length * ((1 - poisson) * cosine ** 2 + poisson);
          }),
        );
        return [0, 1, 2]
          .filter((k) => twin[3 * t + k] < 0 && yielding[t] > 0)
          .reduce(released, full)
          .flat();
      }),
    );
  }

  /** Writes the moments from `out[first]` on, and returns their energy. */
  stress(x: Float64Array, out: Float64Array, first: number): number {
    const { twin, angle, stiffness } = this;
    for (let e = 0; e < twin.length; e++) {
      if (twin[e] < e) continue;
      const change = turnOver(x, this.triangles, e, twin[e]) - this.restAngle[e];
      angle[e] = angle[twin[e]] = change - 2 * Math.PI * Math.round(change / (2 * Math.PI));
    }
    let energy = 0;
    for (let e = 0; e < twin.length; e++) {
      const own = e - (e % 3);
      out[first + e] =
        stiffness[3 * e] * angle[own] + stiffness[3 * e + 1] * angle[own + 1] + stiffness[3 * e + 2] * angle[own + 2];
      energy += (out[first + e] * angle[e]) / 2;
    }
    return energy;
  }

  subtractForce(x: Float64Array, stress: Float64Array, first: number, out: Float64Array): void {
    for (let t = 0; t < this.patches.length; t++) {
      this.differentiate(x, t);
      for (let k = 0; k < 18; k++)
        addTo(read(arm, this.slopes, k, 3), -stress[first + 3 * t + ((k / 6) | 0)], out, this.patches[t][k % 6], 3);
    }
  }

  /** `slots` has the 36 of each patch. */
  addStiffness(x: Float64Array, slots: Int32Array, blocks: Float64Array): void {
    const { slopes: s, weighted: w, stiffness: K } = this;
    for (let t = 0; t < this.patches.length; t++) {
      this.differentiate(x, t);
      for (let hinge = 0, row = 9 * t; hinge < 3; hinge++, row += 3)
        for (let k = 0; k < 18; k++)
          w[18 * hinge + k] = K[row] * s[k] + K[row + 1] * s[k + 18] + K[row + 2] * s[k + 36];
      for (let a = 0; a < 6; a++) {
        for (let b = 0; b < 6; b++) {
          let k = 9 * slots[36 * t + 6 * a + b];
          for (let i = 3 * a; i < 3 * a + 3; i++)
            for (let j = 3 * b; j < 3 * b + 3; j++)
              blocks[k++] += s[i] * w[j] + s[i + 18] * w[j + 18] + s[i + 36] * w[j + 36];
        }
      }
    }
  }

  /** The moment about edge e for a unit of its length. */
  momentAbout(e: number, stress: Float64Array, first: number): number {
    return this.lineMoment[e] * stress[first + e];
  }

  /** Lifting the far corner of either triangle turns the hinge by the lift over that corner's distance from it. */
  private differentiate(x: Float64Array, t: number): void {
    const { triangles, twin, slopes } = this;
    slopes.fill(0);
    for (let hinge = 0, e = 3 * t; hinge < 3; hinge++, e++) {
      if (twin[e] < 0) continue;
      const length = norm(wayBetween(edge, x, triangles[e], triangles[nextCorner(e)]));
      for (let side = 0; side < 2; side++) {
        const far = side === 0 ? (hinge + 2) % 3 : hinge + 3;
        areaOf(normal, x, triangles, side === 0 ? t : (twin[e] / 3) | 0);
        const perLift = length / (2 * inner(normal, normal));
        const foot = inner(wayBetween(arm, x, triangles[e], this.patches[t][far]), edge) / length ** 2;
        addTo(normal, perLift, slopes, 6 * hinge + far, 3);
        addTo(normal, (foot - 1) * perLift, slopes, 6 * hinge + hinge, 3);
        addTo(normal, -foot * perLift, slopes, 6 * hinge + ((hinge + 1) % 3), 3);
      }
    }
  }
}

/** The stiffness that is left when hinge k turns freely. */
function released(K: number[][], k: number): number[][] {
  return K.map((row, i) => row.map((entry, j) => (i === k || j === k ? 0 : entry - (row[k] * K[k][j]) / K[k][k])));
}
