import type { Point } from '../../geometry/points.js';
import { accumulate } from '../../linalg/buffers.js';
import { Pattern } from '../../linalg/sparse.js';
import type { Stencil } from '../../mesh/sampling.js';

/** The finite elements of an elastic body. Positions and forces have a value for each node and axis. */
export interface Elements {
  /** Which nodes are coupled. Matrices have one value, or a block by rows (xx, xy, …), for each of its slots. */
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
  /** The nodes and weights that interpolate at a point of the drawing: in the element that holds it, or the nearest. */
  stencilAt(point: Point): Stencil;
  /** Linear cells that draw it, each with `corners` nodes. */
  readonly drawing: { readonly corners: number; readonly cells: Int32Array };
  /** Of a closed membrane: the volume inside at the positions x. Adds `scale` times its gradient to `out`, if given. */
  enclose?(x: Float64Array, scale?: number, out?: Float64Array): number;
}

/** The nodes of each cell. */
export function groupsOf(cells: Int32Array, nodes: number): number[][] {
  return Array.from({ length: cells.length / nodes }, (_, e) => Array.from(cells.subarray(nodes * e, nodes * (e + 1))));
}

/** For each group, the slot of each pair of its nodes, by rows. */
export function slotsOf(pattern: Pattern, groups: readonly (readonly number[])[]): Int32Array {
  return Int32Array.from(groups.flatMap((own) => own.flatMap((a) => own.map((b) => pattern.slot(a, b)))));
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

export function vonMisesOf(xx: number, yy: number, zz: number, xy: number, yz = 0, zx = 0): number {
  return Math.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * (xy * xy + yz * yz + zx * zx));
}
