import { accumulate } from '../linalg/buffers.js';
import { boundsOf, longestSide, type Point } from './polygon.js';

/** Caps the grid's memory where the walls reach far beyond the fluid. */
const MOST_CELLS_ALONG = 512;

/** A uniform grid that finds the segments near a box without allocating. */
export class SegmentGrid {
  /** The result of the last `search`. */
  readonly found: Int32Array;
  private readonly left: number;
  private readonly bottom: number;
  private readonly cellsPerLength: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly start: Int32Array;
  private readonly segments: Int32Array;
  private readonly lastSearch: Float64Array;
  private searches = 0;

  constructor(segments: readonly (readonly [Point, Point])[], smallestCell: number) {
    const bounds = boundsOf(segments.length > 0 ? segments.flat() : [[0, 0]]);
    const cell = Math.max(smallestCell, longestSide(bounds) / MOST_CELLS_ALONG);
    this.left = bounds.min[0] - cell;
    this.bottom = bounds.min[1] - cell;
    this.cellsPerLength = 1 / cell;
    this.columns = this.columnOf(bounds.max[0]) + 2;
    this.rows = this.rowOf(bounds.max[1]) + 2;

    const cellsOf = segments.map(([a, b]) => this.cellsAlong(a, b, cell));
    const cellCount = this.columns * this.rows;
    this.start = new Int32Array(cellCount + 1);
    for (const cells of cellsOf) for (const index of cells) this.start[index + 1]++;
    accumulate(this.start, cellCount);
    this.segments = new Int32Array(this.start[cellCount]);
    const next = this.start.slice();
    cellsOf.forEach((cells, segment) => {
      for (const index of cells) this.segments[next[index]++] = segment;
    });
    this.found = new Int32Array(segments.length);
    this.lastSearch = new Float64Array(segments.length);
  }

  /** Lists in `found` every segment that may touch the box, once each, and returns their number. */
  search(minX: number, minY: number, maxX: number, maxY: number): number {
    const { start, segments, found, lastSearch, columns } = this;
    const firstColumn = Math.max(0, this.columnOf(minX));
    const lastColumn = Math.min(columns - 1, this.columnOf(maxX));
    const lastRow = Math.min(this.rows - 1, this.rowOf(maxY));
    if (!(firstColumn <= lastColumn)) return 0;
    const search = ++this.searches;
    let count = 0;
    for (let row = Math.max(0, this.rowOf(minY)); row <= lastRow; row++) {
      for (let k = start[row * columns + firstColumn], end = start[row * columns + lastColumn + 1]; k < end; k++) {
        const segment = segments[k];
        if (lastSearch[segment] === search) continue;
        lastSearch[segment] = search;
        found[count++] = segment;
      }
    }
    return count;
  }

  /** The cells under a segment, with a margin so that round-off hides it from no search. */
  private cellsAlong(a: Point, b: Point, cell: number): Set<number> {
    const cells = new Set<number>();
    const pieces = Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1]) / cell) || 1;
    const [dx, dy] = [(b[0] - a[0]) / pieces, (b[1] - a[1]) / pieces];
    const [reachX, reachY] = [Math.abs(dx) / 2 + cell / 100, Math.abs(dy) / 2 + cell / 100];
    for (let piece = 0.5; piece < pieces; piece++) {
      const [x, y] = [a[0] + piece * dx, a[1] + piece * dy];
      for (let row = this.rowOf(y - reachY); row <= this.rowOf(y + reachY); row++) {
        for (let column = this.columnOf(x - reachX); column <= this.columnOf(x + reachX); column++) {
          cells.add(row * this.columns + column);
        }
      }
    }
    return cells;
  }

  private columnOf(x: number): number {
    return Math.floor((x - this.left) * this.cellsPerLength);
  }

  private rowOf(y: number): number {
    return Math.floor((y - this.bottom) * this.cellsPerLength);
  }
}
