// Keeps the particles about one spacing apart, by collapsing short edges and splitting long ones.
// On the boundary both operations keep the volume, as far as the walls allow.
import { NO_FACET } from '../geometry/facets.js';
import { filled } from '../linalg/buffers.js';
import { REFINE } from '../thresholds.js';
import { type Mesh, nextEdge, ON_SURFACE, previousEdge, squaredDistance, triangleArea, wallUnder } from './mesh.js';
import type { Outline } from './outline.js';

export class Refiner {
  /** For each particle, 1 once an inner edge of it has been changed, which makes its others stale. */
  private changed = new Uint8Array(0);

  constructor(
    private readonly outline: Outline,
    private readonly mesh: Mesh,
  ) {}

  /** `mesh` joins the first `meshed` particles; those added since are all on the outline. */
  refine(meshed: number): void {
    this.changed = filled(this.changed, meshed);
    this.collapseBoundaryEdges(meshed);
    this.removeShallowParticles();
    this.refineInnerEdges();
    this.outline.mend();
    this.splitBoundaryEdges();
  }

  private collapseBoundaryEdges(meshed: number): void {
    const { outline } = this;
    const { particles } = outline;
    outline.measureGradient();
    for (let e = 0; e < outline.edgeCount; e++) {
      const a = outline.survivorOf(outline.ends[2 * e]);
      const b = outline.survivorOf(outline.ends[2 * e + 1]);
      if (a === b) continue;
      const length = particles.separation(a, b);
      if (length >= REFINE.shortestBoundaryEdge || length >= this.collapsesUnder(a, b)) continue;
      const lead = this.rank(a, meshed) - this.rank(b, meshed);
      if (lead >= 0) this.collapse(a, b, lead === 0);
      else this.collapse(b, a, false);
    }
  }

  private collapsesUnder(a: number, b: number): number {
    const { particles, glider } = this.outline;
    if (particles.isInCorner(a) && particles.isInCorner(b)) return REFINE.coincident;
    if (particles.isOnWall(a) && particles.isOnWall(b)) {
      const spansGap =
        wallUnder(glider.facets, particles, particles.facet, a, b) === NO_FACET &&
        wallUnder(glider.facets, particles, particles.facet, b, a) === NO_FACET;
      return spansGap ? REFINE.coincident : REFINE.shortestBoundaryEdge;
    }
    return particles.isInCorner(a) || particles.isInCorner(b)
      ? REFINE.shortestEdgeToFixed
      : REFINE.shortestBoundaryEdge;
  }

  /** Of two boundary particles, the one that shapes the fluid more survives. */
  private rank(i: number, meshed: number): number {
    const { particles } = this.outline;
    if (particles.isInCorner(i)) return 3;
    if (!particles.isOnWall(i)) return 0;
    return i >= meshed || this.mesh.role[i] & ON_SURFACE ? 2 : 1;
  }

  /** Merges two neighbours on the outline. Equals meet half way. */
  private collapse(survivor: number, victim: number, equals: boolean): void {
    const { outline } = this;
    const { particles, gradient, glider } = outline;
    const x = particles.position;
    const [x0, y0] = [x[2 * survivor], x[2 * survivor + 1]];
    const dx = x[2 * victim] - x0;
    const dy = x[2 * victim + 1] - y0;
    let lost = gradient[2 * victim] * dx + gradient[2 * victim + 1] * dy;
    gradient[2 * survivor] += gradient[2 * victim];
    gradient[2 * survivor + 1] += gradient[2 * victim + 1];
    if (equals) {
      particles.blend(survivor, victim, 0.5);
      particles.glide(survivor, dx / 2, dy / 2, glider);
      lost -= gradient[2 * survivor] * (x[2 * survivor] - x0) + gradient[2 * survivor + 1] * (x[2 * survivor + 1] - y0);
    }
    outline.mergeInto(victim, survivor);
    outline.swell(survivor, lost);
  }

  /** Removes the inner particles that have come too near to the boundary, or have reached a wall. */
  private removeShallowParticles(): void {
    const { outline, mesh } = this;
    const { particles, removed } = outline;
    const { position: x, size } = particles;
    const { cells, role, faces } = mesh;
    for (let f = 0; f < mesh.faceCount; f++) {
      const a = faces[2 * f];
      const b = faces[2 * f + 1];
      const apex = cells[previousEdge(mesh.faceEdge[f])];
      if (role[apex] || removed[apex]) continue;
      const depth = (2 * triangleArea(x, a, b, apex)) / Math.sqrt(squaredDistance(x, a, b));
      if (depth < REFINE.shallowestParticle * size[apex] || particles.isOnWall(apex)) outline.mergeInto(apex, a);
    }
  }

  private refineInnerEdges(): void {
    const { outline, mesh, changed } = this;
    const { particles, glider } = outline;
    const { cells, twin, role } = mesh;
    for (let e = 0; e < 3 * mesh.cellCount; e++) {
      if (twin[e] < e) continue;
      const a = cells[e];
      const b = cells[nextEdge(e)];
      const length = particles.separation(a, b);
      if (length >= REFINE.shortestInnerEdge && length <= REFINE.longestInnerEdge) continue;
      if (changed[a] || changed[b] || outline.removed[a] || outline.removed[b]) continue;

      const x = particles.position;
      const halfX = (x[2 * b] - x[2 * a]) / 2;
      const halfY = (x[2 * b + 1] - x[2 * a + 1]) / 2;
      if (length > REFINE.longestInnerEdge) {
        glider.move(x[2 * a], x[2 * a + 1], NO_FACET, halfX, halfY);
        if (glider.facet !== NO_FACET) continue;
        particles.addBetween(a, b, 0.5, glider);
        outline.trackNewParticles();
      } else if (role[a] && role[b]) {
        // This edge crosses a thin sheet, which a merge would pinch off.
        continue;
      } else if (role[b]) {
        outline.mergeInto(a, b);
      } else {
        outline.mergeInto(b, a);
        if (!role[a]) {
          particles.blend(a, b, 0.5);
          particles.glide(a, halfX, halfY, glider);
        }
      }
      changed[a] = changed[b] = 1;
    }
  }

  private splitBoundaryEdges(): void {
    const { outline } = this;
    const { particles, glider } = outline;
    const { facets } = glider;
    for (let e = 0, count = outline.edgeCount; e < count; e++) {
      const a = outline.ends[2 * e];
      const b = outline.ends[2 * e + 1];
      if (particles.separation(a, b) <= REFINE.longestBoundaryEdge) continue;
      const x = particles.position;
      const wall = wallUnder(facets, particles, particles.facet, a, b);
      if (wall === NO_FACET) {
        const [from, to] = particles.isOnWall(a) ? [b, a] : [a, b];
        const [x0, y0] = [x[2 * from], x[2 * from + 1]];
        glider.move(x0, y0, NO_FACET, (x[2 * to] - x0) / 2, (x[2 * to + 1] - y0) / 2);
      } else {
        const arc = facets.arcBetween(wall, x[2 * a], x[2 * a + 1], particles.facet[2 * b], x[2 * b], x[2 * b + 1]);
        glider.moveAlong(x[2 * a], x[2 * a + 1], wall, arc / 2);
      }
      outline.split(e, 0.5);
    }
  }
}
