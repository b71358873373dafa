// What a body is, and the space that it takes up. Its place is three coordinates: the x and y of its
// pivot, and its anticlockwise angle in radians.
import type { Region } from '../geometry/clipping.js';
import { boundsOf, type Point, type Ring, shiftedLeft, wrapped } from '../geometry/polygon.js';
import { type Pose, posed } from '../geometry/pose.js';
import { boxRing, withoutLid } from '../geometry/shapes.js';
import { WALL } from '../thresholds.js';
import type { Structure } from './elastic/structure.js';

/** One value for each coordinate of a place: x, y and angle. */
export type Coordinates = readonly number[];

/** Prescribed motion. */
export interface Motion {
  /** How far the body is from where it is drawn. */
  at(time: number): Coordinates;
  /** Where it comes from, in words. */
  readonly source: string;
  /** The period of a sine that turns round as briskly. */
  readonly period: number;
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
  /** About the centre. */
  readonly inertia: number;
  /** For each coordinate. One that is not free keeps its first velocity. */
  readonly free: readonly boolean[];
  /** At time 0. */
  readonly angle: number;
  readonly velocity: Coordinates;
  readonly springs: readonly Spring[];
}

export interface Body {
  readonly name: string;
  /** Anticlockwise, as drawn. */
  readonly outline: Ring;
  /** A solid; a shell of no thickness with the fluid inside, with or without its lid; or a line, whose outline does not close. */
  readonly form: 'solid' | 'closed' | 'open' | 'line';
  readonly noSlip: boolean;
  /** The shear stress on a slip wall, over ρ v² / 2. */
  readonly friction: number;
  /** Coulomb's coefficient against other bodies, if it was given. */
  readonly contactFriction?: number | undefined;
  /** The circle that a solid's outline stands for. Other bodies touch that, so that it rolls smoothly. */
  readonly disc?: { readonly centre: Point; readonly radius: number } | undefined;
  /** The point, as drawn, about which it turns and its moment is taken. */
  readonly pivot: Point;
  readonly motion?: Motion | undefined;
  readonly dynamics?: Dynamics | undefined;
  readonly structure?: Structure;
  /** The places where an elastic body is held, as drawn. */
  readonly clamps?: readonly Ring[];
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

/** Its walls, as lines through the corners of its outline. A closed one ends on the corner where it starts. */
export function linesOf({ outline, form, structure }: Body): readonly (readonly Point[])[] {
  // An open membrane's mesh leaves out the lid already.
  if (form === 'line' || (form === 'open' && structure)) return [outline];
  return form === 'open' ? withoutLid(outline) : [[...outline, outline[0]]];
}

/** Where a body is at time 0 or, if its motion is prescribed, at any time. */
export function poseAt({ pivot, motion, dynamics, structure }: Body, time: number): Pose {
  if (structure) return structure.start;
  const [dx, dy, angle] = motion?.at(time) ?? [0, 0, dynamics?.angle ?? 0];
  return { from: pivot, to: [pivot[0] + dx, pivot[1] + dy], angle };
}

/** Points of a body as drawn, where they are at time 0. */
export function atStart(body: Body, points: Ring): Ring {
  const pose = poseAt(body, 0);
  return moves(body) ? points.map((point) => posed(pose, point)) : points;
}

/** The axis of an axisymmetric run: to the fluid, a slip wall with all of x < 0 behind it. */
export function axisBody(spacing: number): Body {
  const reach = 2 * WALL.furthest * spacing;
  const outline = boxRing({ min: [-reach, -reach], max: [0, reach] });
  return { name: 'the axis', outline, form: 'solid', noSlip: false, friction: 0, pivot: [0, 0] };
}

/** The corner of the outline that each corner of each of `facesOf` stands by. */
export function cornersOfFaces(body: Body): Ring[] {
  const { outline, form } = body;
  if (form === 'open' || form === 'line') return linesOf(body).map((line) => [...line, ...line.toReversed()]);
  return form === 'solid' ? [outline.toReversed()] : [outline, outline.toReversed()];
}

/** The faces of a body, each a skin's width off it, with open space on the left. `at` says where each corner has gone. */
export function facesOf(body: Body, spacing: number, at = (point: Point): Point => point): Ring[] {
  const skin = WALL.skin * spacing;
  if (body.form === 'open' || body.form === 'line') return linesOf(body).map((line) => wrapped(line.map(at), skin));
  return cornersOfFaces(body).map((ring) => shiftedLeft(ring.map(at), skin));
}

/** The space that a body takes up at time 0. */
export function solidOf(body: Body, spacing: number): Region {
  return facesOf(body, spacing).map((face) => atStart(body, face.toReversed()));
}

/** The space that a container holds fluid in at time 0: its inside and, up to `top`, what is above its openings. */
export function capacityOf(body: Body, top: number): Region {
  const outline = atStart(body, body.outline);
  if (body.form !== 'open') return [outline];
  const lines = linesOf(body).map((line) => atStart(body, line));
  const shafts = lines.map((line, k): Ring => {
    const [right, left] = [line[line.length - 1], lines[(k + 1) % lines.length][0]];
    const height = Math.max(top, boundsOf(outline).max[1]);
    return [left, right, [right[0], height], [left[0], height]];
  });
  return [outline, ...shafts.filter(([left, right]) => left[0] < right[0])];
}
