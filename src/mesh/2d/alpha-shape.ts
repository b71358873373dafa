// An alpha shape with memory. A triangle inside the outline that the fluid has carried here stays
// fluid unless it is too flat to keep. One outside becomes fluid only if it is small and is about to
// be squeezed shut between two surfaces.

import { WindingIndex } from '../../geometry/2d/winding.js';
import { NO_FACET } from '../../geometry/barrier.js';
import type { Box } from '../../geometry/points.js';
import { squaredDistance, triangleArea } from '../../geometry/space.js';
import { grown } from '../../linalg/buffers.js';
import { ALPHA } from '../../thresholds.js';
import { CLOSING, EMPTY, FLUID } from '../fate.js';
import { cutCorner } from './anchors.js';
import { nextEdge, previousEdge } from './mesh.js';
import type { Outline } from './outline.js';
import { LOOSE, ON_OUTLINE, type Triangulation } from './triangulation.js';

/** Beside the fates of any cell: fluid, but too thin for the mesh. */
const TORN = 3;
/** Beside the flags of a particle's standing: it has left the scene. */
const OUTSIDE = 4;

export class AlphaShape {
  /** For each triangle of the triangulation. */
  fate = new Uint8Array(0);
  /** The triangles that were fluid, and are now too thin for the mesh or have left the scene. */
  torn: number[] = [];
  gone: number[] = [];
  private readonly inside = new WindingIndex();

  constructor(
    private readonly outline: Outline,
    private readonly triangulation: Triangulation,
  ) {
    outline.particles.arena.adopt(this);
  }

  /** `dt` is how far to look ahead for surfaces that meet. */
  classify(dt: number, scene: Box): void {
    const { outline } = this;
    const { count, arena } = outline.particles;
    const { delaunay, standing } = this.triangulation;
    const { cells, points: x } = delaunay;
    const [[left, bottom], [right, top]] = [scene.min, scene.max];
    const isOutside = (px: number, py: number): boolean => px < left || px > right || py < bottom || py > top;
    this.inside.update(x, outline.ends, outline.edgeCount);
    this.fate = grown(this.fate, delaunay.count);
    this.torn = [];
    this.gone = [];
    const { fate } = this;
    const hasLeft = (i: number): boolean => isOutside(x[2 * i], x[2 * i + 1]);
    if (outline.ends.subarray(0, 2 * outline.edgeCount).some(hasLeft))
      for (let i = 0; i < count; i++) if (hasLeft(i)) standing[i] |= OUTSIDE;
    const unsure = arena.list(delaunay.count, (list) =>
      arena.kernels.sortTriangles(delaunay.count, count, cells, standing, fate, list),
    );
    for (const t of unsure) {
      const a = cells[3 * t];
      const b = cells[3 * t + 1];
      const c = cells[3 * t + 2];
      const cx = (x[2 * a] + x[2 * b] + x[2 * c]) / 3;
      const cy = (x[2 * a + 1] + x[2 * b + 1] + x[2 * c + 1]) / 3;
      const own = (standing[a] | standing[b] | standing[c]) & ON_OUTLINE ? this.fateNearOutline(t, cx, cy, dt) : FLUID;
      const leaving = own === TORN ? this.torn : own === FLUID && isOutside(cx, cy) ? this.gone : undefined;
      leaving?.push(t);
      fate[t] = leaving ? EMPTY : own;
    }
  }

  private fateNearOutline(t: number, cx: number, cy: number, dt: number): number {
    const { particles } = this.outline;
    const { position: x, size } = particles;
    const { standing } = this.triangulation;
    const triangles = this.triangulation.delaunay.cells;
    const a = triangles[3 * t];
    const b = triangles[3 * t + 1];
    const c = triangles[3 * t + 2];
    const h = (size[a] + size[b] + size[c]) / 3;
    const area = triangleArea(x, a, b, c);
    const spansOutline = standing[a] & standing[b] & standing[c] & ON_OUTLINE;
    if (area < ALPHA.flatArea * h * h) return EMPTY;
    const longestSquared = Math.max(squaredDistance(x, a, b), squaredDistance(x, b, c), squaredDistance(x, c, a));

    if (!this.inside.encloses(cx, cy)) {
      const small = spansOutline && longestSquared < (ALPHA.join * h) ** 2;
      return small && this.isClosing(t, dt) && !this.crossesWall(t) ? CLOSING : EMPTY;
    }
    const loose = (standing[a] | standing[b] | standing[c]) & LOOSE;
    if (loose && this.crossesWall(t)) return TORN;
    if (!spansOutline) return FLUID;
    const thickness = (2 * area) / Math.sqrt(loose ? longestSquared : this.longestOnOutline(t));
    const onWall = particles.isOnWall(a) || particles.isOnWall(b) || particles.isOnWall(c);
    return thickness > (onWall ? ALPHA.thinnestFilm : ALPHA.thinnestSheet) * h ? FLUID : TORN;
  }

  /** The square of its longest edge on the outline. A needle that stands on a short one, as at a tip, is no film. */
  private longestOnOutline(t: number): number {
    const { cells } = this.triangulation.delaunay;
    let squared = 0;
    for (let e = 3 * t; e < 3 * t + 3; e++) {
      if (this.triangulation.isOnOutline(e))
        squared = Math.max(squared, squaredDistance(this.outline.particles.position, cells[e], cells[nextEdge(e)]));
    }
    return squared;
  }

  /** Whether a corner of the triangle will pass through its opposite edge, on the outline, within dt. */
  private isClosing(t: number, dt: number): boolean {
    const { particles } = this.outline;
    const { position: x, velocity: v } = particles;
    const triangles = this.triangulation.delaunay.cells;
    for (let e = 3 * t; e < 3 * t + 3; e++) {
      if (!this.triangulation.isOnOutline(e)) continue;
      const a = triangles[e];
      const b = triangles[nextEdge(e)];
      const c = triangles[previousEdge(e)];
      const bx = x[2 * b] - x[2 * a] + dt * (v[2 * b] - v[2 * a]);
      const by = x[2 * b + 1] - x[2 * a + 1] + dt * (v[2 * b + 1] - v[2 * a + 1]);
      const cx = x[2 * c] - x[2 * a] + dt * (v[2 * c] - v[2 * a]);
      const cy = x[2 * c + 1] - x[2 * a + 1] + dt * (v[2 * c + 1] - v[2 * a + 1]);
      const along = (bx * cx + by * cy) / (bx * bx + by * by);
      if (bx * cy - by * cx < 0 && along > -ALPHA.joinMargin && along < 1 + ALPHA.joinMargin) {
        return !(particles.isOnWall(a) && particles.isOnWall(b) && particles.isOnWall(c));
      }
    }
    return false;
  }

  private crossesWall(t: number): boolean {
    const triangles = this.triangulation.delaunay.cells;
    for (let e = 3 * t; e < 3 * t + 3; e++) {
      if (this.triangulation.isOnOutline(e)) continue;
      if (cutCorner(this.outline, triangles[e], triangles[nextEdge(e)]) !== NO_FACET) return true;
    }
    return false;
  }
}
