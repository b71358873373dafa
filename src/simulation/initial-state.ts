import { pointAt } from '../geometry/points.js';
import type { Domain } from '../mesh/domain.js';
import { SEED } from '../thresholds.js';
import type { Model } from './model.js';

/** Gives each particle the fluid in whose region it lies: the last, where they overlap. */
export function assignMaterials({ particles }: Domain, { fluids }: Model): void {
  const { position, material, size, count, dimension } = particles;
  fluids.forEach(({ region }, index) => {
    for (let i = 0; i < count && index > 0; i++) {
      if (region.holds(pointAt(position, i, dimension), SEED.curveStep * size[i])) material[i] = index;
    }
  });
}

export function assignVelocities({ particles }: Domain, { fluids }: Model): void {
  const { position, velocity, material, count, dimension: d } = particles;
  for (let i = 0; i < count; i++) velocity.set(fluids[material[i]].velocity(pointAt(position, i, d)), d * i);
}
