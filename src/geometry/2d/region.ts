import type { Box, Extent, Point } from '../points.js';
import { boundsOf } from '../points.js';
import type { Space } from '../space.js';
import { Facets } from './facets.js';
import type { Ring } from './polygon.js';
import { perimeter, totalArea, volumeOf } from './polygon.js';
import { WindingIndex } from './winding.js';

export class PlaneRegion implements Extent {
  readonly volume: number;
  readonly content: number;
  readonly boundary: number;
  readonly bounds: Box;
  private index: { inside: WindingIndex; edges: Facets } | undefined;

  constructor(
    readonly rings: readonly Ring[],
    space: Space,
    private readonly spacing: number,
  ) {
    this.volume = volumeOf(rings, space);
    this.content = totalArea(rings);
    this.boundary = rings.reduce((sum, ring) => sum + perimeter(ring), 0);
    this.bounds = boundsOf(rings.flat());
  }

  holds([x, y]: Point, margin: number): boolean {
    this.index ??= { inside: WindingIndex.of(this.rings), edges: Facets.around(this.rings, this.spacing) };
    return this.index.inside.encloses(x, y) || (margin > 0 && this.index.edges.near(x, y, margin).length > 0);
  }
}
