import { resolve } from 'node:path';
import { type Box, boundsOf, normalised, type Ring, selfCrossing } from '../geometry/polygon.js';
import { boxRing, circleRing, wedgeRing } from '../geometry/shapes.js';
import { SEED } from '../thresholds.js';
import { brief, briefPoint, Fault, InputError, type Path } from './errors.js';
import { readOutline } from './outline-file.js';
import type { ShapeSpec } from './schema.js';

/** Round-off in coordinates this many spacings from the origin nears the distance that particles keep from walls. */
const FURTHEST_SPACINGS = 1e6;

/** The shape, with a file replaced by the corners in it. */
export function withFileRead(shape: ShapeSpec, directory: string, path: Path): ShapeSpec {
  const kinds = Object.values(shape).filter((value) => value !== undefined);
  if (kinds.length !== 1) throw new Fault(path, 'must have exactly one of box, circle, polygon, wedge and file.');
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
export function outlineOf({ box, circle, wedge, polygon = [] }: ShapeSpec, spacing: number, path: Path): Ring {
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

export function checkReach(outline: Ring, spacing: number, path: Path): void {
  const { min, max } = boundsOf(outline);
  const reach = Math.max(...min.map(Math.abs), ...max.map(Math.abs));
  if (reach <= FURTHEST_SPACINGS * spacing) return;
  throw new Fault(
    path,
    `reaches ${brief(reach)} m from the origin, which is over a million spacings. Move it nearer, or use a spacing of at least ${brief(reach / FURTHEST_SPACINGS)}.`,
  );
}
