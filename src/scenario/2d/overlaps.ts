import { solidOf } from '../../bodies/2d/outlines.js';
import { atStart, type Body, isFree } from '../../bodies/body.js';
import { Clipper } from '../../geometry/2d/clipping.js';
import { type Ring, shiftedLeft } from '../../geometry/2d/polygon.js';
import { between, boundsOf, distance } from '../../geometry/points.js';
import { CONTACT, WALL } from '../../thresholds.js';
import { overlapFault } from '../shapes.js';

export function checkOverlaps(bodies: readonly Body[], spacing: number): void {
  const clipper = new Clipper(WALL.roundOff * spacing);
  const solids = bodies.map((body) => solidOf(body, spacing));
  const slop = (CONTACT.slop / 2) * spacing;
  const shrunk = bodies.map((body) => solidOf({ ...body, outline: shrunkOutline(body, slop) }, spacing));
  // A clamp may be sunk into whatever holds it.
  const clamps = bodies.flatMap(
    (body) => body.clamps?.map((clamp) => atStart(body, shiftedLeft(clamp.outline, -slop))) ?? [],
  );
  const boxes = solids.map((solid) => boundsOf(solid.flat()));
  bodies.forEach((body, index) => {
    bodies.forEach((other, k) => {
      if (!isFree(body) || k === index || (isFree(other) && k > index)) return;
      if (boxes[index].min.some((low, axis) => low > boxes[k].max[axis] || boxes[index].max[axis] < boxes[k].min[axis]))
        return;
      // Shrinking one or the other parts two that only touch, whether it is inside the other or outside.
      const [shared, converse] = [
        [index, k],
        [k, index],
      ].map(([a, b]) => clipper.difference(clipper.intersection(shrunk[a], solids[b]), clamps));
      if (shared.length === 0 || converse.length === 0) return;
      throw overlapFault(index, body, other, shared.flat());
    });
  });
}

/** A line is shortened, so that it may end on a wall. */
function shrunkOutline({ outline, form }: Body, by: number): Ring {
  if (form !== 'line') return shiftedLeft(outline, by);
  const inner = [outline[1], ...outline.slice(1, -1), outline[outline.length - 2]];
  return outline.map((point, k) =>
    point === inner[k] ? point : between(point, inner[k], by / distance(point, inner[k])),
  );
}
