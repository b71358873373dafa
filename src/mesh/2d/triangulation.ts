import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { filled, grown } from '../../linalg/buffers.js';
import { cutCorner, UNMENDABLE } from './anchors.js';
import type { Outline } from './outline.js';

/** Flags in `Triangulation.standing`. */
export const ON_OUTLINE = 1;
/** An edge of the outline at this particle is not in the triangulation: it crosses another, or a wall. */
export const LOOSE = 2;

/** Far corners around the particles keep the convex hull, and its slivers, away from them. */
const FRAME = [-1, -1, 1, -1, 1, 1, -1, 1];

/** An edge of the outline crosses a few others at most, so this many tests mean that the flips are going round in circles. */
const MOST_CROSSING_TESTS = 10_000;

/** Constrainautor can flip for ever among points that are nearly in line. This one gives up. */
export class Constraints extends Constrainautor {
  private tests = 0;

  override constrainOne(a: number, b: number): number {
    this.tests = 0;
    return super.constrainOne(a, b);
  }

  protected override intersectSegments(a: number, b: number, c: number, d: number): boolean {
    if (++this.tests > MOST_CROSSING_TESTS) throw new Error('The flips do not end.');
    return super.intersectSegments(a, b, c, d);
  }
}

/** The Delaunay triangulation of the particles and the space round them, with the outline among its edges. */
export class Triangulation {
  /** Three points for each triangle, anticlockwise. Those past the last particle are the frame's. */
  triangles: Uint32Array = new Uint32Array(0);
  /** For each half-edge, the opposite one, or −1. */
  twin: Int32Array = new Int32Array(0);
  /** ON_OUTLINE and LOOSE, for each point. */
  standing = new Uint8Array(0);
  private coordinates = new Float64Array(0);
  private constraints: Constrainautor | undefined;

  update(outline: Outline): void {
    const { particles, ends } = outline;
    const delaunay = new Delaunator(this.framed(particles.position, particles.count));
    this.triangles = delaunay.triangles;
    this.twin = delaunay.halfedges;
    this.standing = filled(this.standing, particles.count + FRAME.length / 2);
    this.constraints = new Constraints(delaunay);

    // Edges between particles on walls go first, so that they win where two edges cross.
    for (const onWalls of [true, false]) {
      for (let e = 0; e < outline.edgeCount; e++) {
        const a = ends[2 * e];
        const b = ends[2 * e + 1];
        if ((particles.isOnWall(a) && particles.isOnWall(b)) !== onWalls) continue;
        const kept = cutCorner(outline, a, b) !== UNMENDABLE && this.constrain(a, b);
        const standing = kept ? ON_OUTLINE : ON_OUTLINE | LOOSE;
        this.standing[a] |= standing;
        this.standing[b] |= standing;
      }
    }
  }

  /** Whether a half-edge lies on the outline. */
  isOnOutline(edge: number): boolean {
    return this.constraints?.isConstrained(edge) === true;
  }

  private constrain(a: number, b: number): boolean {
    try {
      this.constraints?.constrainOne(a, b);
      return true;
    } catch {
      // Surfaces that have just met overlap a little. The alpha shape sorts out the triangles there.
      return false;
    }
  }

  /** The particles and the frame, mirrored in y, since Delaunator turns its triangles clockwise. */
  private framed(position: Float64Array, count: number): Float64Array {
    this.coordinates = grown(this.coordinates, 2 * count + FRAME.length);
    const { coordinates } = this;
    let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
    for (let i = 0; i < count; i++) {
      const x = position[2 * i];
      const y = -position[2 * i + 1];
      coordinates[2 * i] = x;
      coordinates[2 * i + 1] = y;
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < bottom) bottom = y;
      if (y > top) top = y;
    }
    const reach = Math.max(right - left, top - bottom);
    for (let k = 0; k < FRAME.length; k += 2) {
      coordinates[2 * count + k] = (left + right) / 2 + reach * FRAME[k];
      coordinates[2 * count + k + 1] = (bottom + top) / 2 + reach * FRAME[k + 1];
    }
    return coordinates.subarray(0, 2 * count + FRAME.length);
  }
}
