import type { Arena } from '../../linalg/arena.js';
import { filled } from '../../linalg/buffers.js';
import type { Delaunay } from '../delaunay.js';
import { cutCorner, UNMENDABLE } from './anchors.js';
import { OutlineConstraints } from './constraints.js';
import type { Outline } from './outline.js';
import { SideSeparation } from './side-separation.js';

/** Flags in `Triangulation.standing`. */
export const ON_OUTLINE = 1;
/** An edge of the outline at this particle is not in the triangulation: it crosses another, or a wall. */
export const LOOSE = 2;

/** The Delaunay triangulation of the particles and the space round them, with the outline among its edges. */
export class Triangulation {
  /** ON_OUTLINE and LOOSE, for each particle. */
  standing = new Uint8Array(0);
  private readonly constraints = new OutlineConstraints();
  private readonly separation = new SideSeparation();

  constructor(
    readonly delaunay: Delaunay,
    arena: Arena,
  ) {
    arena.adopt(this);
  }

  update(outline: Outline, partStart: readonly number[]): void {
    const { particles, ends } = outline;
    const { arena } = particles;
    const { cells, count } = this.delaunay.triangulate(this.separation.pointsOf(outline), particles.count, partStart);
    this.standing = filled(this.standing, particles.count);
    for (let k = 0; k < 2 * outline.edgeCount; k++) this.standing[ends[k]] = ON_OUTLINE;
    const near = arena.list(count, (list) =>
      arena.kernels.findMarkedTriangles(count, particles.count, cells, this.standing, list),
    );
    this.constraints.begin(this.delaunay, near);

    // Edges between particles on walls go first, so that they win where two edges cross.
    for (const onWalls of [true, false]) {
      for (let e = 0; e < outline.edgeCount; e++) {
        const a = ends[2 * e];
        const b = ends[2 * e + 1];
        if ((particles.isOnWall(a) && particles.isOnWall(b)) !== onWalls) continue;
        if (cutCorner(outline, a, b) !== UNMENDABLE && this.constrain(a, b)) continue;
        this.standing[a] |= LOOSE;
        this.standing[b] |= LOOSE;
      }
    }
  }

  /** Whether a half-edge lies on the outline. */
  isOnOutline(edge: number): boolean {
    return this.constraints.isConstrained(edge);
  }

  private constrain(a: number, b: number): boolean {
    try {
      this.constraints.constrainOne(a, b);
      return true;
    } catch {
      // Surfaces that have just met overlap a little. The alpha shape sorts out the triangles there.
      return false;
    }
  }
}
