// The lines and faces of a body in the plane.

import type { PlaneWall } from '../../geometry/2d/barrier.js';
import type { Region } from '../../geometry/2d/clipping.js';
import type { Ring } from '../../geometry/2d/polygon.js';
import { shiftedLeft, wrapped } from '../../geometry/2d/polygon.js';
import { boxRing, withoutLid } from '../../geometry/2d/shapes.js';
import type { Point } from '../../geometry/points.js';
import { boundsOf, pointAt } from '../../geometry/points.js';
import { WALL } from '../../thresholds.js';
import type { Body } from '../body.js';
import { atStart } from '../body.js';

/** Its walls, as lines through the corners of its outline. A closed one ends on the corner where it starts. */
export function linesOf({ outline, form, structure }: Body): readonly (readonly Point[])[] {
  // An open membrane's mesh leaves out the lid already.
  if (form === 'line' || (form === 'open' && structure)) return [outline];
  return form === 'open' ? withoutLid(outline) : [[...outline, outline[0]]];
}

/** The axis of an axisymmetric run: to the fluid, a slip wall with all of x < 0 behind it. */
export function axisBody(spacing: number): Body {
  const reach = 2 * WALL.furthest * spacing;
  const outline = boxRing({ min: [-reach, -reach], max: [0, reach] });
  return { name: 'the axis', outline, form: 'solid', noSlip: false, friction: 0, pivot: [0, 0] };
}

/** The corner of the outline that each corner of each of `facesOf` stands by. */
function cornersOfFaces(body: Body): Ring[] {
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

export function planeWallOf(body: Body, frame: number, spacing: number): PlaneWall {
  const nodeOf = new Map(body.outline.map((point, node) => [point, node]));
  return {
    frame,
    faces: (x) => facesOf(body, spacing, x && ((point) => pointAt(x, nodeOf.get(point) ?? 0, 2))),
    nodes:
      body.structure &&
      cornersOfFaces(body)
        .flat()
        .map((point) => nodeOf.get(point) ?? 0),
  };
}

/** Its lines, as indices into its outline. For an elastic body those are its nodes. */
export function nodeLinesOf(body: Body): number[][] {
  const nodeOf = new Map(body.outline.map((point, node) => [point, node]));
  return linesOf(body).map((line) => line.map((point) => nodeOf.get(point) ?? 0));
}
