import { Facets } from '../geometry/facets.js';
import { WindingIndex } from '../geometry/winding.js';
import type { Domain } from '../mesh/domain.js';
import { SEED } from '../thresholds.js';
import type { Model } from './model.js';

/** Gives each particle the fluid in whose region it lies: the last, where they overlap. */
export function assignMaterials({ particles }: Domain, { fluids, finest }: Model): void {
  const { position, material, size, count } = particles;
  fluids.forEach(({ region }, index) => {
    if (index === 0) return;
    const inside = WindingIndex.of(region);
    const edges = Facets.around(region, finest);
    for (let i = 0; i < count; i++) {
      const [x, y] = [position[2 * i], position[2 * i + 1]];
      if (inside.encloses(x, y) || edges.near(x, y, SEED.curveStep * size[i]).length > 0) material[i] = index;
    }
  });
}

export function assignVelocities({ particles }: Domain, { fluids }: Model): void {
  const { position, velocity, material, count } = particles;
  for (let i = 0; i < count; i++) {
    velocity.set(fluids[material[i]].velocity([position[2 * i], position[2 * i + 1]]), 2 * i);
  }
}
