import { facesOf, linesOf } from '../../bodies/2d/outlines.js';
import type { Body } from '../../bodies/body.js';
import { Clipper } from '../../geometry/2d/clipping.js';
import {
  heightOfRevolvedArea,
  heightOfRevolvedLines,
  momentsOfArea,
  momentsOfLines,
} from '../../geometry/2d/moments.js';
import { centroid, nearestFraction, shiftedLeft, volumeOf } from '../../geometry/2d/polygon.js';
import { PlaneRegion } from '../../geometry/2d/region.js';
import { rightOfAxis } from '../../geometry/2d/shapes.js';
import { WindingIndex } from '../../geometry/2d/winding.js';
import type { Point, Shape } from '../../geometry/points.js';
import { between, distance } from '../../geometry/points.js';
import type { Space } from '../../geometry/space.js';
import { CONTACT, WALL } from '../../thresholds.js';
import type { Drafting, MassProperties } from '../drafting.js';
import type { Path } from '../errors.js';
import type { BodySpec } from '../resolve.js';
import { centreOf } from '../shapes.js';
import { fill } from './filling.js';
import { meshBody, meshMembrane } from './meshing.js';
import { cutAtAxis, lineOf, outlineOf } from './outlines.js';
import { checkOverlaps } from './overlaps.js';

export function planeDrafting(space: Space): Drafting {
  return {
    space,
    shapeOf: (spec, spacing, path) => ({ outline: outlineOf(spec, spacing, path) }),
    wallOf: (spec, spacing, path) => wallOf(spec, space, spacing, path),
    extentOf: ({ outline }, spacing) => new PlaneRegion([outline], space, spacing),
    plumb: (region) => (position) => crossingsAt(region as PlaneRegion, position[0]),
    massOf: (body) => massOf(body, space),
    fill: (fluids, bodies, spacing) => fill(fluids, bodies, space, spacing),
    checkOverlaps,
    touches,
    isOnBody,
    meshOf(spec, body, clamps, around, path) {
      const rings = clamps.map(({ outline }) => outline);
      return spec.type === 'membrane'
        ? meshMembrane(spec, body, rings, space, around, path)
        : meshBody(spec, body, rings, around, path);
    },
  };
}

function wallOf(
  { shape, container, open }: BodySpec,
  space: Space,
  spacing: number,
  path: Path,
): ReturnType<Drafting['wallOf']> {
  const drawn = shape.line ? lineOf(shape.line, space, spacing, [...path, 'line']) : outlineOf(shape, spacing, path);
  const outline = space.axisymmetric && !shape.line ? cutAtAxis(drawn, spacing, path) : drawn;
  const middle = shape.line ? momentsOfLines([outline]).centre : centroid(outline);
  return {
    outline,
    form: shape.line ? 'line' : container ? (open ? 'open' : 'closed') : 'solid',
    ball:
      shape.circle && !container ? { centre: centreOf(shape.circle, path), radius: shape.circle.radius } : undefined,
    pivot: space.axisymmetric ? [0, middle[1]] : middle,
  };
}

function crossingsAt({ rings }: PlaneRegion, x: number): number[] {
  const heights: number[] = [];
  for (const ring of rings) {
    for (let k = 0, a = ring[ring.length - 1]; k < ring.length; a = ring[k++]) {
      const b = ring[k];
      if (a[0] > x !== b[0] > x) heights.push(a[1] + ((b[1] - a[1]) * (x - a[0])) / (b[0] - a[0]));
    }
  }
  return heights.sort((low, high) => low - high);
}

function massOf(body: Body, space: Space): MassProperties {
  const { outline, form } = body;
  const lines = linesOf(body);
  const { centre, squaredGyration } = form === 'solid' ? momentsOfArea(outline) : momentsOfLines(lines);
  const plane = { volume: form === 'solid' ? volumeOf([outline], space) : 0, centre, gyration: [[squaredGyration]] };
  if (!space.axisymmetric) return plane;
  const height = form === 'solid' ? heightOfRevolvedArea(outline) : heightOfRevolvedLines(lines.flatMap(rightOfAxis));
  return { ...plane, centre: [0, height] };
}

function touches(clamps: readonly Shape[], body: Body, spacing: number): boolean {
  const widened = clamps.map(({ outline }) => shiftedLeft(outline, -CONTACT.slop * spacing));
  const solid = facesOf(body, spacing).map((face) => face.toReversed());
  return new Clipper(WALL.roundOff * spacing).intersection(widened, solid).length > 0;
}

function isOnBody(body: Body, [x, y]: Point): boolean {
  if (body.structure?.thickness === undefined && WindingIndex.of([body.outline]).encloses(x, y)) return true;
  return linesOf(body).some((line) =>
    line.slice(1).some((b, k) => {
      const nearest = between(line[k], b, nearestFraction(x, y, line[k][0], line[k][1], b[0], b[1]));
      return distance(nearest, [x, y]) <= distance(line[k], b) / 2;
    }),
  );
}
