// What a folder of an earlier format means in today's terms. The folder itself is left as it is.

import type { Resolved } from '../scenario/resolve.js';
import type { ShapeSpec } from '../scenario/schema.js';

/** Format 1 took each surface as it was given. */
export function migrated(scenario: Resolved, formatVersion: number): Resolved {
  if (formatVersion > 1) return scenario;
  const kept = (shape: ShapeSpec): ShapeSpec =>
    shape?.surface ? { ...shape, surface: { ...shape.surface, mend: false } } : shape;
  return {
    ...scenario,
    fluids: scenario.fluids?.map((fluid) => ({ ...fluid, shape: kept(fluid.shape) })),
    bodies: scenario.bodies?.map((body) => ({
      ...body,
      shape: kept(body.shape),
      ...(body.clamp && { clamp: body.clamp.map(kept) }),
    })),
    refine: scenario.refine?.map((rule) => (rule.inside ? { ...rule, inside: kept(rule.inside) } : rule)),
  };
}
