// Triangles, coloured by a field that is linear in each and lit by normals that are.
import { limited } from '../colour-scale.js';
import { type Band, type Figure, SAMPLE_PLACES, SAMPLES } from './band.js';
import { LIGHT_SIDE, lightPlace, lit } from './light.js';
import { cellsWhere } from './skin.js';

/** How a thing is coloured. */
export interface Coat {
  /** A pixel for each level. */
  readonly palette: Int32Array;
  /** For each point. With none, all have the first level. */
  readonly levels?: Float64Array | undefined;
  readonly light: Int32Array;
}

export interface FacetMesh {
  readonly points: Float64Array;
  readonly triangles: Int32Array;
  /** Whether to draw the triangle that has corner e. All by default. */
  readonly shows?: (e: number) => boolean;
  /** For each corner, the parts of its normal across the picture and down it. */
  readonly slopes?: Float64Array;
  /** For each point, its height over the cut. What lies over it is left out. */
  readonly heights?: Float64Array | undefined;
}

/** A place in the table of light that moves less than this in a pixel moves only by round-off. */
const EVEN_LIGHT = 1e-6;

/** What is linear over a triangle. Each takes three numbers: its value at the top corner, and its change with x and y. */
const [DEPTH, LEVEL, ACROSS, DOWN, HEIGHT] = [0, 3, 6, 9, 12];
const ramps = new Float64Array(15);
/** The changes with x and y of the weights of the second corner, and then of the third. */
const gradients = new Float64Array(4);

function setRamp(which: number, a: number, b: number, c: number): void {
  ramps[which] = a;
  ramps[which + 1] = (b - a) * gradients[0] + (c - a) * gradients[2];
  ramps[which + 2] = (b - a) * gradients[1] + (c - a) * gradients[3];
}

function rampAt(which: number, dx: number, dy: number): number {
  return ramps[which] + dx * ramps[which + 1] + dy * ramps[which + 2];
}

function shade(palette: Int32Array, light: Int32Array, level: number, across: number, down: number): number {
  return lit(palette[limited(level)], light[(down & (LIGHT_SIDE - 1)) * LIGHT_SIDE + (across & (LIGHT_SIDE - 1))]);
}

export class Facets implements Figure {
  /** The corners of each triangle that is drawn, from the top down, so that neighbours agree on their edge. */
  private readonly corners: Int32Array;
  /** How far down the picture each begins and ends. */
  private readonly spans: Float64Array;

  constructor(
    private readonly mesh: FacetMesh,
    private readonly coat: Coat,
  ) {
    const { points, triangles, heights, shows = () => true } = mesh;
    const isCutAway = (e: number): boolean =>
      heights !== undefined &&
      Math.min(heights[triangles[e]], heights[triangles[e + 1]], heights[triangles[e + 2]]) > 0;
    const all = triangles.map((_, e) => e);
    const corners = cellsWhere(all, 3, (e) => shows(e) && !isCutAway(e));
    const yOf = (k: number): number => points[3 * triangles[corners[k]] + 1];
    const order = (k: number): void => {
      if (yOf(k) <= yOf(k + 1)) return;
      const lower = corners[k];
      corners[k] = corners[k + 1];
      corners[k + 1] = lower;
    };
    this.corners = corners;
    this.spans = new Float64Array((2 * corners.length) / 3);
    for (let k = 0, at = 0; k < corners.length; k += 3) {
      order(k);
      order(k + 1);
      order(k);
      this.spans[at++] = yOf(k);
      this.spans[at++] = yOf(k + 2);
    }
  }

  drawOn(band: Band): void {
    const { corners, spans } = this;
    const [top, bottom] = [band.top / SAMPLES, band.bottom / SAMPLES];
    for (let t = 0; 2 * t < spans.length; t++)
      if (spans[2 * t] < bottom && spans[2 * t + 1] > top)
        this.drawTriangle(band, corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]);
  }

  /** Takes corners, and needs the gradients. */
  private setRamps(first: number, second: number, third: number): void {
    const { points, triangles, slopes, heights } = this.mesh;
    const { levels } = this.coat;
    const a = triangles[first];
    const b = triangles[second];
    const c = triangles[third];
    ramps.fill(0);
    setRamp(DEPTH, points[3 * a + 2], points[3 * b + 2], points[3 * c + 2]);
    if (levels) setRamp(LEVEL, levels[a], levels[b], levels[c]);
    if (heights && Math.max(heights[a], heights[b], heights[c]) > 0)
      setRamp(HEIGHT, heights[a], heights[b], heights[c]);
    for (let axis = 0; slopes && axis < 2; axis++)
      setRamp(
        axis === 0 ? ACROSS : DOWN,
        lightPlace(slopes[2 * first + axis]),
        lightPlace(slopes[2 * second + axis]),
        lightPlace(slopes[2 * third + axis]),
      );
  }

  private drawTriangle(band: Band, first: number, second: number, third: number): void {
    const { points, triangles } = this.mesh;
    const { palette, light } = this.coat;
    const { colour, depth, width, top } = band;
    const ax = points[3 * triangles[first]];
    const ay = points[3 * triangles[first] + 1];
    const bx = points[3 * triangles[second]];
    const by = points[3 * triangles[second] + 1];
    const cx = points[3 * triangles[third]];
    const cy = points[3 * triangles[third] + 1];
    const determinant = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    if (determinant === 0) return;
    gradients[0] = (cy - ay) / determinant;
    gradients[1] = (ax - cx) / determinant;
    gradients[2] = (ay - by) / determinant;
    gradients[3] = (bx - ax) / determinant;
    this.setRamps(first, second, third);
    band.reach(Math.min(ax, bx, cx), Math.max(ax, bx, cx));
    const depthStep = ramps[DEPTH + 1];
    const levelStep = ramps[LEVEL + 1];
    const acrossStep = ramps[ACROSS + 1];
    const downStep = ramps[DOWN + 1];
    const heightStep = ramps[HEIGHT + 1];
    // Flat walls fill much of a picture, and have one colour.
    const isEven = levelStep === 0 && Math.abs(acrossStep) + Math.abs(downStep) < EVEN_LIGHT;
    const even = shade(palette, light, ramps[LEVEL], ramps[ACROSS], ramps[DOWN]);
    const long = (cx - ax) / (cy - ay);
    const upper = (bx - ax) / (by - ay);
    const lower = (cx - bx) / (cy - by);

    for (let row = band.rowAt(ay), lastRow = band.rowAt(cy); row < lastRow; row++) {
      const y = (row + 0.5) / SAMPLES;
      const dy = y - ay;
      const onLong = ax + long * dy;
      const onShort = y < by ? ax + upper * dy : bx + lower * (y - by);
      let left = determinant > 0 ? onLong : onShort;
      let right = determinant > 0 ? onShort : onLong;
      const height = rampAt(HEIGHT, 0, dy);
      if (heightStep > 0) right = Math.min(right, ax - height / heightStep);
      else if (heightStep < 0) left = Math.max(left, ax - height / heightStep);
      else if (height > 0) continue;

      const column = band.columnAt(left, row);
      const dx = column + SAMPLE_PLACES[row % SAMPLES] - ax;
      let z = rampAt(DEPTH, dx, dy);
      let level = rampAt(LEVEL, dx, dy);
      let across = rampAt(ACROSS, dx, dy);
      let down = rampAt(DOWN, dx, dy);
      const start = (row - top) * width;
      for (let k = start + column, end = start + band.columnAt(right, row); k < end; k++) {
        if (z < depth[k]) {
          depth[k] = z;
          colour[k] = isEven ? even : shade(palette, light, level, across, down);
        }
        z += depthStep;
        level += levelStep;
        across += acrossStep;
        down += downStep;
      }
    }
  }
}
