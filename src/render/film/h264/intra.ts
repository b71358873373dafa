// Predicts a macroblock from the samples above it and to its left.
import type { Plane } from './plane.js';

interface Predictor {
  readonly needsLeft?: boolean;
  readonly needsAbove?: boolean;
  predict(plane: Plane): void;
}

const fromAbove: Predictor = {
  needsAbove: true,
  predict({ shown, at, width, size }) {
    for (let y = 0; y < size; y++) for (let i = at; i < at + size; i++) shown[i + y * width] = shown[i - width];
  },
};

const fromLeft: Predictor = {
  needsLeft: true,
  predict({ shown, at, width, size }) {
    for (let y = 0, i = at; y < size; y++, i += width) shown.fill(shown[i - 1], i, i + size);
  },
};

/** Fills a square of the macroblock with the mean of the samples that lie in line with it, outside the macroblock. */
function fillWithMean(plane: Plane, x: number, y: number, side: number, left: boolean, above: boolean): void {
  const { shown, at, width } = plane;
  let sum = 0;
  for (let k = 0; k < side; k++)
    sum += (left ? shown[at + (y + k) * width - 1] : 0) + (above ? shown[at - width + x + k] : 0);
  const mean = left || above ? Math.round(sum / (left && above ? 2 * side : side)) : 128;
  for (let k = 0, i = at + y * width + x; k < side; k++, i += width) shown.fill(mean, i, i + side);
}

const level: Predictor = {
  predict(plane) {
    const [left, above] = [plane.x > 0, plane.y > 0];
    if (plane.size === 16) return fillWithMean(plane, 0, 0, 16, left, above);
    fillWithMean(plane, 0, 0, 4, left, above);
    fillWithMean(plane, 4, 0, 4, left && !above, above);
    fillWithMean(plane, 0, 4, 4, left, above && !left);
    fillWithMean(plane, 4, 4, 4, left, above);
  },
};

const sloping: Predictor = {
  needsLeft: true,
  needsAbove: true,
  predict({ shown, at, width, size }) {
    const middle = size / 2 - 1;
    const slopeOf = (first: number, stride: number): number => {
      let sum = 0;
      for (let k = 1; k <= size / 2; k++)
        sum += k * (shown[first + (middle + k) * stride] - shown[first + (middle - k) * stride]);
      return ((size === 16 ? 5 : 34) * sum + 32) >> 6;
    };
    const [across, down] = [slopeOf(at - width, 1), slopeOf(at - 1, width)];
    const centre = 16 * (shown[at - width + size - 1] + shown[at + (size - 1) * width - 1]);
    for (let y = 0; y < size; y++)
      for (let x = 0; x < size; x++)
        shown[at + y * width + x] = (centre + across * (x - middle) + down * (y - middle) + 16) >> 5;
  },
};

/** By their numbers in the stream. */
const MODES = { 16: [fromAbove, fromLeft, level, sloping], 8: [level, fromLeft, fromAbove, sloping] };

/** Predicts the luma, or both chromas, in the mode that comes nearest. */
export function predictIntra(planes: readonly Plane[]): { mode: number; distance: number } {
  const [{ x, y, size }] = planes;
  const distanceIn = ({ needsLeft, needsAbove, predict }: Predictor): number => {
    if ((needsLeft && x === 0) || (needsAbove && y === 0)) return Infinity;
    for (const plane of planes) predict(plane);
    return planes.reduce((sum, plane) => sum + plane.distanceTo(plane.shown), 0);
  };
  const distances = MODES[size].map(distanceIn);
  const distance = Math.min(...distances);
  const mode = distances.indexOf(distance);
  for (const plane of planes) MODES[size][mode].predict(plane);
  return { mode, distance };
}
