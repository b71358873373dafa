import { resolve } from 'node:path';
import { Clipper } from '../geometry/clipping.js';
import {
  type Box,
  boundsOf,
  distance,
  normalised,
  type Point,
  perimeter,
  type Ring,
  selfCrossing,
  signedArea,
} from '../geometry/polygon.js';
import { boxRing, circleRing, wedgeRing } from '../geometry/shapes.js';
import type { Space } from '../geometry/space.js';
import { SEED, WALL } from '../thresholds.js';
import { brief, briefPoint, Fault, InputError, type Path } from './errors.js';
import { readOutline } from './outline-file.js';
import type { ShapeSpec } from './schema.js';

/** A shape that is thinner than this share of its size is lost in round-off. */
const THINNEST = 1e-8;

/** The shape, with a file replaced by the corners in it. */
export function withFileRead(shape: ShapeSpec, directory: string, path: Path): ShapeSpec {
  const kinds = Object.values(shape).filter((value) => value !== undefined);
  if (kinds.length !== 1) throw new Fault(path, 'must have exactly one of box, circle, polygon, wedge, line and file.');
  if (shape.file === undefined) return shape;
  try {
    return { polygon: readOutline(resolve(directory, shape.file)) };
  } catch (error) {
    throw error instanceof InputError ? new Fault([...path, 'file'], `is not an outline. ${error.message}`) : error;
  }
}

export function checkedBox(box: Box, path: Path): Box {
  if (box.min.every((low, axis) => low < box.max[axis])) return box;
  throw new Fault(
    path,
    `runs from ${briefPoint(box.min)} to ${briefPoint(box.max)}. Make each value of max greater than that of min.`,
  );
}

/** The outline of a shape whose file, if any, has been read. */
export function outlineOf(shape: ShapeSpec, spacing: number, path: Path): Ring {
  const ring = ringOf(shape, spacing, path);
  const { min, max } = boundsOf(ring);
  const thickness = (2 * signedArea(ring)) / perimeter(ring);
  if (thickness > THINNEST * distance(min, max)) return ring;
  throw new Fault(
    path,
    `spans ${briefPoint(min)} to ${briefPoint(max)}, and has next to no thickness. Check its numbers. For a thin wall, use a line.`,
  );
}

function ringOf({ box, circle, wedge, line, polygon = [] }: ShapeSpec, spacing: number, path: Path): Ring {
  if (line) throw new Fault([...path, 'line'], 'has no inside, so only a body can have this shape. Use a polygon.');
  if (box) return boxRing(checkedBox(box, [...path, 'box']));
  if (wedge) return wedgeRing(wedge.apex, (wedge.deadrise * Math.PI) / 180, wedge.width);
  if (circle) {
    const centre = circle.centre ?? circle.center;
    if (!centre || (circle.centre && circle.center))
      throw new Fault([...path, 'circle'], 'must have one centre, like centre: [0, 0].');
    return circleRing(centre, circle.radius, SEED.curveStep * spacing);
  }
  const ring = normalised(polygon);
  if (ring.length < 3) throw new Fault([...path, 'polygon'], 'has fewer than 3 different corners. Add more.');
  const crossing = selfCrossing(ring);
  if (!crossing) return ring;
  throw new Fault(
    [...path, 'polygon'],
    `crosses itself at ${briefPoint(crossing)}. List its corners in order round the outline.`,
  );
}

/** The corners of a wall with two ends. Round an axis, one on the axis reaches a trifle behind it. */
export function lineOf(corners: readonly Point[], space: Space, spacing: number, path: Path): Ring {
  const line = corners.filter((point, k) => k === 0 || distance(point, corners[k - 1]) > 0);
  if (line.length < 2) throw new Fault(path, 'has no length. Give it two different corners.');
  const crossing = selfCrossing(line, false);
  if (crossing) throw new Fault(path, `meets itself at ${briefPoint(crossing)}. For a closed wall, use a polygon.`);
  if (!space.axisymmetric) return line;
  const behind = WALL.behindAxis * spacing;
  if (line.some(([x], k) => x <= -behind || (x < behind && line[k + 1]?.[0] < behind)))
    throw new Fault(path, 'runs along or behind the axis. Draw only its part at x > 0: x is the radius.');
  return line.map(([x, y]) => [x < behind ? -behind : x, y]);
}

export function checkRightOfAxis(outline: Ring, spacing: number, path: Path): void {
  if (boundsOf(outline).max[0] <= WALL.behindAxis * spacing)
    throw new Fault(path, 'lies at x < 0, which an axisymmetric run ignores. Draw it at x > 0: x is the radius.');
}

/** The part of an outline that counts round an axis. Where it meets the axis it reaches a trifle behind it. */
export function cutAtAxis(outline: Ring, spacing: number, path: Path): Ring {
  const behind = WALL.behindAxis * spacing;
  const { min, max } = boundsOf(outline);
  if (min[0] >= behind) return outline;
  checkRightOfAxis(outline, spacing, path);
  const shifted = normalised(outline.map(([x, y]) => [Math.abs(x) < behind ? -behind : x, y]));
  if (min[0] > -behind) return shifted;
  const window = boxRing({ min: [-behind, min[1] - spacing], max: [max[0] + spacing, max[1] + spacing] });
  const pieces = new Clipper(WALL.roundOff * spacing).intersection([shifted], [window]);
  if (pieces.length === 1) return pieces[0];
  throw new Fault(
    path,
    `falls into ${pieces.length} pieces when the part at x < 0 is ignored. Give each piece a shape of its own.`,
  );
}

export function checkReach(outline: Ring, spacing: number, path: Path): void {
  const { min, max } = boundsOf(outline);
  const reach = Math.max(...min.map(Math.abs), ...max.map(Math.abs));
  if (reach <= WALL.furthest * spacing) return;
  throw new Fault(
    path,
    `reaches ${brief(reach)} m from the origin, which is over a million spacings. Move it nearer, or use a spacing of at least ${brief(reach / WALL.furthest)}.`,
  );
}
