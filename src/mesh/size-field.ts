// The spacing that the mesh should have at each place: fine near what the scenario names, and growing
// steadily with the distance from it.
import { Facets, NO_FACET } from '../geometry/facets.js';
import type { Ring } from '../geometry/polygon.js';
import { SegmentTree } from '../geometry/segment-tree.js';
import { WindingIndex } from '../geometry/winding.js';
import { grown } from '../linalg/buffers.js';
import { REFINE } from '../thresholds.js';
import type { Mesh } from './mesh.js';
import type { Particles } from './particles.js';

export type Refinement = {
  readonly spacing: number;
  /** The spacing holds up to this distance. */
  readonly within: number;
} & (
  | { readonly kind: 'body'; readonly body: number }
  | { readonly kind: 'surface' }
  | { readonly kind: 'region'; readonly outline: Ring }
);

interface Source {
  readonly spacing: number;
  readonly within: number;
  readonly lines: SegmentTree;
  readonly inside: WindingIndex | undefined;
}

export class SizeField {
  readonly finest: number;
  private readonly sources: readonly Source[];
  private readonly surface = new SegmentTree();
  private surfaceEnds = new Int32Array(0);

  constructor(
    readonly coarsest: number,
    refinements: readonly Refinement[],
    walls: Facets,
  ) {
    this.finest = Math.min(coarsest, ...refinements.map(({ spacing }) => spacing));
    const linesOf = (rule: Refinement): SegmentTree => {
      if (rule.kind === 'surface') return this.surface;
      if (rule.kind === 'body') return walls.treeOf((f) => walls.body[f] === rule.body);
      return Facets.around([rule.outline], rule.spacing).treeOf(() => true);
    };
    this.sources = refinements.map((rule) => ({
      spacing: rule.spacing,
      within: rule.within,
      lines: linesOf(rule),
      inside: rule.kind === 'region' ? WindingIndex.of([rule.outline]) : undefined,
    }));
  }

  at(x: number, y: number): number {
    let size = this.coarsest;
    for (const { spacing, within, lines, inside } of this.sources) {
      if (spacing >= size) continue;
      const reach = within + (size - spacing) / REFINE.grading;
      const distance = inside?.encloses(x, y) ? 0 : lines.distance(x, y, reach);
      if (distance < reach) size = Math.min(size, spacing + REFINE.grading * Math.max(0, distance - within));
    }
    return size;
  }

  /** Says where the free surface is: along the edges `ends` for which `isFree` holds. */
  setSurface(points: Float64Array, ends: Int32Array, edgeCount: number, isFree: (edge: number) => boolean): void {
    if (!this.sources.some(({ lines }) => lines === this.surface)) return;
    this.surfaceEnds = grown(this.surfaceEnds, 2 * edgeCount);
    let count = 0;
    for (let e = 0; e < edgeCount; e++) {
      if (!isFree(e)) continue;
      this.surfaceEnds[2 * count] = ends[2 * e];
      this.surfaceEnds[2 * count++ + 1] = ends[2 * e + 1];
    }
    this.surface.build(points, this.surfaceEnds, count);
  }

  /** Gives each particle the size of the place where it is now. */
  assign({ position: x, size, count }: Particles, mesh: Mesh): void {
    if (this.sources.length === 0) return;
    this.setSurface(x, mesh.faces, mesh.faceCount, (f) => mesh.faceWall[f] === NO_FACET);
    for (const { lines } of this.sources) lines.refit();
    for (let i = 0; i < count; i++) size[i] = this.at(x[2 * i], x[2 * i + 1]);
  }
}
