// Works out where each fluid starts.
import { atStart, type Body, capacityOf, isContainer, solidOf } from '../bodies/body.js';
import { Clipper, type Region } from '../geometry/clipping.js';
import { boundsOf, type Ring, signedArea, totalArea } from '../geometry/polygon.js';
import { underCurveRing } from '../geometry/shapes.js';
import { SEED, WALL } from '../thresholds.js';
import { brief, briefPoint, Fault } from './errors.js';
import type { Expression } from './expression.js';

export interface FluidShape {
  readonly outline: Ring;
  readonly below: Expression | undefined;
  /** The one container that holds it, if that was said. */
  readonly holder: Body | undefined;
}

export interface Filling {
  /** For each fluid. */
  readonly regions: readonly Region[];
  readonly filled: Region;
}

/** Clips each fluid to the containers and to its `below`, and carves the bodies out. `spacing` is the finest. */
export function fill(fluids: readonly FluidShape[], bodies: readonly Body[], spacing: number): Filling {
  const clipper = new Clipper(WALL.roundOff * spacing);
  const top = Math.max(...fluids.map(({ outline }) => boundsOf(outline).max[1]));
  const shells = bodies.filter(isContainer);
  const solids = bodies.flatMap((body) => solidOf(body, spacing));

  const regions = fluids.map(({ outline, below, holder }, index) => {
    const fault = (key: string, problem: string): Fault => new Fault(['fluids', index, key], problem);
    const isEmpty = (region: Region): boolean => !(totalArea(region) > WALL.skin * spacing ** 2);
    let region: Region = [outline];
    const containers = holder ? [holder] : shells;
    if (containers.length > 0) {
      region = clipper.intersection(
        region,
        containers.flatMap((container) => capacityOf(container, top)),
      );
      const smaller = shells.filter(({ outline: other }) => holder && signedArea(other) < signedArea(holder.outline));
      region = clipper.difference(
        region,
        smaller.flatMap((container) => capacityOf(container, top)),
      );
      if (isEmpty(region))
        throw fault('shape', `lies outside its tank. Move it into ${containers.map(extent).join(' or ')}.`);
    }
    if (below) {
      const bounds = boundsOf(region.flat());
      const height = (x: number): number => {
        const y = below([x]);
        if (Number.isFinite(y)) return y;
        throw fault('below', `is ${y} at x = ${brief(x)}. Make it a finite number all across the fluid.`);
      };
      region = clipper.intersection(region, [underCurveRing(bounds, height, SEED.curveStep * spacing)]);
      if (isEmpty(region)) throw fault('below', `leaves no fluid. Raise it above y = ${brief(bounds.min[1])}.`);
    }
    region = clipper.difference(region, solids);
    if (isEmpty(region))
      throw fault('shape', 'lies inside a solid body. Move it out, or give that body container: true.');
    return region;
  });
  return { regions, filled: clipper.union(regions.flat()) };
}

function extent(body: Body): string {
  const { min, max } = boundsOf(atStart(body, body.outline));
  return `"${body.name}", which spans ${briefPoint(min)} to ${briefPoint(max)}`;
}
