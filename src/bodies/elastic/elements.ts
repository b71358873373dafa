import { accumulate } from '../../linalg/buffers.js';
import { Pattern } from '../../linalg/sparse.js';

/** The finite elements of an elastic body. Positions and forces have an x and a y for each node. */
export interface Elements {
  /** Which nodes are coupled. Matrices have one value, or the block xx, xy, yx, yy, for each of its slots. */
  readonly pattern: Pattern;
  readonly mass: Float64Array;
  /** The length of a vector of stresses. They turn with the material, so that those of different times can be added. */
  readonly stressCount: number;
  /** What the material remembers, if its stress depends on its past. */
  readonly history?: Float64Array | undefined;

  /** Finds the stresses at the positions x, and returns their energy. */
  stress(x: Float64Array, out: Float64Array): number;
  /** Makes the positions last given to `stress` the ones that its history starts from. */
  commit(): void;
  /** out −= the force with which those stresses resist, at the positions x. */
  subtractForce(x: Float64Array, stress: Float64Array, out: Float64Array): void;
  /** Adds the stiffness of the material to `blocks`, and that which tension gives it to `tension`. Neither is ever negative. */
  addStiffness(x: Float64Array, stress: Float64Array, blocks: Float64Array, tension: Float64Array): void;
  /** Von Mises' stress at each node. */
  vonMises(x: Float64Array, stress: Float64Array): Float64Array;
  /** The highest rate at which the velocities v turn or strain an element. */
  deformationRate(x: Float64Array, v: Float64Array): number;
}

/** The pattern that couples the nodes of each group to each other. */
export function patternOf(nodeCount: number, groups: readonly (readonly number[])[]): Pattern {
  const rows = Array.from({ length: nodeCount }, (_, node) => new Set([node]));
  for (const group of groups) for (const a of group) for (const b of group) rows[a].add(b);
  const pattern = new Pattern();
  pattern.size = nodeCount;
  pattern.start = Int32Array.from([0, ...rows.map((row) => row.size)]);
  accumulate(pattern.start, nodeCount);
  pattern.column = Int32Array.from(rows.flatMap((row) => [...row]));
  return pattern;
}

/** Of a stress with one shear component. */
export function vonMisesOf(xx: number, yy: number, zz: number, xy: number): number {
  return Math.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * xy * xy);
}
