import { pointAt } from '../../geometry/points.js';
import { dot } from '../../linalg/buffers.js';
import { SparseSystem } from '../../linalg/sparse-system.js';
import type { Elements } from './elements.js';

/** Inverse iterations. The first is the sag under gravity, which is already close to the lowest mode. */
const ITERATIONS = 3;
/** This share of the stiffness is added to the diagonal, so that a body which is only pinned has a long period and no NaN. */
const SOFTEST = 1e-14;

export interface Mode {
  readonly period: number;
  /** Scaled to a mass of 1. */
  readonly shape: Float64Array;
}

/** About the lowest vibration of a clamped body with no fluid, from Rayleigh's quotient. */
export function lowestMode(elements: Elements, x: Float64Array, isFree: (item: number) => boolean): Mode | undefined {
  const { pattern, mass, stressCount } = elements;
  const { size, start, column } = pattern;
  const d = x.length / size;
  const blocks = new Float64Array(d * d * pattern.slots);
  elements.addStiffness(x, new Float64Array(stressCount), blocks, new Float64Array(pattern.slots));
  const system = new SparseSystem(d);
  system.begin(d * size);
  for (let row = 0; row < d * size; row++) {
    const node = Math.floor(row / d);
    system.points.set(pointAt(x, node, d), d * row);
    system.entries.add(row, row, isFree(row) ? SOFTEST * blocks[d * d * start[node]] : 1);
    for (let s = start[node]; s < start[node + 1] && isFree(row); s++) {
      for (let axis = 0, other = d * column[s]; axis < d; axis++, other++)
        if (isFree(other)) system.entries.add(row, other, blocks[d * (d * s + (row % d)) + axis]);
    }
  }
  system.factor();

  const timesMass = (u: Float64Array): Float64Array =>
    u.map((_, row) => {
      let sum = 0;
      for (let node = Math.floor(row / d), s = start[node]; s < start[node + 1] && isFree(row); s++)
        sum += mass[s] * u[d * column[s] + (row % d)];
      return sum;
    });
  // Unequal along the axes, so that no straight bar lies along it by design.
  let shape: Float64Array = x.map((_, row) => [Math.E, 1, Math.SQRT2][row % d]);
  let squaredFrequency = Infinity;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const force = timesMass(shape);
    shape = force.slice();
    system.solve(shape);
    squaredFrequency = dot(shape, force, shape.length) / dot(shape, timesMass(shape), shape.length);
  }
  if (!(squaredFrequency > 0)) return undefined;
  const scale = Math.sqrt(dot(shape, timesMass(shape), shape.length));
  return { period: (2 * Math.PI) / Math.sqrt(squaredFrequency), shape: shape.map((value) => value / scale) };
}
