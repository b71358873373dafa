import { dot } from '../../linalg/buffers.js';
import { SparseSystem } from '../../linalg/sparse-system.js';
import type { Elements } from './elements.js';

/** Inverse iterations. The first is the sag under gravity, which is already close to the lowest mode. */
const ITERATIONS = 3;
/** This share of the stiffness is added to the diagonal, so that a body which is only pinned has a long period and no NaN. */
const SOFTEST = 1e-14;

/** About the longest period of a clamped body's vibration, from Rayleigh's quotient. */
export function longestPeriod(elements: Elements, x: Float64Array, isFree: (item: number) => boolean): number {
  const { pattern, mass, stressCount } = elements;
  const { size, start, column } = pattern;
  const blocks = new Float64Array(4 * pattern.slots);
  elements.addStiffness(x, new Float64Array(stressCount), blocks, new Float64Array(pattern.slots));
  const system = new SparseSystem(2);
  system.begin(2 * size);
  for (let row = 0; row < 2 * size; row++) {
    system.points.set(x.subarray(row & ~1, (row | 1) + 1), 2 * row);
    system.entries.add(row, row, isFree(row) ? SOFTEST * blocks[4 * start[row >> 1]] : 1);
    for (let k = 2 * start[row >> 1]; k < 2 * start[(row >> 1) + 1] && isFree(row); k++) {
      const other = 2 * column[k >> 1] + (k & 1);
      if (isFree(other)) system.entries.add(row, other, blocks[4 * (k >> 1) + 2 * (row & 1) + (k & 1)]);
    }
  }
  system.factor();

  const timesMass = (u: Float64Array): Float64Array =>
    u.map((_, row) => {
      let sum = 0;
      for (let s = start[row >> 1]; s < start[(row >> 1) + 1] && isFree(row); s++)
        sum += mass[s] * u[2 * column[s] + (row & 1)];
      return sum;
    });
  // Unequal in x and y, so that no straight bar lies along it by design.
  let shape: Float64Array = x.map((_, row) => (row & 1 ? 1 : Math.E));
  let squaredFrequency = Infinity;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const force = timesMass(shape);
    shape = force.slice();
    system.solve(shape);
    squaredFrequency = dot(shape, force, shape.length) / dot(shape, timesMass(shape), shape.length);
  }
  return squaredFrequency > 0 ? (2 * Math.PI) / Math.sqrt(squaredFrequency) : Infinity;
}
