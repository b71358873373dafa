// Keeps the particles about one spacing apart, by collapsing short edges and splitting long ones.
// On the boundary both operations keep the volume, as far as the walls allow.

import { NO_FACET } from '../../geometry/barrier.js';
import { squaredDistance, triangleArea } from '../../geometry/space.js';
import { filled } from '../../linalg/buffers.js';
import { REFINE } from '../../thresholds.js';
import { ON_SURFACE } from '../mesh.js';
import { previousEdge, type TriangleMesh } from './mesh.js';
import type { Outline } from './outline.js';

/** The rank of a particle where the free surface meets a wall. */
const WATERLINE = 2;

export class Refiner {
  /** For each particle, 1 once an inner edge of it has been changed, which makes its others stale. */
  private changed = new Uint8Array(0);

  constructor(
    private readonly outline: Outline,
    private readonly mesh: TriangleMesh,
  ) {}

  /** `mesh` joins the first `meshed` particles; those added since are all on the outline. */
  refine(meshed: number): void {
    this.changed = filled(this.changed, meshed);
    this.removeShallowParticles();
    this.collapseBoundaryEdges();
    this.refineInnerEdges();
    this.outline.mend();
    this.splitBoundaryEdges();
  }

  private collapseBoundaryEdges(): void {
    const { outline } = this;
    const { particles } = outline;
    for (let e = 0; e < outline.edgeCount; e++) {
      const a = outline.ends[2 * e];
      const b = outline.ends[2 * e + 1];
      if (a === b) continue;
      const length = particles.separation(a, b);
      if (length >= REFINE.shortestBoundaryEdge || length >= this.collapsesUnder(a, b)) continue;
      const lead = this.rank(a) - this.rank(b);
      if (lead >= 0) this.collapse(a, b, lead === 0);
      else this.collapse(b, a, false);
    }
  }

  private collapsesUnder(a: number, b: number): number {
    const { particles } = this.outline;
    if (particles.isInCorner(a) && particles.isInCorner(b)) return REFINE.coincident;
    if (particles.isOnWall(a) && particles.isOnWall(b)) {
      // A waterline may be as near to a corner as it likes: a light body's draft is less than a spacing.
      const [low, high] = [this.rank(a), this.rank(b)].sort();
      if (low === WATERLINE && high > WATERLINE) return REFINE.coincident;
      return this.shareWall(a, b) ? REFINE.shortestBoundaryEdge : REFINE.coincident;
    }
    return particles.isInCorner(a) || particles.isInCorner(b)
      ? REFINE.shortestEdgeToFixed
      : REFINE.shortestBoundaryEdge;
  }

  /** Whether the edge between two particles follows a wall, and spans no gap. */
  private shareWall(a: number, b: number): boolean {
    const { position: x, facet, size } = this.outline.particles;
    const { facets } = this.outline.glider;
    return facets.under(x, facet, a, b, size[a]) !== NO_FACET || facets.under(x, facet, b, a, size[b]) !== NO_FACET;
  }

  /** Of two boundary particles, the one that shapes the fluid more survives. */
  private rank(i: number): number {
    const { particles } = this.outline;
    if (particles.isInCorner(i)) return WATERLINE + (particles.anchored[i] ? 1 : 2);
    if (!particles.isOnWall(i)) return 0;
    return this.outline.role[i] & ON_SURFACE ? WATERLINE : 1;
  }

  /** Merges two neighbours on the outline, and keeps its volume. */
  private collapse(survivor: number, victim: number, equals: boolean): void {
    const { outline } = this;
    const { volume } = outline;
    // Under water only a chord changes, and its lens makes that up.
    const isChord = !(outline.role[victim] & ON_SURFACE) && this.shareWall(survivor, victim);
    if (equals) outline.particles.meet(survivor, victim);
    else if (!outline.particles.isInCorner(survivor))
      outline.particles.mixVelocity(survivor, victim, outline.particles.takeMass(survivor, victim));
    outline.join(victim, survivor);
    if (!isChord) outline.swell(survivor, volume);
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
      const apex = cells[previousEdge(mesh.faceSide[f])];
      if (role[apex] || removed[apex]) continue;
      const depth = (2 * triangleArea(x, a, b, apex)) / Math.sqrt(squaredDistance(x, a, b));
      if (depth < REFINE.shallowestParticle * size[apex] || particles.isOnWall(apex)) outline.remove(apex, a);
    }
  }

  private refineInnerEdges(): void {
    const { outline, mesh, changed } = this;
    const { particles, glider } = outline;
    const { role } = mesh;
    const ends = mesh.edgesOutside(REFINE.shortestInnerEdge, REFINE.longestInnerEdge);
    for (let k = 0; k < ends.length; k += 2) {
      const a = ends[k];
      const b = ends[k + 1];
      const length = particles.separation(a, b);
      if (role[a] && role[b] && mesh.isOnBoundary(a, b)) continue;
      if (changed[a] || changed[b] || outline.removed[a] || outline.removed[b]) continue;

      if (length > REFINE.longestInnerEdge) {
        const x = particles.position;
        glider.move(x[2 * a], x[2 * a + 1], NO_FACET, (x[2 * b] - x[2 * a]) / 2, (x[2 * b + 1] - x[2 * a + 1]) / 2);
        if (glider.facet !== NO_FACET) continue;
        particles.addBetween(a, b, 0.5, glider.end);
        outline.trackNewParticles();
      } else if (role[a] && role[b]) {
        // This edge crosses a thin sheet, which a merge would pinch off.
        continue;
      } else if (role[b]) {
        outline.remove(a, b);
      } else {
        if (!role[a]) outline.particles.meet(a, b);
        outline.remove(b, a);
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
      const wall = facets.under(particles.position, particles.facet, a, b, particles.size[a]);
      if (wall === NO_FACET) {
        this.splitSurfaceSide(e, a, b);
      } else {
        const arc = facets.arcBetween(wall, x[2 * a], x[2 * a + 1], particles.facet[2 * b], x[2 * b], x[2 * b + 1]);
        glider.moveAlong(x[2 * a], x[2 * a + 1], wall, arc / 2);
        outline.split(e, 0.5);
      }
    }
  }

  /** On a smooth surface the new particle goes on the curve, not on the chord, where it would start a sawtooth. */
  private splitSurfaceSide(e: number, a: number, b: number): void {
    const { outline } = this;
    const { particles, glider, volume } = outline;
    const x = particles.position;
    const dx = x[2 * b] - x[2 * a];
    const dy = x[2 * b + 1] - x[2 * a + 1];
    const length = Math.sqrt(dx * dx + dy * dy);
    const [atA, atB] = [outline.curvature(a), outline.curvature(b)];
    const curvature = atA * atB > 0 ? Math.sign(atA) * Math.min(Math.abs(atA), Math.abs(atB)) : 0;
    const bulge = Math.abs(curvature) * length < REFINE.smoothTurn ? (curvature * length) / 8 : 0;
    const from = particles.isOnWall(a) ? b : a;
    const towards = from === a ? 0.5 : -0.5;
    glider.move(x[2 * from], x[2 * from + 1], NO_FACET, towards * dx + bulge * dy, towards * dy - bulge * dx);
    outline.split(e, 0.5);
    outline.swell(particles.count - 1, volume);
  }
}
