// Which body an elastic one is clamped to.

import { type Body, moves } from '../bodies/body.js';
import type { Drafting } from './drafting.js';
import { Fault, type Path, suggestion } from './errors.js';
import type { BodySpec } from './resolve.js';

const GROUND = 'ground';

export function deforms({ type }: BodySpec): boolean {
  return type === 'elastic' || type === 'membrane';
}

/** The index of the body that `on` names or, without it, of the one that the clamps touch. Undefined for the ground. */
export function hostOf(
  spec: BodySpec,
  specs: readonly BodySpec[],
  bodies: readonly Body[],
  drafting: Drafting,
  spacing: number,
  path: Path,
): number | undefined {
  const candidates = [...specs.keys()].filter((index) => !deforms(specs[index]));
  const names = candidates.map((index) => specs[index].name);
  if (spec.on !== undefined) {
    if (names.includes(spec.on)) return candidates[names.indexOf(spec.on)];
    if (spec.on === GROUND) return undefined;
    throw new Fault(
      [...path, 'on'],
      `names no fixed or rigid body: "${spec.on}". ${suggestion(spec.on, [...names, GROUND])}`,
    );
  }
  if (!candidates.some((index) => moves(bodies[index]))) return undefined;

  const clamps = (spec.clamp ?? []).map((shape, k) => drafting.shapeOf(shape, spacing, [...path, 'clamp', k]));
  const touched = candidates.filter((index) => drafting.touches(clamps, bodies[index], spacing));
  if (!touched.some((index) => moves(bodies[index]))) return undefined;
  if (touched.length === 1) return touched[0];
  const listed = touched.map((index) => `"${specs[index].name}"`).join(' and ');
  throw new Fault(
    [...path, 'clamp'],
    `touches ${listed}, which may move apart. Say which one holds it, like on: ${specs[touched[0]].name}.`,
  );
}
