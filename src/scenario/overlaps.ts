import { type Body, solidOf } from '../bodies/body.js';
import { Clipper } from '../geometry/clipping.js';
import { boundsOf, shiftedLeft, signedArea } from '../geometry/polygon.js';
import { CONTACT, WALL } from '../thresholds.js';
import { briefPoint, Fault } from './errors.js';

/** Refuses a free body that starts inside another body, or across its wall. They may touch. */
export function checkOverlaps(bodies: readonly Body[], spacing: number): void {
  const clipper = new Clipper(WALL.roundOff * spacing);
  const solids = bodies.map((body) => solidOf(body, spacing));
  const shrunk = bodies.map((body) =>
    solidOf({ ...body, outline: shiftedLeft(body.outline, (CONTACT.slop / 2) * spacing) }, spacing),
  );
  const boxes = solids.map((solid) => boundsOf(solid.flat()));
  bodies.forEach((body, index) => {
    bodies.forEach((other, k) => {
      if (!body.dynamics || k === index || (other.dynamics && k > index)) return;
      if (boxes[index].min.some((low, axis) => low > boxes[k].max[axis] || boxes[index].max[axis] < boxes[k].min[axis]))
        return;
      // Shrinking the smaller one parts two that only touch, whether it is inside the other or outside.
      const [smaller, larger] = signedArea(body.outline) < signedArea(other.outline) ? [index, k] : [k, index];
      const shared = clipper.intersection(shrunk[smaller], solids[larger]);
      if (shared.length === 0) return;
      const { min, max } = boundsOf(shared.flat());
      throw new Fault(
        ['bodies', index, 'shape'],
        `overlaps "${other.name}" at time 0, between ${briefPoint(min)} and ${briefPoint(max)}. Move them apart: they may touch.`,
      );
    });
  });
}
