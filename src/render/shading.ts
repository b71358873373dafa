// Colours the pixels of a mesh by a field that is linear in each triangle.
import type { Snapshot } from '../simulation/snapshot.js';
import type { ColourScale } from './colour-scale.js';
import type { View } from './view.js';

/** Triangles spill this many pixels past their edges, so that a smooth outline can be cut from the result. */
const BLEED = 1;

/** Fills `pixels`, which are red, green, blue and alpha by rows, and leaves the rest transparent. */
export function shade(
  { position, cells }: Pick<Snapshot, 'position' | 'cells'>,
  field: Float64Array,
  view: View,
  colours: ColourScale,
  pixels: Uint8ClampedArray,
): void {
  const { width, height } = view;
  const { table } = colours;
  pixels.fill(0);
  for (let e = 0; e < cells.length; e += 3) {
    const a = cells[e];
    const b = cells[e + 1];
    const c = cells[e + 2];
    const ax = view.x(position[2 * a]);
    const ay = view.y(position[2 * a + 1]);
    const bx = view.x(position[2 * b]) - ax;
    const by = view.y(position[2 * b + 1]) - ay;
    const cx = view.x(position[2 * c]) - ax;
    const cy = view.y(position[2 * c + 1]) - ay;
    const inverse = 1 / (bx * cy - by * cx);
    // A corner's weight falls by this much over the bleed, beyond the edge opposite.
    const slack = BLEED * Math.abs(inverse);
    const slackA = slack * Math.sqrt((cx - bx) ** 2 + (cy - by) ** 2);
    const slackB = slack * Math.sqrt(cx * cx + cy * cy);
    const slackC = slack * Math.sqrt(bx * bx + by * by);
    const left = Math.max(0, Math.floor(ax + Math.min(0, bx, cx) - BLEED));
    const right = Math.min(width - 1, Math.floor(ax + Math.max(0, bx, cx) + BLEED));
    const top = Math.max(0, Math.floor(ay + Math.min(0, by, cy) - BLEED));
    const bottom = Math.min(height - 1, Math.floor(ay + Math.max(0, by, cy) + BLEED));
    for (let row = top; row <= bottom; row++) {
      const y = row + 0.5 - ay;
      for (let column = left; column <= right; column++) {
        const x = column + 0.5 - ax;
        const wb = (x * cy - y * cx) * inverse;
        const wc = (bx * y - by * x) * inverse;
        const wa = 1 - wb - wc;
        if (wa < -slackA || wb < -slackB || wc < -slackC) continue;
        const pixel = 4 * (row * width + column);
        if (pixels[pixel + 3] && (wa < 0 || wb < 0 || wc < 0)) continue;
        const ua = Math.max(0, wa);
        const ub = Math.max(0, wb);
        const uc = Math.max(0, wc);
        const offset = colours.offsetOf((ua * field[a] + ub * field[b] + uc * field[c]) / (ua + ub + uc));
        pixels[pixel] = table[offset];
        pixels[pixel + 1] = table[offset + 1];
        pixels[pixel + 2] = table[offset + 2];
        pixels[pixel + 3] = 255;
      }
    }
  }
}
