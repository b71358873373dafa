// Thins a surface out by Garland and Heckbert's method: a corner falls into a neighbour while that stays near the planes of all
// the triangles that it stands for. Flat faces stay flat, and creases sharp. What a curved face loses by its
// chords is then given back.

import { countsOf, firstOfEachEdge } from '../../../geometry/3d/repeats.js';
import type { Surface } from '../../../geometry/3d/surface.js';
import { coordinatesOf, partOf, twinsOf } from '../../../geometry/3d/surface.js';
import { areaOf, nextCorner, previousCorner, wayBetween } from '../../../geometry/3d/triangle.js';
import { squaredDistance } from '../../../geometry/space.js';
import type { Vector } from '../../../geometry/vector.js';
import { addTo, cross, inner, norm, normalise, read, vectors } from '../../../geometry/vector.js';
import { WALL } from '../../../thresholds.js';
import { repaid } from './repaying.js';

/** The tolerance is reached by these shares of it, so that the least harmful go first. */
const PASSES = [0.01, 0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.85, 1, 1, 1, 1];
/** No triangle turns by more than this cosine in one fall, or gets a height under this share of its longest side. */
const KEPT = { facing: Math.cos(0.25), height: 0.02 };
/** A corner with more triangles than this stays, and takes no other in. */
const MOST_ROUND = 24;
/** Triangles that meet more sharply than this cosine make a crease. */
const CREASE = Math.cos(WALL.juttingCorner);
/** No triangle leans further than this cosine from the normal at a smooth corner, so no new crease is made. */
const SMOOTH = Math.cos(0.45 * WALL.juttingCorner);
const GONE = -1;

const [before, after, arm] = vectors(3);

/**
 * `tolerance` is the root mean square of the distance between the two. It is taken over an area of at most `patch`, so that a
 * small feature is not lost in a large face. Rims, crowded edges and edges between triangles that disagree stay as they are.
 */
export function simplified(surface: Surface, tolerance: number, patch: number): Surface {
  const mesh = new Thinning(surface);
  for (const share of PASSES) mesh.pass((share * tolerance) ** 2, patch);
  return mesh.result(tolerance);
}

class Thinning {
  /** About its first point, since the squares of map coordinates would swamp the tolerance. */
  private readonly x: Float64Array;
  private readonly triangles: Int32Array;
  private readonly twin: Int32Array;
  /** For each corner: an edge that leaves it, whether it must stay, and the ten terms of its squared distance and their area. */
  private readonly leaving: Int32Array;
  private readonly stays: Uint8Array;
  private readonly quadrics: Float64Array;
  /** A corner on a crease falls only along it. */
  private readonly creased: Uint8Array;
  private readonly normals: Float64Array;
  /** The volume that has been cut off in front of each triangle. */
  private readonly owed: Float64Array;
  private readonly own = new Int32Array(MOST_ROUND);
  private readonly others = new Int32Array(MOST_ROUND);
  private readonly costs = new Float64Array(MOST_ROUND);

  constructor(private readonly given: Surface) {
    const [count, origin] = [given.outline.length, given.outline[0]];
    this.x = coordinatesOf(given).map((value, k) => value - origin[k % 3]);
    const triangles = given.triangles.slice();
    this.triangles = triangles;
    this.twin = twinsOf(triangles);
    this.leaving = new Int32Array(count).fill(GONE);
    this.stays = new Uint8Array(count);
    this.creased = new Uint8Array(count);
    this.normals = new Float64Array(3 * count);
    this.quadrics = new Float64Array(11 * count);
    this.owed = new Float64Array(triangles.length / 3);
    const sharing = countsOf(firstOfEachEdge(triangles));
    const uses = new Int32Array(count);
    for (let e = 0; e < triangles.length; e++) {
      this.leaving[triangles[e]] = e;
      uses[triangles[e]]++;
      if (sharing[e] !== 2 || triangles[this.twin[e]] === triangles[e])
        this.stays[triangles[e]] = this.stays[triangles[nextCorner(e)]] = 1;
      else if (this.twin[e] > e && this.isCrease(e))
        this.creased[triangles[e]] = this.creased[triangles[nextCorner(e)]] = 1;
    }
    for (let i = 0; i < count; i++)
      if (!uses[i] || (!this.stays[i] && this.round(i, this.own) !== uses[i])) this.stays[i] = 1;
    for (let t = 0; t < this.owed.length; t++) this.addPlane(t);
  }

  pass(squaredTolerance: number, patch: number): void {
    const { triangles, own, costs, quadrics, leaving, stays } = this;
    // One that has just taken another in waits a pass, which keeps the triangles even.
    const waits = new Uint8Array(stays.length);
    for (let i = 0; i < stays.length; i++) {
      if (stays[i] || waits[i] || leaving[i] === GONE) continue;
      const count = this.round(i, own);
      const allowed = squaredTolerance * Math.min(patch, quadrics[11 * i + 10]);
      for (let k = 0; k < count; k++) {
        const j = triangles[nextCorner(own[k])];
        const harm = stays[j] || waits[j] ? Infinity : this.harm(i, j);
        costs[k] = harm <= allowed ? squaredDistance(this.x, i, j, 3) : Infinity;
      }
      for (let tries = 0; tries < count; tries++) {
        let best = 0;
        for (let k = 1; k < count; k++) if (costs[k] < costs[best]) best = k;
        if (costs[best] === Infinity) break;
        costs[best] = Infinity;
        if (!this.mayFall(best, count)) continue;
        waits[triangles[nextCorner(own[best])]] = 1;
        this.fall(best, count);
        break;
      }
    }
  }

  result(tolerance: number): Surface {
    const { triangles, owed, stays, given } = this;
    const kept = [...owed.keys()].filter((t) => triangles[3 * t] !== GONE);
    const thinned = partOf({ outline: given.outline, triangles }, kept);
    const pinned = new Uint8Array(thinned.outline.length);
    thinned.triangles.forEach((corner, k) => {
      pinned[corner] = stays[triangles[3 * kept[(k / 3) | 0] + (k % 3)]];
    });
    return repaid(
      thinned,
      kept.map((t) => owed[t]),
      pinned,
      tolerance,
    );
  }

  private addPlane(t: number): void {
    const { x, triangles, quadrics: q } = this;
    const area = norm(areaOf(before, x, triangles, t)) / 3;
    normalise(before);
    const plane = [before[0], before[1], before[2], -inner(before, read(arm, x, triangles[3 * t], 3))];
    for (let e = 3 * t; e < 3 * t + 3; e++) {
      let k = 11 * triangles[e];
      for (let a = 0; a < 4; a++) for (let b = a; b < 4; b++) q[k++] += (a === b ? 1 : 2) * area * plane[a] * plane[b];
      q[k] += area;
      addTo(before, area, this.normals, triangles[e], 3);
    }
  }

  /** The squared distances of corner j from the planes of corner i, times their areas. */
  private harm(i: number, j: number): number {
    const { quadrics: q, x: points } = this;
    const k = 11 * i;
    const x = points[3 * j];
    const y = points[3 * j + 1];
    const z = points[3 * j + 2];
    const ofX = q[k] * x + q[k + 1] * y + q[k + 2] * z + q[k + 3];
    return x * ofX + y * (q[k + 4] * y + q[k + 5] * z + q[k + 6]) + z * (q[k + 7] * z + q[k + 8]) + q[k + 9];
  }

  /** Lists the edges that leave a corner, anticlockwise, and returns their number, or 0 if they are too many. */
  private round(i: number, edges: Int32Array): number {
    for (let count = 0, e = this.leaving[i]; count < MOST_ROUND; ) {
      edges[count++] = e;
      e = this.twin[previousCorner(e)];
      if (e === this.leaving[i]) return count;
    }
    return 0;
  }

  /** Along edge k of those in `own`. */
  private mayFall(k: number, count: number): boolean {
    const { x, triangles, own, others } = this;
    const j = triangles[nextCorner(own[k])];
    if (this.creased[triangles[own[k]]] && !this.isCrease(own[k])) return false;
    const around = this.round(j, others);
    if (around === 0 || around + count < 7 || around + count - 4 > MOST_ROUND) return false;
    for (let step = 1; step < count - 1; step++) {
      const e = own[(k + step) % count];
      const a = triangles[nextCorner(e)];
      const b = triangles[previousCorner(e)];
      // A neighbour that the two share, but for those beside their edge, would pinch the surface.
      if (step > 1) for (let m = 0; m < around; m++) if (triangles[nextCorner(others[m])] === a) return false;
      const had = 2 * norm(areaOf(before, x, triangles, (e / 3) | 0));
      const has = norm(cross(after, wayBetween(after, x, j, a), wayBetween(arm, x, j, b)));
      if (!(2 * inner(before, after) > KEPT.facing * had * has)) return false;
      if (!this.isSmoothAt(j, after) || !this.isSmoothAt(a, after) || !this.isSmoothAt(b, after)) return false;
      const slimness = has / this.longest(j, a, b);
      if (slimness < KEPT.height && slimness < had / this.longest(triangles[e], a, b) / 2) return false;
    }
    return true;
  }

  private isSmoothAt(corner: number, normal: Vector): boolean {
    return (
      this.creased[corner] === 1 ||
      inner(read(arm, this.normals, corner, 3), normal) > SMOOTH * norm(arm) * norm(normal)
    );
  }

  private isCrease(e: number): boolean {
    areaOf(before, this.x, this.triangles, (e / 3) | 0);
    areaOf(after, this.x, this.triangles, (this.twin[e] / 3) | 0);
    return inner(before, after) < CREASE * norm(before) * norm(after);
  }

  private longest(a: number, b: number, c: number): number {
    const { x } = this;
    return Math.max(squaredDistance(x, a, b, 3), squaredDistance(x, b, c, 3), squaredDistance(x, c, a, 3));
  }

  private fall(k: number, count: number): void {
    const { x, triangles, twin, own, owed, leaving, quadrics } = this;
    const i = triangles[own[k]];
    const j = triangles[nextCorner(own[k])];
    for (let step = 1; step < count - 1; step++) {
      const e = own[(k + step) % count];
      owed[(e / 3) | 0] -= inner(areaOf(before, x, triangles, (e / 3) | 0), wayBetween(arm, x, i, j)) / 3;
      triangles[e] = j;
    }
    leaving[j] = own[(k + 1) % count];
    leaving[i] = GONE;
    for (let m = 0; m < 11; m++) quadrics[11 * j + m] += quadrics[11 * i + m];
    const back = twin[own[k]];
    this.close(own[k]);
    this.close(back);
  }

  /** Takes out the triangle of an edge that has shrunk to nothing. The neighbour that is more like it takes its debt. */
  private close(e: number): void {
    const { x, triangles, twin, owed, leaving } = this;
    const first = twin[nextCorner(e)];
    const second = twin[previousCorner(e)];
    twin[first] = second;
    twin[second] = first;
    leaving[triangles[first]] = first;
    const t = (e / 3) | 0;
    areaOf(before, x, triangles, t);
    const likeness = (other: number): number => inner(before, normalise(areaOf(after, x, triangles, (other / 3) | 0)));
    owed[((likeness(first) > likeness(second) ? first : second) / 3) | 0] += owed[t];
    triangles.fill(GONE, 3 * t, 3 * t + 3);
  }
}
