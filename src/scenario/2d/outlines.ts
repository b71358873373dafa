import { Clipper } from '../../geometry/2d/clipping.js';
import { normalised, perimeter, type Ring, selfCrossing, signedArea } from '../../geometry/2d/polygon.js';
import { boxRing, circleRing, wedgeRing } from '../../geometry/2d/shapes.js';
import type { Point } from '../../geometry/points.js';
import { boundsOf, distance } from '../../geometry/points.js';
import type { Space } from '../../geometry/space.js';
import { SEED, WALL } from '../../thresholds.js';
import { briefPoint, Fault, type Path } from '../errors.js';
import type { ShapeSpec } from '../schema.js';
import { centreOf, checkedBox } from '../shapes.js';

/** A shape that is thinner than this share of its size is lost in round-off. */
const THINNEST = 1e-8;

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
  if (circle) return circleRing(centreOf(circle, [...path, 'circle']), circle.radius, SEED.curveStep * spacing);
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
