// A rotation is an anticlockwise angle in the plane, and a unit quaternion (x, y, z, w) in space. A spin is its rate:
// one number, or a vector along the axis. All are in radians.
import { quat, vec3 } from 'gl-matrix';
import type { Point } from './points.js';

export type Rotation = readonly number[];
export type Spin = ArrayLike<number>;

export const RADIANS = Math.PI / 180;
export const DEGREES = 180 / Math.PI;

// Plain arrays keep gl-matrix in double precision.
const product = (a: Rotation, b: Rotation): Rotation => quat.multiply([0, 0, 0, 1], a, b) as number[];

/** From one angle, or from roll, pitch and yaw: turns about the fixed x, y and z axes, in that order. */
export function rotationBy(angles: readonly number[]): Rotation {
  if (angles.length === 1) return angles;
  const [roll, pitch, yaw] = angles.map((angle) => DEGREES * angle);
  return quat.fromEuler([0, 0, 0, 1], roll, pitch, yaw, 'zyx') as number[];
}

export function anglesOf(rotation: Rotation): readonly number[] {
  if (rotation.length === 1) return rotation;
  const [x, y, z, w] = rotation;
  // These sums and differences of half angles keep their digits even at a pitch of 90°.
  const [sum, difference] = [Math.atan2(z + x, w - y), Math.atan2(z - x, w + y)];
  const pitch = 2 * Math.atan2(Math.hypot(w + y, z - x), Math.hypot(w - y, z + x)) - Math.PI / 2;
  const wrapped = (angle: number): number => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
  return [wrapped(sum - difference), pitch, wrapped(sum + difference)];
}

export function turned(rotation: Rotation, v: Point): Point {
  if (v.length === 3) return rotation.length === 1 ? v : (vec3.transformQuat([0, 0, 0], v, rotation) as number[]);
  const [cos, sin] = [Math.cos(rotation[0]), Math.sin(rotation[0])];
  return [cos * v[0] - sin * v[1], sin * v[0] + cos * v[1]];
}

export function reversed(rotation: Rotation): Rotation {
  return rotation.map((value, k) => (k === 3 ? value : -value));
}

/** Where a steady spin about fixed axes takes a rotation in some time. */
export function spun(rotation: Rotation, spin: Spin, time: number): Rotation {
  if (rotation.length === 1) return [rotation[0] + time * spin[0]];
  const rate = Math.hypot(spin[0], spin[1], spin[2]);
  if (rate * time === 0) return rotation;
  const turn = quat.setAxisAngle([0, 0, 0, 1], [spin[0] / rate, spin[1] / rate, spin[2] / rate], rate * time);
  return quat.normalize(turn, product(turn as number[], rotation)) as number[];
}

/** The steady spin that takes one rotation to another in some time. */
export function spinBetween(from: Rotation, to: Rotation, time: number): number[] {
  if (from.length === 1) return [(to[0] - from[0]) / time];
  const [x, y, z, w] = product(to, reversed(from));
  const sine = Math.hypot(x, y, z);
  const scale = sine > 0 ? (2 * Math.atan(sine / w)) / (sine * time) : 0;
  return [scale * x, scale * y, scale * z];
}

/** The velocity that a spin gives the end of an arm. */
export function swing(spin: Spin, arm: Point): Point {
  if (arm.length === 2) return [-spin[0] * arm[1], spin[0] * arm[0]];
  return [
    spin[1] * arm[2] - spin[2] * arm[1],
    spin[2] * arm[0] - spin[0] * arm[2],
    spin[0] * arm[1] - spin[1] * arm[0],
  ];
}

/** A tensor of inertia, by rows, as it is once its body has turned. */
export function turnedTensor(rotation: Rotation, tensor: readonly Point[]): readonly Point[] {
  if (rotation.length === 1) return tensor;
  const rows = tensor.map((row) => turned(rotation, row));
  return rows.map((_, column) =>
    turned(
      rotation,
      rows.map((row) => row[column]),
    ),
  );
}
