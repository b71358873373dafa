import { isContainer, isFree } from '../bodies/body.js';
import type { Walls } from '../bodies/walls.js';
import type { Box } from '../geometry/points.js';
import type { Model } from './model.js';

/** The scene reaches this share of its size beyond the bodies, so that a spill is seen to fall. */
export const SCENE_MARGIN = 0.25;

/** The box that fluid stays in the run within, now. What a free container carries never leaves it. */
export function sceneOf({ scene, sceneGrows }: Model, { moving }: Walls): Box {
  const carriers = moving.filter(({ body }) => sceneGrows && isFree(body) && isContainer(body));
  return carriers.reduce<Box>(({ min, max }, { centre, radius }) => {
    const reach = radius * (1 + 2 * SCENE_MARGIN);
    return {
      min: min.map((low, axis) => Math.min(low, centre[axis] - reach)),
      max: max.map((high, axis) => Math.max(high, centre[axis] + reach)),
    };
  }, scene);
}
