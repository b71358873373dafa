// Colours pixels by a field that is linear in each triangle.
import { type ColourScale, limited } from './colour-scale.js';

/** An image, as one word for each pixel. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint32Array;
}

/** A mesh in pixels, with a value at each point. */
export interface Shaded {
  readonly points: Float64Array;
  readonly values: Float64Array;
  readonly cells: Int32Array;
  readonly boundary: Int32Array;
}

/** Colours every pixel that the mesh touches and a few beyond, so that a smooth outline can be cut from the result. */
export function shade(raster: Raster, { points, values, cells, boundary }: Shaded, scale: ColourScale): void {
  const levels = new Float64Array(values.length);
  for (let i = 0; i < levels.length; i++) levels[i] = scale.levelOf(values[i]);
  for (let k = 0; k < boundary.length; k += 2)
    shadeEdge(raster, points, levels, scale.pixels, boundary[k], boundary[k + 1]);
  for (let e = 0; e < cells.length; e += 3) {
    let a = cells[e];
    let b = cells[e + 1];
    let c = cells[e + 2];
    if (points[2 * b + 1] < points[2 * a + 1]) [a, b] = [b, a];
    if (points[2 * c + 1] < points[2 * b + 1]) [b, c] = [c, b];
    if (points[2 * b + 1] < points[2 * a + 1]) [a, b] = [b, a];
    shadeTriangle(raster, points, levels, scale.pixels, a, b, c);
  }
}

/** A band three pixels wide. */
function shadeEdge(
  { width, height, pixels }: Raster,
  points: Float64Array,
  levels: Float64Array,
  colours: Uint32Array,
  a: number,
  b: number,
): void {
  const ax = points[2 * a];
  const ay = points[2 * a + 1];
  const dx = points[2 * b] - ax;
  const dy = points[2 * b + 1] - ay;
  // Only the part that is in the picture is walked, along the axis in which it goes further.
  const level = Math.abs(dx) > Math.abs(dy);
  const start = level ? ax : ay;
  const run = level ? dx : dy;
  const last = Math.min(level ? width : height, Math.max(start, start + run) + 1);
  for (let at = Math.max(-1, Math.min(start, start + run)); at < last; at++) {
    const share = Math.max(0, Math.min(1, (at - start) / run || 0));
    const colour = colours[limited(levels[a] + share * (levels[b] - levels[a]))];
    const column = Math.floor(ax + share * dx);
    const row = Math.floor(ay + share * dy);
    for (let y = Math.max(0, row - 1); y <= Math.min(height - 1, row + 1); y++)
      for (let x = Math.max(0, column - 1); x <= Math.min(width - 1, column + 1); x++) pixels[y * width + x] = colour;
  }
}

/** The pixels whose centres are inside, row by row. The corners come from the top down, so neighbours agree on their edge. */
function shadeTriangle(
  { width, height, pixels }: Raster,
  points: Float64Array,
  levels: Float64Array,
  colours: Uint32Array,
  a: number,
  b: number,
  c: number,
): void {
  const ax = points[2 * a];
  const ay = points[2 * a + 1];
  const bx = points[2 * b];
  const by = points[2 * b + 1];
  const cx = points[2 * c];
  const cy = points[2 * c + 1];
  const determinant = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
  const perColumn = ((levels[b] - levels[a]) * (cy - ay) - (levels[c] - levels[a]) * (by - ay)) / determinant;
  const perRow = ((levels[c] - levels[a]) * (bx - ax) - (levels[b] - levels[a]) * (cx - ax)) / determinant;
  const lastRow = Math.min(height, Math.ceil(cy - 0.5));
  for (let row = Math.max(0, Math.ceil(ay - 0.5)); row < lastRow; row++) {
    const y = row + 0.5;
    const onLong = ax + ((cx - ax) * (y - ay)) / (cy - ay);
    const onShort = y < by ? ax + ((bx - ax) * (y - ay)) / (by - ay) : bx + ((cx - bx) * (y - by)) / (cy - by);
    const first = Math.max(0, Math.ceil(Math.min(onLong, onShort) - 0.5));
    const last = Math.min(width, Math.ceil(Math.max(onLong, onShort) - 0.5));
    let level = levels[a] + perColumn * (first + 0.5 - ax) + perRow * (y - ay);
    for (let column = first; column < last; column++, level += perColumn)
      pixels[row * width + column] = colours[limited(level)];
  }
}
