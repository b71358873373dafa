import type { Body } from '../bodies/body.js';
import type { Material } from '../fluid/material.js';
import type { PlaneRegion } from '../geometry/2d/region.js';
import type { SolidRegion } from '../geometry/3d/region.js';
import type { Box, Extent, Point } from '../geometry/points.js';
import type { Space } from '../geometry/space.js';
import type { SavedState } from '../linalg/archive.js';
import type { Refinement } from '../mesh/size-field.js';

export interface Fluid extends Material {
  readonly name: string;
  /** Where it starts: its shape, clipped to the containers, with the bodies carved out. */
  readonly region: Extent;
  readonly velocity: (position: Point) => Point;
}

export function isSameMaterial(a: Material, b: Material): boolean {
  return a.density === b.density && a.viscosity === b.viscosity && a.bulkModulus === b.bulkModulus;
}

/** A probe's place is as drawn. It rides with the body that it is `on`, if any.  */
export type Probe = { readonly name: string; readonly on: number | undefined } & (
  | { readonly kind: 'pressure'; readonly at: Point; readonly size: number }
  | { readonly kind: 'velocity' | 'displacement'; readonly at: Point }
  | { readonly kind: 'level'; readonly at: Point }
  | { readonly kind: 'front'; readonly axis: number; readonly sign: 1 | -1 }
  | { readonly kind: 'maxPressure'; readonly body: number }
);

export interface VaryingGravity {
  at(time: number): Point;
  /** The longest step from a time that follows it, up to `most`. */
  longestStep(time: number, most: number): number;
  /** Its largest size in the run. */
  readonly strongest: number;
}

/** A scenario, checked and worked out: all that a simulation needs. */
export interface Model {
  readonly name: string;
  readonly space: Space;
  /** At time 0. The potential energy is that of this gravity. */
  readonly gravity: Point;
  readonly varyingGravity?: VaryingGravity | undefined;
  readonly spacing: number;
  readonly refinements: readonly Refinement[];
  /** The least spacing anywhere. */
  readonly finest: number;
  /** The length that the walls' skin and round-off are shares of. It is `finest`, unless the scene is far from the origin. */
  readonly grain: number;
  readonly end: number;
  readonly maxStep: number;
  /** The time between snapshots. Steps land on every multiple of it. */
  readonly every: number;
  readonly volumeCorrection: boolean;
  readonly airCushion: boolean;
  /** The mixing length of the sub-grid viscosity, in spacings. */
  readonly subgrid: number;
  readonly fluids: readonly Fluid[];
  /** The union of the fluids' regions. */
  readonly filled: PlaneRegion | SolidRegion;
  readonly bodies: readonly Body[];
  readonly probes: readonly Probe[];
  /** The box round the fluids and bodies at time 0, and round the paths that are prescribed. */
  readonly occupied: Box;
  /** Fluid that leaves this box is outflow. Its sides may be infinite. */
  readonly scene: Box;
  /** Whether the scene grows to hold the free containers, wherever they go. */
  readonly sceneGrows: boolean;
}

/** A scenario that has been read and checked, and is ready to simulate. */
export interface Scenario {
  readonly name: string;
  /** The time at which it ends, in seconds. */
  readonly end: number;
  /** What is allowed but may not be what was meant. */
  readonly warnings: readonly string[];
  /** @internal */
  readonly model: Model;
  /** @internal The scenario as plain data, with its defaults, its overrides and the files that it read. */
  readonly resolved: object;
  /** @internal How far reading its files raised the process's peak of memory. */
  readonly readingBytes?: number;
  /** @internal The state to start from, in place of time 0. */
  readonly saved?: SavedState | undefined;
}
