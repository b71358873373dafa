import type { Body } from '../bodies/walls.js';
import type { Material } from '../fluid/material.js';
import type { Region } from '../geometry/clipping.js';
import type { Box, Point } from '../geometry/polygon.js';

export interface Fluid extends Material {
  readonly name: string;
  /** Where it starts: its shape, clipped to the containers, with the bodies carved out. */
  readonly region: Region;
  readonly velocity: (position: Point) => Point;
}

export type Probe = { readonly name: string } & (
  | { readonly kind: 'pressure'; readonly at: Point; readonly size: number }
  | { readonly kind: 'velocity'; readonly at: Point }
  | { readonly kind: 'level'; readonly at: Point }
  | { readonly kind: 'front'; readonly axis: number; readonly sign: 1 | -1 }
  | { readonly kind: 'maxPressure'; readonly body: number }
);

/** A scenario, checked and worked out: all that a simulation needs. */
export interface Model {
  readonly name: string;
  readonly gravity: Point;
  readonly spacing: number;
  readonly end: number;
  readonly maxStep: number;
  /** The time between snapshots. Steps land on every multiple of it. */
  readonly every: number;
  readonly volumeCorrection: boolean;
  readonly fluids: readonly Fluid[];
  /** The union of the fluids' regions. */
  readonly filled: Region;
  readonly bodies: readonly Body[];
  readonly probes: readonly Probe[];
  /** Fluid that leaves this box is outflow. Its sides may be infinite. */
  readonly scene: Box;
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
}
