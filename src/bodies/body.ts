// What a body is. Its coordinates are those of its pivot, and then its angles in radians: one in the plane, and
// roll, pitch and yaw in space.
import type { Point, Shape } from '../geometry/points.js';
import { AS_DRAWN, type Pose, posed } from '../geometry/pose.js';
import type { Rotation } from '../geometry/rotation.js';
import { rotationBy } from '../geometry/rotation.js';
import type { Structure } from './elastic/structure.js';

/** One value for each coordinate. In space the rates of the last three are a spin about the fixed axes. */
export type Coordinates = readonly number[];

export function coordinatesIn(dimension: number): readonly ('x' | 'y' | 'z' | 'angle' | 'roll' | 'pitch' | 'yaw')[] {
  return dimension === 2 ? ['x', 'y', 'angle'] : ['x', 'y', 'z', 'roll', 'pitch', 'yaw'];
}

/** Prescribed motion. */
export interface Motion {
  /** How far the body is from where it is drawn. */
  at(time: number): Coordinates;
  /** Where it comes from, in words. */
  readonly source: string;
  readonly tabulated: boolean;
  /** The furthest that its pivot goes from where it is drawn, and the largest of its angles. */
  readonly travel: number;
  readonly turn: number;
  /** The longest step from a time that follows it, up to `most`. */
  longestStep(time: number, most: number): number;
  /** The root mean square of its speed over the run. */
  readonly speed: number;
}

/** A straight, massless spring from a point of a body to a fixed point. */
export interface Spring {
  /** On the body, as it is drawn. */
  readonly at: Point;
  readonly to: Point;
  readonly stiffness: number;
  readonly damping: number;
  readonly length: number;
  /** Whether it goes slack, as a mooring line does, instead of pushing. */
  readonly slack: boolean;
}

/** What makes a body free. */
export interface Dynamics {
  readonly mass: number;
  /** The centre of mass, as the body is drawn. It is the pivot unless there is a hinge. */
  readonly centre: Point;
  /** The tensor about the centre, as drawn, by rows. In the plane it has one entry. */
  readonly inertia: readonly Point[];
  /** For each coordinate. One that is not free keeps its first velocity. */
  readonly free: readonly boolean[];
  /** At time 0. */
  readonly rotation: Rotation;
  readonly velocity: Coordinates;
  readonly springs: readonly Spring[];
}

/** A circle on the surface of a body in space. */
export interface Rim {
  readonly centre: Point;
  /** A unit vector. */
  readonly axis: Point;
  readonly radius: number;
}

/** Its shape is as drawn. */
export interface Body extends Shape {
  readonly name: string;
  /** A solid; a shell of no thickness with the fluid inside, with or without its lid; or a line, whose outline does not close. */
  readonly form: 'solid' | 'closed' | 'open' | 'line';
  /** What had to be done to the shape that was given, in words. */
  readonly mended?: readonly string[];
  readonly noSlip: boolean;
  /** The shear stress on a slip wall, over ρ v² / 2. */
  readonly friction: number;
  /** Coulomb's coefficient against other bodies, if it was given. */
  readonly contactFriction?: number | undefined;
  /** The circle or sphere that a solid's outline stands for. Other bodies touch that, so that it rolls smoothly. */
  readonly ball?: { readonly centre: Point; readonly radius: number } | undefined;
  /** Likewise, the circles that the edges of a cylinder or a revolution stand for. */
  readonly rims?: readonly Rim[] | undefined;
  /** The point, as drawn, about which it turns and its moment is taken. */
  readonly pivot: Point;
  readonly motion?: Motion | undefined;
  readonly dynamics?: Dynamics | undefined;
  readonly structure?: Structure;
  /** The places where an elastic body is held, as drawn. */
  readonly clamps?: readonly Shape[];
}

/** Whether forces move it. */
export function isFree({ dynamics, structure }: Body): boolean {
  return dynamics !== undefined || structure !== undefined;
}

export function moves(body: Body): boolean {
  return body.motion !== undefined || isFree(body);
}

export function isContainer({ form }: Body): boolean {
  return form === 'closed' || form === 'open';
}

/** Where a body is at time 0 or, if its motion is prescribed, at any time. */
export function poseAt({ pivot, motion, dynamics, structure }: Body, time: number): Pose {
  if (structure) return structure.start;
  const d = pivot.length;
  const moved = motion?.at(time);
  if (!moved) return dynamics ? { from: pivot, to: pivot, rotation: dynamics.rotation } : AS_DRAWN;
  return { from: pivot, to: pivot.map((value, axis) => value + moved[axis]), rotation: rotationBy(moved.slice(d)) };
}

/** Points of a body as drawn, where they are at time 0. */
export function atStart(body: Body, points: readonly Point[]): readonly Point[] {
  const pose = poseAt(body, 0);
  return moves(body) ? points.map((point) => posed(pose, point)) : points;
}
