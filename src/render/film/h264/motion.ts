// Predicts a macroblock from the picture before, shifted by whole pixels.
import type { Plane } from './plane.js';

export type Shift = readonly [x: number, y: number];

export const STILL: Shift = [0, 0];
/** In pixels. Every level of H.264 allows this much. */
const FURTHEST = 63;
/** What a bit of a shift's code is worth, as a distance. */
const COST_OF_BIT = 4;
const STRIDES = [8, 4, 2, 1];
const DIRECTIONS: readonly Shift[] = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];

export const isSame = (a: Shift | undefined, b: Shift): boolean => a?.[0] === b[0] && a[1] === b[1];

/** The shifts of a picture's macroblocks, from which a decoder guesses the next. An intra macroblock has none. */
export class Shifts {
  private readonly all: (Shift | undefined)[] = [];

  constructor(private readonly columns: number) {}

  add(shift: Shift | undefined): void {
    this.all.push(shift);
  }

  /** That from which the next one's is sent as a difference. */
  get guess(): Shift {
    const { all, columns } = this;
    const [at, column] = [all.length, all.length % columns];
    const left = column > 0 ? all[at - 1] : undefined;
    if (at < columns) return left ?? STILL;
    const corner = column + 1 < columns ? all[at - columns + 1] : column > 0 ? all[at - columns - 1] : undefined;
    const near = [left, all[at - columns], corner];
    const moving = near.filter((shift) => shift !== undefined);
    if (moving.length === 1) return moving[0];
    const median = (axis: number): number => near.map((shift) => shift?.[axis] ?? 0).sort((a, b) => a - b)[1];
    return [median(0), median(1)];
  }

  /** That which the next one has if it is skipped. */
  get ofSkipped(): Shift {
    const { all, columns } = this;
    const at = all.length;
    const still = at < columns || at % columns === 0 || isSame(all[at - 1], STILL) || isSame(all[at - columns], STILL);
    return still ? STILL : this.guess;
  }
}

const bitsOf = (difference: number): number => 2 * (32 - Math.clz32(4 * Math.abs(difference)));

/** Walks downhill from the guess, or from rest. */
export function searchMotion(luma: Plane, guess: Shift): { shift: Shift; distance: number } {
  const { x, y, width, height, shownBefore } = luma;
  let [shift, distance] = [STILL, Infinity];
  const improves = (dx: number, dy: number): boolean => {
    const inside = x + dx >= 0 && y + dy >= 0 && x + dx + 16 <= width && y + dy + 16 <= height;
    if (!inside || Math.max(Math.abs(dx), Math.abs(dy)) > FURTHEST) return false;
    const cost = COST_OF_BIT * (bitsOf(dx - guess[0]) + bitsOf(dy - guess[1]));
    const found = cost + luma.distanceTo(shownBefore, dy * width + dx, distance - cost);
    if (found >= distance) return false;
    [shift, distance] = [[dx, dy], found];
    return true;
  };
  improves(...guess);
  improves(...STILL);
  for (const stride of STRIDES)
    while (DIRECTIONS.some(([dx, dy]) => improves(shift[0] + stride * dx, shift[1] + stride * dy)));
  return { shift, distance };
}

export function predictShifted({ shown, shownBefore, at, width, size }: Plane, [dx, dy]: Shift): void {
  // Chroma has half as many samples each way, so an odd shift falls between them.
  const halved = Number(size === 8);
  const shift = (dy >> halved) * width + (dx >> halved);
  const [right, down] = [dx & halved, (dy & halved) * width];
  for (let row = 0, first = at; row < size; row++, first += width) {
    for (let i = first, k = first + shift; i < first + size; i++, k++)
      shown[i] =
        (shownBefore[k] + shownBefore[k + right] + shownBefore[k + down] + shownBefore[k + down + right] + 2) >> 2;
  }
}
