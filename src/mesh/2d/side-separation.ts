// Each side of a wall is meshed as if the other were dry. On a thin, curved wall the chords of one side pass through to
// the other, and no triangulation of the plane has the edges of both. So it is made of points that stand back from the
// wall far enough for those chords to clear it. The particles stay where they are, and their triangles overlap a little.

import type { Facets } from '../../geometry/2d/facets.js';
import { NO_FACET } from '../../geometry/barrier.js';
import { grown } from '../../linalg/buffers.js';
import { WALL } from '../../thresholds.js';
import type { Outline } from './outline.js';

export class SideSeparation {
  private points = new Float64Array(0);

  /** The points to triangulate: the particles' own positions, unless some must stand back. */
  pointsOf({ particles, glider: { facets }, ends, edgeCount }: Outline): Float64Array {
    const { position: x, size, facet, anchored, count } = particles;
    let points: Float64Array = x;
    for (let e = 0; e < edgeCount; e++) {
      const a = ends[2 * e];
      const b = ends[2 * e + 1];
      if (facet[2 * a] === facet[2 * b] && facet[2 * a + 1] === NO_FACET && facet[2 * b + 1] === NO_FACET) continue;
      const beyondTip = anchored[b] && particles.isOnWall(a) ? facet[2 * b + 1] : NO_FACET;
      const depth = depthThroughWall(facets, x[2 * a], x[2 * a + 1], x[2 * b], x[2 * b + 1], beyondTip);
      if (depth === 0 || depth > 2 * WALL.deepestCut * size[a]) continue;
      if (points === x) {
        points = this.points = grown(this.points, 2 * count);
        points.set(x.subarray(0, 2 * count));
      }
      const length = Math.hypot(x[2 * b] - x[2 * a], x[2 * b + 1] - x[2 * a + 1]);
      const nx = (x[2 * a + 1] - x[2 * b + 1]) / length;
      const ny = (x[2 * b] - x[2 * a]) / length;
      for (let k = 2 * e; k < 2 * e + 2; k++) {
        const i = 2 * ends[k];
        const lacking = depth - (points[i] - x[i]) * nx - (points[i + 1] - x[i + 1]) * ny;
        points[i] += Math.max(0, lacking) * nx;
        points[i + 1] += Math.max(0, lacking) * ny;
      }
    }
    return points;
  }
}

/**
 * If the edge from a to b comes out on the far side of a wall, how far that wall stands into the fluid on its left. Else 0.
 * One that ends on a tip gets back there without crossing the facet `beyondTip`.
 */
function depthThroughWall(facets: Facets, ax: number, ay: number, bx: number, by: number, beyondTip: number): number {
  const { normal, origin, next } = facets;
  const length = Math.hypot(bx - ax, by - ay);
  if (length === 0) return 0;
  const nx = (ay - by) / length;
  const ny = (bx - ax) / length;
  let depth = 0;
  for (let k = facets.search(ax, ay, bx, by, facets.tolerance) - 1; k >= 0; k--) {
    const f = facets.found[k];
    if (normal[2 * f] * nx + normal[2 * f + 1] * ny >= 0) continue;
    if (f !== beyondTip && facets.crossing(f, ax, ay, bx, by, 0) === Infinity) continue;
    // The far side runs against the edge, so from here it leads back over the part that is cut off.
    for (let g = next[f]; g !== f; g = next[g]) {
      const left = (origin[2 * g] - ax) * nx + (origin[2 * g + 1] - ay) * ny;
      const along = (origin[2 * g] - ax) * ny - (origin[2 * g + 1] - ay) * nx;
      if (left < 0 || along < 0 || along > length) break;
      depth = Math.max(depth, left);
    }
  }
  return depth;
}
