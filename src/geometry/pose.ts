import type { Point } from './points.js';
import { type Rotation, reversed, turned } from './rotation.js';

/** A rigid move: it takes the point `from` to `to`, and turns everything about it. */
export interface Pose {
  readonly from: Point;
  readonly to: Point;
  readonly rotation: Rotation;
}

/** It serves in the plane and in space. */
export const AS_DRAWN: Pose = { from: [0, 0, 0], to: [0, 0, 0], rotation: [0] };

export function posed({ from, to, rotation }: Pose, point: Point): Point {
  const arm = point.map((value, axis) => value - from[axis]);
  return turned(rotation, arm).map((value, axis) => to[axis] + value);
}

export function inverse({ from, to, rotation }: Pose): Pose {
  return { from: to, to: from, rotation: reversed(rotation) };
}

/** Writes where a pose puts some points that are interleaved. */
export function poseAll({ from, to, rotation }: Pose, points: Float64Array, out: Float64Array, d: number): void {
  const axes = Array.from({ length: d }, (_, k) =>
    turned(
      rotation,
      [0, 1, 2].slice(0, d).map((axis) => Number(axis === k)),
    ),
  );
  for (let axis = 0; axis < d; axis++) {
    const [alongX, alongY, alongZ] = axes.map((image) => image[axis]);
    for (let k = 0; k < points.length; k += d) {
      const inPlane = to[axis] + alongX * (points[k] - from[0]) + alongY * (points[k + 1] - from[1]);
      out[k + axis] = d === 2 ? inPlane : inPlane + alongZ * (points[k + 2] - from[2]);
    }
  }
}
