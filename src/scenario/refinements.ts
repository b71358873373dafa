import type { Body } from '../bodies/body.js';
import type { Refinement } from '../mesh/size-field.js';
import type { Drafting } from './drafting.js';
import { Fault, suggestion } from './errors.js';
import type { Resolved } from './resolve.js';

/** Near a body or the surface, the fine spacing holds for this many of itself unless the scenario says otherwise. */
const DEFAULT_WITHIN = 4;
const SURFACE = 'surface';

export function finestSpacing({ spacing, refine }: Resolved): number {
  const index = refine.findIndex((rule) => rule.spacing > spacing);
  if (index >= 0)
    throw new Fault(
      ['refine', index, 'spacing'],
      `is coarser than the main spacing of ${spacing}. Make it finer, or remove this refinement.`,
    );
  return Math.min(spacing, ...refine.map((rule) => rule.spacing));
}

export function buildRefinements({ refine }: Resolved, bodies: readonly Body[], drafting: Drafting): Refinement[] {
  const names = bodies.map(({ name }) => name);
  return refine.map(({ near, inside, spacing, within }, index): Refinement => {
    const path = ['refine', index];
    if (inside && near === undefined)
      return {
        kind: 'region',
        shape: drafting.shapeOf(inside, spacing, [...path, 'inside']),
        spacing,
        within: within ?? 0,
      };
    if (inside || near === undefined) throw new Fault(path, 'must have exactly one of near and inside.');
    const extent = { spacing, within: within ?? DEFAULT_WITHIN * spacing };
    if (near === SURFACE && names.includes(near))
      throw new Fault(
        [...path, 'near'],
        `may mean the free surface or the body "${near}". Give that body another name.`,
      );
    if (near === SURFACE) return { kind: 'surface', ...extent };
    if (names.includes(near)) return { kind: 'body', body: names.indexOf(near), ...extent };
    throw new Fault([...path, 'near'], `names no body: "${near}". ${suggestion(near, [...names, SURFACE])}`);
  });
}
