// Works out where each fluid starts.
import { axisBody, capacityOf, solidOf } from '../../bodies/2d/outlines.js';
import { type Body, isContainer } from '../../bodies/body.js';
import { Clipper, type Region } from '../../geometry/2d/clipping.js';
import { signedArea, totalArea } from '../../geometry/2d/polygon.js';
import { PlaneRegion } from '../../geometry/2d/region.js';
import { underCurveRing } from '../../geometry/2d/shapes.js';
import { boundsOf } from '../../geometry/points.js';
import type { Space } from '../../geometry/space.js';
import { SEED, WALL } from '../../thresholds.js';
import type { Filling, FluidShape } from '../drafting.js';
import { NO_ROOM } from '../shapes.js';
import { checkRightOfAxis } from './outlines.js';

export function fill(fluids: readonly FluidShape[], given: readonly Body[], space: Space, spacing: number): Filling {
  const bodies = space.axisymmetric ? [...given, axisBody(spacing)] : given;
  const clipper = new Clipper(WALL.roundOff * spacing);
  const top = Math.max(...fluids.map(({ outline }) => boundsOf(outline).max[1]));
  const shells = bodies.filter(isContainer);
  const solids = bodies.flatMap((body) => solidOf(body, spacing));

  const regions = fluids.map(({ outline, below, holder }, index) => {
    if (space.axisymmetric) checkRightOfAxis(outline, spacing, ['fluids', index, 'shape']);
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
      if (isEmpty(region)) throw NO_ROOM.outside(index, containers);
    }
    if (below) {
      const bounds = boundsOf(region.flat());
      const height = (x: number): number => below([x]);
      region = clipper.intersection(region, [underCurveRing(bounds, height, SEED.curveStep * spacing)]);
      if (isEmpty(region)) throw NO_ROOM.below(index, bounds);
    }
    region = clipper.difference(region, solids);
    if (isEmpty(region)) throw NO_ROOM.buried(index, bodies);
    return region;
  });
  const pieces = (region: Region): number => clipper.union(region).filter((ring) => signedArea(ring) > 0).length;
  return {
    regions: regions.map((region) => new PlaneRegion(region, space, spacing)),
    filled: new PlaneRegion(clipper.union(regions.flat()), space, spacing),
    touch: (a, b) => pieces([...regions[a], ...regions[b]]) < pieces(regions[a]) + pieces(regions[b]),
  };
}
