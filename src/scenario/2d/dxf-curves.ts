// Cuts the curves of a DXF drawing into straight sides.
import type { Point } from '../../geometry/points.js';
import { RADIANS } from '../../geometry/rotation.js';
import { cross, normalise, vector } from '../../geometry/vector.js';
import { LIMITS } from '../limits.js';
import type { Entity } from './dxf-file.js';

const TURN = 2 * Math.PI;
/** As for the shape circle: the area is then right within 0.003 %. */
const SIDES_OF_CIRCLE = 512;
const SPLINE = { sides: 1024, leastInSpan: 4, mostInSpan: 128, highestDegree: 11 };
const FLAG = { closed: 1, spatial: 8, mesh: 16 | 64, frameVertex: 16 };

/** What only annotates a drawing. */
const NOTES =
  /^(M?TEXT|ATT(RIB|DEF)|(ARC_|LARGE_RADIAL_)?DIMENSION|(M|MULTI)?LEADER|TOLERANCE|HATCH|POINT|SEQEND|VIEWPORT|XLINE|RAY|IMAGE|WIPEOUT|ACAD_TABLE|OLE2?FRAME)$/;

export const isNote = ({ kind }: Entity): boolean => NOTES.test(kind);

/** Its points in space, in the drawing's unit. A closed curve ends on its first. */
export function curveOf(entity: Entity): Point[] {
  switch (entity.kind) {
    case 'LINE':
      return [entity.point(10), entity.point(11)];
    case 'CIRCLE':
      return arcOf(entity, 0, TURN);
    case 'ARC':
      return arcOf(entity, RADIANS * entity.number(50), RADIANS * entity.number(51));
    case 'ELLIPSE':
      return ellipseOf(entity);
    case 'LWPOLYLINE':
      return polylineOf(entity, entity.splitAt(10), entity.number(38, 0));
    case 'POLYLINE':
      if (entity.number(70, 0) & FLAG.mesh) throw notRead(entity, 'is a mesh', 'Export a section of it');
      return polylineOf(
        entity,
        entity.parts.filter((vertex) => !(vertex.number(70, 0) & FLAG.frameVertex)),
        entity.number(30, 0),
      );
    case 'SPLINE':
      return splineOf(entity);
    case 'INSERT':
      throw notRead(entity, 'is a block', 'Explode it');
    default:
      throw notRead(entity, 'is of a kind', 'Redraw it with lines, arcs or splines');
  }
}

function notRead(entity: Entity, what: string, advice: string): Error {
  return entity.fault(`${what} that is not read. ${advice}, or name the outline's own layer with layer: NAME.`);
}

function normalOf(entity: Entity): ReturnType<typeof vector> {
  return normalise(vector([entity.number(210, 0), entity.number(220, 0), entity.number(230, 1)]));
}

/** Flat entities have axes of their own, which DXF's "arbitrary axis algorithm" derives. A mirrored arc's x is reversed. */
function inWorld(entity: Entity, points: readonly Point[]): Point[] {
  const normal = normalOf(entity);
  const isUpright = Math.abs(normal[0]) < 1 / 64 && Math.abs(normal[1]) < 1 / 64;
  const first = normalise(cross(vector(), vector(isUpright ? [0, 1, 0] : [0, 0, 1]), normal));
  const second = cross(vector(), normal, first);
  return points.map(([x, y, z]) => [0, 1, 2].map((axis) => x * first[axis] + y * second[axis] + z * normal[axis]));
}

/** Even steps of an angle, with both ends. */
function anglesOver(from: number, sweep: number): number[] {
  const sides = Math.max(1, Math.ceil((Math.abs(sweep) / TURN) * SIDES_OF_CIRCLE - 1e-6));
  return Array.from({ length: sides + 1 }, (_, k) => from + (sweep * k) / sides);
}

/** Anticlockwise, and right round if the two are the same. */
function anglesBetween(from: number, to: number): number[] {
  const sweep = (((to - from) % TURN) + TURN) % TURN;
  return anglesOver(from, sweep < 1e-6 ? TURN : sweep);
}

function arcOf(entity: Entity, from: number, to: number): Point[] {
  const [[x, y, z], radius] = [entity.point(10), entity.number(40)];
  const points = anglesBetween(from, to).map((angle) => [
    x + radius * Math.cos(angle),
    y + radius * Math.sin(angle),
    z,
  ]);
  return inWorld(entity, points);
}

function ellipseOf(entity: Entity): Point[] {
  const [centre, major, ratio] = [entity.point(10), entity.point(11), entity.number(40)];
  const minor = cross(vector(), normalOf(entity), vector(major));
  return anglesBetween(entity.number(41, 0), entity.number(42, TURN)).map((angle) =>
    centre.map((value, axis) => value + major[axis] * Math.cos(angle) + ratio * minor[axis] * Math.sin(angle)),
  );
}

function polylineOf(entity: Entity, vertices: readonly Entity[], elevation: number): Point[] {
  const flags = entity.number(70, 0);
  const count = entity.number(90, vertices.length);
  if (count !== vertices.length)
    throw entity.fault(`has ${vertices.length} of its ${count} vertices. Export it again.`);
  const corners = flags & FLAG.closed ? [...vertices, ...vertices.slice(0, 1)] : vertices;
  if (flags & FLAG.spatial) return corners.map((vertex) => vertex.point(10));
  const points: Point[] = [];
  corners.forEach((vertex, k) => {
    const [x, y] = vertex.point(10);
    const between = k + 1 < corners.length ? bulged([x, y], corners[k + 1].point(10), vertex.number(42, 0)) : [];
    points.push([x, y, elevation], ...between.map((point) => [...point, elevation]));
    checkPoints(entity, points.length);
  });
  return inWorld(entity, points);
}

export function checkPoints(entity: Entity, points: number): void {
  if (points > LIMITS.drawingPoints)
    throw entity.fault(`takes the drawing over its limit of ${LIMITS.drawingPoints} points. Export the outline alone.`);
}

/** The points between the ends of an arc, whose bulge is the tangent of a quarter of its anticlockwise sweep. */
function bulged([ax, ay]: Point, [bx, by]: Point, bulge: number): Point[] {
  const sweep = 4 * Math.atan(bulge);
  return anglesOver(0, sweep)
    .slice(1, -1)
    .map((angle) => {
      // The chord to the point is the whole chord, shortened and turned.
      const [share, turn] = [Math.sin(angle / 2) / Math.sin(sweep / 2), (angle - sweep) / 2];
      const [cos, sin] = [share * Math.cos(turn), share * Math.sin(turn)];
      return [ax + cos * (bx - ax) - sin * (by - ay), ay + sin * (bx - ax) + cos * (by - ay)];
    });
}

/** A NURBS curve, by de Boor's algorithm. */
function splineOf(entity: Entity): Point[] {
  const [degree, knots, weights] = [entity.number(71), entity.numbers(40), entity.numbers(41)];
  const controls = entity.splitAt(10).map((control, k) => {
    const weight = weights[k] ?? 1;
    return [...control.point(10).map((value) => weight * value), weight];
  });
  if (controls.length === 0)
    throw notRead(entity, 'has only fit points, a form', 'Convert it to control points or to a polyline');
  const spans = controls.length - degree;
  const isSound = Number.isInteger(degree) && degree >= 1 && degree <= SPLINE.highestDegree && spans > 0;
  if (!isSound || knots.length !== controls.length + degree + 1 || knots.some((knot, k) => knot < knots[k - 1]))
    throw entity.fault('has knots that do not suit its degree and its points. Convert it to a polyline.');
  const at = (span: number, u: number): Point => {
    const blend = controls.slice(span - degree, span + 1);
    for (let level = 1; level <= degree; level++) {
      for (let j = degree; j >= level; j--) {
        const low = knots[span - degree + j];
        const share = (u - low) / (knots[span + 1 + j - level] - low);
        blend[j] = blend[j].map((value, axis) => share * value + (1 - share) * blend[j - 1][axis]);
      }
    }
    return blend[degree].slice(0, 3).map((value) => value / blend[degree][3]);
  };
  const fair = Math.max(SPLINE.leastInSpan, Math.min(SPLINE.mostInSpan, Math.ceil(SPLINE.sides / spans)));
  const sides = degree === 1 ? 1 : fair;
  checkPoints(entity, sides * spans);
  const points: Point[] = [];
  for (let span = degree; span < controls.length; span++) {
    const [from, to] = [knots[span], knots[span + 1]];
    for (let k = points.length > 0 ? 1 : 0; k <= sides && to > from; k++)
      points.push(at(span, from + ((to - from) * k) / sides));
  }
  return points;
}
