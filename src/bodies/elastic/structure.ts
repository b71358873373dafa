import type { Point } from '../../geometry/points.js';
import type { Pose } from '../../geometry/pose.js';

/** What makes a body elastic. */
export interface Structure {
  /** Where each node is drawn. The first are the corners of the body's outline, in its order. */
  readonly nodes: Float64Array;
  /** The nodes of each element of a solid: its corners, and then the middles of its edges. A membrane has none. */
  readonly cells: Int32Array;
  /** Of a membrane. */
  readonly thickness: number | undefined;
  /** The gauge pressure inside a closed membrane. */
  readonly pressure: number;
  readonly density: number;
  readonly young: number;
  readonly poisson: number;
  readonly hypoelastic: boolean;
  /** The stress has a viscous part: this time, times the rate of its elastic part. */
  readonly damping: number;
  /** For each node, 1 if it is clamped. */
  readonly held: Uint8Array;
  /** For each axis, whether the nodes can move along it. */
  readonly free: readonly boolean[];
  /** The body that the clamps are on, if not the ground. */
  readonly host: number | undefined;
  /** Where the host has it at time 0. */
  readonly start: Pose;
  readonly velocity: Point;
  /** The density with which it moves, about: the fluid's, if that is more than its own. */
  readonly wetDensity: number;
}
