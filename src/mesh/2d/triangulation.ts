import Constrainautor from '@kninnug/constrainautor';
import type { Arena } from '../../linalg/arena.js';
import { filled, grown } from '../../linalg/buffers.js';
import type { Delaunay } from '../delaunay.js';
import { cutCorner, UNMENDABLE } from './anchors.js';
import type { Outline } from './outline.js';

/** Flags in `Triangulation.standing`. */
export const ON_OUTLINE = 1;
/** An edge of the outline at this particle is not in the triangulation: it crosses another, or a wall. */
export const LOOSE = 2;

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
  /** ON_OUTLINE and LOOSE, for each particle. */
  standing = new Uint8Array(0);
  /** The points mirrored in y, since Constrainautor has its triangles clockwise. */
  private mirrored = new Float64Array(0);
  private constraints: Constrainautor | undefined;

  constructor(
    readonly delaunay: Delaunay,
    arena: Arena,
  ) {
    arena.adopt(this);
  }

  update(outline: Outline, partStart: readonly number[]): void {
    const { particles, ends } = outline;
    const { points, cells, twin, count } = this.delaunay.triangulate(particles.position, particles.count, partStart);
    const length = 2 * (particles.count + 3);
    this.standing = filled(this.standing, particles.count);
    this.mirrored = grown(this.mirrored, length);
    const coords = this.mirrored.subarray(0, length);
    for (let k = 0; k < length; k += 2) {
      coords[k] = points[k];
      coords[k + 1] = -points[k + 1];
    }
    if (outline.edgeCount > 0)
      this.constraints = new Constraints({
        coords,
        hull: [],
        triangles: cells.subarray(0, 3 * count),
        halfedges: twin.subarray(0, 3 * count),
      });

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
}
