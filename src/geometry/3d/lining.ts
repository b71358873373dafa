// The triangles of all walls. Each stops what comes from where its normal points. A wall of no thickness has two sets.

import { WALL } from '../../thresholds.js';
import { addTo, cross, inner, normalise, read, vectors, write } from '../vector.js';
import { flipped, twinsOf } from './surface.js';
import { areaOf, nextCorner, wayBetween } from './triangle.js';

/** One body, as drawn. */
export interface SolidWall {
  readonly points: Float64Array;
  readonly triangles: Int32Array;
  /** Whether there is open space behind them too. */
  readonly thin: boolean;
  readonly frame: number;
  readonly deforms: boolean;
}

/** Kinds of edge: one that a sliding point passes, one that stops it, and one at which the flow may separate. */
export const SMOOTH = 0;
const HOLLOW = 1;
export const JUTTING = 2;

/** A corner goes to where all its facets are a skin off the wall. This much stiffness holds it in the directions that they leave free. */
const MITRE_STIFFNESS = 1e-4;

const [edge, way, n, at] = vectors(4);

/** How the facets hang together, which is the same wherever they are. */
export class Lining {
  /** Three corners for each facet, and for each edge the one that it lies against. */
  readonly triangles: Int32Array;
  readonly twin: Int32Array;
  readonly kind: Uint8Array;
  readonly body: Int32Array;
  readonly frame: Int32Array;
  readonly deforms: Uint8Array;
  /** For each facet, the lowest of those that it hangs together with: over any edge, and over smooth ones only. */
  readonly shell: Int32Array;
  readonly patch: Int32Array;
  /** Where the corners and the facets of each body begin, and where the last ends. */
  readonly firstCorner = [0];
  readonly firstFacet = [0];
  /** For each corner, where it is drawn, and the point of its wall that it stands by. */
  readonly drawn: Float64Array;
  readonly node: Int32Array;

  constructor(
    walls: readonly SolidWall[],
    private readonly skin: number,
  ) {
    for (const { points, triangles, thin } of walls) {
      this.firstCorner.push((this.firstCorner.at(-1) ?? 0) + ((thin ? 2 : 1) * points.length) / 3);
      this.firstFacet.push((this.firstFacet.at(-1) ?? 0) + ((thin ? 2 : 1) * triangles.length) / 3);
    }
    const [corners, count] = [this.firstCorner[walls.length], this.firstFacet[walls.length]];
    this.triangles = new Int32Array(3 * count);
    this.twin = new Int32Array(3 * count);
    this.kind = new Uint8Array(3 * count);
    this.body = new Int32Array(count);
    this.frame = new Int32Array(count);
    this.deforms = new Uint8Array(count);
    this.drawn = new Float64Array(3 * corners);
    this.node = new Int32Array(corners);
    for (const [body, wall] of walls.entries()) this.add(wall, body);
    this.shell = this.joinedOver(() => true);
    this.patch = this.joinedOver((e) => this.kind[e] === SMOOTH);
  }

  /** Writes the corners of a body, a skin off its points. */
  clothe(body: number, points: Float64Array, out: Float64Array): void {
    const { triangles, node } = this;
    const [first, end] = [this.firstCorner[body], this.firstCorner[body + 1]];
    for (let corner = first; corner < end; corner++) write(read(at, points, node[corner], 3), out, corner, 3);
    // The normal equations of n · shift = 1, by rows with their right-hand sides.
    const sums = new Float64Array(12 * (end - first));
    for (let f = this.firstFacet[body]; f < this.firstFacet[body + 1]; f++) {
      normalise(areaOf(n, out, triangles, f));
      for (let k = 3 * f; k < 3 * f + 3; k++) {
        for (let row = 0; row < 4; row++) addTo(n, row < 3 ? n[row] : 1, sums, 4 * (triangles[k] - first) + row, 3);
      }
    }
    const rows = vectors(3);
    for (let corner = 0; corner < end - first; corner++) {
      for (let row = 0; row < 3; row++) read(rows[row], sums, 4 * corner + row, 3)[row] += MITRE_STIFFNESS;
      const scale = this.skin / inner(rows[0], cross(n, rows[1], rows[2]));
      read(way, sums, 4 * corner + 3, 3);
      for (let row = 0; row < 3; row++)
        out[3 * (first + corner) + row] += scale * inner(way, cross(n, rows[(row + 1) % 3], rows[(row + 2) % 3]));
    }
  }

  private joinedOver(joins: (edge: number) => boolean): Int32Array {
    const lowest = new Int32Array(this.body.length).fill(-1);
    for (let first = 0; first < lowest.length; first++) {
      if (lowest[first] >= 0) continue;
      lowest[first] = first;
      for (let waiting = [first], f = waiting.pop(); f !== undefined; f = waiting.pop()) {
        for (let e = 3 * f; e < 3 * f + 3; e++) {
          const beyond = (this.twin[e] / 3) | 0;
          if (lowest[beyond] >= 0 || !joins(e)) continue;
          lowest[beyond] = first;
          waiting.push(beyond);
        }
      }
    }
    return lowest;
  }

  private add({ points, triangles: own, thin, frame, deforms }: SolidWall, body: number): void {
    const { triangles, twin, kind } = this;
    const [corner, from, to] = [this.firstCorner[body], this.firstFacet[body], this.firstFacet[body + 1]];
    const nodes = points.length / 3;
    this.body.fill(body, from, to);
    this.frame.fill(frame, from, to);
    this.deforms.fill(Number(deforms), from, to);
    for (let k = corner; k < this.firstCorner[body + 1]; k++) this.node[k] = (k - corner) % nodes;
    triangles.set(
      own.map((node) => corner + node),
      3 * from,
    );
    if (thin)
      triangles.set(
        flipped(own).map((node) => corner + nodes + node),
        3 * from + own.length,
      );
    const behind = (e: number): number => 3 * from + own.length + e + 2 - 2 * (e % 3);
    twinsOf(own).forEach((other, e) => {
      const turn = other < 0 ? -Math.PI : turnOver(points, own, e, other);
      twin[3 * from + e] = other < 0 ? behind(e) : 3 * from + other;
      kind[3 * from + e] = kindOf(turn);
      if (!thin) return;
      twin[behind(e)] = other < 0 ? 3 * from + e : behind(other);
      kind[behind(e)] = kindOf(other < 0 ? turn : -turn);
    });
    this.clothe(body, points, this.drawn);
  }
}

/** The angle between the triangles on an edge: positive in a hollow. */
export function turnOver(x: Float64Array, triangles: Int32Array, e: number, twin: number): number {
  normalise(wayBetween(edge, x, triangles[e], triangles[nextCorner(e)]));
  areaOf(n, x, triangles, (e / 3) | 0);
  areaOf(way, x, triangles, (twin / 3) | 0);
  return Math.atan2(inner(cross(at, way, n), edge), inner(n, way));
}

function kindOf(turn: number): number {
  return turn >= WALL.hollowCorner ? HOLLOW : turn < -WALL.juttingCorner ? JUTTING : SMOOTH;
}
