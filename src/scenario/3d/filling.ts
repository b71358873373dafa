// Works out where each fluid starts in space.

import type { Body } from '../../bodies/body.js';
import { atStart, isContainer } from '../../bodies/body.js';
import { SolidRegion } from '../../geometry/3d/region.js';
import { Solid } from '../../geometry/3d/solid.js';
import { SEED, WALL } from '../../thresholds.js';
import type { Filling, FluidShape } from '../drafting.js';
import { NO_ROOM } from '../shapes.js';

/** Whether two fluids touch is tried at this many points each way. */
const TOUCH_SAMPLES = 24;

function solidAtStart(body: Body): Solid {
  return new Solid({ outline: atStart(body, body.outline), triangles: body.triangles, lid: body.lid });
}

export function fillSpace(fluids: readonly FluidShape[], bodies: readonly Body[], spacing: number): Filling {
  const solids = new Map(bodies.filter(({ form }) => form !== 'line').map((body) => [body, solidAtStart(body)]));
  const solidsOf = (chosen: readonly Body[]): Solid[] => chosen.flatMap((body) => solids.get(body) ?? []);
  const shells = bodies.filter(isContainer);
  const isEmpty = ({ volume }: SolidRegion): boolean => !(volume > WALL.skin * spacing ** 3);

  const regions = fluids.map((fluid, index) => {
    const { below, holder } = fluid;
    const containers = solidsOf(holder ? [holder] : shells);
    const smaller = solidsOf(shells).filter(({ volume }) => holder && volume < containers[0].volume);
    const held = { shape: new Solid(fluid), containers, obstacles: smaller };
    const region = new SolidRegion([
      { ...held, below, obstacles: [...smaller, ...solidsOf(bodies.filter(({ form }) => form === 'solid'))] },
    ]);
    if (!isEmpty(region)) return region;
    const whole = new SolidRegion([held]);
    if (isEmpty(whole)) throw NO_ROOM.outside(index, holder ? [holder] : shells);
    throw isEmpty(new SolidRegion([{ ...held, below }]))
      ? NO_ROOM.below(index, whole.bounds)
      : NO_ROOM.buried(index, bodies);
  });
  return {
    regions,
    filled: regions.length === 1 ? regions[0] : new SolidRegion(regions.flatMap(({ parts }) => parts)),
    touch: (a, b) => touch(regions[a], regions[b], SEED.curveStep * spacing),
  };
}

function touch(first: SolidRegion, second: SolidRegion, margin: number): boolean {
  const min = first.bounds.min.map((low, axis) => Math.max(low, second.bounds.min[axis]));
  const max = first.bounds.max.map((high, axis) => Math.min(high, second.bounds.max[axis]));
  if (min.some((low, axis) => low > max[axis] + margin)) return false;
  for (let k = 0; k < TOUCH_SAMPLES ** 3; k++) {
    const point = min.map(
      (low, axis) =>
        low + ((max[axis] - low) * ((Math.floor(k / TOUCH_SAMPLES ** axis) % TOUCH_SAMPLES) + 0.5)) / TOUCH_SAMPLES,
    );
    if (first.holds(point, margin) && second.holds(point, margin)) return true;
  }
  return false;
}
