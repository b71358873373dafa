import type { Point } from './polygon.js';

/** A rigid move of the plane: it takes the point `from` to `to`, and turns everything anticlockwise about it. */
export interface Pose {
  readonly from: Point;
  readonly to: Point;
  /** In radians. */
  readonly angle: number;
}

export const AS_DRAWN: Pose = { from: [0, 0], to: [0, 0], angle: 0 };

export function posed({ from, to, angle }: Pose, [x, y]: Point): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [to[0] + cos * (x - from[0]) - sin * (y - from[1]), to[1] + sin * (x - from[0]) + cos * (y - from[1])];
}

export function inverse({ from, to, angle }: Pose): Pose {
  return { from: to, to: from, angle: -angle };
}
