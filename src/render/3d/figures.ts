// What is drawn without triangles: droplets, and the cut face of a rigid body.
import { limited } from '../colour-scale.js';
import { type Band, type Figure, SAMPLE_PLACES, SAMPLES } from './band.js';
import { heightOver, type Plane } from './cut.js';
import type { Coat } from './facets.js';
import { LIGHT_SIDE, lightPlace, lit } from './light.js';

/** A ball at each point that has a radius. One is cut away whole if its centre is. */
export class Balls implements Figure {
  private readonly drawn: number[] = [];

  /** `scale` turns the radii into pixels. */
  constructor(
    private readonly points: Float64Array,
    private readonly radius: Float64Array,
    private readonly scale: number,
    heights: Float64Array | undefined,
    private readonly coat: Coat,
  ) {
    for (let i = 0; i < radius.length; i++) if (radius[i] > 0 && !(heights && heights[i] > 0)) this.drawn.push(i);
  }

  drawOn(band: Band): void {
    const { points } = this;
    const { palette, levels, light } = this.coat;
    const { colour, depth, width, top } = band;
    for (const i of this.drawn) {
      const x = points[3 * i];
      const y = points[3 * i + 1];
      const radius = this.scale * this.radius[i];
      const pixel = palette[levels ? limited(levels[i]) : 0];
      for (let row = band.rowAt(y - radius), lastRow = band.rowAt(y + radius); row < lastRow; row++) {
        const down = ((row + 0.5) / SAMPLES - y) / radius;
        const half = radius * Math.sqrt(Math.max(0, 1 - down * down));
        band.reach(x - half, x + half);
        for (let column = band.columnAt(x - half, row), end = band.columnAt(x + half, row); column < end; column++) {
          const across = (column + SAMPLE_PLACES[row % SAMPLES] - x) / radius;
          const z = points[3 * i + 2] - radius * Math.sqrt(Math.max(0, 1 - across * across - down * down));
          const k = (row - top) * width + column;
          if (z >= depth[k]) continue;
          depth[k] = z;
          colour[k] = lit(pixel, light[(lightPlace(down) | 0) * LIGHT_SIDE + (lightPlace(across) | 0)]);
        }
      }
    }
  }
}

/** The part of a plane that an outline winds round, in one colour. The outline's segments may come in any order. */
export class Cap implements Figure {
  /** Along one row: how the winding number changes at each column. It is left empty. */
  private turns = new Int32Array(0);

  constructor(
    private readonly outline: Float64Array,
    private readonly plane: Plane,
    private readonly pixel: number,
  ) {}

  drawOn(band: Band): void {
    const { outline, plane, pixel } = this;
    const { colour, depth, width, top, bottom } = band;
    if (this.turns.length <= width) this.turns = new Int32Array(width + 1);
    const { turns } = this;
    for (let row = top; row < bottom; row++) {
      const y = (row + 0.5) / SAMPLES;
      let first = width;
      let last = 0;
      for (let k = 0; k < outline.length; k += 6) {
        if (outline[k + 1] <= y === outline[k + 4] <= y) continue;
        const share = (y - outline[k + 1]) / (outline[k + 4] - outline[k + 1]);
        const column = band.columnAt(outline[k] + share * (outline[k + 3] - outline[k]), row);
        turns[column] += outline[k + 1] <= y ? 1 : -1;
        first = Math.min(first, column);
        last = Math.max(last, column);
      }
      band.reach(first, last);
      for (let column = first, winding = 0; column <= last; column++) {
        winding += turns[column];
        turns[column] = 0;
        const z = -heightOver(plane, column + SAMPLE_PLACES[row % SAMPLES], y, 0) / plane.normal[2];
        const k = (row - top) * width + column;
        if (winding === 0 || z >= depth[k]) continue;
        depth[k] = z;
        colour[k] = pixel;
      }
    }
  }
}
