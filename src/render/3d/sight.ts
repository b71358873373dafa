// Lines are stroked by the pen over the shaded picture, wherever its depths say that nothing hides them.
import { EDGES_IN_A_PATH } from '../overlays.js';
import type { Pen } from '../pen.js';
import { heightOver, type Plane } from './cut.js';
import type { Rasteriser } from './rasteriser.js';

/** A point shows if it is less than this far behind a surface, in pixels, since lines lie on the surfaces. */
const LEEWAY = 1.5;
/** A point that is on the cut to within this is not cut away. */
const ON_CUT = 1e-3;

/** Shorter edges are left out. Many meet where a cut passes through a corner, and would make a blot. */
const SHORTEST = 0.1;

const [HIDDEN, SUBMERGED, CLEAR] = [0, 1, 2];

export interface Lines {
  readonly points: Float64Array;
  /** Pairs of points. Without them, the points themselves are in pairs. */
  readonly edges?: Int32Array;
  readonly colour: string;
  /** In the view's units. */
  readonly width: number;
  readonly opacity: number;
  /** Their opacity where only fluid hides them. */
  readonly submerged?: number;
}

/** What can be seen of places in the picture's space. */
export class Sight {
  constructor(
    private readonly pen: Pen,
    private readonly depths: Rasteriser,
    private readonly cut: Plane | undefined,
  ) {}

  shows(x: number, y: number, z: number): boolean {
    return this.stateAt(x, y, z) === CLEAR;
  }

  /** Whether it shows, and is on the fluid's surface rather than in the air. */
  showsOnFluid(x: number, y: number, z: number): boolean {
    const { fluidDepth, raster } = this.depths;
    const k = this.pixelsRound(x, y);
    const nearest = Math.min(
      fluidDepth[k],
      fluidDepth[k + 1],
      fluidDepth[k + raster.width],
      fluidDepth[k + raster.width + 1],
    );
    return this.shows(x, y, z) && nearest < z + LEEWAY;
  }

  stroke({ points, edges, colour, width, opacity, submerged = 0 }: Lines): void {
    const { pen } = this;
    const { context } = pen;
    const pieces: number[][] = [[], [], []];
    for (let k = 0; k < (edges?.length ?? points.length / 3); k += 2)
      this.split(points, edges ? edges[k] : k, edges ? edges[k + 1] : k + 1, pieces);
    // Round ends would overlap where the pieces meet, and show as dots.
    context.lineCap = opacity < 1 ? 'butt' : 'round';
    for (const state of submerged > 0 ? [SUBMERGED, CLEAR] : [CLEAR]) {
      const ends = pieces[state];
      for (let first = 0; first < ends.length; first += 4 * EDGES_IN_A_PATH) {
        context.beginPath();
        for (let k = first; k < Math.min(ends.length, first + 4 * EDGES_IN_A_PATH); k += 4) {
          context.moveTo(ends[k], ends[k + 1]);
          context.lineTo(ends[k + 2], ends[k + 3]);
        }
        pen.stroke(colour, width, state === CLEAR ? opacity : submerged);
      }
    }
    context.lineCap = 'round';
  }

  /** Walks the part of an edge that is in the picture a pixel at a time, and lists the ends of its pieces by their state. */
  private split(points: Float64Array, a: number, b: number, pieces: readonly number[][]): void {
    const { width, height } = this.depths.raster;
    const x = points[3 * a];
    const y = points[3 * a + 1];
    const z = points[3 * a + 2];
    const dx = points[3 * b] - x;
    const dy = points[3 * b + 1] - y;
    const dz = points[3 * b + 2] - z;
    const length = Math.sqrt(dx * dx + dy * dy);
    if (length < SHORTEST) return;
    const enters = Math.max(0, Math.min(-x / dx, (width - x) / dx), Math.min(-y / dy, (height - y) / dy));
    const leaves = Math.min(1, Math.max(-x / dx, (width - x) / dx), Math.max(-y / dy, (height - y) / dy));
    const steps = Math.ceil((leaves - enters) * length);
    const stride = (leaves - enters) / steps;
    for (let step = 0, state = HIDDEN, from = enters; step <= steps; step++) {
      const to = enters + step * stride;
      const middle = to + stride / 2;
      const next = step < steps ? this.stateAt(x + middle * dx, y + middle * dy, z + middle * dz) : HIDDEN;
      if (next === state) continue;
      if (state !== HIDDEN) pieces[state].push(x + from * dx, y + from * dy, x + to * dx, y + to * dy);
      state = next;
      from = to;
    }
  }

  private stateAt(x: number, y: number, z: number): number {
    const { bodyDepth, fluidDepth, raster } = this.depths;
    const { width } = raster;
    if (!this.pen.sees(x, y) || (this.cut && heightOver(this.cut, x, y, z) > ON_CUT)) return HIDDEN;
    // Of the four pixels round the place, one is beyond it however steeply its surface falls away.
    const k = this.pixelsRound(x, y);
    if (furthest(bodyDepth, k, width) < z - LEEWAY) return HIDDEN;
    return furthest(fluidDepth, k, width) < z - LEEWAY ? SUBMERGED : CLEAR;
  }

  /** The upper left of the four. */
  private pixelsRound(x: number, y: number): number {
    const { width, height } = this.depths.raster;
    return Math.min(height - 2, (y - 0.5) | 0) * width + Math.min(width - 2, (x - 0.5) | 0);
  }
}

function furthest(depth: Float32Array, k: number, width: number): number {
  return Math.max(depth[k], depth[k + 1], depth[k + width], depth[k + width + 1]);
}
