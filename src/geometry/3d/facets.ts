import { WALL } from '../../thresholds.js';
import type { FacetTable } from '../barrier.js';
import { NO_FACET, SLACK, STILL } from '../barrier.js';
import type { Pose } from '../pose.js';
import { poseAll } from '../pose.js';
import { tetrahedronVolume } from '../space.js';
import type { Vector } from '../vector.js';
import { combine, copy, cross, inner, norm, normalise, read, subtract, vectors, write } from '../vector.js';
import { JUTTING, type Lining } from './lining.js';
import { areaOf, nextCorner, pointOn, wayBetween, weighCorners } from './triangle.js';

const ALIKE = Math.cos(WALL.hollowCorner);

const [edge, way, n, at, weights] = vectors(5);

/** Where the facets are at one time. */
export class TriangleFacets implements FacetTable {
  readonly count: number;
  readonly points: Float64Array;
  readonly normal: Float64Array;
  readonly body: Int32Array;
  readonly frame: Int32Array;
  readonly deforms: Uint8Array;
  readonly tolerance: number;
  /** Of the shells that do not deform. */
  private readonly volumes = new Map<number, number>();

  constructor(
    readonly lining: Lining,
    spacing: number,
  ) {
    ({ body: this.body, frame: this.frame, deforms: this.deforms } = lining);
    this.count = lining.body.length;
    this.tolerance = WALL.roundOff * spacing;
    this.points = lining.drawn.slice();
    this.normal = new Float64Array(3 * this.count);
    this.findNormals(0, this.count);
  }

  place(body: number, pose: Pose): void {
    const { firstCorner, firstFacet, drawn } = this.lining;
    const [from, to] = [3 * firstCorner[body], 3 * firstCorner[body + 1]];
    poseAll(pose, drawn.subarray(from, to), this.points.subarray(from, to), 3);
    this.findNormals(firstFacet[body], firstFacet[body + 1]);
  }

  reshape(body: number, nodes: Float64Array): void {
    const { firstFacet } = this.lining;
    this.lining.clothe(body, nodes, this.points);
    this.findNormals(firstFacet[body], firstFacet[body + 1]);
  }

  /** The solid that a shell holds. It is negative if the shell faces inwards. */
  volumeOfShell(shell: number): number {
    const { triangles, firstFacet, shell: shells, drawn } = this.lining;
    let volume = this.volumes.get(shell);
    if (volume !== undefined) return volume;
    const x = this.deforms[shell] ? this.points : drawn;
    volume = 0;
    for (let f = shell, k = 3 * shell; f < firstFacet[this.body[shell] + 1]; f++, k += 3)
      if (shells[f] === shell)
        volume += tetrahedronVolume(x, triangles[3 * shell], triangles[k], triangles[k + 1], triangles[k + 2]);
    if (!this.deforms[shell]) this.volumes.set(shell, volume);
    return volume;
  }

  /** The facet across an edge. */
  beyond(e: number): number {
    return (this.lining.twin[e] / 3) | 0;
  }

  gap(f: number, point: Vector): number {
    const { points: x, normal } = this;
    const a = 3 * this.lining.triangles[3 * f];
    return (
      (point[0] - x[a]) * normal[3 * f] +
      (point[1] - x[a + 1]) * normal[3 * f + 1] +
      (point[2] - x[a + 2]) * normal[3 * f + 2]
    );
  }

  /** The cosine of the angle between two normals. */
  alignment(f: number, g: number): number {
    const { normal } = this;
    return (
      normal[3 * f] * normal[3 * g] + normal[3 * f + 1] * normal[3 * g + 1] + normal[3 * f + 2] * normal[3 * g + 2]
    );
  }

  /** Whether a particle could pass from one to the other without meeting a corner, if they are near. */
  areAlike(f: number, g: number): boolean {
    return f === g || this.alignment(f, g) > ALIKE;
  }

  /** Whether they are joined by smooth edges, and turned less than a right angle from each other. */
  areOnePatch(f: number, g: number): boolean {
    return this.lining.patch[f] === this.lining.patch[g] && this.alignment(f, g) > 0;
  }

  /** Whether facet f looks the other way from facet g of the same body, and lies behind it. */
  isBackOf(f: number, g: number): boolean {
    if (this.body[f] !== this.body[g] || this.alignment(f, g) > -ALIKE) return false;
    return this.gap(g, pointOn(at, this.points, this.lining.triangles, f, weights.fill(1 / 3))) < 0;
  }

  /** The unit vector along an edge. */
  along(e: number, out: Vector): Vector {
    const { triangles } = this.lining;
    return normalise(wayBetween(out, this.points, triangles[e], triangles[nextCorner(e)]));
  }

  /** The unit vector across an edge, out of its facet. */
  outward(e: number, out: Vector): Vector {
    return cross(out, this.along(e, out), read(n, this.normal, (e / 3) | 0, 3));
  }

  /** How far a point is beyond an edge, in the plane of its facet. */
  past(e: number, point: Vector): number {
    return inner(this.outward(e, edge), subtract(way, point, read(way, this.points, this.lining.triangles[e], 3)));
  }

  distanceToEdge(e: number, point: Vector): number {
    const { triangles } = this.lining;
    wayBetween(edge, this.points, triangles[e], triangles[nextCorner(e)]);
    subtract(way, point, read(way, this.points, triangles[e], 3));
    return norm(combine(way, way, -Math.max(0, Math.min(1, inner(way, edge) / inner(edge, edge))), edge));
  }

  /** out = where a point is among `to`, if it keeps its place beside facet f. */
  transfer(f: number, point: Vector, to: TriangleFacets, out: Vector): Vector {
    if (this.frame[f] === STILL) return copy(out, point);
    const { triangles } = this.lining;
    const gap = this.gap(f, point);
    pointOn(out, to.points, triangles, f, weighCorners(weights, this.points, triangles, f, point));
    return combine(out, out, gap, read(n, to.normal, f, 3));
  }

  /** How much of a path lies before it enters facet f from the front, with the facet `extra` larger. Infinite if it never does. */
  entry(f: number, from: Vector, to: Vector, extra = 0): number {
    const { tolerance } = this;
    const slack = SLACK * tolerance;
    const after = this.gap(f, to);
    if (after >= -tolerance) return Infinity;
    const before = this.gap(f, from);
    if (before < -slack || before <= after) return Infinity;
    // Where it sinks past the tolerance. For a grazing path that can be far from where it meets the plane.
    combine(at, from, Math.max(0, (before + tolerance) / (before - after)), subtract(at, to, from));
    for (let e = 3 * f; e < 3 * f + 3; e++) {
      const past = this.past(e, at);
      if (past > slack + extra) return Infinity;
      // To enter at a jutting edge, it must end behind both facets.
      if (past > -slack && this.lining.kind[e] === JUTTING && this.gap(this.beyond(e), to) >= -tolerance)
        return Infinity;
    }
    return before > 0 ? before / (before - after) : 0;
  }

  private findNormals(from: number, to: number): void {
    for (let f = from; f < to; f++)
      write(normalise(areaOf(n, this.points, this.lining.triangles, f)), this.normal, f, 3);
  }
}

/** Of the facets that particle i has in `contact`, the one that is most like facet f, if any is like it. */
export function facetLike(facets: TriangleFacets, contact: Int32Array, i: number, f: number): number {
  let best = NO_FACET;
  for (let k = 3 * i; k < 3 * i + 3 && contact[k] !== NO_FACET; k++) {
    const own = contact[k];
    if (facets.areAlike(own, f) && (best === NO_FACET || facets.alignment(own, f) > facets.alignment(best, f)))
      best = own;
  }
  return best;
}
