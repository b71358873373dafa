// The spacing that the mesh should have at each place: fine near what the scenario names, and growing
// steadily with the distance from it.

import type { Landmark } from '../geometry/barrier.js';
import { NO_FACET } from '../geometry/barrier.js';
import type { Extent, Shape } from '../geometry/points.js';
import { asPoint, vector } from '../geometry/vector.js';
import { grown } from '../linalg/buffers.js';
import { REFINE, SEED } from '../thresholds.js';
import type { Mesh } from './mesh.js';
import type { Particles } from './particles.js';

export type Refinement = {
  readonly spacing: number;
  /** The spacing holds up to this distance. */
  readonly within: number;
} & (
  | { readonly kind: 'body'; readonly body: number }
  | { readonly kind: 'surface' }
  | { readonly kind: 'region'; readonly shape: Shape }
);

export interface Source {
  readonly spacing: number;
  readonly within: number;
  readonly landmark: Landmark;
  readonly inside?: Extent | undefined;
}

/** A landmark that is built anew from some faces, each with a point for each dimension. Both arrays are kept, not copied. */
export interface FaceTree extends Landmark {
  build(points: Float64Array, faces: Int32Array, count: number): unknown;
}

export class SizeField {
  readonly finest: number;
  private readonly point = vector();
  private surfaceFaces = new Int32Array(0);

  static uniform(size: number): SizeField {
    return new SizeField(size, [], 2);
  }

  constructor(
    readonly coarsest: number,
    private readonly sources: readonly Source[],
    private readonly dimension: number,
    /** The landmark of the sources that follow the free surface, if there are any. */
    private readonly surface?: FaceTree,
  ) {
    this.finest = Math.min(coarsest, ...sources.map(({ spacing }) => spacing));
  }

  at(x: number, y: number, z = 0): number {
    const { point } = this;
    point[0] = x;
    point[1] = y;
    point[2] = z;
    let size = this.coarsest;
    for (const { spacing, within, landmark, inside } of this.sources) {
      if (spacing >= size) continue;
      const reach = within + (size - spacing) / REFINE.grading;
      const distance = inside?.holds(asPoint(point, this.dimension), 0) ? 0 : landmark.distance(point, reach);
      if (distance < reach) size = Math.min(size, spacing + REFINE.grading * Math.max(0, distance - within));
    }
    return size;
  }

  /** The spacings of the lattices that seed the fluid, each with the range of sizes that it serves. */
  bands(): { spacing: number; range: readonly [number, number] }[] {
    const { coarsest, finest } = this;
    const last = Math.ceil(Math.log(coarsest / finest) / Math.log(SEED.bandRatio));
    const spacingOf = (band: number): number => coarsest * (finest / coarsest) ** (band / Math.max(1, last));
    return Array.from({ length: last + 1 }, (_, band) => ({
      spacing: spacingOf(band),
      range: [band < last ? spacingOf(band + 0.5) : 0, band > 0 ? spacingOf(band - 0.5) : Infinity],
    }));
  }

  /** Says where the free surface is: on the faces for which `isFree` holds. */
  setSurface(points: Float64Array, faces: Int32Array, faceCount: number, isFree: (face: number) => boolean): void {
    if (!this.surface) return;
    const d = this.dimension;
    this.surfaceFaces = grown(this.surfaceFaces, d * faceCount);
    let count = 0;
    for (let f = 0; f < faceCount; f++) {
      if (!isFree(f)) continue;
      for (let k = 0; k < d; k++) this.surfaceFaces[d * count + k] = faces[d * f + k];
      count++;
    }
    this.surface.build(points, this.surfaceFaces, count);
  }

  /** Gives each particle the size of the place where it is now. */
  assign({ position: x, size, count }: Particles, mesh: Mesh): void {
    if (this.sources.length === 0) return;
    const d = this.dimension;
    this.setSurface(x, mesh.faces, mesh.faceCount, (f) => mesh.faceWall[f] === NO_FACET);
    for (const { landmark } of this.sources) landmark.refit();
    for (let i = 0; i < count; i++) size[i] = this.at(x[d * i], x[d * i + 1], d === 3 ? x[d * i + 2] : 0);
  }
}
